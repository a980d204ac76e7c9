"""Flat Mindlin plates, a rigid body that carries some of their nodes, and the layer between two of them.

A node has the displacements u, v and w of the mid-surface, and the slopes βx and βy of its normal, so that a fibre at
the height z moves by u − z·βx. The rigid body has the displacements of one point, its slopes a = ∂w/∂x and b = ∂w/∂y,
and its turn about z.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bondline.core.arrays import Flags, Floats, Ints
from bondline.core.errors import AnalysisError
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.sampled.group import Kinematics
from bondline.numerics.fem.sampled.laws import Fibres
from bondline.numerics.fem.shapes import QUAD8

U, V, W, BETA_X, BETA_Y, PER_NODE = range(6)
# The body's unknowns are followed by four terms on which its nodes depend too: a²/2, b²/2, ab and the cooling.
SLOPE_X, SLOPE_Y, TURN, OF_BODY, TERMS = 3, 4, 5, 6, 4
# A plate's strains are xx, yy and xy, their curvatures, and the shears through it along x and y.
STRETCHING = np.zeros((8, 2, 2))
STRETCHING[0, 0, 0] = STRETCHING[1, 1, 1] = STRETCHING[2, 0, 1] = STRETCHING[2, 1, 0] = 1.0


class Points(NamedTuple):
    """Integration points on eight-node quadrilaterals."""

    values: Floats  # The shape functions, as (point, node).
    gradients: Floats  # Their derivatives, as (element, point, direction, node).
    places: Floats
    areas: Floats


def points_on(corners: Floats, abscissae: Floats, weights: Floats) -> Points:
    """Return the points of a rule in each direction. `corners` has each element's nodes, counter-clockwise."""
    values, slopes = QUAD8.at(np.stack(np.meshgrid(abscissae, abscissae, indexing="ij"), axis=2).reshape(-1, 2))
    slopes = slopes.transpose(0, 2, 1)
    jacobians = slopes @ corners[:, None]
    determinants = np.linalg.det(jacobians)
    largest = determinants.max(axis=1, keepdims=True)
    if np.any(determinants < -0.1 * largest):
        raise AnalysisError("the mesh has a folded element; check the joint's proportions")
    has_area = determinants > 1e-3 * largest  # A point has none where a side shrinks to nothing, or a corner is flat.
    jacobians[~has_area] = np.eye(2)
    gradients = np.linalg.solve(jacobians, np.broadcast_to(slopes, (len(corners), *slopes.shape)))
    areas = has_area * determinants * np.outer(weights, weights).ravel()
    if not has_area.all():  # Their tractions are still read, so they take the gradients of the nearest point.
        nearest = np.arange(len(values)) % len(abscissae) + len(abscissae)
        gradients = np.where(has_area[..., None, None], gradients, gradients[:, nearest])
    return Points(values, gradients.astype(float), values @ corners, areas)


@dataclass(frozen=True)
class RigidBody:
    """A body whose unknowns are those of the point `centre`. It expands by the strains `thermal`: xx, yy and xy."""

    first: int  # The index of its first unknown. The one after its last must be held.
    centre: Floats
    thermal: Floats
    large_rotation: bool

    def links(self, places: Floats, height: float) -> Floats:
        """Return the unknowns of nodes that it carries, as (..., PER_NODE, OF_BODY + TERMS).

        A point at r from the centre moves by θ × r + ½ θ × (θ × r). The turn about z is kept out of the second term, as
        it is kept out of a plate's strains.
        """
        (x, y), (xx, yy, xy) = np.moveaxis(places, -1, 0), self.thermal
        rx, ry, zero = x - self.centre[0], y - self.centre[1], 0 * x
        rz, one = zero + height - self.centre[2], zero + 1
        rows = [
            [one, zero, zero, -rz, zero, -ry, -rx, zero, -ry / 2, xx * x + xy * y / 2],
            [zero, one, zero, zero, -rz, rx, zero, -ry, -rx / 2, yy * y + xy * x / 2],
            [zero, zero, one, rx, ry, zero, -rz, -rz, zero, zero],
            [zero, zero, zero, one, *[zero] * 6],
            [zero, zero, zero, zero, one, *[zero] * 5],
        ]
        return np.moveaxis(np.array(rows), (0, 1), (-2, -1))


@dataclass(frozen=True)
class Sheet:
    """One adherend on some elements. `side` is 1 if it lies above the layer, and −1 if below."""

    corners: Floats
    nodes: Ints  # The structure's node at each corner.
    carried: Flags  # The corners that move with the rigid body.
    side: int
    thickness: float
    gap: float  # The thickness of the layer, whose middle is at z = 0.

    @property
    def height(self) -> float:
        return self.side * (self.gap + self.thickness) / 2


