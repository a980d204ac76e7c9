"""Whether the bonded face of a laminate or of wood splits before the adhesive fails."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from bondline.cases.case import Case
from bondline.core.modes import UNFINISHED
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.delamination import can_be_followed
from bondline.models.loading.plan import Plan
from bondline.models.loading.to_failure import load_to_failure
from bondline.models.meshing.sizes import interlaminar_law, law_of, splits_first
from bondline.models.structures.base import MeshedJoint
from bondline.results.result import Result


def splitting(case: Case, criterion: Criterion) -> list[str]:
    """Return the adherends that get surfaces on which to delaminate."""
    return [name for name in case.adherends if criterion.gives_failure_load and can_be_followed(case, name)]


def with_faces_judged(
    case: Case, criterion: Criterion, plan: Plan, build: Callable[[list[str]], MeshedJoint]
) -> Result:
    """Solve so that a bonded face splits only if the adhesive's stresses start it, and there is energy to drive it.

    A surface at the face cannot itself say when it starts. The layer hands it the couple of its shear as a point force
    at the end of the bond, and that starts a crack in any ply if the elements are small enough. So a first run has no
    such surface, and ends where the bond's mean stresses reach the strength of the face. Only then does a second run
    follow the crack. Both conditions must be met, so the higher load counts (after Leguillon, 2002).

    `build` makes the structure in which the faces of the named adherends can split.
    """
    names, bond = splitting(case, criterion), law_of(case, criterion)
    strengths = {name: np.array(interlaminar_law(case, name).strength) for name in names}

    def run(at_faces: list[str]) -> Result:
        return load_to_failure(case, criterion, build(at_faces), plan)[0]

    if splits_first(case, bond, names):
        return run(names)  # as in wood, which starts to split long before its crack runs
    started = run([])
    if not (started.failure and started.failure.splits_face and started.failure.where.adherend in names):
        return started
    followed = run([name for name in names if (strengths[name] < bond.strength).any()])
    if followed.failure and followed.failure.size > started.failure.size:
        return followed
    if followed.failure and followed.failure.criterion in UNFINISHED:  # the crack's start is then only a lower bound
        return replace(started, failure=replace(followed.failure, size=started.failure.size))
    return started
