"""Joints drawn to scale, with their dimensions."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from bondline.arrays import Floats
from bondline.case import Case
from bondline.joints._base import BondedJoint
from bondline.joints._layout import Meshing

ADHESIVE, ADHERENDS, INK, ALERT = "#e69f00", ("#9db4c8", "#c9d3dc", "#e8e2d0"), "#333333", "#c1121f"


def arrow(
    axes: Axes, start: Floats | tuple[float, float], end: Floats | tuple[float, float], style: str = "-|>"
) -> None:
    props = {"arrowstyle": style, "color": INK, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.8}
    axes.annotate("", (end[0], end[1]), (start[0], start[1]), arrowprops=props, annotation_clip=False)
    axes.update_datalim(np.array([start, end]))


def dimension(axes: Axes, start: tuple[float, float], end: tuple[float, float], label: str = "") -> None:
    """A horizontal dimension has its text below, and a vertical one to its left."""
    arrow(axes, start, end, "<->")
    text = f"{label} {np.hypot(end[0] - start[0], end[1] - start[1]):.4g}".strip()
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if start[0] == end[0]:
        axes.annotate(text, middle, (-3, 0), textcoords="offset points", ha="right", va="center", rotation=90, size=8)
    else:
        axes.annotate(text, middle, (0, -3), textcoords="offset points", ha="center", va="top", size=8)


def to_scale(axes: Axes, title: str) -> None:
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.03, 0.12)
    axes.autoscale_view()
    axes.set_axis_off()
    axes.set_title(title)


def draw_joint(axes: Axes, case: Case, failure_position: float | None = None) -> None:
    assert isinstance(case.joint, BondedJoint)
    stack = case.stack
    layout = case.joint.layout(stack, Meshing(stack.bond, np.inf, np.inf, 1.0), case.grips)
    mirrors = [np.array([1, 1]), np.array([1, -1])][: 1 + layout.half]
    colours = {"adhesive": ADHESIVE, **dict(zip(case.adherends, ADHERENDS, strict=False))}
    for piece in sorted(layout.pieces, key=lambda piece: piece.part == "adhesive"):
        name, label = piece.part, ""
        if not any(text.startswith(name) for text in axes.get_legend_handles_labels()[1]):
            material = case.adhesive if name == "adhesive" else case.adherends[name]
            gauge = f"{material.thickness:g} mm" if material.thickness else "rod"
            label = f"{name}: {', '.join(filter(None, (material.material, gauge)))}"
        for mirror in mirrors:
            axes.fill(*(piece.outline * mirror).T, color=colours[name], linewidth=0.5, label=label)
            label = ""
    points = np.concatenate([piece.outline * mirror for piece in layout.pieces for mirror in mirrors])
    size = float(np.ptp(points, axis=0).max())
    for grip in layout.grips:
        middle, pull = (grip.near + grip.far) / 2, np.sign(grip.pull)
        centres = (
            [middle * [1, 0]]
            if layout.half and (not layout.width or not grip.far[1])
            else [middle * m for m in mirrors]
        )
        for centre in centres if pull.any() else ():
            arrow(axes, centre, centre + 0.07 * size * pull)

    bond = layout.having("bond")[0]
    start, end = np.sort(bond.near[[0, -1], 0])
    (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
    cuts = [start, end] if case.joint.pushed is None else []
    hinges = [float(grip.near[0] + grip.far[0]) / 2 for grip in layout.grips]
    cuts = (
        [left] * bool(start - left > 0.1 * size) + cuts + [right] * bool(right - end > 0.1 * size) if cuts else hinges
    )
    for a, b in pairwise(cuts):
        dimension(axes, (a, low - 0.03 * size), (b, low - 0.03 * size))
    axes.update_datalim([(left, low - 0.03 * size - 0.15 * (high - low))])  # room for their figures
    if layout.width is None:
        dimension(axes, (0.85 * left, -bond.near[0, 1]), (0.85 * left, bond.near[0, 1]), "Ø")
    elif high - low > 0.3 * size:
        dimension(axes, (left - 0.05 * size, low), (left - 0.05 * size, high))
    if failure_position is not None:
        centre, direction = (bond.near[0] + bond.far[0]) / 2, bond.directions[0]
        spot = centre + (failure_position - centre @ direction) * direction
        axes.plot(*spot, "o", markersize=13, markerfacecolor="none", color=ALERT, label="fails here")
    width = f", {layout.width / len(mirrors):g} mm wide" if layout.width else ""
    to_scale(axes, f"To scale, in mm{width}")
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4 if right - left > high - low else 1, fontsize=8)
