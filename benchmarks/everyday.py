"""Sixteen joints from engineers' public questions, and others like them: time, memory, and what screening costs.

usage: everyday.py speed COMMIT [SEED]   CPU time against that commit, with no coupon solved beforehand
       everyday.py memory                the peak memory of the command
       everyday.py screening [SEED...]   the failure load and the verdict, against running every property set in full
       everyday.py verdicts [NAME...]    each joint with a real product and its service, from `in_service/`

A seed changes each joint's sizes and its lap-shear strength at random. Seed 0 leaves them as they are.
"""

import measure  # isort: skip
import random
import sys
import time
from unittest import mock

import numpy as np
from earlier import ROOT, timer, unpacked

import bondline
from bondline.assessment.datasheet import coupon, joint
from bondline.files.overrides import numeric_key
from bondline.models.meshing import sizes

FILES = sorted((ROOT / "benchmarks" / "everyday").glob("*.toml"))
VARIED = ("joint.overlap", "joint.diameter", "adhesive.thickness", "adhesive.lap_shear_strength")
TURNS, LONG = 5, 10.0  # a joint that takes this many seconds gets one turn


def cases(seed):
    dice = random.Random(seed)
    for file in FILES:
        case, changes = bondline.load(file), {}
        for name in VARIED if seed else ():
            table, field = name.split(".")
            if field in case.origin.data[table]:
                key = numeric_key(case, name)[0]
                changes[name] = key.written(key.value_in(case) * dice.uniform(0.7, 1.25))
        yield file.stem, bondline.load(case, changes)


def speed(commit, seed="0"):
    rows = []
    with unpacked(commit) as source, timer(source) as earlier, timer(ROOT) as current:
        for run in (earlier, current):  # Compile the commonest kernels. The median of the turns drops any others.
            run(dict(bondline.load(ROOT / "examples" / "data-sheet.toml").origin.data))
        for name, case in cases(int(seed)):
            tables, turns = dict(case.origin.data), []
            while len(turns) < TURNS and not (turns and min(then["cpu"] for then, _ in turns) > LONG):
                turns.append((earlier(tables), current(tables)))
            (then, now), clock = np.median([[run["cpu"] for run in turn] for turn in turns], axis=0), turns[-1][1]
            moved = turns[0][1]["size"] / turns[0][0]["size"] - 1
            print(
                f"{name:20}{then:7.2f} s{now:7.2f} s{then / now:6.1f} times; {clock['clock']:.2f} s on the clock; "
                f"load {moved:+.1%}",
                flush=True,
            )
            rows.append((then, now))
    for label, measured in (("median", np.median), ("total", np.sum), ("slowest", np.max)):
        then, now = measured(rows, axis=0)
        print(f"{label:20}{then:7.2f} s{now:7.2f} s{then / now:6.1f} times")


def memory():
    for file in FILES:
        print("{:20}{:7.2f} s{:6.0f} MB".format(file.stem, *measure.command("run", file)), flush=True)


def in_full(case):
    """Run a joint with every set on its own mesh, after calibrating each on the normal mesh of the coupon."""

    def every_set(sets, solve):
        return sorted(map(solve, sets), key=joint.load_of)

    with (
        mock.patch.object(joint, "screened", every_set),
        mock.patch.object(coupon, "solve_sheet", coupon.solve_sheet.__wrapped__),
        mock.patch.object(coupon, "THIN", 0.0),
        mock.patch.object(sizes, "UNSOFTENED", 0.0),
    ):
        return bondline.run(case)


def screening(*seeds):
    errors, changed = [], 0
    for seed in seeds or ["0"]:
        for name, case in cases(int(seed)):
            result, full = bondline.run(case), in_full(case)
            errors.append(result.failure.size / full.failure.size - 1)
            changed += result.verdict != full.verdict
            print(f"{seed} {name:20}{errors[-1]:+7.2%} {result.verdict}, in full {full.verdict}", flush=True)
    print(f"{len(errors)} joints: {min(errors):+.2%} to {max(errors):+.2%}; {changed} verdicts differ")


def verdicts(*names):
    for file in sorted((ROOT / "benchmarks" / "in_service").glob("*.toml")):
        if file.stem in names or not names:
            start, result = time.process_time(), bondline.run(bondline.load(file))
            allowed = result.allowable and f"{result.allowable.factor:.2f} by {result.allowable.governing}"
            print(f"{file.stem:20} {result.verdict:9} {allowed} ({time.process_time() - start:.0f} s)", flush=True)
            for text in result.unchecked if result.verdict == "unproven" else ():
                print(f"    {text}")


{"verdicts": verdicts, "speed": speed, "memory": memory, "screening": screening}[sys.argv[1]](*sys.argv[2:])
