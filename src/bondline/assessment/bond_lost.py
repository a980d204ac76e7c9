"""What a joint carries with its whole bond open."""

import functools
from dataclasses import replace

from bondline.assessment.choice import model_of
from bondline.cases.case import Case
from bondline.core.modes import FailureMode
from bondline.core.parts import FASTENERS, JOINT
from bondline.joints._flawed import Disbond, Flawed
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.fasteners import group_size, is_slack
from bondline.models.loading.plan import TO_FAILURE
from bondline.results.failure import Failure

FALLS_APART = FailureMode("no-fasteners", "has no fasteners, and falls apart")
GROUP_TURNS = FailureMode("in-plane-moment", "give way under the moment of the in-plane shear")


def group_failure(case: Case) -> Failure | None:
    """Return the limit of the fasteners alone under the moment of an in-plane shear, which a section cannot see."""
    if not (case.fastening and case.load.in_plane_shear) or case.continuous or case.outline.bypassed:
        return None
    return Failure(group_size(case, case.fastening), GROUP_TURNS, FASTENERS)


@functools.lru_cache(maxsize=4)  # Several limit states ask for it.
def without_bond(case: Case, criterion: Criterion) -> Failure | None:
    joint, rivet = case.joint, case.rivet
    if not (isinstance(joint, Flawed) and (case.fastening or case.outline.bypassed)):
        return Failure(0.0, FALLS_APART, JOINT)
    if not criterion.gives_failure_load:
        return None
    if case.fastening and is_slack(case, case.fastening):
        rivet = replace(rivet, stiffness=None)
    lost = replace(case, rivet=rivet, joint=replace(joint, disbond=Disbond(start=0.0, length=joint.bond_length)))
    if (failure := model_of(case).solve(lost, criterion, TO_FAILURE).failure) is None:
        return None
    return min(failure, group_failure(case) or failure, key=lambda each: each.size)
