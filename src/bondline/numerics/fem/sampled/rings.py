"""Solids of revolution whose displacements are Fourier series around the axis, and the layer between two of them.

The axis is x, and θ runs from y towards z. A node has a series for each of u_x, u_r and u_θ. Points run through those
of the section, and within each through the angles.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bondline.core.arrays import Floats, Ints
from bondline.numerics.fem.sampled.group import Kinematics
from bondline.numerics.fem.shapes import QUAD8

AXIAL, RADIAL, AROUND = range(3)
VALUE, BY_ANGLE = range(2)
# A solid's strains are xx, rr, θθ, xr, rθ and xθ. The slopes of u_r and u_θ along the axis stretch the first.
STRETCHING = np.zeros((6, 2, 2))
STRETCHING[0] = np.eye(2)


@dataclass(frozen=True)
class Series:
    """The harmonics up to `order`. If `mirrored`, the plane of x and y is one of symmetry, and half the terms suffice.

    The first `order` + 1 terms are the symmetric ones: cos nθ for u_x and u_r, and sin nθ for u_θ.
    """

    order: int
    mirrored: bool

    @property
    def terms(self) -> int:
        return self.order + 1 if self.mirrored else 2 * self.order + 1

    def rule(self, count: int) -> tuple[Floats, Floats]:
        """Return the angles and weights of `count` even points around the axis, or of those on one side of it."""
        angles = 2 * np.pi / count * np.arange(count // 2 + 1 if self.mirrored else count)
        weights = np.full(len(angles), 2 * np.pi / count)
        if self.mirrored:
            weights[1:-1] *= 2
        return angles.astype(float), weights

    def basis(self, angles: Floats) -> Floats:
        """Return the terms and their derivatives by θ, as (direction, VALUE or BY_ANGLE, angle, term).

        The first term of u_θ is an even twist.
        """
        orders = np.concatenate([np.arange(self.order + 1), np.arange(1, self.order + 1)])[: self.terms]
        lag = np.where(np.arange(self.terms) > self.order, np.pi / 2, 0.0)
        phases = np.array([lag, lag, np.where(orders > 0, lag + np.pi / 2, 0.0)])[:, None]
        turned = orders * angles[:, None] - phases
        return np.stack([np.cos(turned), -orders * np.sin(turned)], axis=1)


class Harmonic(Kinematics):
    """Strains that are a table times the nodes' displacements, and times their derivatives by θ."""

    def __init__(self, table: Floats, cells: Ints, scales: Floats, series: Series, angles: Floats) -> None:
        """`table` is (element, point of the section, strain, VALUE or BY_ANGLE, direction, node).

        The amplitude of each (node, direction, term) is its unknown times its entry in `scales`.
        """
        self._table, self._basis = table.reshape(*table.shape[:3], -1), series.basis(angles)
        self._nodes, self._angles, self._terms = cells.shape[1], len(angles), series.terms
        dofs = np.arange(scales.size).reshape(scales.shape)
        self.dofs = dofs[cells].swapaxes(1, 2).reshape(len(cells), -1)
        self._scales = scales.ravel()[self.dofs]

    @cached_property
    def _products(self) -> Floats:
        """The products of two terms, as (direction, direction, angle × kind × kind, term × term)."""
        products = np.einsum("iptm,jqtn->ijtpqmn", self._basis, self._basis)
        return np.ascontiguousarray(products).reshape(3, 3, -1, self._terms**2)

    def strains(self, displacements: Floats, cooling: float) -> Floats:
        count = len(displacements)
        amplitudes = (self._scales * displacements).reshape(count, 1, 3, self._nodes, self._terms)
        at_angles = (amplitudes @ self._basis.transpose(1, 0, 3, 2)).reshape(count, 1, -1, self._angles)
        return np.asarray((self._table @ at_angles).swapaxes(2, 3).reshape(count, -1, self._table.shape[2]))

    def forces(self, stresses: Floats) -> Floats:
        count, points, size, columns = self._table.shape
        by_angle = stresses.reshape(count, points, self._angles, size).swapaxes(2, 3).reshape(count, -1, self._angles)
        at_angles = self._table.reshape(count, -1, columns).swapaxes(1, 2) @ by_angle
        forces = at_angles.reshape(count, 2, 3, self._nodes, self._angles) @ self._basis.swapaxes(0, 1)
        return np.asarray(self._scales * forces.sum(axis=1).reshape(count, -1))

    def stiffness(self, tangents: Floats, stresses: Floats, elements: Ints) -> Floats:
        table, nodes, terms = self._table[elements], self._nodes, self._terms
        count, points, size, columns = table.shape
        carried = tangents.reshape(count, points, self._angles, size, size).swapaxes(1, 2) @ table[:, None]
        by_angle = table.reshape(count, 1, -1, columns).swapaxes(2, 3) @ carried.reshape(
            count, -1, points * size, columns
        )
        by_pair = by_angle.reshape(count, self._angles, 2, 3, nodes, 2, 3, nodes).transpose(3, 6, 0, 4, 7, 1, 2, 5)
        matrices = (by_pair.reshape(3, 3, count * nodes**2, -1) @ self._products).reshape(
            3, 3, count, nodes, nodes, terms, terms
        )
        ordered: Floats = matrices.transpose(2, 0, 3, 5, 1, 4, 6).reshape(count, 3 * nodes * terms, -1)
        scales = self._scales[elements]
        for e in np.flatnonzero((scales != 1).any(axis=1)):
            ordered[e] *= np.outer(scales[e], scales[e])
        return ordered


