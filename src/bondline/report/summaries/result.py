"""A run at a glance."""

from bondline.report.summaries._parts import Summary, Table, newtons, number, percent, title_of
from bondline.result import InterfaceLoads, Result, Tip


def summarise(result: Result) -> Summary:
    case, failure = result.case, result.failure
    title = title_of(
        case, f"{result.model} model", *[f"{case.temperature:g} °C"] * ("temperature" in case.joint.load_keys)
    )
    facts = [
        (
            "Criterion",
            result.criterion + ("" if case.analysis.criterion else " (the best that the data allow)"),
        )
    ]
    verdict, passes = "Stresses only: no failure load", None
    if failure:
        place = "" if failure.position is None else f" at {failure.position:.2f} mm along the bond"
        cause = "" if failure.criterion == result.criterion else f", by {failure.criterion.replace('-', ' ')}"
        verdict = f"Fails at {newtons(failure.load)}, in the {failure.where}{place}{cause}"
        if failure.margin is not None and case.load.force:
            passes, demand = (
                failure.margin >= 0,
                f"{newtons(case.load.force)} × {case.design.safety_factor:g}",
            )
            facts.append(("Margin", f"{percent(failure.margin, '+')} on {demand}: {'holds' if passes else 'FAILS'}"))
        if failure.average_strength is not None:
            facts.append(("Average strength", f"{number(failure.average_strength)} MPa"))
    if result.force is not None:
        travel = "" if result.displacement is None else f", grip travel {number(result.displacement)} mm"
        facts.append(("Fields at", newtons(result.force) + travel))
    if peak := result.peak:
        facts.append(("Peak shear", f"{number(round(peak.shear, 6))} MPa"))
        if peak.peel is not None:
            facts.append(("Peak peel", f"{number(peak.peel)} MPa"))
        if peak.effective_strain is not None:
            facts.append(("Peak effective strain", f"{number(100 * peak.effective_strain)} %"))
        if peak.triaxiality is not None:
            facts.append(("Peak triaxiality", f"{number(peak.triaxiality)} at {peak.triaxiality_position:.2f} mm"))
    if energy := result.energy:
        spent = f"{number(energy.fracture)} N·mm in {number(energy.cracked_area)} mm² of crack"
        facts.append(("Energy", f"{spent}; balance within {percent(abs(energy.imbalance))}"))
    tables = []
    if result.tips and (pair := result.bimaterial):
        facts.append(("Bimaterial", f"ε = {pair.epsilon:.4f}, Dundurs α = {pair.alpha:.3f}, β = {pair.beta:.3f}"))
        tables.append(_tips(result.tips))
    if result.brackets:
        verdict = f"Pushed {number(result.displacement or 0)} mm, with {newtons(result.force or 0)}"
        facts = [
            (f"{b.name.capitalize()} hinge", "{} along the span, {} upwards".format(*map(newtons, b.reaction)))
            for b in result.brackets
        ]
        tables.append(_loads({b.name: (b.interface_loads, b.interface_loads_raw) for b in result.brackets}))
    elif result.interface_loads:
        tables.append(_loads({"lap": (result.interface_loads, result.interface_loads_raw)}))
    return Summary(title, verdict, passes, facts, tables)


def _loads(bonds: dict[str, tuple[InterfaceLoads, InterfaceLoads | None]]) -> Table:
    rows = []
    for bond, (loads, raw) in bonds.items():
        for label, shown in (
            [("", loads)] if raw in (None, loads) else [(", corrected", loads), (", raw", raw or loads)]
        ):
            for name, face in shown.faces.items():
                peel = number(face.peel) + ("" if shown.in_tension else " (closing)")
                rows.append(
                    [bond, name + label, number(face.shear), peel, number(face.moment / 1000), f"{shown.residual:.0e}"]
                )
    return Table(["Bond", "Face", "Shear [N]", "Peel [N]", "Moment [N·m]", "Residual"], rows)


def _tips(tips: tuple[Tip, ...]) -> Table:
    headings = ["Tip", "F₁", "F₂", "K₁ [MPa·√m]", "K₂ [MPa·√m]", "G [N/mm]", "Phase", "Error estimate"]
    rows = [
        [
            name,
            *(f"{value:.3f}" for value in (tip.F1, tip.F2)),
            *(number(round(value, 7)) for value in (tip.K1, tip.K2)),
            number(tip.G),
            f"{tip.phase:.1f}° at l = {tip.reference_length:g} mm",
            f"{100 * tip.error_estimate:.2f} %",
        ]
        for name, tip in zip(("left", "right")[-len(tips) :], tips, strict=True)
    ]
    return Table(headings, rows)
