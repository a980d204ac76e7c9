"""What is known of an adhesive from the test of one joint. No solver is imported."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from bondline.assessment.choice import criterion_of
from bondline.cases.case import Case
from bondline.cases.loads import Load
from bondline.cases.service import SHORT_TEST, Service
from bondline.cases.settings import Analysis, Design
from bondline.core.errors import InputError
from bondline.core.frozen import Frozen
from bondline.core.keys import AtLeast
from bondline.core.text import Text
from bondline.joints import BondedJoint
from bondline.joints.single_lap import SingleLap
from bondline.materials.adherend import INTERLAMINAR_KEYS, PLY_STRENGTHS, Adherend
from bondline.materials.adhesive import Adhesive
from bondline.materials.conditions.environment import aged_retention
from bondline.materials.conditions.temperature import temperature_model
from bondline.materials.conditions.temperature.strength_table import reading_at
from bondline.materials.rivet import Rivet
from bondline.results.document import Method

METHOD = Method(
    "Up to six property sets for the cohesive zone model, from strong and brittle to weak and tough, are calibrated to "
    "the test of a coupon, such as a data sheet's lap-shear strength. The joint is analysed with each, and the lowest "
    "failure load is taken.",
    "The lowest load is an estimate, not a bound. The ranges of the missing properties are assumed, and the surfaces "
    "must be prepared as they were in the maker's test.",
)

CONSTANTS = ("tensile_strength", "shear_strength", "GIc", "GIIc")
# These describe a failure within the adhesive, and say nothing of a bond that peels off its surface.
OF_COHESION = (*CONSTANTS, "failure_strain", "peel_strength")
_CARRIED_OVER = ("material", "E", "nu", "failure_strain", "peel_strength", "reference_temperature", *CONSTANTS)
_CHOICES = ("family", "form", "failure_strain_test", "traction_law", "plateau", "mixing", "mixing_exponent")

SLACK = 1.25  # the factor by which a value may pass a limit that another sets, as batches differ
MOST_SHEAR_PER_TENSILE = 2.0
VERY_DUCTILE = 0.2  # a failure strain; assumed


@dataclass(frozen=True)
class Sheet:
    """One test: its coupon, whose adhesive has only the known values, and the load at which the coupon broke.

    The values and the property sets are those of the fresh adhesive at its reference temperature. A hot or an aged
    coupon scales them just as the joint will.
    """

    coupon: Case
    load: float
    retention: float = 1.0  # the load over that of the fresh coupon at the reference temperature
    adhesion: float = 1.0  # the strength on this surface over that on the data sheet's best
    key: str = field(default="lap_shear_strength", compare=False)  # the key that holds the test's result

    @cached_property
    def fresh(self) -> "Sheet":
        """The same test, dry and at the reference temperature."""
        coupon = replace(self.coupon, load=replace(self.coupon.load, temperature=None), duty=SHORT_TEST)
        return replace(self, coupon=coupon, load=self.load / self.retention, retention=1.0)

    @property
    def known(self) -> Adhesive:
        return self.coupon.adhesive

    @property
    def average_strength(self) -> float:
        """The failure load over all the area that carried it, fillets included."""
        return self.load / self.coupon.outline.bonded_area

    @property
    def missing(self) -> list[str]:
        return [key for key in CONSTANTS if getattr(self.known, key) is None]


def known_values(case: Case, bond_line: float) -> Adhesive:
    """Return the adhesive as tested in this bond line at its reference temperature, without any assumed values."""
    given = case.adhesive
    values = {key: getattr(given, key) for key in (*_CARRIED_OVER, *_CHOICES)}
    values["tensile_strength"] = given.joint_tensile_strength or given.peak_stress
    is_pulled = given.sheet_key == "joint_tensile_strength" and bool(case.specimen and case.specimen.test)
    if is_pulled or outgrows_bulk_strength(given):  # the test itself then sets the tensile strength
        values["tensile_strength"] = None
    if given.sheet_key:
        values[given.sheet_key] = given.sheet_strength
    if _is_other_surface(case):
        values |= dict.fromkeys(key for key in OF_COHESION if f"adhesive.{key}" in case.origin.sources)
    for key in ("failure_strain", *CONSTANTS):
        if case.origin.source(f"adhesive.{key}").is_assumed:
            values[key] = None
    if (
        table := given.temperature_table
    ) and table.columns:  # its values at the temperature of the coupon are known too
        with suppress(InputError):
            tabulated = table.at(given.reference_temperature)
            values |= {key: tabulated[key] for key in ("E", *CONSTANTS) if key in tabulated and values[key] is None}
    tested = min(bond_line, given.tested_thickness or bond_line)
    return Adhesive(thickness=bond_line, tested_thickness=tested, **values)


def _is_other_surface(case: Case) -> bool:
    """Say whether the user has tested a named adhesive on a surface that its own values do not cover."""
    adhesive, specimen = case.adhesive, case.specimen
    if not specimen or (specimen.test and f"adhesive.{adhesive.sheet_key}" in case.origin.sources):
        return False
    return not all(adherend.is_metal for adherend in specimen.adherends.values())


def outgrows_bulk_strength(adhesive: Adhesive) -> bool:
    """Say whether a very ductile adhesive is stronger in its coupon than its tensile test would allow.

    A bar of it necks and tears at a low nominal stress. A thin bond line cannot neck, and goes on hardening.
    """
    strength, strain = adhesive.peak_stress, adhesive.failure_strain or 0.0
    if not (strength and adhesive.sheet_strength) or adhesive.joint_tensile_strength or strain < VERY_DUCTILE:
        return False
    return 1 < adhesive.sheet_strength / strength < MOST_SHEAR_PER_TENSILE * (1 + min(strain, 1.0))


def sheet_of(case: Case) -> Sheet | None:
    """Return the test that is nearest to the joint's temperature and environment, or None if there is no test."""
    adhesive, specimen = case.adhesive, case.specimen
    if not (specimen and (coupon := adhesive.coupon)):
        return None
    known, temperature, duty, retention = known_values(case, coupon.thickness), None, SHORT_TEST, 1.0
    if temperature_model(adhesive, case.temperature) == "table" and (row := reading_at(adhesive, case.temperature)):
        known = replace(known, temperature_table=adhesive.temperature_table)
        temperature, retention = case.temperature, row.retention
    if aged := aged_retention(adhesive, case.duty.environment):
        known, duty, retention = (
            replace(known, aged=adhesive.aged),
            Service(environment=case.duty.environment),
            retention * aged,
        )
    if specimen.test is None:  # the stress from its cure was in the test too
        known = replace(known, cure_temperature=adhesive.cure_temperature, cte=adhesive.cte)
    in_compression = specimen.test.in_compression if specimen.test else (coupon.failure_load or 0) < 0
    is_lap = isinstance(specimen.joint, SingleLap) and not (coupon.fillet or in_compression)
    # A model's error largely cancels if the same model analyses the coupon, but the beam model has no fillet.
    joint = replace(
        case,
        joint=specimen.joint,
        adhesive=known,
        rivet=Rivet(),
        adherends=Frozen({name: _as_tested(each, is_bound(case)) for name, each in specimen.adherends.items()}),
        load=Load(force=-1.0 if in_compression else None, temperature=temperature, grips=coupon.grips),
        load_cases=(),
        seam=None,
        duty=duty,
        specimen=None,
        analysis=Analysis(model="beam" if case.model == "beam" and is_lap else "continuum", criterion="cohesive"),
        design=Design(),
    )
    load = abs(coupon.failure_load or (adhesive.sheet_strength or 0.0) * specimen.joint.bond_area(joint.stack))
    return Sheet(joint, retention * load, retention, specimen.adhesion, strength_key(case))


