"""The result of analysing one joint, which `run` returns."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from bondline.cases.case import Case
from bondline.core.findings import Finding
from bondline.core.modes import FailureMode
from bondline.core.parts import Part
from bondline.results.bondline import Bondline, Mode, Peak
from bondline.results.crack_tip import InterfaceConstants, Tip
from bondline.results.curve import Curve, Energy
from bondline.results.document import NOT_IN_JSON, Document
from bondline.results.failure import Candidate, Failure, FirstPly, ModeMargin, Verdict
from bondline.results.fasteners import FastenerRow, FinalFailure
from bondline.results.field import Field
from bondline.results.interface_loads import Bracket, InterfaceLoads
from bondline.results.limit_states import Allowable, LimitState
from bondline.results.response import Response
from bondline.results.service import Condition, TestedCoupon


@dataclass(frozen=True, kw_only=True)
class Row:
    """The result of one row of a load table. A row with no load has no margin."""

    case: str
    loads: Mapping[str, float]
    temperature: float
    verdict: Verdict | None = None
    factor: float | None = None  # on this row's loads, at failure
    allowable: Allowable | None = None
    margin: float | None = None  # that of the governing limit state
    criterion: FailureMode | None = None
    where: Part | None = None
    peak: Peak | None = None
    damage: float | None = None  # its part of Miner's sum
    error: str | None = None  # why it has no result

    @property
    def severity(self) -> tuple[bool, float, float]:
        """The rank of a row. One that fails is worst, then the least allowable load, then the most stress."""
        stress = max(self.peak.shear, self.peak.peel or 0.0) if self.peak else 0.0
        allowed = self.allowable.factor if self.allowable else None
        return self.verdict == "fails", -math.inf if allowed is None else -allowed, stress


@dataclass(frozen=True, kw_only=True)
class Result(Document):
    """The stresses, failure load and verdict of one joint, in N, mm, MPa and °C.

    The attributes have the names of the JSON keys, and one that does not apply is None. `verdict` is "holds",
    "unproven" or "fails". `failure` is the short-term failure, and `findings` lists what the engineer should know
    about it. `peak` and `bondline` give the stresses at the given load, or at failure if that comes first.

    >>> import bondline
    >>> result = bondline.run(bondline.load("examples/bracket.toml", {"load.force": "5 kN"}))
    >>> result.verdict, round(result.failure.load, -3), result.failure.where
    ('unproven', 13000.0, 'adhesive')
    >>> result.force, round(result.peak.shear)
    (5000.0, 8)
    """

    case: Case = field(metadata=NOT_IN_JSON, repr=False)
    verdict: Verdict | None = None  # None if no load is given, unless the joint fails without one
    allowable: Allowable | None = None
    limit_states: tuple[LimitState, ...] | None = None
    findings: tuple[Finding, ...] = ()
    model: str = ""
    criterion: str = ""
    materials: Mapping[str, Mapping[str, float | str]] = field(default_factory=dict)  # the values that were used
    force: float | None = None  # the force at which the stresses are given
    displacement: float | None = None  # the displacement of the loaded end
    loads: Mapping[str, float] | None = None  # the loads at which the stresses are given, if any load is not a force
    travel: Mapping[str, float] | None = None  # the displacement in mm, or rotation in degrees, under each such load
    failure: Failure | None = None
    coupon: TestedCoupon | None = field(default=None, repr=False)
    # With `[service]`: each condition that was judged, and the whole result of the worst one.
    conditions: tuple[Condition, ...] | None = field(default=None, repr=False)
    in_service: "Result | None" = field(default=None, metadata=NOT_IN_JSON, repr=False)
    # The margin of each failure mode, the least first.
    margins: tuple[ModeMargin, ...] | None = field(default=None, repr=False)
    fasteners: tuple[FastenerRow, ...] | None = None
    final_failure: FinalFailure | None = None  # with fasteners; `failure` is then the first, such as a crack
    first_ply: FirstPly | None = None
    candidates: tuple[Candidate, ...] | None = field(default=None, repr=False)  # property sets, the weakest first
    peak: Peak | None = None
    rigid_peak: Peak | None = None  # by hand, at the same loads, if a pad or a bent tube and its base were rigid
    bondline: Bondline | None = field(default=None, repr=False)
    curve: Curve | None = field(default=None, repr=False)
    energy: Energy | None = None
    tips: tuple[Tip, ...] | None = None
    bimaterial: InterfaceConstants | None = None
    interface_loads: InterfaceLoads | None = None
    interface_loads_raw: InterfaceLoads | None = None  # a shell model's loads before the lever-arm correction
    brackets: tuple[Bracket, ...] | None = None
    # The rows of load.table; the other attributes describe the worst row.
    rows: tuple[Row, ...] | None = field(default=None, repr=False)
    worst: Row | None = None
    unknowns: int | None = None  # the number of equations
    size: float | None = field(default=None, metadata=NOT_IN_JSON, repr=False)  # the size of the loads that are shown
    mode: Mode = field(default="shear", metadata=NOT_IN_JSON, repr=False)
    # The bond line at each point of the curve.
    history: tuple[Bondline, ...] = field(default=(), metadata=NOT_IN_JSON, repr=False)
    mesh: Field | None = field(default=None, metadata=NOT_IN_JSON, repr=False)
    # A model hands this to the checks. It holds the whole model in memory, so a finished result has none.
    response: Response | None = field(default=None, metadata=NOT_IN_JSON, repr=False, compare=False)

    @property
    def figure(self) -> str:
        return "surface" if self.bondline and self.bondline.across is not None else self.case.joint.figure

    @property
    def governing(self) -> LimitState | None:
        """The limit state that sets the allowable load."""
        return self.limit_state(self.allowable.governing) if self.allowable else None

    @property
    def least_margin(self) -> float | None:
        return min((state.margin for state in self.limit_states or () if state.margin is not None), default=None)

    @property
    def cleared_doubts(self) -> tuple[str, ...]:
        """The codes of the doubts that the given load survives. They may block a higher load that is allowable."""
        cleared = (f.code for f in self.findings if f.severity == "warning" and f.bearing and not f.accepted)
        return tuple(dict.fromkeys(cleared)) if self.verdict == "holds" else ()

    def limit_state(self, name: str) -> LimitState | None:
        """Return the limit state of this name, if it applies to the joint."""
        return next((state for state in self.limit_states or () if state.name == name), None)

    @property
    def demand(self) -> float | None:
        """The size of the given loads. A given displacement asks for the force that goes with it."""
        if self.case.load.displacement and self.size is not None:
            return abs(self.size)
        return self.case.pattern.given

    @property
    def required(self) -> float | None:
        """The size of the given loads times the safety factor."""
        return None if self.demand is None else self.demand * self.case.design.safety_factor

    @property
    def past_failure(self) -> bool:
        """Whether a given displacement takes the joint to its failure load, after which the force may fall again."""
        given, curve = self.case.load.displacement, self.curve
        if not (given and curve and self.failure):
            return False
        return bool(abs(given) >= abs(curve.displacement[(curve.size >= self.failure.size * (1 - 1e-9)).argmax()]))

    def with_findings(self, *findings: Finding) -> "Result":
        return replace(self, findings=(*self.findings, *findings))
