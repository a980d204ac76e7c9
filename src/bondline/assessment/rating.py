"""Turn the sizes of the load pattern, in which models work, into the loads, factors and margins that users read."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from bondline.core.modes import FIRST_MATRIX_CRACK
from bondline.joints import BondedJoint
from bondline.models.hand_checks.bounds import all_bounds, least_bound
from bondline.results.failure import Failure, ModeMargin, Verdict
from bondline.results.limit_states import TEMPERATURE, Allowable, LimitState
from bondline.results.result import Result

ROUNDING = 1e-9  # a joint at exactly its allowable load holds


def rated(result: Result) -> Result:
    """Fill in the loads, factors and margins. No failure load may exceed a hand-calculated upper bound."""
    result = _with_loads(result)
    if failure := result.failure:
        bound = least_bound(result.case)
        result = replace(
            result, failure=_rated_failure(result, bound if bound and failure.size > bound.size else failure)
        )
    return replace(result, margins=_margins(result))


def _with_loads(result: Result) -> Result:
    pattern, size = result.case.pattern, result.size or 0.0
    candidates = result.candidates and tuple(
        replace(candidate, load=pattern.force_at(candidate.size), factor=pattern.factor(candidate.size))
        for candidate in result.candidates
    )
    force = 0.0 if result.case.load.force == 0 else pattern.force_at(size)
    loads = None
    if not (pattern.force_alone or pattern.thermal):
        loads = {name: size * pattern[name] for name in result.case.load.components}
    if crack := result.first_ply:
        crack = replace(crack, load=pattern.force_at(crack.size), factor=pattern.factor(crack.size))
    if final := result.final_failure:
        final = replace(final, load=pattern.force_at(final.size), factor=pattern.factor(final.size))
    return replace(result, force=force, loads=loads, candidates=candidates, first_ply=crack, final_failure=final)


def _rated_failure(result: Result, failure: Failure) -> Failure:
    case, pattern = result.case, result.case.pattern
    breaks_unloaded = failure.size == 0 or (pattern.thermal and failure.size < 1)
    load = 0.0 if breaks_unloaded else pattern.force_at(failure.size)
    lower_bound = failure.criterion.is_model_limit or None
    failure = replace(failure, load=load, factor=pattern.factor(failure.size), lower_bound=lower_bound)
    if result.candidates:
        greatest = result.candidates[-1]
        failure = replace(failure, greatest_load=greatest.load, greatest_factor=greatest.factor)
    if case.required:
        margin = failure.size / case.required - 1
        failure = replace(failure, margin=None if margin < 0 and lower_bound else margin)
    if isinstance(case.joint, BondedJoint) and case.joint.reports_strength and pattern.force_alone:
        area = case.joint.bond_area(case.stack) * case.outline.bonded_fraction
        failure = replace(failure, average_strength=None if case.fastening else failure.size / area)
    return failure


def _margins(result: Result) -> tuple[ModeMargin, ...] | None:
    """Return the margin of each mode that the model saw, and an upper bound for any part that it says nothing of."""
    case, failure = result.case, result.failure
    if not (failure and case.required):
        return None
    modes = [ModeMargin(failure.size, failure.criterion, failure.where, "reached"), *(result.margins or ())]
    if crack := result.first_ply:
        modes.append(ModeMargin(crack.size, FIRST_MATRIX_CRACK, crack.where, "reached"))
    unseen = [bound for bound in all_bounds(case) if bound.where not in {mode.where for mode in modes}]
    modes += [ModeMargin(bound.size, bound.criterion, bound.where, "upper bound") for bound in unseen]
    distinct = {(mode.criterion, mode.where): mode for mode in reversed(modes)}
    with_margins = (
        replace(mode, factor=case.pattern.factor(mode.size), margin=mode.size / case.required - 1)
        for mode in distinct.values()
    )
    return tuple(sorted(with_margins, key=lambda mode: (float(f"{mode.size:.6g}"), mode.found != "reached")))


def rated_state(state: LimitState, result: Result) -> LimitState:
    """Fill in a limit state's factor, load, margin and verdict."""
    of_loads = state.name != TEMPERATURE
    demand = result.demand if of_loads else 1.0
    if state.size is not None and of_loads:
        state = replace(state, load=result.case.pattern.force_at(state.size))
    if not demand:
        return state
    if state.size is not None:
        state = replace(state, factor=state.size / demand, margin=state.allowed_size / demand - 1)
    return replace(state, verdict=state.verdict or _verdict(state, demand))


def _verdict(state: LimitState, demand: float) -> Verdict:
    """A negative margin shows a failure only if the limit could not credibly lie higher."""
    if state.margin is not None and state.margin >= -ROUNDING:
        return "holds"
    at_most = state.size if state.at_most is None else state.at_most
    return "fails" if at_most is not None and demand * state.safety_factor > at_most else "unproven"


def least_of_each(states: Iterable[LimitState]) -> tuple[LimitState, ...]:
    """Return the worst state of each name, in the order in which the names first appear."""
    least: dict[str, LimitState] = {}
    for state in states:
        least[state.name] = min(least.get(state.name, state), state, key=_rank)
    return tuple(least.values())


def _rank(state: LimitState) -> tuple[bool, float]:
    margin = state.allowed_size if state.margin is None else state.margin + 1
    return state.verdict != "fails", float(f"{margin:.6g}")  # so that rounding does not choose between equal parts


def allowable_of(states: Sequence[LimitState], result: Result) -> Allowable | None:
    """Return the greatest load that passes all the states, or None if one of their limits is not known."""
    if not states or any(state.size is None for state in states):
        return None
    pattern = result.case.pattern
    of_loads = [state for state in states if state.name != TEMPERATURE or pattern.thermal]
    governing = min(of_loads, key=lambda state: state.allowed_size)
    size = governing.allowed_size
    if cracked := next((state for state in states if state not in of_loads and state.verdict != "holds"), None):
        governing, size = cracked, 0.0  # no load passes a state that the temperature alone does not
    return Allowable(governing.name, size / result.demand if result.demand else None, pattern.force_at(size))
