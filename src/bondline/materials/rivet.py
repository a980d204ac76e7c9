"""The `[rivet]` table: a rivet or a bolt, and the rows in which it is set."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from bondline.core.keys import Modulus, Offset, Quantity, Span

Capacity = Annotated[float, Quantity("force", (1e-3, 1e9), (50, 1e9), "kN")]
Stiffness = Annotated[float, Quantity("stiffness", (0, 1e12))]


@dataclass(frozen=True, kw_only=True)
class Rivet:
    material: str | None = None
    pull_out: Capacity | None = None
    shear: Capacity | None = None  # in one plane
    diameter: Span | None = None
    kind: Literal["rivet", "bolt"] | None = None
    E: Modulus | None = None
    stiffness: Stiffness | None = None  # in shear, over all its planes
    rows: Offset | tuple[Offset, ...] | None = None  # their distances from the left end of the bond
    pitch: Span | None = None  # across the width; the whole width by default

    @property
    def positions(self) -> tuple[float, ...]:
        return self.rows if isinstance(self.rows, tuple) else () if self.rows is None else (self.rows,)

    @property
    def area(self) -> float:
        return math.pi * (self.diameter or 0.0) ** 2 / 4
