"""Cohesive elements: three nodes on each face of a layer, in a frame that turns with its mid-line.

Separations are the components of the gap between the faces in that frame. They do not change in a rigid
rotation, so the couple of the shear across the layer's thickness is in balance.
"""

import math

import numpy as np

from bondline.arrays import Floats, Ints
from bondline.compiled import compiled
from bondline.fem import traction
from bondline.fem.shapes import line_shapes
from bondline.fem.structure import Elements, Energies, Response
from bondline.fem.traction import BROKEN, DAMAGE, DISSIPATED, PEEL, SLIDE, SPENT, STATE_SIZE, STORED

_VALUES, _SLOPES, _WEIGHTS = line_shapes(3)
_GAP, _TANGENT = np.hstack([-_VALUES, _VALUES]), np.hstack([_SLOPES, _SLOPES]) / 2


@compiled
def _integrate(
    laws: Floats,
    large_rotation: bool,
    secant: bool,
    forces_only: bool,
    free_opening: float,
    frames: Floats,
    arms: Floats,
    areas: Floats,
    displacements: Floats,
    old: Floats,
    new: Floats,
    forces: Floats,
    stiffness: Floats,
    dissipation: Floats,
) -> float:
    """Returns the energy dissipated so far. `frames` holds each point's gap and tangent before loading.

    With three unknowns a node, the third is a beam's rotation, and the face lies at `arms` from the node.
    """
    size = displacements.shape[1]
    each = size // 6
    moves, turned, slopes = np.zeros((6, 2)), np.zeros((6, 2)), np.zeros((3, 2))
    along, across, turn, stretch = np.zeros(size), np.zeros(size), np.zeros(size), np.zeros(size)
    opens, slides = np.zeros(size), np.zeros(size)
    finite, total = 1.0 if large_rotation else 0.0, 0.0
    for e in range(len(areas)):
        for a in range(6):
            angle = displacements[e, each * a + 2] if each == 3 else 0.0
            sine, versine = (math.sin(angle), 2 * math.sin(angle / 2) ** 2) if large_rotation else (angle, 0.0)
            swing_x = -sine * arms[e, a, 1] - versine * arms[e, a, 0]
            swing_y = sine * arms[e, a, 0] - versine * arms[e, a, 1]
            moves[a, 0], moves[a, 1] = displacements[e, each * a] + swing_x, displacements[e, each * a + 1] + swing_y
            turned[a, 0], turned[a, 1] = arms[e, a, 0] + finite * swing_x, arms[e, a, 1] + finite * swing_y
        for i in range(size):
            forces[e, i] = dissipation[e, i] = 0.0
            for j in range(size):
                stiffness[e, i, j] = 0.0
        for g in range(3):
            gap, tangent = complex(frames[e, g, 0], frames[e, g, 1]), complex(frames[e, g, 2], frames[e, g, 3])
            more_gap = more_tangent = 0j
            for a in range(6):
                more_gap += _GAP[g, a] * complex(moves[a, 0], moves[a, 1])
                more_tangent += _TANGENT[g, a] * complex(moves[a, 0], moves[a, 1])
            first, length = abs(tangent), abs(tangent + finite * more_tangent)
            axis = (tangent + finite * more_tangent) / length
            before, local = gap * tangent.conjugate() / first, (gap + finite * more_gap) * axis.conjugate()
            # The axis's change, written so that small displacements keep their digits.
            longer = ((2 * tangent + finite * more_tangent) * more_tangent.conjugate()).real / (length + first)
            change = more_gap * axis.conjugate() + gap * (more_tangent - longer * tangent / first).conjugate() / length
            side = 1.0 if before.imag > 0 else -1.0
            traction.respond(
                laws[e], side * change.imag - free_opening, change.real, old[e, g], new[e, g], slopes, secant
            )

            for a in range(6):
                for k in range(each):
                    unit = 1 + 0j if k == 0 else 1j if k == 1 else complex(-turned[a, 1], turned[a, 0])
                    unit *= axis.conjugate()
                    i = each * a + k
                    along[i], across[i] = _GAP[g, a] * unit.real, _GAP[g, a] * unit.imag
                    stretch[i], turn[i] = _TANGENT[g, a] * unit.real / length, _TANGENT[g, a] * unit.imag / length
                    opens[i], slides[i] = side * (across[i] - local.real * turn[i]), along[i] + local.imag * turn[i]
            area = areas[e, g]
            total += area * new[e, g, DISSIPATED]
            peel, shear = area * side * new[e, g, PEEL], area * new[e, g, SLIDE]
            couple = shear * local.imag - peel * local.real
            pull = shear * local.real + peel * local.imag
            for i in range(size):
                forces[e, i] += side * peel * opens[i] + shear * slides[i]
                dissipation[e, i] += area * (slopes[2, 0] * opens[i] + slopes[2, 1] * slides[i])
                by_opening = area * (opens[i] * slopes[0, 0] + slides[i] * slopes[1, 0])
                by_sliding = area * (opens[i] * slopes[0, 1] + slides[i] * slopes[1, 1])
                by_turn = finite * (shear * across[i] - peel * along[i] - pull * turn[i] - couple * stretch[i])
                own_turn = finite * turn[i]
                for j in range(0 if forces_only else size):
                    stiffness[e, i, j] += by_opening * opens[j] + by_sliding * slides[j] + by_turn * turn[j]
                    stiffness[e, i, j] += own_turn * (shear * across[j] - peel * along[j] - couple * stretch[j])
            for a in range(6 if each == 3 and large_rotation else 0):  # the arm swings on a circle
                arm = complex(turned[a, 0], turned[a, 1]) * axis.conjugate()
                work = _GAP[g, a] * (shear * arm.real + peel * arm.imag) + _TANGENT[g, a] * couple * arm.imag / length
                stiffness[e, 3 * a + 2, 3 * a + 2] -= work
    return total


