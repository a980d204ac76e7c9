"""The sizes of elements."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from bondline.core.arrays import Floats
from bondline.numerics.fem.grading import graded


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


OUTLINE = Meshing(np.inf, np.inf, np.inf, 1.0)  # the sizes for a layout that is only to be measured
