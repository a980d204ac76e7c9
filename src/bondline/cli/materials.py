import json
from pathlib import Path
from typing import Annotated

import typer

from bondline.cli._shared import Json


def command(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A library name or a material file.")] = None,
    as_json: Json = False,
) -> None:
    """The library, with each value's source."""
    from bondline.files.library import describe, find_material, library
    from bondline.report.terminal import show_library, show_material
    from bondline.result import FORMAT

    found = [find_material(name, None, Path.cwd(), "NAME")] if name else list(library().values())
    if as_json:
        print(json.dumps({"format": FORMAT, "materials": {m.name: describe(m) for m in found}}, default=str))
    elif name:
        show_material(found[0])
    else:
        show_library(found)
