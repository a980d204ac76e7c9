"""The models in which the bond is a whole surface: that of a pad, and that of a bent tube."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

from bondline.cases.case import Case
from bondline.cases.loads import Load
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.rigid_parts import rigid_stresses
from bondline.models.loading.plan import TO_FAILURE, Plan
from bondline.models.loading.response import MeshedResponse
from bondline.models.loading.to_failure import load_to_failure
from bondline.models.meshing.faces import weak_concrete
from bondline.models.meshing.outline import without_fillet
from bondline.models.runs import plane
from bondline.models.runs.faces import with_faces_judged
from bondline.models.structures.spread import Spread
from bondline.results.failure import Failure
from bondline.results.result import Result


def solve(
    case: Case, criterion: Criterion, plan: Plan, structure: Callable[[Case, Criterion, Sequence[str]], Spread]
) -> Result:
    plain, findings = without_fillet(case)
    if criterion.cracks:
        concrete = weak_concrete(plain, criterion)
        result = with_faces_judged(plain, criterion, plan, lambda faces: structure(plain, criterion, concrete + faces))
    else:
        result, _ = load_to_failure(plain, criterion, structure(plain, criterion, ()), plan)
    if case.is_ring and isinstance(result.response, MeshedResponse):
        result.response.find_thermal_limit = cache(partial(_thermal_limit, plain, criterion))
    size, cooled = (0.0, result.size or 0.0) if case.pattern.thermal else (result.size or 0.0, 1.0)
    rigid = None if case.pattern.thermal and case.is_ring else rigid_stresses(case, size, cooled).peak()
    return replace(result, case=case, rigid_peak=rigid).with_findings(*findings)


def _thermal_limit(case: Case, criterion: Criterion) -> Failure:
    """Return a tube's limit under thermal strain alone. That is the same all around, so its section is enough."""
    unloaded = replace(case, load=Load(force=0.0, temperature=case.load.temperature))
    response = plane.solve(unloaded, criterion, TO_FAILURE).response
    assert response is not None
    return response.thermal_limit()
