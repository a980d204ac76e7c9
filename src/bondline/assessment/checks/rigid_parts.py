"""Whether the parts that a pad takes as rigid are stiff enough for that."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bondline.assessment.checks._base import Check, Solution
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.modes import DELAMINATION, PULL_OFF
from bondline.core.parts import ADHERENDS, ADHESIVE, Part
from bondline.joints.pad import Pad
from bondline.materials.cohesion import Cohesion
from bondline.models.hand_checks.delamination import can_be_followed
from bondline.models.hand_checks.soft_parts import kept_fractions
from bondline.models.meshing.faces import law_with_faces, weak_concrete
from bondline.results.bondline import Bondline
from bondline.results.failure import Failure
from bondline.results.limit_states import FATIGUE, SUSTAINED, TEMPERATURE

STIFF_ENOUGH = 0.85  # a loss of less than 15 % is within the error of any prediction
# Under a post that is up to this many thicknesses of its pad wide, the stud's solid model keeps at least this fraction.
SLENDER, KEPT_AT_ROOT = 10.0, 0.75

NOT_RIGID = Topic(
    "not-rigid",
    "A part is too soft to be taken as rigid",
    "A pad with no post is a rigid block, and a base with no free length is a rigid wall. A real part bends and "
    "stretches, which crowds the load into a small part of the bond. Bondline estimates from the part's thickness and "
    "modulus how much of the bond's strength could be lost. It is better to describe a thin part as a plate. A sheet "
    "that is backed all over by something stiff can be given the thickness of the whole wall.",
    ADHERENDS,
    specimen="whole",
)
_TOO_SOFT = (
    "The {part} is taken as rigid, but for a bond of this size its {thickness:mm} are too thin or too soft. The real "
    "peak stresses are then higher, and the bond is weaker."
)
_REMEDIES = {
    "pad": "Stiffen it, or give the part that takes the loads as <joint.post>, so that the rest bends as a plate. If "
    "the loads are spread all over it, as its own weight is, make that post as large as the pad.",
    "base": "Stiffen it, or give <joint.free_length>, so that it bends as a plate.",
}
TOO_SOFT = {name: NOT_RIGID.unchecked(_TOO_SOFT, remedy) for name, remedy in _REMEDIES.items()}
SLENDER_POST = NOT_RIGID.unchecked(
    "The post is taken as rigid right down to the bond. A real one this slender gives way at its root, which loads the "
    "bond under it more.",
    'Widen <joint.post>, or thicken the pad. For a round post that is only pulled, the type "stud" models its root.',
)
STRESSES_TOO_LOW = {name: NOT_RIGID.warning(_TOO_SOFT, remedy) for name, remedy in _REMEDIES.items()}


class RigidParts(Check):
    order = 6

    def applies(self, case: Case) -> bool:
        return isinstance(case.joint, Pad) and not case.pattern.thermal  # a soft part eases the bond's thermal stress

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, failure, response = solution.case, solution.failure, solution.result.response
        assert isinstance(case.joint, Pad)
        if response is None or (failure and not failure.size):
            return
        if failure and _is_at_slender_post(case, failure):
            yield SLENDER_POST(keeps=KEPT_AT_ROOT)
        loaded, law = response.step_after(solution.size_to_cover() or response.last.size).bondline, _law(solution)
        line = _added(loaded, response.steps()[0].bondline)
        for name in filter(case.joint.is_taken_as_stiff, case.adherends):
            if (keeps := kept_on(case, name, line, law)) > STIFF_ENOUGH:
                continue
            part, thickness = Part.of_adherend(name), case.stack.thickness(name)
            if not failure:
                yield STRESSES_TOO_LOW[name](part, extent=-keeps, thickness=thickness)
                continue
            if failure.criterion in (DELAMINATION, PULL_OFF):  # the doubt is weighed against the adhesive's own limit
                keeps *= failure.size / solution.bond_limit()
            if (keeps := _with_heat(solution, keeps)) < STIFF_ENOUGH:
                yield TOO_SOFT[name](part, extent=-keeps, keeps=keeps, thickness=thickness)


def _added(loaded: Bondline, unloaded: Bondline) -> Bondline:
    """Return the stresses that the loads add to the thermal ones."""
    keys = "shear", "peel", "cross_shear"
    return replace(loaded, **{key: getattr(loaded, key) - getattr(unloaded, key) for key in keys})


def _with_heat(solution: Solution, keeps: float) -> float:
    """Return what the bond keeps in all, if only the part of its strength that the loads need falls so far."""
    heat, needs = solution.state(TEMPERATURE), solution.strength_needed()
    if not (heat and heat.size and needs):
        return keeps
    by_heat = min(1 / heat.size, needs)
    by_loads = (solution.size_to_cover() or 0.0) / solution.bond_limit()
    lasting = (solution.cover_of(s) / s.factor for s in solution.states if s.name in (SUSTAINED, FATIGUE) and s.factor)
    return min(needs / (by_heat + (1 - by_heat) * max([by_loads, *lasting]) / keeps), 1.0)


def _is_at_slender_post(case: Case, failure: Failure) -> bool:
    assert isinstance(case.joint, Pad)
    if not case.joint.post_shape or case.joint.is_rigid("pad") or case.service.flexible or failure.where != ADHESIVE:
        return False
    post, thickness = case.joint.post_shape, case.stack.thickness("pad")
    beyond = np.abs(np.array([failure.position or 0.0, failure.across or 0.0]) - post.centre) - post.half
    has_plate_around = case.joint.shape.contains(
        post.centre + (post.edge() - post.centre) * (1 + thickness / post.half)
    )
    return bool(has_plate_around and 2 * post.half.min() < SLENDER * thickness and beyond.max() < thickness)


def _law(solution: Solution) -> Cohesion:
    """Return the law of what cracks first. With no fracture energy, the layer is elastic until it breaks."""
    case, criterion, failure = solution.case, solution.criterion, solution.failure
    name = failure.where.adherend if failure and failure.criterion in (DELAMINATION, PULL_OFF) else None
    cracks = name and criterion.cracks and (can_be_followed(case, name) or name in weak_concrete(case, criterion))
    law = law_with_faces(case, criterion, [name] if name and cracks else [])
    if law.breaks and (cracks or not name):
        return law
    strength = case.service.tensile_strength or 1.0, case.service.shear_strength or 1.0
    peel, shear = np.square(strength) / np.multiply(2, law.stiffness)
    return replace(law, strength=strength, toughness=(peel, shear))


def kept_on(case: Case, name: str, line: Bondline, law: Cohesion) -> float:
    """Return the fraction of its strength that the bond keeps on this part, under its own mix of peel and shear."""
    fractions = kept_fractions(case, name, law)
    used = np.array([np.maximum(np.asarray(line.peel), 0), line.resultant_shear]).T / law.strength
    sound, weak = (float(np.linalg.norm(each, axis=1).max()) for each in (used, used / fractions))
    return sound / weak if weak else 1.0


CHECK = RigidParts()
