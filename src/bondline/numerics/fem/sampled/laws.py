"""The laws of solids and of plates, which may yield, and the law of the adhesive layer."""

from typing import NamedTuple

import numpy as np

from bondline.core.arrays import Floats
from bondline.numerics.compiled import compiled
from bondline.numerics.fem import plasticity, traction
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.plasticity import EQUIVALENT, STRAIN, STRESS
from bondline.numerics.fem.sampled.group import Answer, Law
from bondline.numerics.fem.solid import plastic_work, stabilised
from bondline.numerics.fem.structure import Elements
from bondline.numerics.lanes import WIDTH, flat, scratch, unpacked, zeros

HISTORY = EQUIVALENT + 1  # A fibre remembers its six plastic strains and its equivalent plastic strain.
_SOLID_STATE = plasticity.STATE_SIZE


@compiled
def flow(
    elastic: Floats,
    curve: Floats,
    stiffening: float,
    strains: Floats,
    history: Floats,
    stresses: Floats,
    tangents: Floats,
) -> None:
    """Fill the stresses and tangents of some fibres, and update their history. Four components are plane stress."""
    count, size = strains.shape
    old, new, tangent, room = zeros(1, _SOLID_STATE), zeros(1, _SOLID_STATE), scratch(6, 6), scratch(1, 6)
    before, now, moduli = unpacked(flat(old)), unpacked(flat(new)), unpacked(flat(tangent))
    for first in range(0, count, WIDTH):
        for lane in range(WIDTH):
            fibre = min(first + lane, count - 1)
            for k in range(HISTORY):
                before[k * WIDTH + lane] = history[fibre, k]
            for k in range(size):
                now[(STRAIN + k) * WIDTH + lane] = strains[fibre, k]
        plasticity.respond(
            (elastic, curve, 1.0, stiffening), size, size == 4, flat(old), flat(new), tangent, flat(room)
        )
        for lane in range(min(WIDTH, count - first)):
            for k in range(HISTORY):
                history[first + lane, k] = now[k * WIDTH + lane]
            for i in range(size):
                stresses[first + lane, i] = now[(STRESS + i) * WIDTH + lane]
                for j in range(size):
                    tangents[first + lane, i, j] = moduli[(6 * i + j) * WIDTH + lane]


@compiled
def separate(law: Floats, secant: bool, separations: Floats, old: Floats, new: Floats, slopes: Floats) -> None:
    """Fill the `new` states and the `slopes` of the layer's points."""
    for i in range(len(separations)):
        opening, sliding, crossing = separations[i, 0], separations[i, 1], separations[i, 2]
        traction.respond(law, opening, sliding, crossing, old[i], new[i], slopes[i], secant)


class Fibres(NamedTuple):
    """The places within a point at which a metal may yield: one in a solid, and several through a plate."""

    metal: SolidMaterial
    strains: Floats  # The strains of each fibre from those of the point, as (fibre, component, component).
    weights: Floats


