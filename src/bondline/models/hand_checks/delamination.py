"""An estimate of delamination from strengths alone: a quadratic criterion on the bond's mean tractions."""

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.joints import BondedJoint
from bondline.materials.adherend import Adherend
from bondline.results.bondline import Bondline
from bondline.results.sections import Sections
from bondline.results.surface_sections import PlateSections

DISTANCE = 0.25  # mm, the length over which tractions are averaged, which is about two plies


def can_be_estimated(case: Case, name: str) -> bool:
    """Say whether this adherend has interlaminar strengths, and lies flat on the bond."""
    adherend, joint = case.adherends[name], case.joint
    return bool(isinstance(joint, BondedJoint) and joint.bonds_faces and adherend.Zt and adherend.S13)


def can_be_followed(case: Case, name: str) -> bool:
    """Say whether it also has the fracture energies with which a delamination is followed as a crack."""
    return can_be_estimated(case, name) and bool(case.adherends[name].GIc and case.adherends[name].GIIc)


def delamination_index(adherend: Adherend, line: Bondline) -> Floats:
    """Return the index √((σ/Zt)² + (τ/S13)²) of the mean tractions about each point of the bond."""
    strength = adherend.shear_between_plies(along_width=line.cross_shear is not None)
    assert adherend.Zt and strength and line.peel is not None
    if line.across is not None:  # the tractions of a whole surface are read at points that are further apart
        return np.asarray(np.hypot(np.maximum(line.peel, 0) / adherend.Zt, line.resultant_shear / strength))
    bond, index = np.zeros(len(line.position)) if line.bond is None else line.bond, np.zeros(len(line.position))
    for in_bond in (bond == number for number in np.unique(bond)):
        peel, shear = (_mean(line.position[in_bond], values[in_bond]) for values in (line.peel, line.resultant_shear))
        index[in_bond] = np.hypot(np.maximum(peel, 0) / adherend.Zt, shear / strength)
    return index


def between_plies_index(adherend: Adherend, sections: Sections, cooled: float = 1.0) -> Floats:
    """Return the shear stress at the middle of a plate, 1.5·Q/t, over its interlaminar strength."""
    assert isinstance(sections, PlateSections) and adherend.S13
    along, across = sections.through
    if not adherend.S23:
        return np.asarray(1.5 * np.hypot(along, across) / adherend.S13)
    cosine, sine = (turn(np.radians(np.unique(adherend.angles)))[:, None] for turn in (np.cos, np.sin))
    with_grain, rolling = cosine * along - sine * across, sine * along + cosine * across
    return np.asarray(1.5 * np.hypot(with_grain / adherend.S13, rolling / adherend.S23).max(axis=0))


def _mean(position: Floats, values: Floats) -> Floats:
    """Return the mean over DISTANCE about each point. At an end of the bond that window moves inwards."""
    distance = min(DISTANCE, float(np.ptp(position)))
    integral = np.append(0, np.cumsum(np.diff(position) * (values[1:] + values[:-1]) / 2))
    start = np.minimum(np.maximum(position - distance / 2, position[0]), position[-1] - distance)
    return np.asarray(
        (np.interp(start + distance, position, integral) - np.interp(start, position, integral)) / distance
    )
