"""Load a joint with a cohesive layer through its peak, and on while the crack grows."""

from dataclasses import replace

import numpy as np

from bondline.arrays import first_peak
from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.fem.stepper import State
from bondline.fem.traction import SPENT
from bondline.models._layered import Layered, process_zones
from bondline.models._loading import Loading
from bondline.models._model import Model
from bondline.result import Energy, Failure, Result

PAST_PEAK = 0.8  # share of the peak force at which a growing crack is left
UNLOADED = 0.3  # and at which any path is, as a broken fillet may leave a stronger bond
PARTED = 0.03  # and even one that is to reach a given displacement
IMBALANCE = 0.05


class Cracking(Loading):
    def __init__(self, case: Case, criterion: Criterion, model: Layered) -> None:
        super().__init__(case, criterion, model)
        self.layered = model
        areas, ends = model.layer.areas[model.main], model.layout.pieces[0].near[[0, -1]]
        self.length = float(np.linalg.norm(ends[1] - ends[0]))
        self.breadth = float(areas.sum()) / self.length
        mode = int(case.joint.loading_mode == "shear")
        zone = min(process_zones(case, model.law)[mode], self.length / 4)
        self.path.damage_step = 0.7 * model.law.toughness[mode] * self.breadth * zone / self.fineness
        self.last_crack = min(self.length / 2, model.meshing.reach / 2, model.layout.last_crack)
        if case.load.displacement:
            self.last_crack = 0.9 * self.length

    def _crack(self, state: State) -> float:
        """The length of the bond itself that has parted."""
        main = self.layered.main
        return float(self.layered.layer.areas[main][state.states[-1][main, :, SPENT] == 1].sum()) / self.breadth

    def _free_growth(self, before: State, after: State) -> float:
        """Once the layer softens, steps follow the curve closely enough for its history and its work."""
        if after.damage == self.start.damage:
            return super()._free_growth(before, after)
        force = abs(after.force - before.force) / max(state.force for state in self.path.states)
        travel = abs(after.travel - before.travel) / max(state.travel - self.start.travel for state in self.path.states)
        return 1 / self.fineness / max(force / 0.18, travel / 0.4, 1e-9)

    def _flows(self, before: State, after: State) -> bool:
        """Whether the joint stretches with no gain in force and no cracking."""
        cracks = after.damage - before.damage > 0.01 * after.force * (after.travel - before.travel)
        return after.travel > 1.02 * before.travel and not cracks and self._flat(before, after)

    def _last_share(self, state: State, crack: float) -> float:
        """Of the peak force, down to which the path is followed."""
        if self.case.load.displacement and self._asked(state) < 1:
            return PARTED
        return PAST_PEAK if crack else UNLOADED

    def _load(self) -> tuple[State, Failure]:
        path, peak = self.path, 0.0
        if self._crack(self.start) > 0:
            self.warnings.append("The bond cracks while it cools from the cure, before any load is applied.")
        if early := self._failed_in_cooling():
            return early
        while True:
            before, after, limit = self._advance()
            peak, crack = max(peak, after.force), self._crack(after) - self._crack(self.start)
            if limit and after.force >= peak:
                return after, limit.failure(after)
            if after.force > 0.99 * peak and self._flows(before, after):
                return self._collapse()
            if limit or crack >= self.last_crack or after.force < self._last_share(after, crack) * peak:
                break
        if before in path.jumps and after.force < before.force:  # the curve ends where equilibrium did
            path.states.pop()
        top = path.sharpen_peak()
        if top is after and crack > 0:
            last, top = top, path.sharpen_peak(until=self._crack_start())
            if last.force > 1.02 * top.force:
                self.warnings.append(
                    f"The load still rises, at {last.force:.4g} N, with a crack of {crack:.3g} mm. "
                    "The failure load is that at which the crack starts."
                )
        bondline = self.bondline(top)
        assert bondline.damage is not None
        return top, Failure(
            top.force, self.criterion.name, "adhesive", float(bondline.position[first_peak(bondline.damage)])
        )

    def _crack_start(self) -> State:
        def gap(state: State) -> float:
            return float(state.states[-1][self.layered.main, :, SPENT].max()) - 0.95

        states = self.path.states
        after = next(i for i, state in enumerate(states) if gap(state) > 0)
        if after:
            states.insert(after, self.stepper.crossing(states[after - 1], states[after], gap, 2e-3))
        return states[after]

    def result(self) -> tuple[Result, State]:
        result, state = super().result()
        assert result.curve is not None
        first, last, groups = self.start, self.path.states[-1], self.model.structure.groups
        change = [
            np.subtract(g.energies(b), g.energies(a)) for g, a, b in zip(groups, first.states, last.states, strict=True)
        ]
        stored, plastic = np.sum(change, axis=0).tolist()
        work, fracture = float(np.trapezoid(result.curve.force, result.curve.displacement)), last.damage - first.damage
        area = float((self.layered.layer.areas * (last.states[-1] - first.states[-1])[..., SPENT]).sum())
        # Past a snap-back the net work is small, so the error is judged against the work done up to the peak.
        scale = max(abs(work), float(np.max(result.curve.force * result.curve.displacement)) / 2)
        imbalance = (work - stored - plastic - fracture) / scale if scale else 0.0
        cause = "the crack jumped, and that energy is kinetic" if self.path.jumps - {last} else "refine analysis.mesh"
        notes = [f"The energy balance is out by {abs(imbalance):.0%}: {cause}."] * (abs(imbalance) > IMBALANCE)
        energy = Energy(work, stored, fracture, plastic, area, imbalance)
        return replace(result, energy=energy, warnings=(*result.warnings, *notes)), state


def loading_for(case: Case, criterion: Criterion, model: Model) -> Loading:
    if criterion.name == "cohesive":
        assert isinstance(model, Layered)
        return Cracking(case, criterion, model)
    return Loading(case, criterion, model)
