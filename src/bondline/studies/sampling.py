"""The scatter of the failure load, from that of the properties and dimensions."""

import logging
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bondline.analysis import check_runnable, unused_keys
from bondline.arrays import Floats
from bondline.case import Case
from bondline.errors import AnalysisError, InputError, located
from bondline.files import units
from bondline.files.overrides import Key, numeric_key
from bondline.files.schema import shown
from bondline.files.toml import dotted
from bondline.result import NOT_IN_JSON, Document
from bondline.studies.executor import Executor
from bondline.studies.points import MAX_POINTS, compact, row_of
from bondline.studies.sweeps import gathered_warnings


@dataclass(frozen=True)
class Input:
    mean: float
    deviation: float
    unit: str
    share: float  # of the variance of the load's logarithm, by linear regression


@dataclass(frozen=True, kw_only=True)
class Scatter(Document):
    case: Case = field(metadata=NOT_IN_JSON, repr=False)
    samples: int
    seed: int
    mean: float
    deviation: float
    percentile: float
    confidence: float
    percentile_load: float
    lower_bound: float  # on that percentile, with that confidence
    margin: float | None  # of the bound, on the factored force
    inputs: Mapping[str, Input]  # those that matter most first
    loads: Floats = field(repr=False)
    rows: tuple[Mapping[str, Any], ...] = field(metadata=NOT_IN_JSON, repr=False)
    warnings: tuple[str, ...] = ()


def _spreads(case: Case, given: Mapping[str, Any]) -> dict[Key, tuple[float, float]]:
    """The mean and standard deviation of each input that scatters. A percentage is of the mean."""
    own = {key.casefold() for key in (*given, *dotted(case.origin.data.get("scatter", {})))}
    unused, spreads = unused_keys(case, check_runnable(case)), {}
    for name, text in {**case.origin.spread, **given}.items():
        key, quantity = numeric_key(case, name)
        if name.casefold() not in own and (key.name in unused or key.name not in case.origin.sources):
            continue
        if (mean := key.value_in(case)) is None:
            raise InputError(f"{key.name} has a spread but no value; give it one")
        try:
            if str(text).strip().endswith("%"):
                deviation = units.quantity(text, "number")[0] * abs(mean)
            else:
                number, unit = units.split_quantity(str(text)) or (math.nan, "")
                deviation = number * (units.conversion(unit, quantity.kind)[0] if unit else 1)  # a difference
        except InputError as error:
            raise InputError(f"the spread of {key.name} = {shown(text)} {error}") from None
        if not 0 <= deviation <= (mean if quantity.limits[0] > 0 else quantity.limits[1]):
            raise InputError(f'the spread of {key.name} = {shown(text)} must be from 0 to its value, such as "5 %"')
        spreads[key] = float(mean), deviation
    if not (spreads := {key: spread for key, spread in spreads.items() if spread[1]}):
        raise InputError('nothing scatters; give --spread KEY=DEVIATION, or [scatter] with adhesive.thickness = "10 %"')
    return spreads


def _drawn(key: Key, mean: float, deviation: float, scores: Floats) -> Floats:
    """Lognormal if it must be positive; otherwise normal, within its limits."""
    assert key.quantity is not None
    if key.quantity.limits[0] <= 0:
        return np.asarray(np.clip(mean + deviation * scores, *key.quantity.limits))
    width = math.sqrt(math.log1p((deviation / mean) ** 2))
    return np.asarray(mean * np.exp(width * scores - width**2 / 2))


def bound_rank(samples: int, share: float, confidence: float) -> int:
    """How many of the lowest samples lie below the percentile, with this confidence and for any distribution."""
    from scipy.special import bdtrc

    return int((bdtrc(np.arange(samples), samples, share) >= confidence).sum())


def scatter(
    case: Case,
    spread: Mapping[str, Any] | None = None,
    *,
    samples: int = 200,
    seed: int = 0,
    percentile: float = 10,
    confidence: float = 95,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Scatter:
    """`spread` adds standard deviations to those of the materials and of the file's `[scatter]`."""
    with located(case.origin.name):
        if not (0 < percentile <= 50 <= confidence < 100 and seed >= 0):
            raise InputError("--percentile must lie in (0, 50], --confidence in [50, 100), and --seed at 0 or above")
        if check_runnable(case).name == "none":
            raise InputError("analysis.criterion gives no failure load to scatter; give a criterion's constants")
        spreads = _spreads(case, spread or {})
        least = max(math.ceil(math.log1p(-confidence / 100) / math.log1p(-percentile / 100)), len(spreads) + 2)
        if not least <= samples <= MAX_POINTS:
            raise InputError(f"--samples {samples}: this percentile and confidence need {least:,} to {MAX_POINTS:,}")
        scores = np.random.default_rng(seed).standard_normal((samples, len(spreads)))
        values = np.column_stack([_drawn(key, *spreads[key], own) for key, own in zip(spreads, scores.T, strict=True)])
        tasks = ((case, {key.name: key.written(v) for key, v in zip(spreads, row, strict=True)}) for row in values)
        found = {}
        with Executor(jobs, scheduler) as executor:
            for number, row in executor.completed(row_of, enumerate(tasks)):
                found[number] = dict(
                    zip((key.name for key in spreads), values[number].tolist(), strict=True)
                ) | compact(row)
                logging.getLogger("bondline").info("%d of %d samples", len(found), samples)
        rows = tuple(found[number] for number in range(samples))
        loads, warnings = np.array([row.get("failure.load", 0.0) for row in rows]), gathered_warnings(rows)
        if (solved := loads > 0).sum() < max(samples / 2, len(spreads) + 2):
            raise AnalysisError(f"most samples give no failure load. {warnings[0] if warnings else ''}")
    if not solved.all():
        warnings.append("Samples with no failure load count as zero in the percentile and its bound.")
    logs = np.log(loads[solved])
    slopes = np.linalg.lstsq(scores[solved] - scores[solved].mean(axis=0), logs - logs.mean(), rcond=None)[0]
    shares = slopes**2 / (slopes @ slopes + np.var(logs - scores[solved] @ slopes) + 1e-300)
    inputs = {
        key.name: Input(*spreads[key], key.label, float(share)) for key, share in zip(spreads, shares, strict=True)
    }
    bound = float(np.sort(loads)[bound_rank(samples, percentile / 100, confidence / 100) - 1])
    return Scatter(
        case=case,
        samples=samples,
        seed=seed,
        mean=float(loads[solved].mean()),
        deviation=float(loads[solved].std(ddof=1)),
        percentile=percentile,
        confidence=confidence,
        percentile_load=float(np.percentile(loads, percentile)),
        lower_bound=bound,
        margin=bound / (case.load.force * case.design.safety_factor) - 1 if case.load.force else None,
        inputs=dict(sorted(inputs.items(), key=lambda item: -item[1].share)),
        loads=loads,
        rows=rows,
        warnings=(
            *warnings,
            "The bound covers the stated scatter, taken as independent; it does not cover the model's error.",
        ),
    )
