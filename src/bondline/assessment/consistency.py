"""The refusal of values from different tables that do not go together. No solver is imported."""

from bondline.assessment.choice import applicable, criterion_of, model_of
from bondline.assessment.datasheet.plausibility import check_tests
from bondline.assessment.variants import as_tested, in_each_condition
from bondline.cases.case import Case
from bondline.cases.loads import RowLoad
from bondline.cases.service import SHORT_TEST
from bondline.core.errors import InputError, located, suggestion
from bondline.core.text import Text
from bondline.joints import BondedJoint, takes_service
from bondline.materials.rivet import Rivet
from bondline.models import model_named
from bondline.models.criteria import Criterion


def check(case: Case) -> None:
    """Refuse a case whose joint, materials, loads and model do not suit one another."""
    joint = case.joint
    for key, value, allowed in (("analysis.model", case.model, joint.models), ("load.grips", case.grips, joint.grips)):
        if value not in allowed:
            raise InputError(
                f'{key} = "{value[:60]}" does not apply to a {joint.type} joint; {suggestion(value, allowed)}'
            )
    if case.seam:
        _check_seam(case)
    if case.load_cases:
        _check_table(case)
        return
    _check_adherends(case)
    if case.duty != SHORT_TEST:
        _check_service(case)
    else:
        _check_condition(case)


def _check_service(case: Case) -> None:
    if not takes_service(type(case.joint)):
        raise InputError(f"[service] does not apply to a {case.joint.type} joint; remove it")
    if case.duty.load_ratio is not None and not case.duty.cycles:
        raise InputError("a load_ratio needs cycles; give how often the load recurs")
    if case.duty.rotating and not case.is_ring:
        raise InputError("service.rotating is for a tubular joint; for a load that reverses, give load_ratio = -1")
    if case.duty.rotating and not case.duty.cycles:
        raise InputError("service.rotating needs service.cycles; give the number of turns in the joint's life")
    if case.load.displacement and (case.spectrum or case.duty.duration == "sustained"):
        raise InputError("load.displacement cannot last or recur here, as the bond would relax; give the force")
    conditions = in_each_condition(case)
    if not case.pattern.thermal:
        _check_condition(as_tested(case))
    for each in [each for each in conditions if not each.unloaded] or conditions:
        with located("service.temperature" if case.duty.temperatures else ""):
            _check_condition(each)


def _check_condition(case: Case) -> None:
    joint = case.joint
    joint.check(case.stack)
    if joint.tapered and not model_of(case).tapers:
        raise InputError(f'the {case.model} model cannot take joint.taper; set analysis.model = "continuum"')
    _check_gaps(case)
    if isinstance(joint, BondedJoint):
        adhesive = case.service
        _ = adhesive.thickness, adhesive.modulus, adhesive.poisson, adhesive.compression_ratio
        check_tests(case)
    if case.model != "none":
        _check_loads(case)
    criterion_of(case)


def _check_gaps(case: Case) -> None:
    if "rivet" in case.joint.optional_tables and case.rivet != Rivet() and not case.fastening:
        raise InputError('rivet.rows is missing; give the position of each row along the bond, such as ["10 mm"]')
    if not case.has_gaps:
        return
    key = "rivet.rows" if case.fastening else "joint.disbond"
    if case.seam or case.analysis.filler_crack_path:
        raise InputError(
            f"{key} does not go with {'[seam]' if case.seam else 'analysis.filler_crack_path'}; remove one"
        )
    if case.is_ring and case.load.bends:
        raise InputError(f"{key} cannot be analysed in a tube that is bent; remove it, or shorten the overlap by it")
    if not model_of(case).has_gaps:
        raise InputError(f'the {case.model} model cannot take {key}; set analysis.model = "continuum"')


def _check_adherends(case: Case) -> None:
    for name, adherend in case.adherends.items():
        try:
            adherend.plies()
        except InputError as error:
            raise InputError(Text("adherend.{name}.{error}", name=name, error=error)) from None


def _check_seam(case: Case) -> None:
    wrong = {
        "analysis.large_rotation": case.analysis.large_rotation,
        "load.grips": case.grips != "cantilever",
        "load.displacement": case.load.displacement,
        "load.table": case.load.table,
    }
    for key in filter(wrong.get, wrong):
        raise InputError(f"{key} does not go with [seam], whose model gives the loads and the moments; remove it")
    if "peel" not in model_of(case).takes:
        raise InputError(f'the {case.model} model cannot take a seam\'s loads; set analysis.model = "continuum"')


