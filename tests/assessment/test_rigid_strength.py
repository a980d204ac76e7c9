"""The strength of the parts that a pad takes as rigid: its post, its block and its wall."""

import math

import pytest
from support import joints
from support.findings import assert_finding, matching

BLOCK = {"joint.post": None, "adherend.pad.thickness": 40, "adherend.base.thickness": 100}
PRESSED = BLOCK | {"load.force": None, "load.at": None}
TOP = 5.1  # the height of the template's pad above the middle of its bond


def run(overrides):
    return joints.run("pad", {"analysis.mesh": "coarse"} | overrides)


def allowed(result):
    """Return the factor on the loads that the hand checks allow."""
    state = result.limit_state("rigid-part")
    assert (result.verdict, result.allowable.governing) == ("unproven", "rigid-part")
    return state.margin + 1


@pytest.mark.parametrize("height", [100 + TOP, -100])
def test_a_post_that_would_bend_sets_the_allowable_load_on_either_side_of_the_wall(height):
    """A round bar is fully plastic at σ·d³/6. Its lever starts at the top of the pad."""
    result = run({"joint.post": {"diameter": 5}, "load.at": [0, 0, height], "load.force": -60})
    limit = result.case.adherends["pad"].tensile_strength / 2 * 5**3 / 6 / abs(height - TOP)
    assert 60 * allowed(result) == pytest.approx(limit, rel=0.01)
    assert_finding(result, "post", "unchecked", key="joint.post")


def test_a_post_that_is_answered_for_limits_nothing():
    thin = {"joint.post": {"diameter": 5}, "load.at": [0, 0, 100 + TOP], "load.force": -30}
    result = run(thin | {"design.accept.post": "A rib braces it."})
    assert (result.verdict, result.limit_state("rigid-part")) == ("holds", None)


def test_a_tall_post_that_is_pushed_buckles():
    """Rankine's formula, from the squash load and Euler's load of a cantilever."""
    result = run({"joint.post": {"diameter": 6}, "load.at": [0, 0, 500 + TOP], "load.force": None, "load.peel": -300})
    metal = result.case.adherends["pad"]
    euler, squash = math.pi**3 * metal.E * 6**4 / 64 / 1000**2, metal.tensile_strength * math.pi * 3**2
    assert 300 * allowed(result) == pytest.approx(1 / (1 / euler + 1 / squash) / 2, rel=0.01)


def test_the_post_of_a_ring_is_hollow():
    """A tube is fully plastic in torsion at τ·π(D³ − d³)/12."""
    ring = {"joint.length": None, "joint.width": None, "joint.diameter": 80, "joint.hole": 20}
    loads = {"load.force": None, "load.at": None, "load.torque": 60e3}
    result = run(ring | loads | {"joint.post": {"diameter": 21}})
    limit = result.case.adherends["pad"].tensile_strength / math.sqrt(3) * math.pi * (21**3 - 20**3) / 12
    assert 60e3 * allowed(result) == pytest.approx(limit / 2, rel=0.01)


def test_a_sheet_that_is_taken_as_a_rigid_wall_carries_no_more_than_its_collapse_load():
    """A plate under a point load collapses at 2π times its plastic moment (Johansen's fan)."""
    result = run(PRESSED | {"adherend.base.thickness": 1, "load.peel": -2000})
    limit = 2 * math.pi * result.case.adherends["base"].tensile_strength / 4
    assert 2000 * allowed(result) == pytest.approx(limit / 2, rel=0.01)
    assert_finding(result, "rigid-strength", "unchecked", part="base adherend", key="joint.free_length")


def test_concrete_is_crushed_under_a_pad_that_is_pressed():
    result = run(PRESSED | {"adherend.base.material": "Concrete", "adherend.base.thickness": 600, "load.peel": -60e3})
    assert 15 < 2 * 60e3 * allowed(result) / (60 * 40) < 25  # EN 1992-1-1: C20/25 has 20 MPa


def test_glass_that_the_bond_stretches_as_it_cools_is_in_doubt():
    glass = PRESSED | {"adherend.base.material": "Float glass", "adherend.base.thickness": 4, "load.peel": 1}
    assert not matching(run(glass), "rigid-strength")
    warm = run(glass | {"adhesive.cure_temperature": -60})
    assert_finding(warm, "rigid-strength", "unchecked", part="base adherend", key="joint.free_length")
