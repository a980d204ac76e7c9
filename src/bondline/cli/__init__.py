"""The `bondline` command. Each public module has a `command`, and imports what it needs when it is called."""

import gc
import os
import sys

import typer

from bondline import __version__, plugins
from bondline.errors import AnalysisError, InputError
from bondline.threads import ONE_THREAD

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for _name in plugins.names(__name__):
    app.command(_name)(plugins.module(__name__, _name).command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"bondline {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_show_version, is_eager=True, help="Print the version."),
) -> None:
    """Stresses, failure loads and sizes of adhesively bonded joints.

    Exit status: 0 done, 1 a failed --check, 2 bad input, 3 the analysis could not reach an answer.
    """


def main() -> None:
    os.environ.update({**ONE_THREAD, **os.environ})
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a file that `>` makes must read back, whatever the code page
            stream.reconfigure(errors="replace", **({} if stream.isatty() else {"encoding": "utf-8"}))
    gc.set_threshold(200_000)  # collecting among the imports would cost a sixth of a run
    try:
        app(prog_name="bondline")
    except (InputError, AnalysisError) as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 3)
    finally:
        gc.freeze()  # nor is there any need to collect on the way out
