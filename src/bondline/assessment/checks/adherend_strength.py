"""Whether each adherend has the strengths with which to check it, and at the joint's temperature."""

import math
from collections.abc import Iterator

import numpy as np

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.in_plane_moment import CHECK as IN_PLANE_MOMENT
from bondline.assessment.checks.in_plane_moment import size_at_stress
from bondline.assessment.choice import model_of
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS, Part
from bondline.core.text import Text
from bondline.joints import BondedJoint
from bondline.materials.adherend import PLY_STRENGTHS, Adherend
from bondline.materials.temperature import ROOM, SAME_TEMPERATURE
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.delamination import delamination_index
from bondline.models.hand_checks.rigid_parts import is_surface
from bondline.results.response import Snapshot

HOT_FOR_METAL = 100.0  # °C
USUAL_YIELD_STRAIN = 0.002
# The worst credible values, all assumed. Annealed pure aluminium yields at about 0.03 % of its modulus, and weak
# concrete cracks at 0.005 %. Any other solid bears 0.1 %, but no more than 1 MPa, as wood across its grain does.
WEAKEST_METAL, WEAKEST_MINERAL, WEAKEST_SOLID, STIFFEST_WEAK_SOLID = 3e-4, 5e-5, 1e-3, 1000.0
# The least fraction of its strength that an adherend keeps, by the rise above the temperature of its data, in K.
HOT_POLYMER, HOT_METAL = {15: 0.6, 45: 0.2, 80: 0.02, 130: 0.0}, {80: 0.85, 180: 0.2, 280: 0.05, 400: 0.0}
_BELOW_WEAKEST = (
    "Its stress at the factored load is only {stress:MPa}, and even the weakest such material would bear "
    "{strength:MPa}, so this cannot change the verdict."
)

ADHEREND_STRENGTH = Topic(
    "adherend-strength",
    "An adherend's own strength is not checked",
    "A good bond is often stronger than the parts that it joins, so the parts must be checked too. That needs their "
    "strengths: tensile and yield strength for a metal, and five ply strengths for a laminate. A material from the "
    "library (`bondline materials`) brings its own.",
    ADHERENDS,
)
NO_STRENGTH = ADHEREND_STRENGTH.unchecked(
    "The {part} has no strength, so it is not checked.",
    "Give <adherend.{name}.tensile_strength>, and for a metal <adherend.{name}.yield_strength>.",
)
NO_LAMINATE_STRENGTH = ADHEREND_STRENGTH.unchecked(
    "The {part} has no strength in its plane, so it is not checked.", "Give <adherend.{name}.tensile_strength>."
)
LACKS_PLY_STRENGTHS = ADHEREND_STRENGTH.unchecked(
    "The plies of the {part} lack strengths, so they are not fully checked.", "Give <adherend.{name}.{keys}>."
)
PLIES_NOT_READ = ADHEREND_STRENGTH.unchecked(
    "The {model} model does not check the plies of the {part}.", 'Set <analysis.model> = "continuum".'
)
ROLLING_SHEAR = ADHEREND_STRENGTH.unchecked(
    "The {part} is sheared across its grain, where wood is much weaker, and it has no strength in rolling shear.",
    "Give <adherend.{name}.S23>.",
)
HIGH_STRESS = ADHEREND_STRENGTH.warning(
    "The {part} reaches a stress of {stress:MPa} at {load}, and has no strength to compare that with.",
    "Check that it bears this stress, or give <adherend.{name}.tensile_strength>.",
)

ADHEREND_TEMPERATURE = Topic(
    "adherend-temperature",
    "An adherend is hotter than its strengths allow for",
    "Plastics, laminates and wood lose strength as soon as they are warmed, and metals do above about 100 °C. "
    "Bondline does not estimate that loss. Give the adherend's values at the service temperature, from its maker or a "
    "handbook, and state that temperature as its reference_temperature.",
    ADHERENDS,
)
TOO_HOT = ADHEREND_TEMPERATURE.unchecked(
    "The {part} is at {temperature:°C}, but its strengths are for {reference:°C}, and heat weakens it.",
    "Give its values at the service temperature, with <adherend.{name}.reference_temperature>.",
)