class Layer(Elements):
    symmetric = False

    def __init__(
        self,
        points: Floats,
        cells: Ints,
        faces: Floats,
        laws: Floats,
        cracked: Ints,
        width: float | None,
        large_rotation: bool,
        free_opening: float = 0.0,
        per_node: int = 2,
    ) -> None:
        """`cells` lists one face's nodes in order, then the other's; `faces` is where the layer meets them.

        Each element has a row of `laws`. The `cracked` ones only keep contact.
        A `width` of None turns the layer about the x axis.
        """
        self.laws, self.large_rotation, self.free_opening = laws, large_rotation, free_opening
        self._frames = np.concatenate([_GAP @ faces, _TANGENT @ faces], axis=2)
        self._arms = faces - points[cells]
        self.gauss_points: Floats = np.hstack([_VALUES, _VALUES]) / 2 @ faces
        lengths = np.hypot(self._frames[..., 2], self._frames[..., 3]) * _WEIGHTS
        self.areas: Floats = lengths * (width or 2 * np.pi * self.gauss_points[..., 1])
        states = np.zeros((len(cells), 3, STATE_SIZE))
        states[cracked, :, DAMAGE], states[cracked, :, SPENT] = BROKEN, 1.0
        super().__init__((per_node * cells[:, :, None] + np.arange(per_node)).reshape(len(cells), -1), states)
        self._dissipation = np.zeros(self.dofs.shape)

    def respond(self, displacements: Floats, cooling: float, old: Floats) -> Response:
        new = np.empty_like(old)
        dissipated = _integrate(
            self.laws,
            self.large_rotation,
            self.secant,
            self.forces_only,
            cooling * self.free_opening,
            self._frames,
            self._arms,
            self.areas,
            displacements,
            old,
            new,
            self.forces,
            self.stiffness,
            self._dissipation,
        )
        return Response(new, dissipated, self._dissipation)

    def energies(self, states: Floats) -> Energies:
        return Energies(float((self.areas * states[..., STORED]).sum()))
