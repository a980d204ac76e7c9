"""The harmonic model: a tubular joint in solid elements, with a Fourier series around its axis."""

from bondline.cases.case import Case
from bondline.models._base import ANY_LOAD, Model
from bondline.models.criteria import Criterion
from bondline.models.loading.plan import Plan
from bondline.results.document import Method
from bondline.results.result import Result


class Harmonic(Model):
    method = Method(
        "The section of the tubes is modelled by quadratic solid elements that can yield, and their displacements are "
        "Fourier series around the axis. A layer with the adhesive's real thickness and stiffness joins them.",
        "Slopes are moderate, and fillets are left out. The model is of a short test on a well-prepared surface. Any "
        "limit for creep, fatigue or moisture is scaled on its result.",
    )
    gives = ("layer", "cracking")
    takes = ANY_LOAD
    refinement = 1.5
    splits = stepped = has_deck = is_spatial = tapers = True

    def is_compared(self, case: Case) -> bool:
        return case.pattern.bends

    def solve(self, case: Case, criterion: Criterion, plan: Plan) -> Result:
        from bondline.models.runs.surfaces import solve
        from bondline.models.structures.bent_tube import BentTube

        return solve(case, criterion, plan, BentTube)


MODEL = Harmonic()
