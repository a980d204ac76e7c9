from pathlib import Path
from typing import Annotated

import typer

from bondline.cli import _shared
from bondline.cli._shared import File, Jobs, Json, Plot, Report, Scheduler, Set
from bondline.errors import AnalysisError


def command(
    file: File,
    vary: Annotated[
        list[str] | None, typer.Option(metavar="KEY=A:B:N|X,Y", help="Values of a key; repeatable.")
    ] = None,
    table: Annotated[Path | None, typer.Option(metavar="F.csv", help="A row a point, under keys as headings.")] = None,
    overrides: Set = None,
    out: Annotated[
        Path | None, typer.Option(metavar="F.csv", help="Write the rows, and resume if interrupted.")
    ] = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Table and plot over a grid."""
    from bondline.studies.sweeps import sweep

    case = _shared.open_case(file, overrides)
    _shared.check_outputs([*case.origin.files, table or file], out, report, plot=plot)
    with _shared.progress():
        answer = sweep(case, _shared.assignments(vary, "--vary"), table=table, out=out, jobs=jobs, scheduler=scheduler)
    _shared.deliver(answer, as_json, plot, report)
    if all("error" in row for row in answer.rows):
        raise AnalysisError(f"{file}: no point of the sweep gave a result")
