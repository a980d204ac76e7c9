"""The sustained limit state: the bond does not creep to failure under a lasting load."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from bondline.assessment.bond_strength import bond_failure
from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.fail_safe import backed_by_fasteners
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS, ADHESIVE, Part
from bondline.materials.adherend import Adherend
from bondline.materials.conditions import Reduction
from bondline.materials.surfaces import Plastic
from bondline.results.limit_states import FATIGUE, SUSTAINED, LimitState

# Bonded anchors held 47 % of their short-term load for 28 years indoors (Nilforoush et al., 2016).
OF_RIGID = 0.45
OF_FLEXIBLE = 0.003  # the lowest in the library: 3M allows VHB 4950 1.7 kPa, and its lap shear is 550 kPa
SOFTENED, NEAR_TG = 0.5, 10.0  # an adhesive is taken to be rubbery below this fraction, or within these kelvins of Tg
WORST_WHEN_SOFT = 0.1  # assumed
# The fraction of its short-term strength that an adherend bears for years. All are assumed, and low.
LASTING = {"wood": 0.2, "glass": 0.25, "concrete": 0.5}
OF_PLASTIC, OF_LAMINATE = 0.2, 0.3

SUSTAINED_LOAD = Topic(
    "sustained",
    "The bond's strength under a lasting load is not measured",
    "Every adhesive creeps, and lets go in time under a fraction of the load that breaks it in a test. For a rigid "
    "adhesive that fraction is about a half, while it stays well below its Tg. For a sealant or a tape it can be under "
    "a hundredth. To measure it, hang weights on several coupons at the highest temperature of the service.",
    ADHESIVE,
    passes="none has crept or broken after it has carried that load for six weeks",
)
_GIVE = (
    "Give the maker's limit as <adhesive.sustained_stress>. Or hang weights on coupons, and give the fraction of their "
    "strength that they bear for good as <adhesive.sustained_ratio>."
)
BY_GENERAL_RULE = SUSTAINED_LOAD.warning(
    "The adhesive has no data for a sustained load, so by a general rule the bond is taken to keep {retention:%} of "
    "its short-term strength.",
    _GIVE,
)
AS_THE_LOWEST = SUSTAINED_LOAD.warning(
    "This flexible adhesive has no data for a sustained load, so the bond is taken to keep only {retention:%} of its "
    "short-term strength, which is the lowest fraction in the library.",
    _GIVE,
)
IS_SOFTENED = SUSTAINED_LOAD.unchecked(
    "At {temperature:°C} the adhesive is near its glass transition or above it, where it creeps far more than a "
    "general rule or a limit for a cool joint allows for.",
    "Choose an adhesive that stays rigid at this temperature, or give <adhesive.sustained_ratio> from tests there.",
)

ADHEREND_CREEP = Topic(
    "adherend-creep",
    "An adherend is weaker under a lasting load",
    "Plastics, wood and laminates creep, and in glass a flaw grows slowly. Over years each breaks at a fraction of its "
    "tested strength, and a plastic or a wood also sags by several times its first deflection. Bondline compares the "
    "adherend's stress with a low, assumed fraction. Check it against the maker's long-term data, or your design code.",
    ADHERENDS,
    specimen="whole",
    passes=SUSTAINED_LOAD.passes,
)
MAY_CREEP = ADHEREND_CREEP.unchecked(
    "The {part} is stressed to {stress:MPa} by the factored lasting load, and is taken to bear only {limit:MPa} for "
    "years, which is {fraction:%} of its strength.",
    "Thicken it, or check it against its maker's long-term strength.",
)
WILL_SAG = ADHEREND_CREEP.warning(
    "The {part} is weaker under a lasting load. Its stress of {stress:MPa} is within the assumed {limit:MPa}, but any "
    "deflection that it gains with time is not in the result.",
    "If its stiffness matters, check it with a long-term modulus.",
)


def kept_by_adherends(case: Case) -> float:
    """Return the least fraction of its strength that an adherend keeps for as long as the loads last."""
    return min(lasting_fraction(each) or 1.0 for each in case.adherends.values()) if case.lasting else 1.0


class Sustained(Check):
    order, for_every_set = 4, False

    def applies(self, case: Case) -> bool:
        return case.lasting > 0 and not case.pattern.thermal

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        for state in self._of_bond(solution):
            yield backed_by_fasteners(solution, state, solution.case.lasting, kept_by_adherends(solution.case))

    def _of_bond(self, solution: Solution) -> Iterator[LimitState]:
        case = solution.case
        if (failure := bond_failure(solution)) is None:
            return
        reduction = _reduction(solution.given)
        size, at_most = (reduction.value * each / case.lasting for each in (failure.size, solution.at_most(failure)))
        state = LimitState(SUSTAINED, size, 1.0, failure.where, failure.criterion, reductions=(reduction,))
        if not _has_makers_limit(solution.given):
            at_most *= reduction.leeway or 1
            yield replace(
                state, safety_factor=case.design.safety_factor, at_most=at_most, lower_bound=failure.lower_bound
            )
        elif solution.given.adhesive.is_flexible:  # the maker of a tape or a sealant allows for heat and weather too
            yield replace(state, size=size / case.service.bounded_loss, temperature=case.temperature)
        else:
            yield state

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, reduction, state = solution.case, _reduction(solution.given), solution.state(SUSTAINED)
        adhesive, fatigue = solution.given.adhesive, solution.state(FATIGUE)
        matters = case.duty.duration == "sustained" or (state and fatigue and state.allowed_size < fatigue.allowed_size)
        if state and reduction.doubt and matters and state.reductions:
            yield reduction.doubt
        if state and not (adhesive.is_flexible or adhesive.sustained_ratio) and _is_softened(case):
            yield IS_SOFTENED(extent=case.temperature, keeps=WORST_WHEN_SOFT, temperature=case.temperature)
        if (response := solution.result.response) is None or not solution.required:
            return
        for name, adherend in case.adherends.items():
            if (fraction := lasting_fraction(adherend)) and (strength := adherend.weakest_strength):
                stress = case.lasting * float(response.at(solution.required).sections(name).surface_stress.max())
                if stress < 1e-6 * strength:  # the face of a rigid part that is only pressed
                    continue
                wording = MAY_CREEP if stress > fraction * strength else WILL_SAG
                yield wording(
                    Part.of_adherend(name), extent=stress, stress=stress, limit=fraction * strength, fraction=fraction
                )


def _short_term_strength(case: Case) -> float | None:
    return case.adhesive.sheet_strength or case.adhesive.shear_strength or case.adhesive.peak_stress


def _has_makers_limit(case: Case) -> bool:
    return bool(case.adhesive.sustained_stress and _short_term_strength(case) and not case.adhesive.sustained_ratio)


def _reduction(case: Case) -> Reduction:
    adhesive = case.adhesive
    if adhesive.sustained_ratio:
        return Reduction(SUSTAINED, adhesive.sustained_ratio, "the adhesive's sustained ratio")
    if adhesive.sustained_stress and (strength := _short_term_strength(case)):
        return Reduction(
            SUSTAINED, min(adhesive.sustained_stress / strength, 1.0), "the maker's limit for a lasting load"
        )
    if adhesive.is_flexible:
        source = "the lowest among the library's products"
        return Reduction(SUSTAINED, OF_FLEXIBLE, source, OF_RIGID / OF_FLEXIBLE, AS_THE_LOWEST(retention=OF_FLEXIBLE))
    return Reduction(
        SUSTAINED, OF_RIGID, "a general rule after Nilforoush et al.", doubt=BY_GENERAL_RULE(retention=OF_RIGID)
    )


def _is_softened(case: Case) -> bool:
    """Say whether a rigid adhesive is rubbery at the joint's temperature, by its Tg or by its table."""
    adhesive = case.adhesive
    if case.temperature <= adhesive.reference_temperature:
        return False
    tested = [each.value for each in case.service.reductions if each.name == "temperature" and each.leeway == 1]
    return min(tested, default=1.0) < SOFTENED or case.temperature > (adhesive.Tg or math.inf) - NEAR_TG


def lasting_fraction(adherend: Adherend) -> float | None:
    if adherend.is_metal:
        return None
    surface = adherend.bonded_surface
    return LASTING.get(surface, OF_PLASTIC if surface in get_args(Plastic) else OF_LAMINATE)


CHECK = Sustained()
