"""The stresses in the parts that a pad takes as rigid, by hand. They are for loads of unit size."""

import math
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.joints._shapes import Disc, Shape
from bondline.joints.pad import Pad
from bondline.materials.adherend import Adherend
from bondline.materials.ply_strength import strength_along_x
from bondline.models.hand_checks.pull_off import crushing_strength
from bondline.models.hand_checks.rigid_parts import thermal_strains

# A force P on a plate of any span bends it by about this much per unit width, if the span is some 30 times the pad's.
# The plate collapses at P = 2π times its plastic moment.
ELASTIC_MOMENT, PLASTIC_MOMENT = 0.4, 1 / (2 * math.pi)
# A face bears this many times its yield strength under a punch (Prandtl), or its strength across the grain (assumed).
INDENTED, ACROSS_GRAIN = 2.57, 1.5


class Stresses(NamedTuple):
    elastic: float  # the greatest stress
    plastic: float  # the yield strength at which the part is fully plastic
    strength: float | None  # that which the elastic stress must not reach, if the part cannot yield


def in_post(case: Case, post: Shape, is_block: bool = False) -> Stresses:
    """Return the stresses at the foot of a post, or at the bond of a block. Either is a bar with the ring's hole."""
    assert isinstance(case.joint, Pad)
    height, top = (case.load.at or (0.0, 0.0, 0.0))[2], case.stack.bond / 2 + case.stack.thickness("pad")
    foot = 0.0 if is_block else height if 0 <= height <= top else top  # a load within the pad does not bend the post
    along, across, away, *moments, torque = np.abs(case.resultants_about((post.x, post.y, foot)))
    hole, (thin, wide) = Disc(*[case.joint.hole or 0.0] * 2), sorted([post.length, post.width])
    area, bending = post.area - hole.area, moments * post.half / np.subtract(post.second_moments, hole.second_moments)
    if isinstance(post, Disc) or hole.area:  # a hollow rectangle twists as the ring within it
        twisting = math.pi / 16 * (thin**4 - hole.length**4) / thin, math.pi / 12 * (thin**3 - hole.length**3)
    else:  # the elastic modulus in torsion is an approximation, and the plastic one is the sand heap's
        twisting = thin**2 * wide**2 / (3 * wide + 1.8 * thin), thin**2 * (3 * wide - thin) / 6
    flexure = float(np.hypot(*bending) if isinstance(post, Disc) else bending.sum())
    shape_factor = 4 / math.pi if hole.area else 1.7 if isinstance(post, Disc) else 1.5
    direct, sheared, adherend = away / area, math.hypot(along, across) / area, case.adherends["pad"]
    normal = (flexure / shape_factor + math.hypot(flexure / shape_factor, 2 * direct)) / 2
    plastic = math.hypot(normal, math.sqrt(3) * (sheared + torque / twisting[1]))
    if adherend.yield_strength:
        return Stresses(math.hypot(direct + flexure, math.sqrt(3) * (sheared + torque / twisting[0])), plastic, None)
    # Pressure counts by the ratio of the strengths, and shear adds to the principal stress.
    strength, pull = adherend.strength or adherend.Xt, math.copysign(direct, case.pattern["peel"])
    half = (flexure + pull) / 2
    pressed = (flexure - pull) * (strength or 0.0) / (adherend.Xc or crushing_strength(adherend) or math.inf)
    return Stresses(max(half + math.hypot(half, sheared + torque / twisting[0]), pressed), plastic, strength)


def column_size(case: Case, post: Shape) -> float:
    """Return the size of the loads that buckles a post as a cantilever, by Euler."""
    assert isinstance(case.joint, Pad)
    adherend, hole = case.adherends["pad"], Disc(*[case.joint.hole or 0.0] * 2)
    height = (case.load.at or (0.0, 0.0, 0.0))[2] - case.stack.bond / 2 - case.stack.thickness("pad")
    if height <= 0 or case.pattern["peel"] >= 0:
        return math.inf
    stiffness = adherend.plate().engineering_constants()["Ex"] * (min(post.second_moments) - hole.second_moments[0])
    return math.pi**2 * stiffness / (2 * height) ** 2 / -case.pattern["peel"]


def as_plate(case: Case, name: str) -> Stresses:
    """Return the stresses in a rigid part if it were a plate that is held only far from where its loads enter."""
    assert isinstance(case.joint, Pad)
    shape, thickness, adherend = case.joint.shape, case.stack.thickness(name), case.adherends[name]
    along, across, away, moment, side_moment, torque = np.abs(case.resultants)
    perimeter = math.pi * shape.length if isinstance(shape, Disc) else 2 * (shape.length + shape.width)
    # A couple is shared by the plate on both sides of the pad, over the pad's breadth and half its length.
    couple = math.hypot(moment / (2 * shape.width + shape.length), side_moment / (2 * shape.length + shape.width))
    shear = (2 * math.hypot(along, across) + away + torque / shape.half.min()) / (perimeter * thickness)
    elastic, plastic = (
        math.hypot(modulus * (share * away + couple) / thickness**2, math.sqrt(3) * shear)
        for modulus, share in ((6, ELASTIC_MOMENT), (4, PLASTIC_MOMENT))
    )
    return Stresses(elastic, plastic, _strength_in_plane(adherend))


def _strength_in_plane(adherend: Adherend) -> float | None:
    """Return the strength in its weakest direction. That of plies which all lie one way is across them."""
    if adherend.layup is None:
        return adherend.strength
    return adherend.Yt if len({angle % 180 for angle in adherend.angles}) == 1 else strength_along_x(adherend)


def bearing_strength(adherend: Adherend) -> float | None:
    """Return the pressure that crushes or dents a face."""
    if adherend.yield_strength:
        return INDENTED * adherend.yield_strength
    return ACROSS_GRAIN * adherend.Yc if adherend.Yc else crushing_strength(adherend)


def thermal_stress(case: Case, name: str, shear: float) -> float:
    """Return the tension in the middle of a brittle part that its bond holds against the other one's expansion.

    It is that of two plates in series, unless the bond's greatest `shear` cannot build it up over the pad's length.
    """
    assert isinstance(case.joint, Pad)
    other = "base" if name == "pad" else "pad"
    stretch = float((thermal_strains(case, other) - thermal_strains(case, name))[:2].max())
    plates = [adherend.plate(case.stack.thickness(each)) for each, adherend in case.adherends.items()]
    stiffness = 1 / sum(1 / plate.abd[:2, :2].sum(axis=1).max() for plate in plates)
    return max(min(float(stiffness) * stretch, shear * case.joint.shape.reach / 2), 0.0) / case.stack.thickness(name)
