"""Tubular joints in bending, against beam theory and the axisymmetric model."""

import math

import pytest
from support import joints
from support.findings import assert_finding, matching
from support.surface_joints import random_bent_tube

import bondline
from bondline.assessment.analysis import run_to_failure
from bondline.models.hand_checks.bounds import least_bound

BENT = {"load.force": None, "load.moment": "100 N*m"}
STRONG = {"adhesive.material": None, "adhesive.E": 3000, "adhesive.nu": 0.35, "adhesive.tensile_strength": 200}
STRONG |= {"adhesive.shear_strength": 200, "adhesive.GIc": 40, "adhesive.GIIc": 50, "joint.overlap": 40}


def tube(overrides):
    return joints.run("tubular", BENT | overrides)


def second_moment(outside, inside):
    return math.pi / 64 * (outside**4 - inside**4)


def test_a_long_joint_bends_as_a_stepped_cantilever():
    """Euler–Bernoulli's beam, with both tubes acting together over the overlap, which is a twentieth of the span."""
    result = tube({"joint.free_length": 400, "joint.overlap": 40, "load.moment": None, "load.peel": 10})
    inner, outer = second_moment(25, 21), second_moment(29.4, 25.4)
    stretches = ((840, 440, inner), (440, 400, inner + outer), (400, 0, outer))
    expected = sum(10 * (start**3 - end**3) / (3 * 68_900 * moment) for start, end, moment in stretches)
    assert result.travel["peel"] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    "overrides",
    [
        {"load.force": 8000},
        {"load.torque": 1e5, "adherend.inner.thickness": None, "adherend.outer.thickness": 8},
        {"load.force": 8000, "joint.taper": 10, "adherend.inner.material": "Steel S355"}
        | {"adhesive.cure_temperature": 70, "adhesive.cte": 60e-6},
        {"load.torque": 1e5, "adherend.outer": {"material": "Carbon-epoxy ply", "layup": "[30/-30]2s", "thickness": 2}},
    ],
)
def test_next_to_no_moment_gives_the_axisymmetric_result(overrides):
    straight, bent = tube(overrides | {"load.moment": 0}), tube(overrides | {"load.moment": 1e-3})
    assert (straight.model, bent.model) == ("continuum", "harmonic")
    assert bent.failure.factor == pytest.approx(straight.failure.factor, rel=0.03)
    assert bent.peak.shear == pytest.approx(straight.peak.shear, rel=0.1)
    assert bent.displacement == pytest.approx(straight.displacement, rel=0.02, abs=1e-4)


def test_half_a_tube_gives_what_the_whole_one_does_whichever_way_it_is_bent():
    half, whole = tube({}), tube({"load.moment": "-100 N*m", "load.torque": 1e-3})
    assert half.unknowns < 0.6 * whole.unknowns
    assert half.failure.factor == pytest.approx(whole.failure.factor, rel=0.005)
    assert half.bondline.areas.sum() == pytest.approx(math.pi * 25.2 * 20)


@pytest.mark.parametrize(("wall", "bore"), [(3, 19), (None, 0)])
def test_a_tube_or_a_rod_yields_at_its_plastic_moment_and_breaks_below_its_bound(wall, bore):
    """The plastic modulus of an annulus is (D³ − d³)/6."""
    result = tube(STRONG | {"adherend.inner.thickness": wall, "adherend.outer.thickness": 8})
    metal, modulus = result.case.adherends["inner"], (25**3 - bore**3) / 6
    assert result.limit_state("yield").factor * 1e5 == pytest.approx(metal.yield_strength * modulus, rel=0.03)
    assert result.failure.where == "inner adherend"
    assert 0.97 * metal.yield_strength * modulus < 1e5 * result.failure.factor <= metal.tensile_strength * modulus


def test_a_brittle_tube_breaks_at_its_section_modulus():
    brittle = {"adherend.inner": {"E": 70e3, "nu": 0.25, "tensile_strength": 60, "thickness": 3}}
    brittle |= {"adherend.material": None, "adherend.outer.material": "Steel"}
    result = tube(STRONG | brittle | {"load.moment": None, "load.peel": 100, "joint.free_length": 300})
    assert result.failure.criterion == "adherend-rupture"
    assert 100 * 640 * result.failure.factor == pytest.approx(60 * second_moment(25, 19) / 12.5, rel=0.05)


def test_a_thin_wall_wrinkles_before_its_section_is_plastic():
    thin = {"joint.diameter": 100, "adherend.inner.thickness": 0.8, "joint.free_length": 150}
    result = tube(STRONG | thin)
    assert result.failure.criterion == "buckling"
    assert 1e5 * result.failure.factor < result.case.adherends["inner"].yield_strength * 0.8 * 99.2**2


