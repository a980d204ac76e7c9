"""The energy balance of a load path."""

from collections.abc import Sequence

import numpy as np

from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.traction import SPENT
from bondline.results.curve import Energy


def energy_of(model: MeshedJoint, states: Sequence[State]) -> Energy:
    first, last = states[0], states[-1]
    changes = [
        np.subtract(group.energies(last.states[name]), group.energies(first.states[name]))
        for name, group in model.structure.groups.items()
    ]
    stored, plastic = np.sum(changes, axis=0).tolist()
    load, displacement = np.array([(state.load, state.travel) for state in states]).T
    work, fracture = float(np.trapezoid(load, displacement)), last.damage - first.damage
    area = float((model.layer_areas * (last.states["layer"] - first.states["layer"])[..., SPENT]).sum())
    # Past a snap-back the net work is small, so the error is judged against the work done up to the peak.
    scale = max(abs(work), float(np.max(load * displacement)) / 2)
    return Energy(work, stored, fracture, plastic, area, (work - stored - plastic - fracture) / scale if scale else 0.0)
