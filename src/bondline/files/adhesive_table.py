"""The reader of `[adhesive]`, with the joint on which its strength was measured."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from bondline.cases.specimen import Specimen
from bondline.core.errors import InputError, suggestion
from bondline.core.frozen import Frozen
from bondline.files.library import shipped
from bondline.files.material_tables import MaterialReader
from bondline.files.schema import as_table, build, keys_of, name_like, shown
from bondline.files.sheet_changes import apart_from_sheet, reference_of, with_changes
from bondline.joints import BondedJoint, joint_class, joint_types
from bondline.materials.adherend import Adherend
from bondline.materials.adhesive import Adhesive
from bondline.materials.conditions.temperature.strength_table import SAME_ROW, strength_at
from bondline.materials.coupon import (
    BUTT_JOINT,
    COUPON_MATERIALS,
    LAP_SHEAR,
    SEALANT_JOINT,
    STANDARD,
    TESTS,
    Coupon,
    StandardTest,
)
from bondline.materials.temperature import TemperatureTable

COUPON = "adhesive.coupon"
_NOT_OF_ITS_JOINT = ("type", "failure_load", "thickness", "grips", "adherend")


def read_adhesive(reader: MaterialReader, table: object) -> dict[str, Any]:
    """Return the case's `adhesive`, its `specimen` and its `coupon_materials`."""
    typed = as_table(table, "adhesive")
    values, places = reader.merge("adhesive", "adhesive", [("adhesive", typed)])
    named = reader.find(typed["material"], "adhesive", "adhesive").values if "material" in typed else {}
    values, changes = apart_from_sheet(values, named, typed, reader.findings)
    coupon = values.pop("coupon", None)
    if isinstance(typed.get("coupon"), Mapping) and typed["coupon"].keys() & {"type", "failure_load"}:
        coupon = typed["coupon"]
        reader.sources.pop(COUPON, None)
    adhesive = build(Adhesive, _with_headline(values), "adhesive", reader.findings, places)
    specimen = None
    only_tensile = adhesive.sheet_key == "joint_tensile_strength" and (adhesive.GIc or adhesive.GIIc)
    if coupon is not None or (adhesive.sheet_key and not only_tensile):
        read, specimen = _coupon(reader, adhesive, as_table({} if coupon is None else coupon, COUPON))
        adhesive = replace(adhesive, coupon=read)
    adhesive = with_changes(adhesive, changes, reader.findings)
    specimen = specimen if adhesive.is_joint_tested else None
    return {"adhesive": adhesive, "specimen": specimen, "coupon_materials": _coupon_materials(adhesive)}


def _with_headline(values: dict[str, Any]) -> dict[str, Any]:
    """Take the headline strength from the temperature table, if it is given only there."""
    given = values.get("temperature_table")
    if values.keys() & TESTS.keys() or not (isinstance(given, Mapping) and given.keys() & TESTS.keys()):
        return values
    table = build(TemperatureTable, given, "adhesive.temperature_table", [])
    reference = reference_of(values)
    key, column = next(iter(table.tested.items()))
    if min(abs(row - reference) for row in table.temperature) > SAME_ROW:
        raise InputError(f"adhesive.{key} is missing, and the table has no row at room temperature; give one of them")
    return values | {key: f"{strength_at(dict(zip(table.temperature, column, strict=True)), reference)!r} MPa"}


def _coupon_materials(adhesive: Adhesive) -> Frozen[Adherend]:
    materials = {}
    for surface in adhesive.substrates.by_surface if adhesive.substrates else ():
        name, thickness = COUPON_MATERIALS[surface]
        materials[surface] = build(
            Adherend, {**shipped()[name].values, "material": name, "thickness": thickness}, name, []
        )
    return Frozen(materials)  # type: ignore[arg-type]


