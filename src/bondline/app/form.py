"""The form for a joint file, from the keys of its tables. It stands even while the file has a bad value."""

import functools
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, is_dataclass
from importlib import resources
from typing import Any, Literal, get_args, get_origin

import tomlkit

from bondline.assessment.checks import DesignTable
from bondline.cases.case import Case
from bondline.cases.loads import Load
from bondline.cases.service import Service
from bondline.cases.settings import Analysis, Project
from bondline.core import units
from bondline.core.display import shown_for
from bondline.core.errors import InputError
from bondline.core.keys import Quantity
from bondline.files.library import library
from bondline.files.material import KINDS
from bondline.files.overrides import Key
from bondline.files.schema import keys_of, name_like, quantity_in
from bondline.joints import Joint, joint_class, joint_types, key_help, takes_service
from bondline.materials.adherend import Adherend

_OF_THE_US = re.compile(r"in|lb|psi|ksi|Msi|kip|mil|thou|ft|pli|F$")
# Shown even when the file lacks them. All of [joint] and [design] is.
MAIN = {
    "adhesive": ("material", "lap_shear_strength", "family", "thickness"),
    "adherend": ("material", "thickness"),
    "interface": ("material",),
    "rivet": ("material",),
    "load": ("force", "peel", "moment", "side_moment", "in_plane_shear", "torque", "at", "shear", "temperature"),
}


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    help: str
    written: str  # as the file has it
    value: str
    unit: str
    otherwise: str  # what holds if it is left empty
    main: bool
    numeric: bool
    choices: Sequence[str] = ()  # the only values that it takes
    suggestions: Sequence[str] = ()


@dataclass(frozen=True)
class Section:
    title: str
    fields: list[Field] = field(default_factory=list)


@functools.cache
def _helps() -> dict[str, dict[str, str]]:
    return tomllib.loads((resources.files(__package__) / "help.toml").read_text(encoding="utf-8"))


def help_for(key: str) -> str:
    """A table has the help of its kind, wherever it stands."""
    *tables, name = key.split(".")
    if tables[-1:] == ["substrates"]:
        return f"The data sheet's strength on {name_like(name)}. Write a lower bound as > 9."
    return next((_helps()[table][name] for table in reversed(tables) if name in _helps().get(table, {})), "")


def _usual_unit(quantity: Quantity) -> tuple[str, float]:
    """In the metric system, with how many of it make one of ours."""
    if quantity.likely_unit == "%":
        return "%", 100.0
    return ("N·m", 1e-3) if quantity.kind == "moment" else (units.KINDS[quantity.kind].label, 1.0)


def _in_usual_unit(quantity: Quantity, value: float) -> str:
    label, scale = _usual_unit(quantity)
    return f"{float(f'{shown_for(label).of(scale * value):.6g}'):.10g}"


def _number_and_unit(quantity: Quantity, given: Any) -> tuple[str, str]:
    """In the unit that it was written in, if that is of the system that is shown."""
    usual = shown_for(_usual_unit(quantity)[0]).label
    with suppress(InputError):
        value, has_unit = units.quantity(given, quantity.kind)
        parts = units.split_quantity(given) if has_unit else None
        if parts and (bool(_OF_THE_US.search(parts[1])) == bool(_OF_THE_US.search(usual))):
            return f"{parts[0]:.12g}", re.sub(r"(\w+)\^0\.5", r"√\1", parts[1].replace("*", "·").replace("^2", "²"))
        return _in_usual_unit(quantity, value), usual
    return _text(given), usual


def _listed_quantity(hint: Any) -> Quantity | None:
    """Of a list of numbers, or of such lists."""
    while get_origin(hint) is tuple:
        hint = get_args(hint)[0]
    return quantity_in((hint,))


def _list_in_usual_unit(quantity: Quantity, given: Any) -> str:
    if isinstance(given, list | tuple):
        return f"[{', '.join(_list_in_usual_unit(quantity, own) for own in given)}]"
    with suppress(InputError):
        return _in_usual_unit(quantity, units.quantity(given, quantity.kind)[0])
    return "" if given is None else tomlkit.item(given).as_string()


