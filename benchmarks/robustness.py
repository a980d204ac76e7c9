"""Do all of Lee and Kong's 71 geometries and 200 random joints solve with default settings?"""

import measure  # noqa: F401  # isort: skip
import sys
import time
from collections import Counter

import joints
import numpy as np

import bondline

SETS = {
    "published": joints.lee_and_kong,
    "random": lambda: map(joints.random_joint, range(200)),
    "cohesive": lambda: (joints.random_joint(seed, ["cohesive"], joints.ALL_TYPES) for seed in range(200)),
}

for name in sys.argv[1:] or SETS:
    outcomes, seconds = Counter(), []
    for number, case in enumerate(SETS[name]()):
        start = time.perf_counter()
        try:
            outcomes[bondline.run(case).failure.criterion] += 1
        except bondline.AnalysisError as error:
            outcomes["no answer"] += 1
            print(f"{name} {number}: {error}", flush=True)
        seconds.append(time.perf_counter() - start)
    print(f"{name}: {dict(outcomes)}; median {np.median(seconds):.1f} s, longest {max(seconds):.0f} s", flush=True)