def strength_key(case: Case) -> str:
    """Return the key under `[adhesive]` that holds the test's result."""
    assert case.specimen is not None
    if surface := case.specimen.surface:
        return f"substrates.{surface}"
    return case.adhesive.sheet_key if case.specimen.test and case.adhesive.sheet_key else "coupon.failure_load"


def is_bound(case: Case) -> bool:
    """Say whether the test gives only a lower bound on the bond's strength, under the joint's conditions."""
    adhesive = case.adhesive
    if not (case.specimen and case.specimen.test):
        return bool(adhesive.coupon and isinstance(adhesive.coupon.failure_load, AtLeast))
    if isinstance(getattr(adhesive.aged, case.duty.environment, None), AtLeast):
        return True
    row = reading_at(adhesive, case.temperature)
    return bool(row and row.is_bound) or (
        isinstance(adhesive.sheet_strength, AtLeast) and not (row and row.retention < 0.5)
    )


def _as_tested(adherend: Adherend, is_bound: bool) -> Adherend:
    """Return a coupon's adherend without the brittle strengths, as the test has shown that it bore the load.

    If the test ended in the adherend, it does not yield either. The bond is then given no more than it has shown.
    """
    unused = [*INTERLAMINAR_KEYS, *PLY_STRENGTHS, "S23", "compressive_strength"]
    if is_bound or not adherend.yield_strength:
        unused += ["yield_strength", "tensile_strength"]
    removed: dict[str, Any] = dict.fromkeys(unused)
    return replace(adherend, **removed)


def sheet_in_use(case: Case) -> Sheet | None:
    """Return the data sheet if the failure load comes from it, as when the cohesive criterion lacks a constant."""
    sheet = sheet_of(case)
    return sheet if sheet and sheet.missing and criterion_of(case).cracks else None


def remedy_for(case: Case, keys: Sequence[str]) -> str:
    """Return the remedy for a contradiction with these keys, which may come from a material that the user named."""
    if case.adhesive.material and any(f"adhesive.{key}" in case.origin.sources for key in keys):
        return (
            f'that value is from adhesive.material = "{case.adhesive.material}". Check both and [adhesive.coupon]; '
            "to go by the data sheet alone, give adhesive.family in place of the material"
        )
    return "check both and [adhesive.coupon], or leave one out"


def result_of(sheet: Sheet, load: float) -> Text:
    """Return a load on the fresh coupon as the test's result is written: a force, or a stress over the bond."""
    coupon = sheet.coupon
    assert isinstance(coupon.joint, BondedJoint)
    if sheet.key == "coupon.failure_load":
        return Text("{load:N}", load=load)
    return Text("{strength:MPa}", strength=load / coupon.joint.bond_area(coupon.stack))


def written(adhesive: Adhesive, key: str) -> Text:
    """Return a key with its value and unit, for a message."""
    value = getattr(adhesive, key)
    if isinstance(value, str):
        return Text('adhesive.{key} = "{value}"', key=key, value=value)
    quantity = "{value:N/mm}" if key in ("GIc", "GIIc", "peel_strength") else "{value:MPa}"
    return Text("adhesive.{key} = " + quantity, key=key, value=value)
