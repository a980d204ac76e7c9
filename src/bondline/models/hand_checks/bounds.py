"""Upper bounds on the failure load that hold for any model: each strength times its area, and a column's load."""

import math

import numpy as np

from bondline.cases.case import Case
from bondline.core.modes import BUCKLING, CAVITATION, PLASTIC_COLLAPSE, PULL_OFF, RUPTURE
from bondline.core.parts import ADHESIVE, Part
from bondline.joints import BondedJoint
from bondline.models.hand_checks.buckling import column_failure, greatest_moment
from bondline.models.hand_checks.pull_off import crushing_strength, pull_off_strength
from bondline.models.hand_checks.rigid_parts import is_surface, plastic_limit
from bondline.results.bondline import Bondline
from bondline.results.failure import Failure


def least_bound(case: Case) -> Failure | None:
    """Return the failure that no joint of these strengths outlasts, or None if no strength is known."""
    return min(all_bounds(case), key=lambda bound: bound.size, default=None)


def all_bounds(case: Case) -> list[Failure]:
    return [*_of_bond(case), *_of_faces(case), *_of_adherends(case), *filter(None, [column_failure(case)])]


def proven_bound(case: Case) -> Failure | None:
    """Return the least bound that rests on measured strengths alone, and so is evidence that a joint fails."""

    def measured(key: str, value: float | None) -> bool:
        return bool(value) and not case.origin.source(key).is_assumed

    def is_proven(bound: Failure) -> bool:
        if name := bound.where.adherend:
            keys = ("tensile_strength", "yield_strength", "Xt")
            return not any(case.origin.source(f"adherend.{name}.{key}").is_assumed for key in keys)
        if bound.criterion == CAVITATION:
            return measured("adhesive.tensile_strength", case.service.used.peak_stress)
        if is_surface(case) and not measured("adhesive.tensile_strength", case.service.used.peak_stress):
            return False
        return measured("adhesive.shear_strength", case.service.used.shear_strength)

    return min(filter(is_proven, all_bounds(case)), key=lambda bound: bound.size, default=None)


def bound_name(bound: Failure) -> str:
    return f"{'the buckling load' if bound.criterion == BUCKLING else 'strength × area'} of the {bound.where}"


def stress_index(case: Case, bondline: Bondline, in_peel: float = 1.0) -> float | None:
    """Return the peak of √((σ/σ₀)² + (τ/τ₀)²) along the bond, if the strengths are known. `in_peel` multiplies σ₀."""
    tensile, shear = case.service.tensile_strength, case.service.shear_strength
    if not (tensile and shear):
        return None
    peel = 0.0 if bondline.peel is None else np.maximum(bondline.peel, 0)
    return float(np.hypot(peel / (in_peel * tensile), bondline.resultant_shear / shear).max())


def past_strength(case: Case, bondline: Bondline) -> bool:
    """Say whether peel and shear together exceed the adhesive's strengths anywhere along the bond."""
    return bondline.peel is not None and (stress_index(case, bondline) or 0) > 1.001


def _of_bond(case: Case) -> list[Failure]:
    """Return the bond's bounds. Neither the load along it nor the load across it can pass strength × area."""
    if not isinstance(case.joint, BondedJoint) or case.pattern.thermal:
        return []
    shear, tensile = case.service.shear_strength, case.service.tensile_strength
    used = case.service.used
    # Its real shear strength may exceed σ/√3.
    if not (shear and tensile) or (used.is_joint_tested and not used.shear_strength):
        return []
    pattern, outline, left = case.pattern, case.outline, case.service.loss_left_to_model
    # This is Prandtl's mean pressure on a layer that is squeezed out between rough plates.
    squeezed = 2 * shear * (1 + min(outline.bond_length, outline.width or math.inf) / (4 * case.stack.bond))
    if is_surface(case):
        return [Failure(plastic_limit(case, tensile, shear * left, squeezed), PLASTIC_COLLAPSE, ADHESIVE)]
    if case.joint.bond_angle is None or case.fastening:
        return []
    angle = math.radians(case.joint.bond_angle)
    force, peel, sine, cosine = pattern["force"], pattern["peel"], math.sin(angle), math.cos(angle)
    around = pattern["torque"] / outline.radius if outline.radius else pattern["in_plane_shear"]
    along = math.hypot(force * cosine - peel * sine, around)
    across = force * sine + (0.0 if outline.half else peel * cosine)
    parts = (
        (along, shear * left, PLASTIC_COLLAPSE),
        (across, tensile, CAVITATION),
        (-across, squeezed, PLASTIC_COLLAPSE),
    )
    return [
        Failure(strength * outline.bonded_area / part, way, ADHESIVE) for part, strength, way in parts if part > 1e-9
    ]


def _of_faces(case: Case) -> list[Failure]:
    """Return the bound of each brittle face under a pad. Pressure raises its strength in shear, so that is generous."""
    bounds = []
    for name, adherend in case.adherends.items():
        if (strength := pull_off_strength(case, name)) and not case.pattern.thermal:
            crushing = crushing_strength(adherend) or 0.0
            size = plastic_limit(case, strength, math.sqrt(strength * (strength + crushing)), 3 * crushing)
            bounds.append(Failure(size, PULL_OFF, Part.of_adherend(name)))
    return bounds


def _bears_all(case: Case, adherend: str) -> bool:
    """Say whether the whole load must pass through a section of this adherend."""
    if case.joint.net_section(adherend):
        return True
    return case.joint.hinge_displacement is None and adherend not in case.outline.bypassed


def _of_adherends(case: Case) -> list[Failure]:
    bounds = []
    for name, adherend in case.adherends.items():
        strength = adherend.strength or adherend.Xt
        if not (strength and _bears_all(case, name)):
            continue
        normal, shear = _net_stresses(case, name)
        if adherend.yield_strength:
            index = math.hypot(normal, math.sqrt(3) * shear) / strength
        else:
            crushing = adherend.compressive_strength or adherend.strength or adherend.Xc or strength
            index = max(normal / strength, shear / strength, -normal / crushing)
        if index:
            bounds.append(Failure(1 / index, RUPTURE, Part.of_adherend(name)))
    return bounds


def _net_stresses(case: Case, adherend: str) -> tuple[float, float]:
    """Return the mean normal and shear stress on an adherend's largest section, under loads of unit size."""
    pattern = case.pattern
    if area := case.joint.net_section(adherend):
        return pattern["force"] / area, 0.0
    outline = case.outline
    piece = max((piece for piece in outline.having("adherend") if piece.part == adherend), key=outline.section_area)
    area, normal = outline.section_area(piece), pattern["force"] / outline.section_area(piece)
    if case.is_ring and pattern.bends:  # the plastic moment of an annulus is 4(R³ − r³)/3 times the strength
        arm = next(piece for piece in outline.having("adherend") if piece.part == adherend and piece.free)
        bending = greatest_moment(case, arm) / abs(4 / 3 * (arm.near[0, 1] ** 3 - arm.far[0, 1] ** 3))
        normal = max(normal, float(bending), key=abs)
    if pattern["torque"]:
        shear = pattern["torque"] / (2 * math.pi / 3 * (piece.near[0, 1] ** 3 - piece.far[0, 1] ** 3))
    else:
        shear = pattern["in_plane_shear"] / area
    return normal, abs(float(shear))