class AdherendStrength(Check):
    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        for name, adherend in case.adherends.items():
            part, reference = Part.of_adherend(name), adherend.reference_temperature or ROOM
            if not adherend.strength:
                yield from _missing_strengths(case, adherend, part)
            if _rolls_apart(case, adherend):
                yield ROLLING_SHEAR(part)
            hottest = max(reference + SAME_TEMPERATURE, -math.inf if adherend.polymer else HOT_FOR_METAL)
            if (adherend.strength or adherend.Xt) and case.temperature > hottest:
                yield TOO_HOT(part, extent=case.temperature, temperature=case.temperature, reference=reference)

    def why_harmless(self, doubt: Finding, solution: Solution) -> Text | None:
        case, response, size = solution.case, solution.result.response, solution.size_to_cover()
        if not (response and size and size <= response.last.size and doubt.part.adherend):
            return None
        adherend, joint = case.adherends[doubt.part.adherend], response.step_after(size)
        if not case.pattern.thermal:
            joint = response.at(size)
        stress = float(joint.sections(doubt.part.adherend).surface_stress.max())
        if doubt.topic is ADHEREND_TEMPERATURE:
            retention = _least_hot_retention(adherend, case.temperature)
            if (
                adherend.Zt
                and adherend.S13
                and joint.bondline.peel is not None
                and delamination_index(adherend, joint.bondline).max() > retention
            ):
                return None
            strength = retention * adherend.weakest_strength
        else:
            strength = _weakest_credible(adherend)
        # Neither a section nor the face under the bond may come near that strength.
        peak = joint.bondline.peak()
        stress = max(stress, peak.shear, peak.peel or 0.0) if not adherend.is_metal else stress
        if IN_PLANE_MOMENT.applies(case):
            stress += size / size_at_stress(case, doubt.part.adherend, 1.0)
        if stress > strength:
            return None
        return Text(_BELOW_WEAKEST, stress=stress, strength=strength)

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case = solution.case

        def high_stresses(joint: Snapshot) -> Iterator[Finding]:
            for name in (name for name, adherend in case.adherends.items() if not (adherend.strength or adherend.Xt)):
                if (sections := joint.sections(name)).surface_strain.max() > USUAL_YIELD_STRAIN:
                    stress, load = sections.surface_stress.max(), case.pattern.words(joint.size)
                    yield HIGH_STRESS(Part.of_adherend(name), extent=stress, stress=stress, load=load)

        yield from solution.at_failure(high_stresses)


def _weakest_credible(adherend: Adherend) -> float:
    """Return the lowest strength that a material of this kind and stiffness could have. The ratios are assumed."""
    if adherend.is_metal:  # unless its surface says so, it could as well be glass or concrete
        return (WEAKEST_METAL if adherend.surface else WEAKEST_MINERAL) * (adherend.E or 0.0)
    return WEAKEST_SOLID * min(adherend.through_modulus, STIFFEST_WEAK_SOLID)


def _least_hot_retention(adherend: Adherend, temperature: float) -> float:
    rise = temperature - (adherend.reference_temperature or ROOM)
    rises, fractions = zip(*(HOT_POLYMER if adherend.polymer else HOT_METAL).items(), strict=True)
    return float(np.interp(rise, rises, fractions))


def _missing_strengths(case: Case, adherend: Adherend, part: Part) -> Iterator[Finding]:
    if adherend.layup is None:
        yield NO_LAMINATE_STRENGTH(part) if adherend.laminated else NO_STRENGTH(part)
    elif missing := adherend.lacks(PLY_STRENGTHS):
        yield LACKS_PLY_STRENGTHS(part, keys=missing)
    elif not (model_of(case).stepped and isinstance(case.joint, BondedJoint)):
        yield PLIES_NOT_READ(part, model=case.model)


def _rolls_apart(case: Case, adherend: Adherend) -> bool:
    """A ply that is far weaker in tension across its fibres than in shear along them, as wood is, rolls apart."""
    sheared_across = case.pattern.leaves_plane or is_surface(case) or any(angle % 180 for angle in adherend.angles)
    like_wood = bool(adherend.layup) and (adherend.S13 or 0) > 2 * (adherend.Yt or math.inf)
    return sheared_across and like_wood and adherend.surface in (None, "wood") and not adherend.S23


CHECK = AdherendStrength()
