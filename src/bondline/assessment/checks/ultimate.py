"""The ultimate limit state: nothing breaks under the loads times the safety factor."""

import math
from collections.abc import Iterator
from dataclasses import replace

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.choice import applicable, criterion_of
from bondline.assessment.rating import least_of_each
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.modes import (
    BEARING,
    DELAMINATION,
    LARGE_DEFLECTION,
    LARGE_STRAIN,
    NET_SECTION,
    NO_EQUILIBRIUM,
    STEP_LIMIT,
    TEMPERATURE_RANGE,
)
from bondline.core.parts import ADHESIVE, MODEL
from bondline.core.text import Text
from bondline.materials.adherend import INTERLAMINAR_KEYS
from bondline.models.hand_checks.bounds import bound_name, least_bound, proven_bound
from bondline.models.hand_checks.soft_parts import thermal_relief
from bondline.models.loading.temperature_range import last_temperature
from bondline.results.failure import Failure
from bondline.results.limit_states import TEMPERATURE, ULTIMATE, YIELD, LimitState
from bondline.results.result import Result

NO_FAILURE_LOAD = Topic(
    "no-failure-load",
    "The bond has no failure load",
    "The analysis gives stresses, but nothing to compare them with, so it cannot show that the bond holds. The least "
    "that gives a failure load is the lap-shear strength from the adhesive's data sheet. Do not compare the peak "
    "stress with that strength yourself: it is an average over a test coupon.",
    ADHESIVE,
    acceptable=False,
)
_NO_DATA = "There is no failure load, because the adhesive lacks the values that a failure criterion needs."
ONLY_LOADS = NO_FAILURE_LOAD.unchecked(
    "This type of joint gives the loads on its bonds, but no failure load.",
    "Run each bond as a lap joint, with the loads found here.",
)
NOT_FOUND = NO_FAILURE_LOAD.unchecked(
    "The analysis ended without finding a failure load.",
    "Try another <analysis.criterion>, <analysis.model> or <analysis.mesh>.",
)
CRITERION_OFF = NO_FAILURE_LOAD.unchecked(
    "There is no failure load, because the failure criterion is turned off.", "Remove <analysis.criterion>."
)
NO_TOUGHNESS = NO_FAILURE_LOAD.unchecked(
    "There is no failure load, because the interface has no toughness.", "Give <interface.K1c> and <interface.K2c>."
)
NO_COHESIVE_DATA = NO_FAILURE_LOAD.unchecked(
    _NO_DATA, "Give <adhesive.lap_shear_strength> from its data sheet, or give measured values of <adhesive.{keys}>."
)
SHEET_NOT_USED = NO_FAILURE_LOAD.unchecked(
    "There is no failure load, because the {model} model cannot use a lap-shear strength.",
    'Set <analysis.model> to "continuum" or "beam".',
)
NO_STRENGTH = NO_FAILURE_LOAD.unchecked(_NO_DATA, "Give <adhesive.{key}>.")

MODEL_LIMIT = Topic(
    "model-limit",
    "The analysis ended before the joint failed",
    "The joint reached a strain, a deflection or a temperature beyond which the model is not valid, or the run used "
    "up its load steps, and nothing had broken. "
    "The load reported is a lower bound: the joint carries at least that much. If that is more than the "
    "factored load, the joint holds. Otherwise it is unproven.",
    MODEL,
    acceptable=False,
)
PRESSED = "pressed"  # the large strain of a layer, which is in compression
_ENDS: dict[str, tuple[str, str]] = {
    PRESSED: (
        "At {load} the bond is pressed to half its thickness, and has not failed. It may carry more.",
        "Enlarge the bond, or make it thinner or of a stiffer adhesive.",
    ),
    LARGE_STRAIN: (
        "The {part} reaches the largest strain that the model covers at {load}, and has not failed. The joint may "
        "carry more.",
        "To find the real failure load, give <adhesive.GIc> and <adhesive.GIIc>, and a strength for each adherend.",
    ),
    LARGE_DEFLECTION: (
        "At {load} the joint bends further than the model covers, and has not failed. It may carry more.",
        "Use stiffer adherends, or a shorter span.",
    ),
    NO_EQUILIBRIUM: (
        "The solver finds no equilibrium beyond {load}, and nothing has failed by then. The joint may carry more.",
        "To find the real failure load, try another <analysis.mesh> or <analysis.model>.",
    ),
    STEP_LIMIT: (
        "The analysis has used up its load steps at {load}, and nothing has failed by then. The joint may carry more.",
        'To find the real failure load, raise <analysis.max_steps>, or set <analysis.mesh> = "coarse".',
    ),
}
OUTLASTS_RANGE = MODEL_LIMIT.note(
    "The bond has not failed by {temperature:°C}, which is {reason}, so no temperature of failure is given.",
    "Go by the temperature limit state, which multiplies the thermal strain with the properties held.",
)
ENDS_SHORT = {mode: MODEL_LIMIT.unchecked(*texts) for mode, texts in _ENDS.items()}
ENDS_BEYOND = {mode: MODEL_LIMIT.warning(*texts) for mode, texts in _ENDS.items()}

