"""Checks that several kinds of element share."""

import numpy as np


def assert_consistent_tangent(group, displacements, states=None, step=1e-7, tolerance=2e-5):
    """The first element's stiffness against central differences of its forces."""
    states = group.initial_states if states is None else states

    def forces(change):
        assert group.respond(displacements + change, 1.0, states)
        return group.forces[0].copy()

    columns = [(forces(step * unit) - forces(-step * unit)) / (2 * step) for unit in np.eye(displacements.shape[1])]
    forces(0)
    np.testing.assert_allclose(group.stiffness[0], np.array(columns).T, atol=tolerance * np.abs(columns).max())
