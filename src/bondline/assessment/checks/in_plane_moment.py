"""The moment that in-plane shear puts on a joint which is not part of a long seam."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bondline.assessment.bond_lost import group_failure
from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.section_yield import yield_factor
from bondline.assessment.doubts import cleared
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.modes import SECTION_YIELD, TWISTED_OFF
from bondline.core.parts import ADHESIVE, FASTENERS, Part
from bondline.core.text import Text
from bondline.joints._base import FlatJoint
from bondline.materials.ply_strength import strength_along_x
from bondline.models.hand_checks.fasteners import concentration, is_ductile
from bondline.models.hand_checks.in_plane import patch_capacity
from bondline.models.hand_checks.shear_law import shear_law
from bondline.results.failure import Failure
from bondline.results.limit_states import ULTIMATE, YIELD, LimitState

IN_PLANE_MOMENT = Topic(
    "in-plane-moment",
    "In-plane shear also puts a moment on the joint",
    "The model is a slice of a long seam, on which in-plane shear acts evenly. A joint that stands alone must also "
    "carry the moment of that shear about its bond, which is often far more severe. Bondline takes the shear to act at "
    "the loaded end, and adds a calculation of the bond as a patch and of the adherends as beams. That goes into the "
    "ultimate and yield limit states, while the failure load stays that of the slice.",
    specimen="whole",
)
_CONTINUOUS = "If the joint is part of a long seam, set <joint.continuous> = true."
COUNTED = IN_PLANE_MOMENT.warning(
    "The in-plane shear acts {lever:mm} from the centre of the bond. Its moment lowers the ultimate load to "
    "{fraction:%} of the failure load of the section.",
    f"Widen the joint, or shorten <joint.free_length>. {_CONTINUOUS}",
)
NOT_COUNTED = IN_PLANE_MOMENT.unchecked(
    "The in-plane shear acts {lever:mm} from the centre of the bond, and its moment on that bond is not checked.",
    _CONTINUOUS,
)
_EVEN_SO = "Even if all of it crossed one end of the bond, that would carry {load}, so this cannot change the verdict."


class InPlaneMoment(Check):
    order = 3

    def applies(self, case: Case) -> bool:
        return isinstance(case.joint, FlatJoint) and bool(case.load.in_plane_shear) and not case.continuous

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, safety_factor = solution.case, solution.case.design.safety_factor
        if not (solution.failure and solution.failure.size):
            return
        if limit := _of_bond(solution):
            yield LimitState(ULTIMATE, limit.size, safety_factor, limit.where, limit.criterion, solution.at_most(limit))
        for name, adherend in case.adherends.items():
            part = Part.of_adherend(name)
            strength = adherend.strength or (adherend.layup and strength_along_x(adherend))
            if strength and name not in case.outline.bypassed:
                size = size_at_stress(case, name, strength)
                at_most = size if case.fastening else None
                yield LimitState(ULTIMATE, size * _at_holes(case, name), safety_factor, part, TWISTED_OFF, at_most)
                if adherend.yield_strength and yield_factor(case):
                    size = size_at_stress(case, name, adherend.yield_strength)
                    yield LimitState(YIELD, size, yield_factor(case), part, SECTION_YIELD)

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, failure, state = solution.case, solution.failure, solution.state(ULTIMATE)
        lever = _lever(case)
        if not any(
            state.where in (ADHESIVE, FASTENERS) and state.criterion == TWISTED_OFF for state in solution.states
        ):
            doubt, size = NOT_COUNTED(lever=lever), solution.size_to_cover()
            least = _least_of_bond(solution)
            yield cleared(doubt, Text(_EVEN_SO, load=case.pattern.words(least))) if size and size < least else doubt
        elif failure and state and state.size and state.size < failure.size:
            yield COUNTED(extent=-state.size / failure.size, lever=lever, fraction=state.size / failure.size)


def twisted_off(solution: Solution) -> Failure | None:
    """Return the bond's limit under the moment of an in-plane shear, if there is one."""
    return _of_bond(solution) if CHECK.applies(solution.case) and solution.failure and solution.failure.size else None


