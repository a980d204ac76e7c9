"""A sweep's throughput on one worker and two, its memory, and the cost of a long lab export."""

import measure  # isort: skip
import tempfile
from pathlib import Path

import numpy as np

BRACKET = Path(__file__).parents[1] / "examples" / "bracket.toml"

with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)

    def sweep(points, jobs, *more):
        out = folder / f"{points}-{jobs}-{len(more)}.csv"
        return measure.command(
            "sweep", BRACKET, "--vary", f"joint.overlap=10:50:{points}", "--jobs", jobs, "--out", out, *more
        )

    for name, points, more in (("beam", 3000, ()), ("continuum", 400, ("--set", "analysis.model=continuum"))):
        one, two = (sweep(points, jobs, *more)[0] for jobs in (1, 2))
        print(f"{points} {name} points: {one:.0f} s on one worker; two are {one / two:.2f} times as fast", flush=True)
    print(
        "Peak memory of the largest process: {:.0f} MB at 1,000 points, {:.0f} MB at 10,000".format(
            *(sweep(n, 2)[1] for n in (1000, 10_000))
        )
    )

    for rows in (100_000, 1_000_000):
        strain = np.linspace(0, 0.04, rows)
        table = np.column_stack([1000 * strain, 1600 * np.tanh(60 * strain), 100 * strain])
        np.savetxt(folder / "long.csv", table, "%.6f", ",", header="Time [s],Force [N],Strain [%]", comments="")
        cost = measure.command("reduce", folder / "long.csv", "--test", "tensile", "--width", 10, "--thickness", 4)
        print("An export of {:,} rows: {:.1f} s, {:.0f} MB".format(rows, *cost))
