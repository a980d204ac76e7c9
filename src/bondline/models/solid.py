"""A lap joint in three dimensions, ply by ply."""

from dataclasses import replace

import numpy as np

from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.criteria._rupture import Sections
from bondline.fem.plasticity import STATE_SIZE
from bondline.fem.stepper import State
from bondline.fem.structure import Structure
from bondline.models._extrusion import build_extrusion, meshing_of, solid_supports
from bondline.models._loading import Loading
from bondline.models._readings import SectionReader, gauss_depths
from bondline.models._spatial import Spatial
from bondline.result import Field, Result


class Solid(Spatial):
    def __init__(self, case: Case) -> None:
        model = build_extrusion(case, meshing_of(case))
        super().__init__(case, model, ("adherend", "bond", "fillet"))
        self.structure = Structure([self.solids], solid_supports(case, model))

    def sections(self, state: State, adherend: str) -> Sections:
        blocks = [pair for pair in self.section.blocks("adherend") if pair[0].part == adherend]
        points = np.concatenate([self.by_station(elements) for _, elements in blocks])
        points, depth = points.reshape(len(points), -1), gauss_depths(blocks[0][0].rows).repeat(2 * self.layers)
        along = np.tile([1.0, 0], (len(points), 1))
        reader = SectionReader(self.x[points[:, 0]], points, depth, self.solids.volumes.ravel()[points], along)
        stretched = self.solids.stretched(self.structure.displacements(state.unknowns), points, reader.direction)
        return reader.read(state.states[0].reshape(-1, STATE_SIZE), stretched)

    def field(self, state: State) -> Field:
        return self.brick_field(state)


def solve(case: Case, criterion: Criterion) -> Result:
    model = Solid(case)
    result, state = Loading(case, criterion, model).result()
    return replace(result, interface_loads=model.interface_loads(state)["lap"])
