"""The shapes that a pad and its post have in plan."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from bondline.core.arrays import Floats

SLACK = 1e-6  # the fraction of its size by which a shape may overstep another, so that rounding refuses nothing


@dataclass(frozen=True)
class Shape(ABC):
    """A shape that is symmetric about the axes through its centre, which is at `x` and `y`."""

    length: float
    width: float
    x: float = 0.0
    y: float = 0.0

    @property
    def centre(self) -> Floats:
        return np.array([self.x, self.y])

    @property
    def half(self) -> Floats:
        return np.array([self.length / 2, self.width / 2])

    @property
    def reach(self) -> float:
        """The distance from its centre to its furthest point."""
        return float(np.linalg.norm(self.edge() - self.centre, axis=1).max())

    @property
    @abstractmethod
    def area(self) -> float: ...

    @property
    @abstractmethod
    def second_moments(self) -> tuple[float, float]:
        """The integrals of x² and of y² over it, about its centre."""

    @abstractmethod
    def edge(self, count: int = 96) -> Floats:
        """Return points along its outer edge, counter-clockwise."""

    @abstractmethod
    def contains(self, points: Floats) -> bool:
        """Say whether all these points lie within its outer edge."""

    @abstractmethod
    def points(self) -> tuple[Floats, Floats]:
        """Return integration points, which include some on its edges, and their areas."""

    @abstractmethod
    def _squared_breadths(self) -> tuple[float, float, float]:
        """Return the square of the confined breadth under a pull, and under moments that lift the +x and +y side."""

    def confined_breadth(self, pull: float, moment: float, side_moment: float) -> float:
        """Return the breadth of the long strip in which a rubber is as stiff as it is here, under these loads.

        The pressure in an incompressible layer obeys Poisson's equation, and vanishes at its edges. A moment is less
        confined than a pull, because the rubber can flow from one side to the other.
        """
        energies = np.array([pull, moment, side_moment]) ** 2 / [self.area, *self.second_moments]
        shares = energies / energies.sum() if energies.any() else np.array([1.0, 0, 0])
        return float((shares / self._squared_breadths()).sum() ** -0.5)


@dataclass(frozen=True)
class Rectangle(Shape):
    @property
    def area(self) -> float:
        return self.length * self.width

    @property
    def second_moments(self) -> tuple[float, float]:
        return self.area * self.length**2 / 12, self.area * self.width**2 / 12

    def edge(self, count: int = 96) -> Floats:
        return np.asarray(self.centre + self.half * [[1, -1], [1, 1], [-1, 1], [-1, -1]])

    def contains(self, points: Floats) -> bool:
        return bool((np.abs(points - self.centre) <= (1 + SLACK) * self.half).all())

    def points(self) -> tuple[Floats, Floats]:
        abscissae, weights = _with_ends(16)
        grid = np.stack(np.meshgrid(abscissae, abscissae), axis=2).reshape(-1, 2)
        return self.centre + self.half * grid, self.area / 4 * np.outer(weights, weights).ravel()

    def _squared_breadths(self) -> tuple[float, float, float]:
        odd, even = np.arange(1, 400, 2), np.arange(2, 401, 2)
        # These are the parts of an even and of a linear opening that lie in each sine wave.
        level, sloping = (odd, 8 / (np.pi * odd) ** 2), (even, 24 / (np.pi * even) ** 2)
        pull, moment, side_moment = (
            12 / np.pi**2 * float(along @ (1 / np.add.outer((m / self.length) ** 2, (n / self.width) ** 2)) @ across)
            for (m, along), (n, across) in ((level, level), (sloping, level), (level, sloping))
        )
        return pull, moment, side_moment


@dataclass(frozen=True)
class Disc(Shape):
    """A disc, or with a `hole` a ring. Its length and its width are its diameter."""

    hole: float = 0.0

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.length**2 - self.hole**2)

    @property
    def second_moments(self) -> tuple[float, float]:
        moment = math.pi / 64 * (self.length**4 - self.hole**4)
        return moment, moment

    def edge(self, count: int = 96) -> Floats:
        return self.centre + self.length / 2 * on_circle(np.arange(count) * 2 * np.pi / count)

    def contains(self, points: Floats) -> bool:
        return bool((np.linalg.norm(points - self.centre, axis=1) <= (1 + SLACK) * self.length / 2).all())

    def points(self) -> tuple[Floats, Floats]:
        (abscissae, weights), count = _with_ends(6), 120
        radii = np.interp(abscissae, [-1, 1], [self.hole / 2, self.length / 2])
        places = radii[:, None, None] * on_circle(np.arange(count) * 2 * np.pi / count)
        areas = np.repeat(weights * radii, count)
        return self.centre + places.reshape(-1, 2), self.area * areas / areas.sum()

    def _squared_breadths(self) -> tuple[float, float, float]:
        outer, inner = self.length**2 / 4, self.hole**2 / 4
        pull = 1.5 * (outer + inner - (2 * (outer - inner) / math.log(outer / inner) if inner else 0.0))
        moment = (outer - inner) ** 2 / (2 * (outer + inner))
        return max(pull, moment), moment, moment  # In a very narrow ring, rounding is all that is left of the first.


def on_circle(angles: Floats) -> Floats:
    return np.stack([np.cos(angles), np.sin(angles)], axis=-1)


def _with_ends(count: int) -> tuple[Floats, Floats]:
    """Return Gauss's rule, with the ends as two more points of no weight."""
    abscissae, weights = np.polynomial.legendre.leggauss(count)
    return np.r_[-1, abscissae, 1], np.r_[0, weights, 0]
