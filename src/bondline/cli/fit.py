from pathlib import Path

import click

from bondline.cli import _options
from bondline.cli._shared import check_outputs, deliver, open_case, progress
from bondline.errors import InputError


@click.command("fit")
@_options.file
@click.argument("tests", type=_options.PATH)
@click.option("--free", metavar="KEY ...", multiple=True, required=True, help="The constants to fit.")
@click.argument("more", nargs=-1, metavar="")
@click.option("--out", type=_options.PATH, metavar="F.toml", help="Write the calibrated material.")
@_options.overrides
@_options.as_json
@_options.plot
@_options.report
@_options.jobs
@_options.scheduler
def command(
    file: Path,
    overrides: tuple[str, ...],
    tests: Path,
    free: tuple[str, ...],
    more: tuple[str, ...],
    out: Path | None,
    as_json: bool,
    plot: Path | None,
    report: Path | None,
    jobs: int | None,
    scheduler: str | None,
) -> None:
    """Fit constants to measured failure loads.

    Each row of TESTS overrides keys of FILE and gives a failure load.
    """
    from bondline.files.material_file import write_material
    from bondline.studies.fitting import fit

    case, keys = open_case(file, overrides), [key for text in (*free, *more) for key in text.split(",")]
    check_outputs([*case.origin.files, tests], out, report, plot=plot)
    if out and not any(key.casefold().startswith(f"{case.joint.tables[0]}.") and key.count(".") == 1 for key in keys):
        raise InputError(f"--out writes the {case.joint.tables[0]}, and no key of it is free; leave it out")
    with progress():
        answer = fit(case, tests, keys, jobs=jobs, scheduler=scheduler)
    if out and answer.material:
        write_material(out, answer.material)
    deliver(answer, as_json, plot, report)