class Body(Law):
    """A solid or a plate. A point's state is its strains less the thermal ones, its stresses, and its history."""

    def __init__(self, elastic: Floats, thermal: Floats, fibres: Fibres | None = None) -> None:
        self.elastic, self._thermal, self._fibres = elastic, thermal, fibres
        size = elastic.shape[-1]
        self.strain_columns, self.stress_columns = slice(size), slice(size, 2 * size)
        self.state_size = 2 * size + (HISTORY * len(fibres.weights) if fibres else 0)
        if fibres:
            components = fibres.strains.shape[1]
            self._solid = np.ascontiguousarray(fibres.metal.elastic[:components, :components])
            self._curve, self._modulus = stabilised(fibres.metal.hardening), self._solid
            if components == 4:
                self._modulus = self._solid - np.outer(self._solid[2], self._solid[2]) / self._solid[2, 2]

    def _history(self, states: Floats) -> Floats:
        return states[..., self.stress_columns.stop :].reshape(*states.shape[:2], -1, HISTORY)

    def respond(self, strains: Floats, cooling: float, old: Floats, group: Elements) -> Answer:
        strains, new = strains - cooling * self._thermal, old.copy()
        stresses = strains @ self.elastic if self.elastic.ndim == 2 else (self.elastic @ strains[..., None])[..., 0]
        answer = self._yielded(strains, stresses, new, group.stiffening) if self._fibres else Answer(stresses, new)
        new[..., self.strain_columns], new[..., self.stress_columns] = strains, stresses
        return answer

    def _yielded(self, strains: Floats, stresses: Floats, new: Floats, stiffening: float) -> Answer:
        """Correct the elastic `stresses` at the points at which a fibre yields, or has yielded before."""
        assert self._fibres is not None
        _, of_point, weights = self._fibres
        in_fibres, history = np.tensordot(strains, of_point, (2, 2)), self._history(new)
        trial = in_fibres @ self._modulus
        squares = 1.5 * (trial[..., :3] ** 2).sum(axis=3) - trial[..., :3].sum(axis=3) ** 2 / 2
        squares += 3 * (trial[..., 3:] ** 2).sum(axis=3)
        at = np.nonzero(((squares > self._curve[0, 1] ** 2) | (history[..., EQUIVALENT] > 0)).any(axis=2))
        if not len(at[0]):
            return Answer(stresses, new)
        fibres, size, components = len(weights), of_point.shape[2], of_point.shape[1]
        kept, strained = history[at].reshape(-1, HISTORY), in_fibres[at].reshape(-1, components)
        carried, moduli = np.empty_like(strained), np.empty((len(strained), components, components))
        flow(self._solid, self._curve, stiffening, strained, kept, carried, moduli)
        new[at[0], at[1], self.stress_columns.stop :] = kept.reshape(len(at[0]), -1)

        weighted = (weights[:, None, None] * of_point).reshape(-1, size)
        stresses[at] += (carried.reshape(trial[at].shape) - trial[at]).reshape(len(at[0]), -1) @ weighted
        lost = ((moduli - self._modulus).reshape(-1, fibres, components, components) @ of_point).reshape(
            len(at[0]), -1, size
        )
        elements, place = np.unique(at[0], return_inverse=True)
        tangents = np.tile(self.elastic, (len(elements), strains.shape[1], 1, 1))
        tangents[place, at[1]] += weighted.T @ lost
        return Answer(stresses, new, elements, tangents)

    def energies(self, states: Floats) -> tuple[Floats, Floats]:
        strains = states[..., self.strain_columns]
        stored = (strains * states[..., self.stress_columns]).sum(axis=2) / 2
        if not self._fibres:
            return stored, 0 * stored
        history, (_, of_point, weights) = self._history(states), self._fibres
        plastic = history[..., : of_point.shape[1]]
        stresses = (np.tensordot(strains, of_point, (2, 2)) - plastic) @ self._modulus
        work = plastic_work(self._curve, history[..., EQUIVALENT])
        return stored - (stresses * plastic).sum(axis=3) @ weights / 2, work @ weights


class Cohesive(Law):
    """The adhesive layer. Its strains are the opening and the two slidings, and its states those of `traction`."""

    symmetric = False
    state_size = traction.STATE_SIZE

    def __init__(self, constants: Floats, free_opening: float = 0.0) -> None:
        self._constants, self._thermal = constants, np.array([free_opening, 0.0, 0.0])
        self.elastic = np.diag(constants[[traction.NORMAL, traction.SHEAR, traction.SHEAR]])

    def respond(self, strains: Floats, cooling: float, old: Floats, group: Elements) -> Answer:
        new, slopes = np.empty_like(old), np.empty((*old.shape[:2], 4, 3))
        separations = np.ascontiguousarray(strains - cooling * self._thermal).reshape(-1, 3)
        before, after = (each.reshape(-1, self.state_size) for each in (old, new))
        separate(self._constants, group.secant, separations, before, after, slopes.reshape(-1, 4, 3))
        damaged = np.flatnonzero(new[..., traction.REACHED].any(axis=1))
        tractions, dissipated = new[..., traction.PEEL : traction.CROSS + 1], new[..., traction.DISSIPATED]
        return Answer(tractions, new, damaged, slopes[damaged, :, :3], dissipated, slopes[:, :, 3])

    def energies(self, states: Floats) -> tuple[Floats, Floats]:
        return states[..., traction.STORED], 0 * states[..., traction.STORED]