def _standard_test(adhesive: Adhesive) -> StandardTest:
    test = TESTS[adhesive.sheet_key or "lap_shear_strength"]
    if adhesive.family == "foam-tape":  # A tape is tested as it comes, on a square inch.
        square = {"overlap": 25.4} if test is LAP_SHEAR else {}
        return test._replace(joint={**test.joint, **square}, bond_line=adhesive.thickness or test.bond_line)
    return SEALANT_JOINT if test is BUTT_JOINT and adhesive.is_flexible else test


def _coupon(reader: MaterialReader, adhesive: Adhesive, given: Mapping[str, Any]) -> tuple[Coupon, Specimen]:
    """Read the coupon. What it lacks is taken from the standard test, if it is a joint of that type."""
    is_own = "failure_load" in given
    test = LAP_SHEAR if is_own else _standard_test(adhesive)
    kind = name_like(str(given.get("type", test.joint["type"])))
    bonded = [name for name in joint_types() if _can_be_coupon(joint_class(name))]
    if kind not in bonded:
        raise InputError(f"{COUPON}.type = {shown(given['type'])} cannot be a coupon; {suggestion(kind, bonded)}")
    standard = {key: value for key, value in test.joint.items() if key in keys_of(joint_class(kind))}
    dimensions = {key: value for key, value in given.items() if key not in _NOT_OF_ITS_JOINT}
    joint = build(joint_class(kind), dimensions if is_own else standard | dimensions, COUPON, reader.findings)
    assert isinstance(joint, BondedJoint)
    if is_own and "thickness" not in given:
        raise InputError(f"{COUPON}.thickness is missing; give the bond line of the tested joint")
    reader.sources |= {
        f"{COUPON}.{key}": STANDARD
        for key in ("overlap", "thickness")
        if key not in given and key in ("thickness", *standard) and not is_own
    }
    adherends = _adherends(reader, joint, given.get("adherend", {}), {} if is_own else test.adherend)
    values = {key: given[key] for key in ("failure_load", "grips") if key in given}
    coupon = build(
        Coupon,
        {**values, "thickness": given.get("thickness", f"{test.bond_line} mm"), "adherend": {}},
        COUPON,
        reader.findings,
    )
    if coupon.failure_load == 0:
        raise InputError(f"{COUPON}.failure_load = 0 shows nothing; give the force at which the tested joint broke")
    shared: dict[str, Any] = {
        key: getattr(joint, key) for key in ("overlap", "free_length", "fillet") if hasattr(joint, key)
    }
    coupon = replace(coupon, type=kind if "type" in given else None, adherend=adherends[joint.adherends[0]], **shared)
    return coupon, Specimen(joint, adherends, None if is_own else test)


def _can_be_coupon(joint: type[Any]) -> bool:
    return issubclass(joint, BondedJoint) and "cohesive" in joint.criteria and "continuum" in joint.models


def _adherends(
    reader: MaterialReader, joint: BondedJoint, table: object, standard: Mapping[str, Any]
) -> Frozen[Adherend]:
    """Read the coupon's adherends. The first one's values are listed as those of `adhesive.coupon.adherend`."""
    path, given = f"{COUPON}.adherend", as_table(table, f"{COUPON}.adherend")
    shared, spread = reader.shared_values(joint, given, path), dict(reader.spread)
    adherends = {}
    for name in joint.adherends[::-1]:
        own = as_table(given.get(name, {}), f"{path}.{name}")
        usual = {
            key: value
            for key, value in {**standard, **standard.get(name, {})}.items()
            if not isinstance(value, Mapping)
        }
        typed = {*shared, *own} | ({"material"} if {*shared, *own} & {"e", "e1"} else set())
        usual = {key: value for key, value in usual.items() if key not in typed}
        reader.sources = {key: source for key, source in reader.sources.items() if not key.startswith(f"{path}.")}
        adherends[name] = reader.material(Adherend, "adherend", path, [(path, usual | shared), (f"{path}.{name}", own)])
        reader.sources |= {f"{path}.{key}": STANDARD for key in usual}
    reader.spread = spread
    return Frozen({name: adherends[name] for name in joint.adherends})
