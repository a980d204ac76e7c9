"""The cohesive zone model, in which the adhesive softens and cracks. The failure load is the joint's peak load."""

from collections.abc import Collection, Iterator

from bondline.cases.case import Case
from bondline.core.findings import Finding
from bondline.materials.cohesion import cohesion
from bondline.models.criteria._base import Criterion, Reading
from bondline.results.document import Method


class Cohesive(Criterion):
    method = Method(
        "In the cohesive zone model the adhesive softens once it reaches its strength, and cracks once it has absorbed "
        "its fracture energy. The failure load is the highest load before a crack grows out of the corner in which it "
        "starts.",
        "A fracture energy depends on the thickness of the bond line, so it must have been measured near this one.",
    )
    event = "cracks"
    needs = "cracking"
    reads = ("adhesive.GIc", "adhesive.GIIc")

    def is_default(self, case: Case, gives: Collection[Reading]) -> bool:
        used = case.service.used
        return bool(used.is_joint_tested or ((used.GIc or used.GIIc) and case.service.tensile_strength))

    def governing(self, case: Case) -> tuple[str, ...]:
        return (*self.reads, "adhesive.tensile_strength", "adhesive.shear_strength")

    def check(self, case: Case) -> None:
        if not self.is_default(case, ()):
            cohesion(case.service, case.confinement)

    def findings(self, case: Case) -> Iterator[Finding]:
        yield from cohesion(case.service, case.confinement).findings


CRITERION = Cohesive()
