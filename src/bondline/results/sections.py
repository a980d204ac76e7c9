"""An adherend's stresses and strains, judged on whole sections so that no corner stress enters."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from bondline.core.arrays import Floats
from bondline.materials.adherend import ASSUMED_ELONGATION, Adherend

MEAN, NEAR, FAR = range(3)


class Stretch(NamedTuple):
    """A run of sections that cut the same plies."""

    stations: slice
    span: tuple[float, float]  # the part of the layup that they cut, as fractions of its thickness
    mirrored: bool  # True if only their upper half is modelled


@dataclass(frozen=True)
class Sections:
    """The stresses and strains at sections along one adherend.

    Each array has three rows: the mean, and the two ends of the straight line that is fitted through the thickness.
    """

    position: Floats
    stress: Floats  # the stress along the adherend, as force over original area
    strain: Floats
    shear: Floats | None = None  # the shear stress along the width, or around a tube
    shear_strain: Floats | None = None
    hoop: Floats | None = None  # the stress around an axis
    stretches: Sequence[Stretch] = ()  # empty if every section cuts the whole layup
    across: Floats | None = None  # the second coordinate, on a pad or a bent tube

    @classmethod
    def of_plate(cls, position: Floats, loads: Floats, strains: Floats, thickness: Floats | float) -> "Sections":
        """Return the sections of a shell or a beam.

        `loads` has rows of N and M, and then any Nxy and Mxy. `strains` has the rows that go with them.
        """
        lines = []
        for i in range(0, len(loads), 2):
            lines.append(_lines(loads[i] / thickness, 6 / thickness**2 * loads[i + 1]))
            lines.append(_lines(strains[i], thickness / 2 * strains[i + 1]))
        stress, strain, shear, shear_strain = [*lines, None, None][:4]
        assert stress is not None and strain is not None
        return cls(position, stress, strain, shear, shear_strain)

    def less(self, other: Self) -> Self:
        """Return what these stresses add to those of the same sections in an `other` state."""
        keys = [key for key in ("stress", "shear", "hoop") if getattr(self, key) is not None]
        return replace(self, **{key: getattr(self, key) - getattr(other, key) for key in keys})

    @property
    def mises(self) -> Floats:
        return _resultant(self.stress, self.shear, math.sqrt(3))

    @property
    def surface_stress(self) -> Floats:
        return _at_faces(self.mises)

    @property
    def surface_strain(self) -> Floats:
        return _at_faces(_resultant(self.strain, self.shear_strain, 1 / math.sqrt(3)))

    def plastic_index(self, strength: float) -> Floats:
        """Return one where a section is fully plastic at this yield strength, and in proportion to the loads below it.

        A rectangle is fully plastic at m + n² = 1, with its moment m and its force n as fractions of their own limits.
        """
        n, m = self.mises[MEAN] / strength, np.abs(self.stress[FAR] - self.stress[MEAN]) / (1.5 * strength)
        return np.asarray((m + np.hypot(m, 2 * n)) / 2)

    def principal(self, sign: int) -> Floats:
        """Return the greatest tension at a surface, or with a `sign` of −1 the greatest compression."""
        half = sign / 2 * self.stress
        if self.hoop is None:
            return _at_faces(half + _resultant(half, self.shear, 1.0))
        half_hoop = sign / 2 * self.hoop
        return _at_faces(half + half_hoop + _resultant(half - half_hoop, self.shear, 1.0))


def _lines(mean: Floats, bending: Floats) -> Floats:
    """Return the mean and the values at both faces. `bending` is what bending adds at the far face."""
    return np.array([mean, mean - bending, mean + bending])


def _resultant(normal: Floats, shear: Floats | None, weight: float) -> Floats:
    return np.abs(normal) if shear is None else np.hypot(normal, weight * shear)


def _at_faces(values: Floats) -> Floats:
    """Return the greater of the values at the two faces."""
    return np.asarray(np.maximum(values[NEAR], values[FAR]))


def rupture_index(adherend: Adherend, sections: Sections, cooled: float = 1.0) -> Floats:
    """Return an index for each section, which is one at rupture.

    `cooled` has no effect, because a uniform material has no internal stress from a change of temperature.
    """
    assert adherend.strength is not None
    if adherend.yield_strength is None:
        crushing = adherend.compressive_strength or adherend.strength
        return np.maximum(sections.principal(1) / adherend.strength, sections.principal(-1) / crushing)
    # Plane strain alone would let a strip carry 15 % more than its strength.
    through = sections.mises[MEAN] / adherend.strength
    return np.asarray(np.maximum(through, sections.surface_strain / (adherend.elongation or ASSUMED_ELONGATION)))
