"""The continuum model, with the adhesive as a solid or as a layer."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from bondline.cases.case import Case
from bondline.core.errors import AnalysisError
from bondline.core.findings import Finding, Topic
from bondline.core.modes import PLASTIC_COLLAPSE
from bondline.core.parts import ADHESIVE
from bondline.joints import BondedJoint
from bondline.materials.service import LINEAR_STRAIN
from bondline.models.criteria import Criterion
from bondline.models.loading.plan import Plan
from bondline.models.loading.to_failure import load_to_failure
from bondline.models.meshing.outline import without_fillet
from bondline.models.runs.faces import splitting, with_faces_judged
from bondline.models.structures.plane import Continuum, LayeredContinuum
from bondline.results.result import Result

ADHESIVE_LAW = Topic(
    "adhesive-law",
    "The adhesive's material law does not fit how it is loaded",
    "Bondline takes a solid adhesive to yield by von Mises' criterion, and a rubber to be linear elastic. Real "
    "adhesives are stronger in shear than von Mises predicts, cannot neck in a thin bond line, and stiffen or soften "
    "at large strains. The finding says which of these matters here, and which key gives a better law.",
    ADHESIVE,
)
NECKS_IN_PLANE_STRESS = ADHESIVE_LAW.warning(
    "In plane stress a yielding adhesive necks across the width, which a real bond line cannot do. The failure load "
    "comes out low, and may depend on the mesh.",
    'Set <analysis.plane> = "strain".',
)
FLOWS_EARLY = ADHESIVE_LAW.warning(
    "By von Mises the adhesive flows at a shear stress of {stress:MPa}, which is below its measured shear strength. "
    "The failure load is therefore low.",
    'Set <adhesive.yield_criterion> = "drucker-prager", or use the cohesive criterion.',
)
RUBBER_AS_LAYER = ADHESIVE_LAW.warning(
    "The rubber strains too far for solid elements, so it is modelled as a layer of linear springs.",
    "Give <adhesive.E> as the stress over the strain, at about the strain that the rubber has in service.",
)


def solve(case: Case, criterion: Criterion, plan: Plan) -> Result:
    assert isinstance(case.joint, BondedJoint)
    if criterion.on_layer or case.joint.always_layer or case.has_gaps:
        return _with_layer(case, criterion, plan)
    if not criterion.gives_failure_load and case.service.flexible:
        return _stresses_in_rubber(case, criterion, plan)
    return _with_solid(case, criterion, plan)


def _with_solid(case: Case, criterion: Criterion, plan: Plan) -> Result:
    result, _ = load_to_failure(case, criterion, Continuum(case, splitting(case, criterion)), plan)
    adhesive = case.service
    if case.analysis.plane == "stress" and adhesive.law != "elastic":
        result = result.with_findings(NECKS_IN_PLANE_STRESS())
    collapses = result.failure and (result.failure.criterion, result.failure.where) == (PLASTIC_COLLAPSE, ADHESIVE)
    flow = (adhesive.tensile_strength or 0) / 3**0.5
    if collapses and adhesive.compression_ratio == 1 and (adhesive.shear_strength or 0) > 1.05 * flow:
        result = result.with_findings(FLOWS_EARLY(stress=flow))
    return result


def _with_layer(case: Case, criterion: Criterion, plan: Plan) -> Result:
    """Solve with the adhesive as a layer, and any fillet as an elastic solid.

    Such a fillet cannot describe a rubber, and on a lap it must be able to crack off. Otherwise it is left out, as
    it is beside a disbond or fasteners.
    """
    plain, findings = case, list[Finding]()
    if case.service.flexible or case.has_gaps or (case.joint.along_x and not criterion.cracks):
        plain, findings = without_fillet(case)
    result = with_faces_judged(
        plain, criterion, plan, partial(LayeredContinuum, plain, criterion, splitting(plain, criterion))
    )
    return replace(result, case=case).with_findings(*findings)


def _stresses_in_rubber(case: Case, criterion: Criterion, plan: Plan) -> Result:
    """Solve with solid elements while the rubber's strains are small, and otherwise with a layer."""
    with suppress(AnalysisError):
        result = _with_solid(case, criterion, plan)
        if not result.failure and result.peak and (result.peak.effective_strain or 0) < LINEAR_STRAIN:
            return result
    return _with_layer(case, criterion, plan).with_findings(RUBBER_AS_LAYER())
