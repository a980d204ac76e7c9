"""The first lines of a result: how its allowable load compares with its loads, what governs, and what to do."""

import math
from dataclasses import replace

from bondline.assessment.bond_lost import FALLS_APART
from bondline.assessment.total_damage import ALL_ROWS
from bondline.cases.case import Case
from bondline.core.modes import BUCKLING, DELAMINATION, PULL_OFF, TEMPERATURE_RANGE, TWISTED_OFF, UNZIPPED
from bondline.core.parts import ADHERENDS, FASTENERS, JOINT, Part
from bondline.core.text import counted
from bondline.joints.pad import Pad
from bondline.models.hand_checks.bounds import bound_name, least_bound
from bondline.report.measures import amount, as_given, at_size, degrees, load_list, load_name, newtons, number, percent
from bondline.report.summaries._summary import ENVIRONMENTS
from bondline.results.failure import Failure
from bondline.results.limit_states import FATIGUE, SUSTAINED, TEMPERATURE, YIELD, LimitState
from bondline.results.result import Result


def in_worst_condition(result: Result) -> Result:
    """Return the result of the worst condition of the service, which is the one that the verdict speaks of."""
    if result.in_service is None:
        return result
    judged = {key: getattr(result, key) for key in ("verdict", "allowable", "limit_states", "rows", "worst")}
    return replace(result.in_service, **judged)


def outcome_of(result: Result) -> str:
    """Return what follows the verdict on the first line."""
    if result.worst and result.rows:
        unproven = sum(row.verdict == "unproven" for row in result.rows)
        cases = counted(len(result.rows), "load case") + f", of which {unproven:,} unproven" * bool(unproven)
        if result.governing and result.governing.case == ALL_ROWS:
            margin = result.governing.margin or 0
            allowed = f"{cases} together allow {number(1 + margin)} times their loads in fatigue"
            return f"{allowed}, a margin of {percent(margin, '+')}"
        return f"{result.worst.case} has the least margin of {cases}: {_outcome(result)}"
    return _outcome(result)


def _outcome(result: Result) -> str:
    case, failure, state = result.case, result.failure, _governing(result)
    if result.brackets:
        return f"a displacement of {amount(result.displacement or 0, 'mm')} takes {newtons(result.force or 0)}"
    if failure and failure.load == 0 and failure.temperature is not None:
        return f"{_change(case)} breaks the joint at {degrees(failure.temperature)}, with no load on it"
    if result.verdict is None and failure and state and state.size and (case.lasting or case.spectrum):
        return f"{_failure_load(case, failure)} in a test; allowable load {at_size(case, state.allowed_size)}"
    if result.verdict is None:
        return _failure_load(case, failure) if failure else "stresses only, with no failure load"
    if state is None:
        bound = least_bound(case)
        if bound and (result.required or 0) > bound.size:
            return f"the factored load is above {bound_name(bound)}, {at_size(case, bound.size)}"
        return f"there is no failure load to compare with {at_size(case, result.demand or 0)}"
    if failure and result.past_failure:
        given = f"a displacement of {amount(case.load.displacement or 0, 'mm')}"
        end = "beyond the end of the analysis" if failure.lower_bound else "to its failure load"
        return f"{given} takes the joint {end}, {at_size(case, failure.size)}"
    margin, at_least = f"a margin of {percent(state.margin or 0, '+')}", "at least " * bool(state.lower_bound)
    if state.name == TEMPERATURE:
        strain = f"{at_least}{number(state.factor or 0)} times the strain of {_change(case)}"
        return f"the joint bears {strain} to {degrees(case.temperature)}, against {state.safety_factor:g}, {margin}"
    if len(case.pattern.per_size) > 1:
        return f"allowable load {at_least}{at_size(case, state.allowed_size)}, {margin}"
    name = load_name(next(iter(case.pattern.per_size))).replace("force", "load")
    against = at_size(case, result.demand or 0)
    if case.load.displacement:
        against += f" at a displacement of {amount(case.load.displacement, 'mm')}"
    return f"allowable {name} {at_least}{at_size(case, state.allowed_size)} against {against}, {margin}"


def _governing(result: Result) -> LimitState | None:
    """Return the state that sets the allowable load, unless the verdict rests on another."""
    failing = [state for state in result.limit_states or () if state.verdict == "fails" and state.margin is not None]
    governing = result.governing
    return failing[0] if failing and (governing is None or governing.verdict != "fails") else governing


def _change(case: Case) -> str:
    return f"{'cooling' if case.cooling < 0 else 'heating'} from {as_given(case.adhesive.cure_temperature or 0, '°C')}"


