"""What a key of the joint file may hold.

A table of the file is a frozen dataclass. Its annotations are the schema: `files.schema` reads them.
"""

from dataclasses import dataclass
from typing import Annotated

from bondline.core.findings import Topic
from bondline.core.parts import INPUT

UNUSED_INPUT = Topic(
    "unused-input",
    "Part of the input is not used",
    "A key, a column or a row was given, but has no effect on this result. If you expected it to count, check its "
    "name and the table that it stands in. Otherwise remove it, so that a checker is not misled.",
    INPUT,
)
UNUSUAL_INPUT = Topic(
    "unusual-input",
    "An input looks like a mistake",
    "A value is possible, but far from what is usual, or it does not go with another value. The cause is often a "
    "wrong unit, such as MPa for GPa. The value is used as you gave it, so check it against its source.",
    INPUT,
)


@dataclass(frozen=True)
class Quantity:
    """The kind and the range of a number with a unit.

    A value outside `limits` is refused. A value outside `usual` must be written with its unit.
    """

    kind: str  # This is a key of core.units.KINDS.
    limits: tuple[float, float] = (-1e15, 1e15)
    usual: tuple[float, float] | None = None
    likely_unit: str = ""  # The unit in which a number outside `usual` was probably meant.
    warns: bool = True  # Whether a value outside `usual` gets a warning even with its unit written.
    whole: bool = False  # Whether the value is a count.
    may_be_bound: bool = False  # Whether it may be written as a lower bound, such as "> 9 MPa".


class AtLeast(float):
    """A strength that is only a lower bound, as when the coupon broke in its substrate."""


Length = Annotated[float, Quantity("length", (1e-6, 1e6))]
LengthOrZero = Annotated[float, Quantity("length", (0, 1e6))]
Offset = Annotated[float, Quantity("length", (-1e6, 1e6))]
Span = Annotated[float, Quantity("length", (1e-4, 1e6), (0.3, 1e6), "m")]
BondLine = Annotated[float, Quantity("length", (1e-5, 1e4), (0.002, 30), "m or µm")]
Force = Annotated[float, Quantity("force", (1e-9, 1e12))]
Strength = Annotated[float, Quantity("stress", (1e-4, 1e5), (0.1, 1e4), "GPa")]
TestedStrength = Annotated[float, Quantity("stress", (1e-4, 1e5), (0.1, 1e4), "GPa", may_be_bound=True)]
Stress = Annotated[float, Quantity("stress", (0, 1e5))]
Modulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (500, 1.3e6), "GPa")]
SoftModulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (20, 1.3e6), "GPa")]
AdhesiveModulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (20, 1.3e6), "GPa", warns=False)]
Poisson = Annotated[float, Quantity("number", (0, 0.499))]
Expansion = Annotated[float, Quantity("expansion", (-1e-4, 2e-3))]
Temperature = Annotated[float, Quantity("temperature", (-273.15, 1000))]
Strain = Annotated[float, Quantity("number", (1e-5, 10), (1e-5, 1), "%", warns=False)]
StrainOrZero = Annotated[float, Quantity("number", (0, 10))]
Fraction = Annotated[float, Quantity("number", (0, 1))]
Factor = Annotated[float, Quantity("number", (1e-6, 1e6))]
Number = Annotated[float, Quantity("number")]
FractureEnergy = Annotated[float, Quantity("toughness", (1e-5, 1e4), (1e-5, 50), "J/m^2")]
