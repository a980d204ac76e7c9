"""Buckling loads from formulas, for the modes that a model of the joint's section cannot show.

A tube's column load is a failure. The others are estimates, which only say where a check is needed.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.core.modes import BUCKLING
from bondline.core.parts import ADHERENDS, Part
from bondline.joints import BondedJoint
from bondline.joints.layout import Piece
from bondline.joints.pad import Pad
from bondline.materials.elasticity import shear_modulus
from bondline.materials.laminate import Plate, plate
from bondline.models.hand_checks.sheared_strip import sheared_strip_factor
from bondline.models.hand_checks.tube_wall import TORSION_KNOCK_DOWN, compression_knock_down, perfect_wall_factor
from bondline.results.failure import Failure

COLUMN_ELEMENTS = 4  # the number of elements in each length of constant section
# These are the fixed unknowns of a column: (sideways, angle) at the far end, and then at the loaded end.
HELD = {"clamped": [0, 1, -2, -1], "pinned": [0, -2], "cantilever": [0, 1]}
# A shaft twists into a helix at these multiples of πEI/L. The first is Greenhill's. The others are Ziegler's, for a
# torque that tilts by half as much as the shaft's end; Greenhill's 2 for pinned ends needs one that does not tilt.
HELIX = {"clamped": 2.861, "pinned": 1.564, "cantilever": 1.0}
SHEAR_AREA_OF_TUBE, SHEAR_AREA_OF_STRIP = 1 / 2, 5 / 6  # Timoshenko's fractions of the section that resist shear


class Estimate(NamedTuple):
    shape: Literal["sideways", "shear", "wall", "helix"]
    part: Part
    size: float  # the size of the loads at which it buckles


def euler_load(stretches: Sequence[tuple[float, float]], grips: str) -> float:
    """Return Euler's load of a stepped column, from each stretch's length and EI. It is within 0.2 % of exact."""
    size = 2 * COLUMN_ELEMENTS * len(stretches) + 2
    bending, shortening = np.zeros((2, size, size))
    for i, (length, stiffness) in enumerate(np.repeat(stretches, COLUMN_ELEMENTS, axis=0)):
        h, dofs = length / COLUMN_ELEMENTS, slice(2 * i, 2 * i + 4)
        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        cubic = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        string = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
        bending[dofs, dofs] += stiffness / h**3 * scale * cubic
        shortening[dofs, dofs] += scale * string / (30 * h)
    free = np.ix_(*[np.delete(np.arange(size), HELD[grips])] * 2)
    return float(1 / np.linalg.eigvals(np.linalg.solve(bending[free], shortening[free])).real.max())


def _stretches(case: Case) -> list[tuple[float, float]]:
    """Return the length and EI of each stretch along x, for bending out of the section's plane or as a whole tube."""
    pieces = case.outline.having("adherend")
    reaches = [np.sort(piece.near[[0, -1], 0]) for piece in pieces]
    ends = np.unique(np.round(reaches, 9))
    stiffness = [_bending_stiffness(case, piece) for piece in pieces]
    stretches, bond = [], _bond_stiffness(case)
    for start, end in pairwise(ends):
        present = [value for value, (a, b) in zip(stiffness, reaches, strict=True) if a < (start + end) / 2 < b]
        together = 1 / (1 / sum(present) + 1 / bond) if len(present) > 1 else sum(present)
        stretches.append((end - start, together or min(stiffness)))  # the weakest stands for a butt joint's bond
    return stretches


def _bond_stiffness(case: Case) -> float:
    """Return the EI of a stretch as long as the bond that would rotate as far as the adhesive lets the adherends."""
    outline, adhesive = case.outline, case.service
    length, shear = outline.bond_length, shear_modulus(adhesive.modulus, adhesive.poisson)
    if radius := outline.radius:
        spring = math.pi * radius * length * (shear * radius**2 + adhesive.modulus * length**2 / 12)
    else:
        spring = shear * outline.bonded_area * (length**2 + _width(case) ** 2) / 12
    return spring / adhesive.thickness * length


def _width(case: Case) -> float:
    return (case.outline.width or 0.0) / (2 if case.outline.half else 1)


def _modulus(case: Case, piece: Piece, key: str = "Ex") -> float:
    return case.adherends[piece.part].plate().engineering_constants()[key]


def _bending_stiffness(case: Case, piece: Piece) -> float:
    outline = case.outline
    around = (piece.near[0, 1] ** 2 + piece.far[0, 1] ** 2) / 4
    gyration = _width(case) ** 2 / 12 if outline.width else around  # the square of the radius of gyration
    return float(_modulus(case, piece) * outline.section_area(piece) * gyration)


def _arms(case: Case) -> list[Piece]:
    """Return the piece of each loaded adherend that reaches furthest from the bond."""
    pieces = sorted(case.outline.having("adherend"), key=lambda piece: piece.free)
    return list({piece.part: piece for piece in pieces if piece.part not in case.outline.bypassed}.values())


