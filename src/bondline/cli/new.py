from importlib import resources
from typing import Annotated

import typer

from bondline.errors import InputError, suggestion


def command(
    kind: Annotated[str, typer.Argument(metavar="TYPE", help="Such as single-lap or t-peel.")],
) -> None:
    """Print a commented joint file that runs as it is."""
    from bondline.files.schema import name_like
    from bondline.joints import joint_types

    if name_like(kind) not in joint_types():
        raise InputError(f'"{kind[:60]}" is not a joint type; {suggestion(kind, joint_types())}')
    template = resources.files("bondline.joints") / "templates" / f"{name_like(kind)}.toml"
    print(template.read_text(encoding="utf-8"), end="")
