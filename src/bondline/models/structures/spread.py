"""The common base of the models in which the bond is a whole surface: the pad and the bent tube."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, Ints
from bondline.core.modes import DELAMINATION, PULL_OFF
from bondline.materials.cohesion import Cohesion
from bondline.materials.elasticity import isotropic
from bondline.models.meshing.faces import face_law
from bondline.models.structures.base import MeshedJoint, Surface
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.traction import CROSS, ONSET, PEEL, SLIDE, SPENT, STATE_SIZE
from bondline.results.bondline import Bondline

MODERATE_TURN = math.radians(20)  # the slope up to which von Kármán's strains, and small rotations, are used


def metal_of(case: Case, name: str) -> SolidMaterial | None:
    """Return an adherend's material, if it can yield."""
    adherend = case.adherends[name]
    if not adherend.yield_strength:
        return None
    return SolidMaterial(isotropic(*adherend.elastic_constants()), hardening=adherend.hardening(large_strain=False))


class Spread(MeshedJoint):
    """A model whose group `layer` has points all over the bond."""

    is_column = False
    steps = 0.6
    law: Cohesion

    def cover(self, case: Case, at_faces: Sequence[str], surface: Surface, mirror: float | None = None) -> None:
        """Set up the reading of the layer. If only half of it is modelled, `mirror` is the `across` of its middle."""
        assert surface.across is not None
        places, points = np.column_stack([surface.position, surface.across]), surface.points
        areas, signs = self.layer_areas.ravel(), np.ones(len(points))
        if mirror is not None:
            places, signs = np.r_[places, [0, 2 * mirror] + places * [1, -1]], np.r_[signs, -signs]
            points, areas = np.tile(points, 2), np.tile(areas, 2) / 2
        # Elements share the points on their edges.
        _, first, same = np.unique(np.round(places / np.ptp(places), 9), axis=0, return_index=True, return_inverse=True)
        self._shown: Ints = points[first]
        self._places, self._signs = places[first], signs[first]
        self._areas = np.bincount(same.ravel(), areas).astype(float)
        self._surface = surface
        weakest_first = sorted(at_faces, key=lambda name: face_law(case, name).strength)
        modes = {name: DELAMINATION if case.adherends[name].Zt else PULL_OFF for name in weakest_first}
        split = [replace(surface, part=name, depths=0 * surface.position, mode=mode) for name, mode in modes.items()]
        self.surfaces = split or [surface] * self.law.breaks

    @property
    def bond_length(self) -> float:
        return self._surface.length_of(np.ones(len(self._surface.points), dtype=bool))

    def greatest_turn(self, case: Case) -> float | None:
        return MODERATE_TURN if case.analysis.large_rotation else None

    def read_bonds(self, state: State) -> Bondline:
        states = state.states["layer"].reshape(-1, STATE_SIZE).take(self._shown, axis=0)
        onset = np.where(states[:, SPENT] > 0, 1.0, np.minimum(states[:, ONSET], 1.0))
        return Bondline(
            self._places[:, 0],
            states[:, SLIDE],
            states[:, PEEL],
            failure_index=onset if self.law.breaks else None,
            damage=states[:, SPENT] if self.law.breaks else None,
            cross_shear=self._signs * states[:, CROSS],
            across=self._places[:, 1],
            areas=self._areas,
        )


def layer_values(states: Floats, areas: Floats) -> dict[str, Floats]:
    """Return the mean tractions and damage of each element of the layer."""
    values = {
        "peel": states[..., PEEL],
        "shear": np.hypot(states[..., SLIDE], states[..., CROSS]),
        "damage": states[..., SPENT],
    }
    return {key: np.average(value, axis=1, weights=areas) for key, value in values.items()}
