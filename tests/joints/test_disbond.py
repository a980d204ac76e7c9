"""A disbond, against fracture mechanics, statics, and the joint that it leaves."""

import pytest
from support import joints
from support.findings import assert_finding

import bondline

DUCTILE = {"thickness": 0.5, "E": 400, "nu": 0.3, "tensile_strength": 12, "shear_strength": 10, "GIc": 10, "GIIc": 30}
STIFF = {"thickness": 10, "E": 209_000, "nu": 0.3}


def ductile(kind="double-lap", force=None, **keys):
    joint = {"type": kind, "overlap": 30, "width": 25, "free_length": 40} | keys
    return bondline.load({"joint": joint, "adhesive": DUCTILE, "adherend": STIFF}, {"load.force": force})


def load_of(kind, overrides):
    return joints.run(kind, overrides).failure.size


@pytest.mark.parametrize("model", ["continuum", "beam"])
def test_a_disbond_at_the_end_of_a_dcb_is_a_longer_crack(model):
    crack, analysis = joints.template("dcb").joint.crack, {"analysis.model": model}
    flawed = load_of("dcb", analysis | {"joint.disbond": {"start": 0, "length": 15}})
    assert flawed == pytest.approx(load_of("dcb", analysis | {"joint.crack": crack + 15}), rel=0.01)


def test_the_faces_of_a_disbond_press_on_each_other():
    """An ENF specimen carries its load across its crack by contact alone."""
    crack = joints.template("enf").joint.crack
    flawed = load_of("enf", {"joint.disbond": {"start": 0, "length": 5}})
    assert flawed == pytest.approx(load_of("enf", {"joint.crack": crack + 5}), rel=0.02)


@pytest.mark.parametrize("kind", ["double-lap", "double-strap"])
@pytest.mark.parametrize("start", [0, 8, 20])
def test_a_ductile_bond_between_stiff_plates_loses_strength_with_its_area(kind, start):
    result = bondline.run(ductile(kind, disbond={"start": start, "length": 10}))
    assert 0.92 < result.failure.load / (10 * 2 * 20 * 25) <= 1
    line = result.bondline
    inside = (start + 0.01 < line.position) & (line.position < start + 9.99)
    assert abs(line.shear[inside]).max() < 1e-4
    assert not start + 0.01 < result.failure.position < start + 9.99


def test_a_disbond_in_the_middle_of_a_long_brittle_bond_costs_nothing():
    """The shear has died away there (Volkersen)."""
    long = {"adhesive.material": "Araldite AV138", "joint.overlap": 100}
    flawed = load_of("double-lap", long | {"joint.disbond": {"start": 45, "length": 10}})
    assert flawed == pytest.approx(load_of("double-lap", long), rel=0.01)


def test_a_short_piece_at_the_end_is_lost_and_leaves_a_longer_disbond():
    lap = {"adhesive.material": "Araldite AV138", "analysis.model": "beam", "joint.overlap": 100}
    result = joints.run("single-lap", lap | {"joint.disbond": {"start": 0.5, "length": 20}})
    assert result.failure.size == pytest.approx(
        load_of("single-lap", lap | {"joint.disbond": {"start": 0, "length": 20.5}})
    )
    assert_finding(result, "end-piece", "warning")


def test_with_no_start_it_lies_at_the_worst_place():
    lap = {"adhesive.material": "Araldite AV138", "analysis.model": "beam", "joint.overlap": 40}
    worst = joints.run("single-lap", lap | {"joint.disbond.length": 10})
    placed = {at: load_of("single-lap", lap | {"joint.disbond": {"start": at, "length": 10}}) for at in (0, 1, 3, 15)}
    assert worst.failure.size <= 1.01 * min(placed.values())
    assert worst.case.joint.disbond.start is not None


@pytest.mark.parametrize("start", [None, 5])
def test_size_finds_the_largest_disbond(start):
    """The area that is left must carry the force at the shear strength: 6 kN needs 12 mm of the 30."""
    case = ductile(force=6000, disbond={"length": 1} | ({"start": start} if start else {}))
    sizing = bondline.size(bondline.load(case, {"analysis.model": "beam"}), "joint.disbond.length")
    assert 17 < sizing.design.value <= 18
    assert sizing.result.failure.margin >= 0


def test_a_joint_that_is_too_weak_when_sound_allows_no_disbond():
    sizing = bondline.size(ductile(force=16_000), "joint.disbond.length")
    assert (sizing.design.value, sizing.verdict) == (None, "fails")


@pytest.mark.parametrize(
    ("kind", "overrides", "reason"),
    [
        ("single-lap", {"joint.overlap": 25, "joint.disbond.length": 25}, "leaves nothing of the bond"),
        ("single-lap", {"joint.overlap": 25, "joint.disbond.start": 24}, "beyond the bond's end at 25 mm"),
        ("single-lap", {"analysis.model": "volkersen"}, "volkersen model cannot take joint.disbond"),
        ("single-lap", {"analysis.criterion": "void-growth"}, "with a disbond or fasteners"),
        ("tubular", {"load.moment": 1000}, "tube that is bent"),
    ],
)
def test_a_disbond_that_cannot_be_analysed_is_refused(kind, overrides, reason):
    with pytest.raises(bondline.InputError, match=reason):
        joints.template(kind, {"joint.disbond.length": 2} | overrides)
