"""A sized dimension at a glance."""

import math
from dataclasses import replace
from functools import partial

from bondline.core.display import shown_for
from bondline.report.measures import capacity
from bondline.report.summaries import result
from bondline.report.summaries._summary import Summary
from bondline.studies.sizing import FLAW, Sizing


def rounded_up(found: float, stored_unit: str, sign: int = 1) -> str:
    """Round a dimension up, or down if `sign` is −1, so that the figure as printed carries the load too."""
    unit = shown_for(stored_unit)
    value = unit.of(found)
    step = 10 ** (math.floor(math.log10(abs(value))) - 3) if value else 1
    return f"{sign * math.ceil(sign * value / step - 1e-9) * step:.10g} {unit.label}".strip()


def summarise(answer: Sizing) -> Summary:
    design, at_size = answer.design, result.summarise(answer.result)
    factor = answer.case.design.safety_factor
    required = (
        "the given loads" if design.of != "failure.load" else capacity(answer.case, design.of, design.required / factor)
    )
    rounded = partial(rounded_up, sign=-1 if design.key == FLAW else 1)
    if design.key == FLAW and design.value is not None:
        outcome = f"a disbond of up to {rounded(design.value, design.unit)} carries {required}"
        outcome += ", which is the end of the range that was searched" * bool(design.at_range_end)
    elif design.value is not None:
        outcome = f"{design.key} = {rounded(design.value, design.unit)} carries {required}"
        outcome += ", and is only the lower end of the range that was searched" * bool(design.at_range_end)
    else:
        best = capacity(answer.case, design.of, (design.best_load or 0) / factor)
        start = rounded_up(design.best_value or 0, design.unit)
        outcome = f"no {design.key} carries {required}; the most that is allowable is {best}, from {start}"
        outcome += ", and it still rises at the end of the range that was searched" * bool(design.at_range_end)
    row_facts = [("Worst row", f"element {row.element} in case {row.case}")] if (row := answer.worst) else []
    advice = "Widen the search with --between." if design.at_range_end and design.key != FLAW else ""
    if design.proven_value:
        advice = f"With {design.key} = {rounded(design.proven_value, design.unit)} it holds despite the doubts below."
    if design.value is None and not advice:
        advice = "Size another dimension, or change a material."
    return replace(at_size, facts=[*row_facts, *at_size.facts], outcome=outcome, verdict=answer.verdict, advice=advice)
