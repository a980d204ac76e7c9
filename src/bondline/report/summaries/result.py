"""A run at a glance."""

import math
from collections.abc import Iterator, Sequence

from bondline.assessment.checks.section_yield import SURFACE_YIELD
from bondline.cases.case import Case
from bondline.cases.loads import COUPLES
from bondline.core.modes import BUCKLING, DELAMINATION
from bondline.joints.pad import Pad
from bondline.report.measures import (
    Measure,
    amount,
    as_given,
    at_size,
    degrees,
    load_list,
    load_name,
    newtons,
    number,
    percent,
    rough_count,
)
from bondline.report.summaries._fasteners import fastener_table, gap_facts
from bondline.report.summaries._outcome import advice_on, in_worst_condition, outcome_of, subject, what_governs
from bondline.report.summaries._summary import Cell, Fact, Summary, Table, conditions_of, table, title_of
from bondline.results.crack_tip import Tip
from bondline.results.failure import Basis, Candidate, Failure
from bondline.results.interface_loads import InterfaceLoads
from bondline.results.limit_states import FATIGUE, SUSTAINED, TEMPERATURE, LimitState
from bondline.results.result import Result, Row
from bondline.results.service import Condition, TestedCoupon

_BASES: dict[Basis | None, str] = {
    "measured": "measured constants",
    "fitted": "constants fitted to joint tests",
    "data-sheet": "the test of a coupon",
    "assumed": "constants that are partly assumed",
    "bulk": "a tensile test of the adhesive alone",
}


def summarise(result: Result) -> Summary:
    case, worst = result.case, in_worst_condition(result)
    return Summary(
        title_of(case, f"{result.model} model", *conditions_of(case)),
        outcome_of(worst),
        result.verdict,
        governs=what_governs(worst),
        advice=advice_on(worst),
        cautions=[("First yield", f.message) for f in result.findings if f.topic is SURFACE_YIELD]
        + [*_cleared_doubts(result)],
        facts=[*_hinges(result)] or [*_failure_facts(result), *gap_facts(result), *_stress_facts(result)],
        states=_limit_states(result),
        tables=[*_tables(result)],
        details=[*_details(result)],
        detail_tables=[_property_sets(case, result.candidates)] if result.candidates else [],
    )


def _cleared_doubts(result: Result) -> Iterator[Fact]:
    """Warn that a doubt which the given load survives may block a higher one."""
    if codes := result.cleared_doubts:
        doubts = ", ".join(f"[{code}]" for code in codes)
        yield "Proven for", f"the given load only. Nearer to the allowable load, {doubts} may leave it unproven."


def _failure_facts(result: Result) -> Iterator[Fact]:
    case = result.case
    if failure := result.failure:
        if result.verdict and not case.pattern.thermal and failure.size:
            reached = "at least " * bool(failure.lower_bound) + at_size(case, failure.size)
            governs = result.governing and result.governing.size == failure.size
            reached += f" in a short, dry test at {as_given(case.temperature, '°C')}" * bool(result.in_service)
            yield "Failure load", reached + f": the {subject(failure.where)} {failure.criterion.event}" * (not governs)
        elif result.allowable and result.allowable.load:
            yield "Allowable load", newtons(result.allowable.load)
        elif failure.temperature is not None and failure.load != 0:
            yield "Fails at", degrees(failure.temperature)
        yield from _service_facts(result)
        if failure.basis:
            yield "Based on", _basis(result, failure)
        elif failure.criterion == DELAMINATION:
            yield "Based on", "interlaminar values that are partly assumed"
        if result.candidates:
            least, greatest = (at_size(case, size) for size in (failure.size, result.candidates[-1].size))
            if least != greatest:
                yield "Range", f"{least} to {greatest}, among the property sets that agree with those data"
        if failure.average_strength is not None and failure.criterion != BUCKLING:
            yield "Average strength", amount(failure.average_strength, "MPa")
    if crack := result.first_ply:
        place = f"the {crack.angle:g}° plies of the {crack.where}, at {amount(round(crack.position, 2), 'mm')}"
        yield "First matrix crack", f"{at_size(case, crack.size)}, by {crack.mode} in {place}"


def _service_facts(result: Result) -> Iterator[Fact]:
    reductions = (result.governing and result.governing.reductions) or ()
    if any(each.name != "bond line" for each in reductions):
        yield "Bond's strength", "; ".join(f"× {each.value:.2g} by {each.source} ({each.name})" for each in reductions)
    if (state := result.limit_state(FATIGUE)) and state.damage is not None:
        plural = "s" * ((state.life or 0) >= 1)
        unit = f"repeat{plural} of the history" if result.case.duty.history else f"cycle{plural}"
        life = "" if state.life is None else f"; it lasts {rough_count(state.life)} {unit}"
        yield "Fatigue", f"the damage at the given loads is {state.damage:.2g}{life}"


