"""The loading of a cooled structure until something fails."""

import functools
import logging
import math
from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.errors import AnalysisError
from bondline.core.findings import Finding, Topic
from bondline.core.modes import BUCKLING, NO_EQUILIBRIUM, PLASTIC_COLLAPSE, STEP_LIMIT
from bondline.core.parts import ADHESIVE, JOINT, Part
from bondline.core.text import Text, quoted
from bondline.models.criteria import LEAST_SENSITIVITY, BondlineCriterion, Criterion
from bondline.models.hand_checks.bounds import least_bound
from bondline.models.loading.buckling import Buckling
from bondline.models.loading.convergence import ENDED_BEFORE_FAILURE, ROUGH_PEAK
from bondline.models.loading.fastener_limits import fastener_limits
from bondline.models.loading.limits import (
    HINGE,
    MAX_STRAIN,
    adherend_limits,
    adhesive_limits,
    range_limits,
)
from bondline.models.loading.modes import other_modes
from bondline.models.loading.outcome import Outcome
from bondline.models.loading.plan import Plan
from bondline.models.loading.response import MeshedResponse
from bondline.models.reading.bonds import mode_of
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.path import NO_CRACKS, CrackSteps, Path
from bondline.numerics.fem.solid import RESIDUAL_HARDENING
from bondline.numerics.fem.stepper import LostPathError, OutOfStepsError, Stepper
from bondline.results.failure import Failure

log = logging.getLogger("bondline")

PROBE = 1e-6  # the load that finds the linear response, over the adhesive's strength times its thickness squared
FIRST_INDEX = 0.25  # the greatest failure index that the first step aims for
INDEX_STEP = 0.3  # the most that any later step adds to a failure index
PAST_LIMIT = 0.02  # the fraction by which the last step aims to pass a limit
LOCATED = 2e-4  # the tolerance within which a failure index is one at failure
STRAIN_STEP = 0.08  # the most that a step adds to the strain on the mid-plane
LEAST_GROWTH = 0.1  # the least ratio of a step to the one before it
FLAT = 0.002  # the ratio of tangent to secant stiffness at which the joint has collapsed
MISSED_PEAK = 0.03  # the fraction by which a peak may be missed without a warning

End = tuple[State, Failure]

OVERSTRESSED = Topic(
    "overstressed",
    "An adherend is past its strength",
    "With no failure criterion the analysis only reports stresses, and it goes on after an adherend would have "
    "broken. The stresses at this load are then not those of a real joint. Lower the load, or strengthen the adherend.",
)
PAST_STRENGTH = OVERSTRESSED.warning(
    "The {part} is past its strength at the given load.", "Thicken it, or choose a stronger material."
)


