"""Predicted against measured, for the published tests in `published/`."""

import logging
import math
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from bondline.arrays import Floats
from bondline.criteria import named
from bondline.criteria._base import BondlineCriterion
from bondline.errors import InputError, suggestion
from bondline.files.joint_file import load
from bondline.files.table import read_table
from bondline.joints.interface_crack import InterfaceCrack
from bondline.result import Document
from bondline.studies.executor import Executor
from bondline.studies.fitting import Fitter, Test, mean_error, read_tests
from bondline.studies.predictors import CrackTips, LoadPath

PUBLISHED = Path(__file__).with_name("published")


@dataclass(frozen=True, kw_only=True)
class Score:
    """Of loads predicted with each test left out of the fit."""

    held_out_error: float | None  # mean absolute relative error
    worst: float | None
    bias: float | None  # mean relative error; positive overrates
    no_load: int  # tests for which the criterion gives none; they are not in the errors
    constants: Mapping[str, Mapping[str, float]] | None = None  # fitted to all tests of each adhesive
    predicted: Sequence[float | None] = field(repr=False)


@dataclass(frozen=True)
class Triaxiality:
    """The least and greatest peak over an adhesive's tests, at their measured loads."""

    printed: tuple[float, float]
    computed: tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Dataset:
    tests: int
    criterion: str
    held_out_error: float | None
    unit: str
    measured: Floats = field(repr=False)
    criteria: Mapping[str, Score]
    baselines: Mapping[str, Score]
    without_hole: Score | None = None  # five cracks, fitted on their own and not in the other errors
    triaxiality: Mapping[str, Triaxiality] | None = None


@dataclass(frozen=True)
class Validation(Document):
    datasets: Mapping[str, Dataset]
    warnings: tuple[str, ...] = ()


def _score(predicted: Floats, tests: Sequence[Test], constants: dict[str, Mapping[str, float]] | None = None) -> Score:
    ratios = predicted / [test.measured for test in tests]
    errors = ratios[np.isfinite(ratios)] - 1
    return Score(
        held_out_error=mean_error(ratios),
        worst=float(errors[np.abs(errors).argmax()]) if len(errors) else None,
        bias=float(errors.mean()) if len(errors) else None,
        no_load=len(tests) - len(errors),
        constants=constants,
        predicted=[None if math.isnan(value) else value for value in predicted.tolist()],
    )


def _baseline(tests: Sequence[Test], groups: Mapping[str, list[int]]) -> Score:
    """A load in proportion to the area that carries it, with the mean of the adhesive's other tests."""

    def size(joint: Any) -> float:
        if isinstance(joint, InterfaceCrack):
            return joint.width - joint.hole_radius - joint.crack * math.cos(math.radians(joint.angle))
        return float(joint.overlap)

    sizes, predicted = np.array([size(test.case.joint) for test in tests]), np.zeros(len(tests))
    stress = np.array([test.measured for test in tests]) / sizes
    for own in groups.values():
        predicted[own] = sizes[own] * (stress[own].sum() - stress[own]) / (len(own) - 1)
    return _score(predicted, tests)


class _Calibration:
    """Each adhesive's tests, fitted on their own."""

    def __init__(self, tests: Sequence[Test], few: int, executor: Executor) -> None:
        self.tests, self.few, self.executor = tests, few, executor
        self.groups: dict[str, list[int]] = {}
        for index, test in enumerate(tests):
            self.groups.setdefault(test.case.adhesive.material or "interface", []).append(index)
        self.solutions: dict[str, Sequence[LoadPath | CrackTips] | None] = {}

    def score(self, criterion: str, free: Sequence[str]) -> Score:
        predicted, constants = np.zeros(len(self.tests)), {}
        for name, own in self.groups.items():
            logging.getLogger("bondline").info("%s: %s on %s", self.tests[0].case.joint.type, criterion, name)
            tests = [
                replace(self.tests[i], case=load(self.tests[i].case, {"analysis.criterion": criterion})) for i in own
            ]
            keys = free if len(own) >= self.few else free[:1]
            fitter = Fitter(tests[0].case, tests, keys, self.executor, self.solutions.get(name))
            fit, self.solutions[name] = fitter.fit(), fitter.solutions
            predicted[own], constants[name] = [test.held_out or math.nan for test in fit.tests], fit.fitted
        return _score(predicted, self.tests, constants)

    def triaxiality(self, printed: Floats) -> dict[str, Triaxiality]:
        criterion, found = named("triaxiality"), {}
        assert isinstance(criterion, BondlineCriterion)
        for name, own in self.groups.items():
            paths = [path for path in self.solutions[name] or () if isinstance(path, LoadPath)]
            peaks = [
                path.peak_at(self.tests[i].measured, self.tests[i].case, criterion)
                for i, path in zip(own, paths, strict=True)
            ]
            found[name] = Triaxiality((float(printed[own].min()), float(printed[own].max())), (min(peaks), max(peaks)))
        return found


def published_tests(name: str, given: Mapping[str, Any]) -> list[Test]:
    return read_tests(load(PUBLISHED / f"{name}.toml", given), PUBLISHED / f"{name}.csv")[0]


def calibration_plans() -> dict[str, Any]:
    return tomllib.loads((PUBLISHED / "calibration.toml").read_text(encoding="utf-8"))


def _dataset(name: str, plan: Mapping[str, Any], executor: Executor) -> Dataset:
    everything = published_tests(name, plan["given"])
    apart = [test for test in everything if getattr(test.case.joint, "hole_radius", None) == 0]
    tests = [test for test in everything if test not in apart]
    calibration = _Calibration(tests, plan["few"], executor)
    scores = {label: calibration.score(label.partition(",")[0], free) for label, free in plan["criteria"].items()}
    first, *_, last = plan["criteria"]
    table = read_table(PUBLISHED / f"{name}.csv", "failure load".__eq__, "")
    printed = table.find("printed triaxiality")
    return Dataset(
        tests=len(everything),
        criterion=first,
        held_out_error=scores[first].held_out_error,
        unit=plan["unit"],
        measured=np.array([test.measured for test in tests]),
        criteria=scores,
        baselines={plan["baseline"]: _baseline(tests, calibration.groups)},
        without_hole=_Calibration(apart, 0, executor).score(first, plan["criteria"][last]) if apart else None,
        triaxiality=calibration.triaxiality(table.raw(printed)) if printed else None,
    )


def validate(names: Sequence[str] = (), jobs: int | None = None, scheduler: str | None = None) -> Validation:
    plans = calibration_plans()
    for name in names:
        if name not in plans:
            raise InputError(f'"{name[:60]}" is not a published set; {suggestion(name, plans)}')
    with Executor(jobs, scheduler) as executor:
        datasets = {name: _dataset(name, plans[name], executor) for name in names or plans}
    return Validation(
        datasets, ("Dimensions and strengths that the papers do not give are assumed; see docs/validation.md.",)
    )
