"""Held-out predictions against the published tests."""

import numpy as np
from matplotlib.figure import Figure

from bondline.report.figures.fit import parity
from bondline.studies.validation import Validation


def draw(figure: Figure, answer: Validation) -> None:
    figure.set_size_inches(max(4.2 * len(answer.datasets), 6), 4.9)
    for axes, (name, dataset) in zip(
        figure.subplots(1, len(answer.datasets), squeeze=False)[0], answer.datasets.items(), strict=True
    ):
        loads = dataset.measured.tolist()
        for (label, score), marker in zip(dataset.criteria.items(), "o+x.", strict=False):
            axes.plot(
                dataset.measured,
                [load or np.nan for load in score.predicted],
                marker,
                markersize=5,
                label=label,
                zorder=2 + (marker == "o"),
            )
            loads += filter(None, score.predicted) if label == dataset.criterion else ()
        parity(axes, loads, dataset.unit)
        axes.set_title(name)
