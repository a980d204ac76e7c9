"""Whether the thermal stress from the cure is in the result."""

import math
from collections.abc import Iterator

from bondline.assessment.checks._base import Check
from bondline.cases.case import Case
from bondline.core.findings import Finding
from bondline.joints import BondedJoint
from bondline.joints.pad import Pad
from bondline.materials.conditions.cure import CURE
from bondline.materials.families import family_of
from bondline.materials.temperature import ROOM, SAME_TEMPERATURE
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.mismatch import ALONG, critical_mismatch, expansion_mismatch, series_stiffness
from bondline.models.hand_checks.shear_law import shear_law

# The widest credible difference between two coefficients of expansion, per kelvin: of carbon against aluminium, and
# against polyethylene.
WORST_MISMATCH, WORST_WITH_POLYMER = 25e-6, 200e-6
BARELY_STRESSED = 0.95  # a ring that keeps this fraction of its strength needs only a warning

_GIVE = "Give <{keys}>."
UNLIKE_ADHERENDS = CURE.unchecked(
    "The adherends expand differently and the joint is {change:K} from its cure, but thermal stress is not included.",
    _GIVE,
)
LIKE_ADHERENDS = CURE.warning(
    "The joint is {change:K} from its cure, but the thermal stress between adhesive and adherends is not included.",
    _GIVE,
)
CONFINED = CURE.unchecked(
    "The adhesive shrinks between two walls as the joint cools by {change:K} from its cure, but that stress is not "
    "included.",
    _GIVE,
)
NOT_IN_JOINT = CURE.warning(
    "The thermal stress from the cure is not modelled in a {joint} joint.",
    "If the cure is hot, check the bond as a lap joint too.",
)


class Cure(Check):
    def applies(self, case: Case) -> bool:
        return bool(case.adherends) and not case.cooling

    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        cure = case.adhesive.cure_temperature
        change = abs(case.temperature - (ROOM if cure is None else cure))
        if cure is not None and "temperature" not in case.joint.load_keys:
            yield from [NOT_IN_JOINT(joint=case.joint.type)] * (change > SAME_TEMPERATURE)
            return
        keys = ["adhesive.cure_temperature"] * (cure is None) + [f"adherend.{k}" for k in case.missing_expansions]
        if change > SAME_TEMPERATURE and not case.expands_evenly:
            yield UNLIKE_ADHERENDS(extent=change, keeps=_kept(case, change), change=change, keys=keys)
        elif change > SAME_TEMPERATURE and (keeps := _kept_in_ring(case, cure)) < BARELY_STRESSED:
            yield CONFINED(extent=change, keeps=keeps, change=change, keys=keys)
        elif change > SAME_TEMPERATURE or (change and case.temperature != case.adhesive.reference_temperature):
            yield LIKE_ADHERENDS(extent=change, change=change, keys=keys)


def _kept_in_ring(case: Case, cure: float | None) -> float:
    """Return the fraction of its strength that a ring of adhesive keeps as it shrinks between two walls.

    The walls are taken not to shrink at all. The layer and both walls are springs in series, and a wall yields by at
    least (r/E)(r/t − 1) under a unit pressure.
    """
    drop, adhesive = (ROOM if cure is None else cure) - case.temperature, case.service
    if not (case.is_ring and drop > 0 and adhesive.tensile_strength and (radius := case.outline.radius)):
        return 1.0
    poisson, confined = adhesive.poisson, (1 + adhesive.poisson) / (1 - adhesive.poisson)
    expansion = adhesive.used.cte or family_of(adhesive.used.family, adhesive.modulus).most_expansion
    compliance = adhesive.thickness * confined * (1 - 2 * poisson) / adhesive.modulus
    for adherend in case.adherends.values():
        stiffest = adherend.E or adherend.E1 or math.inf
        compliance += radius / stiffest * max(radius / (adherend.thickness or radius) - 1, 0)
    stress = confined * expansion * drop * adhesive.thickness / compliance
    return max(1 - case.design.safety_factor * stress / adhesive.tensile_strength, 1e-3)


def _kept(case: Case, change: float) -> float | None:
    """Return the fraction of the bond's strength that the thermal stress leaves for the loads, by shear lag."""
    if not (isinstance(case.joint, BondedJoint) and case.outline.width and (law := shear_law(case))):
        return None
    if case.missing_expansions:
        mismatch = (
            WORST_WITH_POLYMER
            if any(a.polymer and a.layup is None for a in case.adherends.values())
            else WORST_MISMATCH
        )
    else:
        mismatch = expansion_mismatch(case, ALONG)
    length = float("inf") if case.continuous else max(case.outline.bond_length, case.outline.width)
    if isinstance(case.joint, Pad):
        length = 2 * case.joint.shape.reach
    limit = critical_mismatch(law, series_stiffness(case, ALONG), length)
    return max(1 - case.design.safety_factor * mismatch * change / limit, 1e-3)


CHECK = Cure()