def _failure_load(case: Case, failure: Failure) -> str:
    reached = at_size(case, failure.size)
    return f"no failure up to {reached}" if failure.lower_bound else f"failure load {reached}"


def what_governs(result: Result) -> str:
    """Say which limit state governs, and which part reaches it, how and where."""
    case, failure, state = result.case, result.failure, _governing(result)
    if state is None or state.criterion is None or state.criterion == TEMPERATURE_RANGE:
        return ""
    event = {SUSTAINED: "creeps to failure", FATIGUE: "fails in fatigue"}.get(state.name, state.criterion.event)
    is_makers = state.name == SUSTAINED and state.at_most is None
    places = [f"The {subject(state.where)} " + ("reaches its maker's limit for a lasting load" if is_makers else event)]
    if state.name != TEMPERATURE and state.size:
        several = len(case.pattern.per_size) > 1
        places[0] += f" at {load_list(case.pattern.at(state.size)) if several else at_size(case, state.size)}"
    if failure and (failure.where, failure.criterion) == (state.where, state.criterion):
        places += _place(case, failure)
    if result.conditions:
        wet = case.duty.environment != "dry"
        places.append(f"at {as_given(case.temperature, '°C')}" + f" and {ENVIRONMENTS[case.duty.environment]}" * wet)
    return f"{', '.join(places)} ({state.name} limit state, safety factor {state.safety_factor:g})."


def subject(part: Part | None) -> Part:
    """Return a part as the singular subject of a sentence."""
    return JOINT if part is None or part == ADHERENDS else part


def place_on_surface(case: Case, position: float, across: float) -> str:
    """Name a point of a pad or of a bent tube."""
    x, y = (amount(round(value, 2), "mm") for value in (position, across))
    if radius := case.outline.radius:
        return f"{x} along the bond and {math.degrees(across / radius):z.0f}° around from the top"
    return f"at x = {x} and y = {y}"


def _place(case: Case, failure: Failure) -> list[str]:
    places = []
    if failure.position is not None and failure.across is not None:
        places.append(place_on_surface(case, failure.position, failure.across))
    elif failure.position is not None:
        along = f"along the {failure.bond}" if failure.bond else case.joint.position_words
        places.append(f"{amount(round(failure.position, 2), 'mm')} {along}")
    if failure.depth is not None and failure.criterion != PULL_OFF:
        places.append(f"{amount(failure.depth, 'mm')} below its bonded face" if failure.depth else "at its bonded face")
    return places


def advice_on(result: Result) -> str:
    """Say how to make a joint that fails stronger."""
    case, state = result.case, _governing(result)
    if result.verdict != "fails":
        return ""
    if state and state.criterion == UNZIPPED:
        return (
            "Divide the seam into shorter lengths, cure it cooler, or choose a tougher adhesive or a thicker bond line."
        )
    if state and state.name == TEMPERATURE:
        return "Cure it nearer to its service temperature, or use a more flexible adhesive or a thicker bond line."
    if state and state.where == FASTENERS:
        return "Use more fasteners, or stronger ones."
    if state and state.criterion == FALLS_APART:
        return "Give it rows of fasteners under [rivet], or set design.fail_safe = false."
    if state and state.criterion == TWISTED_OFF:
        return "Widen the joint, or bring the in-plane shear nearer to the bond."
    if state and isinstance(case.joint, Pad) and (advice := _advice_on_pad(case, state)):
        return advice
    if state and state.criterion == BUCKLING:
        return "Thicken or shorten the adherends. A larger bond will not help."
    if state and state.criterion == DELAMINATION:
        return "Lower the peel stress: taper the adherends, add a fillet, or use a longer or a double overlap."
    if state and state.where and state.where.adherend:
        allowed = " If a permanent stretch is acceptable, set design.yield_factor = 0." * (state.name == YIELD)
        return f"Thicken the {state.where}, or make it of a stronger material.{allowed}"
    return "Enlarge the bond, or choose a stronger adhesive. `bondline size` and `bondline select` help with each."


def _advice_on_pad(case: Case, state: LimitState) -> str:
    name = state.where.adherend if state.where else None
    if state.criterion == BUCKLING:
        return "Bring the load nearer to the wall, or stiffen the pad and its base."
    if name and state.criterion not in (DELAMINATION, PULL_OFF) and not case.joint.is_rigid(name):
        return ""
    if all(map(case.joint.is_rigid, case.adherends)):
        return "Enlarge the pad" + ", or bring the load nearer to the wall" * bool(case.resultants[3:5].any()) + "."
    return (
        "A plate that bends loads only the bond beside its post or its edge, so a larger pad may not help. Thicken the "
        "plates, widen the post, or bring the load nearer to the wall."
    )
