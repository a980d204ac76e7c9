"""The search for the smallest value of one key with which a joint carries its load."""

import logging
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np

from bondline.assessment.analysis import run
from bondline.assessment.consistency import check_runnable
from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.core.errors import AnalysisError, InputError, located, need
from bondline.core.findings import Finding, Topic, ordered
from bondline.files.joint_file import load
from bondline.files.overrides import Key, numeric_key
from bondline.files.sources import with_sources
from bondline.joints._flawed import Flawed
from bondline.results.document import NOT_IN_JSON, Document, Method
from bondline.results.failure import Verdict
from bondline.results.result import Result
from bondline.studies.hybrid.as_lap import checked_as_lap
from bondline.studies.hybrid.riveting import Riveting, size_rivets
from bondline.studies.points import Measure, measure_of, row_of
from bondline.studies.seams import Seam, SeamRow, seam, without_loads
from bondline.studies.sweeps import span

REACH = 30.0  # the search runs from the joint file's value divided by this, to that value multiplied by it
STRIDE = 1.6
TOLERANCE, PROVEN_WITHIN = 0.002, 0.02
FLAW, FLAW_TOLERANCE = "joint.disbond.length", 0.005  # its largest value is sought, to this fraction of the bond
PLATEAU = 0.99  # the fraction of the greatest load that counts as the best attainable

SIZE_SEARCH = Topic(
    "size-search",
    "The search did not find a true smallest size",
    "`bondline size` tries values of one key over a range, from the smallest upwards. The answer is only the smallest "
    "possible if the load is first carried inside that range, and every smaller value could be analysed.",
)
NONE_CARRIES = SIZE_SEARCH.warning(
    "No value of <{key}> from {least} to {greatest} carries the factored load.",
    "Change another dimension or a material. If the load was still rising, widen the search with --between.",
)
NONE_EVEN_SOUND = SIZE_SEARCH.warning(
    "The joint does not carry the factored load even with a disbond of {least}.", "Enlarge it first."
)
LEAST_CARRIES = SIZE_SEARCH.warning(
    "Even the smallest value of <{key}> that was tried, {least}, carries the load.", "Widen the search with --between."
)
VALUES_SKIPPED = SIZE_SEARCH.warning(
    "The search has no result for {count} of the values that it tried. At {value}: {reason}.",
    "If such a value is of interest, run the joint with it.",
)


@dataclass(frozen=True, kw_only=True)
class Size:
    """The size that was found, in `unit`. Its loads are in N, or are factors if `of` is "failure.factor".

    Each is the allowable load times the safety factor, which is the failure load while the ultimate state governs.
    """

    key: str
    unit: str
    of: str  # failure.load, or failure.factor if there are loads other than a force
    required: float  # force × safety factor, or the safety factor
    value: float | None = None  # None if no value carries the load
    load: float | None = None
    best_value: float | None = None  # if none does, the smallest value that comes within 1 % of the greatest load
    best_load: float | None = None
    proven_value: float | None = None  # if a doubt leaves `value` unproven, the smallest value that survives it
    at_range_end: bool | None = None  # True if the search only reached the end of its range, and found no true size


@dataclass(frozen=True)
class Tried:
    """The values that the search tried in ascending order, with the load or factor at each, as in Size."""

    value: Floats
    load: Floats


@dataclass(frozen=True)
class Sizing(Document):
    """The answer of a search for the smallest size, in N, mm, MPa and °C.

    `design` has the value that was found. `case`, `result` and `verdict` describe the joint at that value, or at the
    best value if none carries the load. For a seam, `worst` is the worst row there.

    >>> import bondline
    >>> sizing = bondline.size(bondline.load("examples/bracket.toml"), "joint.overlap", between="20:40")
    >>> sizing.design.required, sizing.design.unit, sizing.result.failure.margin >= 0
    (24000.0, 'mm', True)
    """

    method = Method(
        "Values are tried from the smallest upwards, and the first that carries the load is narrowed down to 0.2 %.",
        "A larger value does not necessarily carry the load too.",
    )

    case: Case = field(metadata=NOT_IN_JSON, repr=False)
    design: Size
    tried: Tried = field(repr=False)
    result: Result = field(repr=False)
    findings: tuple[Finding, ...] = ()
    verdict: Verdict | None = None
    worst: SeamRow | None = field(default=None, metadata=NOT_IN_JSON)

    @property
    def least_margin(self) -> float | None:
        return self.result.least_margin

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | ({"worst": self.worst.to_dict()} if self.worst else {})


