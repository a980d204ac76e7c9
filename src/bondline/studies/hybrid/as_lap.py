"""A design by the rule of thumb, drawn as a riveted lap and analysed."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from bondline.assessment.acceptance import with_acceptance
from bondline.assessment.analysis import run
from bondline.assessment.verdict import verdict_of
from bondline.assessment.worst_case import severity
from bondline.cases.case import Case
from bondline.core.errors import InputError, located, need
from bondline.core.findings import ordered
from bondline.files.joint_file import with_tables
from bondline.results.result import Result
from bondline.studies.hybrid.riveting import EDGE, RIVET_RULE, JointDesign, Riveting, rivets_across, room_for

ARM = 2.0  # the length of each arm, over the loaded plate's thickness; the loads are those at the overlap

SANDWICH_AS_SOLID = RIVET_RULE.unchecked(
    "In the lap, the sandwich is a solid plate that is as stiff in bending. Its own faces and its core are not "
    "checked, and nor is their hold on the rivets.",
    "Check them by hand or by a test, and give your reason as <design.accept.{code}>.",
)
LOADS_TOGETHER = RIVET_RULE.warning(
    "The lap is checked under the greatest shear, peel and moment of all the cases, together and apart.",
    "To check one case, give its loads to the lap under [load].",
)


def checked_as_lap(riveting: Riveting) -> Riveting:
    """Return the design with the result, the findings and the verdict of its lap."""
    case, design = riveting.case, riveting.design
    with located("the design as a lap"):
        lap = max(map(run, _laps(case, design)), key=severity)
    notes = [SANDWICH_AS_SOLID(code=RIVET_RULE.code)] * ("core" in case.adherends) + [LOADS_TOGETHER()] * bool(
        case.load.table
    )
    findings = ordered([*lap.findings, *(with_acceptance(case, notes) if notes else ())])
    verdict = verdict_of([lap.verdict], findings) or "unproven"
    return replace(riveting, lap=lap, peel_in_rivets=_peel_in_rivets(lap), verdict=verdict, findings=findings)


def _peel_in_rivets(lap: Result) -> float | None:
    """Return the rivets' tension over the peel force, at the first failure."""
    if not (lap.failure and lap.failure.factor and lap.case.fastening and lap.case.load.peel):
        return None
    at_failure = run(lap.case.times(lap.failure.factor))
    assert at_failure.fasteners and at_failure.loads
    return lap.case.fastening.per_row * sum(row.tension for row in at_failure.fasteners) / at_failure.loads["peel"]


def _plates(case: Case) -> dict[str, Any]:
    given = dict(case.origin.data.get("adherend", {}))
    if "core" in case.adherends:
        shared = {key: value for key, value in given.items() if key not in case.adherends}
        thickness, core = case.stack.thickness("face"), case.stack.thickness("core")
        solid = ((core + 2 * thickness) ** 3 - core**3) ** (1 / 3)
        face = {**shared, **given.get("face", {}), "thickness": round(solid, 2)}
        if angles := case.adherends["face"].angles:  # they are counted from the core, and a lap's from the bond
            face["layup"] = list(angles[::-1])
        return {"upper": {**shared, **given.get("bracket", {})}, "lower": face}
    return need(given or None, "[adherend]", "give the material and the thickness of the plates")


def _shape(case: Case, design: JointDesign) -> dict[str, dict[str, Any]]:
    """Return the tables of the joint and of its rivets. The rows are spread over the whole overlap."""
    width = getattr(case.joint, "width", None) or math.sqrt(design.bond_area)
    overlap, tables = need(design.bond_area or None, "load.shear", "the lap's size follows from it") / width, {}
    if design.rivets:
        diameter = need(case.rivet.diameter, "rivet.diameter", "the rivets are spaced by it")
        if not (across := rivets_across(width, diameter)):
            raise InputError("joint.width has no room for a rivet; widen it, or choose a smaller rivet.diameter")
        count = math.ceil(design.rivets / across)
        overlap = max(overlap, room_for(count, diameter))
        rows = np.linspace(EDGE * diameter, overlap - EDGE * diameter, count) if count > 1 else np.array([overlap / 2])
        spacing = {"rows": rows.round(2).tolist(), "pitch": round(width / math.ceil(design.rivets / count), 3)}
        tables["rivet"] = {**case.origin.data["rivet"], **spacing}
    return tables | {
        "joint": {"type": "single-lap", "overlap": math.ceil(100 * overlap) / 100, "width": round(width, 2)}
    }


def _laps(case: Case, design: JointDesign) -> list[Case]:
    """Return the lap under the greatest moment in each direction, because the design knows only its size.

    The moments at the two ends of the overlap differ by the couple of the forces, and neither may pass the design's.
    A sandwich's core takes that couple, so there the bracket has the design's whole moment. Peel and shear can relieve
    each other, so those of a table also act alone.
    """
    tables: dict[str, Any] = _shape(case, design) | {"adherend": _plates(case), "analysis": {"large_rotation": False}}
    force, peel, moment = np.divide([design.shear, design.peel, design.moment], case.design.safety_factor).tolist()
    load = {key: value for key, value in case.origin.data["load"].items() if key == "temperature"} | {"force": force}
    kept = {name: table for name, table in case.origin.data.items() if name not in ("rivet", "scatter")}
    origin = replace(case.origin, data=type(case.origin.data)(kept), text="")

    def lap(arm: float, loads: dict[str, Any]) -> Case:
        return with_tables(origin, tables | {"joint": tables["joint"] | {"free_length": arm}, "load": load | loads})

    stack = lap(10.0, {}).stack
    thicknesses = [stack.thickness(name) for name in ("upper", "lower")]
    arm, offset, laps = ARM * thicknesses[0], sum(thicknesses) / 2 + stack.bond, []
    for along, across in [(force, peel), *([(force, 0.0), (0.0, peel)] if case.load.table and peel else [])]:
        couple = 0.0 if "core" in case.adherends else across * tables["joint"]["overlap"] - along * offset
        leeway = max(moment - abs(couple) / 2, 0.0)
        for at_overlap in sorted({-couple / 2 - leeway, -couple / 2 + leeway}):
            loads = {"force": along, "peel": across, "moment": round(at_overlap - across * arm, 1)}
            laps.append(lap(arm, loads | {"grips": "cantilever"}))
    return laps
