"""Rows of fasteners, against shear lag, statics and the design codes."""

import math

import numpy as np
import pytest
from support.findings import assert_finding, matching
from support.gapped_joints import random_gapped

import bondline
from bondline.core.modes import UNFINISHED

EPOXY = {"material": "Araldite AV138", "thickness": 0.2}
SLACK = {"thickness": 0.2, "E": "0.001 MPa", "nu": 0.3}
BOLTS = {"kind": "bolt", "rows": [10, 30], "pitch": 25, "diameter": 5, "E": 200e3, "shear": 3000, "pull_out": 40e3}
STRONG = {"rivet.shear": 1e6, "rivet.pull_out": 1e6}


def fastened(overrides=None, kind="double-lap", adhesive=EPOXY):
    plates = {"material": "Al 2024-T3", "thickness": 2} | ({"inner": {"thickness": 4}} if "double-" in kind else {})
    tables = {"joint": {"type": kind, "overlap": 40, "width": 50, "free_length": 40}, "adhesive": adhesive}
    tables |= {"adherend": plates, "rivet": BOLTS, "load": {"force": 5000}, "analysis": {"plane": "stress"}}
    return bondline.load(tables, overrides)


def run(*arguments, **keywords):
    return bondline.run(fastened(*arguments, **keywords))


def bond_lost(overrides, **keywords):
    return run(overrides | {"design.fail_safe": True}, **keywords).limit_state("bond-lost")


def test_a_rivet_in_single_shear_has_huth_s_stiffness():
    """His flexibility, with a = 2/5 and b = 2.2."""
    result = run({"rivet.kind": "rivet", "rivet.E": 70e3}, "single-lap")
    plate = result.case.adherends["upper"].E
    assert 1 / result.fasteners[0].stiffness == pytest.approx((4 / 10) ** 0.4 * 2.2 * (1 / plate + 1 / 140e3))


@pytest.mark.parametrize("model", ["continuum", "beam"])
@pytest.mark.parametrize("kind", ["double-lap", "double-strap"])
def test_a_bond_with_no_stiffness_gives_the_riveted_joint(kind, model):
    """Three rows on springs k between bars of stiffness K: the outer ones each take (K + k) / (3K + 2k).

    Real plates also bend between the rows, which evens the shares a little.
    """
    rows = {"rivet.rows": [10, 40, 70], "joint.overlap": 80, "rivet.stiffness": 1e5, "analysis.model": model}
    result = run(rows, kind, SLACK)
    bar, spring = result.case.adherends["inner"].E * 4 * 50 / 30, 2e5
    outer = (bar + spring) / (3 * bar + 2 * spring)
    assert [row.share for row in result.fasteners] == pytest.approx([outer, 1 - 2 * outer, outer], abs=0.03)
    assert sum(2 * row.shear for row in result.fasteners) == pytest.approx(5000, rel=0.002)


@pytest.mark.parametrize("kind", ["single-lap", "double-lap", "single-strap", "doubler"])
def test_a_fastener_with_no_stiffness_and_no_hole_gives_the_plain_joint(kind):
    none = run({"rivet.stiffness": 0, "rivet.diameter": "0.001 mm"}, kind)
    tables = {name: table for name, table in none.case.origin.data.items() if name != "rivet"}
    assert none.failure.load == pytest.approx(bondline.run(bondline.load(tables)).failure.load, rel=0.01)


def test_holes_take_their_area_from_the_bond():
    ductile = {"thickness": 0.5, "E": 400, "nu": 0.3, "tensile_strength": 9, "shear_strength": 5, "GIc": 10, "GIIc": 30}
    slack = {"rivet.stiffness": 0, "rivet.diameter": 12, "adherend.material": "Steel", "adherend.thickness": 10}
    result = run(slack | {"adherend.inner.thickness": 20}, adhesive=ductile)
    assert result.failure.load == pytest.approx(5 * 2 * (2000 - 4 * math.pi * 36), rel=0.02)


