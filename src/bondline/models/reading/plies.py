"""The plies of a laminate, at each of its sections."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, first_peak
from bondline.core.parts import Part
from bondline.joints.pad import Pad
from bondline.materials.ply_strength import MX, MXZ, MZ, NX, NXZ, NZ, Plies
from bondline.models.hand_checks.rigid_parts import is_surface
from bondline.results.failure import FirstPly
from bondline.results.sections import FAR, MEAN, NEAR, Sections, Stretch

WHOLE = (0.0, 1.0)  # the span of a whole layup


class _Reading(NamedTuple):
    plies: Plies
    loads: Floats  # the loads on each section, for a unit thickness
    stations: slice


class PlyReader:
    """A reader of ply stresses.

    It reads each section as the model restrains it, and also as a strip whose free edges let it narrow and shear.
    """

    def __init__(self, case: Case, name: str) -> None:
        self.case, self.name = case, name
        self._plies = functools.cache(functools.partial(Plies, case.adherends[name]))
        self._applied: tuple[int, ...] = (
            NX,
            MX,
            *([NXZ, MXZ] if case.pattern.leaves_plane or is_surface(case) else []),
        )
        if isinstance(case.joint, Pad):  # a plate's model gives all six of its loads
            self._applied = self._as_modelled = self._as_strip = tuple(range(6))
        elif case.outline.width is None:  # a tube may swell, and its ends may twist
            self._applied += (NZ,)
            self._as_modelled, self._as_strip = self._applied, tuple({*self._applied, NXZ})
        else:
            self._as_modelled = self._applied + ((NZ, MZ) if case.analysis.plane == "stress" else ())
            self._as_strip = tuple(range(6))

    def _readings(self, sections: Sections) -> Iterator[_Reading]:
        loads = np.zeros((len(sections.position), 6))
        for column, lines in ((NX, sections.stress), (NZ, sections.hoop), (NXZ, sections.shear)):
            if lines is not None:
                loads[:, column], loads[:, column + 3] = lines[MEAN], (lines[FAR] - lines[NEAR]) / 12
        loads *= np.isin(np.arange(6), self._applied)
        for stations, span, mirrored in sections.stretches or [Stretch(slice(None), WHOLE, False)]:
            section_loads = loads[stations] * ([1, 1, 1, 0, 0, 0] if mirrored else 1)
            yield _Reading(self._plies(span, self._as_modelled), section_loads, stations)
            if span == WHOLE and self.name not in self.case.outline.bypassed:  # steps and doublers are always held
                yield _Reading(self._plies(span, self._as_strip), section_loads, stations)

    def rupture(self, sections: Sections, cooled: float) -> Floats:
        """Return an index for each section, which is one at rupture."""
        index = np.zeros(len(sections.position))
        for plies, loads, stations in self._readings(sections):
            index[stations] = np.maximum(index[stations], plies.rupture(loads, cooled * self.case.cooling))
        return index

    def first_crack(self, sections: Sections, cooled: float, size: float) -> tuple[float, FirstPly]:
        """Return the greatest index of matrix cracking, and that crack as if it came at this size of the loads."""
        adherend, found = self.case.adherends[self.name], []
        for plies, loads, stations in self._readings(sections):
            stresses = plies.stresses(loads, cooled * self.case.cooling)
            indices = plies.indices(stresses).matrix
            station, face = divmod(first_peak(indices.ravel()), indices.shape[1])
            _, across, shear = stresses[station, face]
            mode = "tension" if across > 0 else "compression"
            if abs(shear) / (adherend.S12 or np.inf) > indices[station, face] / 2**0.5:
                mode = "shear"
            position, angle = float(sections.position[stations][station]), float(plies.angles[face])
            found.append((float(indices.max()), FirstPly(size, Part.of_adherend(self.name), mode, angle, position)))
        return max(found, key=lambda pair: pair[0])
