"""The temperature limit state: the thermal strain alone cracks nothing, along the overlap or along the seam."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from bondline.assessment.checks._base import Check, Solution
from bondline.cases.case import Case
from bondline.cases.settings import SafetyFactor
from bondline.core.findings import Finding, Topic
from bondline.core.modes import UNZIPPED
from bondline.core.parts import ADHESIVE
from bondline.joints._base import FlatJoint
from bondline.models.hand_checks.mismatch import ACROSS, critical_mismatch, expansion_mismatch, series_stiffness
from bondline.models.hand_checks.shear_law import shear_law
from bondline.models.hand_checks.soft_parts import thermal_relief
from bondline.results.failure import Failure
from bondline.results.limit_states import TEMPERATURE, LimitState

THERMAL_STRAIN = Topic(
    "thermal-strain",
    "The thermal strain could not be followed to its limit",
    "The temperature limit state multiplies the thermal strain until something cracks. Here the analysis ended first, "
    "and short of the factor that is required, so the margin on temperature is not known.",
    acceptable=False,
)
ENDS_SHORT = THERMAL_STRAIN.unchecked(
    "The analysis ends at {factor} times the thermal strain, and the joint must bear {required} times.",
    "Try another <analysis.mesh>, or give <adhesive.GIc> and <adhesive.GIIc>.",
)


@dataclass(frozen=True, kw_only=True)
class TemperatureKeys:
    temperature_factor: SafetyFactor | None = None  # the safety factor, unless it is given


class ThermalStrain(Check):
    keys, order = TemperatureKeys, 2

    def applies(self, case: Case) -> bool:
        return bool(case.cooling)

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, response = solution.case, solution.result.response
        if not (response and solution.criterion.gives_failure_load):
            return
        factor = cast(TemperatureKeys, case.design).temperature_factor or case.design.safety_factor
        for limit in filter(None, [response.thermal_limit(), _along_seam(case)]):
            lower_bound = limit.criterion.is_model_limit or None
            at_most = solution.at_most(limit) * thermal_relief(case)
            yield LimitState(TEMPERATURE, limit.size, factor, limit.where, limit.criterion, at_most, lower_bound)

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        if (state := solution.state(TEMPERATURE)) and state.lower_bound and state.verdict != "holds":
            yield ENDS_SHORT(factor=state.factor, required=state.safety_factor)


def _along_seam(case: Case) -> Failure | None:
    """Return the limit of the mismatch along the joint's width, which a model of its section cannot see."""
    if not (isinstance(case.joint, FlatJoint) and (law := shear_law(case))):
        return None
    if (mismatch := abs(case.cooling) * expansion_mismatch(case, ACROSS)) < 1e-9:
        return None
    stiffness = series_stiffness(case, ACROSS)
    length = math.inf if case.continuous else case.joint.width
    return Failure(critical_mismatch(law, stiffness, length) / mismatch, UNZIPPED, ADHESIVE)


CHECK = ThermalStrain()
