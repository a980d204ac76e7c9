"""Reissner's shear-deformable beam with large rotation, on three nodes; turned about the x axis, a shell."""

import math

import numpy as np

from bondline.arrays import Floats, Ints
from bondline.compiled import compiled
from bondline.fem.shapes import line_shapes
from bondline.fem.structure import Elements, Energies, Response

_VALUES, _SLOPES, _WEIGHTS = line_shapes(2)


@compiled
def _integrate(
    large_rotation: bool,
    cooling: float,
    geometry: Floats,
    sections: Floats,
    thermal: Floats,
    displacements: Floats,
    new: Floats,
    forces: Floats,
    stiffness: Floats,
) -> None:
    """`geometry` holds each point's unit tangent, 1/|dX/dξ|, 1/radius, the side of its far face, and its area."""
    b, weighted = np.zeros((4, 9)), np.zeros((4, 9))
    finite = 1.0 if large_rotation else 0.0
    for e in range(len(geometry)):
        for i in range(9):
            forces[e, i] = 0.0
            for j in range(9):
                stiffness[e, i, j] = 0.0
        for g in range(2):
            tangent = complex(geometry[e, g, 0], geometry[e, g, 1])
            scale, hoop, side, area = geometry[e, g, 2], geometry[e, g, 3], geometry[e, g, 4], geometry[e, g, 5]
            slope, angle, bend, radial = 0j, 0.0, 0.0, 0.0
            for a in range(3):
                slope += scale * _SLOPES[g, a] * complex(displacements[e, 3 * a], displacements[e, 3 * a + 1])
                angle += _VALUES[g, a] * displacements[e, 3 * a + 2]
                bend += scale * _SLOPES[g, a] * displacements[e, 3 * a + 2]
                radial += _VALUES[g, a] * displacements[e, 3 * a + 1]
            swing = complex(-2 * math.sin(angle / 2) ** 2, math.sin(angle)) if large_rotation else 1j * angle
            back = (tangent * (1 + finite * swing)).conjugate()  # into the section's frame
            strain = slope * back + swing.conjugate()
            new[e, g, 0], new[e, g, 1] = strain.real - cooling * thermal[e, 0], -side * bend - cooling * thermal[e, 1]
            new[e, g, 2], new[e, g, 3] = hoop * radial - cooling * thermal[e, 2], strain.imag
            for a in range(3):
                rate = scale * _SLOPES[g, a]
                b[0, 3 * a], b[0, 3 * a + 1] = rate * back.real, -rate * back.imag
                b[3, 3 * a], b[3, 3 * a + 1] = rate * back.imag, rate * back.real
                b[0, 3 * a + 2] = finite * strain.imag * _VALUES[g, a]
                b[3, 3 * a + 2] = -(1 + finite * strain.real) * _VALUES[g, a]
                b[1, 3 * a + 2], b[2, 3 * a + 1] = -side * rate, hoop * _VALUES[g, a]
            for k in range(4):
                load = 0.0
                for n in range(4):
                    load += sections[e, k, n] * new[e, g, n]
                new[e, g, 4 + k] = load
                for i in range(9):
                    forces[e, i] += area * load * b[k, i]
                    total = 0.0
                    for n in range(4):
                        total += sections[e, k, n] * b[n, i]
                    weighted[k, i] = area * total
            for i in range(9):
                for j in range(9):
                    for k in range(4):
                        stiffness[e, i, j] += b[k, i] * weighted[k, j]
            axial, shear = finite * area * new[e, g, 4], finite * area * new[e, g, 7]
            for a in range(3):
                for i in range(9):
                    term = _VALUES[g, a] * (axial * b[3, i] - shear * b[0, i])
                    stiffness[e, 3 * a + 2, i] += term
                    if i % 3 < 2:
                        stiffness[e, i, 3 * a + 2] += term


class Beams(Elements):
    """Unknowns are x, y and the rotation. States are four strains (axial, bending, hoop, shear) and their loads."""

    def __init__(
        self,
        points: Floats,
        cells: Ints,
        outward: Floats,
        sections: Floats,
        thermal: Floats,
        width: float | None,
        large_rotation: bool,
    ) -> None:
        """For each element: the direction of its far face, its 4 × 4 stiffness, and its free strains once cooled."""
        self.cells, self._sections, self._thermal, self._large_rotation = cells, sections, thermal, large_rotation
        self.gauss_points: Floats = _VALUES @ points[cells]
        x, y = (_SLOPES @ points[cells]).transpose(2, 0, 1)
        lengths, radius = np.hypot(x, y), self.gauss_points[..., 1]
        self.areas: Floats = lengths * _WEIGHTS * (width or 2 * np.pi * radius)
        side, hoop = np.sign(x * outward[:, 1:] - y * outward[:, :1]), 0 * radius if width else 1 / radius
        self._geometry = np.stack([x / lengths, y / lengths, 1 / lengths, hoop, side, self.areas], axis=2)
        super().__init__((3 * cells[:, :, None] + np.arange(3)).reshape(-1, 9), np.zeros((len(cells), 2, 8)))

    def respond(self, displacements: Floats, cooling: float, old: Floats) -> Response:
        new, constants = np.empty_like(old), (self._geometry, self._sections, self._thermal)
        _integrate(self._large_rotation, cooling, *constants, displacements, new, self.forces, self.stiffness)
        return Response(new)

    def energies(self, states: Floats) -> Energies:
        return Energies(float((self.areas[..., None] * states[..., :4] * states[..., 4:]).sum() / 2))
