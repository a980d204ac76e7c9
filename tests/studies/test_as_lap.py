"""A design by the rule of thumb, checked as a riveted lap."""

import pytest
from click.testing import CliRunner
from support import joints
from support.findings import assert_finding

import bondline
from bondline.cli.size import command
from bondline.joints import template

PLATES = {"adherend.material": "Steel S355", "adherend.thickness": 8}
EPOXY = {"adhesive.material": "Araldite 2015", "adhesive.thickness": 0.2, "adhesive.shear_strength": None}


def test_the_lap_has_the_design_s_size_rivets_and_loads():
    answer = bondline.size(joints.template("hybrid", PLATES | EPOXY), lap=True)
    design, lap = answer.design, answer.lap.case
    assert lap.joint.overlap * lap.joint.width == pytest.approx(design.bond_area, rel=1e-3)
    assert len(lap.rivet.rows) * 80 / lap.rivet.pitch == pytest.approx(design.rivets, abs=0.01)
    assert (lap.load.force, lap.load.peel, lap.design.safety_factor) == (42_470, 6880, 2)
    assert answer.verdict == answer.lap.verdict != "unproven"
    assert 0 < answer.peel_in_rivets < 1


def test_the_moments_at_both_ends_of_the_overlap_are_within_the_design_s():
    """By statics, they differ by the peel times the overlap, less the shear times the offset."""
    lap = bondline.size(joints.template("hybrid", PLATES | EPOXY | {"load.moment": "200 N*m"}), lap=True).lap.case
    entering = lap.load.moment + lap.load.peel * lap.joint.free_length
    leaving = entering + lap.load.peel * lap.joint.overlap - lap.load.force * 8.2
    assert max(abs(entering), abs(leaving)) == pytest.approx(200e3, rel=1e-4)


def test_the_shear_of_one_case_is_not_relieved_by_the_peel_of_another(tmp_path):
    (table := tmp_path / "loads.csv").write_text("shear [kN],peel [kN],moment [N*m]\n42.47,0,0\n1,6.88,47.3\n")
    typed = dict.fromkeys(["load.shear", "load.peel", "load.moment"])
    apart = bondline.size(joints.template("hybrid", PLATES | EPOXY | typed | {"load.table": str(table)}), lap=True)
    together = bondline.size(joints.template("hybrid", PLATES | EPOXY), lap=True)
    assert apart.lap.case.load.peel == 0
    assert apart.lap.allowable.factor < together.lap.allowable.factor


def test_the_written_lap_runs_to_the_same_answer(tmp_path):
    (tmp_path / "hybrid.toml").write_text(template("hybrid").text)
    changes = {key: value for key, value in (PLATES | EPOXY).items() if value}
    options = [word for key, value in changes.items() for word in ("--set", f"{key}={value}")]
    done = CliRunner().invoke(command, [str(tmp_path / "hybrid.toml"), "--lap", str(tmp_path / "lap.toml"), *options])
    assert done.exit_code == 0
    expected = bondline.size(joints.template("hybrid", changes), lap=True).lap
    assert bondline.run(bondline.load(tmp_path / "lap.toml")).failure.factor == pytest.approx(expected.failure.factor)


@pytest.mark.slow
def test_the_roof_member_s_sandwich_is_left_for_the_engineer_to_check():
    answer = bondline.size(joints.template("cross-member", EPOXY | {"analysis.mesh": "coarse"}), lap=True)
    assert answer.lap.failure is not None
    assert_finding(answer, "rivet-rule", "unchecked")


def test_without_plates_there_is_no_lap():
    with pytest.raises(bondline.InputError, match=r"\[adherend\] is missing"):
        bondline.size(joints.template("hybrid"), lap=True)
