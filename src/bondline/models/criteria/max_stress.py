"""The criterion for an elastic layer, which fails when (σ/σ₀)² + (τ/τ₀)² reaches one."""

from collections.abc import Collection, Iterator

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.core.errors import need
from bondline.core.findings import Finding
from bondline.models.criteria._base import CRITERION_TOPIC, BondlineCriterion, Reading
from bondline.results.bondline import Bondline
from bondline.results.document import Method
from bondline.results.failure import Basis

RUBBER_AS_LINEAR = CRITERION_TOPIC.warning(
    "The max-stress criterion takes the rubber as linear, and ends where its stress first reaches its strength.",
    "To follow the tearing of the rubber, give <adhesive.GIc> and <adhesive.GIIc>.",
)
ENDS_AT_FIRST_YIELD = CRITERION_TOPIC.warning(
    "The max-stress criterion ends at first yield, which is very conservative for a ductile adhesive.",
    "If the strength is from a data sheet, give it as <adhesive.lap_shear_strength>, and use the cohesive "
    "criterion, which the closed forms lack.",
)


class MaxStress(BondlineCriterion):
    method = Method(
        "The adhesive is an elastic layer, which fails where its stresses first reach its strengths.",
        "This criterion is very conservative for a ductile adhesive.",
    )
    event = "reaches its strength"
    needs = "layer"

    def is_default(self, case: Case, gives: Collection[Reading]) -> bool:
        """Accept the closed-form models, and a rubber, which stays nearly elastic until it breaks."""
        suits = "cracking" not in gives or case.service.rubbery
        return suits and case.service.shear_strength is not None

    def governing(self, case: Case) -> tuple[str, ...]:
        return "adhesive.tensile_strength", "adhesive.shear_strength"

    def basis(self, case: Case) -> Basis:
        return "measured" if case.service.used.shear_strength or case.adhesive.joint_tensile_strength else "bulk"

    def ends_at_first_yield(self, case: Case) -> bool:
        return not case.service.rubbery

    def limit(self, case: Case) -> float:
        remedy = "measure it by a thick-adherend test. A data sheet's value belongs in adhesive.lap_shear_strength"
        return need(case.service.shear_strength, "adhesive.shear_strength", remedy)

    def measure(self, case: Case, bondline: Bondline) -> Floats:
        tensile = case.service.used.tensile_strength or self.limit(case)
        peel = 0 if bondline.peel is None else np.maximum(bondline.peel, 0)
        return np.asarray(np.hypot(bondline.resultant_shear, peel * self.limit(case) / tensile))

    def findings(self, case: Case) -> Iterator[Finding]:
        yield ENDS_AT_FIRST_YIELD() if self.ends_at_first_yield(case) else RUBBER_AS_LINEAR()


CRITERION = MaxStress()
