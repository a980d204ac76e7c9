"""The sizing of a bonded and riveted joint: the adhesive for its shear, and the rivets for its peel."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from bondline.assessment.analysis import run
from bondline.assessment.choice import criterion_of
from bondline.assessment.verdict import input_findings
from bondline.cases.case import Case
from bondline.core.errors import InputError, need
from bondline.core.findings import Finding, Topic, ordered
from bondline.core.parts import RIVETS
from bondline.results.document import NOT_IN_JSON, Document, Method
from bondline.results.failure import Verdict
from bondline.results.interface_loads import FaceLoads
from bondline.results.result import Result
from bondline.studies.hybrid.load_cases import LoadCases, read_load_cases

EDGE, PITCH = 2.0, 3.0  # the usual least edge distance and pitch, in rivet diameters

RIVET_RULE = Topic(
    "rivet-rule",
    "The bond and rivets are sized by a rule of thumb",
    "The rule gives the shear to the adhesive, spread evenly over its area, and the peel force to the rivets. It is a "
    "first size and not a proof. A long overlap carries its shear at its ends, a moment pries on the rivets, and the "
    "adherends may fail first.",
    RIVETS,
)
ONLY_A_RULE = RIVET_RULE.unchecked(
    "This sizing assumes an even shear stress. It ignores peak stresses and the strength of the adherends.",
    "Check it as a riveted lap, with `bondline size --lap F.toml`.",
)
MOMENT_IGNORED = RIVET_RULE.unchecked(
    "This sizing ignores the moment, which pries on the rivets.",
    "Add the rivets that the result lists for the moment (moment_rivets).",
)
MOMENT_ADDS_RIVETS = RIVET_RULE.warning(
    "The moment could raise the number of rivets by {count}.", "Add them, unless another part takes the moment."
)
MOMENT_NEEDS_RIVET_DATA = RIVET_RULE.warning(
    "The rivets for the moment cannot be counted without their size and strength.",
    "Give <rivet.diameter> and <rivet.pull_out>.",
)
SIZED_BY = RIVET_RULE.warning(
    "The rivets are sized on the {peel} peel force, the greater of the raw one and the one scaled by the lever arms. "
    "That is right if the peel comes from the lap's offset, and too high if it comes from a transverse load.",
    "For exact loads, put the shells of your model on the adherends' mid-planes.",
)
NO_ROOM = RIVET_RULE.warning(
    "The rivets do not fit within the bond's area at {joints}.", "Lengthen the overlap, or use stronger rivets."
)


@dataclass(frozen=True, kw_only=True)
class JointDesign:
    """The bond and rivets of one joint, in N, N·mm, mm and mm².

    The loads are factored, and are the greatest over the joint's load cases.
    """

    name: str
    shear: float
    peel: float
    moment: float
    shear_case: str
    peel_case: str | None  # None if the bond is in compression in every case
    bond_area: float
    overlap: float | None  # None unless the width is given
    rivets: int
    # The most peel that a moment adds, prying about the joint's edge against rivets at its middle.
    moment_peel: float | None
    moment_rivets: int | None  # the further rivets that this needs; both are None if the data cannot say
    rivets_fit: bool | None
    overlap_for_rivets: float | None
    rivets_hold_shear: bool | None
    sized_by: str | None = None  # `scaled` or `raw`, where lever arms are corrected
    raw: FaceLoads | None = None
    scaled: FaceLoads | None = None


@dataclass(frozen=True, kw_only=True)
class Riveting(Document):
    """The bond area and rivets that a rule of thumb gives, in N, N·mm, mm and mm².

    `joints` has a design for each joint, and `design` is one that serves them all.

    >>> import bondline
    >>> design = bondline.size(bondline.load("examples/body-joints.toml")).design
    >>> round(design.bond_area), design.rivets
    (5663, 10)
    """

    method = Method(
        "The bond's area is sized for the factored shear force, and the rivets for the factored peel force.",
        "The shear stress is taken as even. The sizing ignores the moment and local peaks of peel stress.",
    )

    case: Case = field(metadata=NOT_IN_JSON, repr=False)
    design: JointDesign
    joints: tuple[JointDesign, ...] = field(repr=False)
    # The result of the model that gave the loads.
    result: Result | None = field(default=None, metadata=NOT_IN_JSON, repr=False)
    lap: Result | None = field(default=None, repr=False)  # that of the design as a riveted lap, if it was asked for
    peel_in_rivets: float | None = None  # the fraction of the peel that the rivets carry when that lap first fails
    findings: tuple[Finding, ...] = ()
    verdict: Verdict = "unproven"  # a rule of thumb cannot prove that a joint holds, so only the lap changes this

    @property
    def least_margin(self) -> float | None:
        return self.lap.least_margin if self.lap else None


def size_rivets(case: Case) -> Riveting:
    need(case.service.used.shear_strength, "adhesive.shear_strength", "the bond's area follows from it")
    result = None
    if case.joint.hinge_displacement is not None:
        need(case.rivet.pull_out, "rivet.pull_out", "the number of rivets follows from it")
        result = run(case)
    loads = _from_brackets(result) if result else _given(case)
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(loads.joints):
        rows.setdefault(name, []).append(row)
    joints = tuple(_design(case, loads, name, joint_rows) for name, joint_rows in rows.items())
    design = joints[0] if len(joints) == 1 else _design(case, loads, "all", list(range(len(loads.joints))))

    of_joint = result.findings if result else input_findings(case, criterion_of(case))
    findings = ordered([*_of_rule(design, joints), *loads.findings, *of_joint])
    return Riveting(case=case, design=design, joints=joints, result=result, findings=findings)


def _of_rule(design: JointDesign, joints: Sequence[JointDesign]) -> Iterator[Finding]:
    yield ONLY_A_RULE()
    if design.moment:
        yield MOMENT_IGNORED()
    if design.sized_by:
        yield SIZED_BY(peel=design.sized_by)
    if any(joint.moment_rivets is None for joint in joints):
        yield MOMENT_NEEDS_RIVET_DATA()
    elif more := max(joint.moment_rivets or 0 for joint in (design, *joints)):
        yield MOMENT_ADDS_RIVETS(extent=more, count=more)
    if cramped := [joint.name for joint in joints if joint.rivets_fit is False]:
        yield NO_ROOM(joints=cramped[:10])


def _given(case: Case) -> LoadCases:
    load = case.load
    if load.table:
        if (load.shear, load.peel, load.moment) != (None, None, None):
            raise InputError("load.table and typed loads are both given; keep one")
        return read_load_cases(Path(load.table))
    shear = need(load.shear, "load.shear", 'give it, or a table of load cases: table = "loads.csv"')
    peel = need(load.peel, "load.peel", "give it, or 0 if there is none")
    return LoadCases(["joint"], ["given"], *np.array([[abs(shear)], [peel], [abs(load.moment or 0)], [1.0]]))


def _from_brackets(result: Result) -> LoadCases:
    assert result.brackets is not None
    rows = [
        (raw.shear, raw.peel * (1 if raw.in_tension else -1), raw.moment, bracket.interface_loads.moment / raw.moment)
        for bracket in result.brackets
        for raw in [bracket.interface_loads_raw]
    ]
    shear, peel, moment, ratio = np.array(rows).T
    names = [bracket.name for bracket in result.brackets]
    return LoadCases(names, [f"{result.displacement:g} mm"] * len(names), shear, peel, moment, ratio)


def _whole(count: float) -> int:
    """Round up, but not for a rounding error in an exact multiple."""
    return math.ceil(count * (1 - 1e-9))


def _design(case: Case, loads: LoadCases, name: str, rows: list[int]) -> JointDesign:
    factor, rivet, width = case.design.safety_factor, case.rivet, getattr(case.joint, "width", None)
    shear, raw_peel, raw_moment = (factor * values[rows] for values in (loads.shear, loads.peel, loads.moment))
    ratio = loads.lever_ratio[rows]
    peel, moment = raw_peel * np.maximum(ratio, 1), raw_moment * np.maximum(ratio, 1)
    most_shear, most_peel = float(shear.max()), max(float(peel.max()), 0.0)
    area = most_shear / (case.service.used.shear_strength or math.nan)
    overlap = area / width if width else math.sqrt(area)
    pull_out = rivet.pull_out or math.inf
    if most_peel:
        pull_out = need(rivet.pull_out, "rivet.pull_out", "the number of rivets follows from it")
    rivets = _whole(most_peel / pull_out)
    needed = overlap_for(rivets, width or overlap, rivet.diameter) if rivet.diameter else None
    moment_peel = moment_rivets = None
    if (length := _prying_length(overlap, width, rivets, rivet.diameter)) or not moment.any():
        prying = moment / (length / 2 or 1.0)
        moment_peel, pull = float(prying.max()), float((peel + prying).max())
        if rivet.pull_out or pull <= 0:
            moment_rivets = max(_whole(pull / pull_out) - rivets, 0)
    design = JointDesign(
        name=name,
        shear=most_shear,
        peel=most_peel,
        moment=float(moment.max()),
        shear_case=loads.cases[rows[shear.argmax()]],
        peel_case=loads.cases[rows[peel.argmax()]] if most_peel else None,
        bond_area=area,
        overlap=overlap if width else None,
        rivets=rivets,
        moment_peel=moment_peel,
        moment_rivets=moment_rivets,
        rivets_fit=None if needed is None else needed <= overlap * (1 + 1e-9),
        overlap_for_rivets=None if needed == math.inf else needed,
        rivets_hold_shear=None if rivet.shear is None else rivets >= _whole(most_shear / rivet.shear),
    )
    if (ratio == 1).all():
        return design
    raw, scaled = (
        FaceLoads(most_shear, max(float((raw_peel * r).max()), 0.0), float((raw_moment * r).max())) for r in (1, ratio)
    )
    return replace(design, raw=raw, scaled=scaled, sized_by="scaled" if scaled.peel >= raw.peel else "raw")


def _prying_length(overlap: float, width: float | None, rivets: int, diameter: float | None) -> float:
    """Return the bond's length, or the length that its rivets need if that is more. A moment needs at least one."""
    if diameter is None:
        return overlap
    rivets = max(rivets, 1)
    across = rivets_across(width, diameter) if width else math.ceil(math.sqrt(rivets))
    rows = math.ceil(rivets / max(across, 1)) if width else across  # with no width, the joint is square
    return max(overlap, room_for(rows, diameter))


def room_for(rows: int, diameter: float) -> float:
    """Return the least overlap that holds this many rows."""
    return diameter * (2 * EDGE + PITCH * (rows - 1))


def rivets_across(width: float, diameter: float) -> int:
    return max(math.floor((width / diameter - 2 * EDGE) / PITCH + 1e-9) + 1, 0)


def overlap_for(rivets: int, width: float, diameter: float) -> float:
    """Return the least overlap that holds these rivets in rows across the width."""
    if not rivets:
        return 0.0
    across = rivets_across(width, diameter)
    return room_for(math.ceil(rivets / across), diameter) if across else math.inf
