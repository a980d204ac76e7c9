"""The cohesive elements of the continuum and beam models."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, Ints
from bondline.joints.layout import LAYER_ROLES, Meshing, Piece
from bondline.materials.cohesion import Cohesion
from bondline.models.meshing.cure import free_opening
from bondline.models.meshing.grips import third_of
from bondline.models.meshing.sizes import interlaminar_zones, process_zones
from bondline.models.meshing.splits import Split
from bondline.models.reading.bonds import joined
from bondline.models.structures.base import MeshedJoint, Surface
from bondline.models.structures.fasteners import Fasteners
from bondline.numerics.fem.layer import Layer
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.traction import CROSS, ONSET, PEEL, SLIDE, SPENT
from bondline.results.bondline import Bondline

NONE = np.zeros(0, dtype=np.intp)
_TO_END = np.array([5 + 15**0.5, -4, 5 - 15**0.5]) / 6  # a parabola through three Gauss points, at the first's end


@dataclass(frozen=True)
class _Line:
    """A bond with its runs through fillets."""

    points: Ints  # its Gauss points in order along it; the first and last are repeated, for its ends
    position: Floats


class Layered(MeshedJoint):
    """A model whose group `layer` holds all the cohesive elements: the adhesive's, and then those between plies."""

    on_beams = False
    meshing: Meshing
    surfaces: list[Surface]
    _lines: list[_Line]

    def lay(self, case: Case, law: Cohesion | None, points: Floats, cells: Ints, splits: Sequence[Split] = ()) -> Layer:
        """Build the cohesive elements.

        `cells` has the nodes of the layout's pieces that have a layer's role, in their order. If the adhesive is a
        solid, there are no such cells and no `law`.
        """
        layout, adhesive = self.layout, case.service
        self._breaks, self._crossed = bool(law and law.breaks), case.pattern.leaves_plane
        pieces = layout.having(*LAYER_ROLES) if law else []
        laws = [
            np.tile(
                (law.beside_fillet(adhesive.modulus, piece.zone) if piece.zone else law).constants, (piece.shape[0], 1)
            )
            for piece in pieces
            if law
        ]
        roles = np.repeat([piece.role for piece in pieces], [piece.shape[0] for piece in pieces])
        all_cells = np.concatenate([cells, *(split.cells for split in splits)])
        faces = np.concatenate([*(piece.faces for piece in pieces), *(split.faces for split in splits)])
        openings = np.where(np.arange(len(all_cells)) < len(cells), free_opening(case), 0.0)
        intact = np.concatenate([*(piece.intact for piece in pieces), np.ones(len(all_cells) - len(cells))])
        intact[np.flatnonzero(roles == "crack")] = 0.0
        self._is_open = (intact == 0).repeat(3)

        def layer_on(chosen: Ints, constants: Floats, cracked: Ints = NONE) -> Layer:
            frame = layout.width, case.analysis.large_rotation, openings[chosen], self.on_beams, third_of(case, layout)
            return Layer(points, all_cells[chosen], faces[chosen], constants, cracked, *frame)

        all_laws = np.concatenate([*laws, *(split.laws for split in splits)])
        self.layer = layer_on(np.arange(len(all_cells)), all_laws, np.flatnonzero(intact == 0))
        self.layer.areas *= np.where(intact, intact, 1.0)[:, None]  # the faces of a disbond still press on each other
        if case.fastening:
            self.fasteners = Fasteners(case, case.fastening, layout, pieces, layer_on)
        self.surfaces, self._lines = [], []
        self.layer_areas, self.crack_reach = self.layer.areas, self.meshing.reach
        for name in layout.bonds if law else ():
            assert law is not None
            self._add_bond(case, law, name, pieces)
        first = 3 * len(cells)
        for split in splits:
            split_points = first + np.arange(3 * len(split.cells))
            self._add_surface(
                split.law, split_points, interlaminar_zones(case, split.part), split.part, split.depths.repeat(3)
            )
            first += len(split_points)
        return self.layer

    def _add_bond(self, case: Case, law: Cohesion, name: str, pieces: Sequence[Piece]) -> None:
        def points_in(*roles: str) -> Ints:
            chosen = [piece.bond == name and piece.role in roles for piece in pieces]
            return np.flatnonzero(np.repeat(chosen, [3 * piece.shape[0] for piece in pieces]))

        if law.breaks and len(sound := points_in("bond")[~self._is_open[points_in("bond")]]):
            self._add_surface(law, sound, process_zones(case, law))
        axis, on_line = self.layout.bonds[name].axis, points_in("bond", "run on")
        position = self.layer.gauss_points.reshape(-1, 2) @ axis
        on_line = on_line[np.argsort(position[on_line])]
        middles = [(piece.near + piece.far) / 2 for piece in self.layout.having("bond", "run on") if piece.bond == name]
        ends = np.concatenate(middles) @ axis
        positions = np.concatenate([[ends.min()], position[on_line], [ends.max()]])
        self._lines.append(_Line(on_line[[0, *range(len(on_line)), -1]], positions))

    def _add_surface(
        self,
        law: Cohesion,
        points: Ints,
        zones: tuple[float, float],
        part: str | None = None,
        depths: Floats | None = None,
    ) -> None:
        bond = self.layout.longest_bond
        breadth, position = self.layout.breadth(bond), self.layer.gauss_points.reshape(-1, 2)[points] @ bond.axis
        lengths = self.layer.lengths.take(points)
        self.surfaces.append(Surface(law, points, lengths, position, breadth, zones, part, depths))

    def read_bonds(self, state: State) -> Bondline:
        states = state.states["layer"].reshape(-1, state.states["layer"].shape[-1])
        return joined([self._read_line(line, states.take(line.points, axis=0)) for line in self._lines])

    def _read_line(self, line: _Line, states: Floats) -> Bondline:
        _carry_to_end(states)
        _carry_to_end(states[::-1])
        states[self._is_open[line.points], ONSET] = states[self._is_open[line.points], SPENT] = 0.0  # not a failure
        onset = np.minimum(states[:, ONSET], 1.0)
        onset[states[:, SPENT] > 0] = 1.0
        return Bondline(
            line.position,
            states[:, SLIDE],
            states[:, PEEL],
            cross_shear=states[:, CROSS] if self._crossed else None,
            failure_index=onset if self._breaks else None,
            damage=states[:, SPENT] if self._breaks else None,
        )


def _carry_to_end(states: Floats) -> None:
    """Take the first state out to the end of the line. While that element is elastic, its states are a parabola."""
    if not (states[1, SPENT] or states[2, SPENT] or states[3, SPENT]):
        states[0] = _TO_END.dot(states[1:4])
        states[0, PEEL : CROSS + 1] /= max(states[0, ONSET], 1)
