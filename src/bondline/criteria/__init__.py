"""Failure criteria. Each public module names one `CRITERION`."""

from bondline import plugins
from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.errors import InputError, suggestion


def named(name: str) -> Criterion:
    found: Criterion = plugins.module(__name__, name).CRITERION
    return found


def applicable(case: Case) -> dict[str, Criterion]:
    """The joint's criteria that its model allows, the best first."""
    criteria = {name: named(name) for name in (*case.joint.criteria, "none")}
    return {name: c for name, c in criteria.items() if c.models is None or case.model in c.models}


def criterion_of(case: Case) -> Criterion:
    """The one asked for, or else the best that the data allow."""
    name, allowed = case.analysis.criterion, applicable(case)
    if name is None:
        return next(criterion for criterion in allowed.values() if criterion.is_default(case))
    if name not in allowed:
        raise InputError(
            f'analysis.criterion = "{name[:60]}" does not apply to the {case.model} model of a {case.joint.type} '
            f"joint; {suggestion(name, allowed)}"
        )
    return allowed[name]
