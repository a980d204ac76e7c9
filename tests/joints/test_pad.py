"""Pads, against statics, plate theory and the section models."""

import math

import numpy as np
import pytest
from support import joints
from support.surface_joints import as_stud, as_wide_section, random_pad

import bondline
from bondline.models.hand_checks.bounds import least_bound

STEEL = {"E": "209 GPa", "nu": 0.3}
SOFT = {"E": 400, "nu": 0.1, "thickness": 0.5}
TOUGH = {"E": 2000, "nu": 0.35, "thickness": 0.2, "tensile_strength": 25, "shear_strength": 20, "GIc": 40, "GIIc": 50}
EPOXY = {"material": "Araldite 2015", "thickness": 0.2}
BLOCK, DISC = {"length": 50, "width": 40}, {"diameter": 40}
SIX = {"force": 600, "in_plane_shear": -400, "peel": 500, "moment": 4e3, "side_moment": -9e3, "torque": 7e3}


def pad(joint, load, adhesive=SOFT, plate=30, overrides=None):
    adherends = {"pad": STEEL | {"thickness": plate}, "base": STEEL | {"thickness": 80}}
    tables = {"joint": {"type": "pad"} | joint, "adhesive": adhesive, "adherend": adherends, "load": load}
    return bondline.load(tables | {"analysis": {"large_rotation": False}}, overrides)


def run(*arguments, **keywords):
    return bondline.run(pad(*arguments, **keywords))


def test_a_rigid_block_has_the_stresses_of_statics_under_all_six_loads():
    """Peel is F/A + M·x/I, and shear F/A + T·r/J, with the moments about the centre of the bond."""
    result, area = run(BLOCK, SIX | {"at": [5, -10, 30]}), 2000
    moment, side_moment, torque = 4e3 + 5 * 500 - 30 * 600, -9e3 - 10 * 500 + 30 * 400, 7e3 - 5 * 400 + 10 * 600
    line = result.bondline
    x, y, polar = line.position, line.across, area * (50**2 + 40**2) / 12
    assert line.peel == pytest.approx((500 + 12 * moment * x / 50**2 + 12 * side_moment * y / 40**2) / area, abs=1e-6)
    assert line.shear == pytest.approx(600 / area - torque * y / polar, abs=1e-6)
    assert line.cross_shear == pytest.approx(-400 / area + torque * x / polar, abs=1e-6)
    assert (result.rigid_peak.peel, result.rigid_peak.shear) == pytest.approx((result.peak.peel, result.peak.shear))


def test_the_displacement_is_that_of_the_point_where_the_load_acts():
    """It is the slip F·t/GA, and the tilt M·t/EI times the lever."""
    expected = -200 * 0.5 * (2.2 / 400 / 2000 + 30**2 / 400 / (40 * 50**3 / 12))
    assert run(BLOCK, {"force": -200, "at": [0, 0, 30]}).displacement == pytest.approx(expected, rel=1e-6)


def test_a_post_on_a_large_plate_is_a_plate_on_an_elastic_bed():
    """Hertz's solution for a point load is w = P / (8√(kD)). The post is a twentieth of the length (D/k)^¼."""
    bed, joint = {"E": "0.2 MPa", "nu": 0, "thickness": 1}, {"diameter": 500, "post": {"diameter": 3}}
    rigidity = 209e3 * 2**3 / 12 / (1 - 0.3**2)
    moved = run(joint, {"peel": 10}, bed | {"E": "0.2 MPa"}, plate=2).travel["peel"]
    assert moved == pytest.approx(10 / (8 * math.sqrt(0.2 * rigidity)), rel=0.02)


def test_a_block_on_a_clamped_sheet_deflects_as_an_annular_plate():
    """A rigid centre of radius b in a plate of radius a: Timoshenko and Woinowsky-Krieger's, plus the shear."""
    a, b, thickness, stiff = 400, 100, 4.0, {"E": "1000 GPa", "nu": 0.3, "thickness": 0.01}
    rigidity, ratio = 209e3 * thickness**3 / 12 / (1 - 0.3**2), math.log(a / b)
    bending = (a**2 - b**2 - 4 * a**2 * b**2 * ratio**2 / (a**2 - b**2)) / (16 * math.pi * rigidity)
    expected = bending + ratio / (2 * math.pi * 5 / 6 * 209e3 / 2.6 * thickness)
    joint, sheet = {"diameter": 2 * b, "free_length": a - b}, {"adherend.base.thickness": thickness}
    assert run(joint, {"peel": 1}, stiff, overrides=sheet).travel["peel"] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("post", [{"length": 12, "width": 9, "x": 4, "y": -3}, {"diameter": 12, "x": -5}])
