"""The strains from which thermal strain is counted.

The grips shrink with the adherends, and each section shrinks across the width as its stiffness dictates. Counting from
these leaves a joint of one material free of stress, even in plane strain.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.joints.layout import Piece
from bondline.materials.laminate import plate


class Shrinkage(NamedTuple):
    """The free thermal strains, from the cure to service."""

    along: float  # the strain of the grips, along the joint
    arms: Mapping[str, float]  # the strain of each adherend across its width
    overlap: float  # the strain of the overlap across its width

    def across(self, piece: Piece) -> float:
        return self.arms[piece.part] if piece.free else self.overlap


def free_opening(case: Case) -> float:
    """Return the layer's thermal opening. Held in its plane, it takes its whole change of volume in its thickness."""
    adhesive = case.service
    strain = (adhesive.used.cte or 0.0) * case.cooling - shrinkage(case).along
    return strain * adhesive.thickness * (1 + adhesive.poisson) / (1 - adhesive.poisson)


def shrinkage(case: Case) -> Shrinkage:
    if not case.cooling:
        return Shrinkage(0.0, dict.fromkeys(case.adherends, 0.0), 0.0)
    pieces = sorted(case.outline.having("adherend"), key=lambda piece: piece.thickness)
    plates = {piece.part: plate(case.adherends[piece.part].plies(), piece.thickness) for piece in pieces}
    free = {name: np.linalg.solve(p.abd[:3, :3], p.thermal[:3]) * case.cooling for name, p in plates.items()}
    together = np.linalg.solve(sum(p.abd[:3, :3] for p in plates.values()), sum(p.thermal[:3] for p in plates.values()))
    along = float(np.mean([strain[0] for name, strain in free.items() if name not in case.outline.bypassed]))
    arms = {name: float(strain[1]) for name, strain in free.items()}
    return Shrinkage(along, arms, float(together[1] * case.cooling))
