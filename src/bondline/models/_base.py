"""The base class of the models."""

from abc import ABC, abstractmethod

from bondline.cases.case import Case
from bondline.cases.loads import COMPONENTS
from bondline.models.criteria import Criterion, Reading
from bondline.models.loading.plan import Plan
from bondline.results.document import Method
from bondline.results.result import Result

ANY_LOAD = (*COMPONENTS, "compression", "displacement")


class Model(ABC):
    method: Method | None = None
    gives: tuple[Reading, ...] = ()
    takes: tuple[str, ...] = ("force",)  # the loads of ANY_LOAD that it can analyse
    refinement: float | None = None  # the factor by which a mesh check divides its elements; None if it has no mesh
    stepped = False  # True if it finds a failure load by load steps, which leave a little noise in that load
    has_deck = False
    splits = False  # True if it can have cohesive surfaces within adherends
    is_spatial = False  # True if its bond is a whole surface, as that of a pad or a bent tube must be
    has_gaps = False  # True if its bond can have a disbond and fasteners
    tapers = False  # True if it can model tapered ends

    @property
    def name(self) -> str:
        return self.__module__.rpartition(".")[2].replace("_", "-")

    def is_compared(self, case: Case) -> bool:
        """Say whether `--compare` includes this model. One that is slow, or would add nothing, is left out."""
        return True

    def refused(self, case: Case) -> list[str]:
        """Return the loads of this case that the model cannot take."""
        pattern = case.pattern
        loads = ["displacement"] if case.load.displacement else list(pattern.per_size)
        if pattern.compresses:
            loads.append("compression")
        bending = ("peel", "moment") if case.is_ring and not self.is_spatial else ()
        return [load for load in loads if load not in self.takes or load in bending]

    @abstractmethod
    def solve(self, case: Case, criterion: Criterion, plan: Plan) -> Result: ...
