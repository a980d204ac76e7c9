"""The plates, rings and layers of a bond that is a surface: patch tests, rigid movements and tangents."""

import numpy as np
import pytest
from support.elements import assert_consistent_tangent

from bondline.materials.cohesion import Cohesion
from bondline.materials.elasticity import isotropic
from bondline.materials.laminate import Ply, plate
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.sampled import plates, rings
from bondline.numerics.fem.sampled.group import Sampled
from bondline.numerics.fem.sampled.laws import Body, Cohesive, Fibres
from bondline.numerics.fem.shapes import GAUSS, LOBATTO, QUAD8
from bondline.numerics.fem.traction import SPENT

E, NU, YIELD, THICKNESS, GAP = 70_000.0, 0.3, 200.0, 2.0, 0.5
METAL = SolidMaterial(isotropic(E, NU), hardening=np.array([[0, YIELD], [0.1, 1.2 * YIELD]]))
LAW = Cohesion((4000.0, 1500.0), (20.0, 25.0), (0.4, 2.0))
CORNERS = np.array([[0, 0], [4, 0.5], [3.6, 3], [-0.4, 2.5]])
SKEWED = np.vstack([CORNERS, (CORNERS + np.roll(CORNERS, -1, axis=0)) / 2])[None]
ALONG_ONE_SIDE = np.isin(np.arange(8), [0, 3, 7])[None]


def sheet(side, carried=None):
    carried = np.zeros((1, 8), bool) if carried is None else carried
    return plates.Sheet(SKEWED, np.arange(8)[None] + 8 * (side < 0), carried, side, THICKNESS, GAP)


def body(large_rotation=False):
    return plates.RigidBody(80, np.array([3.0, -1.0, 12.0]), np.array([1e-4, 2e-4, -1e-4]), large_rotation)


def plate_element(side=1, metal=None, large_rotation=False, carried=None):
    laminate, elastic = plate([Ply(1.0, METAL.elastic, np.zeros(6))], THICKNESS), np.zeros((8, 8))
    elastic[:6, :6], elastic[6:, 6:] = laminate.abd, laminate.shear
    points = plates.points_on(SKEWED, *GAUSS)
    table = plates.plate_table(points, side, large_rotation)
    law = Body(elastic, np.zeros(8), metal and plates.fibres_through(metal, THICKNESS))
    kinematics = plates.Tabulated([(sheet(side, carried), table)], body(large_rotation))
    return Sampled(kinematics, law, points.areas, plates.STRETCHING if large_rotation else None)


def plan_layer(carried=None, large_rotation=False):
    points = plates.points_on(SKEWED, *LOBATTO)
    tables = [(each, plates.layer_table(points, each)) for each in (sheet(1, carried), sheet(-1))]
    return Sampled(plates.Tabulated(tables, body(large_rotation)), Cohesive(LAW.constants), points.areas)


def ring_element(series, metal=None, large_rotation=False):
    angles, weights = series.rule(12)
    corners = (QUAD8.nodes * [3, 1] + [5, 10])[None]
    table, places, volumes = rings.solid_table(corners, 3, large_rotation)
    kinematics = rings.Harmonic(table, np.arange(8)[None], np.ones((8, 3, series.terms)), series, angles)
    law = Body(METAL.elastic, np.zeros(6), metal and Fibres(metal, np.eye(6)[None], np.ones(1)))
    areas = np.outer(volumes, weights).reshape(1, -1)
    return corners[0], places[0], Sampled(kinematics, law, areas, rings.STRETCHING if large_rotation else None)


def ring_layer(series):
    faces = np.array([[[x, r] for r in (10, 10 + GAP) for x in (2, 3.5, 5)]])
    (table, _, areas), (angles, weights) = rings.layer_table(faces, *LOBATTO), series.rule(12)
    kinematics = rings.Harmonic(table, np.arange(6)[None], np.ones((6, 3, series.terms)), series, angles)
    return faces[0], Sampled(kinematics, Cohesive(LAW.constants), np.outer(areas, weights).reshape(1, -1))


def states_of(group, unknowns):
    return group.respond(unknowns.reshape(1, -1), 0.0, group.initial_states).states[0]


def bent(curvatures, stretch=(0, 0, 0)):
    """Return the unknowns of a plate with these constant strains. Its curvatures are −∂²w/∂x² and so on."""
    (x, y), (kx, ky, kxy), (xx, yy, xy) = SKEWED[0].T, curvatures, stretch
    w = -(kx * x**2 + ky * y**2 + kxy * x * y) / 2
    return np.column_stack([xx * x + xy * y, yy * y, w, -kx * x - kxy * y / 2, -ky * y - kxy * x / 2])


