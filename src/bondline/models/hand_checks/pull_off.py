"""The tearing of a flake out of the bonded face of a brittle adherend, such as concrete or glass."""

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.joints.pad import Pad
from bondline.materials.adherend import Adherend
from bondline.results.bondline import Bondline

CRUSHING = 10.0  # the compressive strength of a brittle material over its tensile strength, if not given; assumed


def face_strength(adherend: Adherend) -> float | None:
    """Return the tensile strength of an adherend that neither yields nor has a strength through its thickness."""
    return None if adherend.yield_strength or adherend.Zt else adherend.tensile_strength


def crushing_strength(adherend: Adherend) -> float | None:
    """Return the compressive strength of a brittle material."""
    return adherend.compressive_strength or (adherend.tensile_strength and CRUSHING * adherend.tensile_strength)


def pull_off_strength(case: Case, name: str) -> float | None:
    """Return that strength if reaching it is a failure. Under a pad it is, as the bond's stresses have no corner."""
    return face_strength(case.adherends[name]) if isinstance(case.joint, Pad) else None


def principal_stress(line: Bondline) -> Floats:
    """Return the greatest tension that the bond's tractions cause in a face."""
    half_peel = 0 if line.peel is None else line.peel / 2
    return np.asarray(half_peel + np.hypot(half_peel, line.resultant_shear))


def pull_off_index(adherend: Adherend, line: Bondline) -> Floats:
    return principal_stress(line) / (adherend.tensile_strength or np.inf)