class Loading:
    """One run along the load path, from the cooled joint to its first failure."""

    def __init__(
        self, case: Case, criterion: Criterion, model: MeshedJoint, plan: Plan, stepper: Stepper, start: State
    ) -> None:
        self.case, self.model, self.plan, self.stepper, self.start = case, model, plan, stepper, start
        self.findings: list[Finding] = []
        self.fineness = case.analysis.step_fineness * criterion.steps * model.steps
        adhesive = case.service
        self._allowed = (adhesive.used.tensile_strength or adhesive.modulus / 100) / 2
        probe = stepper.tangent(start, PROBE * self._allowed * adhesive.thickness**2)
        self.criterion = criterion.in_mode(mode_of(model.bondline(start), model.bondline(probe), case.is_ring))
        self.bound, self.buckling = least_bound(case), Buckling(case, model, start, probe)
        self.in_bond, self.in_adherends = adhesive_limits(case, self.criterion, model), adherend_limits(case, model)
        self.in_adherends += fastener_limits(model)
        self.limits = [*self.in_bond, *self.in_adherends] if criterion.gives_failure_load else []
        self.limits += [*range_limits(case, criterion, model), *self.buckling.limits]
        self.path = Path(stepper, start, self._first_step(probe), self._crack_steps())

    def _crack_steps(self) -> CrackSteps:
        return NO_CRACKS

    def _asked(self, state: State) -> float:
        """Return the fraction of the given load or displacement that has been reached."""
        if displacement := self.case.load.displacement:
            return state.travel / abs(displacement)
        return self.case.pattern.factor(state.load) or 0.0

    def _first_step(self, probe: State) -> State:
        """Return a guess that takes the adhesive to about half its strength, and no adherend near its strength."""
        start = self.start
        before, after = self.model.bondline(start), self.model.bondline(probe)
        assert before.peel is not None and after.peel is not None
        shear = after.shear - before.shear
        if before.cross_shear is not None and after.cross_shear is not None:
            shear = np.hypot(shear, after.cross_shear - before.cross_shear)
        stressed = float(np.hypot(after.peel - before.peel, math.sqrt(3) * shear).max()) / self._allowed
        rates = [(limit.gap(probe) - limit.gap(start)) / FIRST_INDEX for limit in self.limits if limit.monotonic]
        rates += [stressed] if self.criterion.gives_failure_load else [stressed / 2, 2 * self._asked(probe)]
        fraction = min(1 / max(rates) / self.fineness, self.plan.longest_step / probe.load)
        unknowns = start.unknowns + fraction * (probe.unknowns - start.unknowns)
        return replace(
            probe, unknowns=unknowns, load=fraction * probe.load, travel=fraction * probe.travel, damage=start.damage
        )

    def _free_growth(self, before: State, after: State) -> float:
        """Return the growth of the next step where no limit is near, which doubles the displacement."""
        return max(1.0, after.travel / max(after.travel - before.travel, 1e-9 * after.travel) / self.fineness)

    def _growth(self) -> float:
        """Return how much longer the next step may be, so that failure takes a few steps and is only just passed."""
        if len(self.path.states) < 2:
            return 1.0
        before, after = self.path.states[-2:]
        growths = [self._free_growth(before, after), self.plan.longest_step / max(after.load - before.load, 1e-9)]
        first, second = self.model.bondline(before).effective_strain, self.model.bondline(after).effective_strain
        if first is not None and second is not None:  # a step must not run far along a plateau
            interpolated = self.plan.longest_step < math.inf
            step = min(STRAIN_STEP, second.max() / 3) if interpolated else STRAIN_STEP
            growths.append(step / max(second.max() - first.max(), 1e-9))
        for limit in self.limits:
            if limit.monotonic and (rise := limit.gap(after) - limit.gap(before)) > 0:
                growths.append(min(INDEX_STEP / self.fineness, PAST_LIMIT - limit.gap(after)) / rise)
        return max(min(growths), LEAST_GROWTH)

    def _advance(self) -> tuple[State, State, Failure | None]:
        """Take one step, which is cut short where it reaches a limit or the joint buckles."""
        path, failure, before = self.path, None, self.path.states[-1]
        after = path.advance(self._growth(), None if self.criterion.gives_failure_load else self.case.pattern.given)
        if log.isEnabledFor(logging.INFO):
            log.info(
                "step %d of at most %d: %s", self.stepper.tried, self.stepper.budget, self.stepper.words(after.load)
            )
        if self.buckling.is_unstable(after):
            after = path.last_before(self.buckling.is_unstable)
            path.end_at(after)
            failure = self.buckling.failure(after)
        for limit in self.limits:
            crossed = (limit.gap(before) < 0) != (limit.gap(after) < 0)
            if crossed and (limit.monotonic or before is not self.start):
                path.end_at(before)  # if the crossing cannot be found, the path must not end beyond the limit
                after = self.stepper.crossing(before, after, limit.gap, LOCATED)
                path.states.append(after)
                failure = limit.failure(after)
        return before, after, failure

    def _flat(self, before: State, after: State) -> bool:
        """Say whether the step gained no load, beyond what the adhesive's residual hardening gives."""
        gain = FLAT * (after.travel - before.travel) / after.travel
        first, second = self.model.bondline(before), self.model.bondline(after)
        if first.effective_strain is not None and second.effective_strain is not None:
            flow = np.average(second.effective_strain - first.effective_strain, weights=second.lengths)
            gain += 1.5 * RESIDUAL_HARDENING * float(flow)
        return after.load - before.load < gain * after.load

    def _load(self) -> End | None:
        """Follow the path to failure. Return None if there is no criterion and the given load is reached first."""
        judges = self.criterion.gives_failure_load
        while judges or self._asked(self.path.states[-1]) < 1:
            before, after, failure = self._advance()
            if failure and after.load >= before.load:
                return after, failure
            if self._flat(before, after):
                return self._collapse()
            if judges and self.bound and after.load > self.bound.size:
                return after, replace(self.bound, size=after.load)
            if after.load > self.plan.last_size:
                return after, Failure(after.load, self.criterion.failure_mode, ADHESIVE)
            strain = self.model.bondline(after).effective_strain
            if not judges and strain is not None and strain.max() > MAX_STRAIN:
                reason = "the adhesive's strain passes {strain:%} at {load}, which is beyond the model"
                raise AnalysisError(Text(reason, strain=MAX_STRAIN, load=self.case.pattern.words(after.load)))
        return None

    def _collapse(self) -> End:
        """Return a plastic collapse: of the adhesive, unless an adherend has yielded through most of its depth."""
        top, where = self.path.sharpen_peak(), ADHESIVE
        hinge = HINGE / 2 if self.model.is_bent(self.case) else HINGE  # a cantilever collapses with its first hinge
        for name, adherend in self.case.adherends.items():
            strain = self.model.sections(top, name).surface_strain.max()
            if adherend.yield_strength and adherend.E and strain > hinge * adherend.yield_strength / adherend.E:
                where = Part.of_adherend(name)
        return top, Failure(top.load, PLASTIC_COLLAPSE, where)

    def _highest_sound_state(self) -> State:
        """Return the state under the highest load that the joint is known to carry."""
        return max(self.path.states, key=lambda state: state.load)

    def _end(self) -> End | None:
        """Return the first failure, which is at the static bound if the path passes that bound.

        If the path is lost first, the highest load that was carried is a lower bound on the failure load.
        """
        try:
            end = self._load()
        except LostPathError as error:
            top = self._highest_sound_state()
            if top.load <= 0:
                raise
            end = top, Failure(top.load, STEP_LIMIT if isinstance(error, OutOfStepsError) else NO_EQUILIBRIUM, JOINT)
        if end is None:
            return None
        state, failure = end
        if self.bound and failure.size > self.bound.size:
            at_bound = self.path.first_at("load", self.bound.size)
            assert at_bound is not None
            evenly_stressed = self.criterion.cracks and (failure.criterion, failure.where) == (
                self.criterion.name,
                self.bound.where,
            )
            return at_bound, replace(failure, size=self.bound.size) if evenly_stressed else self.bound
        has_bowed = self.buckling.has_bowed(state) and failure.criterion != STEP_LIMIT
        return state, self.buckling.failure(state) if has_bowed else failure

    def _why_no_failure(self, failure: Failure) -> Text | None:
        """Return the reason if a measure that need not grow with the load, such as triaxiality, fixes no failure."""
        if self.criterion.monotonic or failure.criterion == BUCKLING:
            return None
        assert isinstance(self.criterion, BondlineCriterion)
        limit, constant, states = self.in_bond[0], self.criterion.limit(self.case), self.path.states[1:]
        peaks = [constant * (1 + limit.gap(state)) for state in states]
        if failure.criterion != limit.criterion:
            return Text(
                "the peak {measure} never crosses {constant:g}: it stays between {least} and {greatest} until the "
                "{part} {event}, at {load}",
                measure=limit.criterion,
                constant=constant,
                least=min(peaks),
                greatest=max(peaks),
                part=failure.where,
                event=failure.criterion.event,
                load=self.case.pattern.words(failure.size),
            )
        if abs(np.log(peaks[-1] / peaks[-2])) < LEAST_SENSITIVITY * np.log(states[-1].load / states[-2].load):
            flat = "the peak {measure} changes too little near {constant:g} to fix a failure load"
            return Text(flat, measure=limit.criterion, constant=constant)
        return None

    def _at_given_load(self) -> State | None:
        case = self.case
        if not self.plan.at_given_load:
            return None
        if case.load.displacement:
            return self.path.first_at("travel", abs(case.load.displacement))
        return self.path.first_at("load", case.pattern.given) if case.pattern.given else None

    def _failure(self) -> tuple[State | None, Failure | None]:
        """Return the failure and its state. Without one, the stresses at the given load are still of use."""
        try:
            state, failure = self._end() or (None, None)
            reason = self._why_no_failure(failure) if failure else None
        except AnalysisError as error:
            state, failure, reason = None, None, quoted(error)
        if reason is None:
            return state, failure
        if not (self.plan.at_given_load and any(self._asked(step) >= 1 for step in self.path.states)):
            raise AnalysisError(reason)
        self.findings.append(ENDED_BEFORE_FAILURE(reason=reason))
        return state, None

    def outcome(self) -> Outcome:
        failed, failure = self._failure()
        shown, states, given = self._at_given_load(), self.path.states, self.case.pattern.given
        if shown is None or (self.criterion.gives_failure_load and failure and (given or 0) > failure.size):
            assert failed is not None
            shown = failed
        elif not self.criterion.gives_failure_load:
            failure, states = None, [*(state for state in states if self._asked(state) < 1), shown]
            self.findings += [PAST_STRENGTH(limit.where) for limit in self.in_adherends if limit.gap(shown) > 0]
        if failure and self.path.hidden > MISSED_PEAK:
            self.findings.append(ROUGH_PEAK(extent=self.path.hidden, fraction=self.path.hidden))
        last, indices = failed or shown, [limit.index(shown) for limit in self.in_bond]
        response = MeshedResponse(self.model, self.path.states, last, functools.partial(self.path.first_at, "load"))
        response.buckling_load = self.buckling.critical
        outcome = Outcome(states, shown, last, failure, self.criterion.mode, indices, response, self.findings)
        if not (failed and failure and self.plan.at_given_load and self.criterion.gives_failure_load):
            return outcome
        modes = other_modes(self.case, self.criterion, self.model, self.limits, states, failed)
        return replace(outcome, modes=list(modes))
