"""The stretches of a bond that lack adhesive: a disbond, or a row of holes."""

from typing import NamedTuple

import numpy as np

from bondline.core.arrays import Flags, Floats


class Gap(NamedTuple):
    """A stretch along a bond. `missing` is the fraction of its area that has no adhesive."""

    start: float
    end: float
    missing: float = 1.0
    row: int | None = None  # the index of the row of fasteners whose holes these are; None for a disbond

    def covers(self, distances: Floats) -> Flags:
        return (self.start < distances) & (distances < self.end)

    def from_other_end(self, length: float) -> "Gap":
        return self._replace(start=length - self.end, end=length - self.start)


def intact(gaps: tuple[Gap, ...], distances: Floats) -> Floats:
    """Return the fraction of the width that is bonded at these distances along a bond."""
    fractions = np.ones(len(distances))
    for gap in gaps:
        fractions[gap.covers(distances)] *= 1 - gap.missing
    return fractions
