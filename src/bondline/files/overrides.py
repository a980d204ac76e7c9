"""Keys of the joint file by their dotted names, and tables whose rows override them."""

from collections.abc import Iterable
from dataclasses import dataclass, is_dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from bondline.assessment.checks import DesignTable
from bondline.cases.case import Case
from bondline.cases.loads import AXES, COMPONENTS, COUPLES, Load
from bondline.cases.service import Service
from bondline.cases.settings import Analysis
from bondline.core import units
from bondline.core.arrays import Floats
from bondline.core.display import US_UNITS
from bondline.core.errors import InputError, located, suggestion
from bondline.core.findings import Finding
from bondline.core.keys import Offset, Quantity
from bondline.core.text import Text
from bondline.files.joint_file import MATERIAL_TABLES
from bondline.files.schema import key_like, keys_of, quantity_in
from bondline.files.table_findings import UNUSED_COLUMNS
from bondline.files.tables.numbers import is_number, read_number
from bondline.files.tables.table import Column, Table, read_table
from bondline.files.toml import typed
from bondline.materials.adherend import Adherend

# These headings mark a measured failure load. Some name its component, and the rest leave that to the joint file.
_MEASURED = dict.fromkeys(("failure load", "failure.load", "measured failure load", "measured load", "load"), "")
_MEASURED |= {"max load": "", "maximum load": ""}
_MEASURED |= {f"{word} {key.replace('_', ' ')}": key for word in ("failure", "max", "maximum") for key in COMPONENTS}
_MEASURED |= {"failure in-plane shear": "in_plane_shear"}


@dataclass(frozen=True)
class Key:
    """A key of the joint file, by its dotted name."""

    name: str  # The name has its usual letter case.
    quantity: Quantity | None  # This is None if the key does not hold a number.

    @property
    def label(self) -> str:
        return units.KINDS[self.quantity.kind].label if self.quantity else ""

    def written(self, value: float) -> str:
        """Return a value as text with its unit, so that the reader never suspects a wrong unit."""
        assert self.quantity is not None
        kind = units.KINDS[self.quantity.kind]
        return f"{float(value)!r} {kind.unit}" if kind.unit else f"{100 * float(value)!r} %"

    def text(self, value: float) -> Text:
        """Return a value of this key with its unit, for a message."""
        return Text(
            f"{{value:{self.label}}}" if self.label in US_UNITS else f"{{value}} {self.label}".strip(), value=value
        )

    def value_in(self, case: Case) -> Any:
        """Return the key's value as given, before any filler or temperature changes it.

        A key under [adherend] gives the value of the first adherend.
        """
        first, *rest = self.name.split(".")
        if self.name.startswith("load.at."):
            return (case.load.at or (0.0, 0.0, 0.0))[AXES.index(rest[-1])]
        found: Any = getattr(case, "duty" if first == "service" else first, None)
        if first == "adherend":
            found = case.adherends[rest.pop(0) if rest[0] in case.adherends else next(iter(case.adherends))]
        for name in rest:
            found = getattr(found, name, None)
        return case.temperature if self.name == "load.temperature" else found


def find_key(case: Case, dotted: str) -> Key:
    tables = {"joint": type(case.joint), "adherend": Adherend, "load": Load, "service": Service, "analysis": Analysis}
    tables["design"] = DesignTable
    tables |= {name: table for name, table in MATERIAL_TABLES.items() if name in case.material_tables}
    options: dict[str, tuple[Any, ...]] = {name: (table,) for name, table in tables.items()}
    spelt: list[str] = []
    for word in dotted.strip().casefold().split("."):
        name = next((option for option in options if key_like(option) == key_like(word)), None)
        if name is None:
            remedy = suggestion(word, options) if options else f"use {'.'.join(spelt)}"
            raise InputError(
                f"{dotted[:60]} is not a key; {remedy if spelt else 'put its table in front, as in joint.overlap'}"
            )
        spelt.append(name)
        hints = options[name]
        options = dict(keys_of(hints[0])) if is_dataclass(hints[0]) else {}
        options |= dict.fromkeys(case.adherends, (Adherend,)) if name == "adherend" else {}
        options |= dict.fromkeys(AXES, (Offset,)) if spelt == ["load", "at"] else {}
        options |= {"type": (str,)} if name == "joint" else {}
    if options and spelt != ["load", "at"]:
        raise InputError(f"{dotted[:60]} is a table; name one of its keys, such as {dotted}.{list(options)[-1]}")
    return Key(".".join(spelt), quantity_in(hints))