@pytest.mark.parametrize("shape", [BLOCK, DISC])
def test_the_tractions_balance_the_loads_and_a_thick_plate_is_a_rigid_block(shape, post):
    thin, thick, rigid = (
        run(shape | more, SIX, plate=t) for more, t in (({"post": post}, 2), ({"post": post}, 400), ({}, 400))
    )
    line = thin.bondline
    x, y, peel = line.position, line.across, line.peel
    carried = line.areas @ np.transpose([line.shear, line.cross_shear, peel, x * line.cross_shear - y * line.shear])
    assert carried == pytest.approx([SIX[key] for key in ("force", "in_plane_shear", "peel", "torque")], rel=0.01)
    assert thin.peak.peel > 2 * rigid.peak.peel
    assert (thick.peak.peel, thick.peak.shear) == pytest.approx((rigid.peak.peel, rigid.peak.shear), rel=0.03)


@pytest.mark.parametrize("joint", [DISC, DISC | {"hole": 8, "post": {"diameter": 14}, "free_length": 10}])
def test_turning_a_disc_s_loads_changes_nothing(joint):
    def failure(angle):
        force, moment = 300 * np.exp(1j * angle), 2000 * np.exp(1j * (angle + 1))
        load = {"force": force.real, "in_plane_shear": force.imag, "moment": moment.real, "side_moment": moment.imag}
        load = {key: float(value) for key, value in load.items()} | {"at": [0, 0, 20]}
        return run(joint, load, EPOXY, 4, {"adherend.base.thickness": 5, "analysis.mesh": "coarse"}).failure.factor

    assert failure(0.7) == pytest.approx(failure(0.0), rel=1e-3)


def test_half_a_symmetric_pad_gives_what_the_whole_one_does():
    half, whole = (joints.run("pad", {"load.torque": torque}) for torque in (None, 1e-6))
    assert half.unknowns < 0.6 * whole.unknowns
    assert half.failure.factor == pytest.approx(whole.failure.factor, rel=0.005)
    assert half.peak.peel == pytest.approx(whole.peak.peel, rel=1e-3)
    assert len(half.mesh.points) == len(whole.mesh.points)


@pytest.mark.parametrize(
    ("load", "limit"),
    [
        ({"peel": 1000}, 25 * 2000),
        ({"force": 1000}, 20 * 2000),
        ({"force": 600, "peel": 800}, 2000 / math.hypot(0.03, 0.032)),
    ],
)
def test_a_very_tough_bond_reaches_its_strength_all_over(load, limit):
    failure = run(BLOCK, load, TOUGH).failure
    assert 0.97 * limit < 1000 * failure.factor <= 1.0001 * limit


def test_the_plastic_bound_of_a_moment_has_the_pad_pivot_near_its_edge():
    """The pressure p = 2τ(1 + b/4t) acts on a strip of length Lσ/(σ + p), which gives σp/(σ + p) × bL²/2."""
    case, pressure = pad(BLOCK, {"moment": 1000}, TOUGH), 2 * 20 * (1 + 40 / 0.8)
    expected = 25 * pressure / (25 + pressure) * 40 * 50**2 / 2
    assert case.pattern.factor(least_bound(case).size) * 1000 == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize(
    ("load", "modulus"),
    [({"peel": 1}, 1 + 2 * 5**2), ({"moment": 1}, 1 + 2 * 5**2 / 3)],
)
def test_a_rubber_disc_is_as_stiff_as_its_shape_factor_makes_it(load, modulus):
    """With S = R/2t, Gent and Meinecke give E(1 + 2S²) in tension and E(1 + 2S²/3) in tilting."""
    result = run(
        DISC,
        load,
        {"E": "1 MPa", "nu": 0.499, "thickness": 2},
        overrides={"analysis.criterion": "max-stress", "adhesive.tensile_strength": 1},
    )
    moved = (
        result.travel["peel"] * math.pi * 20**2
        if "peel" in load
        else math.radians(result.travel["moment"]) * math.pi * 20**4 / 4
    )
    bulk = 1 / (3 * (1 - 2 * 0.499))  # the compliance of the volume adds to that of the bulge
    assert moved / 2 == pytest.approx(1 / modulus + 1 / bulk, rel=0.07)


