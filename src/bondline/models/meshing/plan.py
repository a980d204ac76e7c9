"""The mesh of a pad in plan, with its post and any plate around it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Flags, Floats, Ints
from bondline.core.errors import InputError
from bondline.joints._shapes import Disc, Rectangle, Shape, on_circle
from bondline.joints.layout import Meshing
from bondline.joints.pad import Pad
from bondline.materials.cohesion import Cohesion
from bondline.numerics.fem.grading import with_midpoints
from bondline.numerics.fem.mesh import merge
from bondline.numerics.fem.shapes import QUAD8

POST, PAD, BASE = range(3)  # the zones: the bond under the post, the rest of the bond, and the base beside it
MOST_ELEMENTS = 12_000
SECTORS = 12  # the number of elements around a disc
AT_HINGE = 0.3  # the length of a patch beside a plastic hinge, over the plate's thickness
GAP = 0.02  # the least gap between a post and the pad's edge, unless both are straight, over the post's size
FLUSH = 1e-3  # a straight post within this fraction of the pad's size from its edge is flush with it


@dataclass(frozen=True)
class PlanMesh:
    """A mesh of patches, each of `division` × `division` elements that follow one another.

    A plate's stresses are fitted over a patch, so a finer mesh reads them over the same lengths.
    """

    points: Floats
    cells: Ints
    zone: Ints  # that of each element
    clamped: Flags  # the nodes on the outer edge of a base that is a plate
    at_corner: Flags  # the elements whose patch lies at a corner of the post
    division: int

    def half(self) -> "PlanMesh":
        """Return the elements on the +y side. A mesh that is symmetric about the x axis has a line along it."""
        kept = self.points[self.cells, 1].mean(axis=1) > 0
        used, cells = np.unique(self.cells[kept], return_inverse=True)
        parts = cells.reshape(-1, 8), self.zone[kept], self.clamped[used], self.at_corner[kept]
        return PlanMesh(self.points[used], *parts, self.division)


@dataclass(frozen=True)
class _Sizes:
    """The lengths of the patches at normal refinement."""

    meshing: Meshing
    division: int
    at_post: float
    at_edge: float
    at_clamp: float
    corner: float  # how far from a corner of the post the stresses in the plate are not read
    edge_is_quiet: bool  # True if the bond carries little at an edge that is far from the post


def plate_zones(case: Case, law: Cohesion) -> tuple[float, float]:
    """Return the lengths over which the bond's tractions change, in opening and in shear."""
    assert isinstance(case.joint, Pad)
    zones = [(max(case.joint.shape.length, case.joint.shape.width),) * 2]
    for name, adherend in case.adherends.items():
        if not case.joint.is_rigid(name):
            modulus = float(adherend.plate().abd.diagonal()[:2].min())
            zones.append(law.zones(modulus, math.inf, case.stack.thickness(name)))
    return min(zone[0] for zone in zones), min(zone[1] for zone in zones)


def _sizes(case: Case, law: Cohesion) -> _Sizes:
    """Return sizes that resolve the bond's process zone, and any plastic hinge at the post, the edge or the clamp."""
    joint, fineness = case.joint, case.analysis.fineness
    assert isinstance(joint, Pad)
    (pad, base), (opening, shear) = map(case.stack.thickness, joint.adherends), plate_zones(case, law)
    division, in_bond = max(1, math.floor(fineness)), min(opening, shear) / 1.5
    hinges = {name: AT_HINGE if adherend.yield_strength else 1.0 for name, adherend in case.adherends.items()}
    at_post = at_edge = math.inf
    if joint.post_shape and not joint.is_rigid("pad"):
        at_post, at_edge = min(in_bond, hinges["pad"] * pad, joint.post_shape.half.max() / 2), in_bond
    if not joint.is_rigid("base"):
        at_edge = min(in_bond, 4 * hinges["base"] * base)
    meshing = Meshing(in_bond, math.inf, in_bond, fineness / division, growth=0.9, layer=True, reach=in_bond / 2)
    corner = math.inf if joint.is_rigid("pad") else min(in_bond, pad)
    is_quiet = joint.is_rigid("base") and not case.cooling
    return _Sizes(meshing, division, at_post, at_edge, 2 * hinges["base"] * base, corner, is_quiet)


