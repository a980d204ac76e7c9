"""The commands run on the templates and examples, and write their outputs safely."""

from pathlib import Path

import pytest
from support.paths import EXAMPLES

from bondline.joints import template_types


def job(text):
    return "size" if 'type = "hybrid"' in text else "run"


@pytest.mark.slow
@pytest.mark.parametrize("kind", template_types())
def test_every_new_file_runs_and_plots(cli, kind):
    text = cli("new", kind).out
    Path("new.toml").write_text(text, encoding="utf-8")
    assert cli(job(text), "new.toml", "--json", "--plot", "new.png").json["format"] == 1
    assert Path("new.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.toml")), ids=lambda file: file.stem)
def test_every_example_runs(cli, file):
    ran = cli(job(file.read_text(encoding="utf-8")), file)
    assert ran.status == 0, ran.err
    assert file.name in ran.out


def test_an_output_never_replaces_an_input(cli):
    before = Path("examples/lap-coupon.toml").read_text()
    assert cli("export", "examples/lap-coupon.toml", "--out", "examples/../examples/lap-coupon.toml").status == 2
    assert cli("run", "examples/lap-coupon.toml", "--plot", "missing/lap.png").status == 2
    assert Path("examples/lap-coupon.toml").read_text() == before


def test_the_materials_command_gives_sources(cli):
    assert "SikaForce 7752" in cli("materials").out
    assert "Viana" in cli("materials", "araldite av138").out
    assert cli("materials", "DP460", "--json").json["materials"]["DP460"]["values"]["E"] == "2.7 GPa"


@pytest.mark.slow
def test_studies_and_reports_follow_a_torque(cli, tmp_path):
    shaft = "examples/drive-shaft.toml", "--set", "analysis.model=beam"
    sized = cli("size", *shaft, "--for", "joint.overlap", "--json", "--report", "size.html").json
    assert (sized["design"]["of"], sized["result"]["failure"]["factor"]) == (
        "failure.factor",
        pytest.approx(2, rel=0.01),
    )
    swept = cli("sweep", *shaft, "--vary", "load.torque=300,600 N*m", "--jobs", 1, "--json", "--plot", "sweep.png").json
    assert swept["rows"][1]["failure.factor"] == pytest.approx(cli("run", *shaft, "--json").json["failure"]["factor"])
    spread = cli("scatter", *shaft, "--samples", 30, "--jobs", 1, "--report", "scatter.html")
    assert "N·m, with 95 % confidence" in spread.out
    assert "adams-peppiatt" in cli("run", *shaft, "--compare", "--report", "compare.html").out
    assert "600 N·m" in (tmp_path / "compare.html").read_text(encoding="utf-8")
