"""Whether a doubt could change the verdict.

A doubt about the bond says what fraction of its strength the bond keeps in the worst credible case. It blocks the joint
only if the joint needs more than that. Doubts multiply, because they may all come true together.
"""

from collections.abc import Sequence
from dataclasses import replace

from bondline.assessment.checks._base import Solution
from bondline.core.findings import Finding
from bondline.core.text import Text

_FIGURES = "At worst that leaves {keeps:%} of the bond's strength, and the joint needs"
_SURVIVES = f"{_FIGURES} only {{needs:%}}, so it cannot change the verdict."
_BLOCKS = f"{_FIGURES} {{needs:%}}."


def cleared(finding: Finding, reason: Text) -> Finding:
    """Return a doubt that cannot change the verdict as a warning, with the reason."""
    return replace(finding, severity="warning", bearing=reason)


def weighed(findings: Sequence[Finding], solutions: Sequence[Solution]) -> list[Finding]:
    """Clear the bounded doubts that the joint survives together, the mildest first."""
    doubts = [finding for finding in findings if finding.severity == "unchecked" and finding.keeps is not None]
    if not doubts or (needs := _strength_needed(solutions)) is None:
        return list(findings)
    # One cause on two adherends, such as poor adhesion, weakens the bond only once.
    worst: dict[tuple[str, str], float] = {}
    for doubt in doubts:
        worst[_cause(doubt)] = min(worst.get(_cause(doubt), 1.0), doubt.keeps or 0.0)
    outcomes = {}
    for cause, keeps in sorted(worst.items(), key=lambda item: -item[1]):
        outcomes[cause] = keeps, needs
        needs = needs / keeps if keeps >= needs else needs

    def settled(doubt: Finding) -> Finding:
        keeps, needs = outcomes[_cause(doubt)]
        if keeps >= needs:
            return cleared(doubt, Text(_SURVIVES, keeps=keeps, needs=needs))
        return replace(doubt, bearing=Text(_BLOCKS, keeps=keeps, needs=needs)) if needs <= 1 else doubt

    return [settled(finding) if finding in doubts else finding for finding in findings]


def _cause(doubt: Finding) -> tuple[str, str]:
    return doubt.code, doubt.matter.template


def _strength_needed(solutions: Sequence[Solution]) -> float | None:
    """Return the most that the joint needs of its bond's strength, with any property set. None if that is not known."""
    needs = [solution.strength_needed() for solution in solutions]
    return None if needs[0] is None else max(max(filter(None, needs), default=0.0), 1e-4)
