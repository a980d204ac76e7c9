"""The range of a joint's load where a laminate is about as strong through its thickness as the adhesive on it.

The adhesive's strength caps the traction that reaches the bonded face. A ply that is stronger than that never starts
to split. One that is weaker splits at its own fracture energy, which may be a tenth of the adhesive's. So the failure
load has a cliff where the two strengths meet, and near it only a range can be given.
"""

from dataclasses import replace
from typing import Any, NamedTuple

from bondline.assessment.choice import model_of
from bondline.assessment.datasheet.coupon import on_coarse_mesh
from bondline.cases.case import Case
from bondline.core.frozen import Frozen
from bondline.core.modes import UNFINISHED
from bondline.core.parts import ADHESIVE
from bondline.materials.cohesion import cohesion
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.delamination import can_be_followed, delamination_index
from bondline.models.loading.plan import TO_FAILURE, Plan
from bondline.results.failure import Failure
from bondline.results.result import Result

SPREAD = 1.5  # the factor within which an assumed strength is taken to lie, as voids can lower it by a third; assumed
# A real adhesive is confined, so it can pull on the face with more than its tensile strength. In laps with the
# adhesive as a yielding solid, the plies stop splitting at 1.7 times that strength. Half as much again is assumed.
CONFINEMENT = 2.5
WIDE = 1.1  # the greatest load over the least, from which the range is reported


class FaceRange(NamedTuple):
    """The failure with the bonded face at its least credible strength, and the size of the loads at its greatest."""

    least: Failure
    greatest: float


def with_face_range(
    result: Result, criterion: Criterion, plan: Plan, is_tested: bool
) -> tuple[Result, FaceRange | None]:
    """Return the result that stands until tests show that the face does not split, and the range of its load.

    There is no range if the strength of the bonded faces does not move the load, or if a run ended early. That leaves
    only a lower bound.
    """
    weakest, greatest = _ends(result, criterion, plan)
    if not ((least := weakest.failure) and greatest and result.failure) or least is greatest:
        return result, None
    if ended := next((end for end in (least, greatest) if end.criterion in UNFINISHED), None):
        bound = replace(ended, size=min(least.size, result.failure.size))
        return result if is_tested else replace(weakest, failure=bound), None
    if not (least.splits_face and greatest.size > WIDE * least.size):
        return result, None
    return weakest if greatest.where == ADHESIVE and not is_tested else result, FaceRange(least, greatest.size)


def _ends(result: Result, criterion: Criterion, plan: Plan) -> tuple[Result, Failure | None]:
    """Return the result with the bonded faces at their least credible strength, and the failure at their greatest."""
    case, failure, response = result.case, result.failure, result.response
    if not (failure and failure.size and response and criterion.cracks and model_of(case).splits):
        return result, None
    if case.pattern.thermal or case.load.displacement:
        return result, None
    weakest, strongest = _credible_faces(case)
    greatest: Failure | None = failure
    if failure.splits_face and strongest.adherends != case.adherends:
        greatest = model_of(case).solve(on_coarse_mesh(strongest), criterion, TO_FAILURE).failure
    elif not failure.splits_face and any(
        delamination_index(adherend, step.bondline).max() >= 1
        for name, adherend in weakest.adherends.items()
        for step in response.steps()
        if adherend != case.adherends[name]
    ):
        result = _in_place_of(result, model_of(case).solve(weakest, criterion, plan))
    return result, greatest


def _in_place_of(given: Result, weak: Result) -> Result:
    """Return the result of a weak face for the given case. That face would soften the peaks at a load that it bears."""
    if weak.size == given.size:
        weak = replace(weak, peak=given.peak, bondline=given.bondline, mesh=given.mesh)
    return replace(weak, case=given.case, candidates=given.candidates)


def with_range(result: Result, loads: FaceRange) -> Result:
    """Give a rated result the high end of its range."""
    assert result.failure is not None
    pattern, size = result.case.pattern, max([loads.greatest, *(each.size for each in result.candidates or ())])
    failure = replace(result.failure, greatest_load=pattern.force_at(size), greatest_factor=pattern.factor(size))
    return replace(result, failure=failure)


def _credible_faces(case: Case) -> tuple[Case, Case]:
    """Return the case with the least credible strengths at its bonded faces, and with the greatest.

    A strength that is well below the adhesive's is far from the cliff, and is kept as it is.
    """
    weakest, strongest = dict(case.adherends), dict(case.adherends)
    caps = cohesion(case.service, case.confinement).strength
    for name in (name for name in case.adherends if can_be_followed(case, name)):
        for key, cap, confinement in zip(("Zt", "S13"), caps, (CONFINEMENT, 1.0), strict=True):
            strength = getattr(case.adherends[name], key)
            spread = SPREAD if case.origin.source(f"adherend.{name}.{key}").is_assumed else 1.0
            low, high = strength / spread, strength * max(spread, WIDE**2)
            if high > cap:
                least: Any = min(low, cap / confinement) if low < confinement * cap else low
                weakest[name] = replace(weakest[name], **{key: least})
                strongest[name] = replace(strongest[name], **{key: high})
    return replace(case, adherends=Frozen(weakest)), replace(case, adherends=Frozen(strongest))
