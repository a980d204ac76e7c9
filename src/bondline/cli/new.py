import click

from bondline.core.errors import InputError, suggestion


@click.command("new")
@click.argument("kind", metavar="TYPE")
def command(kind: str) -> None:
    """Print a commented joint file that runs as it is.

    TYPE is a joint type, such as single-lap, tubular or pad. Two more examples of a pad are taped-block and flange.
    """
    from bondline.files.schema import name_like
    from bondline.joints import template, template_types

    if name_like(kind) not in template_types():
        raise InputError(f'"{kind[:60]}" is not a joint type; {suggestion(kind, template_types())}')
    print(template(name_like(kind)).text, end="")
