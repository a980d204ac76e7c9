"""Volkersen (1938): adherends that only stretch, on an elastic layer that only shears."""

from bondline.case import Case
from bondline.criteria._base import Criterion
from bondline.models._classical import Overlap, evaluate
from bondline.result import Bondline, Result


def stresses(joint: Overlap, force: float) -> Bondline:
    x = joint.positions
    return Bondline(x, joint.stretching(force).solve(x)[0])


def solve(case: Case, criterion: Criterion) -> Result:
    return evaluate(case, criterion, stresses)
