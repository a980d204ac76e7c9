"""The stiffness of a fastener, and the strength of the plates at its hole."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.cases.fastening import Fastening
from bondline.core.modes import BEARING, NET_SECTION, FailureMode
from bondline.joints.layout import Gap
from bondline.materials.adherend import Adherend
from bondline.materials.ply_strength import strength_along_x

ASSUMED_MODULUS = {"rivet": 71_000.0, "bolt": 200_000.0}  # MPa, those of aluminium and of steel
HUTH = {"rivet": (2 / 5, 2.2), "bolt": (2 / 3, 3.0), "laminate": (2 / 3, 4.2)}  # his exponent and factor
UNDERRATED_HOLE = 4.0  # how much stronger a laminate or a plastic may be at a hole than its elastic stress allows
SLACK = 0.01  # the fraction of Huth's stiffness below which a given one stands for a clearance
HARMONICS = np.arange(1, 41)


class Hole(NamedTuple):
    """A plate at one fastener."""

    thickness: float
    bearing: float | None  # the force that crushes it or tears it out
    net_section: float | None  # the stress on its whole section at which it breaks through the row


def planes_of(case: Case) -> int:
    """Return the number of a fastener's shear planes."""
    return 2 if case.outline.half else 1


def modulus_of(fastening: Fastening) -> float:
    return fastening.rivet.E or ASSUMED_MODULUS[fastening.rivet.kind or "rivet"]


def is_ductile(adherend: Adherend) -> bool:
    return adherend.is_metal and bool(adherend.yield_strength)


def is_estimate(adherend: Adherend, mode: FailureMode) -> bool:
    """Say whether an adherend's strength in this mode is only a low estimate."""
    given = {BEARING: adherend.bearing_strength, NET_SECTION: adherend.net_section_strength}
    return mode in given and not (given[mode] or is_ductile(adherend))


def thicknesses_at(case: Case, row: float) -> dict[str, float]:
    """Return the thickness of each adherend at a row, with any taper. The inner one of three comes first."""
    found = {}
    for piece in case.outline.having("adherend"):
        if not piece.free and piece.near[0, 0] < row < piece.near[-1, 0]:
            drawn = np.interp(row, piece.near[:, 0], np.abs(piece.far - piece.near)[:, 1])
            found[piece.part] = float(drawn) / piece.span[1]
    return found


def shear_stiffness(case: Case, fastening: Fastening, row: float) -> float:
    """Return that of one fastener over all its planes. Unless it is given, it is Huth's (ASTM STP 927, 1986)."""
    if fastening.rivet.stiffness is not None:
        return fastening.rivet.stiffness
    plates, planes = thicknesses_at(case, row), planes_of(case)
    is_laminate = any(adherend.layup is not None for adherend in case.adherends.values())
    exponent, factor = HUTH["laminate" if is_laminate else fastening.rivet.kind or "rivet"]
    compliance = sum(
        (1 / case.adherends[name].plate().engineering_constants()["Ex"] + 1 / (2 * modulus_of(fastening))) / (count * t)
        for (name, t), count in zip(plates.items(), (1, planes), strict=True)
    )
    return float(1 / ((sum(plates.values()) / (2 * fastening.diameter)) ** exponent * factor / planes * compliance))


def is_slack(case: Case, fastening: Fastening) -> bool:
    """Say whether the fasteners are given next to no stiffness, as for a clearance."""
    fitted, row = replace(fastening, rivet=replace(fastening.rivet, stiffness=None)), fastening.rivet.positions[0]
    return shear_stiffness(case, fastening, row) < SLACK * shear_stiffness(case, fitted, row)


def tension_stiffness(case: Case, fastening: Fastening, row: float) -> float:
    """Return that of one fastener across one bond: its shank, in series with the plates' bending between fasteners.

    A section takes a row as a line load. Point loads at a pitch p add harmonics α = 2πn/p, each of which bends an
    endless plate by (2/p) / 4Dα³. The middle plate of three is pulled from both sides, and does not bend.
    """
    plates, planes = thicknesses_at(case, row), planes_of(case)
    grip = sum(t / count for t, count in zip(plates.values(), (planes, 1), strict=True))
    compliance = grip / (modulus_of(fastening) * fastening.rivet.area)
    waves = 2 * math.pi * HARMONICS / fastening.pitch
    spread = np.sinc(HARMONICS * fastening.diameter / fastening.pitch) ** 2
    for name, thickness in list(plates.items())[planes - 1 :]:
        rigidity = math.sqrt(case.adherends[name].plate(thickness).abd.diagonal()[3:5].prod())
        compliance += float((spread / (2 * fastening.pitch * rigidity * waves**3)).sum())
    return 1 / compliance


