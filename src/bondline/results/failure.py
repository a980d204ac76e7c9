"""When and where a joint fails, and how that compares with its loads.

Models work with the `size` of the load pattern. The assessment turns each size into a load, a factor and a margin.
"""

from dataclasses import dataclass, field
from typing import Literal

from bondline.core.modes import DELAMINATION, FailureMode
from bondline.core.parts import Part
from bondline.results.document import NOT_IN_JSON

Verdict = Literal["holds", "unproven", "fails"]
Basis = Literal["measured", "fitted", "data-sheet", "assumed", "bulk"]


@dataclass(frozen=True)
class Failure:
    """The failure that a short test would reach. Loads are in N, lengths in mm and temperatures in °C."""

    size: float = field(metadata=NOT_IN_JSON, repr=False)
    criterion: FailureMode
    where: Part
    position: float | None = None  # the position along the bond
    bond: str | None = None  # the name of the bond that fails, if there are several
    depth: float | None = None  # the depth of a delamination, from the adherend's bonded face
    across: float | None = None  # the second coordinate, on a pad or a bent tube
    load: float | None = None  # the force, with its sign
    factor: float | None = None  # the factor by which all the given loads may be multiplied
    temperature: float | None = None  # the temperature at which the joint fails with no load
    margin: float | None = None  # factor / safety factor − 1
    average_strength: float | None = None  # load / bond area, in MPa
    greatest_load: float | None = None  # the greatest over a data sheet's property sets; `load` is then the least
    greatest_factor: float | None = None
    basis: Basis | None = None  # the kind of data on which the load rests
    model_error: float | None = None  # the mean relative error of such loads, in tests that were not fitted
    lower_bound: bool | None = None  # True if the analysis ended first, so that the joint may carry more

    @property
    def splits_face(self) -> bool:
        """Whether an adherend delaminates at its bonded face, and not between deeper plies."""
        return self.criterion == DELAMINATION and not self.depth


@dataclass(frozen=True)
class ModeMargin:
    """The margin of one failure mode.

    An analysis ends at the first failure, so `found` says whether the mode was reached, extrapolated from there, only
    known to come later, or bounded by a hand calculation.
    """

    size: float = field(metadata=NOT_IN_JSON, repr=False)
    criterion: FailureMode
    where: Part
    found: Literal["reached", "extrapolated", "later", "upper bound"]
    factor: float | None = None
    margin: float | None = None
    case: str | None = None  # the row of a load table in which the margin is least


@dataclass(frozen=True)
class FirstPly:
    """The first crack in a laminate's matrix. The load is in N, the position in mm and the ply's angle in degrees."""

    size: float = field(metadata=NOT_IN_JSON, repr=False)
    where: Part
    mode: str  # tension, compression or shear
    angle: float
    position: float
    load: float | None = None
    factor: float | None = None


@dataclass(frozen=True)
class Candidate:
    """A property set calibrated to a data sheet, in MPa and N/mm, and the joint's failure load with it, in N."""

    size: float = field(metadata=NOT_IN_JSON, repr=False)
    E: float
    tensile_strength: float
    shear_strength: float
    GIc: float
    GIIc: float
    load: float | None = None
    factor: float | None = None
