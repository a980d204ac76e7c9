from pathlib import Path
from typing import Annotated

import typer

from bondline.cli._shared import File, Set, check_outputs, open_case, progress


def command(
    file: File,
    out: Annotated[Path, typer.Option(metavar="F.inp", help="The deck to write.")],
    overrides: Set = None,
) -> None:
    """The same model as an Abaqus/CalculiX deck."""
    from bondline.files.export import export
    from bondline.files.text import write_text

    case = open_case(file, overrides)
    check_outputs(case.origin.files, out)
    with progress():
        write_text(out, export(case))
