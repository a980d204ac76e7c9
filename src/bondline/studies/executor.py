"""Many independent runs: here, in local processes, or on a Dask cluster."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from contextlib import ExitStack
from itertools import islice
from typing import Any, Self, TypeVar

from bondline.errors import AnalysisError, InputError
from bondline.threads import ONE_THREAD

T = TypeVar("T")
CONNECT_SECONDS = 5
MAX_JOBS = 512


def _start_worker(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


class Executor:
    """A context manager. Processes start on first use, one a core unless `jobs` says otherwise."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= MAX_JOBS:
            raise InputError(f"--jobs {jobs} must lie between 1 and {MAX_JOBS}")
        self.jobs, self.scheduler = jobs, scheduler
        self._pool: Any = None
        self._stack, self._ahead = ExitStack(), 1

    def __enter__(self) -> Self:
        if self.scheduler:
            self._connect(self.scheduler)
        return self

    def __exit__(self, *error: object) -> None:
        self._stack.close()

    def _connect(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('--scheduler needs Dask; install the extra: pip install ".[cluster]"') from None
        try:
            client = self._stack.enter_context(
                distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
            )
        except (OSError, ValueError, TypeError):
            raise InputError(
                f"--scheduler {address} does not answer; start one with `dask scheduler`, and give its tcp://HOST:PORT"
            ) from None
        try:
            client.wait_for_workers(1, timeout=2 * CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f"--scheduler {address} has no workers; start some with `dask worker {address}`") from None
        self._pool, self._ahead = client.get_executor(pure=False), 4 * sum(client.nthreads().values())

    def _start(self) -> None:
        import loky

        # It renews a worker that has grown, as one does by compiling, and need not say so.
        warnings.filterwarnings("ignore", "A worker was restarted|A worker stopped", module="loky")

        if (jobs := self.jobs or loky.cpu_count()) > 1:
            self._pool = loky.ProcessPoolExecutor(
                jobs, env=ONE_THREAD, initializer=_start_worker, initargs=[os.getpid()]
            )
            self._stack.callback(self._pool.shutdown, kill_workers=True)
            self._ahead = 4 * jobs

    def completed(self, job: Callable[..., T], tasks: Iterable[tuple[int, tuple[Any, ...]]]) -> Iterator[tuple[int, T]]:
        """For each (number, arguments), its number and answer as they finish. Only a few tasks exist at a time."""
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        if self._pool is None and self.jobs != 1 and len(first) > 1:
            self._start()
        if self._pool is None:
            for batch in (first, tasks):
                yield from ((number, job(*arguments)) for number, arguments in batch)
            return
        try:
            running = {self._pool.submit(job, *arguments): number for number, arguments in first}
            while running:
                for number, arguments in islice(tasks, max(self._ahead - len(running), 0)):
                    running[self._pool.submit(job, *arguments)] = number
                done = futures.wait(running, timeout=1, return_when=futures.FIRST_COMPLETED).done
                # Answers first, so that none is lost with a worker that died beside them.
                for future in sorted(done, key=lambda f: f.cancelled() or f.exception() is not None):
                    yield running.pop(future), future.result()
                for number, arguments in islice(tasks, 0 if running else 1):
                    running[self._pool.submit(job, *arguments)] = number
        except (InputError, AnalysisError):
            raise
        except (futures.CancelledError, Exception) as error:
            raise AnalysisError(f"the workers stopped ({type(error).__name__}: {str(error)[:200]})") from error

    def map(self, job: Callable[..., T], tasks: Iterable[tuple[Any, ...]]) -> list[T]:
        answers = dict(self.completed(job, enumerate(tasks)))
        return [answers[number] for number in range(len(answers))]
