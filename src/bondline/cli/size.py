from typing import Annotated

import typer

from bondline.cli._shared import File, Json, Plot, Report, Set, check_outputs, deliver, open_case, progress


def command(
    file: File,
    key: Annotated[str | None, typer.Option("--for", metavar="KEY", help="Such as joint.overlap.")] = None,
    between: Annotated[str | None, typer.Option(metavar="A:B", help="The range in which to search.")] = None,
    overrides: Set = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
) -> None:
    """The smallest dimension that carries the load, or bond area and rivets."""
    from bondline.studies.sizing import size

    case = open_case(file, overrides)
    check_outputs(case.origin.files, report, plot=plot)
    with progress():
        answer = size(case, key, between=between)
    deliver(answer, as_json, plot, report)
