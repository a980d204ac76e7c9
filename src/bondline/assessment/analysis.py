"""The one way from a case to a result: solve it, rate the answer, and judge it."""

from dataclasses import replace
from functools import partial

from bondline.assessment.checks._base import Solution
from bondline.assessment.checks.delamination import DELAMINATION
from bondline.assessment.consistency import check_runnable
from bondline.assessment.datasheet.joint import solve_moduli, solve_sets
from bondline.assessment.datasheet.surfaces import on_each_surface
from bondline.assessment.disbond_place import at_worst_place, is_unplaced
from bondline.assessment.evidence import basis_of, with_evidence
from bondline.assessment.expansion import over_expansions
from bondline.assessment.face_strength import with_face_range, with_range
from bondline.assessment.load_cases import run_each
from bondline.assessment.rating import rated
from bondline.assessment.values_used import condition_of, coupon_of, materials_used
from bondline.assessment.variants import as_tested, at_each_extreme, in_each_condition
from bondline.assessment.verdict import judged
from bondline.assessment.worst_case import worst_of
from bondline.cases.case import Case
from bondline.core.errors import located
from bondline.models.loading.plan import IN_FULL, TO_FAILURE, TO_PEAK, Plan
from bondline.results.result import Result


def run(case: Case) -> Result:
    """Analyse a joint, and return its stresses, failure load and verdict in N, mm, MPa and °C.

    With a table of load cases the result is that of the worst row, and its `rows` hold them all. Raises InputError if
    the case lacks something that the analysis needs, and AnalysisError rather than return an unconverged answer.

    >>> import bondline
    >>> result = bondline.run(bondline.load("examples/data-sheet.toml", {"load.force": "10 kN"}))
    >>> result.verdict, f"{result.failure.margin:.1f}"
    ('fails', '-0.3')
    """
    with located(case.origin.name):
        return run_each(case, _run_one) if case.load_cases else _run_one(case)


def run_to_failure(case: Case) -> Result:
    """Analyse a joint more quickly, for one run of many: stop at the failure load, and give the stresses there."""
    return _in_service(case, TO_FAILURE)


def run_in_service(case: Case) -> Result:
    """Analyse a joint for its verdict and its allowable load alone. The result is that of its worst condition."""
    return run_each(case, _in_service) if case.load_cases else _in_service(case)


def _run_one(case: Case) -> Result:
    """Return the result of a short test, with the limit states, the findings and the verdict of the joint's service."""
    if is_unplaced(case):
        of_all = _in_service(case, TO_PEAK)
        return replace(_run_one(of_all.case), verdict=of_all.verdict, findings=of_all.findings)
    worst = _in_service(case)
    if case.pattern.thermal:  # there is no load to test, so the worst condition is the whole result
        return replace(worst, case=replace(worst.case, duty=case.duty))
    if worst.conditions is None:
        return replace(worst, case=case)
    judgement = {key: getattr(worst, key) for key in ("verdict", "allowable", "limit_states", "findings", "conditions")}
    return replace(_on_surfaces(as_tested(case), IN_FULL), case=case, in_service=worst, **judgement)


def _in_service(case: Case, plan: Plan = IN_FULL) -> Result:
    if is_unplaced(case):
        return at_worst_place(case, partial(_in_service, plan=plan))
    run_in, results, conditions = partial(_on_surfaces, plan=plan), [], []
    for condition in (each for each in in_each_condition(case) if not each.unloaded):
        for factor, each in at_each_extreme(condition):
            needs_expansions = each.pattern.thermal or case.duty.temperatures
            result = over_expansions(each, run_in) if needs_expansions else run_in(each)
            results.append(_for_given_loads(result, factor))
            conditions.append(condition_of(results[-1], factor))
    is_test = len(results) == 1 and not case.duty.temperatures and case.duty.environment == "dry"
    return replace(worst_of(results), conditions=None if is_test else tuple(conditions))


def _for_given_loads(result: Result, factor: float) -> Result:
    """Give the allowable load of a higher or a reversed peak as the given load that goes with it."""
    if factor == 1 or not (allowable := result.allowable) or allowable.load is None:
        return result
    return replace(result, allowable=replace(allowable, load=allowable.load / factor))


def _on_surfaces(case: Case, plan: Plan) -> Result:
    return replace(worst_of([_judged(each, plan) for each in on_each_surface(case)]), case=case)


def _judged(case: Case, plan: Plan) -> Result:
    criterion = check_runnable(case)
    results = solve_sets(case, plan) if criterion.cracks else solve_moduli(case, criterion, plan)
    criterion = criterion.in_mode(results[0].mode)
    basis = basis_of(case, criterion)
    results[0], faces = with_face_range(results[0], criterion, plan, DELAMINATION.code in case.design.accept)
    results = [with_evidence(rated(result), criterion, basis) for result in results]
    weakest = Solution(case, with_range(results[0], faces) if faces else results[0], criterion, basis, (), faces)
    result = judged([weakest, *(Solution(case, other, criterion, basis) for other in results[1:])])
    materials = materials_used(result.case, criterion)
    result = replace(result, coupon=coupon_of(case) if basis == "data-sheet" else None)
    return replace(result, case=case, model=case.model, criterion=criterion.name, materials=materials, response=None)
