"""A load path in adaptive steps."""

import math
from dataclasses import replace

from bondline.errors import AnalysisError
from bondline.fem.stepper import MAX_CUTS, Control, State, Stepper

MAX_STEPS = 2000


class Path:
    """Steps control the travel of the grips, so they pass a limit load.

    Where a layer cracks they control the energy that it dissipates, which goes on growing through a snap-back.
    """

    def __init__(self, stepper: Stepper, start: State, heading: State) -> None:
        """`heading` is the guess for the first step."""
        self.stepper, self.states, self._heading = stepper, [start], heading
        self.damage_step = math.inf  # the most that one step should dissipate

    def advance(self, growth: float, up_to_force: float | None = None) -> State:
        """One more step, at most `growth` times as long as the last. It stops at `up_to_force` if it can."""
        start, heading, share = self.states[-1], self._heading, 1.0
        if len(self.states) > MAX_STEPS:
            raise AnalysisError(f"the load path did not end within {MAX_STEPS} steps; it reached {start.force:.5g} N")
        if len(self.states) > 1:
            ease = 2.0 if start.iterations <= 6 else 1.3 if start.iterations <= 9 else 0.7
            heading, share = self.states[-2], -min(growth, ease)
            share = max(share, -self.damage_step / max(start.damage - heading.damage, 1e-300))
        state = None
        if up_to_force and 1.1 * share * (heading.force - start.force) >= up_to_force - start.force > 0:
            share = (up_to_force - start.force) / (heading.force - start.force)
            state = self.stepper.step(start, heading, share, "force")
            state = state and replace(state, force=up_to_force)
        self.states.append(state or self._step(start, heading, share))
        return self.states[-1]

    def _step(self, start: State, heading: State, share: float) -> State:
        """The longest step that converges and stays on the path."""
        travel, damage = (share * (heading[key] - start[key]) for key in ("travel", "damage"))
        for cut in range(MAX_CUTS):
            tries: list[tuple[State, float, Control]] = [(heading, share / 3**cut, "travel")] * (travel > 0)
            if damage > 0 and (cut or damage > 0.1 * start.force * travel):
                tries.insert(0, (heading, share / 3**cut, "damage"))
            if travel <= 0 and cut:  # the crack may have stopped, and the joint will take load again
                tries.append((self.states[0], -0.15 / 3**cut, "travel"))
            for toward, part, control in tries[:1] if cut == 0 else tries:
                state = self.stepper.step(start, toward, part, control)
                if state and (self._follows(start, state) or cut > MAX_CUTS - 3):
                    return state
        raise AnalysisError(f"no equilibrium was found beyond {start.force:.5g} N")

    def _follows(self, start: State, state: State) -> bool:
        """Whether a step is short enough not to have jumped over a peak, or across a snap-back."""
        dissipated, highest = state.damage - start.damage, max(point.force for point in self.states)
        if dissipated == 0:
            return True
        if state.control == "damage":
            return abs(state.force - start.force) < 0.3 * highest and state.travel < 2 * start.travel
        return dissipated < 2 * self.damage_step and state.force > start.force - 0.03 * highest

    def sharpen_peak(self, tolerance: float = 1e-3) -> State:
        """Add points around the highest one until those beside it are within `tolerance` of its force."""
        for _ in range(12):
            top = max(range(len(self.states)), key=lambda i: self.states[i].force)
            if top == len(self.states) - 1:
                break
            lower = min((top - 1, top + 1), key=lambda i: self.states[i].force)
            if self.states[lower].force >= (1 - 4 * tolerance) * self.states[top].force:
                break
            second = max(lower, top)
            before, after = self.states[second - 1 : second + 1]
            self.states.insert(second, self.stepper.nearest(before, after, 0.5, after.control))
        return max(self.states, key=lambda state: state.force)
