"""Joints drawn to scale, with their dimensions."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.core.display import shown_for
from bondline.joints import BondedJoint
from bondline.joints.layout import SLIT, Layout, Meshing, whole
from bondline.report.figures._loads import INK, draw_ends
from bondline.report.measures import as_given
from bondline.results.failure import Failure

__all__ = [
    "ADHERENDS",
    "ADHESIVE",
    "ALERT",
    "INK",
    "arrow",
    "dimension",
    "draw_joint",
    "drawing_title",
    "failed_at",
    "filled_outlines",
    "from_zero",
    "legend_entry",
    "scale_note",
    "to_scale",
    "whole_layout",
]

MOST_DIMENSIONS = 6  # along the bonds
ADHESIVE, ADHERENDS, ALERT = "#e69f00", ("#9db4c8", "#c9d3dc", "#e8e2d0"), "#c1121f"


def arrow(
    axes: Axes, start: Floats | tuple[float, float], end: Floats | tuple[float, float], style: str = "-|>"
) -> None:
    props = {"arrowstyle": style, "color": INK, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.8}
    axes.annotate("", (end[0], end[1]), (start[0], start[1]), arrowprops=props, annotation_clip=False)
    axes.update_datalim(np.array([start, end]))


def dimension(axes: Axes, start: tuple[float, float], end: tuple[float, float], label: str = "") -> None:
    """Draw a dimension. A horizontal one has its text below it, and a vertical one to its left."""
    arrow(axes, start, end, "<->")
    unit = shown_for("mm")
    length = unit.of(np.hypot(end[0] - start[0], end[1] - start[1]))
    text = f"{label} {round(length, 1 if unit.factor == 1 else 3):.4g}".strip()
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if start[0] == end[0]:
        axes.annotate(text, middle, (-3, 0), textcoords="offset points", ha="right", va="center", rotation=90, size=8)
    else:
        axes.annotate(text, middle, (0, -3), textcoords="offset points", ha="center", va="top", size=8)


def from_zero(axes: Axes) -> None:
    """Start the y axis at zero, upwards or downwards, unless the data have both signs."""
    if axes.dataLim.y0 >= 0:
        axes.set_ylim(0, None)
    elif axes.dataLim.y1 <= 0:
        axes.set_ylim(None, 0)


def scale_note() -> str:
    return f"To scale, in {'mm' if shown_for('mm').factor == 1 else 'inches'}"


def to_scale(axes: Axes, title: str) -> None:
    axes.set_aspect("equal", adjustable="datalim")
    axes.margins(0.03, 0.12)
    axes.autoscale_view()
    axes.set_axis_off()
    axes.set_title(title)


def draw_joint(axes: Axes, case: Case, failure: Failure | None = None) -> None:
    layout = whole_layout(case)
    points = _fill(axes, case, layout)
    _dimension(axes, case, layout, points)
    draw_ends(axes, case, layout, float(np.ptp(points, axis=0).max()))
    if (spot := failed_at(case, layout, failure)) is not None:
        axes.plot(*spot, "o", markersize=13, markerfacecolor="none", color=ALERT, label="fails here")
    to_scale(axes, drawing_title(case, f", {as_given(layout.width, 'mm')} wide" if layout.width else ""))
    length, height = np.ptp(points, axis=0)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4 if length > height else 1, fontsize=8)


def failed_at(case: Case, layout: Layout, failure: Failure | None) -> Floats | None:
    """Return the place of failure on the bond line, or None if it is off that line, as in the leg of a T-peel."""
    if failure is None or failure.position is None:
        return None
    bond = layout.bonds.get(failure.bond or "", layout.longest_bond)
    on_line = failure.where == "adhesive" or failure.depth is not None or (case.joint.along_x and not bond.axis[1])
    return bond.point_at(failure.position) if on_line else None


def whole_layout(case: Case) -> Layout:
    assert isinstance(case.joint, BondedJoint)
    layout = case.joint.layout(case.stack, Meshing(case.stack.bond, np.inf, np.inf, 1.0), case.grips)
    return whole(layout) if layout.half and layout.width else layout


def filled_outlines(case: Case, layout: Layout) -> Iterator[tuple[str, Floats, str]]:
    """Yield each piece's part, outline and colour. An axisymmetric piece is also mirrored about its axis."""
    colours = {"adhesive": ADHESIVE, **dict(zip(case.adherends, ADHERENDS, strict=False))}
    for piece in sorted(layout.pieces, key=lambda piece: piece.part == "adhesive"):
        for outline in [piece.outline] if layout.width else [piece.outline, piece.outline * [1, -1]]:
            yield piece.part, outline, colours[piece.part]


