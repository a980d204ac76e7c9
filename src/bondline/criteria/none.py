"""Stresses alone."""

from bondline.case import Case
from bondline.criteria._base import Criterion


class NoCriterion(Criterion):
    def is_default(self, case: Case) -> bool:
        return True


CRITERION = NoCriterion()
