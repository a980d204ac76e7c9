"""Quadratic solid elements: plane strain, plane stress, axisymmetric (about x) and 3D."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from bondline.core.arrays import Flags, Floats, Ints
from bondline.core.errors import AnalysisError
from bondline.numerics.fem import solid_kernel
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.plasticity import EQUIVALENT, PLASTIC, STATE_SIZE, STRAIN, STRESS
from bondline.numerics.fem.shapes import HEX20, QUAD8
from bondline.numerics.fem.structure import Elements, Energies, Response
from bondline.numerics.fem.third import Third
from bondline.numerics.lanes import WIDTH, aligned

Geometry = Literal["strain", "stress", "axisymmetric", "3d"]


RESIDUAL_HARDENING = 0.05  # The flow stress rises by this fraction per unit of plastic strain.


def stabilised(hardening: Floats) -> Floats:
    """Extend a curve to large strains, with a slight slope, because flow on a flat curve has no unique solution."""
    if not len(hardening):
        return hardening
    plastic = np.append(hardening[:, 0], hardening[-1, 0] + 10)
    return np.column_stack([plastic, (1 + RESIDUAL_HARDENING * plastic) * np.interp(plastic, *hardening.T)])


def plastic_work(curve: Floats, flow: Floats) -> Floats:
    """Return the area under a hardening curve, up to each of these plastic strains."""
    strain, stress = curve.T
    work = np.append(0, np.cumsum(np.diff(strain) * (stress[1:] + stress[:-1]) / 2))
    k = np.searchsorted(strain, flow, side="right") - 1
    return np.asarray(work[k] + (flow - strain[k]) * (stress[k] + np.interp(flow, strain, stress)) / 2)


def _inverted(matrices: Floats) -> tuple[Floats, Floats]:
    """Return determinants and inverses. For 2 × 2 matrices, LAPACK would take ten times as long as the formula."""
    if matrices.shape[-1] == 3:
        determinants = np.linalg.det(matrices)
        return determinants, np.asarray(np.linalg.inv(matrices) if determinants.all() else matrices, dtype=float)
    determinants = matrices[..., 0, 0] * matrices[..., 1, 1] - matrices[..., 0, 1] * matrices[..., 1, 0]
    adjugates = matrices[..., ::-1, ::-1].swapaxes(-1, -2) * [[1, -1], [-1, 1]]
    return determinants, adjugates / np.where(determinants, determinants, 1.0)[..., None, None]


class Solids(Elements):
    def __init__(
        self,
        points: Floats,
        cells: Ints,
        materials: Sequence[SolidMaterial],
        material: Ints,
        geometry: Geometry,
        width: float = 1.0,
        large_rotation: bool = False,
        third: Third | None = None,
        slender: Flags | None = None,
    ) -> None:
        """Set up the solids. `material` indexes `materials` for each cell. Only `slender` cells can cause buckling."""
        dimension = points.shape[1]
        shape = QUAD8 if dimension == 2 else HEX20
        values, slopes = shape.at_gauss_points
        corners = points[cells]
        jacobians = slopes.transpose(0, 2, 1) @ corners[:, None]
        determinants, inverses = _inverted(jacobians)
        if np.any(determinants * determinants[:, :1] <= 0):
            raise AnalysisError("the mesh has a folded element; check the joint's proportions")
        self.cells, self.materials, self.material = cells, materials, material
        self.geometry, self.width, self.large_rotation = geometry, width, large_rotation
        self.gauss_points: Floats = values @ corners
        self.gradients = np.zeros((*determinants.shape, 3, cells.shape[1]))
        self.gradients[:, :, :dimension] = inverses @ slopes.transpose(0, 2, 1)
        self.volumes: Floats = np.abs(determinants) * width
        if geometry == "axisymmetric":
            radius = self.gauss_points[..., 1]
            self.gradients[:, :, 2] = values / radius[..., None]
            self.volumes = np.abs(determinants) * 2 * np.pi * radius

        self._slender = np.ones(len(cells), dtype=bool) if slender is None else slender
        self.per_node = 3 if third else dimension
        self._size = size = 4 if self.per_node == 2 else 6
        self._elastic = np.array([m.elastic[:size, :size] for m in materials])
        curves = [stabilised(m.hardening) for m in materials]
        self._curves, self._curve_starts = np.concatenate(curves), np.cumsum([0, *map(len, curves)])
        self._thermal = np.array([m.thermal[:size] for m in materials])
        self._ratios = np.array([m.compression_ratio for m in materials], dtype=float)
        self._pack(dimension, third)
        dofs = self.per_node * cells[:, None, :] + np.arange(self.per_node)[:, None]
        super().__init__(dofs.reshape(len(cells), -1), np.zeros((*determinants.shape, STATE_SIZE)))

    def _pack(self, dimension: int, third: Third | None) -> None:
        """Lay the elements out for the kernel, in packs of one material. A short pack repeats its last element."""
        terms = [(i, i, j) for i in range(self.per_node) for j in range(dimension)]
        if self.geometry == "axisymmetric":
            terms.insert(4, (1, 2, 2))  # The hoop stretch comes from the displacement along y.
        self._terms = np.array(terms, dtype=np.intp)
        self._starts = np.searchsorted(self._terms[:, solid_kernel.DIRECTION], np.arange(self.per_node + 1))
        groups = [np.flatnonzero(self.material == index) for index in range(len(self.materials))]
        filled = [
            group.take(np.arange(len(group) + -len(group) % WIDTH), mode="clip") for group in groups if len(group)
        ]
        self._packs = packs = np.concatenate(filled).reshape(-1, WIDTH)
        self._pack_material = self.material[packs[:, 0]].astype(np.intp)
        gradients = self.gradients[:, :, self._terms[:, solid_kernel.COLUMN]]
        if third:  # Its lever turns the third unknown into a movement along z.
            gradients[:, :, self._starts[2] :] *= third.lever(self.gauss_points[..., 1])[..., None, None]
        self._gradients = aligned(len(packs), *gradients.shape[1:])
        self._volumes = aligned(len(packs), self.volumes.shape[1])
        self._gradients[:], self._volumes[:] = (np.moveaxis(a[packs], 1, -1) for a in (gradients, self.volumes))
        self._room = aligned((self.per_node * self.cells.shape[1]) ** 2)

    def respond(self, displacements: Floats, cooling: float, old: Floats) -> Response | None:
        new = np.empty_like(old)
        sound = solid_kernel.integrate(
            self._terms,
            self._starts,
            self.large_rotation,
            self.geometry == "stress",
            self.forces_only,
            float(cooling),
            self.stiffening,
            self._packs,
            self._gradients,
            self._volumes,
            self._pack_material,
            self._elastic,
            self._thermal,
            self._curves,
            self._curve_starts,
            self._ratios,
            displacements,
            old,
            new,
            self.forces,
            self.stiffness,
            self._room,
        )
        return Response(new) if sound else None

    def energies(self, states: Floats) -> Energies:
        size = self._size
        elastic = states[..., STRAIN : STRAIN + size] - states[..., PLASTIC : PLASTIC + size]
        stored = (self.volumes * (elastic @ self._elastic[self.material] * elastic).sum(axis=2)).sum() / 2
        plastic = 0.0
        for index in np.flatnonzero(np.diff(self._curve_starts)):
            curve = self._curves[self._curve_starts[index] : self._curve_starts[index + 1]]
            of_material = self.material == index
            plastic += (self.volumes[of_material] * plastic_work(curve, states[of_material, :, EQUIVALENT])).sum()
        return Energies(float(stored), float(plastic))

    def stress_stiffness(self, change: Floats) -> Floats:
        """Return the geometric stiffness of a flat joint's section: ∫∇Nᵀσ∇N for each direction in the plane."""
        volumes = self.volumes * self._slender[:, None]
        stress = change[..., STRESS + np.array([[0, 3], [3, 1]])] * volumes[..., None, None]
        gradients = self.gradients[:, :, :2]
        of_nodes = (gradients.transpose(0, 1, 3, 2) @ stress @ gradients).sum(axis=1)
        in_plane = np.diag(np.arange(self.per_node) < 2)
        return np.asarray(np.einsum("ij,eab->eiajb", in_plane, of_nodes).reshape(self.stiffness.shape))

    def before_buckling(self, old: Floats, new: Floats) -> Floats:
        """Return states in which the cells that are not slender are hardened until they are elastic.

        A corner that flows may wrinkle, and that is not buckling.
        """
        hardened = new.copy()
        hardened[..., EQUIVALENT] += 1
        return np.where(self._slender[:, None, None], old, hardened)