def plan_mesh(case: Case, law: Cohesion) -> PlanMesh:
    joint, sizes = case.joint, _sizes(case, law)
    assert isinstance(joint, Pad)
    post = None if joint.post_shape is None or joint.is_rigid("pad") else _clear_of_edge(joint.post_shape, joint.shape)
    if isinstance(joint.shape, Disc):
        grid, zone = _around(joint.shape, post, joint.free_length, sizes, _direction(case))
    else:
        grid, zone = _in_rows(joint.shape, post, joint.free_length, sizes)
    if zone.size > MOST_ELEMENTS:
        raise InputError(
            f"analysis.mesh: this pad needs {zone.size:,} elements, and the limit is {MOST_ELEMENTS:,}; choose a "
            "coarser mesh, or describe only the part of the plates that is near the post"
        )
    n = sizes.division
    by_patch = np.arange(zone.size).reshape(len(zone) // n, n, -1, n).swapaxes(1, 2).ravel()
    first, second = np.divmod(by_patch, zone.shape[1])
    along, across = (QUAD8.nodes.T + 1).astype(int)
    rows, columns = 2 * first[:, None] + along, 2 * second[:, None] + across
    points, index = merge(grid[rows, columns].reshape(-1, 2))
    cells, clamped = index.reshape(-1, 8), np.zeros(len(points), dtype=bool)
    outermost = rows == len(grid) - 1
    if isinstance(joint.shape, Rectangle):
        outermost |= (rows == 0) | (columns == 0) | (columns == grid.shape[1] - 1)
    clamped[cells[outermost]] = True
    at_corner = np.zeros(len(cells), dtype=bool)
    if isinstance(post, Rectangle):
        patches = points[cells].reshape(-1, 8 * n * n, 1, 2)
        at_corner = (np.abs(patches - post.edge()).max(axis=3).min(axis=(1, 2)) < 0.6 * sizes.corner).repeat(n * n)
    return PlanMesh(points, cells, zone.ravel()[by_patch], clamped, at_corner, n)


def _clear_of_edge(post: Shape, pad: Shape) -> Shape:
    """Return the post, made just smaller if a curve would otherwise leave the elements beside it no room."""
    if isinstance(post, Rectangle) and isinstance(pad, Rectangle):
        return post
    wider = replace(post, length=(1 + GAP) * post.length, width=(1 + GAP) * post.width)
    if pad.contains(wider.edge()):
        return post
    scale = max(1 - GAP, 1.005 * getattr(pad, "hole", 0.0) / min(post.length, post.width))
    return replace(post, length=scale * post.length, width=scale * post.width)


def _direction(case: Case) -> float:
    """Return the angle to which a disc's mesh is turned, so that its result does not depend on that of its loads."""
    along, across, _, moment, side_moment, _ = case.resultants
    return math.atan2(side_moment, moment) if math.hypot(moment, side_moment) > 1e-9 else math.atan2(across, along)


def _cuts(sizes: _Sizes, start: float, end: float, first: float, last: float, largest: float, *breaks: float) -> Floats:
    """Return the cuts of one span into elements."""
    inside = [-start] if start == -end else []  # the axis of a symmetric span
    for at in breaks:
        if (
            start < at < end
            and min(abs(at - start - other) for other in [0, end - start, *inside]) > min(sizes.corner, end - start) / 3
        ):
            inside.append(at - start)
    cuts = sizes.meshing.cuts(end - start, min(first, largest), min(last, largest), largest, *inside)
    return start + np.interp(np.arange(sizes.division * (len(cuts) - 1) + 1) / sizes.division, range(len(cuts)), cuts)


def _at_edge(sizes: _Sizes, overhang: float) -> float:
    """Return the size at an edge of the pad that is this far from its post."""
    return max(sizes.at_edge, overhang / 3) if sizes.edge_is_quiet else sizes.at_edge


def _beyond(sizes: _Sizes, free_length: float) -> Floats:
    """Return the cuts of the base, from the edge of the pad to the clamp."""
    return _cuts(sizes, 0.0, free_length, sizes.at_edge, max(sizes.at_clamp, free_length / 25), free_length / 2.5)


def _joined(spans: list[tuple[Floats, int]]) -> tuple[Floats, Ints]:
    """Return the cuts of spans that follow one another, and the zone of each element."""
    cuts = np.concatenate([spans[0][0][:1], *(span[1:] for span, _ in spans)])
    return cuts, np.concatenate([np.full(len(span) - 1, zone) for span, zone in spans])


def _along_axis(
    half: float, post: tuple[float, float] | None, is_round: bool, free_length: float | None, sizes: _Sizes
) -> tuple[Floats, Ints]:
    """Return the cuts along one side of a rectangle. `post` is the range that its post covers."""
    low, high = (end if abs(end) < (1 - FLUSH) * half else math.copysign(half, end) for end in post or (-half, half))
    largest = half / (2 if post else 3)
    ends = {-half: _at_edge(sizes, low + half), half: _at_edge(sizes, half - high)}
    spans = []
    if low > -half:
        spans.append((_cuts(sizes, -half, low, ends[-half], sizes.at_post, largest, low - sizes.corner), PAD))
    first, last = (min(sizes.corner, ends.get(end, math.inf)) for end in (low, high))
    most, breaks = (
        (min(largest, (high - low) / 4), ()) if is_round else (largest, (low + sizes.corner, high - sizes.corner))
    )
    spans.append((_cuts(sizes, low, high, first, last, most, *breaks), POST))
    if high < half:
        spans.append((_cuts(sizes, high, half, sizes.at_post, ends[half], largest, high + sizes.corner), PAD))
    if free_length:
        beyond = half + _beyond(sizes, free_length)
        spans = [(-beyond[::-1], BASE), *spans, (beyond, BASE)]
    return _joined(spans)


def _in_rows(pad: Shape, post: Shape | None, free_length: float | None, sizes: _Sizes) -> tuple[Floats, Ints]:
    """Return the nodes of a rectangle as a grid, and the zone of each element."""
    axes = []
    for axis in range(2):
        covered = (post.centre[axis] - post.half[axis], post.centre[axis] + post.half[axis]) if post else None
        axes.append(_along_axis(float(pad.half[axis]), covered, isinstance(post, Disc), free_length, sizes))
    grid = np.stack(np.meshgrid(*(with_midpoints(cuts) for cuts, _ in axes), indexing="ij"), axis=2)
    return _rounded(grid, post, pad) if isinstance(post, Disc) else grid, np.maximum.outer(axes[0][1], axes[1][1])


def _rounded(grid: Floats, post: Shape, pad: Shape) -> Floats:
    """Pull the square around a round post onto its circle. The nodes nearby follow, but not the pad's edge."""
    offsets = (grid - post.centre) / post.half
    within = np.clip(offsets, -1, 1)
    shift = (within * np.sqrt(1 - within[..., ::-1] ** 2 / 2) - within) * post.half
    room = np.minimum((pad.half - np.sign(offsets) * post.centre) / post.half - 1, 2.0)
    fading = np.clip(1 - np.abs(offsets - within) / room, 0, 1).prod(axis=2, keepdims=True)
    return np.asarray(grid + fading * shift)


def _edge_of_post(post: Shape, sizes: _Sizes, direction: float) -> Floats:
    """Return the nodes around a post, on a square or a circle of unit size."""
    if isinstance(post, Disc):
        sectors = 4 * sizes.division * round(SECTORS / 4 * sizes.meshing.refinement**0.5)
        return on_circle(direction + np.arange(2 * sectors + 1) % (2 * sectors) * np.pi / sectors)
    sides = []
    for turn, half in enumerate((post.half[1], post.half[0]) * 2):
        cuts = _cuts(sizes, -half, half, sizes.corner, sizes.corner, half / 2, sizes.corner - half, half - sizes.corner)
        sides.append((1 + 1j * with_midpoints(cuts)[:-1] / half) * 1j**turn)
    nodes = np.concatenate([*sides, sides[0][:1]])
    return np.column_stack([nodes.real, nodes.imag])


def _around(
    pad: Disc, post: Shape | None, free_length: float | None, sizes: _Sizes, direction: float
) -> tuple[Floats, Ints]:
    """Return the nodes of a disc or a ring as a grid that runs outwards and around, and the zone of each element."""
    core, radius = post or pad, pad.length / 2
    unit = _edge_of_post(core, sizes, direction)
    outwards, edge = unit / np.linalg.norm(unit, axis=1, keepdims=True), core.centre + core.half * unit
    inmost = pad.hole / 2 * outwards if pad.hole else core.centre + 0 * unit
    bands = [(0 * unit, inmost, math.inf, sizes.at_edge, BASE)] if pad.hole and free_length else []
    first = sizes.at_edge if pad.hole and free_length else math.inf
    bands.append((inmost, edge, first, sizes.corner if post else sizes.at_edge, POST))
    if post:
        reach = (edge * outwards).sum(axis=1, keepdims=True)
        distance = np.sqrt(reach**2 + radius**2 - (edge**2).sum(axis=1, keepdims=True)) - reach
        bands.append((edge, edge + distance * outwards, sizes.at_post, _at_edge(sizes, distance.min()), PAD))
    rim, rings, zones = bands[-1][1], [bands[0][0][None]], []
    for inner, outer, first, last, zone in bands:
        length = float(np.linalg.norm(outer - inner, axis=1).max())
        fractions = with_midpoints(_cuts(sizes, 0.0, length, first, last, min(radius / 3.5, length / 1.5)) / length)
        rings.append(inner + fractions[1:, None, None] * (outer - inner))
        zones += [zone] * (len(fractions) // 2)
    if free_length:
        beyond = with_midpoints(_beyond(sizes, free_length))[1:]
        rings.append(rim * (1 + beyond[:, None, None] / radius))
        zones += [BASE] * (len(beyond) // 2)
    return np.concatenate(rings), np.repeat(zones, len(unit) // 2).reshape(len(zones), -1)
