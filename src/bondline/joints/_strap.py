"""The geometry of single and double straps: two plates end to end, and a strap over the gap between them."""

from dataclasses import dataclass

from bondline.core.keys import LengthOrZero, Span
from bondline.joints._base import FlatJoint
from bondline.joints._overlap import LEFT, LOWER, RIGHT, UPPER, Drawing, Overlaid
from bondline.joints.layout import SLIT, Grip, Meshing, Piece, Stack


@dataclass(frozen=True, kw_only=True)
class Strap(Overlaid, FlatJoint):
    adherends = ("inner", "outer")
    optional_tables = ("rivet",)

    overlap: Span
    """The bonded length on each plate."""
    gap: LengthOrZero = 0.0
    """The distance between the ends of the plates. It holds no adhesive."""

    def draw(self, stack: Stack, meshing: Meshing, grips: str, face: float) -> tuple[list[Piece], list[Grip]]:
        """Return the pieces and the grips. The strap starts at x = 0, and only its outer ends have fillets."""
        drawing, gap = Drawing(self, stack, meshing, face), max(self.gap, SLIT * stack.bond)
        drawing.overlap(0.0, stopping=(UPPER, LOWER), name="left bond")
        drawing.bridge(self.overlap, gap)
        drawing.overlap(self.overlap + gap, stopping=(LOWER, UPPER), name="right bond")
        ends = [
            drawing.arm(LOWER, LEFT, 0.0, grips, "left bond"),
            drawing.arm(LOWER, RIGHT, self.overlap + gap + self.overlap, grips, "right bond"),
        ]
        return drawing.pieces, ends