def _text(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else tomlkit.item(value).as_string()


class _Builder:
    def __init__(self, joint: type[Joint], case: Case | None, materials: Sequence[str]) -> None:
        self.joint, self.case, self.materials = joint, case, materials
        self.helps = key_help(joint)
        self.choices = {
            "analysis.model": joint.models,
            "analysis.criterion": (*joint.criteria, "none"),
            "load.grips": joint.grips,
        }

    def fields(self, table: type, path: str, given: Any, label: str = "") -> Iterator[Field]:
        given = given if isinstance(given, Mapping) else {}
        for name, options in keys_of(table).items():
            own = given.get(name.casefold(), given.get(name_like(name)))
            if path == "load" and name not in self.joint.load_keys:
                continue
            if is_dataclass(options[0]) and isinstance(options[0], type):
                yield from self.fields(options[0], f"{path}.{name}", own, f"{label}{name}: ".replace("_", " "))
            else:
                yield self._field(f"{path}.{name}", label + name.replace("_", " "), options, own)

    def _field(self, key: str, label: str, options: tuple[Any, ...], given: Any) -> Field:
        (path, _, name), quantity = key.rpartition("."), quantity_in(options)
        value, unit = _number_and_unit(quantity, given) if quantity else (_text(given), "")
        if not quantity and (of_each := _listed_quantity(options[0])):
            value, unit = _list_in_usual_unit(of_each, given), shown_for(_usual_unit(of_each)[0]).label
        choices = get_args(options[0]) if get_origin(options[0]) is Literal else self.choices.get(key, ())
        choices = ("true", "false") if options[0] is bool else choices
        kind = next((table for table in reversed(path.split(".")) if table in KINDS), "")
        materials = [*self.materials, *(own.name for own in library().values() if own.kind == kind)]
        return Field(
            key=key,
            label=label,
            help=self.helps.get(name, "") if path == "joint" else help_for(key),
            written=_text(given),
            value=name_like(value) if choices else value,
            unit=unit,
            otherwise=self._otherwise(key, quantity),
            main=given is not None or path in ("joint", "service", "design") or name in MAIN.get(path, ()),
            numeric=quantity is not None,
            choices=choices,
            suggestions=materials if name == "material" else (),
        )

    def _otherwise(self, key: str, quantity: Quantity | None) -> str:
        """The library's value, or the default."""
        if (case := self.case) is None or key == "adherend.material":
            return ""
        if key.startswith("adherend.") and key.count(".") == 1:
            values = {getattr(adherend, key.partition(".")[2]) for adherend in case.adherends.values()}
            value = values.pop() if len(values) == 1 else None
        else:
            value = {"analysis.model": case.model, "load.grips": case.grips}.get(key) or Key(key, quantity).value_in(
                case
            )
        if isinstance(value, tuple | Mapping):
            return f"{len(value)} values" if value else ""
        return _in_usual_unit(quantity, value) if quantity and value is not None else _text(value)


def form_for(tables: Mapping[str, Any], case: Case | None, materials: Sequence[str]) -> list[Section]:
    """`tables` are as the file has them, and `materials` are the files that are open."""
    given = tables.get("joint")
    kind = name_like(str(given.get("type", ""))) if isinstance(given, Mapping) else ""
    if kind not in joint_types():
        return []
    joint = joint_class(kind)
    sections: list[tuple[str, type, str]] = [(f"{kind.capitalize()} joint", joint, "joint")]
    sections += [(name.capitalize(), KINDS[name], name) for name in joint.tables]
    sections += [("Adherends", Adherend, "adherend")] * bool(joint.adherends)
    sections += [(f"The {name} adherend alone", Adherend, f"adherend.{name}") for name in joint.adherends]
    sections += [(f"{name.capitalize()}s or bolts", KINDS[name], name) for name in joint.optional_tables]
    sections += [
        ("Load", Load, "load"),
        *[("Service", Service, "service")] * takes_service(joint),
        ("Design", DesignTable, "design"),
    ]
    sections += [("Analysis", Analysis, "analysis"), ("Project, for the report", Project, "project")]
    builder, found = _Builder(joint, case, materials), []
    for title, table, path in sections:
        own: Any = tables
        for name in path.split("."):
            own = own.get(name) if isinstance(own, Mapping) else None
        found.append(Section(title, list(builder.fields(table, path, own))))
    return found