def test_compression_magnifies_the_bending():
    """A cantilever's tip turns by (ML/EI)·tan(u)/u, with u² = PL²/EI. The two tubes are made equally stiff."""
    slender = {"joint.free_length": 600, "adherend.outer.thickness": 1.35, "load.moment": 1e3}
    slender |= {"analysis.criterion": "none"}
    free, pressed = (tube(slender | {"load.force": force}).travel["moment"] for force in (None, -500))
    u = 1220 * math.sqrt(500 / 68_900 / second_moment(25, 21))
    assert pressed / free == pytest.approx(math.tan(u) / u, rel=0.04)


def test_a_rotating_shaft_s_bending_is_reversed():
    """With no steady load, turning is the load ratio −1. It allows little over half the peak of a ratio of 0."""
    life = {"service.cycles": 1e6, "analysis.mesh": "coarse"}
    turning, reversed_load, still = (
        tube(life | more).limit_state("fatigue").factor
        for more in ({"service.rotating": True}, {"service.load_ratio": -1}, {})
    )
    assert turning == pytest.approx(reversed_load, rel=0.01)
    assert turning < 0.6 * still


def test_a_rotating_shaft_bends_to_and_fro_about_a_steady_torque():
    """Goodman's line: amplitude / e + mean = 1, where e is the endurance with no torque."""
    life = {"service.cycles": 1e6, "analysis.mesh": "coarse", "adherend.material": "Steel"}
    shaft = tube(life | {"load.torque": 1e5, "service.rotating": True})
    alone = ({"service.rotating": True}, {"load.moment": None, "load.torque": 1e5})
    bent, twisted = (run_to_failure(joints.template("tubular", BENT | life | each)) for each in alone)
    expected = 1 / (1 / bent.limit_state("fatigue").factor + 1 / twisted.failure.factor)
    assert shaft.limit_state("fatigue").factor == pytest.approx(expected, rel=0.01)
    assert shaft.limit_state("sustained")
    assert_finding(shaft, "fatigue", "warning", key="service.load_ratio")


def test_a_tube_that_may_or_may_not_rotate_is_allowed_no_more_than_either():
    life = {"service.cycles": 1e7, "analysis.mesh": "coarse", "adherend.material": "Steel", "load.torque": 1e6}
    unsaid, turning, still = (tube(life | {"service.rotating": each}) for each in (None, True, False))
    assert unsaid.limit_state("fatigue").factor <= min(each.limit_state("fatigue").factor for each in (turning, still))
    assert_finding(unsaid, "fatigue", "warning", key="service.rotating")
    assert not matching(still, "fatigue", key="service.rotating")


def test_a_bent_strut_buckles_by_euler_s_load_and_its_bond_is_not_blamed():
    """As a cantilever, it lies between columns that are all of the one tube and all of the other."""
    strut = {"joint.free_length": 600, "load.force": -1000, "load.moment": 1000, "analysis.mesh": "coarse"}
    result = tube(strut)
    length, modulus = 1200 + result.case.joint.overlap, result.case.adherends["inner"].E
    thin, thick = (math.pi**2 * modulus * second_moment(*each) / (2 * length) ** 2 for each in ((25, 21), (29.4, 25.4)))
    assert (result.failure.criterion, result.failure.where) == ("buckling", "adherends")
    assert thin < 1000 * result.failure.factor < thick


@pytest.mark.parametrize(
    ("kind", "overrides", "reason"),
    [
        ("tubular", BENT | {"analysis.model": "beam"}, "beam model cannot take load.moment"),
        ("tubular", BENT | {"service.rotating": True}, "needs service.cycles"),
        ("tubular", {"load.side_moment": 5}, "a bending moment as moment"),
        ("pad", {"service.rotating": True, "service.cycles": 1e6}, "is for a tubular joint"),
    ],
)
def test_what_cannot_be_bent_or_turned_is_refused(kind, overrides, reason):
    with pytest.raises(bondline.InputError, match=reason):
        joints.template(kind, overrides)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 3, 12, 15, 21, 24, 33, 36, 45])
def test_a_random_bent_tube_has_an_answer_within_its_bound(seed):
    result = bondline.run(case := random_bent_tube(seed))
    assert not result.failure.lower_bound or result.failure.criterion == "large-deflection"
    assert result.failure.size <= least_bound(case).size
    assert abs(result.energy.imbalance) < 0.05
