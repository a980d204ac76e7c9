"""Quadratic serendipity elements with reduced Gauss integration, in Abaqus and VTK node order.

Two points in each direction keep them from locking, both when thin and when the material is incompressible.
"""

import itertools
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bondline.core.arrays import Floats


@dataclass(frozen=True)
class Shape:
    nodes: Floats  # The nodes of the reference element, as (node, direction).

    @property
    def gauss_points(self) -> Floats:
        """The Gauss points, each of weight 1. The last direction varies fastest."""
        return np.array(list(itertools.product((-(3**-0.5), 3**-0.5), repeat=self.nodes.shape[1])))

    @cached_property
    def at_gauss_points(self) -> tuple[Floats, Floats]:
        return self.at(self.gauss_points)

    def at(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the shape functions as (point, node), and their derivatives as (point, node, direction)."""
        dimension = self.nodes.shape[1]
        powers = np.array([p for p in itertools.product(range(3), repeat=dimension) if p.count(2) <= 1])
        coefficients = np.linalg.inv(np.prod(self.nodes[:, None] ** powers, axis=2))
        values = np.prod(points[:, None] ** powers, axis=2) @ coefficients
        slopes = [
            (powers[:, i] * np.prod(points[:, None] ** np.maximum(powers - lowered, 0), axis=2)) @ coefficients
            for i, lowered in enumerate(np.eye(dimension, dtype=int))
        ]
        return values, np.stack(slopes, axis=2)


_CORNERS = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
_SIDES = [(0, -1), (1, 0), (0, 1), (-1, 0)]
_LEVELS = [(_CORNERS, -1), (_CORNERS, 1), (_SIDES, -1), (_SIDES, 1), (_CORNERS, 0)]

QUAD8 = Shape(np.array(_CORNERS + _SIDES, dtype=float))
HEX20 = Shape(np.array([(*point, z) for points, z in _LEVELS for point in points], dtype=float))


# Lobatto's four points and their weights. They include the ends, where a layer's tractions peak.
LOBATTO = np.array([-1, -(0.2**0.5), 0.2**0.5, 1]), np.array([1, 5, 5, 1]) / 6
GAUSS = np.array([-1, 1]) / 3**0.5, np.ones(2)


def line_shapes(points: int) -> tuple[Floats, Floats, Floats]:
    """Return a three-node line's shape functions and derivatives at its Gauss points, and the points' weights.

    The first two are indexed as (point, node).
    """
    x, weights = np.polynomial.legendre.leggauss(points)
    values = np.column_stack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    return values, np.column_stack([x - 0.5, -2 * x, x + 0.5]), weights
