from importlib import resources

import click

from bondline.errors import InputError, suggestion


@click.command("new")
@click.argument("kind", metavar="TYPE")
def command(kind: str) -> None:
    """Print a commented joint file that runs as it is.

    TYPE is a joint type, such as single-lap or t-peel.
    """
    from bondline.files.schema import name_like
    from bondline.joints import joint_types

    if name_like(kind) not in joint_types():
        raise InputError(f'"{kind[:60]}" is not a joint type; {suggestion(kind, joint_types())}')
    template = resources.files("bondline.joints") / "templates" / f"{name_like(kind)}.toml"
    print(template.read_text(encoding="utf-8"), end="")
