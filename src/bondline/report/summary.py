"""What an answer says at a glance, the same in the terminal and in a report."""

from dataclasses import dataclass, field
from functools import singledispatch

from bondline.result import Document, Result, Tip


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Summary:
    title: str
    verdict: str
    passes: bool | None = None
    facts: list[tuple[str, str]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)


def number(value: float, digits: int = 3) -> str:
    return f"{value:,.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:#.{digits}g}" if value else "0"


def newtons(force: float) -> str:
    return f"{number(force / 1000)} kN" if abs(force) >= 1000 else f"{number(force)} N"


def percent(share: float, sign: str = "") -> str:
    return f"{100 * share:{sign}.1f} %"


@singledispatch
def summarise(answer: Document) -> Summary:
    raise NotImplementedError(type(answer))


@summarise.register
def _(result: Result) -> Summary:
    case, failure = result.case, result.failure
    title = f"{case.joint.type} joint, {result.model} model"
    title += f", {case.temperature:g} °C" if "temperature" in case.joint.load_keys else ""
    title = f"{case.origin.name}: {title}" if case.origin.name else title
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
    tables = []
    if result.tips and (pair := result.bimaterial):
        facts.append(("Bimaterial", f"ε = {pair.epsilon:.4f}, Dundurs α = {pair.alpha:.3f}, β = {pair.beta:.3f}"))
        tables.append(_tips(result.tips))
    return Summary(title, verdict, passes, facts, tables)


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
