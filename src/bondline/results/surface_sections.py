"""The sections of the adherends of a pad and of a bent tube, whose stresses vary in two directions."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from bondline.core.arrays import Floats
from bondline.results.sections import FAR, MEAN, NEAR, Sections


def _mises(along: Floats, across: Floats, shear: Floats) -> Floats:
    return np.asarray(np.sqrt(along**2 - along * across + across**2 + 3 * shear**2))


@dataclass(frozen=True, kw_only=True)
class PlateSections(Sections):
    """The points of a plate. `hoop` is the stress across its width."""

    shear: Floats
    shear_strain: Floats
    hoop: Floats
    hoop_strain: Floats
    through: Floats  # the mean shear stress through the thickness, along x and across

    @property
    def mises(self) -> Floats:
        stresses = _mises(self.stress, self.hoop, self.shear)
        stresses[MEAN] = np.hypot(stresses[MEAN], math.sqrt(3) * np.hypot(*self.through))
        return stresses

    @property
    def surface_strain(self) -> Floats:
        """The effective strain of a metal that flows, which is the strain itself in a tensile test."""
        return np.asarray(
            2 / math.sqrt(3) * _mises(self.strain, -self.hoop_strain, self.shear_strain / 12**0.5)[1:].max(axis=0)
        )

    def plastic_index(self, strength: float) -> Floats:
        """Return the index of m + n² = 1, with von Mises' measure of the moments and of the forces (after Ilyushin)."""
        bending = _mises(*((lines[FAR] - lines[NEAR]) / 2 for lines in (self.stress, self.hoop, self.shear)))
        n, m = self.mises[MEAN] / strength, bending / (1.5 * strength)
        return np.asarray((m + np.hypot(m, 2 * n)) / 2)


class FaceSections(Sections):
    """The bonded face of a part that is taken as rigid. Its stresses are the tractions of the bond."""

    @property
    def mises(self) -> Floats:
        """The stress without any pressure, which is checked by hand."""
        assert self.shear is not None
        return np.asarray(np.hypot(np.maximum(self.stress, 0), math.sqrt(3) * self.shear))


@dataclass(frozen=True, kw_only=True)
class TubeSections(Sections):
    """The wall of a bent tube at each station and angle."""

    loads: Floats  # the force, the moment and the shear of the whole tube, each over its own plastic limit at 1 MPa
    even: Sections  # the part of the wall's stresses that is the same all around

    def less(self, other: Self) -> Self:
        return replace(super().less(other), even=self.even.less(other.even))

    @property
    def bending_stress(self) -> float:
        """The greatest stress at a surface without its even part, which is the amplitude if the tube rotates."""
        assert self.shear is not None and self.even.shear is not None
        count = len(self.position) // len(self.even.position)
        stress, shear = self.stress - self.even.stress.repeat(count, 1), self.shear - self.even.shear.repeat(count, 1)
        return float(Sections(self.position, stress, stress, shear).surface_stress.max())

    def plastic_index(self, strength: float) -> Floats:
        """Return one where a whole section of the tube is fully plastic, or where its wall is so all around."""
        index = np.maximum(tube_index(*self.loads) / strength, self.even.plastic_index(strength))
        return index.repeat(len(self.position) // len(index))


def tube_index(force: Floats, moment: Floats, shear: Floats) -> Floats:
    """Return the factor by which a tube's loads pass its plastic limit. Each is a fraction of its own limit.

    A thin tube is fully plastic at m = cos(πn/2), which is safe for a thick one. Shear takes its part by von Mises.
    """
    n = np.linspace(1, 0, 65)
    m = np.cos(np.pi / 2 * n)
    limit = np.interp(np.arctan2(np.abs(moment), np.abs(force)), np.arctan2(m, n), np.hypot(m, n))
    return np.asarray(np.hypot(np.hypot(force, moment) / limit, shear))
