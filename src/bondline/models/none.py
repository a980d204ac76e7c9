"""For a joint whose loads come from the engineer's own model."""

from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.errors import InputError
from bondline.result import Result


def solve(case: Case, criterion: Criterion) -> Result:
    raise InputError(f"a {case.joint.type} joint has loads but no model to run; use `bondline size`")
