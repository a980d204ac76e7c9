"""The finite-element model as an Abaqus/CalculiX input deck, in N, mm and MPa."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bondline.core.arrays import Floats, Ints
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.supports import Supports

_ABAQUS_ORDER = [0, 1, 2, 3, 5, 4]  # xx, yy, zz, xy, xz, yz


@dataclass(frozen=True)
class Deck:
    """Everything that an input deck describes."""

    title: str
    points: Floats
    cells: Ints
    element: str
    materials: list[SolidMaterial]
    material: Ints
    parts: dict[str, Ints]  # The elements of each part.
    supports: Supports
    gripped: Ints  # The nodes whose displacements are printed.
    width: float | None  # The thickness of plane elements.
    large_rotation: bool
    force: float  # The factor on the supports' unit load.
    displacement: float | None = None  # If given, the loaded nodes move by this in place of the force.
    pressures: Sequence[tuple[int, int, float]] = ()  # Each entry is (element, face, pressure).
    # The nodes of a rigid body. The last two points of the deck then take its forces and its moments.
    rigid: Ints | None = None
    cylindrical: bool = False  # True if the materials' axes are the radius, the hoop and x.
    cooled_moves: Floats | None = None  # The displacements of the held nodes once they have cooled.
    printed: Sequence[str] = ()  # The parts whose stresses and volumes are printed.


def row(*values: float) -> str:
    """Return numbers as one line. CalculiX reads only 20 characters of each."""
    return ", ".join(str(v) if isinstance(v, int | np.integer) else f"{v:.12e}" for v in values)


def rows(values: Iterable[float], per_line: int) -> Iterator[str]:
    items = list(values)
    return (row(*items[i : i + per_line]) for i in range(0, len(items), per_line))


def heading(title: str) -> list[str]:
    """Return the heading cards. The user's title must not start a keyword or a line, and Abaqus keeps 80 characters."""
    safe = "".join(c if c.isascii() and c.isprintable() else "?" for c in title)
    return ["*HEADING", f"Bondline model (N, mm, MPa): {safe[-49:]}"]


def mesh_cards(points: Floats, cells: Ints, element: str) -> Iterator[str]:
    yield "*NODE, NSET=NALL"
    yield from (row(i + 1, *point) for i, point in enumerate(points))
    yield f"*ELEMENT, TYPE={element}, ELSET=EALL"
    yield from (",\n".join(rows([i + 1, *(cell + 1)], 16)) for i, cell in enumerate(cells))


def material_cards(name: str, material: SolidMaterial, cooled: bool, solver: str) -> Iterator[str]:
    yield f"*MATERIAL, NAME={name}"
    if constants := material.isotropic_constants():
        yield from ("*ELASTIC", row(*constants))
    else:
        ordered = material.elastic[_ABAQUS_ORDER][:, _ABAQUS_ORDER]
        yield "*ELASTIC, TYPE=ANISOTROPIC"
        yield from rows(ordered[np.tril_indices(6)], 8)
    if len(material.hardening):
        yield "*PLASTIC"
        yield from (row(stress, strain) for strain, stress in material.hardening)
    if cooled:
        # CalculiX takes tensor components of expansion, and Abaqus engineering ones.
        thermal = material.thermal[_ABAQUS_ORDER] * np.repeat([1, 0.5 if solver == "calculix" else 1], 3)
        if np.abs(thermal[3:]).max() > 1e-12:
            yield f"** The shears are as {solver} takes them. For the other solver, export again with --solver."
            yield from ("*EXPANSION, TYPE=ANISO", row(*thermal))
        else:
            yield from ("*EXPANSION, TYPE=ORTHO", row(*thermal[:3]))


def support_cards(supports: Supports, tied: bool, printed: Ints) -> Iterator[str]:
    held = supports.held.copy()
    for nodes, direction in supports.ties if tied else ():
        if held[nodes, direction].any():
            held[nodes, direction] = True
            continue
        yield "*EQUATION"
        yield from (f"2\n{row(node + 1, direction + 1, 1.0, nodes[0] + 1, direction + 1, -1.0)}" for node in nodes[1:])
    yield "*BOUNDARY"
    yield from (row(node + 1, direction + 1, direction + 1) for node, direction in np.argwhere(held))
    yield "*NSET, NSET=GRIPS"
    yield from rows((printed if tied else np.union1d(printed, np.flatnonzero(held.any(axis=1)))) + 1, 16)


