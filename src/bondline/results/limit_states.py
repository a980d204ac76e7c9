"""The conditions that a joint must meet, and the greatest load that meets them all."""

from dataclasses import dataclass, field

from bondline.core.modes import FailureMode
from bondline.core.parts import Part
from bondline.materials.conditions import Reduction
from bondline.materials.fatigue import Wear
from bondline.results.document import NOT_IN_JSON
from bondline.results.failure import Verdict

ULTIMATE, YIELD, TEMPERATURE = "ultimate", "yield", "temperature"
SUSTAINED, FATIGUE, DESIGN_STRESS = "sustained", "fatigue", "design-stress"
BOND_LOST = "bond-lost"


@dataclass(frozen=True)
class LimitState:
    """One condition that the joint must meet.

    `factor` multiplies the given loads to reach the limit, and `load` is the force there, in N. In the temperature
    state, `factor` multiplies the thermal strain instead. `margin` is `factor` / `safety_factor` − 1.

    A check gives the `size` of the loads at the limit, and the assessment fills in the figures that follow from it.
    """

    name: str
    size: float | None = field(metadata=NOT_IN_JSON, repr=False)  # None if the limit is not known
    safety_factor: float
    where: Part | None = None
    criterion: FailureMode | None = None
    # The highest size at which the limit could credibly lie, if that is not `size`. Only above it does a joint fail.
    at_most: float | None = field(default=None, metadata=NOT_IN_JSON, repr=False)
    lower_bound: bool | None = None  # True if the analysis ended before the limit was reached
    verdict: Verdict | None = None
    factor: float | None = None
    load: float | None = None
    margin: float | None = None
    case: str | None = None  # the row of a load table in which the margin is least
    temperature: float | None = None  # the temperature at which it is least
    reductions: tuple[Reduction, ...] | None = None  # what lowered the bond's strength in this state
    # Of the fatigue state at the given loads: the cycles, or the repeats of a history, that it lasts; and Miner's sum.
    life: float | None = None
    damage: float | None = None
    wear: Wear | None = field(default=None, metadata=NOT_IN_JSON, repr=False, compare=False)
    adherend_wear: tuple[tuple[str, Wear], ...] = field(default=(), metadata=NOT_IN_JSON, repr=False, compare=False)

    @property
    def allowed_size(self) -> float:
        """The size of the service loads at which its margin is zero."""
        return (self.size or 0.0) / self.safety_factor


@dataclass(frozen=True)
class Allowable:
    """The greatest service load that passes every limit state, with the safety factors included.

    `factor` multiplies the given loads, and `load` is the force among them, in N. `governing` names the limit state.
    If a change of temperature is the only load, `factor` multiplies that change.
    """

    governing: str
    factor: float | None = None
    load: float | None = None
