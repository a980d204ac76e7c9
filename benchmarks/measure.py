"""Timing on one thread. Import this before NumPy."""

import os
import subprocess
import sys
import time

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"):
    os.environ[name] = "1"


def best(job, repeats=5):
    """The shortest time, after one run that loads what the job needs."""
    job()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def command(*arguments, **environment):
    """Seconds and peak megabytes of one `bondline` process."""
    start = time.perf_counter()
    words = [sys.executable, "-m", "bondline", *map(str, arguments)]
    child = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=os.environ | environment)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{words} ended with status {status}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024
