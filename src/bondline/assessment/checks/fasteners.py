"""What the analysis of a fastened joint assumes, and the fatigue of its fasteners and its holes."""

from collections.abc import Iterator

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.checks.adherend_fatigue import OF_METAL, curve_of
from bondline.assessment.checks.sustained import lasting_fraction
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import FASTENERS, Part
from bondline.core.sources import ASSUMED_VALUE
from bondline.materials.fatigue import Wear, factor_at_failure
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.fasteners import is_ductile, modulus_of

NOTCH = 2.0  # the stress in a shank under its head or in its thread, over the mean one (assumed)
WHOLE = 0.1  # a number of fasteners within this of a whole number is that number

FASTENED = Topic(
    "fasteners",
    "The fasteners or their holes may be weaker than they are modelled",
    "Fasteners are elastic, and fill their holes. Clearance, clamping and friction are left out. Their holes and "
    "shanks are checked in fatigue only by an assumed curve, which is low. No test of a fastened joint validates this.",
    FASTENERS,
)
_ACCEPT = "If you have checked or tested that yourself, give your reason as <design.accept.fasteners>."
SHANK_MAY_TIRE = FASTENED.unchecked(
    "The fasteners use {usage:%} of their strength under the factored loads, and may tire above {limit:%}.",
    f"Use more of them, or stronger ones. {_ACCEPT}",
)
HOLE_MAY_GIVE = FASTENED.unchecked(
    "The stress at a hole in the {part} reaches {stress:MPa} under the factored loads, and it may {event} above "
    "{limit:MPa}.",
    f"Thicken it, or widen the pitch. {_ACCEPT}",
)
NOT_WHOLE = FASTENED.warning(
    "The width over the pitch gives {count:.2f} fasteners in a row, and the analysis counts that fraction.",
    "Make <rivet.pitch> the width over the real number, or set <joint.continuous> = true.",
)
CLEARANCE = FASTENED.warning(
    "The bolts are taken to fit their holes, and to carry {share:%} of the force beside the bond. With any clearance "
    "they carry nothing until the bond has slipped that far.",
    "For bolts with a clearance, set <rivet.stiffness> = 0 to check the bond alone.",
)
MODULUS_ASSUMED = ASSUMED_VALUE.warning(
    "The fasteners' modulus is assumed to be {modulus:MPa}.", "Give <rivet.E>, or their measured <rivet.stiffness>."
)


class Fasteners(Check):
    order = 7

    def applies(self, case: Case) -> bool:
        return case.fastening is not None

    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        assert case.fastening is not None
        count = case.fastening.per_row
        if not case.continuous and abs(count - round(count)) > WHOLE:
            yield NOT_WHOLE(count=count)
        if case.rivet.E is None and case.rivet.stiffness is None:
            yield MODULUS_ASSUMED(FASTENERS, modulus=modulus_of(case.fastening))

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, result = solution.case, solution.result
        if not (result.fasteners and result.size and result.required):
            return
        if case.rivet.kind == "bolt" and (share := sum(row.share or 0.0 for row in result.fasteners)) > WHOLE:
            yield CLEARANCE(share=share)
        scale, spectrum = result.required / result.size, case.spectrum
        if spectrum:
            usage = scale * max(row.usage for row in result.fasteners)
            if usage > (limit := factor_at_failure([Wear(OF_METAL, spectrum)]) / NOTCH):
                yield SHANK_MAY_TIRE(extent=usage / limit, usage=usage, limit=limit)
        for name, adherend in case.adherends.items():
            stress, limits = scale * max(row.hole_stresses[name] for row in result.fasteners), {}
            if spectrum:
                limits["crack"] = factor_at_failure([Wear(curve_of(adherend), spectrum)])
            if case.lasting and not is_ductile(adherend) and (fraction := lasting_fraction(adherend)):
                limits["creep"] = fraction / case.lasting
            for event, fraction in limits.items():
                if 0 < (limit := fraction * (adherend.strength or adherend.weakest_strength)) < stress:
                    part = Part.of_adherend(name)
                    yield HOLE_MAY_GIVE(part, extent=stress / limit, stress=stress, event=event, limit=limit)


CHECK = Fasteners()
