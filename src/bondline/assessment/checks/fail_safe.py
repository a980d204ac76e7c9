"""The limit state with the bond lost, in which the fasteners carry the loads alone."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, cast

from bondline.assessment.bond_lost import without_bond
from bondline.assessment.checks._base import Check, Solution
from bondline.cases.case import Case
from bondline.core.keys import Quantity
from bondline.results.limit_states import BOND_LOST, LimitState


@dataclass(frozen=True, kw_only=True)
class Keys:
    fail_safe: bool = False
    fail_safe_factor: Annotated[float, Quantity("number", (1e-3, 1e3))] = 1.0


class FailSafe(Check):
    keys, order, for_every_set = Keys, 1, False

    def applies(self, case: Case) -> bool:
        return cast(Keys, case.design).fail_safe and not case.pattern.thermal

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, factor = solution.case, cast(Keys, solution.case.design).fail_safe_factor
        if (failure := without_bond(case, solution.criterion)) is None:
            yield LimitState(BOND_LOST, None, factor, temperature=case.temperature)
            return
        at_most = solution.at_most(failure) if failure.size else None
        is_bound = failure.criterion.is_model_limit or None
        state = LimitState(BOND_LOST, failure.size, factor, failure.where, failure.criterion, at_most, is_bound)
        yield replace(state, temperature=case.temperature)


def backed_by_fasteners(solution: Solution, state: LimitState, peak: float, keeps: float) -> LimitState:
    """Return a limit of the bond in creep, or that of the fasteners if it is higher, as they then take its load.

    `peak` is the factor on the given loads that acts, and the adherends keep the fraction `keeps` of their strength.
    """
    case = solution.case
    if not case.fastening or (failure := without_bond(case, solution.criterion)) is None:
        return state
    size, factor = failure.size * keeps / peak, case.design.safety_factor
    if size / factor <= state.allowed_size:
        return state
    at_most, is_bound = solution.at_most(failure) / peak, failure.criterion.is_model_limit or None
    found = LimitState(state.name, size, factor, failure.where, failure.criterion, at_most, is_bound)
    return replace(found, temperature=case.temperature)


CHECK = FailSafe()
