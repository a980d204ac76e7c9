"""The `bondline` command. Each public module has a `command`, and imports what it needs when it is called."""

import gc
import os
import sys

import click

from bondline import __version__, plugins
from bondline.errors import AnalysisError, InputError
from bondline.threads import ONE_THREAD

INTERRUPTED = 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return plugins.names(__name__)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return plugins.module(__name__, cmd_name).command if cmd_name in self.list_commands(ctx) else None

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except (InputError, AnalysisError) as error:
            print(error, file=sys.stderr)
            ctx.exit(2 if isinstance(error, InputError) else 3)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, message="bondline %(version)s")
def bondline() -> None:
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
        bondline(prog_name="bondline")
    finally:
        gc.freeze()  # nor is there any need to collect on the way out
