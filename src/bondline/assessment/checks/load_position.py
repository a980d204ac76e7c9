"""Whether a pad's loads have their lever arm."""

from collections.abc import Iterator

from bondline.assessment.checks._base import Check
from bondline.cases.case import Case
from bondline.core.findings import Finding, Topic
from bondline.core.parts import LOADS
from bondline.joints.pad import Pad
from bondline.models.criteria import Criterion

LOAD_POSITION = Topic(
    "load-position",
    "A pad's load may not act as it is modelled",
    "Without load.at, a pad's forces act in the plane of its bond and at its centre, where they peel nothing. A real "
    "load acts at some distance from the wall, and its moment usually governs. The post that carries it there is taken "
    "as rigid, so a displacement leaves out the bending of that post.",
    LOADS,
)
NO_LEVER = LOAD_POSITION.warning(
    "The forces are taken to act at the centre of the bond, so they put no moment on it.",
    'Give their real position as <load.at>, such as [0, 0, "30 mm"].',
)
POST_STAYS_STRAIGHT = LOAD_POSITION.warning(
    "The post is taken as rigid. A real one bends too, so this displacement may take a far lower force.",
    "Subtract the post's own deflection from <load.displacement>, or give the force.",
)


class LoadPosition(Check):
    order = 6

    def applies(self, case: Case) -> bool:
        return isinstance(case.joint, Pad) and not case.pattern.thermal

    def of_inputs(self, case: Case, criterion: Criterion) -> Iterator[Finding]:
        assert isinstance(case.joint, Pad)
        pattern, post = case.pattern, case.joint.post
        is_off_centre = pattern["peel"] and post and (post.x or post.y)
        if case.load.at is None and not (pattern["moment"] or pattern["side_moment"]):
            yield from [NO_LEVER()] * bool(pattern["force"] or pattern["in_plane_shear"] or is_off_centre)
        if case.load.displacement and post and case.load.at:
            yield POST_STAYS_STRAIGHT()


CHECK = LoadPosition()
