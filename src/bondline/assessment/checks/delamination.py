"""Whether a laminate or wood is checked for splitting under the bond, and whether its matrix cracks."""

from collections.abc import Iterator
from dataclasses import replace

from bondline.assessment.checks._base import Check, Solution
from bondline.assessment.choice import model_of
from bondline.assessment.workshop_test import proof_test
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS, Part
from bondline.core.text import Text
from bondline.joints import BondedJoint
from bondline.materials.adherend import INTERLAMINAR_KEYS
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.delamination import DISTANCE, can_be_estimated, can_be_followed, delamination_index
from bondline.results.limit_states import ULTIMATE, LimitState
from bondline.results.response import Snapshot

TRUSTED = 0.5  # the index up to which the estimate shows that an adherend holds; a bond that softens can hide more
# The lowest credible strengths through the thickness, in peel and in shear, in MPa. They are assumed.
WEAKEST_LAMINATE, WEAKEST_WOOD, STIFFEST_WOOD = (6.0, 10.0), (0.4, 1.0), 15_000.0
_BELOW_WEAKEST = (
    "With strengths of {peel:MPa} in peel and {shear:MPa} in shear, the factored load uses only {index:%} of them, so "
    "this cannot change the verdict."
)

DELAMINATION = Topic(
    "delamination",
    "An adherend may split under the bond",
    "Laminates and wood are much weaker through their thickness than along their fibres, so they often split just "
    "under the bond before the adhesive fails. With the through-thickness strengths Zt and S13, Bondline estimates "
    "when that starts. With the fracture energies GIc and GIIc as well, the continuum model follows the crack. Where "
    "the plies are about as strong as the adhesive, either may give way first, and the failure load is a range.",
    ADHERENDS,
)
_USE_CONTINUUM = 'Set <analysis.model> = "continuum".'
_GIVE_KEYS = "Give <adherend.{name}.{keys}>."
NOT_IN_JOINT = DELAMINATION.unchecked(
    "The {part} may delaminate, and that is not modelled in a {joint} joint.", "Test the joint."
)
NOT_IN_MODEL = DELAMINATION.unchecked(
    "The {part} may delaminate, and the {model} model does not check that.", _USE_CONTINUUM
)
NO_DATA = DELAMINATION.unchecked("The {part} may delaminate, and lacks the data with which to check that.", _GIVE_KEYS)
_FOLLOW = (
    "To follow the crack instead, give <adherend.{name}.GIc> and <adherend.{name}.GIIc>, and use the continuum model."
)
ESTIMATE_NEAR = DELAMINATION.unchecked(
    "A rough estimate puts the delamination of the {part} below twice the factored load.", _FOLLOW
)
ESTIMATE_HIDDEN = DELAMINATION.warning(
    "The adhesive softens before the joint fails, so the estimate may miss an earlier delamination of the {part}.",
    _FOLLOW,
)
ESTIMATED = DELAMINATION.warning(
    "The delamination of the {part} is only estimated, from the bond's mean stresses over {distance:mm}.", _FOLLOW
)
_NEAR_CLIFF = (
    "The {part} is about as strong through its thickness as the adhesive, so it may or may not split at its bonded "
    "face. The joint fails at {least} if it does, and at {greatest} if it does not.",
    "Lengthen the overlap or taper the ends, to lower the peel. To count on the higher load, {test}. If none breaks, "
    "give your reason as <design.accept.delamination>.",
)
MAY_SPLIT, MAY_SPLIT_LATER = DELAMINATION.unchecked(*_NEAR_CLIFF), DELAMINATION.warning(*_NEAR_CLIFF)