def solid_table(corners: Floats, across: int, with_slopes: bool) -> tuple[Floats, Floats, Floats]:
    """Return the table of a solid's strains and any slopes, and the places and the volumes per radian of its points.

    There are two Gauss points along an element, which keeps a thin wall from locking, and `across` through it.
    """
    (along, _), (depths, weights) = (np.polynomial.legendre.leggauss(count) for count in (2, across))
    values, slopes = QUAD8.at(np.array([(x, y) for x in along for y in depths]))
    jacobians, places = slopes.transpose(0, 2, 1) @ corners[:, None], values @ corners
    gradients = np.linalg.inv(jacobians) @ slopes.transpose(0, 2, 1)
    by_x, by_r, over_r = gradients[:, :, 0], gradients[:, :, 1], values / places[..., 1:]
    table = np.zeros((*places.shape[:2], 8, 2, 3, 8))
    strains = [
        [(VALUE, AXIAL, by_x)],
        [(VALUE, RADIAL, by_r)],
        [(VALUE, RADIAL, over_r), (BY_ANGLE, AROUND, over_r)],
        [(VALUE, AXIAL, by_r), (VALUE, RADIAL, by_x)],
        [(BY_ANGLE, RADIAL, over_r), (VALUE, AROUND, by_r - over_r)],
        [(BY_ANGLE, AXIAL, over_r), (VALUE, AROUND, by_x)],
        [(VALUE, RADIAL, by_x)],
        [(VALUE, AROUND, by_x)],
    ]
    for row, terms in enumerate(strains):
        for kind, direction, factors in terms:
            table[:, :, row, kind, direction] = factors
    volumes = np.abs(np.linalg.det(jacobians)) * np.tile(weights, 2) * places[..., 1]
    return table if with_slopes else table[:, :, :6], places, volumes


def layer_table(faces: Floats, abscissae: Floats, weights: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the table of a cylindrical layer's separations, and the positions and the areas per radian of its points.

    `faces` has three nodes on the inner face, and then three on the outer one. No rigid movement separates them.
    """
    x = abscissae[:, None]
    values, slopes = np.hstack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2]), np.hstack([x - 0.5, -2 * x, x + 0.5])
    inner, outer = faces[0, 0, 1], faces[0, 3, 1]
    radius, gap, half_lengths = (inner + outer) / 2, outer - inner, (faces[:, 2, 0] - faces[:, 0, 0]) / 2
    table = np.zeros((len(faces), len(x), 3, 2, 3, 6))
    table[:, :, 0, VALUE, RADIAL] = table[:, :, 1, VALUE, AXIAL] = np.hstack([-values, values])
    table[:, :, 1, VALUE, RADIAL] = gap / 2 * np.hstack([slopes, slopes]) / half_lengths[:, None, None]
    table[:, :, 2, VALUE, AROUND] = radius * np.hstack([-values / inner, values / outer])
    table[:, :, 2, BY_ANGLE, RADIAL] = gap * radius / (2 * inner * outer) * np.hstack([values, values])
    return table, faces[:, :3, 0] @ values.T, radius * np.outer(half_lengths, weights)
