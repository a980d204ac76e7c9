"""What a summary says of fasteners and of a disbond."""

from collections.abc import Iterator

from bondline.core.parts import ADHESIVE
from bondline.report.measures import Measure, amount, at_size, percent
from bondline.report.summaries._outcome import subject
from bondline.report.summaries._summary import Cell, Fact, Table, table
from bondline.results.result import Result


def gap_facts(result: Result) -> Iterator[Fact]:
    case = result.case
    for start, end, *_ in case.joint.gaps:
        yield "Disbond", f"from {amount(start, 'mm')} to {amount(end, 'mm')} beyond the left end of the bond"
    if (final := result.final_failure) is None or final.crack_arrested is None:
        return
    if final.crack_arrested:
        yield "First crack", f"it stops again, at a total length of about {amount(round(final.crack or 0.0, 1), 'mm')}"
    else:
        yield "First crack", "it is not arrested" + " as far as the analysis went" * bool(final.lower_bound)
    how = "" if final.criterion.is_model_limit else f": the {subject(final.where)} {final.criterion.event}"
    how = ": the rest of the bond gives way" if final.where == ADHESIVE else how
    yield "Final load", "at least " * bool(final.lower_bound) + at_size(case, final.size) + how


def fastener_table(result: Result) -> Table:
    measures = Measure("Row at", "mm"), Measure("Shear", "N"), Measure("Tension", "N"), Measure("Stiffness", "N/mm")
    cells: list[list[Cell]] = [
        [
            row.position,
            None if row.share is None else percent(row.share),
            *(round(value, 3) for value in (row.shear, row.tension, row.stiffness)),
            percent(row.usage),
        ]
        for row in result.fasteners or ()
    ]
    return table([measures[0], "Share of the force", *measures[1:], "Strength used"], cells)
