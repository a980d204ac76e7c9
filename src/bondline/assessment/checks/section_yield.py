"""The yield limit state: no section of a ductile adherend is fully plastic under the service loads."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Annotated, cast

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.evidence import UNDERRATES
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.keys import Quantity
from bondline.core.modes import FIRST_YIELD, SECTION_YIELD
from bondline.core.parts import ADHERENDS, Part
from bondline.results.limit_states import YIELD, LimitState
from bondline.results.response import Snapshot

LEAST_YIELD = 0.35  # of a metal's tensile strength; annealed aluminium and stainless steel have about 0.4

YIELD_STRENGTH = Topic(
    "yield-strength",
    "A metal has no yield strength",
    "A soft metal, such as annealed stainless steel or aluminium, stretches for good at under half of its tensile "
    "strength. Without a yield strength Bondline takes the adherend to be elastic until it breaks, and cannot check "
    "the yield limit state.",
    ADHERENDS,
    passes="none breaks or stretches for good",
)
NO_YIELD_STRENGTH = YIELD_STRENGTH.unchecked(
    "The {part} has no yield strength. If it is a soft metal, which yields at {strength:MPa}, it stretches for good "
    "under the service load.",
    "Give <adherend.{name}.yield_strength>. If it is brittle and cannot yield, set <design.yield_factor> = 0.",
)

SURFACE_YIELD = Topic(
    "first-yield",
    "An adherend starts to yield below the service load",
    "The surface of a metal adherend yields before its whole section does, usually where it bends at the end of the "
    "overlap. That is not a failure, and the analysis follows it. But the part keeps a small permanent set after its "
    "first loading, and repeated loads will start a fatigue crack there.",
    ADHERENDS,
)
YIELDS_IN_SERVICE = SURFACE_YIELD.warning(
    "The {part} starts to yield at {load}, which is below the service load, so it will keep a small permanent set.",
    "If it must keep its shape or bear many cycles, thicken it or choose a stronger alloy.",
)


@dataclass(frozen=True, kw_only=True)
class YieldKeys:
    yield_factor: Annotated[float, Quantity("number", (0, 100))] = 1.0  # 0 turns the state off


def yield_factor(case: Case) -> float:
    return cast(YieldKeys, case.design).yield_factor


class SectionYield(Check):
    keys, order, for_every_set = YieldKeys, 1, False

    def applies(self, case: Case) -> bool:
        return not case.pattern.thermal

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        case, response = solution.case, solution.result.response
        if not (response and response.last.size and yield_factor(case)):
            return
        for name, adherend in case.adherends.items():
            if adherend.yield_strength and not case.joint.is_rigid(name):
                size, reached = response.size_reaching(partial(_plastic_index, name, adherend.yield_strength))
                at_most = size if reached else size * UNDERRATES["assumed"]  # it is extrapolated beyond the failure
                yield LimitState(YIELD, size, yield_factor(case), Part.of_adherend(name), SECTION_YIELD, at_most)

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        demand = solution.result.demand or 0.0
        yield from _without_yield_strength(solution, demand * yield_factor(solution.case))
        for mode in solution.result.margins or ():
            if mode.criterion == FIRST_YIELD and mode.found == "reached" and mode.size < demand:
                yield YIELDS_IN_SERVICE(
                    mode.where, extent=-mode.size / demand, load=solution.case.pattern.words(mode.size)
                )


def _without_yield_strength(solution: Solution, size: float) -> Iterator[Finding]:
    """Yield a doubt for each metal that would be fully plastic at this size of the loads, if it were a soft one."""
    response = solution.result.response
    for name, adherend in solution.case.adherends.items():
        if solution.case.joint.is_rigid(name):
            continue
        if response and size and adherend.is_metal and adherend.tensile_strength and not adherend.yield_strength:
            strength = LEAST_YIELD * adherend.tensile_strength
            if all(_plastic_index(name, strength, at(size)) > 1 for at in (response.step_after, response.at)):
                yield NO_YIELD_STRENGTH(Part.of_adherend(name), strength=strength)


def _plastic_index(name: str, strength: float, joint: Snapshot) -> float:
    return float(joint.sections(name).plastic_index(strength).max())


CHECK = SectionYield()
