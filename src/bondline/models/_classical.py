"""What the closed forms share: their constants, their assumptions, and the search for a failure load."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from bondline.arrays import Floats, first_peak
from bondline.case import Case
from bondline.criteria._base import BondlineCriterion, Criterion
from bondline.errors import InputError
from bondline.fem.grading import graded
from bondline.joints._layout import Meshing
from bondline.materials.elasticity import shear_modulus
from bondline.materials.laminate import plate
from bondline.models._section import layout_of, without_fillet
from bondline.models._shear_lag import ShearLag
from bondline.result import Bondline, Failure, Result


@dataclass(frozen=True)
class Overlap:
    """Per unit width of bond. The first adherend is loaded at position 0."""

    case: Case
    length: float
    width: float
    names: list[str]
    areas: list[float]
    stiffness: list[float]
    mismatch: float  # free thermal strain of the second adherend less the first's
    eccentric: bool

    @classmethod
    def of(cls, case: Case) -> "Overlap":
        layout = layout_of(case, Meshing(np.inf, np.inf, np.inf, 1.0))
        bond, pieces = layout.pieces[0], [piece for piece in layout.having("adherend") if not piece.free]
        radius = float(bond.near[0, 1] + bond.far[0, 1]) / 2
        areas, stiffness, free = [], [], []
        for piece in pieces:
            laminate = plate(case.adherends[piece.part].plies(), 1.0)
            areas.append(piece.thickness * (1 if layout.width else (piece.near[0, 1] + piece.far[0, 1]) / 2 / radius))
            stiffness.append(laminate.engineering_constants()["Ex"] * areas[-1])
            free.append(float(np.linalg.solve(laminate.abd[:3, :3], laminate.thermal[:3])[0]) * case.cooling)
        length, width = float(bond.near[-1, 0]), layout.width or 2 * math.pi * radius
        return cls(case, length, width, [p.part for p in pieces], areas, stiffness, free[1] - free[0], not layout.half)

    @property
    def shear_modulus(self) -> float:
        return shear_modulus(self.case.service.modulus, self.case.service.poisson)

    @property
    def positions(self) -> Floats:
        end = min(self.case.stack.bond / 4, self.length / 200)
        return graded(self.length, end, end, self.length / 100, 0.05)

    def stretching(self, force: float, plateau: float = math.inf) -> ShearLag:
        """Of adherends that only stretch."""
        layer, (first, second) = self.shear_modulus / self.case.stack.bond, self.stiffness
        ends = layer * (force / first - self.mismatch), layer * (force / second + self.mismatch)
        return ShearLag(
            self.length, math.sqrt(layer * (1 / first + 1 / second)), self.shear_modulus, ends, force, plateau
        )

    def twins(self) -> tuple[float, float, float]:
        """E, ν and thickness, for the solutions that need one isotropic adherend on both sides."""
        both = {(a.E, a.nu, a.thickness, a.layup) for a in self.case.adherends.values()}
        modulus, poisson, thickness, layup = both.pop()
        if both or layup is not None or self.mismatch:
            raise InputError(
                f"the {self.case.model} model of a single lap needs two equal, isotropic adherends; use beam"
            )
        assert modulus is not None and poisson is not None and thickness is not None
        return modulus, poisson, thickness

    def bending_rate(self, force: float) -> float:
        """ξ = √(P/D), at which an arm's bending dies away; zero without large rotation."""
        modulus, poisson, thickness = self.twins()
        return self.case.analysis.large_rotation * math.sqrt(12 * (1 - poisson**2) * force / (modulus * thickness**3))


Solution = Callable[[Overlap, float], Bondline]


def evaluate(case: Case, criterion: Criterion, solution: Solution, plastic: bool = False) -> Result:
    """`solution` takes a force per unit width. A `plastic` one collapses at the shear strength."""
    from scipy.optimize import brentq

    if case.load.displacement:
        raise InputError(f"load.displacement: the {case.model} model has no grips to move; give load.force")
    plain, warnings = without_fillet(case)
    joint, strength = Overlap.of(plain), case.service.shear_strength
    limits = [
        Failure(joint.width * area * limit, "adherend-rupture", f"{name} adherend")
        for name, area in zip(joint.names, joint.areas, strict=True)
        if (limit := case.adherends[name].tensile_strength or case.adherends[name].yield_strength)
        if criterion.name != "none"
    ]
    if plastic and strength:
        limits.append(Failure((1 - 1e-5) * strength * joint.length * joint.width, "plastic-collapse", "adhesive"))
    failure = min(limits, key=lambda limit: limit.load, default=None)

    def index(force: float) -> Floats:
        assert isinstance(criterion, BondlineCriterion)
        return criterion.measure(case, solution(joint, force / joint.width)) / criterion.limit(case)

    if criterion.name != "none":
        high = failure.load if failure else joint.width * joint.length
        while not failure and index(high).max() < 1:
            high *= 4
        if index(high).max() >= 1:
            load = 0.0 if index(0).max() >= 1 else brentq(lambda force: index(force).max() - 1, 0, high, rtol=1e-8)
            failure = Failure(load, criterion.name, "adhesive", float(joint.positions[first_peak(index(load))]))
    force = min(case.load.force or math.inf, failure.load if failure else math.inf)
    if case.load.force and force < case.load.force:
        warnings.append("The joint fails before the given load; the fields are those at failure.")
    elif criterion.name == "none":
        failure = None
    bondline = solution(joint, force / joint.width)
    if criterion.name != "none":
        bondline = replace(bondline, failure_index=index(force))
    warnings += _doubts(joint, failure.load if failure else force, solution, plastic)
    return Result(case=case, force=force, failure=failure, bondline=bondline, warnings=tuple(warnings))


def _doubts(joint: Overlap, force: float, solution: Solution, plastic: bool) -> list[str]:
    """Where the joint, at this force, is outside the assumptions."""
    case, bondline, doubts = joint.case, solution(joint, force / joint.width), []
    strength, tensile = case.service.shear_strength, case.service.used.tensile_strength
    if bondline.peel is None:
        doubts.append(f"The {case.model} model leaves out peel{', and the bending of a single lap' * joint.eccentric}.")
    elif tensile and bondline.peel.max() > 1.001 * tensile:
        doubts.append(
            f"At {force:.4g} N the elastic peel stress passes the adhesive's strength; it may fail in peel first."
        )
    if not plastic and strength and np.abs(bondline.shear).max() > 1.001 * strength:
        doubts.append(f"The shear stress passes the adhesive's strength, but the {case.model} model is elastic.")
    bending = 0.0
    if bondline.peel is not None:
        arm = getattr(case.joint, "free_length", 0.0) * joint.bending_rate(force / joint.width)
        bending = 3 / (1 + joint.bending_rate(force / joint.width) * joint.length / 2)
        if case.analysis.large_rotation and arm < 2:
            doubts.append("The bending moment assumes long arms; at this load the grips are too near for that.")
    for name, area, stiffness in zip(joint.names, joint.areas, joint.stiffness, strict=True):
        adherend = case.adherends[name]
        if adherend.yield_strength and (1 + bending) * force / joint.width / area > adherend.yield_strength:
            doubts.append(f"The {name} adherend yields by {force:.4g} N, but the {case.model} model keeps it elastic.")
        if area * case.service.modulus / (case.stack.bond * stiffness / area) > 1:
            doubts.append(
                f"The {name} adherend is more compliant through its thickness than the bond; peaks are overrated."
            )
    return doubts
