"""The decks of pads and bent tubes, run in CalculiX."""

import shutil

import meshio
import numpy as np
import pytest
from support import joints
from support.calculix import calculix

import bondline
from bondline.cases.loads import COUPLES
from bondline.files.export.solver_deck import export
from bondline.files.export.vtu import write_vtu

# With no Poisson effect, the deck's solid adhesive is as stiff as the layer.
ELASTIC = {"adhesive.material": None, "adhesive.E": 500, "adhesive.nu": 0, "analysis.criterion": "none"}
ELASTIC |= {"analysis.mesh": "coarse", "analysis.large_rotation": False, "adhesive.thickness": 0.5}
SIX = {"load.in_plane_shear": 90, "load.peel": 300, "load.moment": 2e3, "load.side_moment": -3e3, "load.torque": 4e3}
PLIES = {"material": "Glass-epoxy ply", "layup": "[30/-45/0]", "thickness": 2}
CURED = {"adhesive.cure_temperature": 60, "adhesive.cte": 0}
CASES = {
    "bracket": ("pad", SIX),
    "block": ("pad", SIX | {"joint.post": None}),
    "laminated sheet": (
        "pad",
        SIX | CURED | {"joint.post": {"diameter": 14}, "joint.free_length": 20, "adherend.base": PLIES},
    ),
    "disc": (
        "flange",
        SIX | {"joint.hole": None, "joint.free_length": 30, "adherend.base.thickness": 3, "load.force": 50},
    ),
    "tube": ("tubular", {"load.moment": 2e4, "load.peel": -500, "load.torque": 1e4}),
    "rod in plies": ("tubular", {"load.peel": 500, "adherend.inner.thickness": None, "adherend.outer": PLIES}),
}


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.parametrize("name", CASES)
def test_the_loads_do_the_same_work_in_calculix(name, tmp_path):
    kind, overrides = CASES[name]
    result = bondline.run(case := joints.template(kind, ELASTIC | overrides))
    moves = {"force": result.displacement} | result.travel
    work = sum(
        load * (np.radians(moves[key]) if key in COUPLES else moves[key]) for key, load in case.load.components.items()
    )
    assert calculix(export(case), tmp_path).work == pytest.approx(work, rel=0.05)


def test_abaqus_gets_the_moments_on_the_node_of_the_forces():
    deck = export(joints.template("pad", ELASTIC | SIX), "abaqus")
    loads = [row.split(", ") for row in deck.split("*CLOAD\n")[1].split("\n*")[0].splitlines()]
    assert len({node for node, _, _ in loads}) == 1
    expected = {1: -200, 2: 90, 3: 300, 4: -3e3, 5: -2e3, 6: 4e3}  # the moment lifts +x, and so turns about −y
    assert {int(axis): float(value) for _, axis, value in loads} == pytest.approx(expected)


@pytest.mark.parametrize("name", ["bracket", "disc", "tube"])
def test_the_field_has_the_bond_s_stresses(name, tmp_path):
    kind, overrides = CASES[name]
    write_vtu(result := bondline.run(joints.template(kind, ELASTIC | overrides)), tmp_path / "a.vtu")
    mesh = meshio.read(tmp_path / "a.vtu")
    assert np.isfinite(mesh.point_data["displacement"]).all()
    assert 0.3 * result.peak.shear < np.nanmax(mesh.cell_data["shear"][0]) <= result.peak.shear
