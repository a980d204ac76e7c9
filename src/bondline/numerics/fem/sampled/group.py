"""A group of elements, made of a kinematics and a law."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from bondline.core.arrays import Floats, Ints
from bondline.numerics.fem.structure import Elements, Energies, Response

CACHED = 40_000  # Matrices are made in batches of about this many entries, which stay in the processor's cache.
DRIFT = 0.01  # An elastic element keeps its matrix until its strains change by this fraction of the group's greatest.
NO_ELEMENTS: Ints = np.zeros(0, dtype=np.intp)


class Kinematics(ABC):
    """The strains at each element's points, from its unknowns. Arrays run (element, point, component).

    The stresses and tangents that it is given are already multiplied by each point's area or volume.
    """

    dofs: Ints
    curved: Ints = NO_ELEMENTS  # The elements whose strains are not linear in their unknowns.

    @abstractmethod
    def strains(self, displacements: Floats, cooling: float) -> Floats:
        """Return the strains. The other methods then work about these displacements."""

    @abstractmethod
    def forces(self, stresses: Floats) -> Floats: ...

    @abstractmethod
    def stiffness(self, tangents: Floats, stresses: Floats, elements: Ints) -> Floats:
        """Return the matrices of these `elements`, to which the tangents and the stresses belong."""


class Answer(NamedTuple):
    stresses: Floats
    states: Floats
    inelastic: Ints = NO_ELEMENTS  # The elements whose tangent is not the elastic one.
    tangents: Floats | None = None  # The tangents of those elements.
    dissipated: Floats | None = None  # The energy that cracking has dissipated, per unit area.
    dissipation_slopes: Floats | None = None  # Its derivative by the strains.


class Law(ABC):
    elastic: Floats  # The elastic tangent, which broadcasts to (element, point, component, component).
    state_size: int
    symmetric = True

    @abstractmethod
    def respond(self, strains: Floats, cooling: float, old: Floats, group: Elements) -> Answer: ...

    @abstractmethod
    def energies(self, states: Floats) -> tuple[Floats, Floats]:
        """Return the stored and the plastic energy of each point, per unit area or volume."""


class Sampled(Elements):
    """A group that is integrated at points with these `weights`. Elastic elements keep their first matrices.

    With `stretching`, the kinematics gives two slopes s after the law's strains, and each strain gains ½ sᵀ·Q·s from
    its matrix Q. Those are von Kármán's terms, for moderate rotations.
    """

    def __init__(self, kinematics: Kinematics, law: Law, weights: Floats, stretching: Floats | None = None) -> None:
        self.kinematics, self.law, self.weights, self._stretching = kinematics, law, weights, stretching
        self.symmetric = law.symmetric
        super().__init__(kinematics.dofs, np.zeros((*weights.shape, law.state_size)))
        self._elastic = np.broadcast_to(law.elastic, (*weights.shape, *law.elastic.shape[-2:]))
        self._stale = np.arange(len(weights))  # The elements whose matrices are not the elastic ones.
        self._linearised_at = np.zeros((*weights.shape, law.elastic.shape[-1] + 2))

    def respond(self, displacements: Floats, cooling: float, old: Floats) -> Response:
        strains, rates = self.kinematics.strains(displacements, cooling), None
        if self._stretching is not None:
            slopes = strains[..., -2:]
            rates = np.tensordot(slopes, self._stretching, (2, 2))  # These are the strains' derivatives by the slopes.
            strains[..., :-2] += (rates * slopes[:, :, None]).sum(axis=3) / 2
        answer = self.law.respond(strains[..., : self._elastic.shape[-1]], cooling, old, self)
        stresses = self.weights[..., None] * answer.stresses
        if rates is not None:
            stresses = np.concatenate([stresses, (stresses[..., None] * rates).sum(axis=2)], axis=2)
        self.forces[:] = self.kinematics.forces(stresses)
        if not self.forces_only:
            self._update_stiffness(answer, strains, stresses, rates)
        if answer.dissipated is None or answer.dissipation_slopes is None:
            return Response(answer.states)
        slope = self.kinematics.forces(self.weights[..., None] * answer.dissipation_slopes)
        return Response(answer.states, float((self.weights * answer.dissipated).sum()), slope)

    def _drifted(self, strains: Floats) -> Ints:
        """Return the elements whose strains or slopes have moved on since their matrices were made."""
        if self._stretching is None:
            return self.kinematics.curved
        change, sizes = (np.abs(values).max(axis=1) for values in (strains - self._linearised_at, strains))
        stretched = np.flatnonzero(self._stretching.any(axis=(1, 2)))
        moved = [change[:, some].max(axis=1) > DRIFT * sizes[:, some].max() for some in (stretched, [-2, -1])]
        return np.flatnonzero(moved[0] | moved[1])

    def _update_stiffness(self, answer: Answer, strains: Floats, stresses: Floats, rates: Floats | None) -> None:
        elements = np.unique(np.concatenate([answer.inelastic, self._stale, self._drifted(strains)]))
        tangents, self._stale = self._elastic[elements], answer.inelastic
        if answer.tangents is not None:
            tangents[np.searchsorted(elements, answer.inelastic)] = answer.tangents
        tangents *= self.weights[elements][..., None, None]
        if rates is not None and self._stretching is not None:
            self._linearised_at[elements], rates = strains[elements], rates[elements]
            coupled = tangents @ rates
            corner = rates.swapaxes(2, 3) @ coupled + np.tensordot(stresses[elements, :, :-2], self._stretching, 1)
            tangents = np.block([[tangents, coupled], [coupled.swapaxes(2, 3), corner]])
        batch = max(1, CACHED // self.stiffness[0].size)
        for first in range(0, len(elements), batch):
            some = elements[first : first + batch]
            self.stiffness[some] = self.kinematics.stiffness(tangents[first : first + batch], stresses[some], some)

    def energies(self, states: Floats) -> Energies:
        return Energies(*(float((self.weights * energy).sum()) for energy in self.law.energies(states)))
