"""The conversion of quantities such as "0.5 in" to N, mm, MPa, °C and degrees.

Everyday spellings are in a table, in any letter case. Pint, which takes a second to load, reads the rest.
"""

import functools
import math
import re
import unicodedata
from typing import Any, NamedTuple

from bondline.core.errors import InputError


class Kind(NamedTuple):
    """A kind of quantity, with the unit in which it is stored and the factor for each everyday unit."""

    noun: str
    unit: str  # The stored unit, as Pint spells it.
    label: str
    example: str
    spellings: dict[str, float]


_LBF, _INCH = 4.4482216152605, 25.4
_PSI, _KGF = _LBF / _INCH**2, 9.80665
_POUNDS = {"lbf": _LBF, "lb": _LBF, "lbs": _LBF, "kip": 1e3 * _LBF, "kips": 1e3 * _LBF}


def _in_pounds(form: str, factor: float) -> dict[str, float]:
    return {form.format(name): pound * factor for name, pound in _POUNDS.items()}


# fmt: off
KINDS = {
    "length": Kind("a length", "mm", "mm", "0.2 mm", {
        "mm": 1, "cm": 10, "m": 1e3, "µm": 1e-3, "um": 1e-3, "in": _INCH, "inch": _INCH, "inches": _INCH, '"': _INCH,
        "ft": 12 * _INCH, "mil": _INCH / 1e3, "mils": _INCH / 1e3, "thou": _INCH / 1e3,
        "micron": 1e-3, "microns": 1e-3}),
    "area": Kind("an area", "mm^2", "mm²", "50 mm^2", {
        "mm^2": 1, "cm^2": 100, "m^2": 1e6, "in^2": _INCH**2, "sq in": _INCH**2}),
    "force": Kind("a force", "N", "N", "5 kN", {
        "N": 1, "daN": 10, "kN": 1e3, **_POUNDS, "kgf": _KGF}),
    "stress": Kind("a stress", "MPa", "MPa", "30 MPa", {
        "MPa": 1, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6, "N/mm^2": 1, "kN/mm^2": 1e3,
        "psi": _PSI, "ksi": 1e3 * _PSI, "Msi": 1e6 * _PSI, "kgf/mm^2": _KGF, "kgf/cm^2": _KGF / 100,
        **_in_pounds("{}/in^2", _INCH**-2)}),
    "moment": Kind("a moment", "N*mm", "N·mm", "47 N*m", {
        "N*mm": 1, "N*m": 1e3, "kN*m": 1e6, "kN*mm": 1e3,
        **_in_pounds("{}*in", _INCH), **_in_pounds("in*{}", _INCH),
        **_in_pounds("{}*ft", 12 * _INCH), **_in_pounds("ft*{}", 12 * _INCH)}),
    "toughness": Kind("an energy per area", "N/mm", "N/mm", "430 J/m^2", {
        "N/mm": 1, "kJ/m^2": 1, "J/m^2": 1e-3, "N/m": 1e-3, "kN/m": 1, "N/cm": 0.1, "N/in": 1 / _INCH,
        "pli": _LBF / _INCH, "piw": _LBF / _INCH, "ppi": _LBF / _INCH, **_in_pounds("{}/in", 1 / _INCH),
        **_in_pounds("in*{}/in^2", 1 / _INCH), **_in_pounds("{}*in/in^2", 1 / _INCH), "kgf/cm": _KGF / 10}),
    "running load": Kind("a force per width", "N/mm", "N/mm", "80 N/mm", {}),  # Its units are listed under "toughness".
    "stiffness": Kind("a stiffness", "N/mm", "N/mm", "50 kN/mm", {"kN/mm": 1e3}),
    "intensity": Kind("a stress intensity", "MPa*m^0.5", "MPa·√m", "1.2 MPa*m^0.5", {
        "MPa*m^0.5": 1, "MPa*mm^0.5": 1e-3**0.5, "N/mm^1.5": 1e-3**0.5,
        "ksi*in^0.5": 1e3 * _PSI * (_INCH / 1e3) ** 0.5}),
    "temperature": Kind("a temperature", "degC", "°C", "80 °C", {}),
    "expansion": Kind("a thermal expansion", "1/K", "/K", "59e-6 /K", {
        "/K": 1, "/°C": 1, "/degC": 1, "/°F": 1.8, "/degF": 1.8, "K^-1": 1,
        "ppm/K": 1e-6, "ppm/°C": 1e-6, "ppm/°F": 1.8e-6, "µm/m/K": 1e-6, "µm/m/°C": 1e-6}),
    "angle": Kind("an angle", "degree", "°", "30 deg", {"deg": 1, "°": 1, "degrees": 1, "rad": 180 / math.pi}),
    "number": Kind("a plain number", "", "", "5 %", {"%": 0.01, "mm/mm": 1, "in/in": 1, "µm/m": 1e-6, "µε": 1e-6}),
    "frequency": Kind("a frequency", "Hz", "Hz", "1 Hz", {"Hz": 1, "rad/s": 0.5 / math.pi, "rad/sec": 0.5 / math.pi}),
    "time": Kind("a time", "s", "s", "1 s", {"s": 1, "sec": 1, "min": 60, "h": 3600}),
}
# fmt: on
_SCALES = {("°C", "degC", "C"): (1, 0), ("K",): (1, -273.15), ("°F", "degF", "F"): (5 / 9, -160 / 9)}
_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d{1,3})?)\s*(.*)", re.DOTALL | re.ASCII)
# Pint is given only names joined by * or /, with small powers. Otherwise it would try to work out 9**9**9.
_FACTOR = r"[A-Za-zμ°_]{1,24}(?:\^-?\d(?:\.\d)?)?"
_SAFE = re.compile(rf"1?/?{_FACTOR}(?:[*/ ]{_FACTOR}){{0,5}}")


