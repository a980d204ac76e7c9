"""The sizes of elements."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from bondline.core.arrays import Floats
from bondline.joints.layout.gaps import Gap
from bondline.numerics.fem.grading import graded

SLIVER = 1e-3  # the fraction of a span within which two cuts are taken as one


@dataclass(frozen=True)
class Meshing:
    """Element sizes at normal refinement, which the model chooses and the joint places."""

    end: float  # the length of an element at the ends of the bond
    largest: float  # the greatest length of an element along the bond
    first_row: float  # the depth of an adherend's row of elements next to the bond
    refinement: float
    growth: float = 0.35  # the growth of the element size per unit of distance
    across: int = 6  # the number of elements through the bond line
    through: Literal["graded", "few", "plies", "one"] = "graded"  # how an adherend is divided into rows
    at_grip: float = 3.0  # the length of an arm's last element, over the arm's thickness
    layer: bool = False  # True if the bond is one row of cohesive elements
    reach: float = 0.0  # how far from the bond's ends the elements stay small, for a crack to grow through

    def cuts(self, length: float, first: float, last: float, largest: float, *breaks: float) -> Floats:
        first, last, largest, growth = (value / self.refinement for value in (first, last, largest, self.growth))
        return graded(length, first, last, largest, growth, breaks, self.reach)

    def along_bond(self, length: float, first: float, last: float, *breaks: float) -> Floats:
        return self.cuts(length, first, last, min(self.largest, length / 6), *breaks)

    def around_gaps(self, length: float, first: float, last: float, gaps: tuple[Gap, ...], *breaks: float) -> Floats:
        """Return the cuts along a bond. A crack may start from the ends of a disbond, so they are fine there too."""
        disbonds, edges = [gap for gap in gaps if gap.row is None], [edge for gap in gaps for edge in gap[:2]]
        stops = [0.0, *sorted(_apart((edge for gap in disbonds for edge in gap[:2]), 0.0, length)), length]
        cuts = [np.zeros(1)]
        for start, end in pairwise(stops):
            is_open = any(gap.start < (start + end) / 2 < gap.end for gap in disbonds)
            sizes, largest = replace(self, reach=0.0) if is_open else self, min(self.largest, length / 6)
            at_ends = first if start == 0 else self.end, last if end == length else self.end
            cuts.append(start + sizes.cuts(end - start, *at_ends, largest, *_apart([*breaks, *edges], start, end))[1:])
        return np.append(np.concatenate(cuts)[:-1], length)

    def along_arm(self, length: float, first: float, thickness: float) -> Floats:
        """Return the cuts from the bond to a grip. Bending under tension dies away over about three thicknesses."""
        scale = 2 if self.through in ("one", "few") else 1  # beams and shells have no section to distort
        arm = replace(self, growth=0.6 * scale, reach=0.0)
        return arm.cuts(length, first, self.at_grip * scale * thickness, scale * max(3 * thickness, length / 8))

    def rows(self, thickness: float, breaks: list[float], largest: float = np.inf, least: float = 2.5) -> Floats:
        """Return the cuts through an adherend as fractions of its thickness. There are at least `least` rows."""
        if self.through == "few":  # each row then has the mean stiffness of its plies
            first = self.first_row / thickness / self.refinement
            return graded(1.0, first, np.inf, np.inf, 2 / self.refinement)
        if self.through != "graded":
            return np.array(sorted({0.0, 1.0, *([0.5, *breaks] if self.through == "plies" else [])}))
        first, largest = (size / thickness / self.refinement for size in (self.first_row, largest))
        largest = min(largest, 1 / least / self.refinement)
        return graded(1.0, first, largest, largest, 1 / self.refinement, breaks)

    @property
    def bond_rows(self) -> Floats:
        """The cuts through the bond line. A solid has an even number of rows, so that the mid-plane is a cut."""
        rows = 1 if self.layer else 2 * max(1, round(self.across / 2 * self.refinement))
        return np.arange(rows + 1) / rows


def _apart(cuts: Iterable[float], start: float, end: float) -> list[float]:
    """Return the distances from `start` of the cuts in a span, but not of any that would leave a sliver."""
    kept = [start, end]
    for cut in cuts:
        if start < cut < end and min(abs(cut - other) for other in kept) > SLIVER * (end - start):
            kept.append(cut)
    return [cut - start for cut in kept[2:]]


OUTLINE = Meshing(np.inf, np.inf, np.inf, 1.0)  # the sizes for a layout that is only to be measured
