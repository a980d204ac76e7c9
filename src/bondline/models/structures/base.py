"""The base class of the finite-element models."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Flags, Floats, Ints
from bondline.core.modes import DELAMINATION, FailureMode
from bondline.joints.layout import Layout
from bondline.materials.cohesion import Cohesion
from bondline.models.meshing.grips import Fixture
from bondline.models.structures.fasteners import GROUP, Fasteners
from bondline.numerics.fem.end_plate import EndPlate
from bondline.numerics.fem.first_run import compile_once
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.structure import Elements, Structure, inner
from bondline.results.bondline import Bondline
from bondline.results.field import Field
from bondline.results.sections import Sections

MAX_TURN = math.radians(120)  # the greatest rotation of a free end
PLATE_LENGTH = 0.02  # an end plate is as stiff as a pad of the adherend that is this many thicknesses long


@dataclass(frozen=True)
class Surface:
    """A path along which a crack may run."""

    law: Cohesion
    points: Ints  # its Gauss points in the layer
    lengths: Floats  # the length that each point represents
    position: Floats
    breadth: float
    zones: tuple[float, float]  # the lengths of its process zone, in opening and in shear
    part: str | None = None  # the adherend that it splits; None for a bond
    depths: Floats | None = None  # the depth of each point from that adherend's bonded face
    mode: FailureMode = DELAMINATION  # how that adherend then fails
    across: Floats | None = None  # the second coordinate of each point, on a pad or a bent tube
    lines: Floats | None = None  # the `lengths` along each line on which a crack is measured, if there are several

    def length_of(self, cracked: Flags) -> float:
        return float(np.max((self.lengths if self.lines is None else self.lines).dot(cracked)))


class MeshedJoint(ABC):
    """A structure, and how to read the joint from its state."""

    layout: Layout
    layer_areas: Floats  # the area of each point of the group `layer`, if there is one
    crack_reach = 0.0  # how far from the ends of the bond its elements stay small
    surfaces: Sequence[Surface] = ()
    fasteners: Fasteners | None = None
    adherends_yield = True
    is_column = True  # False if it may carry more than the load at which its unbent shape would buckle
    steps = 1.0  # how many times the usual number of load steps it takes

    def assemble(self, groups: Mapping[str, Elements], fixture: Fixture) -> None:
        compile_once()
        groups = {**groups, GROUP: self.fasteners.elements} if self.fasteners else groups
        self.structure, self.fixture = Structure(groups, fixture.supports), fixture
        self._unit_loads = {name: self.structure.on_equations(load) for name, load in fixture.unit_loads.items()}
        self._read: dict[State, Bondline] = {}
        self._sections: dict[tuple[State, str], Sections] = {}

    @property
    def bond_length(self) -> float:
        """The length over which a crack can grow."""
        return self.layout.bond_length - sum(
            gap.end - gap.start for gap in self.layout.longest_bond.gaps if gap.row is None
        )

    def may_buckle(self, case: Case) -> bool:
        """Say whether the structure is to be watched for buckling."""
        # Bending compresses one of the two outer strips of a joint that has them.
        compressed = case.pattern.compresses or (case.pattern.bends and case.outline.half)
        return bool(compressed and self.layout.width and not case.seam)

    def is_bent(self, case: Case) -> bool:
        """Say whether the loads bend an adherend as a cantilever, which then fails by folding."""
        return case.pattern.bends

    def turn(self, state: State) -> float:
        """Return the rotation of the free end, in radians."""
        return abs(float(self.structure.displacements(state.unknowns).flat[self.fixture.angle or 0]))

    def greatest_turn(self, case: Case) -> float | None:
        """Return the `turn` at which the model's range ends, if it could be reached."""
        has_end = self.fixture.angle is not None and case.pattern["moment"] and case.analysis.large_rotation
        return MAX_TURN if has_end else None

    def travels(self, start: State, state: State) -> dict[str, float]:
        """Return the displacement on which each load component does work, in mm or radians."""
        return {name: inner(load, state.unknowns - start.unknowns) for name, load in self._unit_loads.items()}

    def bondline(self, state: State) -> Bondline:
        """Return the values along all the bonds in this state."""
        if state not in self._read:
            self._read[state] = self.read_bonds(state)
        return self._read[state]

    def sections(self, state: State, adherend: str) -> Sections:
        if (state, adherend) not in self._sections:
            self._sections[state, adherend] = self.read_sections(state, adherend)
        return self._sections[state, adherend]

    @abstractmethod
    def read_bonds(self, state: State) -> Bondline: ...

    @abstractmethod
    def read_sections(self, state: State, adherend: str) -> Sections: ...

    @abstractmethod
    def field(self, state: State) -> Field: ...


def end_plates(case: Case, layout: Layout, fixture: Fixture, points: Floats) -> dict[str, Elements]:
    """Return the group that a free end needs, if there is one."""
    if not fixture.free_end:
        return {}
    assert fixture.angle is not None and layout.width is not None
    nodes = np.concatenate([held.nodes for held in fixture.free_end])
    fractions = np.concatenate([held.fractions * held.grip.pull[0] for held in fixture.free_end])
    strips = [np.flatnonzero(np.isin(nodes, held.nodes)) for held in fixture.free_end]
    modulus = max(ply.stiffness[0, 0] for adherend in case.adherends.values() for ply in adherend.plies())
    dofs = fixture.supports.held.shape[1] * nodes[:, None] + np.arange(2)
    stiffness, turns = modulus * layout.width / PLATE_LENGTH, case.analysis.large_rotation
    return {"plate": EndPlate(points[nodes], dofs, fixture.angle, fractions, strips, stiffness, turns)}
