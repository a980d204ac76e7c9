"""A pad or a bent tube in bricks, with a rigid body that takes the loads."""

from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Flags, Floats, Ints
from bondline.files.export.deck import Deck
from bondline.materials.cohesion import elastic_layer
from bondline.materials.elasticity import rotated
from bondline.models.hand_checks.rigid_parts import thermal_strains
from bondline.models.meshing.plan import BASE, PAD, POST, plan_mesh
from bondline.models.meshing.section import adhesive_material, build_section
from bondline.models.meshing.sizes import harmonic_meshing
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.mesh import extrude, revolve
from bondline.numerics.fem.supports import Supports

SECTORS = 16  # the number of bricks around a tube
BOND_ROWS = 2
LEAST_ROWS = 2  # the number of bricks through a plate; twice as many if it can yield


def pad_deck(case: Case, size: float) -> Deck:
    """Return the adhesive and any plates. Strains are counted from the pad's own, as a rigid body cannot expand."""
    mesh, half = plan_mesh(case, elastic_layer(case.service, case.confinement)), case.stack.bond / 2
    xx, yy, xy = thermal_strains(case, "pad")
    datum = np.array([xx, yy, xx, xy, 0, 0])
    # Each layer of bricks is its upper level, its part, its material, and the elements that it covers.
    bond = adhesive_material(case, datum, elastic=False)
    layers = [(z, "adhesive", bond, mesh.zone != BASE) for z in np.linspace(-half, half, BOND_ROWS + 1)[1:]]
    bottom = -half
    if not case.joint.is_rigid("pad"):
        layers += [(half + z, "pad", each, mesh.zone == PAD) for _, z, each in _rows(case, "pad", datum)]
    if not case.joint.is_rigid("base"):
        layers[:0] = [(-half - z, "base", each, mesh.zone >= POST) for z, _, each in _rows(case, "base", datum)][::-1]
        bottom -= case.stack.thickness("base")
    levels, parts, materials, covered = zip(*layers, strict=True)
    points, bricks = extrude(mesh.points, mesh.cells, np.array([bottom, *levels]))
    kept = np.array(covered).T
    layer = np.broadcast_to(np.arange(len(layers)), kept.shape)[kept]

    def above(nodes: Ints | Flags) -> Flags:
        """Say of each point whether it lies over one of these nodes of the plan."""
        return np.isin(points[:, :2] @ [1, 1j], mesh.points[nodes] @ [1, 1j])

    rigid = above(mesh.cells[mesh.zone == POST].ravel()) & (points[:, 2] > half * (1 - 1e-9))
    held = points[:, 2] < bottom * (1 - 1e-9) if case.joint.is_rigid("base") else above(mesh.clamped)
    pattern = case.pattern
    forces = pattern["force"], pattern["in_plane_shear"], pattern["peel"]
    loads = np.array([forces, (pattern["side_moment"], -pattern["moment"], pattern["torque"])])
    deck = _deck(case, size, points, bricks[kept], (held, rigid), np.array(case.load.at or (0.0, 0.0, 0.0)), loads)
    xx, yy, xy = thermal_strains(case, "base") - thermal_strains(case, "pad")
    return replace(
        deck,
        materials=list(materials),
        material=layer,
        parts={name: np.flatnonzero(np.array(parts)[layer] == name) for name in dict.fromkeys(parts)},
        cooled_moves=deck.points @ [[xx, xy / 2, 0], [xy / 2, yy, 0], [0, 0, xx]] if case.cooling else None,
    )


def _rows(case: Case, name: str, datum: Floats) -> list[tuple[float, float, SolidMaterial]]:
    """Return the depths of both faces of each row of bricks in a plate, and its material."""
    adherend, side, depth, rows = case.adherends[name], 1 if name == "pad" else -1, 0.0, []
    plies, flow = adherend.plies(), adherend.hardening(case.analysis.large_rotation)
    count = LEAST_ROWS * (2 if len(flow) else 1) if len(plies) == 1 else 1
    for ply in plies:
        stiffness, expansion = rotated(ply.stiffness, ply.expansion, np.array([[1, 0, 0], [0, 0, side], [0, -side, 0]]))
        material = SolidMaterial(stiffness, expansion * case.cooling - datum, flow)
        for _ in range(count):
            rows.append((depth, depth := depth + ply.fraction * case.stack.thickness(name) / count, material))
    return rows


def bent_tube_deck(case: Case, size: float) -> Deck:
    """Return the section turned about its axis. The inner tube's end is clamped, and the outer one's is rigid."""
    meshing = harmonic_meshing(case, elastic_layer(case.service, case.confinement, is_ring=True))
    section = build_section(case, replace(meshing, layer=False, across=BOND_ROWS, through="graded"), width_held=False)
    points, bricks, _, _ = revolve(section.mesh.points, section.mesh.cells, SECTORS)
    held, rigid = (np.isclose(points[:, 0], grip.middle[0]) for grip in section.layout.grips)
    pattern = case.pattern
    loads = np.array([(pattern["force"], pattern["peel"], 0), (pattern["torque"], 0, pattern["moment"])])
    deck = _deck(case, size, points, bricks, (held, rigid), np.array([points[:, 0].max(), 0, 0]), loads)
    order = [1, 2, 0, 4, 5, 3]  # from the axes x, r and θ to r, θ and x
    return replace(
        deck,
        materials=[replace(m, elastic=m.elastic[order][:, order], thermal=m.thermal[order]) for m in section.materials],
        material=section.material.repeat(SECTORS),
        parts={name: np.flatnonzero(section.part.repeat(SECTORS) == i) for i, name in enumerate(section.parts)},
        cylindrical=True,
    )


def _deck(
    case: Case, size: float, points: Floats, bricks: Ints, ends: tuple[Flags, Flags], centre: Floats, loads: Floats
) -> Deck:
    """Return a deck that still lacks its materials. `ends` has the nodes that are held, and those of the rigid body."""
    used, numbers = np.unique(bricks, return_inverse=True)
    supports = Supports(len(used) + 2, 3)
    supports.held[:-2], supports.load[-2:] = ends[0][used, None], loads
    return Deck(
        title=case.origin.name,
        points=np.vstack([points[used], centre, centre]),
        cells=numbers.reshape(-1, 20),
        element="C3D20R",
        materials=[],
        material=np.zeros(0, dtype=np.intp),
        parts={},
        supports=supports,
        gripped=len(used) + np.arange(2),
        width=None,
        large_rotation=case.analysis.large_rotation,
        force=size,
        rigid=np.flatnonzero(ends[1][used]),
    )
