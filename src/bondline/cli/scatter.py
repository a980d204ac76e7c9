from pathlib import Path
from typing import Annotated

import typer

from bondline.cli import _shared
from bondline.cli._shared import File, Jobs, Json, Plot, Report, Scheduler, Set


def command(
    file: File,
    spread: Annotated[
        list[str] | None, typer.Option(metavar="KEY=DEVIATION", help='A standard deviation, or "10 %"; repeatable.')
    ] = None,
    samples: int = 200,
    seed: int = 0,
    percentile: float = 10,
    confidence: Annotated[float, typer.Option(help="Of the bound on the percentile, in per cent.")] = 95,
    overrides: Set = None,
    out: Annotated[Path | None, typer.Option(metavar="F.csv", help="Write each sample.")] = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """The failure load's distribution, and what drives it."""
    from bondline.files.rows_csv import write_rows
    from bondline.studies.sampling import scatter

    case, spreads = _shared.open_case(file, overrides), _shared.assignments(spread, "--spread")
    _shared.check_outputs(case.origin.files, out, report, plot=plot)
    with _shared.progress():
        answer = scatter(
            case,
            spreads,
            samples=samples,
            seed=seed,
            percentile=percentile,
            confidence=confidence,
            jobs=jobs,
            scheduler=scheduler,
        )
    if out:
        write_rows(out, answer.rows)
    _shared.deliver(answer, as_json, plot, report)