@pytest.mark.parametrize("overrides", [{}, {"load.force": -5000}, {"analysis.model": "beam"}])
def test_with_the_bond_lost_the_bolts_shear_off_together(overrides):
    state = bond_lost(overrides | {"joint.free_length": 10})
    assert (state.criterion, state.where) == ("fastener-shear", "fasteners")
    assert abs(state.load) == pytest.approx(4 * 2 * 3000, rel=0.005)


def test_a_peel_force_pries_a_row_out_about_the_end_of_the_overlap():
    """The lever of the force is 80 mm, and that of the one row 30 mm. Thick plates touch only at the very end."""
    stiff = {"adherend.material": "Steel", "adherend.thickness": 30, "rivet.rows": 30, "rivet.pull_out": 1000}
    state = bond_lost(stiff | {"load.force": None, "load.peel": 100}, kind="single-lap")
    assert state.criterion == "pull-out"
    assert 0.9 < 100 * state.factor / (2 * 1000 * 30 / 80) <= 1


def test_a_plate_is_crushed_at_the_code_s_bearing_strength():
    """EN 1993-1-8, Table 3.4: k₁·α·f_u·d·t, with k₁ = 2.5 and α = e/3d."""
    state = bond_lost(STRONG | {"rivet.rows": 10, "adherend.inner.thickness": 8})
    strength = fastened().adherends["outer"].tensile_strength
    assert (state.criterion, state.where) == ("bearing", "outer adherend")
    assert state.load == pytest.approx(2 * 2 * 2.5 * (10 / 15) * strength * 5 * 2, rel=0.005)


def test_a_plate_breaks_between_its_holes_at_its_strength():
    state = bond_lost(STRONG | {"rivet.rows": [20, 40, 60], "joint.overlap": 80, "adherend.thickness": 6})
    assert (state.criterion, state.where) == ("net-section", "inner adherend")
    assert state.load == pytest.approx(fastened().adherends["inner"].tensile_strength * 40 * 4, rel=0.02)


def test_a_laminate_s_low_estimate_at_a_hole_proves_no_failure_and_a_tested_value_replaces_it():
    carbon = STRONG | {
        "adherend.material": "Carbon-epoxy ply",
        "adherend.layup": "[0/45/-45/90]s",
        "design.fail_safe": True,
    }
    estimate = run(carbon).limit_state("bond-lost")
    overloaded = run(carbon | {"load.force": 1.2 * estimate.load})
    assert overloaded.limit_state("bond-lost").verdict == "unproven"
    tested = run(carbon | {"adherend.bearing_strength": 800, "adherend.net_section_strength": 350})
    assert tested.limit_state("bond-lost").load > 1.2 * estimate.load


def test_an_analysis_of_stresses_alone_proves_nothing_with_the_bond_lost():
    state = bond_lost({"analysis.criterion": "none"})
    assert (state.verdict, state.load) == ("unproven", None)


def test_a_clearance_closes_once_the_bond_is_lost():
    result = run({"rivet.stiffness": 0, "rivet.shear": 300, "design.fail_safe": True})
    assert result.limit_state("bond-lost").load == pytest.approx(8 * 300, rel=0.005)
    assert (result.verdict, result.final_failure) == ("fails", None)


@pytest.mark.parametrize(("pitch", "expected"), [(50, 0), (25, 3000 / math.hypot(1 / 2, 60 / 25))])
def test_a_row_carries_the_moment_of_an_in_plane_shear_as_a_group(pitch, expected):
    """One bolt is a pin. Two share the force, and take its moment on a lever of 60 mm as a couple."""
    loads = {"rivet.rows": 20, "rivet.pitch": pitch, "load.force": None, "load.in_plane_shear": 1000}
    state = bond_lost(loads | {"analysis.model": "beam"}, kind="single-lap")
    assert (state.criterion, 1000 * state.factor) == ("in-plane-moment", pytest.approx(expected))


def test_a_bent_plate_breaks_at_the_plastic_moment_of_its_net_section():
    """The skin bends away from the doubler's ends, so it has the whole moment at the first row."""
    loads = {"rivet.diameter": 12, "load.force": None, "load.moment": -1000, "analysis.model": "beam"}
    state = bond_lost(STRONG | loads, kind="doubler")
    assert state.criterion == "net-section"
    assert 1000 * state.factor == pytest.approx(fastened().adherends["outer"].tensile_strength * 26, rel=0.03)


