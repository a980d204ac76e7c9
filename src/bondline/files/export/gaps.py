"""A disbond and rows of fasteners, in the solid adhesive of a plane deck."""

from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Ints
from bondline.files.export.deck import Deck
from bondline.models.hand_checks.fasteners import springs_of
from bondline.models.meshing.section import Section
from bondline.numerics.fem.material import SolidMaterial

SOFT = 1e-6  # the fraction of its stiffness that a material keeps where it should have none


def with_gaps(deck: Deck, case: Case, section: Section) -> Deck:
    """Weaken the adhesive where it is missing, and lay a second set of elements over it for each row of fasteners.

    Those resist only opening and shear, as the rows of the model do. The sets ROW1, ROW2 … have their stresses printed.
    """
    materials, material, rows = list(deck.materials), deck.material.copy(), dict[str, Ints]()
    copied, of_copies = list[int](), list[int]()
    for piece, elements in section.blocks("bond"):
        adhesive = materials[material[elements[0, 0]]]
        for left in np.unique(piece.intact[piece.intact < 1]):
            material[elements[piece.intact == left]] = len(materials)
            hardening = adhesive.hardening * [1, left] if left else adhesive.hardening[:0]
            materials.append(replace(adhesive, elastic=max(left, SOFT) * adhesive.elastic, hardening=hardening))
        for gap in (gap for gap in piece.gaps if gap.row is not None):
            assert case.fastening is not None and gap.row is not None
            opening, shear = np.multiply(springs_of(case, case.fastening, gap), piece.thickness)
            own, name = elements[gap.covers(piece.middles)].ravel(), f"ROW{gap.row + 1}"
            rows[name] = np.append(rows.get(name, own[:0]), len(material) + len(copied) + np.arange(len(own)))
            copied += own.tolist()
            of_copies += [len(materials)] * len(own)
            slight = 1e3 * SOFT * opening
            materials.append(SolidMaterial(np.diag([slight, opening, slight, shear, slight, slight]), adhesive.thermal))
    return replace(
        deck,
        cells=np.concatenate([deck.cells, deck.cells[copied]]),
        materials=materials,
        material=np.append(material, of_copies).astype(np.intp),
        parts=deck.parts | rows,
        printed=list(rows),
    )
