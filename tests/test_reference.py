"""Joint files whose comments give values from independent solvers, and say where each comes from."""

import re
from pathlib import Path

import pytest

FILES = sorted((Path(__file__).parent / "reference").glob("*.toml"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_agrees(cli, file):
    text = file.read_text(encoding="utf-8")
    result = cli("size" if "# command: size" in text else "run", file, "--json").json
    expected = re.findall(r"^# expect (\S+) = (\S+) \+- ([\d.]+)(%?)", text, re.M)
    assert expected
    for key, value, tolerance, percent in expected:
        found = result
        for part in key.split("."):
            found = found[int(part) if part.isdigit() else part]
        allowed = float(tolerance) * (abs(float(value)) / 100 if percent else 1)
        assert found == pytest.approx(float(value), abs=allowed), key