@pytest.mark.parametrize("side", [1, -1])
def test_a_skewed_plate_gives_back_constant_strains_in_the_axes_of_its_layup(side):
    """The patch test. The depth of a layup runs along side × z, and its width along −side × y."""
    strains = states_of(plate_element(side), bent((1e-4, -2e-4, 3e-4), (4e-4, 5e-4, 6e-4)))[:, :6]
    expected = 1e-4 * np.array([4, 5, -6 * side, side, -2 * side, -3])
    np.testing.assert_allclose(strains, np.tile(expected, (4, 1)), atol=1e-12)


def test_a_plate_that_is_bent_far_carries_the_plastic_moment_of_plane_strain():
    """By von Mises that is (2/√3)·σ·t²/4, with σ the flow stress at the fibres' mean strain."""
    flat = SolidMaterial(METAL.elastic, hardening=np.array([[0, YIELD], [0.1, YIELD]]))
    moments = states_of(plate_element(metal=flat), bent((0.15, 0, 0)))[:, 11]
    assert moments == pytest.approx(2 / 3**0.5 * YIELD * THICKNESS**2 / 4, rel=0.01)


def test_a_rigid_movement_of_both_plates_strains_no_layer():
    (x, y), (a, b, turn), height = SKEWED[0].T, (0.01, -0.02, 0.03), (GAP + THICKNESS) / 2
    both = [
        np.column_stack([-z * a - turn * y, -z * b + turn * x, a * x + b * y, a + 0 * x, b + 0 * x])
        for z in (height, -height)
    ]
    layer = plan_layer()
    states_of(layer, np.array(both))
    assert np.abs(layer.forces).max() < 1e-9


def test_a_plate_on_a_body_that_tilts_is_not_stretched():
    """With the second-order terms of both, the membrane strain of a tilt of 0.1 would otherwise be 0.005."""
    own = np.array([0.3, 0.2, 0.1, 0.1, -0.05, 0.0])
    links = body().links(SKEWED[0], (GAP + THICKNESS) / 2)
    nodes = links @ [*own, own[3] ** 2 / 2, own[4] ** 2 / 2, own[3] * own[4], 0.0]
    element = plate_element(large_rotation=True, carried=ALONG_ONE_SIDE)
    assert np.abs(states_of(element, np.r_[nodes.ravel(), own])[:, :8]).max() < 1e-12


@pytest.mark.parametrize("mirrored", [True, False])
def test_a_ring_in_pure_bending_has_only_the_beam_s_stress(mirrored):
    """Saint-Venant's solution is quadratic in the section, and has only the first harmonic: σ = −E·κ·y."""
    series, curvature = rings.Series(2, mirrored), 1e-4
    nodes, places, element = ring_element(series)
    (x, r), amplitudes = nodes.T, np.zeros((3, 8, series.terms))
    amplitudes[..., 1] = curvature * np.array([-x * r, (x**2 + NU * r**2) / 2, (NU * r**2 - x**2) / 2])
    stresses = states_of(element, amplitudes)[:, 6:12]
    expected = -E * curvature * np.outer(places[:, 1], np.cos(series.rule(12)[0])).ravel()
    np.testing.assert_allclose(stresses, np.outer(expected, np.eye(6)[0]), atol=1e-8)


def test_no_rigid_movement_strains_a_ring_or_its_layer():
    series = rings.Series(2, mirrored=False)
    for nodes, group in (ring_element(series)[::2], ring_layer(series)):
        (x, r), amplitudes = nodes.T, np.zeros((3, len(nodes), series.terms))
        amplitudes[..., 0] = [0.1 + 0 * x, 0 * x, 0.02 * r]
        for term, (shift, turn) in ((1, (0.3, 0.01)), (3, (-0.2, 0.02))):
            amplitudes[..., term] = [-turn * r, shift + turn * x, -shift - turn * x]
        states_of(group, amplitudes)
        assert np.abs(group.forces).max() < 1e-6


@pytest.mark.parametrize(
    ("group", "size"),
    [
        pytest.param(lambda: plate_element(-1, METAL, True), 0.01, id="yielding plate"),
        pytest.param(lambda: plate_element(1, METAL, True, ALONG_ONE_SIDE), 0.003, id="plate at a post"),
        pytest.param(lambda: plan_layer(ALONG_ONE_SIDE, True), 0.003, id="layer in plan"),
        pytest.param(lambda: ring_element(rings.Series(2, False), METAL, True)[2], 0.003, id="yielding ring"),
        pytest.param(lambda: ring_layer(rings.Series(3, True))[1], 0.005, id="layer of a ring"),
    ],
)
def test_the_tangent_is_the_derivative_of_the_forces(group, size):
    group = group()
    unknowns = size * np.random.default_rng(3).normal(size=group.dofs.shape)
    states = group.respond(unknowns, 1.0, group.initial_states).states
    assert states[..., SPENT].any() if isinstance(group.law, Cohesive) else group.energies(states).plastic > 0
    assert_consistent_tangent(group, unknowns, step=1e-8)
