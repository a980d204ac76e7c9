"""The one decorator for kernels that numba compiles and caches on disk."""

import functools
import hashlib
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event
from numba.core.runtime import rtsys

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


def compiled(kernel: Kernel) -> Kernel:
    # Sums may be reordered, but NaN must stay NaN: it is how a diverged step is noticed.
    fastmath = {"reassoc", "contract", "arcp", "nsz"}
    dispatcher = numba.njit(no_cfunc_wrapper=True, error_model="numpy", fastmath=fastmath)(kernel)
    if not numba.config.DISABLE_JIT:
        dispatcher._cache = _Cache(kernel)
    return cast(Kernel, dispatcher)


@functools.cache
def _fingerprint(folder: Path) -> str:
    sources = (file.read_bytes() for file in sorted(folder.glob("*.py")))
    return hashlib.sha256(b"".join(source for source in sources if b"@compiled" in source)).hexdigest()


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    """numba's cache with two changes. They rest on its internals, hence the upper bound on its version."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Without first loading the compiler, which is a third of a whole run."""
        rtsys.initialize(context)
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """Stale when any kernel beside it changes: numba watches one file, but links in those that it calls."""
        return *super()._index_key(signature, codegen), _fingerprint(Path(self._py_func.__code__.co_filename).parent)


class _FirstRunNotice(event.Listener):  # type: ignore[misc]
    said = False

    def on_start(self, started: Any) -> None:
        if not self.said and started.data["dispatcher"].py_func.__module__.startswith("bondline"):
            self.said = True
            logging.getLogger("bondline").warning("Compiling the solver. Only the first run waits for this.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _FirstRunNotice())
