"""How large a joint must be."""

from bondline.case import Case
from bondline.errors import InputError, located
from bondline.studies.riveting import Riveting, size_rivets


def size(case: Case) -> Riveting:
    """The bond area and rivets of a hybrid joint or a cross-member."""
    with located(case.origin.name):
        if "rivet" not in case.joint.tables:
            raise InputError(f"a {case.joint.type} joint has no rivets to size")
        return size_rivets(case)
