from pathlib import Path

import click

from bondline.cli import _options
from bondline.cli._shared import check_outputs, deliver, open_case, progress
from bondline.errors import AnalysisError, InputError


@click.command("run")
@_options.file
@_options.overrides
@_options.as_json
@_options.plot
@_options.report
@click.option("--vtu", type=_options.PATH, metavar="F.vtu", help="Write the mesh and fields for ParaView.")
@click.option("--compare", is_flag=True, help="Set all applicable models side by side.")
@click.option("--check", is_flag=True, help="Exit with status 1 on a negative margin.")
def command(
    file: Path,
    overrides: tuple[str, ...],
    as_json: bool,
    plot: Path | None,
    report: Path | None,
    vtu: Path | None,
    compare: bool,
    check: bool,
) -> None:
    """Stresses, failure load and margin."""
    from bondline.analysis import check_runnable, run
    from bondline.errors import located

    case = open_case(file, overrides)
    check_outputs(case.origin.files, vtu, report, plot=plot)
    with located(str(file)):
        if check and (check_runnable(case).name == "none" or case.load.force is None):
            raise InputError("--check needs a margin; give load.force and a failure criterion")
    with progress():
        comparison = None
        if compare:
            from bondline.studies.comparison import compare as compare_models

            comparison = compare_models(case)
        result = comparison.models[case.model] if comparison else run(case)
    if vtu:
        from bondline.files.vtu import write_vtu

        write_vtu(result, vtu)
    deliver(comparison or result, as_json, plot, report)
    if check:
        if result.failure is None or result.failure.margin is None:
            raise AnalysisError(f"{file}: there is no failure load to check against")
        raise SystemExit(int(result.failure.margin < 0))
