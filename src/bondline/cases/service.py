"""The `[service]` table: the conditions in which the joint must hold, and how its loads last or recur."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from bondline.core.errors import InputError
from bondline.core.keys import Quantity, Temperature
from bondline.materials.fatigue import Cycles, LoadRatio, Spectrum, check_load_ratio
from bondline.materials.sheet_tables import Environment

Duration = Literal["short", "sustained"]


@dataclass(frozen=True, kw_only=True)
class Service:
    temperature: tuple[Temperature, ...] | Temperature | None = None  # the lowest and the highest
    environment: Environment = "dry"
    duration: Duration = "short"
    cycles: Cycles | None = None  # of which the given loads are the peak
    load_ratio: LoadRatio | None = None
    rotating: bool | None = None  # True if a tube turns under its bending, once in each of the `cycles`
    history: str | None = None  # the name of a table of factors on the given loads
    repeats: Annotated[float, Quantity("number", (1, 1e15))] | None = None

    def __post_init__(self) -> None:
        given = self.temperature
        if isinstance(given, tuple) and not (0 < len(given) <= 2 and given[0] <= given[-1]):
            raise InputError("temperature must be [lowest, highest], such as [-40, 80]")
        check_load_ratio(self.load_ratio)
        if self.history and (self.cycles or self.load_ratio is not None):
            raise InputError("history has its own cycles and load ratios; remove those, and give its repeats")
        if self.history and self.rotating:
            raise InputError("rotating needs the number of turns as cycles, and does not go with a history")
        if self.repeats and not self.history:
            raise InputError("repeats needs a history; for cycles of one size, give cycles")

    @property
    def temperatures(self) -> tuple[float, ...]:
        given = self.temperature
        return () if given is None else given if isinstance(given, tuple) else (given,)

    @property
    def spectrum(self) -> Spectrum | None:
        """Its cycles of one size, as factors on the given loads."""
        return (
            Spectrum(np.ones(1), np.array([self.load_ratio or 0.0]), np.array([self.cycles])) if self.cycles else None
        )


@dataclass(frozen=True, eq=False)
class History:
    """The cycles that were counted in `service.history`, as factors on the given loads."""

    once: Spectrum  # if it occurs only once, with its half cycles
    repeated: Spectrum  # of one of many repeats, which close those


SHORT_TEST = Service()
