"""For the elastic closed forms: failure when (σ/σ₀)² + (τ/τ₀)² reaches one."""

import numpy as np

from bondline.arrays import Floats
from bondline.case import Case
from bondline.criteria._base import BondlineCriterion
from bondline.errors import need
from bondline.result import Bondline


class MaxStress(BondlineCriterion):
    models = ("volkersen", "goland-reissner", "hart-smith")

    def is_default(self, case: Case) -> bool:
        return bool(case.service.used.shear_strength or case.service.used.tensile_strength)

    def limit(self, case: Case) -> float:
        return need(case.service.shear_strength, "adhesive.shear_strength", "measure it by a thick-adherend test")

    def measure(self, case: Case, bondline: Bondline) -> Floats:
        tensile = case.service.used.tensile_strength or self.limit(case)
        peel = 0 if bondline.peel is None else np.maximum(bondline.peel, 0)
        return np.asarray(np.hypot(bondline.shear, peel * self.limit(case) / tensile))

    def warnings(self, case: Case) -> list[str]:
        return ["max-stress ends at first yield, which is very conservative for a ductile adhesive."]


CRITERION = MaxStress()
