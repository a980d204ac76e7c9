"""The plate model: a pad and its base as plates or rigid parts, on a cohesive zone model in plan."""

from bondline.cases.case import Case
from bondline.models._base import ANY_LOAD, Model
from bondline.models.criteria import Criterion
from bondline.models.loading.plan import Plan
from bondline.results.document import Method
from bondline.results.result import Result


class Plate(Model):
    method = Method(
        "The pad and its base are shear-deformable plates that can yield, or else rigid parts. They are joined by a "
        "layer that has the adhesive's real thickness and stiffness, over the whole area of the bond.",
        "The post is rigid, slopes are moderate, and fillets are left out. The model is of a short test on a "
        "well-prepared surface. Any limit for creep, fatigue or moisture is scaled on its result.",
    )
    gives = ("layer", "cracking")
    takes = ANY_LOAD
    refinement = 2.0
    splits = stepped = has_deck = is_spatial = True

    def solve(self, case: Case, criterion: Criterion, plan: Plan) -> Result:
        from bondline.models.runs.surfaces import solve
        from bondline.models.structures.pad import PadStructure

        return solve(case, criterion, plan, PadStructure)


MODEL = Plate()
