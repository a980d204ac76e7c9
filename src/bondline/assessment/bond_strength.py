"""The static strength of the bond alone, on which the limits for lasting and repeated loads are scaled."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from bondline.assessment.checks._base import Solution
from bondline.assessment.checks.in_plane_moment import twisted_off
from bondline.assessment.choice import criterion_of
from bondline.assessment.datasheet.joint import solve_moduli, solve_sets
from bondline.cases.case import Case
from bondline.core.frozen import Frozen
from bondline.core.modes import BUCKLING
from bondline.core.parts import FASTENERS
from bondline.joints.tubular import Tubular
from bondline.models.loading.plan import TO_FAILURE
from bondline.results.failure import Failure


def bond_failure(solution: Solution) -> Failure | None:
    """Return the failure of the bond, or of any part but a metal. A metal that fails first is kept from doing so."""
    if (failure := solution.failure) is None:
        return None
    name = failure.where.adherend
    is_metal = failure.where == FASTENERS or (name and solution.case.adherends[name].is_metal)
    if is_metal or _metal_buckles(solution.case, failure):
        failure = max(failure, _failure_of(_unbreakable(solution.given)) or failure, key=lambda each: each.size)
    found = [failure, twisted_off(solution), solution.face_range.least if solution.face_range else None]
    return min(filter(None, found), key=lambda each: each.size)


def reversed_failure(solution: Solution) -> Failure | None:
    """Return the failure of the bond under the reversed loads, or None if they only press the joint shut."""
    case = solution.given
    return _failure_of(_unbreakable(case.times(-1.0))) if case.joint.along_x else None


def _unbreakable(case: Case) -> Case:
    keys = ("yield_strength", "tensile_strength", "compressive_strength", "bearing_strength", "net_section_strength")
    removed: dict[str, Any] = dict.fromkeys(keys)
    adherends = {name: replace(each, **removed) if each.is_metal else each for name, each in case.adherends.items()}
    rivet = replace(case.rivet, shear=math.inf, pull_out=math.inf) if case.fastening else case.rivet
    return replace(case, adherends=Frozen(adherends), rivet=rivet)


def _failure_of(case: Case) -> Failure | None:
    criterion = criterion_of(case)
    results = solve_sets(case, TO_FAILURE) if criterion.cracks else solve_moduli(case, criterion, TO_FAILURE)
    failure = results[0].failure
    if failure and _metal_buckles(case, failure) and case.analysis.large_rotation:
        return _failure_of(replace(case, analysis=replace(case.analysis, large_rotation=False)))
    if failure and _metal_buckles(case, failure) and isinstance(case.joint, Tubular):
        return _of_short_tube(case, case.joint) or failure
    return failure


def _of_short_tube(case: Case, joint: Tubular) -> Failure | None:
    """Return the failure with arms too short to buckle as a column, and with the same loads on the bond."""
    if (cut := joint.free_length - joint.diameter) <= 0:
        return None
    moment = (case.load.moment or 0.0) + cut * (case.load.peel or 0.0)
    load = replace(case.load, moment=moment) if moment else case.load
    short = replace(case, joint=replace(joint, free_length=joint.diameter), load=load)
    failure = _failure_of(short)
    return failure and replace(failure, size=failure.size * (case.pattern.given or 1) / (short.pattern.given or 1))


def _metal_buckles(case: Case, failure: Failure) -> bool:
    return failure.criterion == BUCKLING and all(each.is_metal for each in case.adherends.values())


def used_by(solution: Solution, components: Collection[str]) -> float:
    """Return the fraction of the bond's strength that these components of the given loads use on their own."""
    case = solution.given
    others: dict[str, Any] = {key: None for key in case.load.components if key not in components}
    alone = replace(case, load=replace(case.load, **others))
    if not any(alone.load.components.values()):
        return 0.0
    failure = _failure_of(_unbreakable(alone))
    return (alone.pattern.given or 0.0) / max(failure.size if failure else 0.0, 1e-9)
