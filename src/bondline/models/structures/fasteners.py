"""Rows of fasteners in a plane model: their elements, and what they carry."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.cases.fastening import Fastening
from bondline.core.arrays import Floats, Ints
from bondline.joints.layout import Layout, Piece
from bondline.materials.cohesion import Cohesion
from bondline.models.hand_checks import fasteners
from bondline.numerics.fem.layer import Layer
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.traction import CROSS, PEEL, SLIDE
from bondline.results.fasteners import FastenerRow
from bondline.results.sections import MEAN, Sections

GROUP = "fasteners"
# The most of its elastic shear that a row sheds to the others (assumed). EN 1993-1-8 lets a short joint share it all.
SHED = 0.2
ReadSections = Callable[[State, str], Sections]


class Crossing(NamedTuple):
    """The place at which a row crosses one bond."""

    row: int
    bond: str
    position: float
    length: float  # that over which it acts
    columns: Ints  # its elements in the bond's layer


class Forces(NamedTuple):
    """The forces on one fastener at each crossing, in N."""

    along: Floats
    shear: Floats  # with that across the width
    tension: Floats


class Fasteners:
    """Each row is an elastic layer beside the adhesive, over the length of its holes.

    Its shear then acts at the bonded faces, as a shank's does, and it turns with the plates.
    """

    def __init__(
        self,
        case: Case,
        fastening: Fastening,
        layout: Layout,
        pieces: Sequence[Piece],
        beside: Callable[[Ints, Floats], Layer],
    ) -> None:
        """Set up the rows in the layer's `pieces`. `beside` makes a layer on chosen elements, with given laws."""
        self.case, self.fastening, rows = case, fastening, fastening.rivet.positions
        self._drawn_planes = 2 if layout.half else 1
        self.stiffness = [fasteners.shear_stiffness(case, fastening, row) for row in rows]
        self.crossings, laws, first = list[Crossing](), [], 0
        for piece in pieces:
            for gap in piece.gaps:
                if gap.row is None:
                    continue
                columns, length = first + np.flatnonzero(gap.covers(piece.middles)), gap.end - gap.start
                position = float(piece.near[0, 0]) + (gap.start + gap.end) / 2
                self.crossings.append(Crossing(gap.row, piece.bond, position, length, columns))
                laws += [Cohesion(fasteners.springs_of(case, fastening, gap)).constants] * len(columns)
            first += piece.shape[0]
        self.elements = beside(np.concatenate([each.columns for each in self.crossings]), np.array(laws))
        self._of_element = np.repeat(range(len(self.crossings)), [len(each.columns) for each in self.crossings])
        positions = np.array([each.position for each in self.crossings])
        self._on_one_shank = np.isclose(positions[:, None], positions)
        bonds = np.array([each.bond for each in self.crossings])
        self._in_one_bond = bonds[:, None] == bonds
        self.holes = {
            name: [fasteners.hole_at(case, fastening, name, rows[each.row]) for each in self.crossings]
            for name in case.adherends
        }

    def forces(self, state: State) -> Forces:
        tractions, count = state.states[GROUP], self.fastening.per_row * self._drawn_planes
        along, across, tension = (
            np.bincount(self._of_element, (self.elements.areas * tractions[..., column]).sum(axis=1)) / count
            for column in (SLIDE, CROSS, PEEL)
        )
        return Forces(along, np.hypot(along, across), np.maximum(tension, 0))

    def _over_planes(self, values: Floats) -> Floats:
        return np.asarray(self._on_one_shank @ values * self._drawn_planes)

    def usage(self, state: State) -> Floats:
        """Return the fractions of a fastener's strengths that it uses at each crossing, in shear and in tension.

        A fastener yields in shear before it breaks, so the rows of one bond share their shear evenly, within a limit.
        """
        forces = self.forces(state)
        shared = np.maximum(self._in_one_bond @ forces.shear / len(self.stiffness), (1 - SHED) * forces.shear)
        return np.array([shared / self.fastening.shear, forces.tension / self.fastening.pull_out])

    def bearing(self, state: State, name: str) -> Floats:
        """Return the force of one fastener on an adherend, at each crossing. The middle of three bears both planes."""
        shear = self.forces(state).shear
        return self._over_planes(shear) if name == "inner" else shear

    def beside_holes(self, position: Floats, stress: Floats) -> Floats:
        """Return the greatest of an adherend's stresses about each crossing."""
        distances = np.abs(position - np.array([[each.position] for each in self.crossings]))
        reach = np.maximum([0.75 * each.length for each in self.crossings], distances.min(axis=1))
        return np.asarray(np.where(distances <= reach[:, None], stress, 0.0).max(axis=1))

    def stress_at_holes(self, sections: Sections, name: str) -> Floats:
        """Return the stress on an adherend's whole section that breaks it at each crossing.

        A filled hole bears compression. A ductile plate is rid of its bending by yielding, unless the loads need it.
        """
        shear = 0.0 if sections.shear is None else sections.shear[MEAN]
        stress = np.hypot(np.maximum(sections.stress[MEAN], 0), 3**0.5 * shear)
        if not fasteners.is_ductile(self.case.adherends[name]):
            stress = sections.principal(1)
        elif self.case.pattern.bends:
            stress = sections.plastic_index(1.0)
        return self.beside_holes(sections.position, stress)

    def rows(self, state: State, read_sections: ReadSections) -> tuple[FastenerRow, ...]:
        forces, usage, fastening = self.forces(state), np.hypot(*self.usage(state)), self.fastening
        force, shear = abs(state.load * self.case.pattern["force"]), self._over_planes(forces.shear)
        along, stresses = self._over_planes(np.abs(forces.along)), {}
        for name, holes in self.holes.items():
            sections, thicknesses = read_sections(state, name), np.array([hole.thickness for hole in holes])
            net = self.beside_holes(sections.position, sections.surface_stress) / fastening.net_fraction
            pressure = self.bearing(state, name) / (fastening.diameter * thicknesses)
            stresses[name] = fasteners.concentration(fastening) * net + pressure
        found = []
        for row, position in enumerate(fastening.rivet.positions):
            own = np.array([each.row == row for each in self.crossings])
            at = int(np.argmax(np.where(own, usage, -1)))
            share = float(along[at] * fastening.per_row / force) if force else None
            at_holes = {name: float(each[own].max()) for name, each in stresses.items()}
            values = float(shear[at]), float(forces.tension[at]), self.stiffness[row], float(usage[at])
            found.append(FastenerRow(position, share, *values, at_holes))
        return tuple(found)
