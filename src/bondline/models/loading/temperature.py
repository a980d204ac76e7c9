"""The change of temperature from the cure: before any load, or as the load itself."""

import math
import weakref
from dataclasses import replace

from bondline.cases.case import Case
from bondline.core.errors import AnalysisError
from bondline.core.modes import NO_EQUILIBRIUM, TEMPERATURE_RANGE
from bondline.core.parts import ADHESIVE
from bondline.models.criteria import Criterion
from bondline.models.loading.cracking import crack_failure, crack_length
from bondline.models.loading.limits import adherend_limits, adhesive_limits, range_limits
from bondline.models.loading.outcome import Outcome
from bondline.models.loading.response import MeshedResponse
from bondline.models.loading.temperature_range import MOST_THERMAL_STRAIN, reported
from bondline.models.reading.bonds import mode_of
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.cooling import Cooling
from bondline.numerics.fem.newton import State
from bondline.results.failure import Failure

SOFTENING_STEP = 0.1  # the step once a layer softens, as a fraction of the change of temperature so far


class Tempering:
    """The change of a joint's temperature from its cure, which may break it before any load is applied."""

    def __init__(self, case: Case, criterion: Criterion, model: MeshedJoint) -> None:
        self.case, self.criterion, self.model = case, criterion, model
        self._in_bond = adhesive_limits(case, criterion, model) if criterion.monotonic else []
        self._limits = [*self._in_bond, *adherend_limits(case, model)] if criterion.gives_failure_load else []
        self._limits += range_limits(case, criterion, model)
        self._limit: Failure | None = None
        weak = weakref.proxy(self)  # a cycle would keep the whole model in memory after its run
        self.cooling = Cooling(model.structure, lambda state: weak._failure(state) is not None, bool(case.cooling))
        step = SOFTENING_STEP / case.analysis.step_fineness if case.pattern.thermal else math.inf
        self.in_service = self.cooling.follow(1.0, step)  # it stops short of service if the joint breaks

    def _failure(self, state: State) -> Failure | None:
        """Return the failure in this state, if there is one. A bond that has cracked through anywhere has failed."""
        if self.model.surfaces and crack_length(self.model, state) > 0:
            return crack_failure(self.criterion, self.model, state, state)
        return next((limit.failure(state) for limit in self._limits if limit.gap(state) >= 0), None)

    def limit(self) -> Failure:
        """Raise the thermal strain until something fails. The failure's size is the multiple of that in service."""
        self._limit = self._limit or self._followed_to_failure()
        return self._limit

    def _followed_to_failure(self) -> Failure:
        cooling, end = self.cooling, TEMPERATURE_RANGE
        try:
            if not cooling.broken:
                cooling.follow(MOST_THERMAL_STRAIN, SOFTENING_STEP / self.case.analysis.step_fineness)
        except AnalysisError:
            end = NO_EQUILIBRIUM
        found = cooling.broken and self._failure(cooling.broken)
        return replace(found or Failure(0.0, end, ADHESIVE), size=cooling.states[-1].cooling)

    def outcome(self) -> Outcome:
        """Return the outcome for a joint that has no load, or that breaks before it gets any."""
        case, cooling, shown = self.case, self.cooling, self.in_service
        failure = reported(case, self.limit()) if self.criterion.gives_failure_load else None
        last = cooling.states[-1]
        mode = mode_of(self.model.bondline(cooling.states[0]), self.model.bondline(shown), case.is_ring)
        indices = [limit.index(shown) for limit in self._in_bond]
        if case.pattern.thermal:
            response = MeshedResponse(self.model, cooling.states, last)
        else:  # it has broken under no load at all
            response = MeshedResponse(self.model, [], last, solve_at=lambda size: None)
        return Outcome([shown], shown, last, failure, mode, indices, response)
