"""What a key of the joint file may hold.

A table of the file is a frozen dataclass. Its annotations are the schema: `files.schema` reads them.
"""

from collections.abc import ItemsView, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, TypeVar

V = TypeVar("V")


@dataclass(frozen=True)
class Quantity:
    """A number with a unit. Outside `limits` it is refused; outside `usual` it needs its unit written."""

    kind: str  # a key of files.units.KINDS
    limits: tuple[float, float] = (-1e15, 1e15)
    usual: tuple[float, float] | None = None
    likely_unit: str = ""  # what a number outside `usual` was probably meant in
    warns: bool = True  # of a number outside `usual` even though its unit is written
    whole: bool = False  # it is a count


Length = Annotated[float, Quantity("length", (1e-6, 1e6))]
LengthOrZero = Annotated[float, Quantity("length", (0, 1e6))]
Span = Annotated[float, Quantity("length", (1e-4, 1e6), (0.3, 1e6), "m")]
BondLine = Annotated[float, Quantity("length", (1e-5, 1e4), (0.002, 30), "m or µm")]
Force = Annotated[float, Quantity("force", (1e-9, 1e12))]
Strength = Annotated[float, Quantity("stress", (1e-4, 1e5), (0.1, 1e4), "GPa")]
Stress = Annotated[float, Quantity("stress", (0, 1e5))]
Modulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (500, 1.3e6), "GPa")]
SoftModulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (20, 1.3e6), "GPa")]
AdhesiveModulus = Annotated[float, Quantity("stress", (1e-3, 1e9), (20, 1.3e6), "GPa", warns=False)]
Poisson = Annotated[float, Quantity("number", (0, 0.499))]
Expansion = Annotated[float, Quantity("expansion", (-1e-4, 2e-3))]
Temperature = Annotated[float, Quantity("temperature", (-273.15, 1000))]
Strain = Annotated[float, Quantity("number", (1e-5, 10), (1e-5, 1), "%", warns=False)]
StrainOrZero = Annotated[float, Quantity("number", (0, 10))]
Share = Annotated[float, Quantity("number", (0, 1))]
Factor = Annotated[float, Quantity("number", (1e-6, 1e6))]
Number = Annotated[float, Quantity("number")]
Toughness = Annotated[float, Quantity("toughness", (1e-5, 1e4), (1e-5, 50), "J/m^2")]


class Frozen(Mapping[str, V]):
    """A mapping that cannot change and, unlike MappingProxyType, can travel to another process."""

    def __init__(self, items: Mapping[str, V] | None = None) -> None:
        self._items = dict(items or {})

    def __getitem__(self, key: str) -> V:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def items(self) -> ItemsView[str, V]:
        return self._items.items()  # several times as fast as a Mapping's own

    def __hash__(self) -> int:
        return hash(frozenset(self._items))

    def __repr__(self) -> str:
        return repr(self._items)
