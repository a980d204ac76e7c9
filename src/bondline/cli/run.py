from pathlib import Path
from typing import Annotated

import typer

from bondline.cli._shared import File, Json, Plot, Report, Set, check_outputs, deliver, open_case, progress
from bondline.errors import AnalysisError, InputError


def command(
    file: File,
    overrides: Set = None,
    as_json: Json = False,
    plot: Plot = None,
    report: Report = None,
    vtu: Annotated[Path | None, typer.Option(metavar="F.vtu", help="Write the mesh and fields for ParaView.")] = None,
    compare: Annotated[bool, typer.Option("--compare", help="Set all applicable models side by side.")] = False,
    check: Annotated[bool, typer.Option("--check", help="Exit with status 1 on a negative margin.")] = False,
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
        raise typer.Exit(int(result.failure.margin < 0))
