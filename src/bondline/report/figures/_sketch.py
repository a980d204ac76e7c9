"""A pad or a bent tube in three dimensions, with its loads. It is drawn to scale, in a parallel projection."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb

from bondline.cases.case import Case
from bondline.cases.loads import COUPLES
from bondline.core.arrays import Floats
from bondline.core.display import shown_for
from bondline.joints._shapes import Disc, Shape, on_circle
from bondline.joints.pad import Pad
from bondline.report.figures._drawing import (
    ADHERENDS,
    ADHESIVE,
    ALERT,
    INK,
    arrow,
    drawing_title,
    legend_entry,
    to_scale,
)
from bondline.report.measures import load_amount, load_name
from bondline.results.failure import Failure

X, Y, Z = np.eye(3)
LOAD = "#0b5394"


class _View:
    """Draws solids as they are seen from the direction `eye`, with `up` upwards. Later solids hide earlier ones."""

    def __init__(self, axes: Axes, eye: Floats, up: Floats) -> None:
        self.axes, self.eye = axes, eye / np.linalg.norm(eye)
        right = np.cross(up, self.eye)
        right /= np.linalg.norm(right)
        self._page = np.column_stack([right, np.cross(self.eye, right)])
        self._light = (self.eye + up - 0.4 * right) / 2

    def __call__(self, points: Floats) -> Floats:
        return points @ self._page

    def _face(self, points: Floats, normal: Floats, colour: str, outlined: bool, label: str = "") -> None:
        shade = np.clip(np.array(to_rgb(colour)) * (0.82 + 0.3 * normal @ self._light), 0, 1)
        edge = INK if outlined else shade
        self.axes.fill(*self(points).T, facecolor=shade, edgecolor=edge, linewidth=0.5, label=label)

    def prism(self, outline: Floats, along: Floats, colour: str, label: str = "") -> None:
        """Draw a convex outline that is swept `along` a vector, towards the eye."""
        axis = along / np.linalg.norm(along)
        for start, end in zip(outline, np.roll(outline, -1, axis=0), strict=True):
            normal = np.cross(end - start, axis)
            normal *= np.sign(normal @ (start - outline.mean(axis=0))) / np.linalg.norm(normal)
            if normal @ self.eye > 0:
                self._face(np.array([start, end, end + along, start + along]), normal, colour, len(outline) == 4)
        self._face(outline + along, axis, colour, True, label)

    def opening(self, outline: Floats) -> None:
        self.axes.fill(*self(outline).T, facecolor="0.35", edgecolor=INK, linewidth=0.5)

    def dimension(self, start: Floats, end: Floats, away: Floats, prefix: str = "") -> None:
        """Dimension the distance between two points, on a line that is set off by `away`."""
        for point in (start, end):
            self.axes.plot(*self(np.array([point, point + 1.15 * away])).T, color="0.55", linewidth=0.4)
        arrow(self.axes, self(start + away), self(end + away), "<->")
        length = shown_for("mm").of(float(np.linalg.norm(end - start)))
        self.text((start + end) / 2 + away, away, f"{prefix}{length:.4g}", INK)

    def text(self, point: Floats, direction: Floats, words: str, colour: str) -> None:
        """Write beside a point, on its side towards `direction`."""
        x, y = self(direction) / np.linalg.norm(self(direction))
        ha = "center" if abs(x) < 0.35 else "left" if x > 0 else "right"
        va = "center" if abs(y) < 0.35 else "bottom" if y > 0 else "top"
        self.axes.update_datalim([self(point)])
        at, box = tuple(self(point)), {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.5}
        self.axes.annotate(
            words,
            at,
            (3 * x, 3 * y),
            textcoords="offset points",
            ha=ha,
            va=va,
            size=8,
            color=colour,
            bbox=box,
            annotation_clip=False,
        )

    def _head(self, start: Floats, end: Floats) -> None:
        style = {"arrowstyle": "-|>", "color": LOAD, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.4}
        self.axes.annotate("", tuple(self(end)), tuple(self(start)), arrowprops=style, annotation_clip=False)
        self.axes.update_datalim(self(np.array([start, end])))

    def load(self, words: str, point: Floats, direction: Floats, size: float, turns: bool) -> None:
        """Draw a force along `direction`, or a couple that turns about it, at the end of a thin line."""
        if not turns:
            self._head(point, point + size * direction)
            (x, y), (right, up) = self(direction), self._page.T
            beside = direction if x < 0.5 * abs(y) else right if y > 0 else -up  # a couple may be drawn beyond it
            self.text(point + size * direction, beside, words, LOAD)
            return
        outwards = direction * np.sign(self(direction).sum())  # up or to the right, where nothing else is drawn
        centre, first = point + 1.9 * size * outwards, np.cross(direction, self.eye)
        first /= np.linalg.norm(first)
        arc = centre + 0.3 * size * on_circle(np.linspace(-2.4, 2.4, 40)) @ [np.cross(first, direction), first]
        self.axes.plot(*self(np.array([point, centre + 0.2 * size * outwards])).T, color=LOAD, linewidth=0.4, ls="--")
        self.axes.plot(*self(arc[:-2]).T, color=LOAD, linewidth=1.4)
        self._head(arc[-6], arc[-1])
        self.text(centre + 0.55 * size * outwards, outwards, words, LOAD)

    def triad(self, point: Floats, size: float) -> None:
        for name, direction in zip("xyz", (X, Y, Z), strict=True):
            arrow(self.axes, self(point), self(point + size * direction))
            self.text(point + size * direction, direction, name, INK)


def draw_sketch(axes: Axes, case: Case, failure: Failure | None = None) -> None:
    view, spot = _pad(axes, case, failure) if isinstance(case.joint, Pad) else _tube(axes, case, failure)
    if spot is not None:
        axes.plot(*view(spot), "o", markersize=11, markerfacecolor="none", color=ALERT, label="fails here")
    to_scale(axes, drawing_title(case))
    axes.margins(0.16, 0.08)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, fontsize=8)


def _level(shape: Shape, z: float) -> Floats:
    return np.pad(shape.edge(), ((0, 0), (0, 1)), constant_values=z)


def _pad(axes: Axes, case: Case, failure: Failure | None) -> tuple[_View, Floats | None]:
    joint, view = case.joint, _View(axes, np.array([0.55, -1.0, 0.62]), Z)
    assert isinstance(joint, Pad)
    shape, half, at = joint.shape, case.stack.bond / 2, np.array(case.load.at or (0.0, 0.0, 0.0))
    size, top = max(shape.length, shape.width), half + case.stack.thickness("pad")
    beyond = joint.free_length or 0.2 * size
    depth = min(case.stack.thickness("base"), size / 4)  # a deep wall is cut short
    base = type(shape)(shape.length + 2 * beyond, shape.width + 2 * beyond)
    how = "clamped at its edge" if joint.free_length else "rigid"
    view.prism(_level(base, -half - depth), depth * Z, ADHERENDS[1], f"{legend_entry(case, 'base')}, {how}")
    view.prism(_level(shape, -half), max(2 * half, size / 100) * Z, ADHESIVE, legend_entry(case, "adhesive"))
    bottom = max(half, min(size / 100 - half, (half + top) / 2))
    view.prism(_level(shape, bottom), (top - bottom) * Z, ADHERENDS[0], legend_entry(case, "pad"))
    if joint.post_shape:
        top = max(at[2], top + min(joint.post_shape.half.max(), size / 5))
        foot = half + case.stack.thickness("pad")
        view.prism(_level(joint.post_shape, foot), (top - foot) * Z, ADHERENDS[0])
    if joint.hole:
        view.opening(_level(Disc(joint.hole, joint.hole), top))

    size, (x, y) = size + beyond, shape.half
    if isinstance(shape, Disc):
        view.dimension(-x * X, x * X, -(y + 1.35 * beyond + 0.1 * size) * Y, "Ø")
    else:
        view.dimension(-x * X - y * Y, x * X - y * Y, -(beyond + 0.45 * size) * Y)
        view.dimension(x * X - y * Y, x * X + y * Y, (beyond + 0.3 * size) * X)
    if case.pattern.per_size:
        axes.plot(*view(np.array([at * [1, 1, 0], at])).T, color=LOAD, linewidth=0.5, linestyle=":")
        axes.plot(*view(at), "o", color=LOAD, markersize=4, label=f"the forces act at ({_coordinates(at)})")
    axis_of = {"force": X, "in_plane_shear": Y, "peel": Z, "moment": -Y, "side_moment": X, "torque": Z}
    _loads(view, case, at, axis_of, 0.42 * size)
    view.triad(np.array([-x - beyond - 0.45 * size, -y - beyond, 0]), 0.15 * size)
    if failure is None or failure.position is None:
        return view, None
    return view, np.array([failure.position, failure.across or 0.0, 0.0])


def _coordinates(point: Floats) -> str:
    return ", ".join(f"{shown_for('mm').of(value):.4g}" for value in point)


def _loads(view: _View, case: Case, point: Floats, axis_of: dict[str, Floats], size: float) -> None:
    for name, value in case.pattern.at(case.pattern.given or 1.0).items():
        words = load_name(name) + f" {load_amount(name, value)}" * bool(case.pattern.given)
        view.load(words, point, np.sign(value) * axis_of[name], size, turns=name in COUPLES)


def _tube(axes: Axes, case: Case, failure: Failure | None) -> tuple[_View, Floats | None]:
    view, outline = _View(axes, np.array([0.45, 0.3, 1.0]), Y), case.outline
    (left, right), overlap = (float(grip.middle[0]) for grip in outline.grips), outline.bond_length
    inner = (outline.radius or 0.0) - case.stack.bond / 2
    outer = inner + case.stack.bond + case.stack.thickness("outer")

    def circle(x: float, radius: float) -> Floats:
        return np.column_stack([np.full(96, x), Disc(2 * radius, 2 * radius).edge()])

    wall = np.array([[left, y, z] for y, z in 1.5 * outer * np.array([[1, 1], [1, -1], [-1, -1], [-1, 1]])])
    view.prism(wall - 0.15 * outer * X, 0.15 * outer * X, "#d9d9d9", "clamp")
    view.prism(circle(left, inner), -left * X, ADHERENDS[0], legend_entry(case, "inner"))
    view.prism(circle(0.0, outer), right * X, ADHERENDS[1], legend_entry(case, "outer"))
    view.opening(circle(right, inner + case.stack.bond))
    # The bond lies within the outer tube, so only its place is shown.
    facing = np.arctan2(view.eye[2], view.eye[1]) + np.linspace(-np.pi / 2, np.pi / 2, 48)
    around = np.pad(outer * on_circle(facing), ((0, 0), (1, 0)))
    band = view(np.concatenate([around, around[::-1] + overlap * X]))
    axes.fill(*band.T, color=ADHESIVE, alpha=0.55, linewidth=0, label=legend_entry(case, "adhesive"))

    size = max(right - left, 6 * outer) / 7
    for start, end in ((left, 0.0), (0.0, overlap), (overlap, right)):
        view.dimension(start * X - outer * Y, end * X - outer * Y, -(outer + 0.3 * size) * Y)
    view.text(left / 2 * X + inner * Y, Y, f"Ø{shown_for('mm').of(2 * inner):.4g}", INK)
    _loads(view, case, right * X, {"force": X, "peel": Y, "moment": Z, "torque": X}, max(size, 1.5 * outer))
    if failure is None or failure.position is None:
        return view, None
    angle = (failure.across or 0.0) / (outline.radius or 1.0)
    return view, np.array([failure.position, *inner * on_circle(np.array(angle))])
