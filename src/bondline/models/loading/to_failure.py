"""The whole history of a structure, from its cure to its failure."""

from bondline.cases.case import Case
from bondline.models.criteria import Criterion
from bondline.models.loading.arrest import CrackingWithFasteners
from bondline.models.loading.cracking import Cracking
from bondline.models.loading.driver import Loading
from bondline.models.loading.fillet_snap import CrackingWithFillet
from bondline.models.loading.outcome import result_of
from bondline.models.loading.plan import Plan
from bondline.models.loading.temperature import Tempering
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.stepper import Stepper
from bondline.results.result import Result


def load_to_failure(case: Case, criterion: Criterion, model: MeshedJoint, plan: Plan) -> tuple[Result, State]:
    """Return the result, and the state whose fields it shows. The temperature is applied first, and then held."""
    tempering = Tempering(case, criterion, model)
    start = tempering.in_service
    stepper = Stepper(model.structure, tempering.cooling.least_force, case.pattern.words, case.analysis.max_steps)
    if case.pattern.thermal or tempering.cooling.broken:
        outcome = tempering.outcome()
    elif model.surfaces:
        loading = CrackingWithFillet if model.layout.having("fillet") else Cracking
        loading = CrackingWithFasteners if model.fasteners else loading
        outcome = loading(case, criterion, model, plan, stepper, start).outcome()
    else:
        outcome = Loading(case, criterion, model, plan, stepper, start).outcome()
    outcome.response.find_thermal_limit = tempering.limit
    return result_of(case, model, outcome, plan), outcome.shown
