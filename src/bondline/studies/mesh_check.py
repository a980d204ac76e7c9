"""How far a result moves on another mesh."""

from dataclasses import dataclass

from bondline.case import Case
from bondline.studies.points import row_of

_WATCHED = (
    "failure.load",
    "peak.shear",
    "peak.peel",
    "displacement",
    "interface_loads.shear",
    "interface_loads.peel",
    "tips.0.F",
)
_FACTORS = {"continuum": 2.0, "beam": 2.0, "boundary-elements": 2.0, "shell": 1.3, "solid": 1.3}


@dataclass(frozen=True)
class MeshCheck:
    factor: float  # by which the elements were divided
    values: dict[str, tuple[float, float]]  # as given, and refined
    error: str | None = None


def mesh_check(case: Case) -> MeshCheck | None:
    """None if the model has no mesh."""
    if (factor := _FACTORS.get(case.model)) is None:
        return None
    halved = factor == 2 and case.analysis.mesh == "normal"  # which halves the load steps too
    finer = {"analysis.mesh": "fine"} if halved else {"analysis.refinement": factor * case.analysis.refinement}
    given, refined = row_of(case, {}), row_of(case, finer)
    both = {key: (given[key], refined[key]) for key in _WATCHED if abs(given.get(key, 0)) > 1e-6 and key in refined}
    return MeshCheck(factor, both, given.get("error") or refined.get("error"))
