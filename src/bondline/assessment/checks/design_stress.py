"""The design-stress limit state: the maker's limit on the stress of a bond between rigid parts."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.fail_safe import backed_by_fasteners
from bondline.assessment.checks.sustained import kept_by_adherends
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.modes import FailureMode
from bondline.core.parts import ADHESIVE
from bondline.joints import BondedJoint
from bondline.joints._base import FlatJoint
from bondline.materials.conditions import Reduction
from bondline.models.hand_checks.rigid_parts import is_surface, rigid_stresses
from bondline.results.limit_states import DESIGN_STRESS, LimitState

PAST_DESIGN_STRESS = FailureMode("design-stress", "reaches its maker's design stress")

MAKERS_LIMIT = Topic(
    "design-stress",
    "The maker's design stress is not checked",
    "A maker's design stress is a limit on the load over the area of a bond between rigid parts. In a doubler or an "
    "end-notched beam the load need not cross the bond, so that stress is not defined.",
    ADHESIVE,
)
NOT_DEFINED = MAKERS_LIMIT.unchecked(
    "The adhesive has a design stress of {limit:MPa}, but a {joint} joint has no mean stress to compare with it.",
    "Compare it with the peak stress yourself.",
)


class DesignStress(Check):
    order, for_every_set = 5, False

    def applies(self, case: Case) -> bool:
        return isinstance(case.joint, BondedJoint) and not case.pattern.thermal and limit_of(case) is not None

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case = solution.case
        if (limit := limit_of(case)) and (stress := rigid_stress(case)):
            state = LimitState(DESIGN_STRESS, limit / stress, 1.0, ADHESIVE, PAST_DESIGN_STRESS)
            if (failure := solution.failure) and limit / stress < failure.size:
                lowered = Reduction(DESIGN_STRESS, limit / stress / failure.size, "the maker's limit")
                state = replace(state, reductions=(lowered,))
            yield backed_by_fasteners(solution, state, max(case.lasting, 1.0), kept_by_adherends(case))

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        if rigid_stress(solution.case) is None:
            yield NOT_DEFINED(limit=limit_of(solution.case), joint=solution.case.joint.type)


def limit_of(case: Case) -> float | None:
    lasting = (case.adhesive.sustained_stress or 0) / case.lasting if case.lasting else None
    return min(filter(None, (case.adhesive.design_stress, lasting)), default=None)


def rigid_stress(case: Case) -> float | None:
    """Return the greatest √(τ² + σ²) on the bond between rigid parts, under loads of unit size. σ is only tension.

    Forces spread evenly over the area A, and a moment M adds 6M/(A·L) at the ends of a bond of length L.
    """
    joint, pattern, outline = case.joint, case.pattern, case.outline
    assert isinstance(joint, BondedJoint)
    if is_surface(case):
        line = rigid_stresses(case, 1.0)
        return float(np.hypot(np.maximum(np.asarray(line.peel), 0), line.resultant_shear).max())
    if joint.bond_angle is None:
        return None
    sine, cosine = (turn(math.radians(joint.bond_angle)) for turn in (math.sin, math.cos))
    area, length = joint.bond_area(case.stack) * outline.bonded_fraction, outline.bond_length
    along, across = (
        pattern["force"] * cosine - pattern["peel"] * sine,
        pattern["force"] * sine + pattern["peel"] * cosine,
    )
    around = pattern["torque"] / outline.radius if outline.radius else pattern["in_plane_shear"]
    moment = 0.0
    if isinstance(joint, FlatJoint):
        centre = min(float(bond.near[[0, -1], 0].mean()) for bond in outline.bonds.values())
        lever = outline.loaded_end - centre
        moment = pattern["moment"] + lever * pattern["peel"]
        if not case.continuous:  # M·r/J at a corner, with J = A(L² + b²)/12
            twist = 6 * abs(around) * lever / (length**2 + joint.width**2)
            along, around = abs(along) + twist * joint.width, abs(around) + twist * length
    elif outline.width:  # it is peeled from one end
        moment = across * length / 2
    opening = max(across + 6 * abs(moment) / length, 0.0)
    return float(np.linalg.norm([along, around, opening])) / area


CHECK = DesignStress()
