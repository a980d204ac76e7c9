"""What a check provides, and what it is given."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar

from bondline.assessment.datasheet.sheet import is_bound
from bondline.assessment.evidence import UNDERRATES, error_to_cover
from bondline.assessment.face_strength import FaceRange
from bondline.cases.case import Case
from bondline.core.findings import Finding
from bondline.core.modes import DELAMINATION, TWISTED_OFF
from bondline.core.parts import ADHESIVE, FASTENERS
from bondline.core.text import Text
from bondline.materials.adherend import INTERLAMINAR_KEYS
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.bounds import stress_index
from bondline.models.hand_checks.fasteners import UNDERRATED_HOLE, is_estimate
from bondline.results.failure import Basis, Failure
from bondline.results.limit_states import DESIGN_STRESS, FATIGUE, SUSTAINED, TEMPERATURE, ULTIMATE, LimitState
from bondline.results.response import Snapshot
from bondline.results.result import Result

ELASTIC = 0.5  # the stress index below which no adhesive has begun to yield or soften


@dataclass(frozen=True)
class Solution:
    """A model's answer for one set of loads, before it is judged."""

    given: Case  # as the user wrote it
    result: Result
    criterion: Criterion
    basis: Basis
    states: tuple[LimitState, ...] = ()  # of all the checks, once they have been found
    face_range: FaceRange | None = None  # of the weakest property set

    @property
    def case(self) -> Case:
        """The case that was solved. With a data sheet, it has the constants of one property set."""
        return self.result.case

    @property
    def failure(self) -> Failure | None:
        return self.result.failure

    @property
    def required(self) -> float | None:
        """The size of the factored loads, or None if no load is given."""
        return self.result.required

    @property
    def evidence(self) -> Basis:
        """The basis by which its error is judged. The errors of bulk data are those of rigid adhesives alone."""
        return "assumed" if self.basis == "bulk" and self.case.service.flexible else self.basis

    def state(self, name: str) -> LimitState | None:
        """Return the worst limit state of this name."""
        return min((s for s in self.states if s.name == name), key=lambda state: state.allowed_size, default=None)

    def at_most(self, failure: Failure) -> float:
        """Return the highest size at which this failure could credibly come, given the data on which it rests."""
        if failure.criterion.is_model_limit:
            return math.inf
        if failure is self.failure and failure.splits_face and self.face_range:
            return self.face_range.greatest
        if failure.where == FASTENERS:
            return failure.size
        if name := failure.where.adherend:
            if is_estimate(self.case.adherends[name], failure.criterion):
                return failure.size * UNDERRATED_HOLE
            keys = INTERLAMINAR_KEYS if failure.criterion == DELAMINATION else ("tensile_strength", "Xt")
            sources = (self.case.origin.source(f"adherend.{name}.{key}") for key in keys)
            return failure.size * (UNDERRATES["assumed"] if any(source.is_assumed for source in sources) else 1)
        if self.basis == "data-sheet" and is_bound(self.given):
            return math.inf
        sets = self.result.candidates
        like_coupon = self.basis == "data-sheet" and self.result.mode == "shear"
        spread = sets[-1].size / sets[0].size if sets and sets[0].size and not like_coupon else 1
        by_rule = min(1 / self.case.service.assumed_loss, UNDERRATES["assumed"])
        evidence = "bulk" if self.criterion.ends_at_first_yield(self.case) else self.evidence
        return failure.size * max(UNDERRATES.get(evidence, 1.0), by_rule) * spread * self.leeway

    @property
    def leeway(self) -> float:
        """The factor by which the bond may be stronger than its reductions leave it.

        A loss that was tested on a metal is assumed on a weaker surface too, where it may not come on top.
        """
        service, specimen = self.case.service, self.case.specimen
        tested = math.prod(min(each.value, 1.0) for each in service.reductions if each.leeway == 1)
        return service.leeway / max(tested, specimen.adhesion if specimen else 1.0)

    def factor_to_cover(self, safety_factor: float) -> float:
        """Return a safety factor, or the factor that covers twice the error of the prediction if that is more."""
        return max(safety_factor, 1 + 2 * error_to_cover(self.failure, self.evidence))

    def cover_of(self, state: LimitState) -> float:
        """Return the factor that a state needs. A maker's limit holds its own margin, and needs none for the error."""
        is_makers = state.name in (SUSTAINED, DESIGN_STRESS) and state.at_most is None
        return state.safety_factor if is_makers else self.factor_to_cover(state.safety_factor)

    def size_to_cover(self) -> float | None:
        """Return the size of the given loads times that factor."""
        demand = self.result.demand
        return demand and demand * self.factor_to_cover(self.case.design.safety_factor)

    def bond_limit(self) -> float:
        """Return a size of the loads that the bond would carry, even if an adherend fails before it."""
        failure, response = self.failure, self.result.response
        assert failure is not None
        index = response and failure.where != ADHESIVE and stress_index(self.case, response.last.bondline)
        return failure.size / min(index or 1.0, 1.0)

    def strength_needed(self) -> float | None:
        """Return the least fraction of its strength with which the bond would still pass, or None if it is not known.

        Strengths times r and fracture energies times r² make an elastic joint r times as strong, under its loads and
        its thermal strain together. And a bond whose stresses stay below r times its strengths is not harmed at all.
        """
        size, failure, response = self.size_to_cover(), self.failure, self.result.response
        if not (size and failure and failure.size and response):
            return None
        heat = self.state(TEMPERATURE)
        by_heat = 1 / max(heat.size or 0.0, 1e-9) if heat else 0.0
        needs = by_heat * self.factor_to_cover(heat.safety_factor) if heat else 0.0
        if self.case.pattern.thermal:
            return needs
        if (ultimate := self.state(ULTIMATE)) and ultimate.size and ultimate.criterion == TWISTED_OFF:
            size *= failure.size / ultimate.size  # a load outside the section governs
        lasting = (state for state in self.states if state.name in (SUSTAINED, FATIGUE) and state.factor)
        for_life = max((self.cover_of(state) / (state.factor or 1) for state in lasting), default=0.0)
        needs = max(needs, by_heat + (1 - by_heat) * for_life) if for_life else needs
        by_load = by_heat + (1 - by_heat) * size / self.bond_limit()
        by_stress = stress_index(self.case, response.at(size).bondline) if size < failure.size else None
        return max(needs, min(by_load, by_stress) if by_stress is not None and by_stress < ELASTIC else by_load)

    def at_factored_load(self, rule: Callable[[Snapshot], Iterable[Finding]]) -> list[Finding]:
        """Apply a rule to the joint under its factored loads, or at failure if that comes first.

        A model that leaves its range only beyond that load can still show that the joint carries it. To solve for
        exactly that load takes time, so it is only done if the rule finds something at the next load step.
        """
        if (response := self.result.response) is None:
            return []
        size = self.required or response.last.size
        return list(rule(response.at(size))) if any(rule(response.step_after(size))) else []

    def at_failure(self, rule: Callable[[Snapshot], Iterable[Finding]]) -> list[Finding]:
        """Apply a rule to the joint at failure, or at the given load if there is no failure load."""
        return list(rule(self.result.response.last)) if self.result.response else []


class Check:
    """One subject on which a joint is judged. A check overrides only the methods that it needs."""

    keys: ClassVar[type | None] = None  # a frozen dataclass of the keys that it adds to `[design]`
    order: ClassVar[int] = 50  # findings of one severity are listed in this order
    for_every_set: ClassVar[bool] = True  # False if the weakest property set is enough

    def applies(self, case: Case) -> bool:
        return True

    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        """Yield the findings that need no analysis."""
        yield from ()

    def why_harmless(self, doubt: Finding, solution: Solution) -> Text | None:
        """Return the reason, if one of those findings could not change the verdict even in the worst credible case."""
        return None

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        """Yield the findings on the model's answer."""
        yield from ()

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        """Yield the conditions that the joint must meet, each with the size of the loads at its limit."""
        yield from ()
