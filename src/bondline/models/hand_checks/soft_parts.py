"""How far off a pad's result can be if a part that it takes as rigid is not.

A part that gives way crowds the load towards the edge of the bond, where a crack then starts sooner. Each way of giving
has a load P at which an ideally brittle bond would crack. With the rigid load P₀, the bond is taken to keep
1/√(1 + Σ(P₀/P)²) of its strength. `benchmarks/soft_parts.py` compares that with models of the real parts.
"""

import math

import numpy as np

from bondline.cases.case import Case
from bondline.joints.pad import Pad
from bondline.materials.cohesion import Cohesion
from bondline.models.hand_checks.mismatch import ALONG, critical_mismatch, series_stiffness
from bondline.models.hand_checks.shear_law import shear_law

HELD_ALL_AROUND = 0.5  # how much a base gives way, against a pad that is loaded in its middle; fitted to those models
NEGLIGIBLE_RELIEF = 1.05


def kept_fractions(case: Case, name: str, law: Cohesion) -> tuple[float, float]:
    """Return the fractions of its strengths in peel and in shear that the bond keeps on this rigid part."""
    joint, adherend = case.joint, case.adherends[name]
    assert isinstance(joint, Pad)
    # These are the stiffnesses of elastic layers that would store the fracture energy at the strength.
    opening, sliding = np.square(law.strength) / np.multiply(2, law.toughness)
    thickness, (length, width) = case.stack.thickness(name), _loaded_sides(case, opening)
    plate = adherend.plate(thickness)
    stretching, bending = plate.abd.diagonal()[:2].min(), plate.abd.diagonal()[3:5].min()
    # A stiff punch on a deep body has K = σ√(πa)/2 at its edge.
    modulus = math.sqrt(adherend.through_modulus * min(stretching / thickness, 2.6 * plate.shear[0, 0] / thickness))
    punch = math.pi * min(max(length, width) / 2, 2 * joint.narrowest) / (4 * modulus)
    # A plate on an elastic bed carries a load within a few lengths ⁴√(D/k), and stretches over a length √(Et/k).
    as_plate = length * width * max(length / width, width / length) ** 0.5 / (4 * math.sqrt(bending / opening))
    as_strip = max(length, width) * math.sqrt(sliding / stretching)
    if name == "base":
        as_plate, as_strip = HELD_ALL_AROUND * as_plate, HELD_ALL_AROUND * as_strip
    return (1 + opening * punch + as_plate**2) ** -0.5, (1 + sliding * punch + as_strip**2) ** -0.5


def _loaded_sides(case: Case, stiffness: float) -> tuple[float, float]:
    """Return the length and the width of the part of the bond that carries the load, which lies around a post."""
    joint = case.joint
    assert isinstance(joint, Pad)
    sides = 2 * joint.shape.half
    if joint.post_shape and not joint.is_rigid("pad"):
        bending = case.adherends["pad"].plate(case.stack.thickness("pad")).abd.diagonal()[3:5].max()
        sides = np.minimum(sides, 2 * joint.post_shape.half + 2 * (bending / stiffness) ** 0.25)
    return float(sides[0]), float(sides[1])


def thermal_relief(case: Case) -> float:
    """Return how many times the thermal strain of a pad's rigid parts its real ones might bear, as they stretch."""
    joint = case.joint
    if not (isinstance(joint, Pad) and any(map(joint.is_rigid, case.adherends)) and (law := shear_law(case))):
        return 1.0
    relief = critical_mismatch(law, series_stiffness(case, ALONG) / 4, 2 * joint.shape.reach)  # bending frees them too
    relief *= joint.shape.reach / law.end
    return relief if relief > NEGLIGIBLE_RELIEF else 1.0
