"""A load path in adaptive steps."""

from dataclasses import replace

from bondline.errors import AnalysisError
from bondline.fem.stepper import State, Stepper

MAX_STEPS = 2000


class Path:
    """Steps control the travel of the grips, so they pass a limit load."""

    def __init__(self, stepper: Stepper, start: State, heading: State) -> None:
        """`heading` is the guess for the first step."""
        self.stepper, self.states = stepper, [start]
        self._heading, self._share = heading, 1.0

    def advance(self, growth: float, up_to_force: float | None = None) -> State:
        """One more step, at most `growth` times as long as the last. It stops at `up_to_force` if it can."""
        start = self.states[-1]
        if len(self.states) > MAX_STEPS:
            raise AnalysisError(f"the load path did not end within {MAX_STEPS} steps; it reached {start.force:.5g} N")
        if len(self.states) > 1:
            ease = 2.0 if start.iterations <= 6 else 1.3 if start.iterations <= 9 else 0.7
            self._heading, self._share = self.states[-2], -min(growth, ease)
        heading, share, state = self._heading, self._share, None
        if up_to_force and 1.1 * share * (heading.force - start.force) >= up_to_force - start.force > 0:
            share = (up_to_force - start.force) / (heading.force - start.force)
            state = self.stepper.step(start, heading, share, "force")
            state = state and replace(state, force=up_to_force)
        self.states.append(state or self.stepper.nearest(start, heading, share, "travel"))
        return self.states[-1]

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
