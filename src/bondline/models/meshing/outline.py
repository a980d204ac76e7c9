"""The layout that a model takes for a case."""

from dataclasses import replace

from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import MODEL
from bondline.joints import BondedJoint
from bondline.joints.layout import Layout, Meshing, whole
from bondline.materials.filler import crack_path_ratio

FILLET = Topic(
    "fillet",
    "The fillet is left out",
    "A fillet of adhesive at the end of an overlap lowers the peak stresses, so a result without it is conservative. "
    "Only the continuum and solid models have fillets. They leave them out for a rubber, beside a disbond or "
    "fasteners, and on a lap under the max-stress criterion.",
    MODEL,
)
FILLET_LEFT_OUT = FILLET.warning(
    "This analysis leaves out the fillet, which is conservative.",
    "To count the fillet of a rigid adhesive, use the continuum model with the cohesive criterion.",
)


def crack_path(case: Case) -> float:
    """Return the length of the modelled bond over that of the real one."""
    filler = case.adhesive.filler
    return crack_path_ratio(filler.fraction) if filler and case.analysis.filler_crack_path else 1.0


def drawn_layout(case: Case, meshing: Meshing) -> Layout:
    """Return the layout as the joint draws it, which may be only its upper half."""
    joint = case.joint
    assert isinstance(joint, BondedJoint)
    if (ratio := crack_path(case)) != 1:
        joint = joint.lengthened(ratio)
    return joint.layout(case.stack, meshing, case.grips)


def layout_of(case: Case, meshing: Meshing) -> Layout:
    layout = drawn_layout(case, meshing)
    return whole(layout) if layout.half and layout.width and not case.symmetric else layout


def without_fillet(case: Case) -> tuple[Case, list[Finding]]:
    """Return the case for a model that cannot have a fillet, and a finding if one had to be removed."""
    if not getattr(case.joint, "fillet", 0):
        return case, []
    return replace(case, joint=replace(case.joint, fillet=0.0)), [FILLET_LEFT_OUT()]  # type: ignore[call-arg]
