"""The wall of a bent tube at each station and angle, and the loads on its whole sections."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from bondline.core.arrays import Floats, Ints
from bondline.joints.layout import Piece
from bondline.results.sections import Sections
from bondline.results.surface_sections import TubeSections

STRAIN, STRESS = 0, 6  # where they start in a point's state
ALONG, HOOP, RADIAL_SHEAR, SHEAR = 0, 2, 3, 5


class WallReader:
    """A reader that fits straight lines through a tube's wall."""

    def __init__(
        self,
        blocks: Sequence[tuple[Piece, Ints]],
        places: Floats,
        volumes: Floats,
        angles: Floats,
        weights: Floats,
        radius: float,
    ) -> None:
        """Index one tube. `places` and `volumes` are those of each element's points in the section."""
        self._angles, self._weights, self._radius = angles, weights, radius
        numbers, first, stations = np.arange(volumes.size).reshape(len(volumes), 2, -1), 0, []
        for _, elements in blocks:
            own = numbers[first : first + elements.size].reshape(*elements.shape, 2, -1)
            stations.append(own.swapaxes(1, 2).reshape(2 * len(elements), -1))
            first += elements.size
        self._points, piece = np.concatenate(stations), blocks[0][0]
        self._side = float(np.sign(piece.far[0, 1] - piece.near[0, 1]))
        self._position, radii = places.reshape(-1, 2)[self._points[:, 0], 0], places.reshape(-1, 2)[self._points, 1]
        shares = volumes.ravel()[self._points]
        shares /= shares.sum(axis=1, keepdims=True)
        # Without their factor r, the weights give the middle of the wall, from which its free face follows.
        face, middle = piece.near[0, 1], 1 / (shares / radii).sum(axis=1, keepdims=True)
        back = 2 * middle - face
        depth = (radii - face) / (back - face)
        centre = (shares * depth).sum(axis=1, keepdims=True)
        slope = shares * (depth - centre) / (shares * (depth - centre) ** 2).sum(axis=1, keepdims=True)
        self._lines = np.array([shares, shares - slope * centre, shares + slope * (1 - centre)])
        # The plastic moment of an annulus is 4(R³ − r³)/3, and its plastic torque 2π(R³ − r³)/3, at unit stress.
        self._levers = shares * radii * (face**2 - back**2) / 2 / (face**3 - back**3)

    def read(self, states: Floats) -> Sections:
        at_points = states[..., :12].reshape(-1, len(self._angles), 12)[self._points]
        lines = np.einsum("lsp,spak->klsa", self._lines, at_points)
        lines[[STRAIN + SHEAR, STRESS + SHEAR]] *= self._side  # these are in the axes of the layup
        columns = {
            "stress": STRESS + ALONG,
            "strain": STRAIN + ALONG,
            "shear": STRESS + SHEAR,
            "shear_strain": STRAIN + SHEAR,
            "hoop": STRESS + HOOP,
        }
        around = self._radius * self._angles
        is_mirrored = self._weights[0] != self._weights[1]
        even = lines @ self._weights / (2 * math.pi)
        even[[STRAIN + SHEAR, STRESS + SHEAR]] *= not is_mirrored
        at_angles: dict[str, Any] = {key: lines[column].reshape(3, -1) for key, column in columns.items()}
        return TubeSections(
            self._position.repeat(len(around)),
            **at_angles,
            across=np.tile(around, len(self._position)),
            loads=self._loads(at_points[..., STRESS:], even[STRESS + ALONG, 0], is_mirrored),
            even=Sections(self._position, *(even[column] for column in columns.values())),
        )

    def _loads(self, stresses: Floats, mean: Floats, is_mirrored: bool) -> Floats:
        """Return each station's force, moment and shear, each as the yield strength at which it is fully plastic."""
        cosine, sine = self._weights * np.cos(self._angles), self._weights * np.sin(self._angles)
        along, shear = (np.einsum("sp,spa->sa", self._levers, stresses[..., column]) for column in (ALONG, SHEAR))
        moment, torque = 3 / 4 * along @ cosine, 3 / (2 * math.pi) * shear @ self._weights * (not is_mirrored)
        sideways = stresses[..., RADIAL_SHEAR] @ cosine - stresses[..., SHEAR] @ sine
        side_load = (self._lines[0] * sideways).sum(axis=1) / 4  # its plastic limit is 2/π of the area
        return np.array([mean, moment, math.sqrt(3) * np.hypot(torque, side_load)])