def test_a_tape_that_creeps_leaves_its_load_to_the_fasteners():
    tape = {"material": "3M VHB 4950", "thickness": 1.1}
    result = run({"service.duration": "sustained", "analysis.model": "beam"}, adhesive=tape)
    assert result.limit_state("sustained").load == pytest.approx(8 * 3000, rel=0.01)
    assert result.limit_state("design-stress").verdict == "holds"


def test_a_joint_with_no_fasteners_is_not_fail_safe():
    tables = {name: table for name, table in fastened().origin.data.items() if name != "rivet"}
    result = bondline.run(bondline.load(tables, {"design.fail_safe": True}))
    assert (result.verdict, result.allowable.governing, result.allowable.load) == ("fails", "bond-lost", 0)


def test_strong_rows_arrest_the_first_crack_and_weak_ones_do_not():
    thick = {"adherend.material": "Steel", "adherend.thickness": 3, "design.fail_safe": True}
    strong = run(thick | {"rivet.shear": 20e3, "rivet.diameter": 8}, "single-lap")
    weak = run(thick | {"rivet.shear": 1500, "rivet.diameter": "1 mm", "rivet.stiffness": 1000}, "single-lap")
    assert (strong.failure.where, weak.failure.where) == ("adhesive", "adhesive")
    assert strong.final_failure.crack_arrested
    assert strong.final_failure.load >= 0.99 * strong.limit_state("bond-lost").load > strong.failure.load
    assert not weak.final_failure.crack_arrested
    assert weak.final_failure.load == pytest.approx(weak.failure.load, rel=0.02)


def test_the_margin_of_fasteners_that_a_bond_shields_is_not_extrapolated():
    result = run({"adherend.material": "Steel"}, "single-lap")
    assert result.failure.where == "adhesive"
    assert {each.found for each in result.margins if each.where == "fasteners"} == {"later"}


def test_a_data_sheet_s_coupon_has_no_fasteners():
    sheet = {"lap_shear_strength": 15, "family": "epoxy", "thickness": 0.2}
    beam = {"analysis.model": "beam"}
    with_rows = run(beam | STRONG, adhesive=sheet)
    tables = {name: table for name, table in with_rows.case.origin.data.items() if name != "rivet"}
    plain = bondline.run(bondline.load(tables))
    strengths = ({each.shear_strength for each in result.candidates} for result in (with_rows, plain))
    assert set.intersection(*strengths)


def test_a_hole_is_in_doubt_in_fatigue_before_the_plate_is():
    life = {"service.cycles": 1e7, "load.force": 18_000, "analysis.model": "beam"}
    assert_finding(run(life), "fasteners", "unchecked", part="inner adherend")
    assert not matching(run(life | {"load.force": 1000}), "fasteners")


@pytest.mark.parametrize("seed", range(12))
def test_a_random_joint_ends_in_order(seed):
    result = bondline.run(random_gapped(seed))
    assert result.failure.criterion not in UNFINISHED
    if result.final_failure:
        assert result.final_failure.size >= result.failure.size
        assert np.isfinite([row.usage for row in result.fasteners]).all()


@pytest.mark.parametrize(
    ("overrides", "reason"),
    [
        ({"rivet.rows": [10, 45]}, "row at 45 mm, whose holes of 5 mm do not lie within the overlap"),
        ({"rivet.rows": [-5]}, "do not lie within the overlap"),
        ({"rivet.rows": [10, 14]}, "run together"),
        ({"rivet.pitch": 4}, "rivet.pitch = 4 mm is not above rivet.diameter"),
        ({"rivet.pitch": 80}, "more than joint.width"),
        ({"rivet.rows": None}, "rivet.rows is missing"),
        ({"rivet.shear": None}, "rivet.shear is missing"),
        ({"analysis.model": "hart-smith"}, "cannot take rivet.rows"),
    ],
)
def test_fasteners_that_do_not_fit_are_refused(overrides, reason):
    with pytest.raises(bondline.InputError, match=reason):
        fastened(overrides)
