"""Whether the parts that a pad takes as rigid are strong enough. The model cannot break them, so this goes by hand."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.adherend_fatigue import curve_of
from bondline.assessment.checks.section_yield import yield_factor
from bondline.assessment.checks.sustained import lasting_fraction
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic, Wording
from bondline.core.modes import FailureMode
from bondline.core.parts import ADHERENDS, Part
from bondline.joints.pad import Pad
from bondline.materials.adherend import Adherend
from bondline.materials.fatigue import Wear, factor_at_failure
from bondline.models.hand_checks import rigid_strength
from bondline.models.hand_checks.pull_off import face_strength
from bondline.models.hand_checks.rigid_strength import Stresses
from bondline.results.limit_states import LimitState

RIGID_PART = "rigid-part"  # the name of the limit state
BY_HAND = FailureMode("hand-check", "may bend, break or crush, by a hand calculation,")
THE_POST = Part("post")
THE_POST.adherend = "pad"  # whose material it is taken to have
_LIMIT = "reaches its limit at {load}, with the safety factors included."
_ACCEPT = "If you have checked or tested it yourself, give your reason as <design.accept.{code}>."

POST = Topic(
    "post",
    "The post may bend, buckle or break",
    "The model takes a pad's post as rigid and unbreakable. Bondline checks its foot by hand, as a bar of the pad's "
    "material, with the hole of any ring. A post that is braced by a rib, or made of another material, needs a check "
    "of its own.",
    THE_POST,
)
POST_TOO_WEAK = POST.unchecked(f"As a bar of the pad's material, the post {_LIMIT}", f"Enlarge <joint.post>. {_ACCEPT}")

OWN_STRENGTH = Topic(
    "rigid-strength",
    "A part that is taken as rigid may break itself",
    "A wall or a block that is taken as rigid cannot bend or break in the model. Bondline checks it by hand: as a "
    "plate that is held only far from the pad, as a short bar, against crushing under the bond, and against the "
    "thermal stress that the bond puts into it. A sheet that is backed all over by something stiff is far stronger.",
    ADHERENDS,
)
_AS_PLATE = {"pad": "a <joint.post> that is smaller than the pad,", "base": "<joint.free_length>,"}
BENDS = {
    name: OWN_STRENGTH.unchecked(
        f"The {{part}} is taken as rigid, but as a plate with no backing it {_LIMIT}",
        f"Thicken it, or give {key} so that its bending is analysed. {_ACCEPT}",
    )
    for name, key in _AS_PLATE.items()
}
SQUASHES = OWN_STRENGTH.unchecked(f"As a short bar, the {{part}} {_LIMIT}", f"Enlarge it. {_ACCEPT}")
CRUSHES = OWN_STRENGTH.unchecked(
    f"The bond presses on the face of the {{part}}, which {_LIMIT}", f"Spread the load over a larger area. {_ACCEPT}"
)
CRACKS = {
    name: OWN_STRENGTH.unchecked(
        "The {part} is taken as rigid, but the thermal strain may stretch it by {stress:MPa}, and its strength over "
        "the safety factor is {limit:MPa}.",
        f"Choose a more flexible adhesive, or give {key} so that its stress is analysed.",
    )
    for name, key in _AS_PLATE.items()
}


class _Limit(NamedTuple):
    size: float  # that of the loads which are allowed
    part: Part
    wording: Wording


class RigidStrength(Check):
    order, for_every_set = 6, False

    def applies(self, case: Case) -> bool:
        return isinstance(case.joint, Pad)

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        """A hand calculation lowers the allowable load until it is answered for, but never shows a failure."""
        case, failure, factor = solution.case, solution.failure, solution.case.design.safety_factor
        for size, part, wording in _limits(solution):
            if wording.topic.code not in case.design.accept and failure and size < failure.size:
                yield LimitState(
                    RIGID_PART, factor * size, factor, part, BY_HAND, math.inf, temperature=case.temperature
                )

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, demand, response = solution.case, solution.result.demand or 0.0, solution.result.response
        for size, part, wording in _limits(solution):
            if size < demand:
                yield wording(part, extent=demand / size, load=case.pattern.words(size), code=wording.topic.code)
        for name in filter(case.joint.is_rigid, case.adherends) if case.cooling and response else ():
            assert response is not None
            unloaded = response.at(1.0) if case.pattern.thermal else response.steps()[0]
            stress = rigid_strength.thermal_stress(case, name, unloaded.bondline.peak().shear)
            if stress > (limit := (face_strength(case.adherends[name]) or math.inf) / case.design.safety_factor):
                yield CRACKS[name](Part.of_adherend(name), extent=stress, stress=stress, limit=limit)


def _limits(solution: Solution) -> Iterator[_Limit]:
    case, response = solution.case, solution.result.response
    joint, pad = case.joint, case.adherends["pad"]
    assert isinstance(joint, Pad)
    if case.pattern.thermal or response is None or not response.last.size:
        return
    if post := joint.post_shape:
        # Near its buckling load a post magnifies its bending, so the two limits are taken together.
        column = rigid_strength.column_size(case, post) / case.design.safety_factor
        used = 1 / _allowed(case, pad, rigid_strength.in_post(case, post)) + 1 / column
        yield _Limit(1 / used if used else math.inf, THE_POST, POST_TOO_WEAK)
    else:
        block = rigid_strength.in_post(case, joint.outline, is_block=True)
        yield _Limit(_allowed(case, pad, block), Part.of_adherend("pad"), SQUASHES)
    added = np.asarray(response.steps()[0].bondline.peel) - response.last.bondline.peel
    pressure = max(float(added.max()), 0.0) / response.last.size
    for name, adherend in case.adherends.items():
        part = Part.of_adherend(name)
        if joint.is_taken_as_stiff(name):
            yield _Limit(_allowed(case, adherend, rigid_strength.as_plate(case, name)), part, BENDS[name])
        if strength := rigid_strength.bearing_strength(adherend):
            lasting = min((lasting_fraction(adherend) or 1) / case.lasting, 1.0) if case.lasting else 1.0
            yield _Limit(lasting * strength / case.design.safety_factor / max(pressure, 1e-12), part, CRUSHES)


def _allowed(case: Case, adherend: Adherend, stresses: Stresses) -> float:
    """Return the size of the loads that a part with these stresses may carry, in a test and in service."""
    (elastic, plastic, strength), factor = stresses, case.design.safety_factor
    if not (strength := adherend.strength if adherend.yield_strength else strength) or elastic <= 0:
        return math.inf
    sizes = [strength / factor / (plastic if adherend.yield_strength else elastic)]
    if adherend.yield_strength and yield_factor(case):
        sizes.append(adherend.yield_strength / yield_factor(case) / plastic)
    if case.lasting and (fraction := lasting_fraction(adherend)):
        sizes.append(fraction * strength / factor / elastic / case.lasting)
    if spectrum := case.spectrum:
        sizes.append(strength / factor / elastic * factor_at_failure([Wear(curve_of(adherend), spectrum)]))
    return float(min(sizes))


CHECK = RigidStrength()