def legend_entry(case: Case, part: str) -> str:
    material = case.adhesive if part == "adhesive" else case.adherends[part]
    gauge = as_given(material.thickness, "mm") if material.thickness else "rod"
    return f"{part}: {', '.join(filter(None, (material.material, gauge)))}"


def drawing_title(case: Case, more: str = "") -> str:
    title = scale_note() + more
    if case.cooling:
        title += f"; from {as_given(case.adhesive.cure_temperature or 0, '°C')} to {as_given(case.temperature, '°C')}"
    return title


def _fill(axes: Axes, case: Case, layout: Layout) -> Floats:
    """Fill in the parts, and return all the points of their outlines."""
    outlines, labelled = [], set()
    for part, outline, colour in filled_outlines(case, layout):
        label = legend_entry(case, part)
        axes.fill(*outline.T, color=colour, linewidth=0.5, label="" if label in labelled else label)
        outlines.append(outline)
        labelled.add(label)
    _draw_gaps(axes, case, layout)
    return np.concatenate(outlines)


def _draw_gaps(axes: Axes, case: Case, layout: Layout) -> None:
    """Mark any disbond, and draw each row's fastener through all the adherends at it."""
    labels = {"disbond": "disbond", "row": f"{case.rivet.kind or 'rivet'}s"}
    for bond in layout.bonds.values():
        for gap in bond.gaps:
            (left, y), (right, _) = (bond.point_at(bond.near[0, 0] + end) for end in gap[:2])
            if gap.row is None:
                axes.plot([left, right], [y, y], color=ALERT, linewidth=2.5, label=labels.pop("disbond", ""))
                continue
            x, radius = (left + right) / 2, (case.rivet.diameter or 0.0) / 2
            pieces = [p for p in layout.having("adherend") if p.near[:, 0].min() < x < p.near[:, 0].max()]
            faces = [np.interp(x, *edge.T) for piece in pieces for edge in (piece.near, piece.far)]
            low, high, head = min(faces), max(faces), 0.6 * radius
            widths = radius * np.array([1.7, 1.7, 1, 1, 1.7, 1.7])
            heights = [low - head, low, low, high, high, high + head]
            axes.fill_betweenx(heights, x - widths, x + widths, color="0.3", alpha=0.8, label=labels.pop("row", ""))


def _diameters(axes: Axes, layout: Layout, points: Floats) -> None:
    """Dimension a disc on a plate: the plate's diameter to the left, and the disc's and its grip's to the right."""
    (left, _), (right, rim) = points.min(axis=0), points.max(axis=0)
    disc, stem = layout.longest_bond.length, layout.grips[-1].near[1]
    for x, radius in ((left - 0.15 * rim, rim), (right + 1.1 * rim, disc), (right + 0.85 * rim, stem)):
        dimension(axes, (x, -radius), (x, radius), "Ø")
    axes.update_datalim([(left - 0.3 * rim, 0)])


def _dimension(axes: Axes, case: Case, layout: Layout, points: Floats) -> None:
    (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
    size = max(right - left, high - low)
    if layout.width is None and layout.longest_bond.axis[1]:
        _diameters(axes, layout, points)
        return
    if case.joint.hinge_displacement is None:
        ends = sorted(float(x) for bond in layout.bonds.values() for x in bond.near[[0, -1], 0])
        cuts = [x for x, following in pairwise([*ends, np.inf]) if following - x > 2 * SLIT * case.stack.bond]
        cuts = cuts if len(cuts) <= MOST_DIMENSIONS else [ends[0], ends[-1]]
        if cuts[0] - left > 0.1 * size:
            cuts.insert(0, left)
        if right - cuts[-1] > 0.1 * size:
            cuts.append(right)
    else:
        cuts = [float(grip.middle[0]) for grip in layout.grips]
    below = low - 0.045 * size
    for start, end in pairwise(cuts):
        dimension(axes, (start, below), (end, below))
    axes.update_datalim([(left, below - 0.15 * (high - low))])  # room for their figures
    if layout.width is None:
        radius = layout.longest_bond.near[0, 1]
        dimension(axes, (0.75 * left, -radius), (0.75 * left, radius), "Ø")
    elif high - low > 0.3 * size:
        dimension(axes, (left - 0.08 * size, low), (left - 0.08 * size, high))