def test_a_sheet_that_yields_collapses_along_its_yield_lines():
    """A hinge at the block and one at the clamp, f apart, carry 2M/f along their mean length, with M = σt²/2√3."""
    sheet = {"adherend.base.thickness": 1, "adherend.base.yield_strength": 100, "adherend.base.elongation": 0.4}
    bond = TOUGH | {"E": "200 GPa", "tensile_strength": 5000, "shear_strength": 5000}
    failure = run({"diameter": 500, "free_length": 20}, {"peel": 1}, bond, overrides=sheet).failure
    assert (failure.criterion, failure.where) == ("plastic-collapse", "base adherend")
    assert failure.factor == pytest.approx(2 * 100 / (2 * 3**0.5) / 20 * math.pi * 520, rel=0.05)


@pytest.mark.parametrize("adhesive", ["Araldite 2015", "Araldite AV138"])
def test_a_round_pad_agrees_with_the_stud(adhesive):
    ours, stud = (bondline.run(each) for each in as_stud(adhesive, ("Stainless 304", 4), ("Al 7075-T6", 6), 25))
    assert ours.failure.factor == pytest.approx(stud.failure.factor, rel=0.1)
    assert ours.travel["peel"] == pytest.approx(stud.displacement, rel=0.1)


@pytest.mark.parametrize("load", [{"peel": 1}, {"moment": 5}, {"force": 10}])
def test_a_wide_pad_agrees_with_its_section(load):
    ours, lap = (bondline.run(each) for each in as_wide_section("Araldite 2015", ("Al 6061-T6", 4), load))
    assert ours.failure.factor == pytest.approx(lap.failure.factor, rel=0.03)


@pytest.mark.parametrize("name", ["pad", "flange"])
def test_a_finer_mesh_barely_moves_the_failure_load(name):
    normal, fine = (joints.run(name, {"analysis.mesh": mesh}).failure.size for mesh in ("normal", "fine"))
    assert fine == pytest.approx(normal, rel=0.03)


def test_a_tall_post_on_rubber_tips_over():
    """A rigid column on a spring K against turning buckles at K/h. For a narrow strip K is about 4E/3 × I/t."""
    rubber = {"E": "1 MPa", "nu": 0, "thickness": 5, "tensile_strength": 5, "shear_strength": 5}
    result = run(
        {"length": 10, "width": 20},
        {"peel": -1, "at": [0, 0, 200]},
        rubber,
        overrides={"analysis.large_rotation": True},
    )
    assert result.failure.criterion == "buckling"
    assert result.failure.factor == pytest.approx(1 * 20 * 10**3 / 12 / 5 / 200, rel=0.1)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 4, 11, 14, 17, 25, 29, 31, 35, 43, 46, 59])
def test_a_random_pad_has_an_answer_within_its_bound(seed):
    result = bondline.run(case := random_pad(seed))
    assert not result.failure.lower_bound or result.failure.criterion in ("large-deflection", "large-strain")
    assert result.failure.size <= least_bound(case).size
    assert result.energy is None or abs(result.energy.imbalance) < 0.05


@pytest.mark.parametrize(
    ("joint", "reason"),
    [
        (BLOCK | {"post": {"length": 10, "width": 10, "x": 21}}, "joint.post reaches outside the pad"),
        (DISC | {"post": {"length": 30, "width": 30}}, "joint.post reaches outside the pad"),
        (DISC | {"hole": 40}, "joint.hole = 40 mm leaves no bond"),
        (DISC | {"hole": 20, "post": {"diameter": 10}}, "must surround the ring's hole"),
        (BLOCK | {"diameter": 20}, "joint.diameter is for a disc, and length for a rectangle"),
        (BLOCK | {"hole": 5}, "joint.hole is for a ring"),
        ({"length": 20}, "joint.width is missing"),
        (BLOCK | {"post": {"diameter": 5, "width": 5}}, "joint.post.diameter is for a disc"),
        ({"length": 9000, "width": 2}, "over 1,000 times as long"),
    ],
)
def test_an_impossible_shape_is_refused_with_the_reason(joint, reason):
    with pytest.raises(bondline.InputError, match=reason):
        pad(joint, {"peel": 1})


def test_the_place_of_the_load_needs_three_lengths():
    with pytest.raises(bondline.InputError, match=r"load\.at must be three lengths"):
        pad(BLOCK, {"peel": 1, "at": [0, 30]})


def test_each_row_of_a_table_acts_at_the_same_place(tmp_path):
    (table := tmp_path / "loads.csv").write_text("case,force [N],side moment [N*m]\nhang,-200,0\npry,0,3\n")
    rows = run(BLOCK, {"table": str(table), "at": [0, 0, 30]}, EPOXY).rows
    alone = [run(BLOCK, load | {"at": [0, 0, 30]}, EPOXY) for load in ({"force": -200}, {"side_moment": 3000})]
    assert [row.factor for row in rows] == pytest.approx([each.failure.factor for each in alone], rel=0.005)
