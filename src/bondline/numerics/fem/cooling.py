"""The change of temperature since the structure was free of stress, with no load. It may be a heating too."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bondline.core.arrays import Floats
from bondline.core.errors import AnalysisError
from bondline.numerics.fem.newton import Guess, State, equilibrium, snap
from bondline.numerics.fem.structure import Structure, inner

# Steps are fractions of the change to the service temperature.
FIRST_STEP, GROWTH = 0.5, 1.5
LEAST_STEP = 1e-4
SNAP_STEP = 0.05  # A failed step shorter than this is taken as the jump of a crack.
SUDDEN_STEP = 1e-3  # This takes the place of SNAP_STEP while nothing has softened.
LOCATED = 2e-3  # The change that breaks the structure is found to this relative tolerance.
HOLDING_FRACTION = 0.01  # A small force is this fraction of the forces that would hold the structure still.
CANCELLED = 1e-3  # Those forces count as at least this fraction of the greatest within an element.


class Cooling:
    """The path of an unloaded structure from its cure temperature.

    `states` are the equilibria so far. Once the structure has broken, `broken` lies just beyond the last of them.
    """

    def __init__(
        self, structure: Structure, is_broken: Callable[[State], bool] = lambda state: False, is_needed: bool = True
    ) -> None:
        """Start the path. It is not needed if the temperature is known not to change."""
        self.structure, self._is_broken = structure, is_broken
        self.states = [State(np.zeros(structure.size), structure.initial_states, 0.0, 0.0, cooling=0.0)]
        self.broken: State | None = None
        self.least_force, self._step = 0.0, FIRST_STEP
        self._rate = self._linear_response() if is_needed else self.states[0].unknowns

    def follow(self, end: float = 1.0, softening_step: float = math.inf) -> State:
        """Go on to the fraction `end` of the change, or until the structure breaks. Return the last intact state.

        Once there is damage, a step is at most `softening_step` of the change so far.
        """
        if not self.least_force:
            self.states.append(replace(self.states[0], cooling=end))
        while (last := self.states[-1]).cooling < end:
            step = min(self._step, softening_step * last.cooling) if last.damage else self._step
            cooling = min(last.cooling + step, end)
            if self.broken and self._located():
                cooling = self.broken.cooling  # Try again from close by, in case the long step broke it.
            elif self.broken:
                cooling = min(cooling, (last.cooling + self.broken.cooling) / 2)
            state = self._step_to(cooling, end)
            if self._located() and (state is None or self._is_broken(state)):
                break
            if state is None and self._step < LEAST_STEP:
                if self.broken:  # No equilibrium lies between the last state and the broken one.
                    break
                raise AnalysisError(
                    "no equilibrium was found between adhesive.cure_temperature and the service temperature"
                )
            self._accept(state)
        return replace(self.states[-1], travel=0.0)

    def _linear_response(self) -> Floats:
        """Return the linear response to the whole change, and set the scale of forces.

        The response is scaled up from a change so slight that it damages nothing.
        """
        structure, free = self.structure, self.states[0]
        held = structure.evaluate(free.unknowns, LEAST_STEP, free.states, forces_only=True)
        # Between rigid parts the elements' forces cancel, and only they give a scale.
        within = max(float(np.abs(group.forces).max()) for group in structure.groups.values())
        if held is None or not within or not structure.factorise():
            return free.unknowns
        holding = max(math.sqrt(inner(held.internal, held.internal)), CANCELLED * within)
        self.least_force = HOLDING_FRACTION * holding / LEAST_STEP
        return -structure.solve(held.internal) / LEAST_STEP

    def _located(self) -> bool:
        if self.broken is None:
            return False
        return self.broken.cooling - self.states[-1].cooling < LOCATED * max(self.broken.cooling, LEAST_STEP)

    def _step_to(self, cooling: float, end: float) -> State | None:
        last = self.states[-1]
        guess = Guess(last.unknowns + (cooling - last.cooling) * self._rate, 0.0, "load", 0.0, cooling)
        state = equilibrium(self.structure, last, guess, self.least_force)
        if state is None and cooling - last.cooling < (SNAP_STEP if last.damage else SUDDEN_STEP):
            if not self.broken:  # A crack settles sooner after a longer step.
                cooling = min(last.cooling + SNAP_STEP, end)
            guess = guess._replace(unknowns=last.unknowns * cooling / last.cooling, cooling=cooling)
            state = snap(self.structure, last, guess, self.least_force, self._is_broken)
        return state

    def _accept(self, state: State | None) -> None:
        last = self.states[-1]
        if state is None:
            self._step /= 4
        elif self._is_broken(state):
            self.broken = state
        else:
            self._rate = (state.unknowns - last.unknowns) / (state.cooling - last.cooling)
            self._step *= GROWTH
            self.states.append(state)
            if self.broken and self.broken.cooling <= state.cooling:
                self.broken = None
