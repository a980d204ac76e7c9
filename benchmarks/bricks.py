"""Compare pads and a bent tube with CalculiX's bricks, on the decks that Bondline exports.

The adhesive of each deck is given a material that only resists opening and shear, as Bondline's layer does. Its
stresses are read in two ways: as CalculiX gives them, and from the displacements of its two faces alone. The second
leaves out the layer's own slope, so that even a rigid rotation counts as shear in it.
"""

import measure  # noqa: F401 isort: skip
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from support.calculix import printed_tables
from support.paths import REFERENCE

import bondline
from bondline.files.export import surface_decks
from bondline.files.export.deck import deck_text
from bondline.materials.cohesion import elastic_layer
from bondline.numerics.fem.material import SolidMaterial
from bondline.numerics.fem.shapes import HEX20

TO_CORNERS = (1 + 3 * HEX20.nodes[:8, None] * HEX20.gauss_points[:, ::-1]).prod(axis=2) / 8  # in CalculiX's order


def deck_of(case):
    deck = (surface_decks.bent_tube_deck if case.is_ring else surface_decks.pad_deck)(case, case.pattern.given)
    opening, shear = case.stack.bond * np.array(elastic_layer(case.service, case.confinement, case.is_ring).stiffness)
    slight = 1e-5 * opening
    moduli = (
        [opening, slight, slight, shear, slight, shear]
        if case.is_ring
        else [slight, slight, opening, slight, shear, shear]
    )
    of_bond = set(deck.material[deck.parts["adhesive"]])
    materials = [SolidMaterial(np.diag(moduli)) if i in of_bond else m for i, m in enumerate(deck.materials)]
    return replace(deck, materials=materials), shear


def in_bricks(case, folder):
    """Return the work of the loads, the peaks of peel and shear, and the peak of shear from the faces' slip alone."""
    deck, modulus = deck_of(case)
    more = "*NODE PRINT, NSET=NALL\nU\n*EL PRINT, ELSET=ADHESIVE\nS\n*END STEP"
    text = deck_text(deck, "calculix").replace("*NODE PRINT, NSET=GRIPS\nU\n", "").replace("*END STEP", more)
    moves, stresses = (table[:, -columns:] for table, columns in zip(printed_tables(text, folder), (3, 6), strict=True))
    bricks = deck.cells[deck.parts["adhesive"]]
    radii = np.hypot(*deck.points[:, 1:].T)
    across = radii if case.is_ring else deck.points[:, 2]
    middle = np.isclose(across[bricks[:, :8]], np.mean([across[bricks].min(), across[bricks].max()]))
    at_corners = TO_CORNERS @ stresses.reshape(-1, 8, 6)  # xx, yy, zz, xy, xz and yz, in the material's axes
    sums = np.array([np.bincount(bricks[:, :8][middle], column) for column in at_corners[middle].T])
    at_nodes = sums / np.maximum(np.bincount(bricks[:, :8][middle]), 1)
    peel, shear = (at_nodes[0], np.hypot(*at_nodes[3:5])) if case.is_ring else (at_nodes[2], np.hypot(*at_nodes[4:]))

    normals = (
        deck.points * [0, 1, 1] / np.maximum(radii, 1e-9)[:, None] if case.is_ring else 0 * deck.points + [0, 0, 1]
    )
    places = np.round(np.column_stack([deck.points[:, :1], normals]) if case.is_ring else deck.points[:, :2], 6) + 0.0
    faces = []
    for level in (across[bricks].min(), across[bricks].max()):
        nodes = np.unique(bricks[np.isclose(across[bricks], level)])
        faces.append(nodes[np.lexsort(places[nodes].T)])
    slip = np.linalg.norm(np.cross(moves[faces[1]] - moves[faces[0]], normals[faces[0]]), axis=1)
    work = deck.force * (deck.supports.load * moves).sum()
    return work, peel.max(), shear.max(), modulus * slip.max() / case.stack.bond


for name in ("pad-bracket", "pad-post", "socket-moment"):
    case = bondline.load(REFERENCE / f"{name}.toml", {"analysis.criterion": "none"})
    result = bondline.run(case)
    travels = {key: np.radians(value) if key == "moment" else value for key, value in (result.travel or {}).items()}
    work = sum(
        case.load.components.get(key, 0) * value for key, value in (travels | {"force": result.displacement}).items()
    )
    with tempfile.TemporaryDirectory() as folder:
        theirs, peel, shear, of_slip = in_bricks(bondline.load(case, {"analysis.refinement": 1.5}), Path(folder))
    print(
        f"{name}: work {work / theirs - 1:+.1%}; peel {result.peak.peel:.3g} against {peel:.3g} MPa; shear "
        f"{result.peak.shear:.3g} against {shear:.3g} MPa, or {of_slip:.3g} MPa from the slip of the faces alone"
    )
