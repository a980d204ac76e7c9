"""The load stepper: Newton's method under one control, and a path of adaptive steps."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from bondline.arrays import Floats
from bondline.errors import AnalysisError
from bondline.fem.structure import Structure, Trial

Control = Literal["force", "travel", "damage"]

TOLERANCE = 3e-6  # out-of-balance force over applied force
MAX_ITERATIONS = 16
MAX_SECANT_ITERATIONS = 400
MAX_CUTS = 10


@dataclass(frozen=True, eq=False)
class State:
    """A point of equilibrium, and how the step to it was taken."""

    unknowns: Floats
    states: list[Floats]
    force: float
    travel: float  # the displacement on which the force does work
    damage: float = 0.0
    control: Control = "force"
    iterations: int = 0

    def __getitem__(self, control: Control) -> float:
        value: float = getattr(self, control)
        return value


class Stepper:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._cooling_force = 0.0  # the scale of forces where none is applied

    def cool(self) -> State:
        """From free of stress to the service temperature, with no load."""
        structure = self.structure
        state = State(np.zeros(structure.size), [group.initial_states for group in structure.groups], 0.0, 0.0)
        held = structure.evaluate(state.unknowns, 1.0, state.states, forces_only=True)
        self._cooling_force = float(np.linalg.norm(held.internal)) if held else 0.0
        if self._cooling_force == 0:
            return state
        done, step = 0.0, 0.5
        while done < 1:
            cooling = min(done + step, 1)
            guess = state.unknowns * (cooling / done if done else 0)
            if cooled := self._equilibrium(state, guess, 0.0, "force", 0.0, cooling):
                state, done, step = cooled, cooling, 1.5 * step
            elif (step := step / 4) < 1e-4:
                raise AnalysisError("no equilibrium was found while cooling from adhesive.cure_temperature")
        return state

    def tangent(self, start: State, force: float) -> State:
        """Where a small force would take the unloaded structure, were it linear. Not an equilibrium."""
        structure = self.structure
        if not (structure.evaluate(start.unknowns, 1.0, start.states) and structure.factorise()):
            raise AnalysisError("the model is not held against every movement")
        unknowns = start.unknowns + force * structure.solve(structure.load)
        trial = structure.evaluate(unknowns, 1.0, start.states, forces_only=True)
        if trial is None:
            raise AnalysisError("the model is too flexible to take any load; check its dimensions and moduli")
        return State(unknowns, trial.states, force, float(structure.load @ unknowns), trial.damage)

    def step(self, start: State, toward: State, share: float, control: Control) -> State | None:
        """Equilibrium near start + share × (toward − start), with the control at exactly that value."""
        unknowns = start.unknowns + share * (toward.unknowns - start.unknowns)
        force, target = (start[key] + share * (toward[key] - start[key]) for key in ("force", control))
        return self._equilibrium(start, unknowns, force, control, target)

    def crack(self, start: State, toward: State, share: float, most: float) -> State | None:
        """As `step`, but dissipating what the guess itself would, up to `most`: the way into a sudden snap-back."""
        unknowns = start.unknowns + share * (toward.unknowns - start.unknowns)
        trial = self.structure.evaluate(unknowns, 1.0, start.states)
        if trial is None or trial.damage <= start.damage:
            return None
        force = start.force + share * (toward.force - start.force)
        return self._equilibrium(start, unknowns, force, "damage", min(trial.damage, start.damage + most))

    def jump(self, start: State, travel: float) -> State | None:
        """The stable equilibrium that the joint would snap to at this travel, where no path leads on.

        Secant iterations let the damage run to it, as they cannot be drawn to an unstable one.
        """
        groups = self.structure.groups
        try:
            for group in groups:
                group.secant = True
            state = self._equilibrium(start, start.unknowns, start.force, "travel", travel, patient=True)
        finally:
            for group in groups:
                group.secant = False
        return state

    def nearest(self, start: State, toward: State, share: float, control: Control) -> State:
        """As `step`, but shortened until it converges."""
        for cut in range(MAX_CUTS):
            if state := self.step(start, toward, share / 3**cut, control):
                return state
        raise AnalysisError(f"no equilibrium was found beyond {start.force:.5g} N")

    def crossing(self, before: State, after: State, gap: Callable[[State], float], tolerance: float) -> State:
        """The point within a step at which `gap` changes sign, by the secant method.

        Each point short of it becomes the new start, so the history is that of a load that only grows.
        """
        control, other, short = after.control, after, 0
        span = abs(after[control] - before[control])
        for _ in range(60):
            state = self.nearest(before, other, max(gap(before) / (gap(before) - gap(other)), -4), control)
            if abs(gap(state)) <= tolerance:
                return state
            if (gap(state) > 0) != (gap(before) > 0):
                if abs(state[control] - before[control]) < 1e-4 * span:  # the gap jumps here
                    return state
                other, after, short = state, state, 0
            else:
                short += 1
                other = before if short > 1 and abs(gap(state)) < abs(gap(before)) else after
                before = state
        raise AnalysisError(f"the failure load could not be located near {before.force:.5g} N")

    def _equilibrium(
        self,
        start: State,
        unknowns: Floats,
        force: float,
        control: Control,
        target: float,
        cooling: float = 1.0,
        patient: bool = False,
    ) -> State | None:
        """None if Newton's method does not converge."""
        structure, load = self.structure, self.structure.load
        trial = structure.evaluate(unknowns, cooling, start.states)
        least, stalled, per_force = np.inf, 0, 0 * load
        for iteration in range(MAX_SECANT_ITERATIONS if patient else MAX_ITERATIONS):
            if trial is None:
                return None
            residual, travel = force * load - trial.internal, float(load @ trial.unknowns)
            error = float(np.sqrt(residual @ residual))
            gap = target - {"force": force, "travel": travel, "damage": trial.damage}[control]
            # Dissipation is not linear in the unknowns, and a step need not dissipate exactly what was planned.
            if abs(gap) <= (0.03 if control == "damage" else 1e-3) * abs(target - start[control]):
                gap = 0.0
            scale = max(abs(force), abs(start.force), self._cooling_force)
            if error <= (30 if patient else 1) * TOLERANCE * scale and gap == 0:
                return State(trial.unknowns, trial.states, float(force), travel, trial.damage, control, iteration)
            stalled = 0 if error < 0.99 * least else stalled + 1
            if not (np.isfinite(error) if patient else error < 1e3 * least + 1e-3 * scale and stalled <= 4):
                return None
            # Once the error falls fast, the last tangent will do.
            closing = iteration > 0 and not patient and error < min(0.1 * least, 3e-3 * scale)
            least = min(least, error)
            if not (closing or structure.factorise()):
                return None
            change, more = structure.solve(residual), 0.0
            if control != "force":
                per_force = per_force if closing else structure.solve(load)
                slope = load if control == "travel" else trial.damage_slope
                if (rate := float(slope @ per_force)) == 0:
                    return None
                more = (gap - float(slope @ change)) / rate
            force += more
            nearly = not patient and error < 1e-2 * scale  # the next iterate will hardly need a new tangent
            trial = self._line_search(start, trial, change + more * per_force, force, cooling, nearly)
        return None

    def _line_search(
        self, start: State, trial: Trial, change: Floats, force: float, cooling: float, forces_only: bool
    ) -> Trial | None:
        """The next iterate, drawn back if the whole change overshoots the least energy along it."""
        structure = self.structure
        applied = force * float(change @ structure.load)
        downhill, share = applied - float(change @ trial.internal), 1.0
        for _ in range(5):
            moved = structure.evaluate(trial.unknowns + share * change, cooling, start.states, forces_only)
            slope = applied - float(change @ moved.internal) if moved else -np.inf
            if moved and (downhill <= 0 or slope > -0.8 * downhill):
                break
            share *= max(downhill / (downhill - slope), 0.25) if downhill > 0 else 0.25
        return moved
