"""What every failure criterion provides."""

import math
from abc import ABC, abstractmethod

from bondline.arrays import Floats
from bondline.case import Case
from bondline.result import Bondline

LEAST_SENSITIVITY = 0.05  # d ln(measure) / d ln(force) that still fixes a load


class Criterion:
    models: tuple[str, ...] | None = None  # to which it applies, if not all
    constants: tuple[str, ...] = ()  # keys that only criteria read, and that leave the load path alone
    reads: tuple[str, ...] = ()  # such keys that change the path
    steps = 1.0  # how many times the usual number of load steps it needs
    force_step = last_force = math.inf  # for a path that is to be interpolated: its longest step, and its end

    @property
    def name(self) -> str:
        return self.__module__.rpartition(".")[2].replace("_", "-")

    def is_default(self, case: Case) -> bool:
        """Whether it may be chosen unasked."""
        return False

    def check(self, case: Case) -> None:
        """Refuse a case that lacks a constant, and say how to get it."""

    def warnings(self, case: Case) -> list[str]:
        return []


class BondlineCriterion(Criterion, ABC):
    """The adhesive fails when the peak of a measure along its mid-plane reaches a limit."""

    models: tuple[str, ...] | None = ("continuum", "solid", "shell")
    monotonic = True  # the measure starts below the limit and grows with the load

    @abstractmethod
    def limit(self, case: Case) -> float: ...

    @abstractmethod
    def measure(self, case: Case, bondline: Bondline) -> Floats: ...

    def check(self, case: Case) -> None:
        self.limit(case)
