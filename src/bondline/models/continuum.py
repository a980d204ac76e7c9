"""The continuum model: two-dimensional finite elements through the adherends and the adhesive."""

from bondline.cases.case import Case
from bondline.models._base import ANY_LOAD, Model
from bondline.models.criteria import Criterion
from bondline.models.loading.plan import Plan
from bondline.results.document import Method
from bondline.results.result import Result


class Continuum(Model):
    method = Method(
        "The joint's section is modelled by two-dimensional quadratic finite elements, which are smallest at the ends "
        "of the bond.",
        "Edge effects across the width are left out. The model is of a short test on a well-prepared surface. Any "
        "limit for creep, fatigue or moisture is scaled on its result.",
    )
    splits = True
    tapers = True
    has_gaps = True
    gives = ("layer", "cracking", "strain", "solid")
    takes = ANY_LOAD
    refinement = 2.0
    stepped = has_deck = True

    def solve(self, case: Case, criterion: Criterion, plan: Plan) -> Result:
        from bondline.models.runs.end_piece import past_end_piece
        from bondline.models.runs.plane import solve

        return past_end_piece(case, lambda each: solve(each, criterion, plan))


MODEL = Continuum()
