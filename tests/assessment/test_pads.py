"""What a pad's verdict says of its rigid parts, its loads and the face of its base."""

import math

import pytest
from support import joints
from support.findings import assert_finding, matching
from support.surface_joints import as_stud

import bondline

BLOCK = {"joint.post": None, "adherend.pad.thickness": 40, "adherend.base.thickness": 100}
PULLED = BLOCK | {"load.force": None, "load.at": None, "load.peel": 1000}


def run(overrides):
    return joints.run("pad", overrides)


def test_a_thin_part_that_is_taken_as_rigid_cannot_hold_a_load_that_the_real_one_drops():
    sheet = PULLED | {"adherend.base.thickness": 2, "adherend.base.material": "Al 7075-T6", "load.peel": 8000}
    rigid, real = run(sheet), run(sheet | {"joint.free_length": 20})
    assert (rigid.failure.margin > 1, real.verdict) == (True, "fails")
    assert rigid.verdict == "unproven"
    assert_finding(rigid, "not-rigid", "unchecked", part="base adherend", key="joint.free_length")


def test_that_doubt_is_cleared_by_a_light_load_and_absent_from_a_stiff_part():
    assert_finding(
        run(PULLED | {"adherend.pad.thickness": 6, "load.peel": 100}), "not-rigid", "warning", key="joint.post"
    )
    assert not matching(joints.run("flange"), "not-rigid")
    evenly_loaded = {"adherend.pad.thickness": 6, "joint.post": {"length": 60, "width": 40}}
    assert not matching(run(PULLED | evenly_loaded), "not-rigid")


def test_a_slender_post_keeps_no_more_than_the_stud_s_solid_model_shows():
    pad, stud = (bondline.run(each) for each in as_stud("Araldite AV138", ("Steel", 1.5), ("Steel", 3), 25))
    assert matching(pad, "not-rigid", key="joint.post")[0].keeps <= stud.failure.factor / pad.failure.factor


def test_concrete_is_pulled_off_at_its_tensile_strength():
    result = run(PULLED | {"adherend.base.material": "Concrete"})
    assert (result.failure.criterion, result.failure.where) == ("pull-off", "base adherend")
    assert 1000 * result.failure.factor == pytest.approx(1.4 * 60 * 40, rel=0.01)


def test_a_face_of_glass_tears_out_where_its_principal_stress_reaches_its_strength():
    """Under a shear τ and a peel σ, that stress is σ/2 + √(σ²/4 + τ²)."""
    glass = {"adherend.base": {"E": 70e3, "nu": 0.22, "tensile_strength": 8, "thickness": 100, "surface": "glass"}}
    result = run(PULLED | glass | {"load.force": 1000, "analysis.large_rotation": False})
    assert result.failure.criterion == "pull-off"
    assert 1000 * result.failure.factor / 2400 == pytest.approx(8 / (0.5 + math.sqrt(1.25)), rel=0.01)


def test_wood_splits_at_its_face_at_its_strength_across_the_grain():
    result = run(PULLED | {"adherend.base": {"material": "Spruce", "layup": "[0]", "thickness": 100}})
    assert (result.failure.criterion, result.failure.depth) == ("delamination", 0)
    assert 1000 * result.failure.factor == pytest.approx(result.case.adherends["base"].Zt * 2400, rel=0.01)


def test_the_height_of_the_load_is_a_key_of_its_own_and_sets_the_moment():
    """Between rigid parts, the hand calculation's peel is 6·F·z / (b·L²)."""
    case = bondline.load(joints.template("pad", BLOCK), {"load.at.z": "0.12 m"})
    assert case.load.at[2] == 120
    assert bondline.run(case).rigid_peak.peel == pytest.approx(6 * 200 * 120 / (40 * 60**2))


def test_a_weight_with_no_lever_gets_a_warning():
    assert_finding(run({"load.at": None}), "load-position", "warning")
    assert not matching(run({}), "load-position")


def test_a_tape_s_design_stress_counts_the_moment_of_its_load():
    """The maker allows 1.7 kPa for a lasting load, on √(τ² + σ²) with τ = F/A and σ = 6M/bL²."""
    state = joints.run("taped-block").limit_state("design-stress")
    assert state.factor == pytest.approx(0.0017 / math.hypot(3 / 5000, 6 * 30 / (50 * 100**2)), rel=0.01)


def test_thermal_stress_between_parts_that_would_stretch_is_no_proof_of_failure():
    plastic = BLOCK | {"adherend.pad.material": "Polycarbonate", "adherend.pad.thickness": 1, "joint.length": 300}
    result = run(plastic | {"adhesive.cure_temperature": 80, "adhesive.GIIc": 2, "load.force": 0, "load.at": None})
    assert result.limit_state("temperature").margin < 0
    assert result.verdict == "unproven"
    assert_finding(result, "shortfall", "unchecked", key="joint.post")