def size(case: Case, key: str | None = None, *, between: str | None = None, lap: bool = False) -> Sizing | Riveting:
    """Find the smallest value of `key` that passes every limit state, and return a Sizing in N, mm, MPa and °C.

    For `joint.disbond.length` it finds the largest value instead.
    `between` limits the search to a range, such as "10:60" or "0.5:2 in". Without a key, the bond area and rivets of a
    hybrid joint or a cross-member are sized, and a Riveting is returned. With `lap`, that design is also analysed as a
    riveted lap, which gives its verdict.

    >>> import bondline
    >>> sizing = bondline.size(bondline.load("examples/bracket.toml"), "joint.overlap", between="20:40")
    >>> round(sizing.design.value)
    27
    """
    with located(case.origin.name):
        if lap and (key is not None or "rivet" not in case.joint.tables):
            raise InputError("--lap checks the design of a hybrid joint or a cross-member, with no --for; leave it out")
        if key is not None:
            return _smallest(case, key, between)
        if "rivet" not in case.joint.tables:
            key = "joint.overlap" if hasattr(case.joint, "overlap") else f"adherend.{case.joint.adherends[0]}.thickness"
            raise InputError(f"a {case.joint.type} joint needs the key to size, such as --for {key}")
        return checked_as_lap(size_rivets(case)) if lap else size_rivets(case)


def _ladder(case: Case, key: Key, between: str | None) -> Floats:
    """Return the values to try, in ascending order."""
    assert key.quantity is not None
    (low, high), given = key.quantity.limits, key.value_in(case)
    if between:
        ends = span(key, between)
        if len(ends) != 2 or not low <= ends[0] < ends[1] <= high:
            raise InputError(f"--between {between[:60]} needs the form A:B, rising, within {low:g} and {high:g}")
        low, high = ends
    elif key.name == FLAW:
        assert isinstance(case.joint, Flawed)
        start = (case.joint.disbond and case.joint.disbond.start) or 0.0
        low, high = 0.0, min(case.joint.bond_length - start, 0.98 * case.joint.bond_length)
    elif low > 0:
        given = need(given, key.name, "give a value to start from, or --between A:B")
        low, high = max(given / REACH, low), min(given * REACH, high)
    elif high > 1:
        raise InputError(f"{key.name} has no natural range to search; give --between A:B")
    if key.quantity.whole:
        return np.arange(math.ceil(low), math.floor(high) + 1, dtype=float)
    if low <= 0:
        return np.linspace(low, high, 9)
    return np.geomspace(low, high, max(math.ceil(math.log(high / low) / math.log(STRIDE)), 4) + 1)


def _first_reaching(
    capacity: Callable[[float], float], short: float, enough: float, goal: float, tolerance: float = TOLERANCE
) -> float:
    """Return the first value whose capacity reaches the goal, by bisection that ends on the side that reaches it."""
    least = 1e-4 * (enough - short)
    while enough - short > max(tolerance * abs(enough), least):
        middle = (short + enough) / 2
        short, enough = (short, middle) if capacity(middle) >= goal else (middle, enough)
    return enough


class _Search:
    """A search over the values of one key. The capacity at each is the least over some load cases."""

    def __init__(self, cases: Sequence[Case], measure: Measure, key: Key, ladder: Sequence[float]) -> None:
        self.cases, self.measure, self.key, self.ladder = cases, measure, key, ladder
        self.whole = key.quantity is not None and key.quantity.whole
        self.capacities: dict[float, float] = {}
        self.errors: dict[float, str] = {}
        self.proven: set[float] = set()

    def capacity(self, value: float) -> float:
        if value not in self.capacities:
            rows = [row_of(case, {self.key.name: self.key.written(value)}) for case in self.cases]
            found = [self.measure.allowed(row) for row in rows]
            self.capacities[value] = min(-math.inf if capacity is None else capacity for capacity in found)
            if all(row.get("verdict") == "holds" for row in rows):
                self.proven.add(value)
            if errors := [row["error"] for row in rows if "error" in row]:
                self.errors[value] = errors[0]
            logging.getLogger("bondline").info("%s = %.4g gives %.4g", self.key.name, value, self.capacities[value])
        return self.capacities[value]

    def smallest(self, goal: float) -> float | None:
        """Return the smallest value that reaches the goal. The search goes upwards, as capacity need not grow."""
        values = sorted({*self.ladder, *self.capacities})
        first = next((i for i, value in enumerate(values) if self.capacity(value) >= goal), None)
        if first is None:
            return None
        if self.whole:
            return values[first]
        return _first_reaching(self.capacity, values[max(first - 1, 0)], values[first], goal)

    def find(self, required: float) -> tuple[float, bool]:
        """Return the smallest value that carries the load, or else the best value, and whether it carries the load."""
        if (value := self.smallest(required)) is not None:
            return value, True
        if max(self.capacities.values()) < 0:
            reason = next(iter(self.errors.values()), "")
            raise AnalysisError(f"no value of {self.key.name} gives a failure load: {reason}")
        for _ in range(0 if self.whole else 3):  # a peak may lie between two values that were tried
            tried = sorted(self.capacities)
            top = tried.index(max(tried, key=self.capacity))
            for other in tried[max(top - 1, 0) : top + 2]:
                self.capacity((other + tried[top]) / 2)
        if (value := self.smallest(required)) is not None:
            return value, True
        best = self.smallest(PLATEAU * max(self.capacities.values()))
        assert best is not None
        return best, False

    def largest(self, passes: Callable[[float], bool]) -> float | None:
        """Return the largest value that passes, with all those below it. None if the least one does not."""
        first = next((i for i, value in enumerate(self.ladder) if not passes(value)), None)
        if first is None:
            return self.ladder[-1]
        if first == 0:
            return None
        sound, unsound = self.ladder[first - 1 : first + 1]
        while unsound - sound > FLAW_TOLERANCE * self.ladder[-1]:
            middle = (sound + unsound) / 2
            sound, unsound = (middle, unsound) if passes(middle) else (sound, middle)
        return sound

    def find_largest(self, required: float) -> tuple[float, bool]:
        """Return the largest flaw that carries the load, or else the least one, and whether it carries the load."""
        value = self.largest(lambda value: self.capacity(value) >= required)
        return (self.ladder[0], False) if value is None else (value, True)

    def holds(self, value: float) -> bool:
        self.capacity(value)
        return value in self.proven

    def smallest_proven(self, start: float) -> float | None:
        """Return the smallest value beyond `start` that holds. Give up once a larger value carries no more."""
        for short, value in pairwise([start, *(value for value in self.ladder if value > start)]):
            if self.holds(value):
                return value if self.whole else _first_reaching(self.holds, short, value, 1.0, PROVEN_WITHIN)
            if short != start and PLATEAU * self.capacity(value) < self.capacity(short):
                break
        return None

    def is_at_end(self, value: float, carries: bool) -> bool:
        """Say whether the least value tried carries the load already, or the load still rises at the greatest."""
        if self.key.name == FLAW:
            return carries and value == self.ladder[-1]
        if carries:
            return value == self.ladder[0]
        return (
            self.capacity(self.ladder[-2]) < PLATEAU * self.capacity(self.ladder[-1]) if len(self.ladder) > 1 else True
        )

    def findings(self, value: float, carries: bool) -> Iterator[Finding]:
        key, ladder = self.key, self.ladder
        if key.name == FLAW:
            yield from [] if carries else [NONE_EVEN_SOUND(least=key.text(ladder[0]))]
        elif not carries:
            yield NONE_CARRIES(key=key.name, least=key.text(ladder[0]), greatest=key.text(ladder[-1]))
        elif value == ladder[0]:
            yield LEAST_CARRIES(key=key.name, least=key.text(value))
        if skipped := [tried for tried in self.errors if tried < value or not carries]:
            example = max(skipped)
            yield VALUES_SKIPPED(count=len(skipped), value=key.text(example), reason=self.errors[example])


