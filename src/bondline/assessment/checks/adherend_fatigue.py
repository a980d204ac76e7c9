"""Whether the fatigue of an adherend itself could govern."""

from collections.abc import Iterable, Iterator, Sequence

from bondline.assessment.checks._base import Check, Solution
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS, Part
from bondline.materials.adherend import Adherend
from bondline.materials.fatigue import GENERAL, FatigueCurve, Wear, factor_at_failure
from bondline.results.limit_states import FATIGUE, TEMPERATURE
from bondline.results.surface_sections import TubeSections

# A low curve for any metal, on its tensile strength, which allows for the notch at the end of a bond; assumed.
OF_METAL = FatigueCurve(ratio=0.22, cycles=1e6, exponent=8, load_ratio=-1)
WEAKEST_METAL = 1e-3  # its tensile strength over its modulus, if none is given; assumed
LEAST_LEFT = 0.1  # a thermal stress relaxes before it takes more than this leaves of the strength; assumed
_PASSES = "none has cracked after it has borne all the cycles at that load"

METAL_FATIGUE = Topic(
    "metal-fatigue",
    "A metal adherend may crack in fatigue",
    "A long overlap often outlasts its sheets, which crack beside the bond where they bend most. Bondline has no "
    "fatigue data for metals. It compares the stress at the adherend's surface with a low curve, of 22 % of the "
    "tensile strength at a million reversed cycles. Above that, check the metal with its own curve.",
    ADHERENDS,
    specimen="whole",
    passes=_PASSES,
)
ADHEREND_FATIGUE = Topic(
    "adherend-fatigue",
    "A plastic, wood or laminate may fail in fatigue",
    "Bondline has no fatigue data for adherends. It compares the stress at the surface of one that is no metal with a "
    "low, assumed curve, of 17 % of its strength at a million cycles. Above that, check it with its own curve.",
    ADHERENDS,
    specimen="whole",
    passes=_PASSES,
)
_WORDS = (
    "The {part} is stressed to {stress:MPa} at the factored load, and its own fatigue could govern above {limit:MPa}.",
    "Thicken it, or check that stress against its own S–N curve.",
)
METAL_MAY_CRACK, OTHER_MAY_CRACK = METAL_FATIGUE.unchecked(*_WORDS), ADHEREND_FATIGUE.unchecked(*_WORDS)


class AdherendFatigue(Check):
    order, for_every_set = 4, False

    def applies(self, case: Case) -> bool:
        return case.spectrum is not None and not case.pattern.thermal

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        if solution.state(FATIGUE):
            allowed = min(state.allowed_size for state in solution.states if state.name != TEMPERATURE)
            yield from cracks(solution.case, adherend_wear(solution, solution.result.demand or allowed))


def adherend_wear(solution: Solution, size: float) -> tuple[tuple[str, Wear], ...]:
    """Return each adherend's cycles at this size times the safety factor.

    The stress that the loads add is taken to grow with them. Any thermal stress stays, and only raises the mean.
    """
    case, response, spectrum = solution.case, solution.result.response, solution.case.spectrum
    if not (response and size and response.last.size and spectrum):
        return ()
    joint, found = response.at(size), []
    for name, adherend in case.adherends.items():
        if not (strength := _strength(adherend)) or (adherend.is_metal and case.joint.is_rigid(name)):
            continue
        unloaded = response.steps()[0].sections(name)
        added, factor = joint.sections(name).less(unloaded), size / joint.size * case.design.safety_factor / strength
        stress, turning = float(added.surface_stress.max()), 0.0
        if case.rotates and isinstance(added, TubeSections):
            stress, turning = float(added.even.surface_stress.max()), added.bending_stress
        if stress or turning:
            # By Goodman's line, a steady stress takes its fraction of the strength from that for the cycles.
            left = max(1 - float(unloaded.surface_stress.max()) / strength, LEAST_LEFT)
            found.append(
                (name, Wear(curve_of(adherend), spectrum.with_turning(factor * stress / left, factor * turning / left)))
            )
    return tuple(found)


def curve_of(adherend: Adherend) -> FatigueCurve:
    return OF_METAL if adherend.is_metal else GENERAL


def cracks(case: Case, wear: Sequence[tuple[str, Wear]]) -> Iterable[Finding]:
    """Name each adherend whose damage adds up to more than one."""
    for name, adherend in case.adherends.items():
        if (own := [each for of, each in wear if of == name]) and (factor := factor_at_failure(own)) < 1:
            stress = max(each.highest for each in own) * _strength(adherend)
            wording = METAL_MAY_CRACK if adherend.is_metal else OTHER_MAY_CRACK
            yield wording(Part.of_adherend(name), extent=1 / factor, stress=stress, limit=factor * stress)


def _strength(adherend: Adherend) -> float:
    if adherend.is_metal:
        return adherend.strength or WEAKEST_METAL * (adherend.E or 0.0)
    return adherend.weakest_strength


CHECK = AdherendFatigue()