def _tested(coupon: TestedCoupon) -> str:
    thickness = as_given(coupon.adherend_thickness, "mm") if coupon.adherend_thickness else ""
    parts = [
        coupon.overlap and f"{as_given(coupon.overlap, 'mm')} overlap",
        " ".join(filter(None, [thickness if coupon.strength else "", coupon.material])),
        f"{as_given(coupon.bond_line, 'mm')} bond line",
    ]
    if coupon.strength:
        outcome = f"of {'at least ' * bool(coupon.lower_bound)}{as_given(coupon.strength, 'MPa')}"
    else:
        outcome = f"that {'bore' if coupon.lower_bound else 'broke at'} {newtons(coupon.failure_load or 0)}"
    return f"a {coupon.test} {outcome} ({', '.join(map(str, filter(None, parts)))})"


def _basis(result: Result, failure: Failure) -> str:
    text = _tested(result.coupon) if result.coupon else _BASES[failure.basis]
    if result.coupon and result.coupon.strength and (material := result.case.adhesive.material):
        text = f"{material}, with {text}"
    if failure.model_error is None:
        return f"{text}; the error of this prediction is not known"
    return f"{text}; in tests the mean error is {100 * failure.model_error:.0f} %"


def _stress_facts(result: Result) -> Iterator[Fact]:
    case, is_pad = result.case, isinstance(result.case.joint, Pad)
    if case.pattern.thermal:
        yield "Stresses at", f"{at_size(case, result.size or 0)}, with no load"
    elif result.loads:
        acting = {component: result.loads[component] for component in case.pattern.per_size}
        yield "Stresses at", load_list(acting)
        moves = [f"{amount(result.displacement or 0, 'mm')} along x"] if "force" in acting else []
        for component, value in (item for item in (result.travel or {}).items() if item[0] in acting):
            move = f"{number(value)}°" if component in COUPLES else amount(value, "mm")
            moves.append(f"{move} with the {load_name(component)}")
        yield f"The {'load' if is_pad else 'end'} moves", ", ".join(moves)
    elif result.force is not None:
        moved = "" if result.displacement is None else f", with a displacement of {amount(result.displacement, 'mm')}"
        yield "Stresses at", newtons(result.force) + moved
    if peak := result.peak:
        yield "Peak shear", amount(round(peak.shear, 6), "MPa")
        if peak.peel is not None:
            yield "Peak peel", amount(round(peak.peel, 6), "MPa")
    if rigid := result.rigid_peak:
        shear, peel = (amount(round(value or 0.0, 6), "MPa") for value in (rigid.shear, rigid.peel))
        yield "By hand", f"{shear} in shear and {peel} in peel, if both parts were rigid and the bond elastic"
    if result.bondline and result.bondline.peel is not None and (case.pattern.compresses or is_pad):
        yield "Peak compression", amount(max(-round(result.bondline.peel.min(), 6), 0), "MPa")
    if is_pad:
        kinds = (f"the {name} is {'rigid' if case.joint.is_rigid(name) else 'a plate'}" for name in case.adherends)
        yield "Parts", ", and ".join(kinds)
    elif case.grips == "cantilever":  # a peel or a moment chooses this without being asked
        yield "Supports", "a cantilever: the far end is clamped, and the loaded end is free"


def _hinges(result: Result) -> Iterator[Fact]:
    for bracket in result.brackets or ():
        along, upwards = map(newtons, bracket.reaction)
        yield f"{bracket.name.capitalize()} hinge", f"{along} along the span, {upwards} upwards"


def _details(result: Result) -> Iterator[Fact]:
    with_plies = any(any(adherend.ply_strengths.values()) for adherend in result.case.adherends.values())
    yield "Criterion", result.criterion + "; Hashin and Rotem's in the plies" * bool(with_plies and result.failure)
    if (peak := result.peak) and peak.effective_strain is not None:
        yield "Peak effective strain", f"{number(100 * peak.effective_strain)} %"
    if peak and peak.triaxiality is not None:
        position = amount(round(peak.triaxiality_position or 0, 2), "mm")
        yield "Peak triaxiality", f"{number(round(peak.triaxiality, 6))} at {position}"
    if (energy := result.energy) and energy.cracked_area:
        spent = f"{amount(energy.fracture, 'N·mm')} in {amount(energy.cracked_area, 'mm²')} of crack"
        yield "Fracture energy", f"{spent}; the energy balance closes within {percent(abs(energy.imbalance))}"
    if pair := result.bimaterial:
        yield "Bimaterial", f"ε = {pair.epsilon:.4f}, Dundurs α = {pair.alpha:.3f}, β = {pair.beta:.3f}"
    if result.unknowns:
        yield "Equations", f"{result.unknowns:,}"


def _tables(result: Result) -> Iterator[Table]:
    if result.rows:
        yield _load_cases(result.rows)
    if result.conditions and len(result.conditions) > 1:
        yield _conditions(result.case, result.conditions)
    if result.fasteners:
        yield fastener_table(result)
    if result.tips:
        yield _tips(result.tips)
    if result.brackets:
        yield _interface_loads({b.name: (b.interface_loads, b.interface_loads_raw) for b in result.brackets})
    elif result.interface_loads:
        yield _interface_loads({"lap": (result.interface_loads, result.interface_loads_raw)})


