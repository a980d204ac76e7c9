"""The material law at one point: elastic, or von Mises with a piecewise linear hardening curve.

Components run xx, yy, zz, xy (then yz, xz in 3D), with engineering shear strains.
"""

import math

from bondline.arrays import Floats
from bondline.compiled import compiled

# The columns of a point's state. Plastic strain, strain and stress take six each.
PLASTIC, EQUIVALENT, VOID_GROWTH, TRIAXIALITY, STRAIN, STRESS, STATE_SIZE = 0, 6, 7, 8, 9, 15, 21

# exp(1.5 σm/σe) has no bound where the Mises stress passes through zero.
MAX_TRIAXIALITY = 3.0


@compiled
def respond(
    strain: Floats, elastic: Floats, curve: Floats, old: Floats, new: Floats, stress: Floats, tangent: Floats
) -> None:
    """Fill `stress`, the consistent `tangent` and the `new` state from the strain and the `old` state.

    `curve` has rows of (plastic strain, flow stress), and none for an elastic material.
    """
    size = len(strain)
    for i in range(size):
        stress[i] = 0.0
        new[PLASTIC + i] = old[PLASTIC + i]
        for j in range(size):
            stress[i] += elastic[i, j] * (strain[j] - old[PLASTIC + j])
            tangent[i, j] = elastic[i, j]
    if len(curve) == 0:
        return
    mean = (stress[0] + stress[1] + stress[2]) / 3
    squares = 0.0
    for i in range(size):
        squares += (stress[i] - mean) ** 2 if i < 3 else 2 * stress[i] ** 2
    trial = math.sqrt(1.5 * squares)
    shear = elastic[3, 3]

    # Radial return: trial − 3G·Δp = flow stress(p + Δp), solved exactly on the segment where it holds.
    reach = trial + 3 * shear * old[EQUIVALENT]
    k = 0
    while k < len(curve) - 2 and curve[k + 1, 1] + 3 * shear * curve[k + 1, 0] < reach:
        k += 1
    slope = (curve[k + 1, 1] - curve[k, 1]) / (curve[k + 1, 0] - curve[k, 0])
    flow = max((trial - curve[k, 1] - slope * (old[EQUIVALENT] - curve[k, 0])) / (3 * shear + slope), 0.0)
    mises = trial - 3 * shear * flow

    triaxiality = min(mean / mises, MAX_TRIAXIALITY) if mises > 0 else 0.0
    new[TRIAXIALITY] = triaxiality
    new[EQUIVALENT] = old[EQUIVALENT] + flow
    new[VOID_GROWTH] = old[VOID_GROWTH]
    if flow == 0:
        return
    before = old[TRIAXIALITY] if old[EQUIVALENT] > 0 else triaxiality
    new[VOID_GROWTH] += flow * math.exp(0.75 * (before + triaxiality))

    lost = 1 - mises / trial
    along = 3 * shear * (3 * shear / (3 * shear + slope) - lost) / trial**2
    for i in range(3):
        stress[i] -= mean
    for i in range(size):
        for j in range(size):
            tangent[i, j] -= along * stress[i] * stress[j]
            if i < 3 and j < 3:
                tangent[i, j] += 2 / 3 * shear * lost
        tangent[i, i] -= (2 if i < 3 else 1) * shear * lost
    for i in range(size):
        new[PLASTIC + i] += (1.5 if i < 3 else 3.0) * flow * stress[i] / trial
        stress[i] = (1 - lost) * stress[i] + (mean if i < 3 else 0.0)


@compiled
def respond_in_plane_stress(
    strain: Floats, elastic: Floats, curve: Floats, old: Floats, new: Floats, stress: Floats, tangent: Floats
) -> None:
    """As `respond`, after finding the strain across the width (stored in `strain`) that leaves no stress."""
    strain[2] = old[PLASTIC + 2]
    for j in (0, 1, 3):
        strain[2] -= elastic[2, j] * (strain[j] - old[PLASTIC + j]) / elastic[2, 2]
    low, high = -math.inf, math.inf
    for _ in range(60):
        respond(strain, elastic, curve, old, new, stress, tangent)
        if abs(stress[2]) <= 1e-9 * (abs(stress[0]) + abs(stress[1]) + abs(stress[3])) + 1e-16 * elastic[2, 2]:
            break
        low, high = (low, strain[2]) if stress[2] > 0 else (strain[2], high)
        newton = strain[2] - stress[2] / tangent[2, 2]
        strain[2] = newton if low <= newton <= high else (low + high) / 2
    for i in (0, 1, 3):
        for j in (0, 1, 3):
            tangent[i, j] -= tangent[i, 2] * tangent[2, j] / tangent[2, 2]
    for i in range(4):
        tangent[i, 2] = tangent[2, i] = 0.0
    stress[2] = 0.0
