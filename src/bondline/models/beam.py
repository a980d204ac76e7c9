"""The beam model: shear-deformable beams, or shells for a tube, on a cohesive zone model of the adhesive."""

from bondline.cases.case import Case
from bondline.models._base import ANY_LOAD, Model
from bondline.models.criteria import Criterion
from bondline.models.loading.plan import Plan
from bondline.results.document import Method
from bondline.results.result import Result


class Beam(Model):
    method = Method(
        "The adherends are shear-deformable beams, or shells for a tube. They are joined by a layer that has the "
        "adhesive's real thickness and stiffness.",
        "The adherends stay elastic, and fillets are left out. The loading is static.",
    )
    tapers = True
    has_gaps = True
    gives = ("layer", "cracking")
    takes = ANY_LOAD
    refinement = 2.0
    stepped = True

    def solve(self, case: Case, criterion: Criterion, plan: Plan) -> Result:
        from bondline.models.runs.beams import solve
        from bondline.models.runs.end_piece import past_end_piece

        return past_end_piece(case, lambda each: solve(each, criterion, plan))


MODEL = Beam()
