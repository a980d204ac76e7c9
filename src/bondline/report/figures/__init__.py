"""Figures. Each public module has `draw(figure, answer)`, and may have `draw_results` to leave out the joint."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from bondline.cases.case import Case
from bondline.core import plugins
from bondline.files.text import replacing
from bondline.joints import BondedJoint
from bondline.models.hand_checks.rigid_parts import is_surface
from bondline.report.figures._drawing import draw_joint
from bondline.report.figures._material import draw_curves, has_curves
from bondline.report.figures._sketch import draw_sketch
from bondline.report.figures._units import MEASURES, label_axis
from bondline.report.figures.bonded import draw_stresses
from bondline.report.figures.surface import draw_stress_maps
from bondline.report.summaries import summarise
from bondline.results.document import Document
from bondline.results.result import Result

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"]  # Okabe and Ito's


@contextmanager
def styled(with_scales: bool = True) -> Iterator[Figure]:
    """Yield a figure to draw on. With `with_scales`, each image then gets its colour scale."""
    with matplotlib.rc_context():
        matplotlib.rc("font", size=9)
        matplotlib.rc("text", parse_math=False)  # names are text, even with $ in them
        matplotlib.rc("axes", titlesize=10, titlelocation="left", prop_cycle=f"cycler(color={COLOURS})")
        matplotlib.rc("axes.spines", top=False, right=False)
        matplotlib.rc("legend", frameon=False)
        yield (figure := Figure(figsize=(10, 8), layout="constrained"))
        if with_scales:
            for image in [image for axes in figure.axes for image in axes.images]:
                scale = figure.colorbar(image, ax=image.axes, extend="max", shrink=0.8)
                label_axis(scale.ax.yaxis, MEASURES[image])


def draw_on(figure: Figure, answer: Document, with_drawing: bool) -> None:
    module = plugins.module(__name__, answer.figure)
    (module.draw if with_drawing else getattr(module, "draw_results", module.draw))(figure, answer)


def figure_of(answer: Document, titled: bool = True, with_drawing: bool = True) -> Figure:
    with styled() as figure:
        draw_on(figure, answer, with_drawing)
        if titled:
            summary = summarise(answer)
            figure.suptitle(f"{summary.headline}\n{summary.title}", x=0.01, ha="left", fontsize=11)
    return figure


def drawing_of(case: Case) -> Figure | None:
    """Draw a bonded joint alone. Other kinds of joint are drawn with their results."""
    if not isinstance(case.joint, BondedJoint):
        return None
    with styled() as figure:
        axes = figure.subplots()
        (draw_sketch if is_surface(case) else draw_joint)(axes, case)
        figure.set_size_inches(10, float(np.clip(1.4 + 9 * axes.dataLim.height / axes.dataLim.width, 2, 5)))
    return figure


def curves_of(case: Case) -> Figure | None:
    """Plot the curves and tables among the adhesive's inputs."""
    if not has_curves(case.adhesive):
        return None
    with styled() as figure:
        draw_curves(figure, case.adhesive)
    return figure


def stresses_of(factored: Result) -> Figure | None:
    if not factored.bondline:
        return None
    with styled() as figure:
        figure.set_size_inches(10, 2.4)
        if factored.bondline.across is None:
            draw_stresses(figure.subplots(), factored.bondline, "the factored load")
        else:
            of_shear, of_peel = figure.subplots(1, 2)
            draw_stress_maps(of_shear, of_peel, factored.case, factored.bondline, "the factored load")
    return figure


def save_figure(answer: Document, path: Path) -> None:
    with replacing(path) as draft:
        figure_of(answer).savefig(draft, dpi=130)
