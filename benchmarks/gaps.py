"""Joints with fasteners or a disbond: do they solve and converge, and what do fasteners cost?

usage: gaps.py random [COUNT]   how the runs of random joints end
       gaps.py mesh [COUNT]     the first and the final failure on the fine mesh, over those on the normal one
       gaps.py speed [COUNT]    the CPU time of fastened joints, over that of the same joints without fasteners
"""

import measure  # noqa: F401 isort: skip
import sys
import time
from collections import Counter
from dataclasses import replace

import numpy as np
from support.gapped_joints import random_gapped

import bondline
from bondline.core.modes import UNFINISHED
from bondline.materials.rivet import Rivet
from bondline.studies.executor import Executor


def timed(case):
    start = time.process_time()
    return bondline.run(case), time.process_time() - start


def ending(seed):
    try:
        result, seconds = timed(random_gapped(seed))
    except bondline.AnalysisError as error:
        return f"no answer: {error}", None, 0.0
    lost = result.limit_state("bond-lost")
    if result.failure is None or result.failure.criterion in UNFINISHED or (lost and lost.criterion in UNFINISHED):
        return "no answer: the path was lost", None, seconds
    return result.failure.criterion, result.final_failure and result.final_failure.criterion, seconds


def random(count="300"):
    with Executor() as executor:
        found = executor.map(ending, [(seed,) for seed in range(int(count))])
    print({seed: how for seed, (how, _, _) in enumerate(found) if how.startswith("no answer")})
    print("The final load is unfinished in", [seed for seed, (_, how, _) in enumerate(found) if how in UNFINISHED])
    first, final, seconds = zip(*found, strict=True)
    print(dict(Counter(first)), dict(Counter(filter(None, final))), sep="\n")
    print(f"The median run takes {np.median(seconds):.1f} s, and the longest {max(seconds):.0f} s")


def change(seed):
    normal, fine = (bondline.run(bondline.load(random_gapped(seed), {"analysis.mesh": m})) for m in ("normal", "fine"))
    finals = [each.final_failure or each.failure for each in (normal, fine)]
    return fine.failure.size / normal.failure.size - 1, finals[1].size / finals[0].size - 1


def mesh(count="40"):
    with Executor() as executor:
        found = np.abs(executor.map(change, [(seed,) for seed in range(int(count))]))
    for name, changes in zip(("first", "final"), found.T, strict=True):
        print(f"The {name} failure: {(changes < 0.03).sum()} of {count} are within 3 %; at most {changes.max():.1%}")


def speed(count="40"):
    cases = (bondline.load(random_gapped(seed), {"design.fail_safe": False}) for seed in range(3 * int(count)))
    fastened = [case for case in cases if case.fastening and not case.joint.gaps][: int(count)]
    timed(fastened[0])
    times = np.array([[timed(each)[1] for each in (case, replace(case, rivet=Rivet()))] for case in fastened])
    ratios = times[:, 0] / times[:, 1]
    print(
        f"{len(ratios)} joints: the median is {np.median(ratios):.1f} times as long, and the worst {ratios.max():.1f}"
    )
    print(f"{(ratios <= 3).sum()} are within 3 times, and all together take {np.divide(*times.sum(axis=0)):.1f} times")


if __name__ == "__main__":
    {"random": random, "mesh": mesh, "speed": speed}[sys.argv[1]](*sys.argv[2:])