def _tidy(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).replace("−", "-").strip()
    unit = re.sub(r"\s*(?:√|sqrt)\(?([a-zA-Z]+)\)?", r"*\1^0.5", unit).replace("**", "^")
    unit = re.sub(r"\^?\(?1[/⁄]2\)?$", "^0.5", unit)
    unit = re.sub(r"(?<=[a-zA-Z])(-?\d)", r"^\1", unit)
    return re.sub(r"[\s·⋅*]*([·⋅*/])\s*", lambda m: "/" if m[1] == "/" else "*", unit)


def _spelling(unit: str) -> str:
    return re.sub(r"[\s*]|^1(?=/)|(?<=[a-z])[-.](?=[a-z])", "", _tidy(unit).casefold())


_TABLE = {_spelling(s): (name, float(f), 0.0) for name, kind in KINDS.items() for s, f in kind.spellings.items()}
_TABLE |= {_spelling(s): ("temperature", *scale) for spellings, scale in _SCALES.items() for s in spellings}
# These are the only units in use that differ from others by their letter case alone.
_BY_CASE = {"MN": ("force", 1e6, 0.0), "mN": ("force", 1e-3, 0.0), "nm": ("length", 1e-6, 0.0)}


def everyday_unit(unit: str) -> tuple[str, float, float] | None:
    """Return a common unit's kind, and the factor and offset that convert it. Return None for any other unit."""
    return _BY_CASE.get(unit.strip()) or _TABLE.get(_spelling(unit)) or _per_strip(unit)


def _per_strip(unit: str) -> tuple[str, float, float] | None:
    """Read the unit of a peel force on a strip of a stated width, such as N/25 mm."""
    match = re.fullmatch(r"(\w+) ?/ ?(\d+(?:[.,]\d+)?) ?(\w+)", unit.strip())
    if not match or not (width := float(match[2].replace(",", "."))):
        return None
    force, length = (_TABLE.get(_spelling(match[i]), ("", 1.0, 0.0)) for i in (1, 3))
    return ("toughness", force[1] / (width * length[1]), 0.0) if (force[0], length[0]) == ("force", "length") else None


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _rare_unit(unit: str, wanted: str) -> tuple[str, float, float] | None:
    unit = re.sub("^/", "1/", _tidy(unit))
    if not _SAFE.fullmatch(unit):
        return None
    try:
        zero, one = (_registry().Quantity(value, _registry().parse_units(unit)) for value in (0.0, 1.0))
        for name in (wanted, *KINDS):
            if one.is_compatible_with(KINDS[name].unit):
                offset = zero.m_as(KINDS[name].unit)
                # Pint takes a radian for a plain number, and so a radian a second for a hertz.
                turns = name == "frequency" and "radian" in str(one.to_root_units().units)
                return name, (one.m_as(KINDS[name].unit) - offset) / (2 * math.pi if turns else 1), offset
    except Exception:  # Pint raises many unrelated types of error.
        return None
    return None


def conversion(unit: str, kind: str) -> tuple[float, float]:
    """Return the factor and offset that convert a unit of this kind to the stored one.

    An error's message is worded to follow `key = "value"`.
    """
    found, wanted = everyday_unit(unit) or _rare_unit(unit, kind), KINDS[kind]
    if found is None or KINDS[found[0]].unit != wanted.unit:
        what = "has a unit that is not understood" if found is None else f"is {KINDS[found[0]].noun}"
        raise InputError(f'{what}; it needs {wanted.noun}, such as "{wanted.example}"')
    return found[1:]


def split_quantity(text: str) -> tuple[float, str] | None:
    """Return the number and the unit, or None if the text does not start with a number."""
    match = _QUANTITY.fullmatch(re.sub(r"\s", " ", text).strip().replace("−", "-"))
    if match is None:
        return None
    digits = match[1]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(f"is ambiguous; write {digits.replace(',', '')} or {digits.replace(',', '.')}")
    try:
        return float(digits.replace(",", ".")), match[2]
    except ValueError:
        raise InputError("is not a plain number; leave out thousands separators") from None


def quantity(value: object, kind: str) -> tuple[float, bool]:
    """Return a value in the stored unit of its kind, and whether it was written with a unit."""
    wanted, parts = KINDS[kind], None
    if isinstance(value, str):
        parts = split_quantity(value) if len(value) < 100 else None
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        parts = float(value), ""
    if parts is None or not math.isfinite(parts[0]):
        raise InputError(f'is not a number; it needs {wanted.noun}, such as "{wanted.example}"')
    number, unit = parts
    if not unit:
        if kind == "intensity":
            raise InputError(f'needs its unit, as MPa·√m and MPa·√mm are both in use: "{number:g} MPa*m^0.5"')
        return number, False
    factor, offset = conversion(unit, kind)
    # The result is rounded, so that "68 °F" is exactly 20 °C and the edge of a table stays inside it.
    return float(f"{number * factor + offset:.13g}"), True
