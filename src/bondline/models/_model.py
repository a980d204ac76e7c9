"""What every finite-element model provides."""

from abc import ABC, abstractmethod

from bondline.case import Case
from bondline.criteria._rupture import Sections
from bondline.fem.stepper import State
from bondline.fem.structure import Structure
from bondline.result import Bondline, Field

USUAL_YIELD_STRAIN = 0.002


class Model(ABC):
    """A structure, and how to read the joint from its state."""

    structure: Structure
    adherends_yield = True
    steps = 1.0  # how many times the usual number of load steps it takes

    @abstractmethod
    def bondline(self, state: State) -> Bondline: ...

    @abstractmethod
    def sections(self, state: State, adherend: str) -> Sections: ...

    @abstractmethod
    def field(self, state: State) -> Field: ...


def yield_warnings(case: Case, model: Model, state: State) -> list[str]:
    """Of adherends that were kept elastic at a stress that they may not bear."""
    warnings = []
    for name, adherend in case.adherends.items():
        if model.adherends_yield if adherend.yield_strength else adherend.tensile_strength:
            continue
        sections = model.sections(state, name)
        reaches = f"The {name} adherend reaches {sections.surface_stress.max():.0f} MPa at {state.force:.4g} N"
        if adherend.yield_strength and sections.surface_stress.max() > adherend.yield_strength:
            warnings.append(f"{reaches}, past its yield strength, but the {case.model} model keeps it elastic.")
        elif not adherend.yield_strength and sections.surface_strain.max() > USUAL_YIELD_STRAIN:
            warnings.append(f"{reaches}, and has no strength given; check that it bears this.")
    return warnings