def _worst_of(case: Case) -> tuple[Result, Result | Seam]:
    """Return the result of the worst row, and the answer that judges all the rows."""
    whole = seam(case) if case.on_whole_seam else run(case)
    return whole.result if isinstance(whole, Seam) else whole, whole


def _smallest(case: Case, name: str, between: str | None) -> Sizing:
    """Size one key. For a table or a seam, the search runs only the rows that have been the worst at some value."""
    key, _ = numeric_key(case, name)
    if case.seam:
        case = without_loads(case)
        if key.name in ("joint.width", "joint.free_length"):
            raise InputError(f"{key.name} is set by the model of the structure on a seam; size another key")
    governing = [case.under(_worst_of(case)[0].case.load)] if case.has_rows else [case]
    if not check_runnable(governing[0]).gives_failure_load:
        raise InputError("analysis.criterion gives no failure load to size by; give a criterion's constants")
    if sum(case.under(row.load).spectrum is not None for row in case.load_cases) > 1:
        governing = [case]  # their damage adds up, so no one row governs
    measure, ladder = measure_of(case), _ladder(case, key, between).tolist()
    required = need(measure.required, "load.force", "it is what the joint must carry")
    while True:
        search = _Search(governing, measure, key, ladder)
        value, carries = search.find_largest(required) if key.name == FLAW else search.find(required)
        sized = with_sources(load(case, {key.name: key.written(value)}), {key.name: "sized: the result of this search"})
        result, whole = _worst_of(sized)
        if not whole.worst or any(result.case.load == tried_case.load for tried_case in governing):
            break
        if carries and (whole.worst.margin or 0) >= 0:
            break
        governing = [*governing, case.under(result.case.load)]
    found = measure.sign * search.capacities[value]
    design = Size(key=key.name, unit=key.label, of=measure.key, required=measure.sign * required)
    design = replace(design, value=value, load=found) if carries else replace(design, best_value=value, best_load=found)
    design = replace(design, at_range_end=search.is_at_end(value, carries) or None)
    if carries and whole.verdict == "unproven" and not case.has_rows:
        proven = search.largest(search.holds) if key.name == FLAW else search.smallest_proven(value)
        design = replace(design, proven_value=proven)
    values, capacities = np.array(sorted(pair for pair in search.capacities.items() if pair[1] >= 0)).T
    findings = ordered([*search.findings(value, carries), *whole.findings])
    tried = Tried(values, measure.sign * capacities)
    worst = whole.worst if isinstance(whole, Seam) else None
    return Sizing(sized, design, tried, result, findings, whole.verdict, worst)
