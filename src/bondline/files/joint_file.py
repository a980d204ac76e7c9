"""The reader that turns a joint file into a case."""

import copy
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from bondline.assessment.checks import DesignTable
from bondline.assessment.consistency import check
from bondline.cases.case import Case
from bondline.cases.loads import AXES, Load, LoadCase
from bondline.cases.origin import Origin
from bondline.cases.seam_table import SeamTable
from bondline.cases.service import History, Service
from bondline.cases.settings import Analysis, Project
from bondline.core.errors import InputError, located, need, suggestion
from bondline.core.frozen import Frozen
from bondline.files.adhesive_table import read_adhesive
from bondline.files.history import read_history
from bondline.files.load_table import read_load_table
from bondline.files.material import KINDS
from bondline.files.material_tables import MaterialReader
from bondline.files.schema import as_table, build, name_like, shown
from bondline.files.sources import assumed_in
from bondline.files.toml import dotted, lowered, read_toml, versioned
from bondline.joints import BondedJoint, Joint, joint_class, joint_types

JointSource = str | os.PathLike[str] | Mapping[str, Any] | Case

MATERIAL_TABLES = {name: table for name, table in KINDS.items() if name not in ("adherend", "filler")}


def load(source: JointSource, overrides: Mapping[str, Any] | None = None) -> Case:
    """Read and check a joint file, or a dictionary of the same tables, or copy a case.

    A quantity may be text with a unit, such as "0.5 in". A bare number is in N, mm, MPa, °C or degrees, and the case
    holds every value in those units. Wrong input raises InputError.

    `overrides` replaces values by their dotted keys, and a value of None removes its key.

    >>> import bondline
    >>> case = bondline.load("examples/bracket.toml", {"joint.overlap": "1 in"})
    >>> case.joint.overlap
    25.4
    >>> bondline.load(case, {"joint.overlap": 30}).joint.overlap
    30.0
    """
    origin = origin_of(source, overrides)
    with located(origin.name):
        case = _Reader(origin).case()
        _check_overrides(case, _changes(overrides))
        check(case)
    return case


def origin_of(source: JointSource, overrides: Mapping[str, Any] | None = None) -> Origin:
    """Return a joint's tables with their overrides, before any of their values is read."""
    if isinstance(source, Case):
        origin = source.origin
    elif isinstance(source, Mapping):
        origin = Origin("", Path.cwd(), "", Frozen(versioned(source)), Frozen())
    else:
        path = Path(source)
        tables, text = read_toml(path)
        origin = Origin(str(path), path.absolute().parent, text, Frozen(tables), Frozen(), (path.absolute(),))
    with located(origin.name):
        data, changes = copy.deepcopy(dict(origin.data)), _changes(overrides)
        for key, value in changes.items():
            _override(data, key, value)
    return replace(origin, data=Frozen(data), overrides=Frozen({**origin.overrides, **changes}))


def with_tables(origin: Origin, tables: Mapping[str, Any], without: Iterable[str] = ()) -> Case:
    """Read a joint with these whole tables in place of its own, and `without` these dotted keys."""
    data = copy.deepcopy({**origin.data, **tables})
    # A key that stands as overridden no longer takes its source from a comment in the file.
    replaced = {key: None for key in assumed_in(origin.text) if key.partition(".")[0] in tables}
    with located(origin.name):
        for key in without:
            _override(data, key, None)
        case = _Reader(replace(origin, data=Frozen(data), overrides=Frozen(replaced | dict(origin.overrides)))).case()
        check(case)
    return case


def _changes(overrides: Mapping[str, Any] | None) -> dict[str, Any]:
    return {key.strip().casefold(): lowered(value) for key, value in (overrides or {}).items()}


def _override(data: dict[str, Any], key: str, value: Any) -> None:
    *tables, last = key.split(".")
    if not tables:
        raise InputError(f"{key[:60]} needs its table in front, as in joint.overlap")
    if tables == ["load", "at"] and last in AXES:
        given = as_table(data.get("load", {}), "load").get("at")
        at = list(given) if isinstance(given, list | tuple) and len(given) == len(AXES) else [0] * len(AXES)
        at[AXES.index(last)] = value or 0
        tables, last, value = ["load"], "at", at
    for name in tables:
        data = data.setdefault(name, {})
        as_table(data, name)
    data[last] = value
    if value is None:
        del data[last]


def _check_overrides(case: Case, changes: Mapping[str, Any]) -> None:
    """Refuse to override a key under [adherend] that every adherend also sets. A sweep of it would be flat."""
    tables = case.origin.data.get("adherend", {})
    for key in (key for key, value in changes.items() if value is not None):
        table, _, name = key.partition(".")
        if (
            table == "adherend"
            and case.adherends
            and all(name in tables.get(adherend, {}) for adherend in case.adherends)
        ):
            first = next(iter(case.adherends))
            raise InputError(f"{key} has no effect, as each adherend has its own value; set adherend.{first}.{name}")


