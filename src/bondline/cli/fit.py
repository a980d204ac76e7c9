from pathlib import Path
from typing import Annotated

import typer

from bondline.cli._shared import (
    File,
    Jobs,
    Json,
    Plot,
    Report,
    Scheduler,
    Set,
    check_outputs,
    deliver,
    open_case,
    progress,
)
from bondline.errors import InputError


def command(
    file: File,
    tests: Annotated[
        Path, typer.Argument(metavar="TESTS", help="A row a test: keys to override, and its failure load.")
    ],
    free: Annotated[list[str], typer.Option(metavar="KEY", help="A constant to fit; more may follow.")],
    more: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
    overrides: Set = None,
    out: Annotated[Path | None, typer.Option(metavar="F.toml", help="Write the calibrated material.")] = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """Fit constants to measured failure loads."""
    from bondline.files.material_file import write_material
    from bondline.studies.fitting import fit

    case, keys = open_case(file, overrides), [key for text in (*free, *(more or ())) for key in text.split(",")]
    check_outputs([*case.origin.files, tests], out, report, plot=plot)
    if out and not any(key.casefold().startswith(f"{case.joint.tables[0]}.") and key.count(".") == 1 for key in keys):
        raise InputError(f"--out writes the {case.joint.tables[0]}, and no key of it is free; leave it out")
    with progress():
        answer = fit(case, tests, keys, jobs=jobs, scheduler=scheduler)
    if out and answer.material:
        write_material(out, answer.material)
    deliver(answer, as_json, plot, report)
