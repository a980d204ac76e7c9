"""A bonded joint's section as a mesh with materials."""

from dataclasses import dataclass

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, Ints
from bondline.joints.layout import LAYER_ROLES, Layout, Meshing, Piece
from bondline.materials.elasticity import NORMAL, isotropic, rotated
from bondline.materials.hardening import ELASTIC
from bondline.models.meshing.cure import shrinkage
from bondline.models.meshing.outline import layout_of
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.mesh import Mesh, mesh_blocks


@dataclass(frozen=True)
class Section:
    layout: Layout
    mesh: Mesh
    parts: tuple[str, ...]
    part: Ints  # the index of each element's part
    solids: Ints  # the elements that are not in a cohesive layer, in order
    materials: list[SolidMaterial]
    material: Ints  # the index of each solid element's material

    def blocks(self, *roles: str) -> list[tuple[Piece, Ints]]:
        """Return the pieces that have these roles, each with its elements as (column, row)."""
        return [pair for pair in zip(self.layout.pieces, self.mesh.blocks, strict=True) if pair[0].role in roles]


def build_section(case: Case, meshing: Meshing, width_held: bool) -> Section:
    """Return the meshed section. If its width is held, a flat section is in plane strain."""
    layout = layout_of(case, meshing)
    mesh, shrunk, parts = mesh_blocks(layout.pieces), shrinkage(case), ("adhesive", *case.adherends)
    part, solids, material = np.zeros(len(mesh.cells), dtype=np.intp), [], []
    materials: list[SolidMaterial] = []
    for piece, elements in zip(layout.pieces, mesh.blocks, strict=True):
        part[elements] = parts.index(piece.part)
        if meshing.layer and piece.role in LAYER_ROLES:
            continue
        across = shrunk.across(piece) if width_held and layout.width else shrunk.along
        datum = np.array([shrunk.along, shrunk.along, across, 0, 0, 0])
        solids.append(elements.ravel())
        if piece.part == "adhesive":
            material.append(np.full(elements.size, len(materials)))
            materials.append(adhesive_material(case, datum, elastic=meshing.layer))
        else:
            material.append(_add_plies(case, piece, datum, materials).ravel())
    return Section(layout, mesh, parts, part, np.concatenate(solids), materials, np.concatenate(material))


def adhesive_material(case: Case, datum: Floats, elastic: bool) -> SolidMaterial:
    adhesive = case.service
    thermal = (adhesive.used.cte or 0.0) * case.cooling * NORMAL - datum
    flow, ratio = (ELASTIC, 1.0) if elastic else (adhesive.hardening(), adhesive.compression_ratio)
    return SolidMaterial(isotropic(adhesive.modulus, adhesive.poisson), thermal, flow, ratio)


def _add_plies(case: Case, piece: Piece, datum: Floats, materials: list[SolidMaterial]) -> Ints:
    """Append a material for each ply in each direction that the piece runs; return that of each element."""
    adherend = case.adherends[piece.part]
    plies, first = adherend.plies(), len(materials)
    flow = adherend.hardening(case.analysis.large_rotation)
    if adherend.layup is None:
        materials.append(SolidMaterial(plies[0].stiffness, plies[0].expansion * case.cooling - datum, flow))
        return np.full(piece.shape, first)
    middles = np.interp((piece.rows[1:] + piece.rows[:-1]) / 2, [0, 1], piece.span)
    ply_of_row = np.searchsorted(np.cumsum([ply.fraction for ply in plies]), middles)
    directions, column, direction_of = np.unique(piece.directions.round(9), True, True, axis=0)
    for (x, y), i in zip(directions, column, strict=True):
        outward = np.array([-y, x, 0]) * np.sign((piece.far - piece.near)[2 * i + 1] @ [-y, x] or 1)
        axes = np.array([[x, y, 0], outward, np.cross([x, y, 0], outward)])
        for ply in plies:
            stiffness, expansion = rotated(ply.stiffness, ply.expansion, axes)
            materials.append(SolidMaterial(stiffness, expansion * case.cooling - datum, flow))
    return np.asarray(first + len(plies) * direction_of.reshape(-1, 1) + ply_of_row)
