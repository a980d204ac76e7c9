"""The loading of a joint with a cohesive zone model through its peak, and onwards while the crack grows."""

import functools
import weakref
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, first_peak
from bondline.core.errors import AnalysisError
from bondline.core.findings import Topic
from bondline.core.modes import BUCKLING
from bondline.core.parts import ADHESIVE, Part
from bondline.models.criteria import Criterion
from bondline.models.loading.convergence import CRACK_JUMPED, CURVE_ENDS_EARLY, ENERGY_IMBALANCE
from bondline.models.loading.driver import End, Loading
from bondline.models.loading.energy import energy_of
from bondline.models.loading.limits import in_bond
from bondline.models.loading.outcome import Outcome
from bondline.models.loading.plan import Plan
from bondline.models.structures.base import MeshedJoint, Surface
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.path import PEAK, CrackSteps
from bondline.numerics.fem.stepper import OutOfStepsError, Stepper
from bondline.numerics.fem.traction import ONSET, SPENT
from bondline.results.failure import Failure

PAST_PEAK = 0.8  # the fraction of the peak load at which the run ends while a crack grows
JUST_PAST_PEAK = 0.98  # the same fraction, if only the peak load is wanted
PARTED = 0.03  # the same fraction, if a given displacement is still to be reached
AT_PEAK = 0.99  # the fraction of the peak load above which a joint that flows has collapsed
MOST_CRACK_STEPS = 80  # the number of steps for which a growing crack is followed
ZONES_A_STEP = 0.7  # the number of process zones by which one step lets the crack grow
# Above this fraction of the peak load a step cracks half as far, because a long step misjudges a changing mode mix.
NEAR_PEAK = 0.9
# Once the layer softens, a step changes the load and the displacement by at most these fractions of their highest.
LOAD_STEP, DISPLACEMENT_STEP = 0.18, 0.4
FLOWING = 0.01  # a step that spends less than this fraction of its work on fracture does not count as cracking
STRETCHING = 1.02  # the growth of the displacement over which a step is long enough to be judged flat
# The fraction of its fracture energy that a point has dissipated is easy to locate just short of one. It grows with the
# square of the load.
NEARLY_SPENT = 0.95
NEARLY_CRACKED = NEARLY_SPENT**0.5
SOFTENED = 0.1  # the fraction of its fracture energy that a point must dissipate before the step that cracks it
IMBALANCE = 0.05

CRACK_GROWTH = Topic(
    "crack-growth",
    "The joint carries more load after its crack has started",
    "In some joints a crack grows stably, and the load goes on rising. A test would then record a higher peak than "
    "the failure load given here. Bondline counts the start of the crack as failure, because a cracked bond lets in "
    "water and goes on cracking in service.",
)
LOAD_STILL_RISES = CRACK_GROWTH.warning(
    "The failure load is the load at which a crack starts. The joint goes on to carry {load}, with a crack of "
    "{crack:mm}.",
    "Size the joint on the failure load, and compare a test's peak with the higher load.",
)


class Spent(NamedTuple):
    """The fraction of their fracture energy that the points of all surfaces have dissipated."""

    most: float  # the greatest at any point
    steps: float  # its integral, in units of the length by which one step may crack each surface


def _spent_on(surface: Surface, state: State) -> Floats:
    return np.asarray(state.states["layer"][..., SPENT].take(surface.points))


def crack_length(model: MeshedJoint, state: State, spent: float = 1.0) -> float:
    """Return the greatest length of any one surface that has dissipated this fraction of its fracture energy."""
    return max(surface.length_of(_spent_on(surface, state) >= spent) for surface in model.surfaces)


def crack_failure(criterion: Criterion, model: MeshedJoint, state: State, later: State) -> Failure:
    """Return the failure at this `state`, on the surface whose crack has grown furthest by a `later` state."""
    most = max(_spent_on(surface, later).max() for surface in model.surfaces)
    leading = [surface for surface in model.surfaces if np.isclose(_spent_on(surface, later).max(), most, rtol=1e-3)]
    surface = leading[first_peak(np.array([surface.lengths.dot(_spent_on(surface, later)) for surface in leading]))]
    if surface.across is not None:  # a crack has an area here, and it started where it is most open
        at = first_peak(state.states["layer"][..., ONSET].take(surface.points))
        place = Failure(
            state.load, criterion.failure_mode, ADHESIVE, float(surface.position[at]), across=float(surface.across[at])
        )
        return (
            replace(place, criterion=surface.mode, where=Part.of_adherend(surface.part), depth=0.0)
            if surface.part
            else place
        )
    if surface.part is None or surface.depths is None:
        return in_bond(criterion.failure_mode, model, lambda line: np.asarray(line.damage)).failure(state)
    at = first_peak(_spent_on(surface, state) + _spent_on(surface, later))
    position, depth = float(surface.position[at]), float(surface.depths[at])
    return Failure(state.load, surface.mode, Part.of_adherend(surface.part), position, depth=depth)


