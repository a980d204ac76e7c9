from typing import Annotated

import typer

from bondline.cli._shared import Jobs, Json, Plot, Scheduler, check_outputs, deliver, progress


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[SET]...", help="single-lap, t-peel or interface-crack; all by default."),
    ] = None,
    as_json: Json = False,
    plot: Plot = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Predicted against measured, for the published tests."""
    from bondline.studies.validation import validate

    check_outputs([], plot=plot)
    with progress():
        answer = validate([name.casefold() for name in names or ()], jobs, scheduler)
    deliver(answer, as_json, plot)
