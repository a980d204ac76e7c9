"""The geometry that the fracture specimens share: two bonded beams, with a crack that starts at x = 0."""

from dataclasses import dataclass

import numpy as np

from bondline.core.errors import InputError
from bondline.core.keys import Span
from bondline.joints._flawed import Flawed
from bondline.joints.layout import Meshing, Piece, Stack, level


@dataclass(frozen=True, kw_only=True)
class CrackedBeams(Flawed):
    criteria = ("cohesive",)
    grips = ("pinned",)
    always_layer = True
    reports_strength = False

    length: Span
    crack: Span
    width: Span
    """The width of the specimen."""

    @property
    def bond_length(self) -> float:
        return self.length - self.crack

    def check(self, stack: Stack) -> None:
        if self.crack > 0.9 * self.length:
            raise InputError("joint.crack leaves too little bond; keep it below 90 % of joint.length")
        super().check(stack)

    def draw(self, stack: Stack, meshing: Meshing, *breaks: float) -> list[Piece]:
        """Return the bond, the contact across the crack, and each adherend beside the crack and beside the bond."""
        thinnest, half = min(stack.thickness(name) for name in self.adherends), stack.bond / 2
        bonded, within = self.bond_length, (at - self.crack for at in breaks)
        x = self.crack + meshing.around_gaps(bonded, meshing.end, bonded, stack.gaps, *within)
        # When the arms are bent together they take one shape, and touch only at their ends.
        touch = min(thinnest, self.crack) / 10
        behind = np.append(0, self.crack - meshing.along_arm(self.crack - touch, meshing.end, thinnest)[::-1])
        pieces = [
            Piece(level(x, -half), level(x, half), meshing.bond_rows, gaps=stack.gaps),
            Piece(level(behind[:2], -half), level(behind[:2], half), np.array([0.0, 1.0]), role="crack"),
        ]
        for name, side in (("lower", -1), ("upper", 1)):
            thickness = stack.thickness(name)
            rows = meshing.rows(thickness, stack.ply_faces(name))
            for cuts, free in ((behind, True), (x, False)):
                near, far = level(cuts, side * half), level(cuts, side * (half + thickness))
                pieces.append(Piece(near, far, rows, name, "adherend", free))
        return pieces

    def bond_area(self, stack: Stack) -> float:
        return self.bond_length * self.width
