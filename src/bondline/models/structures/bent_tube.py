"""A tubular joint in bending: its section in solid elements, with a Fourier series around the axis."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondline.cases.case import Case
from bondline.core.arrays import Floats, Ints
from bondline.joints.layout import Piece
from bondline.materials.elasticity import NORMAL, mises, rotated
from bondline.models.criteria import Criterion
from bondline.models.meshing.cure import free_opening, shrinkage
from bondline.models.meshing.faces import law_with_faces
from bondline.models.meshing.grips import Fixture, nodes_on
from bondline.models.meshing.outline import layout_of
from bondline.models.meshing.sizes import harmonic_meshing, process_zones
from bondline.models.reading.tube_walls import WallReader
from bondline.models.structures.base import Surface
from bondline.models.structures.plane import FACE_NODES
from bondline.models.structures.spread import Spread, layer_values, metal_of
from bondline.numerics.fem.mesh import mesh_blocks, revolve
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.sampled import rings
from bondline.numerics.fem.sampled.group import Sampled
from bondline.numerics.fem.sampled.laws import Body, Cohesive, Fibres
from bondline.numerics.fem.sampled.rings import AROUND, AXIAL, RADIAL, VALUE, Harmonic, Series
from bondline.numerics.fem.shapes import LOBATTO
from bondline.numerics.fem.supports import Supports
from bondline.results.field import Field
from bondline.results.sections import Sections

HARMONICS = 3  # at normal refinement
SECTORS = 24  # the number of points around the bond, and of elements around the field that is exported


class BentTube(Spread):
    """The groups are the `layer` and the two tubes. Each end stays plane and free to swell."""

    def __init__(self, case: Case, criterion: Criterion, at_faces: Sequence[str] = ()) -> None:
        self.case, self.law = case, law_with_faces(case, criterion, at_faces)
        meshing = harmonic_meshing(case, self.law)
        self.layout, self.crack_reach = layout_of(case, meshing), 2 * meshing.reach
        self.mesh = mesh = mesh_blocks(self.layout.pieces)
        off_axis = any(angle % 90 for adherend in case.adherends.values() for angle in adherend.angles)
        order = min(max(2, round(HARMONICS * case.analysis.fineness**0.5)), 5)
        self.series = Series(order, mirrored=not (case.pattern["torque"] or off_axis))
        # The unknowns of the loaded end's rotation and twist are angles, so that its nodes can share them.
        self._scales = np.ones((len(mesh.points), 3, self.series.terms))
        self._end = nodes_on(mesh.points, self.layout.grips[-1])[0]
        for direction, term in [(AROUND, 0), *((AXIAL, term) for term in self._first_harmonic)]:
            self._scales[self._end, direction, term] = mesh.points[self._end, 1]
        self._readers: dict[str, WallReader] = {}
        tubes = {name: self._tube(name) for name in case.adherends}
        self.assemble({"layer": self._layer(at_faces), **tubes}, self._fixture())

    @property
    def _first_harmonic(self) -> range:
        return range(1, self.series.terms, self.series.order)

    def _blocks(self, part: str) -> list[tuple[Piece, Ints]]:
        return [pair for pair in zip(self.layout.pieces, self.mesh.blocks, strict=True) if pair[0].part == part]

    def _elements(self, part: str) -> Ints:
        return np.concatenate([elements.ravel() for _, elements in self._blocks(part)])

    def _layer(self, at_faces: Sequence[str]) -> Sampled:
        cells, radius = self.mesh.cells[self._elements("adhesive")][:, FACE_NODES], self.layout.radius or 0.0
        table, positions, areas = rings.layer_table(self.mesh.points[cells], *LOBATTO)
        angles, weights = self.series.rule(SECTORS)
        self.layer_areas = np.outer(areas, weights).reshape(len(cells), -1)
        x, around = (each.ravel() for each in np.meshgrid(positions, radius * angles, indexing="ij"))
        breadth, zones = 2 * math.pi * radius, process_zones(self.case, self.law)
        # A crack is as long as its deepest point.
        lines = np.asarray(np.kron(areas.ravel() / radius, np.eye(len(angles))), dtype=float)
        lengths = self.layer_areas.ravel() / breadth
        surface = Surface(self.law, np.arange(len(x)), lengths, x, breadth, zones, across=around, lines=lines)
        self.cover(self.case, at_faces, surface, breadth / 2 if self.series.mirrored else None)
        kinematics = Harmonic(table, cells, self._scales, self.series, angles)
        return Sampled(kinematics, Cohesive(self.law.constants, free_opening(self.case)), self.layer_areas)

    def _tube(self, name: str) -> Sampled:
        case, cells, adherend = self.case, self.mesh.cells[self._elements(name)], self.case.adherends[name]
        turns = case.analysis.large_rotation and bool(case.pattern["force"])  # only a force feels the deflection
        across, (angles, weights) = 5 if len(adherend.plies()) > 1 else 3, self.series.rule(4 * self.series.order)
        table, places, volumes = rings.solid_table(self.mesh.points[cells], across, turns)
        elastic, thermal = self._materials(name, across)
        if adherend.layup is None:
            metal = metal_of(case, name)
            law = Body(elastic[0, 0], thermal[0, 0], Fibres(metal, np.eye(6)[None], np.ones(1)) if metal else None)
        else:
            at_points = np.tile(np.arange(across), 2).repeat(len(angles))
            law = Body(elastic[:, at_points], thermal[:, at_points])
        self._readers[name] = WallReader(
            self._blocks(name), places, volumes, angles, weights, self.layout.radius or 0.0
        )
        kinematics = Harmonic(table, cells, self._scales, self.series, angles)
        areas = np.outer(volumes, weights).reshape(len(cells), -1)
        return Sampled(kinematics, law, areas, rings.STRETCHING if turns else None)

    def _materials(self, name: str, across: int) -> tuple[Floats, Floats]:
        """Return the stiffness and the thermal strain at the points through each element.

        The plies are shared among the points, so that their rule integrates a polynomial as if it went ply by ply.
        """
        plies, datum = self.case.adherends[name].plies(), shrinkage(self.case).along * NORMAL
        side = self._blocks(name)[0][0].side * self._blocks(name)[0][0].axis[0]
        turned = [rotated(ply.stiffness, ply.expansion, np.diag([1, side, side])) for ply in plies]
        stiffness = np.array([each for each, _ in turned])
        held = np.array([each @ (expansion * self.case.cooling - datum) for each, expansion in turned])
        abscissae, weights = np.polynomial.legendre.leggauss(across)
        integrals = np.polynomial.polynomial.polyint(np.linalg.inv(np.vander(abscissae, increasing=True)))
        faces, shares = np.cumsum([0, *(ply.fraction for ply in plies)]), []
        for piece, elements in self._blocks(name):
            local = np.clip(2 * (faces - piece.rows[:-1, None]) / np.diff(piece.rows)[:, None] - 1, -1, 1)
            of_rows = np.diff(np.polynomial.polynomial.polyval(local, integrals)).swapaxes(0, 1) / weights[:, None]
            shares.append(np.tile(of_rows, (len(elements), 1, 1)))
        elastic, stress = (np.tensordot(np.concatenate(shares), each, 1) for each in (stiffness, held))
        return elastic, np.linalg.solve(elastic, stress[..., None])[..., 0]

    def _fixture(self) -> Fixture:
        mesh, terms, pattern = self.mesh, self.series.terms, self.case.pattern
        supports = Supports(len(mesh.points), 3 * terms)
        held = supports.held.reshape(-1, 3, terms)
        held[np.setdiff1d(mesh.cells, mesh.cells[np.concatenate([self._elements(n) for n in self._readers])])] = True
        held[:, AROUND, 0] |= self.series.mirrored
        held[nodes_on(mesh.points, self.layout.grips[0])[0], AXIAL::AROUND] = True
        for direction in (AXIAL, AROUND):
            for term in range(terms):
                if term == 0 or term in self._first_harmonic:
                    supports.ties.append((self._end, direction * terms + term))
                else:
                    held[self._end, direction, term] = True
        # A sideways movement v is u_θ = −v·sin θ, and a rotation α is u_x = −α·r·cos θ.
        on_end = {"force": (AXIAL, 0, 1), "torque": (AROUND, 0, 1), "peel": (AROUND, 1, -1), "moment": (AXIAL, 1, -1)}
        loads = {name: np.zeros_like(supports.load) for name in ("force", *self.case.load.components)}
        for name, load in loads.items():
            direction, term, sign = on_end[name]
            load[self._end[0], direction * terms + term] = sign
            supports.load += pattern[name] * load
        return Fixture(supports, loads, angle=int((3 * self._end[0] + AXIAL) * terms + 1))

    def may_buckle(self, case: Case) -> bool:
        return case.analysis.large_rotation and case.pattern.compresses

    def read_sections(self, state: State, adherend: str) -> Sections:
        return self._readers[adherend].read(state.states[adherend])

    def field(self, state: State) -> Field:
        """Return the joint as bricks around its axis."""
        mesh, count = self.mesh, SECTORS
        amplitudes = self._scales * self.structure.displacements(state.unknowns).reshape(self._scales.shape)
        bond = mesh.cells[self._elements("adhesive")]
        for middle, ends in ((5, [1, 2]), (7, [0, 3])):
            amplitudes[bond[:, middle]] = amplitudes[bond[:, ends]].mean(axis=1)
        points, cells, nodes, angles = revolve(mesh.points, mesh.cells, count)
        x, r, t = np.einsum("nim,inm->in", amplitudes[nodes], self.series.basis(angles)[:, VALUE])[
            [AXIAL, RADIAL, AROUND]
        ]
        moves = np.column_stack([x, r * np.cos(angles) - t * np.sin(angles), r * np.sin(angles) + t * np.cos(angles)])
        parts, shape = ("adhesive", *self._readers), (len(mesh.cells), count)
        data: dict[str, NDArray[Any]] = {key: np.full(shape, np.nan) for key in ("peel", "shear", "damage", "mises")}
        data["part"] = np.zeros(shape, dtype=np.intp)
        for number, part in enumerate(parts):
            elements, name = self._elements(part), part if number else "layer"
            angles, _ = self.series.rule(4 * self.series.order if number else SECTORS)
            states = state.states[name].reshape(len(elements), -1, len(angles), state.states[name].shape[-1])
            by_angle = states.swapaxes(1, 2).reshape(len(elements) * len(angles), -1, states.shape[-1])
            weights = np.broadcast_to(LOBATTO[1], (len(by_angle), 4))
            values = {"mises": mises(by_angle[..., 6:12].mean(axis=1))} if number else layer_values(by_angle, weights)
            data["part"][elements] = number
            for key, value in values.items():
                data[key][elements] = value.reshape(len(elements), -1) @ self._to_sectors(angles)
        flat = {key: value.ravel() for key, value in data.items()}
        return Field(points, (("hexahedron20", cells),), moves, parts, flat)

    def _to_sectors(self, angles: Floats) -> Floats:
        """Return the weights that interpolate from these angles to the middle of each sector."""
        middles = (np.arange(SECTORS) + 0.5) * 2 * np.pi / SECTORS
        middles = np.minimum(middles, 2 * np.pi - middles) if self.series.mirrored else middles
        return np.array([np.interp(middles, angles, row, period=2 * np.pi) for row in np.eye(len(angles))])
