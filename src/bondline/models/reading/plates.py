"""The stresses in a plate, fitted over the patches of its mesh."""

import numpy as np

from bondline.core.arrays import Flags, Floats
from bondline.models.meshing.plan import PlanMesh
from bondline.numerics.fem.shapes import QUAD8
from bondline.results.sections import Sections
from bondline.results.surface_sections import PlateSections

STRAINS, LOADS = slice(8), slice(8, 16)  # the columns of a point's state
MOMENTS = slice(11, 14)


class PlateReader:
    """A reader that takes a patch's moments out to its corners, and the mean of its forces.

    The stresses at a corner of the post grow without limit, so the patches beside it are left out. A real hinge or
    band of shear is no narrower than the plate is thick, so a narrower patch's strains are spread over that length.
    """

    def __init__(self, mesh: PlanMesh, elements: Flags, thickness: float, has_post: bool) -> None:
        n, at_corner = mesh.division, mesh.at_corner[elements]
        self._thickness, self._read = thickness, ~(at_corner & has_post) | at_corner.all()
        cells = mesh.cells[elements][self._read].reshape(-1, n, n, 8)
        corners = np.column_stack([cells[:, 0, 0, 0], cells[:, -1, 0, 1], cells[:, -1, -1, 2], cells[:, 0, -1, 3]])
        nodes, place = np.unique(corners, return_inverse=True)
        self._places, self._node = mesh.points[nodes], place.ravel()
        sides = np.linalg.norm(mesh.points[corners] - mesh.points[np.roll(corners, 1, axis=1)], axis=2)
        self._spread = np.minimum((sides[:, :2] + sides[:, 2:]).min(axis=1) / 2 / thickness, 1.0)[:, None, None]
        centres = np.stack(np.meshgrid(*[2 * np.arange(n) + 1 - n] * 2, indexing="ij"), axis=2).reshape(-1, 1, 2)
        within = (centres + QUAD8.gauss_points).reshape(-1, 2) / n
        self._fit = (1 + 3 * QUAD8.nodes[:4, None] * within).prod(axis=2) / len(within)

    def read(self, states: Floats) -> Sections:
        in_patches = states[self._read, :, :16].reshape(-1, self._fit.shape[1], 16)
        at_corners = in_patches.mean(axis=1, keepdims=True).repeat(4, axis=1)
        at_corners[..., MOMENTS] = self._fit @ in_patches[..., MOMENTS]
        at_corners[..., STRAINS] *= self._spread
        sums = np.array([np.bincount(self._node, column) for column in at_corners.reshape(-1, 16).T], dtype=float)
        values = sums / np.bincount(self._node)
        strains, loads, (x, y) = values[STRAINS], values[LOADS], self._places.T
        along, across = (
            Sections.of_plate(x, loads[rows], strains[rows], self._thickness) for rows in ([0, 3, 2, 5], [1, 4])
        )
        assert along.shear is not None and along.shear_strain is not None
        return PlateSections(
            x,
            along.stress,
            along.strain,
            across=y,
            shear=along.shear,
            shear_strain=along.shear_strain,
            hoop=across.stress,
            hoop_strain=across.strain,
            through=loads[6:] / self._thickness,
        )
