"""A bonded and riveted design at a glance."""

from collections.abc import Iterator
from dataclasses import replace

from bondline.core.display import shown_for
from bondline.report.measures import Measure, amount, newtons, number, percent
from bondline.report.summaries import result
from bondline.report.summaries._summary import Cell, Fact, Summary, table, title_of
from bondline.results.result import Result
from bondline.studies.hybrid.riveting import EDGE, PITCH, JointDesign, Riveting

_ANSWERS = {True: "yes", False: "NO", None: ""}


def summarise(answer: Riveting) -> Summary:
    design, several = answer.design, len(answer.joints) > 1
    overlap = "" if design.overlap is None else f" ({amount(design.overlap, 'mm')} of overlap)"
    outcome = (
        f"{amount(design.bond_area, 'mm²')} of bond{overlap} and {design.rivets} rivet{'s' * (design.rivets != 1)}"
    )
    if design.moment_rivets:
        outcome += f", or {design.rivets + design.moment_rivets} with the moment"
    facts = [
        ("Safety factor", f"{answer.case.design.safety_factor:g}, included below"),
        ("Shear", newtons(design.shear) + _governed(design.shear_case)),
        ("Peel", newtons(design.peel) + _governed(design.peel_case) if design.peel else "none, or compression"),
    ]
    if design.raw and design.scaled:
        both = f"{newtons(design.raw.peel)} raw, {newtons(design.scaled.peel)} scaled"
        facts.append(("Lever arms", f"the peel is {both}; the {design.sized_by} value sets the size"))
    if design.moment:
        extra = "peel, by an amount that needs the rivet's size and strength"
        if design.moment_peel is not None and design.moment_rivets is not None:
            extra = f"{newtons(design.moment_peel)} of peel and {design.moment_rivets} to the rivets"
        facts.append(
            ("Moment", f"{amount(design.moment / 1000, 'N·m')}, which this sizing ignores; it would add {extra}")
        )
    if design.rivets and design.rivets_fit is not None and not answer.lap:
        room = f"{amount(design.overlap_for_rivets, 'mm')} of overlap" if design.overlap_for_rivets else "more width"
        spacing = f"an edge distance of {EDGE:g}d and a pitch of {PITCH:g}d"
        facts.append(("Rivets fit", f"{_ANSWERS[design.rivets_fit]}: they need {room}, at {spacing}"))
    if design.rivets and design.rivets_hold_shear is not None:
        facts.append(
            ("If the bond is lost", f"the rivets {'hold' if design.rivets_hold_shear else 'do NOT hold'} the shear")
        )
    columns: list[Measure | str] = ["Joint", Measure("Shear", "N"), "in case", Measure("Peel", "N"), "in case"]
    columns += [Measure("Area", "mm²"), Measure("Overlap", "mm"), "Rivets", "With moment", "Fit", "Hold shear"]
    rows = [_row(joint) for joint in sorted(answer.joints, key=lambda joint: -joint.bond_area)]
    outcome += f", for any of the {len(answer.joints):,} joints" if several else ""
    tables = [table(columns, rows)] if several else []
    title = title_of(answer.case, "bond and rivets")
    if answer.lap is None:
        return Summary(title, outcome, answer.verdict, facts, tables)
    lap = result.summarise(answer.lap)
    facts = [("By the rule", outcome), *facts, *_lap_facts(answer, answer.lap), *lap.facts]
    return replace(lap, title=title, outcome=f"as a lap, {lap.outcome}", facts=facts, tables=[*tables, *lap.tables])


def _lap_facts(answer: Riveting, lap: Result) -> Iterator[Fact]:
    if rows := lap.case.fastening:
        rivets = f"{len(rows.rivet.positions)} × {rows.per_row:.0f} rivets"
        yield "As a lap", f"{amount(rows.overlap, 'mm')} of overlap, with {rivets}"
    if answer.peel_in_rivets is not None:
        yield "Peel in the rivets", f"{percent(answer.peel_in_rivets)} of the peel force, when the lap first fails"


def _governed(case: str | None) -> str:
    return "" if case in (None, "given") else f", in case {case}"


def _row(joint: JointDesign) -> list[Cell]:
    shown = shown_for("N").of
    peel = number(shown(joint.peel)) + (f" (raw {number(shown(joint.raw.peel))})" if joint.raw else "")
    return [
        *(
            joint.name,
            float(joint.shear),
            joint.shear_case,
            peel,
            joint.peel_case,
            float(joint.bond_area),
            joint.overlap,
        ),
        *(joint.rivets, None if joint.moment_rivets is None else joint.rivets + joint.moment_rivets),
        *(_ANSWERS[joint.rivets_fit], _ANSWERS[joint.rivets_hold_shear]),
    ]