OVERLOAD = Topic(
    "overload",
    "The joint cannot reach the given load",
    "The joint fails, or its analysis ends, below the load that you gave. The stresses and the plots are then those "
    "at the last load that it carries. A hand calculation, such as strength × area, can show this even where the "
    "model gives no failure load.",
    acceptable=False,
)
ABOVE_BOUND = OVERLOAD.warning(
    "The factored load is above {bound}, which is {load}.", "Enlarge the joint, or choose a stronger material."
)
SHOWN_AT_FAILURE = OVERLOAD.warning(
    "The given load is not reached, so the stresses shown are those at {load}.",
    "Enlarge the joint; `bondline size` finds how large it must be.",
)
FAILS_UNLOADED = OVERLOAD.warning(
    "Thermal stress alone breaks the joint at {temperature:°C}, on its way from the cure to the service temperature. "
    "The stresses shown are those just before it breaks.",
    "Cure it nearer to its service temperature, or choose a more flexible adhesive or a thicker bond line.",
)


SHORTFALL = Topic(
    "shortfall",
    "The margin is negative, but the data are too poor to show a failure",
    "The predicted limit is below the factored load. But it rests on a tensile test of the adhesive alone, on assumed "
    "values, or on the low end of an interval, and the real joint may be much stronger. It is not shown to hold, and "
    "not shown to fail. Better data, or a larger joint, will decide.",
    ADHESIVE,
    acceptable=False,
)
_LAP_SHEAR = "<adhesive.lap_shear_strength>, which needs only five coupons pulled to failure"
MAY_BE_STRONGER = SHORTFALL.unchecked(
    "The margin of the {state} state is negative, but it rests on {data}, and the joint may be up to {ratio:,.1f} "
    "times as strong.",
    "Enlarge the joint, or give {better}.",
)


class Ultimate(Check):
    order, for_every_set = 0, False

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, failure, safety_factor = solution.case, solution.failure, solution.case.design.safety_factor
        if case.pattern.thermal and failure:  # the temperature state judges that
            return
        bound = proven_bound(solution.given)
        ceiling = bound.size * (solution.leeway if bound.where == ADHESIVE else 1) if bound else math.inf
        at_most = min(solution.at_most(failure) if failure else math.inf, ceiling)
        if failure is None:
            if solution.required is not None:
                yield LimitState(ULTIMATE, None, safety_factor, at_most=at_most)
            return
        state = LimitState(
            ULTIMATE, failure.size, safety_factor, failure.where, failure.criterion, at_most, failure.lower_bound
        )
        if not failure.size:  # it breaks before it gets any load, and the temperature state says how sure that is
            state = replace(state, at_most=math.inf)
        elif solution.result.past_failure:
            state = replace(state, verdict="fails" if at_most <= failure.size else "unproven")
        yield state

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, failure = solution.case, solution.failure
        if failure is None:
            yield _why_no_failure_load(case)
            if (bound := least_bound(case)) and (solution.required or 0) > bound.size:
                yield ABOVE_BOUND(
                    bound.where,
                    extent=-bound.size / (solution.required or 1),
                    bound=bound_name(bound),
                    load=case.pattern.words(bound.size),
                )
            return
        if failure.criterion.is_model_limit:
            yield from _model_limit(solution, failure)
        failure_is_short = failure.size < (solution.required or 0)
        for state in least_of_each(solution.states):
            explained = state.name == ULTIMATE and (solution.face_range is not None or bool(state.lower_bound))
            explained = explained or (state.name == YIELD and (state.size or 0) > failure.size and failure_is_short)
            if state.verdict == "unproven" and state.size and (state.at_most or math.inf) < math.inf and not explained:
                reductions = state.reductions or case.service.reductions
                bounds = [each.doubt for each in reductions if each.doubt and each.leeway and state.where == ADHESIVE]
                yield from [replace(doubt, severity="unchecked") for doubt in bounds] or [_shortfall(solution, state)]
        if failure.load == 0 and failure.temperature is not None:
            yield FAILS_UNLOADED(
                failure.where, extent=abs(failure.temperature - case.temperature), temperature=failure.temperature
            )
        elif _stops_short(solution.result) and failure.criterion != STEP_LIMIT:
            yield SHOWN_AT_FAILURE(
                extent=-failure.size / (solution.required or 1), load=case.pattern.words(failure.size)
            )


