"""Whether the bond tears a piece out of the face of a brittle adherend."""

from collections.abc import Iterator

from bondline.assessment.checks._base import Check, Solution
from bondline.core.findings import Finding, Topic
from bondline.core.parts import ADHERENDS, Part
from bondline.models.hand_checks.pull_off import face_strength, principal_stress, pull_off_strength
from bondline.results.response import Snapshot

BONDED_FACE = Topic(
    "bonded-face",
    "The bond may tear out the face of a brittle adherend",
    "Concrete, glass and other brittle materials are often weaker in tension than the adhesive, so the joint fails by "
    "pulling a flake out of the face. The check of an adherend's whole section does not see that local stress. It is "
    "compared with the adherend's tensile strength instead, which is conservative.",
    ADHERENDS,
)
TORN_OUT = BONDED_FACE.unchecked(
    "At {load} the bond pulls on the face of the {part} with {stress:MPa}, which is above that material's "
    "tensile strength of {strength:MPa}.",
    "Enlarge the bond, or test the joint.",
)


class BondedFace(Check):
    def of_solution(self, solution: Solution) -> Iterator[Finding]:
        case = solution.case
        brittle = {
            name: strength
            for name, adherend in case.adherends.items()
            if (strength := face_strength(adherend)) and not pull_off_strength(case, name)
        }

        def torn_faces(joint: Snapshot) -> Iterator[Finding]:
            principal = float(principal_stress(joint.bondline).max())
            for name, strength in brittle.items():
                if principal > strength:
                    yield TORN_OUT(
                        Part.of_adherend(name),
                        extent=principal,
                        stress=principal,
                        load=solution.case.pattern.words(joint.size),
                        strength=strength,
                    )

        if brittle:
            yield from solution.at_factored_load(torn_faces)


CHECK = BondedFace()