class _Reader(MaterialReader):
    """The reader of one joint file's tables."""

    def __init__(self, origin: Origin) -> None:
        super().__init__(origin)
        self.tables = dict(origin.tables)

    def case(self) -> Case:
        data = self.origin.data
        known = (
            "joint",
            "adherend",
            "load",
            "service",
            "analysis",
            "design",
            "scatter",
            "seam",
            "project",
            *MATERIAL_TABLES,
        )
        for name in data:
            if name not in known:
                raise InputError(f"[{name[:60]}] is not a table of a joint file; {suggestion(name, known)}")
        joint = self.joint(
            as_table(need(data.get("joint"), "[joint]", "start from `bondline new single-lap`"), "joint")
        )
        materials: dict[str, Any] = {}
        for name, table in MATERIAL_TABLES.items():
            if name == "adhesive" and name in joint.tables:
                materials |= read_adhesive(self, data.get(name, {}))
            elif name in joint.tables or (name in joint.optional_tables and name in data):
                materials[name] = self.material(table, name, name, [(name, data.get(name, {}))])
            elif name in data:
                raise InputError(f"[{name}] does not apply to a {joint.type} joint; remove it")
        load, load_cases = self.load(joint, data.get("load", {}))
        analysis = build(Analysis, data.get("analysis", {}), "analysis", self.findings)
        model, criterion, grips = (n and name_like(n) for n in (analysis.model, analysis.criterion, load.grips))
        # "continuum" also stands for any joint's default model.
        model = None if model == "continuum" and model not in joint.models else model
        seam = self.seam(data["seam"]) if "seam" in data else None
        duty, history = self.service(data.get("service", {}))
        if seam:
            joint = joint.on_seam()
            analysis = (
                analysis if "large_rotation" in data.get("analysis", {}) else replace(analysis, large_rotation=False)
            )
        self.sources |= {k: note for k, note in self.assumed.items() if k.startswith(("joint.", "load.", "design."))}
        return Case(
            joint=joint,
            adherends=self.adherends(joint, as_table(data.get("adherend", {}), "adherend")),
            load=replace(load, grips=grips),
            load_cases=load_cases,
            seam=seam,
            duty=duty,
            history=history,
            analysis=replace(analysis, model=model, criterion=criterion),
            design=build(DesignTable, data.get("design", {}), "design", self.findings),
            project=self.project(data.get("project", {})),
            origin=replace(
                self.origin,
                files=tuple(dict.fromkeys(self.files)),
                sources=Frozen(self.sources),
                materials=Frozen(self.materials),
                tables=Frozen(self.tables),
                spread=Frozen(self.spread | dotted(as_table(data.get("scatter", {}), "scatter"))),
                fit=self.fit,
                findings=tuple(self.findings),
            ),
            **materials,
        )

    def joint(self, table: Mapping[str, Any]) -> Joint:
        dimensions, types = dict(table), joint_types()
        name = need(dimensions.pop("type", None), "joint.type", f"give one of {', '.join(types)}")
        if name_like(str(name)) not in types:
            raise InputError(f"joint.type = {shown(name)} is not known; {suggestion(str(name), types)}")
        return build(joint_class(name_like(name)), dimensions, "joint", self.findings)

    def load(self, joint: Joint, table: object) -> tuple[Load, tuple[LoadCase, ...]]:
        """Return the load and any load cases. A bonded joint's table of load cases is read only once."""
        load = build(Load, table, "load", self.findings)
        for key in as_table(table, "load"):
            joint.check_load_key(key, f"load.{key}")
        if not load.table:
            return load, ()
        path = self.folder_of(load.table) / load.table
        self.files.append(path)
        if not isinstance(joint, BondedJoint):
            return replace(load, table=str(path)), ()
        key = f"{joint.type} {load.table}"
        self.tables[key] = self.tables.get(key) or read_load_table(path, joint)
        cases, findings = self.tables[key]
        self.findings += findings
        return replace(load, table=str(path)), cases

    def service(self, table: object) -> tuple[Service, History | None]:
        """Return the service and any history, which is read and counted only once."""
        duty = build(Service, table, "service", self.findings)
        if not duty.history:
            return duty, None
        path, key = self.folder_of(duty.history) / duty.history.replace("\\", "/"), f"history {duty.history}"
        self.files.append(path)
        with located("service.history"):
            self.tables[key] = self.tables.get(key) or read_history(path)
        return duty, self.tables[key]

    def project(self, table: object) -> Project:
        """Read [project], in which a revision or a part may be a bare number or a date."""
        given = as_table(table, "project")
        texts = {key: value if isinstance(value, Mapping | list) else str(value) for key, value in given.items()}
        return build(Project, texts, "project", self.findings)

    def seam(self, table: object) -> SeamTable:
        """Read [seam]. The files that it names are large, so they are read only when the seam is checked."""
        seam = build(SeamTable, table, "seam", self.findings)
        results, model = (
            name and self.folder_of(name) / name.replace("\\", "/") for name in (seam.results, seam.model)
        )
        self.files += [path for path in (results, model) if path]
        return replace(seam, results=str(results), model=str(model) if model else None)
