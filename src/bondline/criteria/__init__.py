"""Failure criteria. Each public module names one `CRITERION`."""

from bondline import plugins
from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.errors import InputError, suggestion


def named(name: str) -> Criterion:
    found: Criterion = plugins.module(__name__, name).CRITERION
    return found


def criterion_of(case: Case) -> Criterion:
    """The one asked for, or else the first of the joint's that its data allow."""
    name, allowed = case.analysis.criterion, (*case.joint.criteria, "none")
    if name is None:
        return next(criterion for criterion in map(named, allowed) if criterion.is_default(case))
    if name not in allowed:
        raise InputError(
            f'analysis.criterion = "{name}" does not apply to a {case.joint.type} joint; {suggestion(name, allowed)}'
        )
    return named(name)
