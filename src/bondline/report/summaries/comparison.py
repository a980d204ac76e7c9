"""Models side by side."""

from bondline.report.summaries._parts import Summary, Table, newtons, number, percent, title_of
from bondline.studies.comparison import Comparison


def summarise(answer: Comparison) -> Summary:
    rows = []
    for model, result in answer.models.items():
        failure, peak = result.failure, result.peak
        rows.append(
            [
                model,
                failure.criterion if failure else result.criterion,
                newtons(failure.load) if failure else "",
                percent(failure.margin, "+") if failure and failure.margin is not None else "",
                newtons(result.force or 0.0),
                number(peak.shear) if peak else "",
                number(peak.peel) if peak and peak.peel is not None else "",
            ]
        )
    loads = [result.failure.load for result in answer.models.values() if result.failure]
    verdict = f"Failure loads from {newtons(min(loads))} to {newtons(max(loads))}" if loads else "Stresses only"
    headings = ["Model", "Criterion", "Fails at", "Margin", "Fields at", "Peak shear [MPa]", "Peak peel [MPa]"]
    facts = [(f"No {model}", reason) for model, reason in answer.left_out.items()]
    return Summary(title_of(answer.case, "models compared"), verdict, None, facts, [Table(headings, rows)])
