"""The assembler: groups of elements, supports and a load pattern."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bondline.arrays import Floats, Ints
from bondline.compiled import compiled
from bondline.fem.linear import Solver, solver_for
from bondline.fem.supports import Supports


class Response(NamedTuple):
    states: Floats
    damage: float = 0.0  # the energy that cracking has dissipated
    damage_slope: Floats | None = None  # its derivative by each element's unknowns


class Energies(NamedTuple):
    stored: float
    plastic: float = 0.0


class Elements(ABC):
    """A group of elements of one kind. `dofs` indexes the flattened (node, direction) displacements."""

    symmetric = True
    forces_only = False  # lets an element skip its stiffness
    secant = False  # asks a softening element for its stiffness with the damage held

    def __init__(self, dofs: Ints, initial_states: Floats) -> None:
        self.dofs, self.initial_states = np.ascontiguousarray(dofs), initial_states
        self.forces = np.zeros(dofs.shape)
        self.stiffness = np.zeros((*dofs.shape, dofs.shape[1]))

    @abstractmethod
    def respond(self, displacements: Floats, cooling: float, old: Floats) -> Response | None:
        """Fill `forces` and `stiffness`. `cooling` runs from 0 to 1. None if the shape is impossible."""

    def energies(self, states: Floats) -> Energies:
        """Of the kinds of element that share a model with a cohesive layer."""
        raise NotImplementedError


@dataclass(slots=True)
class Trial:
    """The structure at some displacements, in equilibrium or not."""

    unknowns: Floats
    internal: Floats  # force on each equation
    states: list[Floats]  # of each group
    damage: float
    damage_slope: Floats


@compiled
def _scatter(values: Floats, places: Ints, total: Floats) -> None:
    for i in range(len(places)):
        total[places[i]] += values[i]


class Structure:
    def __init__(self, groups: Sequence[Elements], supports: Supports) -> None:
        self.groups, self.supports = groups, supports
        self._equations = supports.equations()
        self.size = int(self._equations.max())
        self.load: Floats = np.bincount(self._equations, supports.load.ravel())[:-1].astype(float)
        self._rows = [self._equations[group.dofs] for group in groups]
        self._pending: tuple[Floats, float, Sequence[Floats]] | None = None  # an evaluation without stiffness
        self._solver: Solver = solver_for(self._rows, self.size, all(group.symmetric for group in groups))

    def displacements(self, unknowns: Floats) -> Floats:
        """(node, direction)"""
        return np.append(unknowns, 0.0)[self._equations].reshape(self.supports.held.shape)

    def evaluate(
        self, unknowns: Floats, cooling: float, old: Sequence[Floats], forces_only: bool = False
    ) -> Trial | None:
        """Internal forces and new states. Each group is left holding its element forces and stiffness."""
        self._pending = (unknowns, cooling, old) if forces_only else None
        padded, internal, slope = np.zeros((3, self.size + 1))
        padded[:-1] = unknowns
        states, damage = [], 0.0
        for group, rows, before in zip(self.groups, self._rows, old, strict=True):
            group.forces_only = forces_only
            response = group.respond(padded[rows], cooling, before)
            if response is None:
                return None
            states.append(response.states)
            _scatter(group.forces.ravel(), rows.ravel(), internal)
            if response.damage_slope is not None:
                damage += response.damage
                _scatter(response.damage_slope.ravel(), rows.ravel(), slope)
        return Trial(unknowns, internal[:-1], states, damage, slope[:-1])

    def factorise(self) -> bool:
        """Factorise the tangent of the last evaluation. False if it is singular."""
        if self._pending:
            self.evaluate(*self._pending)
        matrices = [group.stiffness.ravel() for group in self.groups]
        return self._solver.factorise(np.concatenate(matrices) if len(matrices) > 1 else matrices[0])

    def solve(self, forces: Floats) -> Floats:
        """By the last factorisation."""
        return self._solver.solve(forces)
