"""The loading of a fastened joint beyond the first crack in its bond."""

from dataclasses import replace

from bondline.core.errors import AnalysisError
from bondline.core.modes import NO_EQUILIBRIUM
from bondline.core.parts import ADHESIVE, JOINT
from bondline.models.hand_checks.fasteners import is_slack
from bondline.models.loading.cracking import CRACK_GROWTH, NEARLY_SPENT, Cracking, crack_length
from bondline.models.loading.outcome import Outcome
from bondline.numerics.fem.newton import State
from bondline.results.failure import Failure
from bondline.results.fasteners import FinalFailure

MOST_STEPS = 150
STOPS = 1.02  # a crack has stopped once the joint carries this many times the load that started it
PARTED = 0.95  # the fraction of a bond that must have cracked for all of it to count as lost


class CrackingWithFasteners(Cracking):
    """A path that goes on until a fastener or an adherend fails. Its first failure is found as without fasteners."""

    _ended: Failure | None = None

    def _advance(self) -> tuple[State, State, Failure | None]:
        before, after, self._ended = super()._advance()
        return before, after, self._ended

    def _go_on(self) -> Failure:
        """Return the failure at which the path ends, or a model's limit if it is lost."""
        try:
            for _ in range(MOST_STEPS):
                if self._ended and self._ended.size == self.path.states[-1].load:
                    return self._ended
                before, after, failure = self._advance()
                if not failure and after.load == self.path.highest and self._flows(before, after):
                    return self._collapse()[1]
        except AnalysisError:
            pass
        return Failure(self.path.states[-1].load, NO_EQUILIBRIUM, JOINT)

    def _final(self, first: Failure) -> FinalFailure:
        end, states = self._go_on(), self.path.states
        top = max(states, key=lambda state: state.load)
        stopped = next((state for state in states if state.load > STOPS * first.size), None)
        crack = crack_length(self.model, stopped, NEARLY_SPENT) if stopped else None
        is_arrested = crack is not None and crack < PARTED * self.model.bond_length
        last = end if end.size >= top.load / STOPS else first
        is_unfinished = end.criterion.is_model_limit or None
        size = max(top.load, first.size)
        return FinalFailure(
            size, last.criterion, last.where, is_arrested, crack if is_arrested else None, is_unfinished
        )

    def outcome(self) -> Outcome:
        outcome = super().outcome()
        if not (self.plan.follows_crack and (first := outcome.failure)) or self.case.load.displacement:
            return outcome
        if self.case.fastening and is_slack(self.case, self.case.fastening):
            return outcome
        if first.where != ADHESIVE:
            is_unfinished = first.criterion.is_model_limit or None
            return replace(
                outcome, final=FinalFailure(first.size, first.criterion, first.where, None, None, is_unfinished)
            )
        findings = [finding for finding in outcome.findings if finding.topic is not CRACK_GROWTH]  # `final` says more
        return replace(outcome, final=self._final(first), findings=findings)
