"""Pads and bent tubes: do they solve, converge and meet the other models, and what do they cost?

usage: surfaces.py random [COUNT]   how the runs of random joints end, and whether any passes its plastic bound
       surfaces.py mesh [COUNT]     the failure load on the fine mesh, over that on the normal one
       surfaces.py limits           against the stud, a wide section, and the unbent tube
       surfaces.py speed COMMIT     CPU time against the demo's coupon at that commit, and peak memory
"""

import measure  # isort: skip
import sys
import tempfile
import time
from collections import Counter
from itertools import product
from pathlib import Path
from unittest import mock

import numpy as np
import tomli_w
from earlier import ROOT, timer, unpacked
from support import joints
from support.surface_joints import as_stud, as_wide_section, random_surface

import bondline
from bondline.assessment.analysis import run_to_failure
from bondline.assessment.choice import criterion_of, model_of
from bondline.models.hand_checks.bounds import least_bound
from bondline.models.loading import driver
from bondline.models.loading.plan import TO_FAILURE
from bondline.studies.executor import Executor


def ending(seed):
    """Return how a run ends, its time, and its load over the bound. A second run shows if the bound had to cut it."""
    case, start = random_surface(seed), time.process_time()
    try:
        failure = bondline.run(case).failure
    except bondline.AnalysisError as error:
        return f"no answer: {error}", 0.0, 0.0
    seconds, bound = time.process_time() - start, least_bound(case)
    if failure is None or failure.criterion in ("no-equilibrium", "step-limit"):
        return "no answer: the path was lost", seconds, 0.0
    assert failure.size <= bound.size
    if failure.size > 0.999 * bound.size and bound.where == "adhesive":
        with mock.patch.object(driver, "least_bound", lambda case: None):
            uncut = model_of(case).solve(case, criterion_of(case), TO_FAILURE).failure
        return failure.criterion, seconds, uncut.size / bound.size
    return failure.criterion, seconds, failure.size / bound.size


def random(count="300"):
    with Executor() as executor:
        found = executor.map(ending, [(seed,) for seed in range(int(count))])
    for seed, (how, seconds, fraction) in enumerate(found):
        if how.startswith("no answer") or seconds > 30 or fraction > 1.01:
            print(f"{seed}: {how}, {seconds:.0f} s, {fraction:.2f} of its bound if that is not applied")
    endings, seconds, _ = zip(*found, strict=True)
    print(dict(Counter(how.partition(":")[0] for how in endings)))
    print(f"The median run takes {np.median(seconds):.1f} s, and the longest {max(seconds):.0f} s")


def change(seed):
    cases = (bondline.load(random_surface(seed), {"analysis.mesh": mesh}) for mesh in ("normal", "fine"))
    normal, fine = (run_to_failure(case).failure for case in cases)
    return fine.size / normal.size - 1 if normal.size else 0.0, normal.criterion


def mesh(count="60"):
    with Executor() as executor:
        found = dict(executor.completed(change, ((seed, (seed,)) for seed in range(int(count)))))
    changes = np.abs([moved for moved, _ in found.values()])
    print({seed: f"{moved:+.1%} {how}" for seed, (moved, how) in found.items() if abs(moved) > 0.03})
    print(f"{(changes < 0.03).sum()} of {count} move by under 3 %; the median by {np.median(changes):.1%}")


def spread(name, pairs):
    errors = [bondline.run(ours).failure.factor / bondline.run(other).failure.factor - 1 for ours, other in pairs]
    within = sum(abs(error) < 0.1 for error in errors)
    print(f"{name}: {min(errors):+.1%} to {max(errors):+.1%}; {within} of {len(errors)} within 10 %", flush=True)


def limits():
    adhesives = ("Araldite 2015", "Araldite AV138")
    stiff = [(("Stainless 304", 4), ("Al 7075-T6", 6)), (("Steel", 8), ("Al 7075-T6", 2))]
    thin = [(("Al 7075-T6", 2), ("Steel", 10)), (("Steel", 1.5), ("Steel", 3))]
    for name, parts in (("A stiff disc, against the stud", stiff), ("A thin disc on a slender stem", thin)):
        spread(name, (as_stud(a, *both, diameter) for a, both, diameter in product(adhesives, parts, (25, 50))))
    strips = product(adhesives, [("Steel", 2), ("Al 6061-T6", 4)], [{"peel": 1}, {"moment": 5}, {"force": 10}])
    spread("A wide pad, against its section", (as_wide_section(*each) for each in strips))
    tubes = [
        joints.template("tubular", {"adhesive.material": a, "adherend.material": metal} | shape | load)
        for a, metal in product(adhesives, ("Al 7075-T6", "Steel S355"))
        for shape in ({}, {"adherend.inner.thickness": None, "adherend.outer.thickness": 8})
        for load in ({}, {"load.force": None, "load.torque": 1e5})
    ]
    spread("A tube with next to no moment", ((bondline.load(tube, {"load.moment": 1e-3}), tube) for tube in tubes))


def speed(commit):
    post = {"joint.post": {"length": 12, "width": 12}, "load.in_plane_shear": 100, "load.peel": 300}
    bent = {"load.force": None, "load.moment": "100 N*m"}
    cases = {
        "A rigid pad": joints.template("pad", {"joint.post": None, "adherend.pad.thickness": 30}),
        "The flange": joints.template("flange"),
        "The angle bracket": joints.template("pad"),
        "A post on a foot, under all loads": joints.template("pad", post),
        "The same on a sheet": joints.template("pad", post | {"joint.free_length": 40, "adherend.base.thickness": 3}),
        "A bent tube": joints.template("tubular", bent),
        "The same, pulled and twisted too": joints.template("tubular", bent | {"load.force": 8e3, "load.torque": 1e5}),
    }
    demo = dict(bondline.load(ROOT / "examples" / "lap-coupon.toml").origin.data)
    with unpacked(commit) as source, timer(source) as earlier, timer(ROOT) as current:
        for name, case in cases.items():
            tables = dict(case.origin.data)
            then, now = np.transpose([(earlier(demo)["cpu"], current(tables)["cpu"]) for _ in range(6)][1:])
            with tempfile.TemporaryDirectory() as folder:
                (file := Path(folder) / "joint.toml").write_text(tomli_w.dumps(tables))
                memory = measure.command("run", file)[1]
            print(f"{name}: {np.median(now):.2f} s, {np.median(now / then):.1f} times the demo, {memory:.0f} MB")


if __name__ == "__main__":
    {"random": random, "mesh": mesh, "limits": limits, "speed": speed}[sys.argv[1]](*sys.argv[2:])