def _column_load(case: Case) -> tuple[float, str]:
    """Return the column's buckling load, and the name of the weaker adherend.

    The load is Euler's with Engesser's allowance for shear, which matters in a laminate. Where an adherend would yield
    first, it is from Johnson's parabola.
    """
    outline = case.outline
    shear = min(_modulus(case, arm, "Gxy") * outline.section_area(arm) for arm in _arms(case))
    shear *= SHEAR_AREA_OF_STRIP if outline.width else SHEAR_AREA_OF_TUBE
    euler = 1 / (1 / euler_load(_stretches(case), case.grips) + 1 / shear)
    loads = []
    for arm in _arms(case):
        squash = (case.adherends[arm.part].yield_strength or math.inf) * outline.section_area(arm)
        load = euler if euler < squash / 2 else squash * (1 - squash / (4 * euler))
        loads.append((load, _bending_stiffness(case, arm), arm.part))
    load, _, name = min(loads)
    return load, name


def column_failure(case: Case) -> Failure | None:
    """Return the column buckling of a tube in compression, which an axisymmetric model keeps straight."""
    if not (case.pattern.compresses and isinstance(case.joint, BondedJoint)) or case.outline.width:
        return None
    load, name = _column_load(case)
    return Failure(load / -case.pattern["force"], BUCKLING, Part.of_adherend(name))


def buckling_estimates(case: Case) -> list[Estimate]:
    """Return an estimate for each mode that a model of the section cannot show."""
    if (
        case.seam
        or not isinstance(case.joint, BondedJoint)
        or isinstance(case.joint, Pad)
        or not (case.pattern.compresses or case.pattern.leaves_plane or (case.is_ring and case.pattern.bends))
    ):
        return []
    return list(_of_strips(case) if case.outline.width else _of_tubes(case))


def _may_bow_sideways(case: Case) -> bool:
    """Say whether a strip may buckle across its width.

    A wide strip buckles in the plane of its section long before, unless a soft bond lets it swivel.
    """
    return case.service.flexible or _width(case) < 4 * max(arm.thickness for arm in _arms(case))


def _of_strips(case: Case) -> Iterator[Estimate]:
    pattern, outline = case.pattern, case.outline
    if pattern.compresses and outline.width and _may_bow_sideways(case):
        yield Estimate("sideways", ADHERENDS, _column_load(case)[0] / -pattern["force"])
    for arm in _arms(case) if pattern["in_plane_shear"] else ():
        strip, width = case.adherends[arm.part].plate(case.stack.thickness(arm.part)), _width(case)
        fraction = strip.thickness * width / outline.section_area(arm)  # two outer adherends each take half of the load
        shear, tension = fraction * pattern["in_plane_shear"], fraction * max(pattern["force"], 0.0)
        size = sheared_strip_factor(strip, width, outline.span, case.grips, shear, tension)
        if size < math.inf:
            yield Estimate("shear", Part.of_adherend(arm.part), size)


def _wall(case: Case, arm: Piece) -> Plate:
    """Return a tube's wall with its plies from the bore outwards. A layup is written from the bonded face."""
    plies = case.adherends[arm.part].plies()
    return plate(plies if arm.far[0, 1] > arm.near[0, 1] else plies[::-1], arm.thickness)


def _length_between_round_ends(case: Case, arm: Piece) -> float:
    """Return the length over which a tube's wall buckles.

    A much stiffer tube keeps it round at the bond, but the buckle runs on through a tube that is no stiffer. The rule
    between those two is checked against CalculiX in benchmarks/buckling.py.
    """
    hoop = {piece.part: _wall(case, piece).abd[4, 4] for piece in _arms(case)}
    return float(arm.length + (case.outline.span - arm.length) * math.sqrt(hoop[arm.part] / max(hoop.values())))


def greatest_moment(case: Case, arm: Piece) -> float:
    """Return the greatest bending moment in a tube's free arm, under loads of unit size."""
    levers = case.outline.grips[-1].middle[0] - arm.near[[0, -1], 0]
    return float(np.abs(case.pattern["moment"] + case.pattern["peel"] * levers).max())


def wrinkling_strain(case: Case, name: str) -> float | None:
    """Return the compressive strain at which the wall of a bent metal tube wrinkles, if it has such a wall.

    It is t/4r − 0.0025, and t/10r in a wall thinner than r/60 (assumed, after Gresnigt's rule for pipelines).
    """
    arm = next(arm for arm in _arms(case) if arm.part == name)
    ratio = 2 * math.pi * arm.thickness / case.outline.breadth(arm)
    return max(ratio / 4 - 0.0025, ratio / 10) if case.adherends[name].yield_strength and ratio < 0.5 else None


def _of_tubes(case: Case) -> Iterator[Estimate]:
    """Yield the estimates for tubes. Those of the walls allow for imperfections, and take no credit for tension."""
    pattern, outline = case.pattern, case.outline
    force, torque = max(-pattern["force"], 0.0), abs(pattern["torque"])
    for arm in _arms(case):
        wall, radius = _wall(case, arm), outline.breadth(arm) / (2 * math.pi)
        if arm.thickness < radius:  # a rod, or a tube that is nearly solid, has no wall to buckle
            # A moment or a side load counts as the force or the torque that stresses the wall as much all around.
            pressed = force + 2 * greatest_moment(case, arm) / radius
            twisted = torque + 2 * radius * abs(pattern["peel"])
            loads = pressed / compression_knock_down(wall, radius), twisted / TORSION_KNOCK_DOWN
            size = perfect_wall_factor(wall, radius, _length_between_round_ends(case, arm), *loads)
            yield Estimate("wall", Part.of_adherend(arm.part), size)
    if torque:
        least = min(stiffness for _, stiffness in _stretches(case))
        yield Estimate("helix", ADHERENDS, HELIX[case.grips] * math.pi * least / outline.span / torque)
