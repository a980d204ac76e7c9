"""What kind of data a failure load rests on, and how far off such loads have been in tests."""

from dataclasses import replace

from bondline.assessment.datasheet.sheet import is_bound, sheet_in_use
from bondline.cases.case import Case
from bondline.core.modes import DELAMINATION
from bondline.core.parts import ADHESIVE
from bondline.core.sources import ValueOrigin
from bondline.joints import BondedJoint
from bondline.materials.adherend import INTERLAMINAR_KEYS
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.rigid_parts import is_surface
from bondline.results.failure import Basis, Failure
from bondline.results.result import Result

# Mean held-out errors from `bondline validate`, by basis and by how the joint is loaded. A test compares them with it.
VALIDATED: dict[tuple[Basis, str], float] = {
    ("bulk", "shear"): 0.81,
    ("measured", "shear"): 0.15,  # more than its few tests there show; docs/validation.md gives the reason
    ("assumed", "shear"): 0.21,
    ("data-sheet", "shear"): 0.15,
    ("fitted", "shear"): 0.14,
    ("fitted", "peel"): 0.17,
    ("fitted", "crack"): 0.21,
}


# How many times its predicted load a joint could credibly carry. Li's strips reached 10.5 times that from bulk data.
# An assumed fracture energy is taken to be within a factor of two, and the load goes as its square root.
UNDERRATES: dict[Basis | None, float] = {"bulk": 12.0, "assumed": 2**0.5}


def is_fitted(case: Case, criterion: Criterion) -> bool:
    return any(case.origin.source(key).origin is ValueOrigin.FITTED for key in criterion.governing(case))


def basis_of(case: Case, criterion: Criterion) -> Basis:
    """Return the kind of data on which the adhesive's failure rests."""
    if criterion.cracks and sheet_in_use(case):
        return "data-sheet"
    if is_fitted(case, criterion):
        return "fitted"
    basis = criterion.basis(case)
    return "assumed" if basis == "measured" and assumed_keys(case, criterion) else basis


def assumed_keys(case: Case, criterion: Criterion) -> list[str]:
    return [key for key in criterion.governing(case) if case.origin.source(key).is_assumed]


def with_evidence(result: Result, criterion: Criterion, basis: Basis) -> Result:
    """Add the basis and the expected error to a result's failure."""
    case, failure = result.case, result.failure
    if failure is None:
        return result
    stated = None if _rests_on_assumed_plies(case, failure) else basis
    if basis == "data-sheet" and failure.where == ADHESIVE and is_bound(case):
        margin = failure.margin if (failure.margin or 0) >= 0 else None
        failure = replace(failure, lower_bound=True, margin=margin)
    return replace(result, failure=replace(failure, basis=stated, model_error=model_error(case, criterion, basis)))


def _rests_on_assumed_plies(case: Case, failure: Failure) -> bool:
    sources = (case.origin.source(f"adherend.{failure.where.adherend}.{key}") for key in INTERLAMINAR_KEYS)
    return failure.criterion == DELAMINATION and any(source.is_assumed for source in sources)


def model_error(case: Case, criterion: Criterion, basis: Basis) -> float | None:
    """Return the mean error of the user's own fit, or else that of published tests on joints loaded alike."""
    if basis in ("fitted", "data-sheet") and case.origin.fit:
        return case.origin.fit.held_out_error
    if is_surface(case) or case.has_gaps:  # no pad, bent tube, fastener or disbond was among the tests
        return None
    if basis in ("measured", "assumed") and isinstance(case.joint, BondedJoint):
        return VALIDATED[basis, "shear"]
    if not isinstance(case.joint, BondedJoint):
        return VALIDATED.get((basis, "crack"))
    if case.service.flexible or (basis == "fitted" and not criterion.cracks) or not case.pattern.tension_alone:
        return None
    lap_in_tension, peeled = case.joint.bond_angle == 0, not case.joint.along_x  # no scarf or ENF was among the tests
    tested = lap_in_tension if criterion.mode == "shear" else peeled
    return VALIDATED.get((basis, criterion.mode)) if tested else None


def error_to_cover(failure: Failure | None, basis: Basis) -> float:
    """Return the error that a margin must cover. A loading that is not validated is held to that of laps."""
    return (failure and failure.model_error) or VALIDATED.get((basis, "shear"), VALIDATED["measured", "shear"])
