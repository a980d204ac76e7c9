"""The rows of fasteners through a joint."""

from dataclasses import dataclass
from itertools import pairwise

from bondline.core.errors import InputError, need
from bondline.core.text import Text
from bondline.joints.layout import Gap
from bondline.materials.rivet import Rivet

MOST_ROWS = 50
LEAST_SPREAD = 0.02  # the least length over which a row acts, as a fraction of the bond's


@dataclass(frozen=True)
class Fastening:
    """The `[rivet]` table of a joint that has rows, with every value that they need."""

    rivet: Rivet
    diameter: float
    pitch: float
    shear: float  # the strength of one fastener in one plane
    pull_out: float
    per_row: float  # the number of fasteners across the width
    overlap: float

    @classmethod
    def of(cls, rivet: Rivet, overlap: float, width: float) -> "Fastening":
        """Return the rows, or refuse them if they do not fit in the bond."""
        pitch = rivet.pitch or width
        found = cls(
            rivet,
            need(rivet.diameter, "rivet.diameter", "give that of the shank"),
            pitch,
            need(rivet.shear, "rivet.shear", "give the strength of one fastener in one shear plane"),
            need(rivet.pull_out, "rivet.pull_out", "give the tension that breaks one fastener or pulls it through"),
            width / pitch,
            overlap,
        )
        found._check()
        return found

    def _check(self) -> None:
        rows, diameter = self.rivet.positions, self.diameter
        if len(rows) > MOST_ROWS:
            raise InputError(f"rivet.rows has {len(rows):,} rows, and the limit is {MOST_ROWS}")
        if self.pitch <= diameter:
            key = "rivet.pitch" if self.rivet.pitch else "joint.width"
            message = "{key} = {pitch:mm} is not above rivet.diameter = {diameter:mm}, so the holes cut the plates"
            raise InputError(Text(message, key=key, pitch=self.pitch, diameter=diameter))
        for row in rows:
            if not diameter / 2 < row < self.overlap - diameter / 2:
                message = (
                    "rivet.rows has a row at {row:mm}, whose holes of {diameter:mm} do not lie within the overlap of "
                    "{overlap:mm}; rows are measured from the left end of the bond"
                )
                raise InputError(Text(message, row=row, diameter=diameter, overlap=self.overlap))
        for first, second in pairwise(sorted(rows)):
            if second - first <= diameter:
                message = "rivet.rows has rows at {first:mm} and {second:mm}, whose holes of {diameter:mm} run together"
                raise InputError(Text(message, first=first, second=second, diameter=diameter))

    @property
    def net_fraction(self) -> float:
        """The fraction of a plate's width that a row of holes leaves."""
        return 1 - self.diameter / self.pitch

    @property
    def gaps(self) -> tuple[Gap, ...]:
        """Each row's holes, spread evenly over the width and over a length of about their diameter."""
        rows, gaps = self.rivet.positions, []
        for i, row in enumerate(rows):
            room = min(2 * row, 2 * (self.overlap - row), *(abs(row - other) for other in rows if other != row))
            length = min(max(self.diameter, LEAST_SPREAD * self.overlap), room)
            gaps.append(Gap(row - length / 2, row + length / 2, self.rivet.area / (length * self.pitch), i))
        return tuple(gaps)
