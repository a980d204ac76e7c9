"""Every model that applies to a joint, side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bondline.assessment.analysis import run
from bondline.assessment.choice import applicable
from bondline.cases.case import Case
from bondline.core.errors import AnalysisError, InputError
from bondline.core.findings import Finding, as_warning, merged, of_severity
from bondline.files.joint_file import load
from bondline.models import model_named
from bondline.results.document import NOT_IN_JSON, Document
from bondline.results.failure import Verdict
from bondline.results.result import Result


@dataclass(frozen=True)
class Comparison(Document):
    """The results of every model that applies to a joint, in N, mm, MPa and °C.

    `models` maps each model's name to its Result, and `left_out` gives the reason for each model that has none.
    `verdict` is that of the model which the joint file chose.

    >>> import bondline
    >>> comparison = compare(bondline.load("examples/bracket.toml", {"analysis.mesh": "coarse"}))
    >>> round(comparison.models["beam"].failure.load, -3)
    13000.0
    """

    case: Case = field(metadata=NOT_IN_JSON, repr=False)
    models: Mapping[str, Result]
    left_out: Mapping[str, str]
    findings: tuple[Finding, ...] = ()
    verdict: Verdict | None = None

    @property
    def least_margin(self) -> float | None:
        return self.models[self.case.model].least_margin


def compare(case: Case) -> Comparison:
    """Run every model that applies to the joint, and return a Comparison of their results in N, mm and MPa.

    Each model uses the joint file's criterion if it can, and otherwise its default criterion.

    >>> import bondline
    >>> list(compare(bondline.load("examples/bracket.toml", {"analysis.mesh": "coarse"})).models)
    ['beam', 'continuum', 'volkersen', 'hart-smith']
    """
    results, left_out = {case.model: run(case)}, {}
    if case.load_cases:  # the other models run only the worst load case
        case = results[case.model].case
    for model in case.joint.models:
        if case.joint.model_for(model, case.load.bends) == case.model or not model_named(model).is_compared(case):
            continue
        try:
            other = load(case, {"analysis.model": model, "analysis.criterion": None})
            if case.analysis.criterion in applicable(other):
                other = load(other, {"analysis.criterion": case.analysis.criterion})
            results[model] = run(other)
        except (InputError, AnalysisError) as error:
            left_out[model] = str(error.within(case.origin.name))
    # The verdict is that of the joint file's model, so what the others leave unchecked is only a warning.
    of_each = [
        [as_warning(f) for f in result.findings if f not in results[case.model].findings or f.severity == "warning"]
        for result in results.values()
    ]
    warnings = merged(of_each, "models", list(results))
    findings = *of_severity(results[case.model].findings, "unchecked"), *warnings
    return Comparison(case, results, left_out, findings, results[case.model].verdict)
