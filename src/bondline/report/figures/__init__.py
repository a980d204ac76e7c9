"""Figures. Each public module has `draw(figure, answer)`."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from bondline import plugins
from bondline.files.text import replacing
from bondline.report.summaries import summarise
from bondline.result import Document

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"]  # Okabe and Ito's


def figure_of(answer: Document, titled: bool = True) -> Figure:
    with matplotlib.rc_context():
        matplotlib.rc("font", size=9)
        matplotlib.rc("text", parse_math=False)  # names are text, even with $ in them
        matplotlib.rc("axes", titlesize=10, titlelocation="left", prop_cycle=f"cycler(color={COLOURS})")
        matplotlib.rc("axes.spines", top=False, right=False)
        matplotlib.rc("legend", frameon=False)
        figure = Figure(figsize=(10, 8), layout="constrained")
        plugins.module(__name__, answer.figure).draw(figure, answer)
        if titled:
            summary = summarise(answer)
            figure.suptitle(f"{summary.title}\n{summary.verdict}", x=0.01, ha="left", fontsize=11)
    return figure


def save_figure(answer: Document, path: Path) -> None:
    with replacing(path) as draft:
        figure_of(answer).savefig(draft, dpi=130)
