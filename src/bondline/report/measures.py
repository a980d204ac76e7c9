"""Numbers as a reader sees them. They are computed and stored in N, mm, MPa and °C, and converted only here."""

from collections.abc import Mapping
from typing import NamedTuple

from bondline.cases.case import Case
from bondline.cases.loads import COUPLES
from bondline.core.display import Unit, shown_for
from bondline.core.text import Text


class Measure(NamedTuple):
    """What a column or an axis holds: its name, and the unit in which its values are stored."""

    name: str
    stored: str = ""

    @property
    def unit(self) -> Unit:
        return shown_for(self.stored)

    @property
    def heading(self) -> str:
        label = self.unit.label
        return f"{self.name} [{label}]" if self.name and label else self.name or label


def number(value: float, digits: int = 3) -> str:
    """Write this many significant figures, but every digit before the decimal point."""
    large = abs(float(f"{value:.{digits}g}")) >= 10 ** (digits - 1)
    return f"{value:,.0f}" if large else f"{value:#.{digits}g}" if value else "0"


def amount(value: float, unit: str, digits: int = 3) -> str:
    """Write a computed quantity with its unit."""
    shown = shown_for(unit)
    return f"{number(shown.of(value), digits)} {shown.label}".strip()


def as_given(value: float, unit: str) -> str:
    """Write an input with its unit, and without trailing zeros."""
    shown = shown_for(unit)
    return f"{float(f'{shown.of(value):.4g}'):,.10g} {shown.label}".strip()


def newtons(force: float) -> str:
    return amount(force / 1000, "kN") if abs(force) >= 1000 else amount(force, "N")


def degrees(temperature: float) -> str:
    return str(Text("{temperature:°C}", temperature=temperature))


def percent(fraction: float, sign: str = "") -> str:
    return f"{100 * fraction:{sign}.1f} %"


def load_name(component: str) -> str:
    return component.replace("in_plane_", "in-plane ").replace("_", " ")


def load_amount(component: str, value: float) -> str:
    return amount(value / 1000, "N·m") if component in COUPLES else newtons(value)


def load_list(loads: Mapping[str, float]) -> str:
    return ", ".join(f"{load_name(component)} {load_amount(component, value)}" for component, value in loads.items())


def rough_count(count: float) -> str:
    """Word a number of cycles, which is known only roughly."""
    return (
        "over a trillion" if count > 1e12 else "less than one" if count < 1 else f"about {float(f'{count:.2g}'):,.0f}"
    )


def at_size(case: Case, size: float) -> str:
    """Describe the loads of this size in the fewest words."""
    pattern = case.pattern
    if pattern.thermal:
        return degrees(case.temperature_at(size))
    if len(pattern.per_size) == 1:
        return load_amount(*next(iter(pattern.at(size).items())))
    return "the given loads" if size == pattern.given else f"{number(pattern.factor(size) or 0)} times the loads"


def capacity(case: Case, of: str, value: float) -> str:
    """Describe a study's value of `failure.load` or of `failure.factor`."""
    if of == "failure.load":
        return newtons(value)
    if case.has_rows or len(case.pattern.per_size) > 1:
        return f"{number(value)} times the loads"
    if case.pattern.thermal:
        return f"{number(value)} times the change of temperature"
    return at_size(case, value * (case.pattern.given or 0))