def _limit_states(result: Result) -> Table | None:
    if not (result.verdict and result.limit_states):
        return None

    def limit(state: LimitState) -> str:
        if state.factor is None:
            return "not known"
        if state.name == TEMPERATURE or state.case:
            reached = f"{number(state.factor)} × {'the thermal strain' if state.name == TEMPERATURE else state.case}"
        else:
            reached = at_size(result.case, state.size or 0.0)
        return "at least " * bool(state.lower_bound) + reached

    rows: list[list[Cell]] = [
        [
            state.name,
            limit(state),
            None if state.lower_bound else state.where,
            f"{state.safety_factor:g}",
            None if state.margin is None else percent(state.margin, "+"),
            state.verdict,
        ]
        for state in result.limit_states
    ]
    return table(["Limit state", "Reached at", "In", "Safety factor", "Margin", "Verdict"], rows)


def _conditions(case: Case, conditions: Sequence[Condition]) -> Table:
    def cells(each: Condition) -> list[Cell]:
        failure, allowable = each.failure, each.allowable
        reached = allowed = None
        if failure and not case.pattern.thermal:
            reached = "at least " * bool(failure.lower_bound) + at_size(
                case, math.copysign(failure.size, each.peak_factor or 1)
            )
        if allowable and allowable.factor is not None and case.pattern.given and not case.pattern.thermal:
            allowed = at_size(case, allowable.factor * case.pattern.given)
        governs = allowable.governing if allowable else None
        peak = "" if each.peak_factor is None else f", at a peak of {each.peak_factor:.3g} × the loads"
        return [as_given(each.temperature, "°C"), each.environment + peak, reached, allowed, governs, each.verdict]

    return table(["Temperature", "Environment", "Fails at", "Allowable", "Governs", "Verdict"], map(cells, conditions))


def _load_cases(rows: Sequence[Row]) -> Table:
    """List the worst row first, because a long table is cut short."""
    temperature, ranked = Measure("Temperature", "°C"), sorted(rows, key=lambda row: row.severity, reverse=True)
    cells: list[list[Cell]] = [
        [
            row.case,
            load_list({component: value for component, value in row.loads.items() if value}) or "none",
            f"{temperature.unit.of(row.temperature):.4g}",
            row.allowable.factor if row.allowable else None,
            None if row.margin is None else percent(row.margin, "+"),
            row.error or ", ".join(filter(None, [row.where, _how(row)])),
            row.verdict,
        ]
        for row in ranked
    ]
    columns: list[Measure | str] = ["Case", "Loads", temperature, "Allowable factor", "Margin", "Governs", "Verdict"]
    if any(row.damage is not None for row in rows):
        damages = (None if row.damage is None else f"{row.damage:.2g}" for row in ranked)
        return table([*columns, "Damage"], ([*each, damage] for each, damage in zip(cells, damages, strict=True)))
    return table(columns, cells)


def _how(row: Row) -> str | None:
    lasting = row.allowable and row.allowable.governing in (SUSTAINED, FATIGUE)
    return row.allowable.governing if row.allowable and lasting else row.criterion


def _property_sets(case: Case, candidates: Sequence[Candidate]) -> Table:
    columns: list[Measure | str] = ["Failure load" if case.pattern.force_alone else "Failure at"]
    columns += [Measure(name, "MPa") for name in ("E", "Tensile strength", "Shear strength")]
    columns += [Measure(name, "N/mm") for name in ("GIc", "GIIc")]
    rows = [(at_size(case, c.size), c.E, c.tensile_strength, c.shear_strength, c.GIc, c.GIIc) for c in candidates]
    return table(columns, rows, "The property sets that agree with the adhesive's data")


def _interface_loads(bonds: dict[str, tuple[InterfaceLoads, InterfaceLoads | None]]) -> Table:
    rows: list[list[Cell]] = []
    peel = Measure("Peel", "N")
    for bond, (corrected, raw) in bonds.items():
        variants = {"": corrected} if raw is None or raw == corrected else {", corrected": corrected, ", raw": raw}
        for label, loads in variants.items():
            for name, face in loads.faces.items():
                peeling = number(peel.unit.of(face.peel)) + ("" if loads.in_tension else " (closing)")
                rows.append([bond, name + label, face.shear, peeling, face.moment / 1000, f"{loads.residual:.0e}"])
    return table(["Bond", "Face", Measure("Shear", "N"), peel, Measure("Moment", "N·m"), "Residual"], rows)


def _tips(tips: tuple[Tip, ...]) -> Table:
    intensities = [Measure("K₁", "MPa·√m"), Measure("K₂", "MPa·√m"), Measure("G", "N/mm")]
    rows: list[list[Cell]] = [
        [
            name,
            f"{tip.F1:.3f}",
            f"{tip.F2:.3f}",
            tip.K1,
            tip.K2,
            tip.G,
            f"{tip.phase:.1f}° at l = {as_given(tip.reference_length, 'mm')}",
            f"{100 * tip.error_estimate:.2f} %",
        ]
        for name, tip in zip(("left", "right")[-len(tips) :], tips, strict=True)
    ]
    return table(["Tip", "F₁", "F₂", *intensities, "Phase", "Error estimate"], rows)