def _check_table(case: Case) -> None:
    """Check one row of each kind in a load table. The other rows differ only in the sizes of their loads."""
    if typed := [*case.load.components, *(["displacement"] if case.load.displacement is not None else [])]:
        raise InputError(f"load.table and load.{typed[0]} are both given; keep one, or make it a column of the table")
    kinds = {}
    for row in case.load_cases[::-1]:
        signs = tuple((value > 0, value < 0) for value in row.load.components.values())
        duty = row.load.duty if isinstance(row.load, RowLoad) else {}
        if case.duty.history and duty.keys() - {"duration"}:
            raise InputError(f"load.table, {row.name}: has cycles, and so has service.history; keep one")
        kinds[row.load.temperature, signs, tuple(duty), bool(duty.get("cycles")), (duty.get("load_ratio") or 0) < 0] = (
            row
        )
    if case.duty.load_ratio is not None and not any(case.under(row.load).spectrum for row in kinds.values()):
        raise InputError("service.load_ratio needs cycles, in [service] or in load.table")
    loaded = [(row.name, row_case) for row in kinds.values() if not (row_case := case.under(row.load)).unloaded]
    if not loaded:
        raise InputError("load.table has no row with a load or a change of temperature; check its columns")
    for name, row_case in loaded[::-1]:
        with located(f"load.table, {name}"):
            check(row_case)


def _check_loads(case: Case) -> None:
    load, joint = case.load, case.joint
    if load.displacement is not None and load.components:
        raise InputError(f"load.{next(iter(load.components))} and load.displacement are both given; keep one")
    if load.displacement == 0:
        raise InputError("load.displacement = 0 moves nothing; give the displacement of the grip, or remove it")
    if case.unloaded:
        remedy = "give a load, or remove the keys to load the joint to failure in tension"
        if load.temperature is not None and case.adhesive.cure_temperature is None:
            raise InputError(
                "adhesive.cure_temperature is missing; with no load, the change from it to load.temperature is the load"
            )
        if "temperature" in joint.load_keys:
            remedy += ". For temperature alone, give a load.temperature that differs from adhesive.cure_temperature"
        raise InputError(f"load.{', '.join(load.components)} = 0, and the temperature does not change; {remedy}")
    if case.pattern.compresses and not joint.along_x:
        key = "displacement" if load.displacement else "force"
        raise InputError(f"load.{key} must be above zero, as a {joint.type} joint can be loaded in only one direction")
    if load.bends and case.grips != "cantilever":
        raise InputError(
            f"load.{'peel' if load.peel else 'moment'} acts on a free end, and {case.grips} grips would carry it "
            'themselves; remove load.grips, or set it to "cantilever"'
        )
    if refused := model_of(case).refused(case):
        able = [name for name in joint.models if not model_named(name).refused(case)]
        what = "compression (a negative load)" if refused[0] == "compression" else f"load.{refused[0]}"
        remedy = f'set analysis.model = "{able[0]}"' if able else "remove it"
        raise InputError(f"the {case.model} model cannot take {what}; {remedy}")


def check_runnable(case: Case) -> Criterion:
    """Return the criterion, or refuse a case that lacks what a run needs.

    This is apart from `check`, because a fit may supply the criterion's constants, and an export needs none.
    """
    criterion = criterion_of(case)
    criterion.check(case)
    if case.on_whole_seam:
        raise InputError("[seam] gives many loads; check them with `bondline seam`, or give one set under [load]")
    loaded = case.load.components or case.load.displacement or case.load_cases
    if criterion.gives_failure_load or loaded or "force" not in case.joint.load_keys:
        return criterion
    lacking = []
    if case.analysis.criterion is None:
        if "cohesive" in case.joint.criteria:
            lacking.append("\n  from a data sheet: adhesive.lap_shear_strength, with the continuum or beam model")
        for other in applicable(case).values():
            try:
                other.check(case)
            except InputError as error:
                lacking.append(f"\n  {other.name}: {error}")
    more = f" A failure load needs one of:{''.join(lacking)}" if lacking else ""
    raise InputError(f"load.force is missing; give it to get the stresses alone.{more}")