def rigid_body_cards(nodes: Ints, last: int, solver: str) -> Iterator[str]:
    yield "*NSET, NSET=RIGID"
    yield from rows(nodes + 1, 16)
    if solver == "calculix":
        yield f"*RIGID BODY, NSET=RIGID, REF NODE={last - 1}, ROT NODE={last}"
    else:
        yield "** The rigid body is as Abaqus takes it. For CalculiX, export again with --solver."
        yield f"*RIGID BODY, PIN NSET=RIGID, REF NODE={last - 1}"


def step_cards(large_rotation: bool, first: float, cards: Iterable[str]) -> Iterator[str]:
    yield f"*STEP{', NLGEOM' if large_rotation else ''}, INC=1000"
    yield from ("*STATIC", row(first, 1.0, 1e-6, 1.0), *cards)
    yield from (
        "*NODE PRINT, NSET=GRIPS",
        "U",
        "*NODE FILE, FREQUENCY=1000",
        "U",
        "*EL FILE, FREQUENCY=1000",
        "S, E",
    )
    yield "*END STEP"


def deck_text(deck: Deck, solver: str) -> str:
    cooled = any(material.thermal.any() for material in deck.materials) or deck.cooled_moves is not None
    lines = [*heading(deck.title), *mesh_cards(deck.points, deck.cells, deck.element)]
    for name, elements in deck.parts.items():
        lines += [f"*ELSET, ELSET={name.upper()}", *rows(elements + 1, 16)]
    # Abaqus demands axes for any material that is not isotropic. Plies are already turned into the model's.
    if deck.cylindrical:
        lines += ["*ORIENTATION, NAME=MODEL, SYSTEM=CYLINDRICAL", "0., 0., 0., 1., 0., 0."]
    else:
        lines += ["*ORIENTATION, NAME=MODEL", "1., 0., 0., 0., 1., 0."]
    for index in np.unique(deck.material):
        name, material = f"M{index + 1}", deck.materials[index]
        axes = ", ORIENTATION=MODEL" if cooled or not material.isotropic_constants() else ""
        lines += [f"*ELSET, ELSET={name}", *rows(np.flatnonzero(deck.material == index) + 1, 16)]
        lines += material_cards(name, material, cooled, solver)
        lines += [f"*SOLID SECTION, ELSET={name}, MATERIAL={name}{axes}"]
        lines += [row(deck.width)] if deck.width else []
    if deck.rigid is not None:
        lines += rigid_body_cards(deck.rigid, len(deck.points), solver)
    lines += support_cards(deck.supports, deck.displacement is None, deck.gripped)
    if cooled:
        lines += ["** Temperature runs from 0 at the cure to 1 in service. Expansions are the strains over that"]
        lines += [
            "** range, less the shrinkage of the whole joint.",
            "*INITIAL CONDITIONS, TYPE=TEMPERATURE",
            "NALL, 0.",
        ]
        cards = ["*TEMPERATURE", "NALL, 1."]
        if deck.cooled_moves is not None:
            moved = np.argwhere(deck.supports.held & (deck.cooled_moves != 0))
            cards += ["*BOUNDARY"] * bool(len(moved))
            cards += [row(node + 1, axis + 1, axis + 1, deck.cooled_moves[node, axis]) for node, axis in moved]
        lines += step_cards(deck.large_rotation, 0.5, cards)
    load, loaded = deck.supports.load, np.argwhere(deck.supports.load)
    if deck.displacement is None:
        # Abaqus has a rigid body's rotations at the node of its displacements.
        turning = len(deck.points) - 1 if deck.rigid is not None and solver != "calculix" else None
        forces = [
            row(*((node, axis + 4) if node == turning else (node + 1, axis + 1)), deck.force * load[node, axis])
            for node, axis in loaded
            if deck.force
        ]
        pressures = [f"{element + 1}, P{face + 1}, {row(value)}" for element, face, value in deck.pressures]
        cards = [*(["*CLOAD", *forces] if forces else []), *(["*DLOAD", *pressures] if pressures else [])]
    else:
        moves = (
            row(node + 1, axis + 1, axis + 1, deck.displacement * np.sign(load[node, axis])) for node, axis in loaded
        )
        cards = ["*BOUNDARY", *moves, "*NODE PRINT, NSET=GRIPS", "RF"]
    if cards:
        cards += [f"*EL PRINT, ELSET={name}\nS, EVOL" for name in deck.printed]
        lines += step_cards(deck.large_rotation, 0.25, cards)
    return "\n".join(lines) + "\n"
