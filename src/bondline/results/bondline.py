"""The stresses and strains along the bond line."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from bondline.core.arrays import Floats, Ints, first_peak
from bondline.results.document import NOT_IN_JSON

Mode = Literal["shear", "peel"]  # how the bond is mainly loaded


@dataclass(frozen=True)
class Peak:
    """The greatest values along the bond line. Stresses are in MPa, and the position is in mm."""

    shear: float
    peel: float | None = None
    effective_strain: float | None = None
    triaxiality: float | None = None
    triaxiality_position: float | None = None


@dataclass(frozen=True)
class Bondline:
    """Arrays along the adhesive's mid-plane. Positions are in mm, and stresses in MPa.

    Position 0 is the start of the overlap, and fillets lie beyond its ends. The points of several bonds follow one
    another. The points of a pad or a bent tube cover its whole bond, and `across` is their second coordinate.
    """

    position: Floats
    shear: Floats
    peel: Floats | None = None
    effective_strain: Floats | None = None
    triaxiality: Floats | None = None
    mises: Floats | None = None
    void_growth: Floats | None = None
    failure_index: Floats | None = None  # one at failure; in a cohesive zone model, one where softening has begun
    damage: Floats | None = None  # the fraction of the fracture energy that has been dissipated
    cross_shear: Floats | None = None  # the shear along the width, or around a tube
    across: Floats | None = None  # y on a pad, or the distance around a tube from the side to which `peel` pulls
    areas: Floats | None = field(default=None, metadata=NOT_IN_JSON)  # that of each point, if there is `across`
    mean_stress: Floats | None = field(default=None, metadata=NOT_IN_JSON)
    # The index of each point's bond, if there are several.
    bond: Ints | None = field(default=None, metadata=NOT_IN_JSON)

    @property
    def resultant_shear(self) -> Floats:
        return np.abs(self.shear) if self.cross_shear is None else np.hypot(self.shear, self.cross_shear)

    @property
    def lengths(self) -> Floats:
        """The length of bond that each point represents, or on a whole surface its area."""
        if self.areas is not None:
            return self.areas
        steps = np.diff(self.position) / 2
        if self.bond is not None:
            steps[np.diff(self.bond) != 0] = 0.0
        return np.asarray(np.append(steps, 0) + np.append(0, steps))

    def stressed_triaxiality(self) -> Floats | None:
        """Return the triaxiality where the Mises stress is above a fifth of its peak, and −∞ elsewhere.

        A point next to that border takes the value on the border, so that the peak does not jump with the mesh.
        """
        if self.triaxiality is None or self.mises is None:
            return None
        excess = self.mises - self.mises.max() / 5
        ratio = np.where(excess >= 0, self.triaxiality, -np.inf)
        for i in np.flatnonzero((excess[1:] < 0) != (excess[:-1] < 0)):
            fraction = excess[i] / (excess[i] - excess[i + 1])
            outside = i if excess[i] < 0 else i + 1
            ratio[outside] = max(ratio[outside], np.interp(fraction, [0, 1], self.triaxiality[i : i + 2]))
        return ratio

    def peak(self) -> Peak:
        ratio = self.stressed_triaxiality()
        return Peak(
            shear=float(self.resultant_shear.max()),
            peel=None if self.peel is None else max(float(self.peel.max()), 0.0),
            effective_strain=None if self.effective_strain is None else float(self.effective_strain.max()),
            triaxiality=None if ratio is None else float(ratio.max()),
            triaxiality_position=None if ratio is None else float(self.position[first_peak(ratio)]),
        )