def springs_of(case: Case, fastening: Fastening, holes: Gap) -> tuple[float, float]:
    """Return a row's stiffness in opening and in shear, per unit of the area of one bond over which it acts."""
    assert holes.row is not None
    row, area = fastening.rivet.positions[holes.row], (holes.end - holes.start) * fastening.pitch
    shear = max(shear_stiffness(case, fastening, row) / planes_of(case), 1e-9)
    return tension_stiffness(case, fastening, row) / area, shear / area


def concentration(fastening: Fastening) -> float:
    """Return the peak stress at an open hole over the mean one between the holes, after Heywood."""
    return 2 + fastening.net_fraction**3


def hole_at(case: Case, fastening: Fastening, name: str, row: float) -> Hole:
    """Return the strengths of a plate at a row. Unless they are given, only a ductile metal's are well known.

    Any other plate is taken to break when the elastic stress at the hole reaches its strength, which is low.
    """
    adherend, thickness = case.adherends[name], thicknesses_at(case, row)[name]
    diameter, strength = fastening.diameter, adherend.strength if adherend.layup is None else strength_along_x(adherend)
    # This is EN 1993-1-8, Table 3.4. Its factors allow for a row that is near an end, another row or a side.
    spacing = min((abs(row - other) for other in fastening.rivet.positions if other != row), default=math.inf)
    along = min(_end_distance(case, name, row) / (3 * diameter), spacing / (3 * diameter) - 1 / 4, 1.0)
    fraction = along * float(np.clip((1.4 * fastening.pitch / diameter - 1.7) / 2.5, 0.04, 1.0))
    net: float | None
    if is_ductile(adherend) and strength:
        tilts = planes_of(case) == 1 and len(fastening.rivet.positions) == 1  # its clause 3.6.1(10)
        bearing, net = strength * min(2.5, 1.5 / fraction if tilts else math.inf), strength
    else:
        bearing, net = adherend.weakest_strength, strength and strength / concentration(fastening)
    bearing, net = adherend.bearing_strength or bearing, adherend.net_section_strength or net
    force = fraction * bearing * diameter * thickness
    return Hole(thickness, force or None, net and net * fastening.net_fraction)


def group_size(case: Case, fastening: Fastening) -> float:
    """Return the size of the loads that the fasteners alone carry, with the moment of the in-plane shear.

    By the elastic method, each takes an even share of the forces, and one of the moment by its radius.
    """
    rows, count, planes = fastening.rivet.positions, max(round(fastening.per_row), 1), planes_of(case)
    places = np.add.outer(np.subtract(rows, np.mean(rows)), 1j * fastening.pitch * (np.arange(count) - (count - 1) / 2))
    if not (polar := float((np.abs(places) ** 2).sum())):
        return 0.0  # one fastener is a pin
    force = complex(case.pattern["force"], case.pattern["in_plane_shear"])
    lever = case.outline.loaded_end - float(np.mean(rows))
    loads = np.abs(force / places.size + 1j * places * force.imag * lever / polar).max(axis=1)
    strengths = np.full(len(rows), fastening.shear * planes)
    for name in case.adherends:
        bearing = [hole_at(case, fastening, name, row).bearing or math.inf for row in rows]
        strengths = np.minimum(strengths, np.multiply(bearing, 1 if name == "inner" else planes))
    return float((strengths / loads).min())


def _end_distance(case: Case, name: str, row: float) -> float:
    """Return the distance from a row to the nearer cut end of an adherend."""
    x = np.concatenate([p.near[[0, -1], 0] for p in case.outline.having("adherend") if p.part == name]).round(9)
    ends, counts = np.unique(x, return_counts=True)
    return float(np.abs(ends[counts == 1] - row).min())
