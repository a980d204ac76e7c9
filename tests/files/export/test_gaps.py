"""Decks with fasteners and a disbond, solved by CalculiX."""

import re

import numpy as np
import pytest
from support import joints

import bondline
from bondline.files.export.solver_deck import export

pytestmark = pytest.mark.slow

SOFT = {"adhesive.material": None, "adhesive.E": 156, "adhesive.nu": 0.3, "adhesive.thickness": 0.5}
JOINT = SOFT | {"joint.overlap": 50, "joint.width": 50, "joint.fillet": None, "load.force": 2000}
ROWS = {"rivet.rows": [10, 22, 40], "rivet.pitch": 25, "rivet.diameter": 5, "rivet.shear": 9e3, "rivet.pull_out": 9e3}


def row_shear(printed, row):
    """Return the integral of the shear stress over a row's elements, per unit width."""
    stresses, volumes = (
        re.findall(rf"{heading} \(.*?set ROW{row} .*?\n\s*\n(.*?)(?:\n\s*\n|\Z)", printed, re.S)[-1].splitlines()
        for heading in ("stresses", "volume")
    )
    shear = np.array([line.split()[5] for line in stresses], float).reshape(len(volumes), -1).mean(axis=1)
    return shear @ np.array([line.split()[1] for line in volumes], float)


@pytest.mark.parametrize(
    ("kind", "more"),
    [
        ("single-lap", {}),
        ("double-lap", {"rivet.kind": "bolt"}),
        ("double-lap", {"joint.disbond": {"start": 25, "length": 20}}),
    ],
)
def test_the_rows_share_the_load_as_in_calculix(kind, more, ccx, tmp_path):
    case = joints.template(kind, JOINT | ROWS | more)
    result = bondline.run(case)
    work = ccx(export(case)).work
    printed = (tmp_path / "job.dat").read_text()
    shares = [abs(row_shear(printed, row)) / 0.5 / 2000 for row in (1, 2, 3)]
    assert [row.share for row in result.fasteners] == pytest.approx(shares, abs=0.01)
    assert 2000 * result.displacement == pytest.approx(work, rel=0.02)
