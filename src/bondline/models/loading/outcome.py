"""The steps from the states of a loaded structure to a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np

from bondline.cases.case import Case
from bondline.cases.loads import COUPLES
from bondline.core.arrays import Floats
from bondline.core.findings import Finding
from bondline.models.loading.first_ply import first_ply
from bondline.models.loading.plan import Plan
from bondline.models.loading.response import MeshedResponse
from bondline.models.reading.bonds import in_a_row
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.results.bondline import Mode
from bondline.results.curve import Curve, Energy
from bondline.results.failure import Failure, ModeMargin
from bondline.results.fasteners import FinalFailure
from bondline.results.result import Result


@dataclass(frozen=True)
class Outcome:
    states: Sequence[State]  # the states of the load curve, starting at the service temperature
    shown: State  # the state at the given load, or at failure if that comes first
    last: State  # the state at failure, or else the one that is shown
    failure: Failure | None
    mode: Mode
    indices: Sequence[Floats]  # the failure index of each of the bond's limits, in the state that is shown
    response: MeshedResponse
    findings: Sequence[Finding] = ()  # the solver's findings
    energy: Energy | None = None
    modes: Sequence[ModeMargin] = ()  # the failure modes other than the one that governs
    final: FinalFailure | None = None


def _other_displacements(case: Case, displacements: Mapping[str, Floats]) -> dict[str, Floats]:
    """Return the displacements under the loads other than the force, in mm or degrees.

    A load that is given as zero has one too, so that all the rows of a table have the same keys.
    """
    others = [] if case.pattern.force_alone else [name for name in case.load.components if name != "force"]
    return {name: np.degrees(displacements[name]) if name in COUPLES else displacements[name] for name in others}


def result_of(case: Case, model: MeshedJoint, outcome: Outcome, plan: Plan) -> Result:
    pattern, states, shown, last = case.pattern, outcome.states, outcome.shown, outcome.last
    bondline = model.bondline(shown)
    if outcome.indices:
        bondline = replace(bondline, failure_index=np.max(outcome.indices, axis=0))
    result = Result(
        case=case,
        findings=tuple(outcome.findings),
        size=shown.cooling if pattern.thermal else shown.load,
        failure=outcome.failure,
        margins=tuple(outcome.modes) or None,
        first_ply=first_ply(case, model, [*takewhile(lambda state: state.load < last.load, states), last]),
        fasteners=model.fasteners.rows(shown, model.sections) if model.fasteners else None,
        final_failure=outcome.final,
        mode=outcome.mode,
        peak=bondline.peak(),
        bondline=in_a_row(bondline),
        energy=outcome.energy,
        unknowns=model.structure.size,
        mesh=model.field(shown) if plan.at_given_load else None,
        response=outcome.response,
    )
    if pattern.thermal:
        return result
    by_state = [model.travels(states[0], state) for state in (*states, shown)]
    displacements = {name: np.array([moved[name] for moved in by_state]) for name in by_state[0]}
    sizes, others = np.array([state.load for state in states]), _other_displacements(case, displacements)
    curve = Curve(displacements["force"][:-1], sizes * pattern["force"], sizes)
    if others and pattern.given:
        along_curve = {name: values[:-1] for name, values in others.items()}
        curve = replace(curve, factor=sizes / pattern.given, travel=along_curve)
    return replace(
        result,
        displacement=float(displacements["force"][-1]),
        travel={name: float(values[-1]) for name, values in others.items()} or None,
        curve=curve,
        history=tuple(map(model.bondline, states)),
    )
