"""The short piece of bond that a disbond leaves at an end."""

from collections.abc import Callable
from dataclasses import replace

from bondline.cases.case import Case
from bondline.core.findings import Topic
from bondline.core.parts import ADHESIVE
from bondline.joints._flawed import Disbond, Flawed
from bondline.results.failure import Failure
from bondline.results.result import Result

EARLY = 1.05  # a piece cracks early if the joint is this many times as strong without it

END_PIECE = Topic(
    "end-piece",
    "The bond between a disbond and the end cracks early",
    "A very short piece of bond takes the peak stresses of the end alone, and cracks at almost any load. The joint "
    "then has a longer disbond, which is open to the edge. The result is that of this joint.",
    ADHESIVE,
)
TAKEN_AS_LOST = END_PIECE.warning(
    "The bond between the disbond and the end cracks at {load}, so the disbond is taken to run out to that end.",
    "Seal that edge if water could get in.",
)


def past_end_piece(case: Case, solve: Callable[[Case], Result]) -> Result:
    """Solve a joint. If the shorter piece beside its disbond cracks early, solve it again without that piece."""
    result, joint = solve(case), case.joint
    if not (isinstance(joint, Flawed) and joint.gaps and result.failure and _is_in_end_piece(case, result.failure)):
        return result
    (start, end, *_), length = joint.gaps[0], joint.bond_length
    longer = Disbond(start=0.0, length=end) if start < length - end else Disbond(start=start, length=length - start)
    without = solve(replace(case, joint=replace(joint, disbond=longer)))
    if not without.failure or without.failure.size < EARLY * result.failure.size:
        return result
    return replace(without, case=case).with_findings(TAKEN_AS_LOST(load=case.pattern.words(result.failure.size)))


def _is_in_end_piece(case: Case, failure: Failure) -> bool:
    if not (failure.where == ADHESIVE or failure.splits_face) or failure.position is None or case.pattern.thermal:
        return False
    for bond in case.outline.bonds.values():
        start, end, *_ = bond.gaps[0]
        low, high = (0.0, start) if start < bond.length - end else (end, bond.length)
        if high - low > 1e-9 and low - 1e-6 <= failure.position - bond.near[0, 0] <= high + 1e-6:
            return True
    return False
