"""Failure of an adherend, judged on whole sections so that no corner stress enters."""

from dataclasses import dataclass

import numpy as np

from bondline.arrays import Floats
from bondline.materials.adherend import ASSUMED_ELONGATION, Adherend


@dataclass(frozen=True)
class Sections:
    """Along one adherend: the mean, and the larger surface value of the best straight line through the thickness."""

    position: Floats
    mean_stress: Floats  # force over original area
    surface_stress: Floats
    surface_strain: Floats


def rupture_index(adherend: Adherend, sections: Sections) -> Floats:
    """One at failure."""
    if adherend.yield_strength is None:
        return sections.surface_stress / (adherend.tensile_strength or np.inf)
    # Plane strain alone would let a strip carry 15 % more than its strength.
    pulled = sections.mean_stress / (adherend.tensile_strength or adherend.yield_strength)
    return np.maximum(pulled, sections.surface_strain / (adherend.elongation or ASSUMED_ELONGATION))
