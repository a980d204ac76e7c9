"""Two-dimensional finite elements through the adherends and the adhesive."""

from dataclasses import replace

import numpy as np

from bondline.arrays import Floats, Ints
from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.criteria._rupture import Sections
from bondline.fem.mesh import counter_clockwise
from bondline.fem.plasticity import STATE_SIZE
from bondline.fem.solid import Geometry, Solids
from bondline.fem.stepper import State
from bondline.fem.structure import Structure
from bondline.joints._layout import Piece
from bondline.models._loading import Loading, Model
from bondline.models._readings import SectionReader, by_station, cell_values, gauss_depths, mid_plane
from bondline.models._section import build_section, crack_path, plane_supports, solid_meshing
from bondline.result import Bondline, Field, Result


class Continuum(Model):
    def __init__(self, case: Case) -> None:
        section = self.section = build_section(case, solid_meshing(case))
        layout, mesh = section.layout, section.mesh
        geometry: Geometry = "axisymmetric" if layout.width is None else case.analysis.plane
        self.solids = Solids(
            mesh.points,
            mesh.cells,
            section.materials,
            section.material,
            geometry,
            layout.width or 1.0,
            case.analysis.large_rotation,
        )
        self.structure = Structure([self.solids], plane_supports(layout, mesh))

        self.axis = layout.having("bond")[0].directions[0]
        self.position = self.solids.gauss_points.reshape(-1, 2) @ self.axis
        middles = [by_station(e[:, e.shape[1] // 2 - 1 :][:, :2])[:, 1:3] for _, e in section.blocks("bond")]
        middle = np.concatenate(middles)  # the two Gauss points beside the mid-plane
        self.middle = middle[np.argsort(self.position[middle[:, 0]])]
        self.readers = {
            name: self._reader([pair for pair in section.blocks("adherend") if pair[0].part == name])
            for name in case.adherends
        }

    def _reader(self, blocks: list[tuple[Piece, Ints]]) -> SectionReader:
        points, depth = (
            np.concatenate([by_station(elements) for _, elements in blocks]),
            gauss_depths(blocks[0][0].rows),
        )
        direction = np.concatenate([piece.directions for piece, _ in blocks]).repeat(2, axis=0)
        return SectionReader(self.position[points[:, 0]], points, depth, self.solids.volumes.ravel()[points], direction)

    def _stretched(self, state: State, points: Ints, direction: Floats) -> Floats:
        return self.solids.stretched(self.structure.displacements(state.unknowns), points, direction)

    def bondline(self, state: State) -> Bondline:
        states = state.states[0].reshape(-1, STATE_SIZE)[self.middle].mean(axis=1)
        tangent = self._stretched(state, self.middle, self.axis).mean(axis=1)
        return mid_plane(self.position[self.middle].mean(axis=1), states, tangent)

    def sections(self, state: State, adherend: str) -> Sections:
        reader = self.readers[adherend]
        stretched = self._stretched(state, reader.points, reader.direction)
        return reader.read(state.states[0].reshape(-1, STATE_SIZE), stretched)

    def field(self, state: State) -> Field:
        section, mesh = self.section, self.section.mesh
        bond = section.layout.having("bond")[0]
        centre = (bond.near[0] + bond.far[0]) / 2
        return Field(
            mesh.points,
            (("quad8", counter_clockwise(mesh.points, mesh.cells)),),
            self.structure.displacements(state.unknowns),
            section.parts,
            {"part": section.part, **cell_values(state.states[0])},
            centre - (centre @ self.axis) * self.axis,
            self.axis,
        )


def solve(case: Case, criterion: Criterion) -> Result:
    result, _ = Loading(case, criterion, Continuum(case)).result()
    notes = []
    if (ratio := crack_path(case)) != 1:
        notes.append(f"The modelled bond is {ratio:.3f} times its real length, for the crack's path round the filler.")
    if case.analysis.plane == "stress" and case.service.law != "elastic":
        notes.append(
            "In plane stress a yielding adhesive necks across the width, which a real bond line cannot do. "
            "Loads come out low, and may depend on the mesh."
        )
    return replace(result, warnings=(*result.warnings, *notes))