MATRIX_CRACK = Topic(
    "matrix-crack",
    "A laminate's matrix cracks below the factored load",
    "The resin between the fibres of an off-axis ply cracks long before the laminate breaks. The other plies take "
    "over, so it is not counted as a failure. But a cracked laminate leaks and takes up water, and fatigue starts at "
    "the cracks.",
    ADHERENDS,
)
MATRIX_CRACKS = MATRIX_CRACK.warning(
    "The matrix of the {part} cracks at {load}, which is below the factored load. That is not a failure, but the part "
    "may leak, and fatigue starts there.",
    "If the part must stay tight or bear many cycles, thicken it or add plies along the load.",
)


class Delamination(Check):
    def applies(self, case: Case) -> bool:
        return any(adherend.splits for adherend in case.adherends.values())

    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        for name, adherend in case.adherends.items():
            if not adherend.splits or (model_of(case).stepped and can_be_estimated(case, name)):
                continue
            part = Part.of_adherend(name)
            if not (isinstance(case.joint, BondedJoint) and case.joint.bonds_faces):
                yield NOT_IN_JOINT(part, joint=case.joint.type)
            elif adherend.Zt and adherend.S13:
                yield NOT_IN_MODEL(part, model=case.model)
            else:
                yield NO_DATA(part, keys=adherend.lacks(INTERLAMINAR_KEYS))

    def why_harmless(self, doubt: Finding, solution: Solution) -> Text | None:
        response, size = solution.result.response, solution.size_to_cover()
        if not (response and size and size <= response.last.size and doubt.part.adherend):
            return None
        adherend, line = solution.case.adherends[doubt.part.adherend], response.at(size).bondline
        if line.peel is None:
            return None
        is_laminate = adherend.bonded_surface != "wood" and (adherend.E1 or adherend.E or 0) > STIFFEST_WOOD
        peel, shear = WEAKEST_LAMINATE if is_laminate else WEAKEST_WOOD
        weakest = replace(adherend, Zt=adherend.Zt or peel, S13=adherend.S13 or shear)
        if (index := float(delamination_index(weakest, line).max())) > TRUSTED:
            return None
        return Text(_BELOW_WEAKEST, index=index, peel=weakest.Zt, shear=weakest.S13)

    def limit_states(self, solution: Solution) -> Iterator[LimitState]:
        """Until tests show that the face does not split, the allowable load goes by the low end of the range."""
        design = solution.case.design
        if (loads := solution.face_range) and DELAMINATION.code not in design.accept:
            least = loads.least
            yield LimitState(ULTIMATE, least.size, design.safety_factor, least.where, least.criterion, loads.greatest)

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, model = solution.case, model_of(solution.case)
        for name in case.adherends:
            if model.stepped and can_be_estimated(case, name) and not (model.splits and can_be_followed(case, name)):
                yield from _of_estimate(solution, name)
        if loads := solution.face_range:
            least, words = loads.least, case.pattern.words
            wording = MAY_SPLIT if least.size < (solution.required or 0.0) else MAY_SPLIT_LATER
            test = proof_test(solution) if solution.required else "test five joints to the factored load"
            low, high = words(least.size), words(loads.greatest)
            yield wording(
                least.where, extent=loads.greatest / (least.size or 1e-9), least=low, greatest=high, test=test
            )
        crack, failure, required = solution.result.first_ply, solution.failure, solution.required or 0.0
        if crack and crack.size < required and not (failure and failure.size < required):
            yield MATRIX_CRACKS(crack.where, extent=-crack.size / required, load=case.pattern.words(crack.size))


def _of_estimate(solution: Solution, name: str) -> Iterator[Finding]:
    adherend, part = solution.case.adherends[name], Part.of_adherend(name)

    def index(joint: Snapshot) -> float:
        return float(delamination_index(adherend, joint.bondline).max())

    yield from solution.at_factored_load(lambda joint: [ESTIMATE_NEAR(part)] * (index(joint) > TRUSTED))
    yield ESTIMATED(part, distance=DISTANCE)
    yield from solution.at_failure(lambda joint: [ESTIMATE_HIDDEN(part)] * (TRUSTED < index(joint) < 1 - 1e-3))


CHECK = Delamination()