def numeric_key(case: Case, dotted: str) -> tuple[Key, Quantity]:
    key = find_key(case, dotted)
    if key.name == "load.at":
        raise InputError("load.at holds three lengths; name one of them, such as load.at.z")
    if key.quantity is None:
        raise InputError(f"{key.name} does not hold a number; name a dimension or a material's value")
    return key, key.quantity


@dataclass(frozen=True)
class Rows:
    """The rows of a table whose columns override keys of the joint file."""

    numbers: list[int]  # The line number of each row.
    values: list[dict[str, Any]]
    loads: Floats  # The measured failure loads, if they were asked for.
    component: str = "force"  # The load component that was measured.
    per_width: bool = False
    findings: tuple[Finding, ...] = ()


def _is_key(heading: str) -> bool:
    return (
        heading.partition(".")[0] in ("joint", "adherend", "load", "service", "analysis", "design", *MATERIAL_TABLES)
        and "." in heading
    )


def read_rows(case: Case, path: Path, with_loads: bool = False) -> Rows:
    """Read a table of overrides. An empty cell leaves its key as the joint file has it."""
    with located(str(path)):
        expected = 'keys of the joint file, such as "joint.overlap [mm]"' + ', and "failure load [N]"' * with_loads
        table = read_table(path, lambda heading: _is_key(heading) or (with_loads and heading in _MEASURED), expected)
        keyed = {
            column: find_key(case, "_".join(column.name.split())) for column in table.columns if _is_key(column.key)
        }
        if len({key.name for key in keyed.values()}) < len(keyed):
            raise InputError(f"row {table.heading} has one key twice; remove a column")
        values: list[dict[str, Any]] = [{} for _ in table.row_numbers]
        for column, key in keyed.items():
            for row, value in zip(values, _cells(table, column, key), strict=True):
                row |= {key.name: value} if value != "" else {}
        measured, rows = None, Rows(table.row_numbers.tolist(), values, np.zeros(0))
        if with_loads:
            if (measured := table.find(*_MEASURED)) is None:
                raise InputError(f'has no column "failure load [N]" in row {table.heading}; add it')
            rows = _with_loads(rows, case, table, measured)
    unused = [column.name for column in table.columns if column.name and column not in keyed and column != measured]
    if not unused:
        return rows
    return replace(rows, findings=(UNUSED_COLUMNS(file=path.name, columns=unused[:10]),))


def _with_loads(rows: Rows, case: Case, table: Table, measured: Column) -> Rows:
    """Add the measured loads. Their component is the one that the heading names, or else the joint file's first."""
    component = _MEASURED[measured.key] or next(iter(case.pattern.per_size), "force")
    per_width = (units.everyday_unit(measured.unit) or [""])[0] == "toughness"  # That is a force per length.
    loads = table.quantities(measured, "moment" if component in COUPLES else "toughness" if per_width else "force")
    in_tension = component == "force" and not (
        case.pattern.compresses or any("load.force" in row for row in rows.values)
    )
    if np.any(bad := (loads <= 0) if in_tension else (loads == 0)):
        remedy = "; for tests in compression, give the joint a negative load.force" if loads[bad.argmax()] else ""
        raise InputError(f"row {table.row_numbers[bad.argmax()]}: the failure load must be above zero{remedy}")
    return replace(rows, loads=loads, component=component, per_width=per_width)


def _cells(table: Table, column: Column, key: Key) -> Iterable[Any]:
    cells = table.texts(column)
    if key.quantity is None:
        return (typed(cell.removeprefix("'")) for cell in cells)
    mark, unit = table.decimal_mark(cells, f'column "{column.name}"'), "" if column.unit in ("-", "1") else column.unit
    return (f"{read_number(cell, mark)!r} {unit}".strip() if is_number(cell) else cell for cell in cells)
