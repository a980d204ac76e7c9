"""The first crack in a laminate's matrix. It is no failure, so it is looked for once the path is known."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bondline.cases.case import Case
from bondline.models.reading.plies import PlyReader
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.results.failure import FirstPly


def first_ply(case: Case, model: MeshedJoint, states: Sequence[State]) -> FirstPly | None:
    """Return the first matrix crack along these states, which end at failure."""
    return min(_first_cracks(case, model, states), key=lambda crack: crack.size, default=None)


def _first_cracks(case: Case, model: MeshedJoint, states: Sequence[State]) -> Iterator[FirstPly]:
    for name, adherend in case.adherends.items():
        if not (adherend.Yt or adherend.Yc or adherend.S12) or case.joint.is_rigid(name):
            continue
        reader, before, last_size = PlyReader(case, name), 0.0, 0.0
        for state in states:
            size = state.cooling if case.pattern.thermal else state.load
            index, crack = reader.first_crack(model.sections(state, name), state.cooling, size)
            if index >= 1 - 1e-3:  # a failure that this crack causes is located only to this tolerance
                yield replace(crack, size=last_size + (size - last_size) * min((1 - before) / (index - before), 1))
                break
            before, last_size = index, size