class Cracking(Loading):
    """The loading of a model that has cohesive surfaces."""

    def __init__(
        self, case: Case, criterion: Criterion, model: MeshedJoint, plan: Plan, stepper: Stepper, start: State
    ) -> None:
        self._weak = weakref.proxy(self)  # a cycle would keep the whole model in memory after its run
        self._spent = functools.cache(functools.partial(Cracking._spent_in, self._weak))
        super().__init__(case, criterion, model, plan, stepper, start)
        length = model.bond_length
        # Within about a thickness of its corner, a crack is driven by the corner's stress field, and may stop again.
        thinnest = min(piece.thickness for piece in case.outline.having("adherend"))
        self.corner = min(max(thinnest, case.stack.bond), length / 10)
        self.last_crack = min(length / 2, max(model.crack_reach / 2, self.corner), model.layout.last_crack)
        if case.load.displacement:
            self.last_crack = 0.9 * length
        # A delamination takes many small steps.
        elif not plan.follows_crack or any(surface.part for surface in model.surfaces):
            self.last_crack = min(self.last_crack, self.corner)

    def _crack_steps(self) -> CrackSteps:
        surfaces, mode = self.model.surfaces, ("peel", "shear").index(self.criterion.mode)
        layout = self.model.layout
        bonded = self.model.bond_length * sum(bond.length / layout.bond_length for bond in layout.bonds.values())
        self._step_lengths = [
            ZONES_A_STEP * min(surface.zones[mode], bonded / 4) / self.fineness for surface in surfaces
        ]
        energies = (
            surface.law.toughness[mode] * surface.breadth * step
            for surface, step in zip(surfaces, self._step_lengths, strict=True)
        )
        return CrackSteps(max(energies), functools.partial(Cracking._too_long, self._weak))

    def _spent_in(self, state: State) -> Spent:
        most = steps = 0.0
        for surface, step in zip(self.model.surfaces, self._step_lengths, strict=True):
            spent = _spent_on(surface, state)
            most, steps = max(most, float(spent.max())), steps + float(surface.lengths.dot(spent)) / step
        return Spent(most, steps)

    def _cracked(self, before: State, after: State, start: State) -> float:
        """Return the cracking between two states, over what one step from this `start` should crack."""
        steps = self._spent(after).steps - self._spent(before).steps
        return 2 * steps / self.model.steps if start.load > NEAR_PEAK * self.path.highest else steps

    def _too_long(self, before: State, after: State) -> bool:
        """Say whether a step cracks so much that it may have passed a peak and risen again behind it.

        The energy that it dissipates cannot tell, because the joint may crack in the other mode, with a tenth of the
        fracture energy.
        """
        sudden = self._spent(after).most == 1 and self._spent(before).most < SOFTENED
        return sudden or self._cracked(before, after, before) > 2

    def _left_corner(self, state: State) -> bool:
        """Say whether a crack has left the corner in which it starts."""
        return crack_length(self.model, state, NEARLY_SPENT) > self.corner

    def _highest_sound_state(self) -> State:
        sound = takewhile(lambda state: not self._left_corner(state), self.path.states)
        return max(sound, key=lambda state: state.load, default=self.start)

    def _free_growth(self, before: State, after: State) -> float:
        """Return the growth of the next step. Once the layer softens, steps must follow the curve and its work."""
        if after.damage == self.start.damage:
            return super()._free_growth(before, after)
        load = abs(after.load - before.load) / self.path.highest
        displacement = abs(after.travel - before.travel) / max(state.travel for state in self.path.states)
        cracked = self._cracked(before, after, after)
        fraction = max(self.fineness * load / LOAD_STEP, self.fineness * displacement / DISPLACEMENT_STEP, cracked)
        return 1 / fraction if fraction else np.inf

    def _flows(self, before: State, after: State) -> bool:
        """Say whether the joint stretches with no gain in load and no cracking."""
        cracks = after.damage - before.damage > FLOWING * after.load * (after.travel - before.travel)
        falls = after.travel > before.travel and after.load < (1 - PEAK) * before.load
        return not cracks and (falls or (after.travel > STRETCHING * before.travel and self._flat(before, after)))

    def _lowest_fraction(self, state: State, usual: float) -> float:
        """Return the fraction of the peak load down to which the path is followed."""
        return PARTED if self.case.load.displacement and self._asked(state) < 1 else usual

    def _has_given_way(self, state: State, crack: float, peak: float) -> bool:
        """Say whether the load has fallen so far below its `peak` that the run may end."""
        usual = PAST_PEAK if self.plan.follows_crack else JUST_PAST_PEAK
        return state.load < self._lowest_fraction(state, usual) * peak

    def _follow(self) -> Failure | None:
        """Step until the load has fallen or the crack has grown far enough. Return any other failure that ends it."""
        path, peak, cracked_steps = self.path, 0.0, 0
        while True:
            before, after, failure = self._advance()
            peak, crack = max(peak, after.load), crack_length(self.model, after)
            if crack > self.corner and not self.case.load.displacement:
                cracked_steps += 1
            if failure and after.load >= peak:
                return failure
            if after.load > AT_PEAK * peak and self._flows(before, after):
                return self._collapse()[1]
            if self.bound and after.load > self.bound.size and self.bound.criterion == BUCKLING:
                return replace(self.bound, size=after.load)
            grown = crack >= self.last_crack or cracked_steps > MOST_CRACK_STEPS
            if failure or grown or self._has_given_way(after, crack, peak):
                if before in path.jumps and (after.load < before.load or before is self.start):
                    path.end_at(before)  # the curve ends where equilibrium did
                return None

    def _load(self) -> End:
        """Find the highest load that the joint carries before a crack has left the corner in which it starts."""
        path, other = self.path, None
        try:
            other = self._follow()
        except AnalysisError as error:  # this does not matter once the bond has cracked, or the load has peaked
            cracked = crack_length(self.model, path.states[-1]) > self.corner
            if not (cracked or (not isinstance(error, OutOfStepsError) and path.end_after_peak())):
                raise
            self.findings.append(CURVE_ENDS_EARLY(reason=error))
        top = path.states[-1] if other and other.size == path.states[-1].load else path.sharpen_peak()
        if start := self._crack_start(top):
            crack = crack_length(self.model, top)
            self.findings.append(LOAD_STILL_RISES(extent=crack, load=self.case.pattern.words(top.load), crack=crack))
            return start, crack_failure(self.criterion, self.model, start, top)
        return top, other or crack_failure(self.criterion, self.model, top, path.states[-1])

    def _crack_start(self, top: State) -> State | None:
        """Return the state at which a crack leaves its corner, if that is well before the load reaches its `top`."""
        path, states = self.path, self.path.states
        after = next((i for i, state in enumerate(states) if self._left_corner(state)), len(states))
        if not 0 < after <= states.index(top):
            return None
        if max(state.load for state in states[:after]) >= NEARLY_CRACKED * top.load:
            return None
        nearly = path.sharpen_peak(until=path.last_before(self._left_corner))
        if (load := nearly.load / NEARLY_CRACKED) >= top.load:
            return None
        later = path.last_before(lambda state: state.load > load)
        between = states[states.index(nearly) : states.index(later) + 1]
        has_run = any(state.load < NEARLY_CRACKED * nearly.load for state in between)  # it starts at a peak, then stops
        return nearly if has_run else max(nearly, later, key=lambda state: state.load)

    def outcome(self) -> Outcome:
        outcome = super().outcome()
        if not self.plan.at_given_load:
            return outcome
        energy = energy_of(self.model, outcome.states)
        if abs(energy.imbalance) > IMBALANCE:
            jumped = self.path.jumps - {outcome.states[-1]}
            wording, fraction = CRACK_JUMPED if jumped else ENERGY_IMBALANCE, abs(energy.imbalance)
            self.findings.append(wording(extent=fraction, fraction=fraction))
        return replace(outcome, energy=energy, findings=self.findings)
