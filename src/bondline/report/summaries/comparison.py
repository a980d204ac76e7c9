"""Models side by side."""

from bondline.report.measures import Measure, at_size, percent
from bondline.report.summaries._summary import Cell, Summary, table, title_of
from bondline.studies.comparison import Comparison


def summarise(answer: Comparison) -> Summary:
    rows: list[list[Cell]] = []
    for model, result in answer.models.items():
        failure, peak = result.failure, result.peak
        rows.append(
            [
                model,
                failure.criterion if failure else result.criterion,
                at_size(result.case, failure.size) if failure else "",
                None if result.least_margin is None else percent(result.least_margin, "+"),
                result.verdict or "",
                (failure and failure.basis) or "",
                at_size(result.case, result.size or 0.0),
                peak.shear if peak else None,
                peak.peel if peak else None,
            ]
        )
    outcome = "stresses only"
    if sizes := [result.failure.size for result in answer.models.values() if result.failure]:
        what = "failure" if answer.case.pattern.thermal else "failure loads"
        least, greatest = at_size(answer.case, min(sizes)), at_size(answer.case, max(sizes))
        outcome = f"{what} from {least} to {greatest}" if len(sizes) > 1 else f"failure at {least}, in one model alone"
    columns: list[Measure | str] = [
        "Model",
        "Criterion",
        "Failure load",
        "Margin",
        "Verdict",
        "Basis",
        "Stresses at",
        Measure("Peak shear", "MPa"),
        Measure("Peak peel", "MPa"),
    ]
    facts = [(f"No {model}", reason) for model, reason in answer.left_out.items()]
    if answer.verdict:
        outcome = f"by the {answer.case.model} model; {outcome}"
    title = title_of(answer.case, "models compared")
    return Summary(title, outcome, answer.verdict, facts, [table(columns, rows)])
