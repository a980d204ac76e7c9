"""The bond of a pad or a bent tube between parts that are rigid: its elastic stresses, and its plastic limit."""

import functools
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.joints._shapes import Rectangle, Shape, on_circle
from bondline.joints.pad import Pad
from bondline.materials.cohesion import elastic_layer
from bondline.results.bondline import Bondline

ITERATIONS = 40  # of the search for the mechanism of collapse


class _Tube(NamedTuple):
    radius: float
    overlap: float


def is_surface(case: Case) -> bool:
    """Say whether the bond's stresses vary over a whole surface, and not only along a section."""
    return isinstance(case.joint, Pad) or (case.is_ring and case.pattern.bends)


def thermal_strains(case: Case, name: str) -> Floats:
    """Return the free strains of a pad's adherend that stays flat, from the cure to service: xx, yy and xy."""
    plate, side = case.adherends[name].plate(), 1 if name == "pad" else -1
    return np.asarray(np.linalg.solve(plate.abd[:3, :3], plate.thermal[:3]) * case.cooling * [1, 1, -side])


@functools.lru_cache(maxsize=8)
def _separations(bond: Shape | _Tube) -> tuple[Floats, Floats, Floats]:
    """Return the places and the areas of the bond's points, and their separations.

    Those are the opening and the two slidings for a unit displacement under each load, as (point, separation, load).
    """
    if isinstance(bond, Shape):
        places, areas = bond.points()
        (x, y), zero = places.T, np.zeros(len(areas))
        one = zero + 1
        rows = [[zero, zero, one, x, y, zero], [one, zero, zero, zero, zero, -y], [zero, one, zero, zero, zero, x]]
    else:  # The loads are the force, the side load, the moment and the torque.
        places, areas = Rectangle(bond.overlap, 2 * np.pi * bond.radius).points()
        places, areas = np.r_[places, places[:18] * [1, 0]], np.r_[areas, np.zeros(18)]
        x, (cosine, sine), zero = places[:, 0], on_circle(places[:, 1] / bond.radius).T, 0 * areas
        rows = [
            [zero, cosine, x * cosine, zero],
            [zero + 1, zero, -bond.radius * cosine, zero],
            [zero, -sine, -x * sine, zero + bond.radius],
        ]
    return places, areas, np.array(rows).transpose(2, 0, 1)


def _bond_and_loads(case: Case) -> tuple[Shape | _Tube, Floats]:
    """Return the bond, and the loads of unit size about its centre."""
    if isinstance(case.joint, Pad):
        return case.joint.shape, case.resultants
    pattern, outline = case.pattern, case.outline
    lever = float(outline.grips[-1].middle[0]) - outline.bond_length / 2
    loads = pattern["force"], pattern["peel"], pattern["moment"] + lever * pattern["peel"], pattern["torque"]
    return _Tube(outline.radius or 0.0, outline.bond_length), np.array(loads)


def rigid_stresses(case: Case, size: float, cooled: float = 0.0) -> Bondline:
    """Return the stresses of an elastic bond, at this size of the loads and this fraction of a pad's thermal strain.

    On a pad they are F/A + M·x/I in peel, and F/A + T·r/J in shear.
    """
    bond, loads = _bond_and_loads(case)
    places, areas, separations = _separations(bond)
    normal, shear = elastic_layer(case.service, case.confinement, case.is_ring).stiffness
    tractions = np.array([normal, shear, shear])[:, None] * separations
    peel, along, across = (tractions @ np.linalg.solve(_integral(areas, separations, tractions), size * loads)).T
    if cooled and isinstance(bond, Shape):
        xx, yy, xy = cooled * shear * (thermal_strains(case, "pad") - thermal_strains(case, "base"))
        along, across = np.array([along, across]) + np.array([[xx, xy / 2], [xy / 2, yy]]) @ places.T
    return Bondline(places[:, 0], along, peel, cross_shear=across, across=places[:, 1], areas=areas)


def _integral(areas: Floats, separations: Floats, tractions: Floats) -> Floats:
    return np.asarray(np.tensordot(areas[:, None, None] * separations, tractions, ((0, 1), (0, 1))))


def plastic_limit(case: Case, tension: float, shear: float, pressure: float) -> float:
    """Return the size of the loads that a bond with these strengths would bear if it were ideally plastic."""
    bond, loads = _bond_and_loads(case)
    return _least_dissipation(bond, tuple(loads), tension / shear, pressure / shear) * shear


@functools.lru_cache(maxsize=64)  # The checks ask for it several times.
def _least_dissipation(bond: Shape | _Tube, loads: tuple[float, ...], tension: float, pressure: float) -> float:
    """Return the least work of the tractions, at unit shear strength, in a movement in which the loads do unit work.

    Each movement gives an upper bound. The next is that of an elastic layer with the last one's secant stiffnesses.
    """
    _, areas, separations = _separations(bond)
    secants, least = np.ones(separations.shape[:2]), np.inf
    for _ in range(ITERATIONS):
        movement = np.linalg.solve(_integral(areas, separations, secants[..., None] * separations), loads)
        opening, along, across = (separations @ movement / (movement @ loads)).T
        pulled = np.sqrt((tension * np.maximum(opening, 0)) ** 2 + along**2 + across**2)
        pressed = pressure * np.maximum(-opening, 0)
        least = min(least, float(areas @ (pulled + pressed)))
        floor = 1e-4 * float((pulled + pressed).max())
        normal = np.where(opening > 0, tension**2 / (pulled + floor), pressure**2 / (pressed + floor))
        secants = np.column_stack([normal, 1 / (pulled + floor), 1 / (pulled + floor)])
    return least
