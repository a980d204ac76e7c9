"""A report's list of inputs, each with where it comes from."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import tomli_w

from bondline.assessment.datasheet.sheet import CONSTANTS
from bondline.cases.case import Case
from bondline.cases.loads import Load
from bondline.cases.service import Service
from bondline.core import units
from bondline.core.display import shown_for
from bondline.core.keys import AtLeast
from bondline.core.sources import Source
from bondline.files.material import describe
from bondline.files.schema import keys_of, quantity_in
from bondline.models import model_named
from bondline.report.measures import amount, as_given
from bondline.report.summaries._summary import Table
from bondline.results.result import Result

_SHOWN_BY_DEFAULT = {"analysis.large_rotation", "analysis.plane", "design.safety_factor", "load.grips", "joint.tip"}
_SHOWN_BY_DEFAULT |= {f"adhesive.coupon.{key}" for key in ("overlap", "thickness", "free_length")}
_DRAWN = ("curve", "temperature_table", "filled_strength")
_LISTED = 12  # values of a list


def _text(table: Any, key: str) -> str:
    value, quantity = getattr(table, key), quantity_in(keys_of(type(table))[key])
    if key in _DRAWN:
        return "drawn below"
    if isinstance(table, Service) and key == "temperature":
        return " to ".join(as_given(each, "°C") for each in table.temperatures)
    if (isinstance(table, Load) and key == "at") or (key == "rows" and isinstance(value, tuple)):
        return ", ".join(as_given(each, "mm") for each in value)
    if isinstance(value, tuple):
        return (
            f"{len(value)} values"
            if len(value) > _LISTED
            else ", ".join(item if isinstance(item, str) else f"{item:.10g}" for item in value)
        )
    if quantity is None:
        return str(value).lower() if isinstance(value, bool) else str(value)
    if quantity.likely_unit == "%":
        return f"{100 * value:.6g} %"
    unit = shown_for(units.KINDS[quantity.kind].label)
    return "at least " * isinstance(value, AtLeast) + f"{float(f'{unit.of(value):.6g}'):,.10g} {unit.label}"


def _entries(table: Any, path: str) -> Iterator[tuple[str, str, bool]]:
    """Yield each key that has a value: its name, its value with the unit, and whether that is the default."""
    for field in fields(table):
        value, key = getattr(table, field.name), f"{path}.{field.name}"
        if is_dataclass(value) and field.name not in _DRAWN:
            yield from _entries(value, key)
        elif isinstance(value, Mapping):
            yield from ((f"{key}.{name}", text, False) for name, text in value.items())
        elif value is not None and value != ():
            yield key, _text(table, field.name), value == field.default


def _is_written(case: Case, key: str) -> bool:
    found: Any = case.origin.data
    for name in key.casefold().split("."):
        found = found.get(name, found.get(name.replace("_", "-"), {}))
    return bool(found != {})


def _source(case: Case, key: str) -> Source | None:
    return case.origin.sources.get(key) or case.origin.sources.get(key.rpartition(".")[0])


def _found_from_sheet(case: Case, result: Result | None) -> Iterator[tuple[str, str]]:
    """Yield the constants that were calibrated to a data sheet, because the margin rests on them."""
    if result and result.candidates:
        for key in ("E", *CONSTANTS):
            if getattr(case.adhesive, key) is None:
                yield f"adhesive.{key}", amount(getattr(result.candidates[0], key), "N/mm" if key[0] == "G" else "MPa")


def inputs_of(case: Case, result: Result | None, varied: Collection[str]) -> tuple[Table, list[str]]:
    """Return the table of inputs, and the sources that it cites by number."""
    adherends = {f"adherend.{name}": adherend for name, adherend in case.adherends.items()}
    alike = len(adherends) > 1 and len(set(adherends.values())) == 1
    tables = {"joint": case.joint, **{name: getattr(case, name) for name in case.material_tables}}
    tables |= dict([next(iter(adherends.items()))]) if alike else adherends
    tables |= {
        "load": case.load,
        "service": case.duty,
        "seam": case.seam,
        "analysis": case.analysis,
        "design": case.design,
    }
    entries = [entry for path, table in tables.items() if table for entry in _entries(table, path)]
    if (specimen := case.specimen) and case.adhesive.coupon:  # the coupon's own table has only a lap's keys
        of_lap = {f"adhesive.coupon.{key}" for key in ("overlap", "free_length", "fillet")}
        of_joint = {entry[0]: entry for entry in _entries(specimen.joint, "adhesive.coupon")}
        entries = [entry for entry in entries if entry[0] not in of_lap or entry[0] in of_joint]
        entries += [entry for key, entry in of_joint.items() if key not in of_lap and _is_written(case, key)]
    if "grips" in case.joint.load_keys and not case.load.grips:
        entries.append(("load.grips", case.grips, True))
    if model_named(case.model).is_spatial:
        entries = [entry for entry in entries if entry[0] != "analysis.plane"]
    unsourced = {material.name for material in case.origin.materials.values()}  # the source of a value that cites none
    rows, sources = [], list[str]()
    for key, text, is_default in entries:
        name = "adherend." + key.split(".", 2)[2] if alike and key.startswith("adherend.") else key
        if name in varied or key in varied:
            rows.append([name, "varied", "given", ""])
        elif source := _source(case, key):
            sources += [source] * (source not in sources)
            word = "given" if source in unsourced else source.origin.value
            rows.append([name, text, word, f"[{sources.index(source) + 1}]"])
        elif _is_written(case, key) or not (is_default or key.startswith("analysis.")):
            rows.append([name, text, "given", ""])
        elif not is_default or (key in _SHOWN_BY_DEFAULT and (key != "joint.tip" or case.joint.tapered)):
            rows.append([name, text, "assumed", "the default"])
    rows += [[key, text, "assumed", "the weakest property set"] for key, text in _found_from_sheet(case, result)]
    return Table(["Key", "Value", "Origin", "Source"], rows), sources


def texts_of(case: Case) -> Iterator[tuple[str, str]]:
    """Yield the files as they were read, each under its name."""
    origin = case.origin
    if origin.text:
        yield origin.name, origin.text
    else:
        yield "The tables, as given in Python", tomli_w.dumps(dict(origin.data))
    if origin.text and origin.overrides:
        yield "Overridden by", "\n".join(f"{key} = {value}" for key, value in origin.overrides.items())
    for material in origin.materials.values():
        values = describe(material)["values"]
        yield material.name, tomli_w.dumps({key: value for key, value in values.items() if key not in _DRAWN})
