from pathlib import Path

import click

from bondline.cli._progress import progress
from bondline.cli._shared import OF_A_JOINT, PATH, Job, takes


@click.command("size")
@takes(*OF_A_JOINT, "verdict")
@click.option("--for", "key", metavar="KEY", help="The dimension to size, such as joint.overlap.")
@click.option("--between", metavar="A:B", help="The range in which to search.")
@click.option("--lap", type=PATH, metavar="F.toml", help="Write a hybrid design as a riveted lap, and check it.")
def command(job: Job, key: str | None, between: str | None, lap: Path | None) -> None:
    """Find the smallest dimension that carries the load.

    For joint.disbond.length, find the largest. For a hybrid joint, find the bond area and the number of rivets.
    """
    import tomli_w

    from bondline.files.text import write_text
    from bondline.studies.hybrid.riveting import Riveting
    from bondline.studies.sizing import size

    case = job.open(lap)
    with progress():
        answer = size(case, key, between=between, lap=bool(lap))
    if lap and isinstance(answer, Riveting) and answer.lap:
        write_text(lap, "# Bare numbers are in N and mm.\n" + tomli_w.dumps(answer.lap.case.origin.data))
    job.deliver(answer)
    job.judge(answer.verdict, answer.least_margin)
