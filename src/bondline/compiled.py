"""The one decorator for kernels that numba compiles and caches on disk."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


def compiled(kernel: Kernel) -> Kernel:
    # Sums may be reordered, but NaN must stay NaN: it is how a diverged step is noticed.
    fastmath = {"reassoc", "contract", "arcp", "nsz"}
    options = {"no_cfunc_wrapper": True, "error_model": "numpy", "fastmath": fastmath}
    return cast(Kernel, numba.njit(cache=True, **options)(kernel))


class _FirstRunNotice(event.Listener):  # type: ignore[misc]
    said = False

    def on_start(self, started: Any) -> None:
        if not self.said and started.data["dispatcher"].py_func.__module__.startswith("bondline"):
            self.said = True
            logging.getLogger("bondline").warning("Compiling the solver. Only the first run waits for this.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _FirstRunNotice())
