"""What the fasteners of a joint carry, and how the joint goes on after its bond has cracked."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bondline.core.modes import FailureMode
from bondline.core.parts import Part
from bondline.results.document import NOT_IN_JSON


@dataclass(frozen=True)
class FastenerRow:
    """A row at the loads that are shown, in N and mm. Of a strap's two sides it is the one that is worse off."""

    position: float
    share: float | None  # of the joint's force; None if there is no force
    shear: float  # on one fastener, over all its shear planes
    tension: float
    stiffness: float  # that of one fastener in shear, over all its planes
    usage: float  # the fraction of its own strength that one fastener uses
    # The elastic stress at the edge of a hole in each adherend, in MPa.
    hole_stresses: Mapping[str, float] = field(metadata=NOT_IN_JSON, repr=False)


@dataclass(frozen=True)
class FinalFailure:
    """The highest load that a fastened joint carries, in N, with its bond cracked as far as it will go."""

    size: float = field(metadata=NOT_IN_JSON, repr=False)
    criterion: FailureMode
    where: Part
    crack_arrested: bool | None = None  # whether the first crack stops again; None if something else fails before it
    crack: float | None = None  # the length at which it then stops, in mm
    lower_bound: bool | None = None  # True if the analysis ended first, so that the joint may carry more
    load: float | None = None
    factor: float | None = None
