"""A sandwich roof member: a circular arch with a hinged bracket bonded on top at each end."""

import math
from dataclasses import dataclass

import numpy as np

from bondline.core.arrays import Floats
from bondline.core.errors import InputError
from bondline.core.keys import LengthOrZero, Span
from bondline.joints._base import BondedJoint
from bondline.joints.layout import Cut, Grip, Layout, Meshing, Piece, Seam, Stack
from bondline.numerics.fem.grading import with_midpoints

CRUSH = 127.0  # mm, the limit of the FMVSS 216a roof-crush test


@dataclass(frozen=True, kw_only=True)
class CrossMember(BondedJoint):
    template = """
        # A sandwich roof member in a roof-crush test, with a bonded and riveted bracket at each end.
        #
        #          ____-------____
        #   --> o==    sandwich    ==o
        #    bracket             bracket

        # `bondline run` gives the loads on each bracket, and `bondline size` the bond area and rivets.
        # The dimensions are assumed, as plausible for a car.

        [joint]
        type = "cross-member"
        span = "1100 mm"         # The distance between the hinges.
        rise = "60 mm"
        width = "80 mm"
        overlap = "70 mm"        # The bonded length of each bracket.
        free_length = "40 mm"    # The length of each bracket from its hinge to the sandwich.

        [adhesive]
        material = "Roof-member adhesive"
        thickness = "2 mm"

        [adherend.face]
        material = "CFRP"
        layup = "[0_4/±45]"      # The plies are counted from the core.
        thickness = "1.5 mm"

        [adherend.core]
        material = "Foam core"
        thickness = "15 mm"

        [adherend.bracket]
        material = "Steel"
        thickness = "3 mm"

        [rivet]
        pull_out = "2.5 kN"
        shear = "4 kN"
        diameter = "4.8 mm"

        [load]
        displacement = "127 mm"  # The right-hand hinge moves down by this much.

        [design]
        safety_factor = 2
    """

    adherends = ("face", "core", "bracket")
    models = ("shell",)
    criteria = ()
    grips = ("pinned",)
    load_keys = ("displacement",)
    tables = ("adhesive", "rivet")
    figure = "member"
    hinge_displacement = CRUSH

    span: Span
    """The distance between the hinges."""
    rise: LengthOrZero
    """The height of the arch at its middle, measured on the arc through the brackets' mid-planes."""
    width: Span
    """The width of the member."""
    overlap: Span
    """The bonded length of each bracket."""
    free_length: Span
    """The length of each bracket from its hinge to the sandwich."""

    @property
    def _arc(self) -> tuple[float, float]:
        """The curvature and the length of the arch."""
        half_angle = 2 * math.atan(2 * self.rise / self.span)
        return 2 * math.sin(half_angle) / self.span, self.span / float(np.sinc(half_angle / math.pi))

    def check(self, stack: Stack) -> None:
        depth = sum(stack.thickness(name) for name in self.adherends) + stack.thickness("face") + stack.bond
        if self.rise > self.span / 4 or depth > self.span / 4:
            raise InputError("joint.span must be at least four times joint.rise and the member's depth; check them")
        if 2 * (self.overlap + self.free_length) > 0.9 * self._arc[1]:
            raise InputError("joint.overlap and joint.free_length make the brackets meet; shorten them")
        if stack.angles["core"]:
            raise InputError("adherend.core.layup: the core must be isotropic; give E and nu instead")

    def _line(self, cuts: Floats, height: float) -> Floats:
        """Return points at these arc lengths from the crown, `height` above the brackets' mid-planes."""
        s = with_midpoints(cuts)
        angle = self._arc[0] * s
        x = s * np.sinc(angle / np.pi) + height * np.sin(angle)
        return np.column_stack(
            [x, self.rise - s * np.sin(angle / 2) * np.sinc(angle / 2 / np.pi) + height * np.cos(angle)]
        )

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        face, core, bracket = (stack.thickness(name) for name in self.adherends)
        top, under, skin, lid, floor, bottom = bracket / 2 - np.cumsum([0, bracket, stack.bond, face, core, face])
        end = self._arc[1] / 2 - self.free_length
        inner, size = end - self.overlap, max(meshing.end, self.overlap / 16)
        middle = meshing.cuts(inner, inner, size, self.span / 16)
        bonded = inner + meshing.cuts(self.overlap, size, size, self.overlap / 4)
        arm = end + meshing.cuts(self.free_length, size, self.free_length, self.free_length / 2)
        sandwich = np.concatenate([middle, bonded[1:]])
        rows = {name: meshing.rows(stack.thickness(name), stack.ply_faces(name)) for name in ("face", "bracket")}
        pieces: list[Piece] = []
        held, seams = [], []
        for side in (-1, 1):

            def between(cuts: Floats, near: float, far: float, side: int = side) -> tuple[Floats, Floats]:
                return self._line(side * cuts, near), self._line(side * cuts, far)

            name = "held" if side < 0 else "pushed"
            pieces += [
                Piece(*between(bonded, skin, under), meshing.bond_rows, bond=name),
                Piece(*between(sandwich, lid, skin), rows["face"], "face", "adherend", free=True),
                Piece(*between(sandwich, floor, lid), meshing.bond_rows, "core", "core", free=True),
                Piece(*between(sandwich, floor, bottom), rows["face"], "face", "adherend", free=True),
                Piece(*between(bonded, under, top), rows["bracket"], "bracket", "adherend"),
                Piece(*between(arm, under, top), rows["bracket"], "bracket", "adherend", free=True),
            ]
            held.append(Grip(pieces[-1].near[-1], pieces[-1].far[-1], (0, -(side > 0)), (True, side < 0)))
            entries = {"face": Cut(*(line[0] for line in between(bonded, lid, skin)))}
            entries["bracket"] = Cut(pieces[-1].near[0], pieces[-1].far[0])
            seams.append(Seam(name, pieces[-6], entries, (0, np.inf) if side > 0 else (-np.inf, 0)))
        return Layout(pieces, held, self.width, seams=tuple(seams))

    def bond_area(self, stack: Stack) -> float:
        return self.overlap * self.width


JOINT = CrossMember
