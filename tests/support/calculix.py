"""These functions run CalculiX on an exported deck, on one thread."""

import os
import re
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np


class Answer(NamedTuple):
    seconds: float
    work: float  # force × displacement in the last step
    reactions: np.ndarray  # rows of (node, x, y, z), if the deck prints any


def _tables(text, heading):
    """Return the time and the rows of each increment."""
    blocks = re.findall(rf"{heading} \(.*?time\s+(\S+)\s*\n\s*\n(.*?)(?:\n\s*\n|\Z)", text, re.S)
    return [(float(at), np.array([row.split()[:4] for row in rows.strip().splitlines()], float)) for at, rows in blocks]


def _run(deck, folder):
    (folder / "job.inp").write_text(deck)
    start = time.perf_counter()
    done = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, env={**os.environ, "OMP_NUM_THREADS": "1"})
    seconds = time.perf_counter() - start
    if b"*ERROR" in done.stdout or b"Job finished" not in done.stdout:
        raise RuntimeError(done.stdout.decode()[-1000:])
    return (folder / "job.dat").read_text(), seconds


def least_eigenvalue(deck: str, folder: Path) -> float:
    """Return the least positive eigenvalue of a deck with a `*BUCKLE` step. CalculiX looks for those nearest to 1."""
    printed, _ = _run(deck, folder)
    factors = [float(value) for value in re.findall(r"^\s+\d+\s+(\S+)\s*$", printed, re.M)]
    return min(factor for factor in factors if factor > 0)


def buckling_factor(deck: str, folder: Path) -> float:
    """Return the least eigenvalue of the deck. With reduced integration, CalculiX would give twice Euler's load."""
    deck = deck.replace("CPE8R", "CPE8")
    return least_eigenvalue(re.sub(r"\*STEP.*\n\*STATIC\n.*", "*STEP\n*BUCKLE\n3, 1e-5", deck), folder)


def calculix(deck: str, folder: Path) -> Answer:
    printed, seconds = _run(deck, folder)
    work, steps = 0.0, deck.count("*STEP")
    if "*CLOAD" in deck:
        moves = dict(_tables(printed, "displacements"))
        change = moves[steps] - moves.get(steps - 1, 0)
        moved = dict(zip(moves[steps][:, 0], change, strict=True))
        loads = np.array([row.split(",") for row in deck.split("*CLOAD\n")[1].split("\n*")[0].splitlines()], float)
        work = sum(moved[node][int(direction)] * value for node, direction, value in loads)
    forces = _tables(printed, "forces")
    return Answer(seconds, work, forces[-1][1] if forces else np.zeros((0, 4)))


def printed_tables(deck: str, folder: Path) -> list[np.ndarray]:
    """Return the last displacements and the last stresses that the deck prints, with all their columns."""
    printed, _ = _run(deck, folder)
    blocks = (
        re.findall(rf"{name} \(.*?\n\s*\n(.*?)(?:\n\s*\n|\Z)", printed, re.S) for name in ("displacements", "stresses")
    )
    return [
        np.array([re.findall(r"-?\d\.\d+E[-+]\d+", row) for row in found[-1].splitlines()], float) for found in blocks
    ]
