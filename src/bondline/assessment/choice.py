"""The choice of a case's model and criterion, from what each declares that it gives and needs."""

from bondline.cases.case import Case
from bondline.core.errors import InputError, suggestion
from bondline.models import Model, model_named
from bondline.models.criteria import Criterion, named


def model_of(case: Case) -> Model:
    return model_named(case.model)


def applicable(case: Case) -> dict[str, Criterion]:
    """Return the joint's criteria that its model allows, the best first."""
    gives, criteria = model_of(case).gives, list(map(named, (*case.joint.criteria, "none")))
    if case.has_gaps:  # only a layer can have them
        criteria = [criterion for criterion in criteria if criterion.on_layer or not criterion.gives_failure_load]
    return {criterion.name: criterion for criterion in criteria if criterion.needs in (None, *gives)}


def unused_keys(case: Case, criterion: Criterion) -> set[str]:
    """Return the constants that only the joint's other criteria read."""
    keys = {key for other in map(named, case.joint.criteria) for key in other.constants + other.reads}
    return keys - {*criterion.constants, *criterion.reads}


def is_default(criterion: Criterion, case: Case) -> bool:
    return criterion.is_default(case, model_of(case).gives)


def criterion_of(case: Case) -> Criterion:
    """Return the criterion that the user asked for, or else the best that the data allow."""
    name, allowed = case.analysis.criterion, applicable(case)
    if name is None:
        return next(criterion for criterion in allowed.values() if is_default(criterion, case))
    if name not in allowed:
        raise InputError(
            f'analysis.criterion = "{name[:60]}" does not apply to the {case.model} model of a {case.joint.type} '
            f"joint{' with a disbond or fasteners' * case.has_gaps}; {suggestion(name, allowed)}"
        )
    return allowed[name]
