"""Whether the joint could buckle in a way that the analysis did not follow."""

from collections.abc import Iterator

from bondline.assessment.checks._base import Check, Solution
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS
from bondline.models.hand_checks.buckling import buckling_estimates

COULD_MATTER = 0.5  # the fraction of an estimated buckling load from which it is reported

BUCKLING = Topic(
    "buckling",
    "The joint may buckle in a way that is not modelled",
    "The model is a section through the joint, so it sees buckling in that plane only. Other shapes, such as the "
    "wrinkling of a thin wall, are estimated by handbook formulas. These are rough and buckling is sensitive to "
    "imperfections, so a joint is unproven unless the estimate is at least twice its factored load.",
    ADHERENDS,
    specimen="whole",
)
_SHAPES = {
    "sideways": ("The joint may buckle sideways, across its width", "Widen the joint"),
    "shear": ("The {part} may buckle in shear", "Thicken it"),
    "wall": ("The wall of the {part} may buckle", "Thicken the wall"),
    "helix": ("The whole shaft may twist into a helix", "Shorten the shaft"),
}
_TEXTS = {
    shape: (f"{event}, at about {{load}} by a formula.", f"{remedy}, or check its buckling separately.")
    for shape, (event, remedy) in _SHAPES.items()
}
NEAR_FACTORED_LOAD = {shape: BUCKLING.unchecked(*texts) for shape, texts in _TEXTS.items()}
NEAR_FAILURE_LOAD = {shape: BUCKLING.warning(*texts) for shape, texts in _TEXTS.items()}
_ALLOW_ROTATION = "Set <analysis.large_rotation> = true."
SMALL_ROTATIONS = BUCKLING.unchecked(
    "The joint buckles at about {load}, and bends more and more as it nears that. An analysis with small rotations "
    "leaves both out.",
    _ALLOW_ROTATION,
)
BEFORE_FAILURE = BUCKLING.warning(
    "The joint would buckle at about {load}, before this failure load, but small rotations leave that out.",
    _ALLOW_ROTATION,
)
NARROW_STRIP = BUCKLING.unchecked(
    "The factored load is just below the buckling load of a wide plate, and a narrow strip buckles up to {sooner:%} "
    "sooner.",
    'Set <analysis.plane> = "stress".',
)
LEFT_TO_STRUCTURE = BUCKLING.warning(
    "Buckling is not checked on a seam. The moments from the model of the structure are used as they are.",
    "Check buckling in that model.",
)


class Buckling(Check):
    for_every_set = False

    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case, failure, required = solution.case, solution.failure, solution.required or 0.0
        if case.seam:
            yield LEFT_TO_STRUCTURE()
        for shape, part, size in buckling_estimates(case):
            if required > COULD_MATTER * size:
                yield NEAR_FACTORED_LOAD[shape](part, extent=required / size, load=case.pattern.words(size))
            elif failure and failure.size > COULD_MATTER * size:
                yield NEAR_FAILURE_LOAD[shape](part, extent=required / size, load=case.pattern.words(size))
        if response := solution.result.response:
            yield from _in_section(solution, required or response.last.size, response.buckling_load)


def _in_section(solution: Solution, size: float, critical: float) -> Iterator[Finding]:
    """Compare loads of this size with the `critical` ones, at which the model's own section buckles."""
    case, failure, fraction = solution.case, solution.failure, size / critical
    if case.analysis.large_rotation:
        poisson = max((adherend.nu or 0.0 for adherend in case.adherends.values()), default=0.0)
        if case.outline.width and case.analysis.plane == "strain" and 1 - poisson**2 < fraction < 1:
            yield NARROW_STRIP(sooner=poisson**2)
    # Compression multiplies any bending by about 1/(1 − P/P_cr).
    elif fraction > COULD_MATTER or (failure and size < failure.size < size / (1 - fraction)):
        yield SMALL_ROTATIONS(extent=fraction, load=case.pattern.words(critical))
    elif failure and failure.size >= critical:
        yield BEFORE_FAILURE(extent=fraction, load=case.pattern.words(critical))


CHECK = Buckling()