def _at_holes(case: Case, name: str) -> float:
    """Return the fraction of an adherend's strength that any holes leave, as if they lay where it is most bent."""
    if not (rows := case.fastening):
        return 1.0
    return rows.net_fraction / (1.0 if is_ductile(case.adherends[name]) else concentration(rows))


def _lever(case: Case) -> float:
    """Return the distance from the loaded end to the centre of the bond. Of bonds in series, it is the furthest."""
    centres = [float(bond.near[[0, -1], 0].mean()) for bond in case.outline.bonds.values()]
    return case.outline.loaded_end - (min(centres) if case.outline.in_series > 1 else float(np.mean(centres)))


def _of_bond(solution: Solution) -> Failure | None:
    """Return the limit of the bond as a patch. None if the loads need not cross it, or its strength is not known.

    Flexible adherends load only the ends of a long overlap. So the patch is as long as would carry the section's own
    failure load at the full strength. Whatever peel takes from that load, it takes from the patch too.
    """
    case, joint, pattern = solution.case, solution.case.joint, solution.case.pattern
    assert isinstance(joint, FlatJoint)
    if joint.bond_angle is None or (law := shear_law(case)) is None:
        return None
    sine, cosine = math.sin(math.radians(joint.bond_angle)), math.cos(math.radians(joint.bond_angle))
    weaker = min(1 / math.hypot(cosine, sine * law.strength / (case.service.tensile_strength or law.strength)), 1.0)
    law, section = law._replace(strength=weaker * law.strength), solution.bond_limit()
    force, shear = pattern["force"], pattern["in_plane_shear"]
    layers = 2 if case.outline.half else 1
    area = min(section * math.hypot(force, shear) / law.strength, case.outline.bonded_area)
    length = max(area / layers / joint.width * cosine, 1e-6 * joint.width)
    patch = patch_capacity(law, length, joint.width, np.array([force, shear, shear * _lever(case)]))
    patch *= area / (length * joint.width)
    if (group := group_failure(case)) and group.size > patch:  # the fasteners take over
        return replace(group, size=min(group.size, section))
    return Failure(min(patch, section), TWISTED_OFF, ADHESIVE)


def _least_of_bond(solution: Solution) -> float:
    """Return a lower bound for a doubler, whose bond takes only a part of the shear and its moment.

    It gives them all to a strip of the bond that is as long as the thinnest adherend is thick.
    """
    case, shear = solution.case, solution.case.pattern["in_plane_shear"]
    assert isinstance(case.joint, FlatJoint)
    if not (solution.failure and solution.failure.size and (law := shear_law(case))):
        return 0.0
    length = min(case.outline.bond_length, *(piece.thickness for piece in case.outline.having("adherend")))
    patch = patch_capacity(law, length, case.joint.width, np.array([0.0, shear, shear * case.outline.span]))
    return 1 / (1 / patch + 1 / solution.bond_limit())


def size_at_stress(case: Case, name: str, strength: float) -> float:
    """Return the size of the loads at which the moment takes an adherend's free arm to this strength.

    A ductile one is fully plastic at m + n² = 1. Any other fails when its edge reaches the strength.
    """
    assert isinstance(case.joint, FlatJoint)
    pattern, width, outline = case.pattern, case.joint.width, case.outline
    pieces = [piece for piece in outline.having("adherend") if piece.part == name]
    area = max(map(outline.section_area, pieces))
    # A cantilever's moment goes on growing to its far end. Other grips share it, and then it is greatest at the bond.
    furthest = case.outline.loaded_end - min(float(piece.near[:, 0].min()) for piece in pieces)
    carries_on = case.grips == "cantilever" and np.isclose(furthest, outline.span)
    moment = abs(pattern["in_plane_shear"]) * (furthest if carries_on else min(furthest, _lever(case)))
    if not case.adherends[name].yield_strength:
        return strength * area / (abs(pattern["force"]) + 6 * moment / width)
    n, m = math.hypot(pattern["force"], math.sqrt(3) * pattern["in_plane_shear"]), 4 * moment / width
    return strength * area / ((m + math.hypot(m, 2 * n)) / 2)


CHECK = InPlaneMoment()
