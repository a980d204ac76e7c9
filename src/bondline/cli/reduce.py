from pathlib import Path
from typing import Annotated

import typer

from bondline.cli._shared import Json, Plot, assignments, check_outputs, deliver
from bondline.errors import InputError

Size = Annotated[str | None, typer.Option(metavar="LENGTH", help="If the file does not give it; mm unless stated.")]


def command(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Exports: CSV, text or Excel.")],
    test: Annotated[str, typer.Option(metavar="tensile|lap-shear|dma")],
    width: Size = None,
    thickness: Size = None,
    overlap: Size = None,
    gauge_length: Size = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="ROLE=HEADING", help='Name a column: "force=Channel 1 [kN]".')
    ] = None,
    chord: Annotated[
        str, typer.Option(metavar="A:B", help="Strains over which the modulus is taken.")
    ] = "0.05 %:0.25 %",
    frequency: Annotated[
        str | None, typer.Option(metavar="HZ", help="Of a DMA sweep; the nearest to 1 Hz by default.")
    ] = None,
    temperature: Annotated[str, typer.Option(help="Of the tests, or a DMA's reference.")] = "20 °C",
    base: Annotated[str | None, typer.Option(metavar="MATERIAL", help="A name or file for --out to build on.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="F.toml", help="Write a material file.")] = None,
    as_json: Json = False,
    plot: Plot = None,
) -> None:
    """Material properties from a test-machine export."""
    from bondline.files.material_file import write_material
    from bondline.studies.reduction import reduce

    check_outputs([*files, Path(base or files[0])], out, plot=plot)
    start, _, end = chord.partition(":")
    if not end:
        raise InputError(f'--chord {chord} needs two strains, such as "0.05 %:0.25 %"')
    answer = reduce(
        files,
        test,
        width=width,
        thickness=thickness,
        overlap=overlap,
        gauge_length=gauge_length,
        columns=assignments(column, "--column"),
        chord=(start + " %" * ("%" in end and "%" not in start), end),
        frequency=frequency,
        temperature=temperature,
        base=base,
    )
    if out:
        write_material(out, answer.material)
    deliver(answer, as_json, plot)
