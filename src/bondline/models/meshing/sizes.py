"""The sizes of the elements in each plane model."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.joints import BondedJoint
from bondline.joints.layout import OUTLINE, Meshing
from bondline.materials.cohesion import Cohesion, cohesion, elastic_layer
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.rigid_parts import is_surface

PENALTY = 50.0  # how much stiffer a surface between plies is than what lies beside it
FAR_WEAKER = 1.7  # the adhesive's strength over that of the plies, from which the plies alone limit the tractions
UNSOFTENED = 0.5  # the shortest zone that is resolved beside a bond that cannot soften, over that of the plies
LEAST_ZONE = 0.1  # the shortest process zone between plies that is resolved, as a fraction of the adherend's thickness
# The number of process zones from each end of a bond over which elements stay small.
ZONES_FOLLOWED, ZONES_FOR_PEAK = 12, 3


def is_peeled(case: Case) -> bool:
    """Say whether a load acts across the bond. The mesh must be chosen before a solution can show the mode."""
    assert isinstance(case.joint, BondedJoint)
    return case.pattern.bends or (case.joint.bond_angle == 90 and not case.joint.along_x)


def _at_grip(case: Case) -> float:
    """Return the length of an arm's last element. It is short in a cantilever, which is most bent at its clamp."""
    return 0.7 if case.pattern.bends else OUTLINE.at_grip


def solid_meshing(case: Case, splitting: Sequence[str] = ()) -> Meshing:
    """Return the sizes for a solid adhesive, whose stresses change over a fraction of its thickness at its ends."""
    bond = case.service.thickness
    size = min(bond, *(2 * thickness for thickness in case.stack.thicknesses.values() if thickness))
    meshing = Meshing(end=size / 8, largest=np.inf, first_row=size / 2, refinement=case.analysis.fineness)
    if is_peeled(case):  # slip bands from both corners cross in a sharp peak on the mid-plane
        meshing = replace(meshing, end=size / 14, growth=0.2, across=10, at_grip=_at_grip(case))
    if splitting:  # elements must still be small where a delamination has left the corner
        meshing = replace(meshing, growth=0.12)
    return meshing


def law_of(case: Case, criterion: Criterion) -> Cohesion:
    return (cohesion if criterion.cracks else elastic_layer)(case.service, case.confinement, case.is_ring)


def interlaminar_law(case: Case, name: str) -> Cohesion:
    """Return the law between plies, which is so stiff that it adds little compliance to the adherend or the bond."""
    adherend, adhesive = case.adherends[name], case.service
    shear = adherend.shear_between_plies(case.pattern.leaves_plane or is_surface(case))
    assert adherend.Zt and shear and adherend.GIc and adherend.GIIc
    strength, toughness = (adherend.Zt, shear), (adherend.GIc, adherend.GIIc)
    beside = max(adherend.through_modulus / _thickness(case, name), adhesive.modulus / adhesive.thickness)
    stiffness = max(PENALTY * beside, *(PENALTY * s**2 / (2 * g) / 5 for s, g in zip(strength, toughness, strict=True)))
    return Cohesion((stiffness, stiffness / 2), strength, toughness)


def splits_first(case: Case, bond: Cohesion, splitting: Sequence[str]) -> bool:
    """Say whether these adherends are so weak at their faces, as wood is, that the bond can never start to soften."""
    strengths = (np.array(interlaminar_law(case, name).strength) for name in splitting)
    return all((FAR_WEAKER * strength < bond.strength).all() for strength in strengths)


def interlaminar_zones(case: Case, name: str, along: float | None = None) -> tuple[float, float]:
    """Return the lengths of the process zone between plies, in opening and in shear.

    A crack that slides between plies is driven by both of their moduli. That `along` it is the fibres', unless given.
    """
    adherend, law, thickness = case.adherends[name], interlaminar_law(case, name), _thickness(case, name)
    along, through = along or adherend.E1 or adherend.through_modulus, adherend.through_modulus
    opening, shear = law.zones(along, through, thickness)[0], law.zones(along, (along * through) ** 0.5, thickness)[1]
    return max(opening, LEAST_ZONE * thickness), max(shear, LEAST_ZONE * thickness)


def _face_modulus(case: Case, name: str) -> float:
    """Return the modulus along the joint of the ply at the bonded face."""
    return float(1 / np.linalg.inv(case.adherends[name].plies()[0].stiffness)[0, 0])


def _thickness(case: Case, name: str) -> float:
    return max(piece.thickness for piece in case.outline.having("adherend") if piece.part == name)


def process_zones(case: Case, law: Cohesion) -> tuple[float, float]:
    """Return the shortest process zones beside any adherend, in opening and in shear."""
    zones, thickest = [], max(thickness or 0 for thickness in case.stack.thicknesses.values())
    for name, adherend in case.adherends.items():
        moduli = np.add.reduce([ply.fraction * ply.stiffness.diagonal() for ply in adherend.plies()])
        # Sheared out of its plane, an adherend stretches by its shear modulus.
        along = min(moduli[0], moduli[5]) if case.pattern.leaves_plane else moduli[0]
        zones.append(law.zones(float(along), float(moduli[1]), case.stack.thicknesses[name] or thickest))
    return min(zone[0] for zone in zones), min(zone[1] for zone in zones)


def _reach(case: Case, zone: float, zones: float) -> float:
    """Return the distance over which a crack is followed. Fracture specimens and fasteners need more than the peak."""
    assert isinstance(case.joint, BondedJoint)
    if case.load.displacement or case.fastening:
        return np.inf
    return zone * (ZONES_FOLLOWED if case.joint.always_layer else zones)


def layer_meshing(case: Case, law: Cohesion, splitting: Sequence[str] = ()) -> Meshing:
    """Return the sizes for solid adherends on a cohesive layer. Those in `splitting` may also delaminate."""
    zone = min([*process_zones(case, law), *(zone for name in splitting for zone in interlaminar_zones(case, name))])
    if splitting and splits_first(case, law, splitting):  # the adhesive's own zone never forms
        at_faces = (interlaminar_zones(case, name, _face_modulus(case, name)) for name in splitting)
        zone = max(zone, UNSOFTENED * min(map(min, at_faces)))
    size = zone / 3
    if is_peeled(case):  # a plastic hinge is about a thickness long
        size = min([size, *(a.thickness / 2 for a in case.adherends.values() if a.yield_strength and a.thickness)])
    reach = _reach(case, zone, ZONES_FOLLOWED)
    return Meshing(size, np.inf, size, case.analysis.fineness, at_grip=_at_grip(case), layer=True, reach=reach)


def harmonic_meshing(case: Case, law: Cohesion) -> Meshing:
    """Return the sizes of a bent tube's section. Each of its nodes has many unknowns, so a thin wall has one row."""
    zone = min(process_zones(case, law))
    sizes = zone / 2, np.inf, 2 * zone, case.analysis.fineness
    return Meshing(*sizes, growth=0.5, through="few", at_grip=1.0, layer=True, reach=_reach(case, zone, 1.5))


def beam_meshing(case: Case, law: Cohesion) -> Meshing:
    zone = min(process_zones(case, law))
    reach = _reach(case, zone, ZONES_FOR_PEAK)
    size = zone / (3 if case.pattern.bends else 2)  # a bent joint cracks steadily, and each element shows in its load
    sizes = size, np.inf, size, case.analysis.fineness
    return Meshing(*sizes, through="one", at_grip=_at_grip(case), layer=True, reach=reach)
