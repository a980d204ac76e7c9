"""A load that the joint or the model cannot take is refused."""

import pytest
from support.joints import loads, run

import bondline


@pytest.mark.parametrize(
    ("kind", "overrides", "remedy"),
    [
        ("single-lap", loads(force=0), "give a load"),
        ("single-lap", loads(force=0, peel=0, moment=0), "give a load"),
        ("single-lap", loads(torque=5000), "in_plane_shear"),
        ("single-lap", loads(moment=5000) | {"load.grips": "clamped"}, "cantilever"),
        ("single-lap", loads(peel=5) | {"load.grips": "pinned"}, "cantilever"),
        ("tubular", loads(in_plane_shear=50), "torque"),
        ("tubular", loads(peel=50) | {"analysis.model": "beam"}, "load.peel"),
        ("t-peel", loads(force=-50), "above zero"),
        ("dcb", loads(moment=5000), "load.moment"),
        ("single-lap", loads(in_plane_shear=50) | {"analysis.model": "volkersen"}, "volkersen.*load.in_plane_shear"),
        ("single-lap", loads(force=-50) | {"analysis.model": "hart-smith"}, "hart-smith.*compression"),
        ("single-lap", loads(peel=50) | {"analysis.model": "shell", "load.grips": None}, "shell.*load.peel"),
        ("tubular", loads(torque=5000) | {"analysis.model": "volkersen"}, "volkersen.*load.torque"),
    ],
)
def test_a_load_that_cannot_act_is_refused_with_a_remedy(kind, overrides, remedy):
    with pytest.raises(bondline.InputError, match=remedy):
        run(kind, overrides)
