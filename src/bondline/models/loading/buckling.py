"""Buckling of a flat joint in the plane of its section, the bowing of a bent tube, and the tipping of a pad."""

import math

from bondline.cases.case import Case
from bondline.core.modes import BUCKLING
from bondline.core.parts import ADHERENDS
from bondline.models.hand_checks.buckling import column_failure
from bondline.models.loading.limits import Limit, whole_joint
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.stability import Stability
from bondline.results.failure import Failure

BOWED = 0.9  # the fraction of the critical load above which any failure is put down to buckling


class Buckling:
    """The watch for buckling during a run.

    The joint fails at the critical load of its straight shape, or sooner if its real load path becomes unstable.
    """

    def __init__(self, case: Case, model: MeshedJoint, start: State, probe: State) -> None:
        """Find the critical load from `probe`, which is the linear response to a small load."""
        self.case, self.critical = case, math.inf
        self._stability = Stability(model.structure) if model.may_buckle(case) else None
        if self._stability and model.is_column:
            self.critical = self._stability.critical_load(start, probe)
        elif case.pattern.bends and (column := column_failure(case)):  # a tube that is pushed bows ever further
            self.critical = column.size
        self._seen = case.analysis.large_rotation

    @property
    def limits(self) -> list[Limit]:
        if not self._seen or self.critical == math.inf:
            return []
        return [whole_joint(BUCKLING, ADHERENDS, lambda state: state.load / self.critical)]

    def is_unstable(self, state: State) -> bool:
        return self._seen and self._stability is not None and self._stability.is_unstable(state)

    def failure(self, state: State) -> Failure:
        return Failure(state.load, BUCKLING, ADHERENDS)

    def has_bowed(self, state: State) -> bool:
        return self._seen and state.load > BOWED * self.critical
