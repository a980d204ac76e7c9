"""The limits at which loading ends: a criterion along the bond, and the rupture of each adherend."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bondline.arrays import Floats, first_peak
from bondline.case import Case
from bondline.criteria._base import BondlineCriterion
from bondline.criteria._rupture import rupture_index
from bondline.fem.stepper import State
from bondline.models._model import Model
from bondline.result import Bondline, Failure


@dataclass(frozen=True)
class Limit:
    """Something that ends the loading when the peak of its index crosses one."""

    criterion: str
    where: str
    along: Callable[[State], tuple[Floats, Floats]]  # positions, and the index at each
    monotonic: bool = True

    def gap(self, state: State) -> float:
        return float(self.along(state)[1].max()) - 1

    def failure(self, state: State) -> Failure:
        position, index = self.along(state)
        return Failure(state.force, self.criterion, self.where, float(position[first_peak(index)]))


def adhesive_limit(case: Case, criterion: BondlineCriterion, read: Callable[[State], Bondline]) -> Limit:
    limit = criterion.limit(case)

    @functools.cache
    def along(state: State) -> tuple[Floats, Floats]:
        bondline = read(state)
        return bondline.position, np.maximum(criterion.measure(case, bondline) / limit, 0)

    return Limit(criterion.name, "adhesive", along, criterion.monotonic)


def rupture_limits(case: Case, model: Model) -> list[Limit]:
    """Of the adherends that have a strength."""

    def along(name: str, state: State) -> tuple[Floats, Floats]:
        sections = model.sections(state, name)
        return sections.position, rupture_index(case.adherends[name], sections)

    return [
        Limit("adherend-rupture", f"{name} adherend", functools.cache(functools.partial(along, name)))
        for name, adherend in case.adherends.items()
        if adherend.yield_strength or adherend.tensile_strength
    ]