def _shortfall(solution: Solution, state: LimitState) -> Finding:
    assert state.size and state.at_most and state.where
    (data, better), ratio = _weakest_evidence(solution, state), state.at_most / state.size
    better_data = Text(better, name=state.where.adherend, keys=INTERLAMINAR_KEYS)
    return MAY_BE_STRONGER(
        state.where, extent=-(state.margin or 0), state=state.name, data=data, ratio=ratio, better=better_data
    )


def _weakest_evidence(solution: Solution, state: LimitState) -> tuple[str, str]:
    """Return what an unproven limit rests on, and the data that would be better."""
    if state.name == YIELD:
        return "an extrapolation beyond the failure load", "a lower <design.yield_factor>"
    if state.name == TEMPERATURE and thermal_relief(solution.case) > 1:
        return "parts that are taken as rigid", "<joint.post> and <joint.free_length>, so that they can stretch"
    if state.criterion == DELAMINATION:
        return "an uncertain strength through the adherend's thickness", "measured values of <adherend.{name}.{keys}>"
    if state.criterion in (BEARING, NET_SECTION):
        key = "bearing_strength" if state.criterion == BEARING else "net_section_strength"
        return "a low estimate of the strength at a hole", f"a tested <adherend.{{name}}.{key}>"
    if state.where != ADHESIVE:
        return "assumed values", "measured values in their place"
    if solution.basis == "bulk":
        return "a tensile test of the adhesive alone", _LAP_SHEAR
    if solution.criterion.ends_at_first_yield(solution.case):
        return "the adhesive's first yield", f"{_LAP_SHEAR}, and use the continuum model"
    if solution.basis == "data-sheet" and solution.result.mode == "peel":
        return "a lap-shear strength for a bond in peel", "<adhesive.peel_strength> or <adhesive.GIc>"
    if solution.basis != "assumed" and (solution.case.service.assumed_loss < 1 or solution.leeway > 1):
        return "an assumed loss of strength", "values that were measured under this joint's conditions"
    return "assumed values", f"measured values in their place, or {_LAP_SHEAR}"


def _stops_short(result: Result) -> bool:
    """Say whether the stresses are shown below the given load or displacement."""
    case = result.case
    if case.load.displacement:
        return abs(result.displacement or 0) < 0.99 * abs(case.load.displacement)
    return result.failure is not None and result.failure.size < (case.pattern.given or 0)


def _model_limit(solution: Solution, failure: Failure) -> Iterator[Finding]:
    case = solution.case
    if failure.criterion == TEMPERATURE_RANGE:
        reason = last_temperature(case)[1] if failure.size > 1 else "the service temperature"
        yield OUTLASTS_RANGE(failure.where, temperature=case.temperature_at(failure.size), reason=reason)
    else:
        is_pressed = failure.criterion == LARGE_STRAIN and failure.where == ADHESIVE and solution.criterion.on_layer
        wording = (ENDS_SHORT if failure.margin is None else ENDS_BEYOND)[PRESSED if is_pressed else failure.criterion]
        yield wording(failure.where, extent=-failure.size / (case.required or 1), load=case.pattern.words(failure.size))


def _why_no_failure_load(case: Case) -> Finding:
    allowed = applicable(case)
    if not case.joint.criteria:
        return ONLY_LOADS()
    if criterion_of(case).gives_failure_load:
        return NOT_FOUND()
    if case.analysis.criterion:
        return CRITERION_OFF()
    if "interface" in case.joint.tables:
        return NO_TOUGHNESS()
    if any(criterion.cracks for criterion in allowed.values()):
        keys = [key for key in ("tensile_strength", "GIc", "GIIc") if getattr(case.service.used, key) is None]
        return NO_COHESIVE_DATA(keys=keys)
    if case.adhesive.is_joint_tested:
        return SHEET_NOT_USED(model=case.model)
    return NO_STRENGTH(key="shear_strength" if "max-stress" in allowed else "failure_strain")


CHECK = Ultimate()
