"""The margins of the other failure modes, at the moment when the first one is reached."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import takewhile

import numpy as np

from bondline.cases.case import Case
from bondline.core.modes import BEARING, FIRST_YIELD, NET_SECTION, PLASTIC_COLLAPSE, RUPTURE
from bondline.core.parts import ADHESIVE, FASTENERS, Part
from bondline.models.criteria import Criterion
from bondline.models.loading.limits import Limit
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.results.failure import ModeMargin

NEGLIGIBLE = 1e-3  # a failure index below which nothing can be extrapolated


def other_modes(
    case: Case,
    criterion: Criterion,
    model: MeshedJoint,
    limits: Sequence[Limit],
    states: Sequence[State],
    failed: State,
) -> Iterator[ModeMargin]:
    """Yield the margin of each other failure mode. `states` are those of the load curve."""
    indices = {(limit.criterion, limit.where): limit.gap(failed) + 1 for limit in limits if limit.monotonic}
    for name, adherend in case.adherends.items():
        if case.joint.is_rigid(name):
            indices.pop((RUPTURE, Part.of_adherend(name)), None)
        elif adherend.yield_strength and model.is_bent(case):  # it folds long before its surface tears
            indices.pop((RUPTURE, Part.of_adherend(name)), None)
            indices[PLASTIC_COLLAPSE, Part.of_adherend(name)] = float(
                model.sections(failed, name).plastic_index(adherend.yield_strength).max()
            )
    for (mode, where), index in indices.items():
        if mode.is_model_limit or index < NEGLIGIBLE:
            continue
        takes_over = where == FASTENERS or mode in (BEARING, NET_SECTION)  # the bond's load is yet to come to them
        if takes_over or (index > 1 and model.adherends_yield):  # hardening has carried it further
            yield ModeMargin(failed.load, mode, where, "later")
        else:
            yield ModeMargin(failed.load / index, mode, where, "extrapolated")
    for part, splitting in {surface.part: surface.mode for surface in model.surfaces}.items():
        mode, where = (splitting, Part.of_adherend(part)) if part else (criterion.failure_mode, ADHESIVE)
        yield ModeMargin(failed.load, mode, where, "later")
    rising = [*takewhile(lambda state: state.load < failed.load, states), failed]
    for name, adherend in case.adherends.items():
        if adherend.yield_strength and not case.joint.is_rigid(name):
            yield _first_yield(model, name, adherend.yield_strength, rising)


def _first_yield(model: MeshedJoint, name: str, strength: float, states: Sequence[State]) -> ModeMargin:
    """Return the margin of first yield at a surface. That is not a failure, but it leaves a permanent set."""

    def index(state: State) -> float:
        return float(model.sections(state, name).surface_stress.max()) / strength

    if (last := index(states[-1])) < 1:
        return ModeMargin(states[-1].load / max(last, NEGLIGIBLE), FIRST_YIELD, Part.of_adherend(name), "extrapolated")
    after = bisect_left(states, 1.0, key=index)
    about = states[max(after - 1, 0) : after + 1]
    size = float(np.interp(1, [index(state) for state in about], [state.load for state in about]))
    return ModeMargin(size, FIRST_YIELD, Part.of_adherend(name), "reached")