class Tabulated(Kinematics):
    """Strains that are a table times the unknowns of some sheets, which a rigid body may carry."""

    def __init__(self, tables: list[tuple[Sheet, Floats]], body: RigidBody) -> None:
        """Each table is (element, point, strain, node, unknown)."""
        count, points, size = tables[0][1].shape[:3]
        own, dofs, of_body = [], [], np.zeros((count, points * size, OF_BODY + TERMS))
        for sheet, table in tables:
            links = body.links(sheet.corners, sheet.height) * sheet.carried[..., None, None]
            of_body += table.reshape(count, points * size, -1) @ links.reshape(count, -1, OF_BODY + TERMS)
            if not sheet.carried.all():
                own.append((table * ~sheet.carried[:, None, None, :, None]).reshape(count, points * size, -1))
                dofs.append((PER_NODE * sheet.nodes[..., None] + np.arange(PER_NODE)).reshape(count, -1))
        touching = np.flatnonzero(of_body.any(axis=(1, 2)))
        if len(touching):
            own.append(of_body[..., :OF_BODY])
            dofs.append(np.full((count, OF_BODY), body.first + OF_BODY))
            dofs[-1][touching] = body.first + np.arange(OF_BODY)
        self._table, self.dofs = np.concatenate(own, axis=2), np.concatenate(dofs, axis=1)
        self._shape, self._thermal = (count, points, size), of_body[..., -1]
        if body.large_rotation:
            self.curved = touching
        self._slopes = slice(SLOPE_X - OF_BODY, TURN - OF_BODY)
        self._first = self._table[self.curved, :, self._slopes]
        self._second = np.zeros((count, points * size, 3))
        self._second[self.curved] = of_body[self.curved, :, OF_BODY:-1]

    def strains(self, displacements: Floats, cooling: float) -> Floats:
        curved, second = self.curved, self._second[self.curved]
        a, b = displacements[curved[0], self._slopes] if len(curved) else (0.0, 0.0)
        self._table[curved, :, self._slopes] = self._first + second @ [[a, 0], [0, b], [b, a]]
        strains = (self._table @ displacements[..., None])[..., 0] + cooling * self._thermal
        strains[curved] -= second @ [a * a / 2, b * b / 2, a * b]  # The table has counted these terms twice.
        return np.asarray(strains.reshape(self._shape))

    def forces(self, stresses: Floats) -> Floats:
        return np.asarray((stresses.reshape(len(stresses), 1, -1) @ self._table)[:, 0])

    def stiffness(self, tangents: Floats, stresses: Floats, elements: Ints) -> Floats:
        table = self._table[elements]
        carried = tangents @ table.reshape(len(elements), *self._shape[1:], -1)
        matrices: Floats = table.swapaxes(1, 2) @ carried.reshape(table.shape)
        if len(self.curved):
            swung = (stresses.reshape(len(elements), 1, -1) @ self._second[elements])[:, 0]
            matrices[:, self._slopes, self._slopes] += swung[:, [[0, 2], [2, 1]]]
        return matrices


def plate_table(points: Points, side: int, with_slopes: bool) -> Floats:
    """Return a plate's strains, and then any slopes of w, in the axes of its laminate.

    Those have x along x and their depth away from the layer, so that their width runs along −y in the upper plate.
    """
    along, across = points.gradients[:, :, 0], points.gradients[:, :, 1]
    table = np.zeros((*points.areas.shape, 10, 8, PER_NODE))
    for first, (u, v), sign in ((0, (U, V), 1), (3, (BETA_X, BETA_Y), -side)):
        table[:, :, first, :, u], table[:, :, first + 1, :, v] = sign * along, sign * across
        table[:, :, first + 2, :, u], table[:, :, first + 2, :, v] = -side * sign * across, -side * sign * along
    table[:, :, 6, :, W], table[:, :, 6, :, BETA_X] = side * along, -side * points.values
    table[:, :, 7, :, W], table[:, :, 7, :, BETA_Y] = -across, points.values
    table[:, :, 8, :, W], table[:, :, 9, :, W] = along, -side * across
    return table if with_slopes else table[:, :, :8]


def layer_table(points: Points, sheet: Sheet) -> Floats:
    """Return what a sheet adds to the layer's opening, and to its sliding along x and along y.

    The layer's own slope is the mean of its faces', so a rigid rotation slides nothing.
    """
    table = np.zeros((*points.areas.shape, 3, 8, PER_NODE))
    table[:, :, 0, :, W] = sheet.side * points.values
    for row, (moves, turns) in enumerate(((U, BETA_X), (V, BETA_Y))):
        table[:, :, 1 + row, :, moves] = sheet.side * points.values
        table[:, :, 1 + row, :, turns] = sheet.thickness / 2 * points.values
        table[:, :, 1 + row, :, W] = sheet.gap / 2 * points.gradients[:, :, row]
    return table


def fibres_through(metal: SolidMaterial, thickness: float) -> Fibres:
    """Return three Gauss points in each half of a plate. They give both its elastic and its plastic moment exactly."""
    abscissae, weights = np.polynomial.legendre.leggauss(3)
    depths = thickness / 4 * np.concatenate([abscissae - 1, abscissae + 1])
    strains = np.zeros((6, 4, 8))
    for component, strain in ((0, 0), (1, 1), (3, 2)):
        strains[:, component, strain], strains[:, component, strain + 3] = 1.0, depths
    return Fibres(metal, strains, thickness / 4 * np.tile(weights, 2))
