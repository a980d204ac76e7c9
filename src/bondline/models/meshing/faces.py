"""The law of a layer in which the face of an adherend cracks, and not the adhesive."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.materials.cohesion import LEAST_RATIO, Cohesion
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.pull_off import crushing_strength, pull_off_strength
from bondline.models.meshing.sizes import interlaminar_law, law_of


def face_law(case: Case, name: str) -> Cohesion:
    """Return the strengths and the fracture energies of a bonded face, whose own stiffness does not count.

    Concrete has 0.073·f^0.18 N/mm, with f its compressive strength in MPa (fib Model Code 2010, equation 5.1-9). It is
    given no more strength or energy in shear than in tension, which is less than bonded strips show.
    """
    if not (strength := pull_off_strength(case, name)):
        return interlaminar_law(case, name)
    energy = 0.073 * (crushing_strength(case.adherends[name]) or 0.0) ** 0.18
    return Cohesion((np.inf, np.inf), (strength, strength), (energy, energy))


def weak_concrete(case: Case, criterion: Criterion) -> list[str]:
    """Return the adherends of concrete under a pad that crack before the adhesive does."""
    return [
        name
        for name, adherend in case.adherends.items()
        if criterion.cracks and adherend.surface == "concrete"
        if (pull_off_strength(case, name) or np.inf) < max(law_of(case, criterion).strength)
    ]


def law_with_faces(case: Case, criterion: Criterion, at_faces: Sequence[str]) -> Cohesion:
    """Return the law of the layer. If it is to split these adherends' faces, it has their strengths and energies.

    The adhesive and a face are in series, so the weaker of them softens, while the adhesive gives the stiffness.
    """
    law = law_of(case, criterion)
    if not at_faces:
        return law
    laws = [law, *(face_law(case, name) for name in at_faces)]
    opening, shear = np.min([each.toughness for each in laws], axis=0).tolist()
    most = np.sqrt(2 * np.array(law.stiffness) * [opening, shear] / LEAST_RATIO)
    peel, slide = np.min([most, *(each.strength for each in laws)], axis=0).tolist()
    return replace(law, strength=(peel, slide), toughness=(opening, shear), benzeggagh=False, exponent=1.0, plateau=0.0)
