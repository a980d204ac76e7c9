"""The search for the worst place of a disbond, if its own is not given."""

from collections.abc import Callable
from dataclasses import replace

from bondline.assessment.worst_case import severity, worst_of
from bondline.cases.case import Case
from bondline.joints._flawed import Flawed
from bondline.results.result import Result

PLACES = (0.0, 1.0, 0.04, 0.96, 0.12, 0.88, 0.3, 0.7, 0.5)  # fractions of the way that it can move
REFINEMENTS = 3


def is_unplaced(case: Case) -> bool:
    joint = case.joint
    return isinstance(joint, Flawed) and bool(joint.disbond and joint.disbond.length and joint.disbond.start is None)


def at_worst_place(case: Case, judge: Callable[[Case], Result]) -> Result:
    """Return the worst result, whose case has the place. The search closes in on the worst of a few places."""
    joint, tried = case.joint, dict[float, Result]()
    assert isinstance(joint, Flawed)

    def try_at(place: float) -> None:
        assert joint.disbond is not None
        disbond = replace(joint.disbond, start=place * (joint.bond_length - joint.disbond.length))
        placed = replace(case, joint=replace(joint, disbond=disbond))
        tried[place] = replace(judge(placed), case=placed)

    for place in PLACES:
        try_at(place)
    for _ in range(REFINEMENTS):
        places = sorted(tried)
        worst = places.index(max(tried, key=lambda place: severity(tried[place])))
        for other in places[max(worst - 1, 0) : worst] + places[worst + 1 : worst + 2]:
            try_at((other + places[worst]) / 2)
    return worst_of(list(tried.values()))
