"""Adherends that lie on one another, from which laps, straps and doublers are drawn."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from bondline.core.arrays import Floats
from bondline.core.errors import InputError
from bondline.core.findings import Finding, Topic
from bondline.core.keys import UNUSED_INPUT, Fraction, LengthOrZero, Span
from bondline.core.text import Text
from bondline.joints._base import END_GRIPS, FLAT
from bondline.joints._fillet import LAND, EndFace, fillet_pieces
from bondline.joints._flawed import Flawed
from bondline.joints.layout import Grip, Meshing, Piece, Stack, level
from bondline.numerics.fem.grading import with_midpoints

LOWER, UPPER = range(2)
LEFT, RIGHT = -1, 1

TAPER = Topic(
    "taper",
    "The modelled taper may differ from the real one",
    "A taper lowers the peel stress at the end of an overlap, and so raises the failure load. That gain is only real "
    "if the parts are made as they are modelled. Compare the drawing in the plot with that of your parts.",
)
TIP_WITHOUT_TAPER = UNUSED_INPUT.warning(
    "<joint.tip> has no effect, because the joint has no taper.", "Give <joint.taper>, or remove <joint.tip>."
)


@dataclass(frozen=True)
class Arm:
    """One adherend of an overlap."""

    name: str
    thickness: float
    spew: float  # how far a full fillet climbs its end face
    depth: float = 1.0  # the fraction of the adherend's thickness that is drawn
    has_back: bool = True  # True if the face opposite the bonded one is free, so that a taper can thin it

    @classmethod
    def of(cls, name: str, stack: Stack) -> "Arm":
        return cls(name, stack.thickness(name), stack.thickness(name))

    @classmethod
    def half_of(cls, name: str, stack: Stack) -> "Arm":
        """Return the upper half of an adherend that is bonded on both faces."""
        half = stack.thickness(name) / 2
        return cls(name, half, half, depth=0.5, has_back=False)


@dataclass(frozen=True, kw_only=True)
class Overlaid(Flawed):
    """A joint whose adherends overlap, with optional fillets and tapers."""

    grips = END_GRIPS
    load_keys = FLAT
    tapered_ends: ClassVar[int] = 1  # the number of tapered ends that one adherend has within one overlap

    overlap: Span
    """The bonded length."""
    free_length: Span
    """The length of adherend between the overlap and each grip, or the point where the load acts."""
    fillet: Fraction = 0.0
    """The fraction of the adherend's thickness that a 45° fillet of adhesive climbs, from 0 to 1."""
    taper: LengthOrZero = 0.0
    """The length over which the unbonded face of an adherend is tapered towards its end."""
    tip: Fraction = 0.1
    """The fraction of its thickness that a tapered adherend keeps at its end, from 0 to 1."""

    @abstractmethod
    def arms(self, stack: Stack) -> tuple[Arm, Arm]:
        """Return the adherend below the bond, and then the one above it."""

    @property
    def bond_length(self) -> float:
        return self.overlap

    @property
    def tapered(self) -> bool:
        return self.taper > 0 and self.tip < 1

    def check(self, stack: Stack) -> None:
        super().check(stack)
        leg = stack.bond + self.fillet * max(arm.spew * self.tip_of(arm) for arm in self.arms(stack))
        if self.fillet and leg > 0.9 * self.free_length:
            raise InputError(
                Text("joint.fillet is {leg:mm} long and reaches the grip; lengthen joint.free_length", leg=leg)
            )
        if self.tapered_ends * self.taper > self.overlap:
            room = "joint.overlap" if self.tapered_ends == 1 else "half of joint.overlap, and both ends are tapered"
            message = "joint.taper = {taper:mm} is longer than {room}; shorten it"
            raise InputError(Text(message, taper=self.taper, room=room))

    def findings(self) -> list[Finding]:
        return [TIP_WITHOUT_TAPER()] if self.tip != Overlaid.tip and not self.taper else []

    def tip_of(self, arm: Arm) -> float:
        """Return the fraction of its thickness that an adherend has at its end. A knife edge keeps a small flat."""
        return max(self.tip, LAND) if self.tapered and arm.has_back else 1.0


class Drawing:
    """The pieces of an overlaid joint, collected as they are drawn. Its bonds lie on y = `face`."""

    def __init__(self, joint: Overlaid, stack: Stack, meshing: Meshing, face: float) -> None:
        self.joint, self.meshing, self.bond = joint, meshing, stack.bond
        self.gaps = stack.gaps
        self.arms, self.faces = joint.arms(stack), (face, face + stack.bond)
        self._ends = [self._end_face(arm, stack) for arm in self.arms]
        self.pieces: list[Piece] = []

    def _end_face(self, arm: Arm, stack: Stack) -> EndFace:
        faces = stack.ply_faces(arm.name)
        if arm.depth < 1:  # the half that is not drawn must have the same rows
            both = {round(face, 9) for ply_face in faces for face in (ply_face, 1 - ply_face)}
            faces = [face / arm.depth for face in both if face < arm.depth]
        climb = self.joint.fillet * arm.spew / arm.thickness
        return EndFace.of(arm.thickness, self.joint.tip_of(arm), climb, faces, self.meshing)

    def _adherend(self, which: int, cuts: Floats, fractions: Floats | None = None) -> Piece:
        """Return a piece with these `fractions` of its thickness at the cuts. Without them it is a free, full arm."""
        arm, near = self.arms[which], level(cuts, self.faces[which])
        depths, far = arm.thickness * (1.0 if fractions is None else with_midpoints(fractions)), near.copy()
        far[:, 1] += depths if which == UPPER else -depths
        return Piece(near, far, self._ends[which].rows, arm.name, "adherend", fractions is None, (0.0, arm.depth))

    def overlap(self, start: float, stopping: tuple[int | None, int], name: str = "bond", length: float = 0.0) -> None:
        """Draw a bond from x = `start`, with both adherends over it.

        `stopping` names the adherend that ends at the left and at the right. At the left it may be None. Gaps are
        measured from the end at which the upper adherend stops, so that those of a strap are symmetric.
        """
        joint, meshing, length = self.joint, self.meshing, length or self.joint.overlap
        tips = [1.0 if which is None else joint.tip_of(self.arms[which]) for which in stopping]
        kinks = [at for at, tip in zip((joint.taper, length - joint.taper), tips, strict=True) if tip < 1]
        first = length if stopping[0] is None else meshing.end
        gaps = tuple(gap if stopping[0] == UPPER else gap.from_other_end(length) for gap in self.gaps)
        x = meshing.around_gaps(length, first, meshing.end, gaps, *kinks)
        lower, upper = (level(start + x, face) for face in self.faces)
        self.pieces.append(Piece(lower, upper, meshing.bond_rows, bond=name, gaps=gaps))
        for which in (LOWER, UPPER):
            fractions = np.ones(len(x))
            for stops, tip, distance in zip(stopping, tips, (x, length - x), strict=True):
                if stops == which and tip < 1:
                    fractions = np.minimum(fractions, np.interp(distance, [0, joint.taper], [tip, 1]))
            for end, stops in zip((0, -1), stopping, strict=True):
                fractions[end] = fractions[end] if stops == which else 1.0
            self.pieces.append(self._adherend(which, start + x, fractions))

    def arm(self, which: int, side: int, end: float, grips: str, bond: str = "bond") -> Grip:
        """Draw one adherend from x = `end` to its grip, with any fillet that lies on it, and return that grip."""
        joint, covered = self.joint, np.zeros(1)
        if joint.fillet:
            fillet, covered = fillet_pieces(
                self._ends[1 - which], self.bond, self.meshing, side, end, self.faces, which
            )
            self.pieces += [replace(piece, bond=bond) for piece in fillet]
        rest = self.meshing.along_arm(joint.free_length - covered[-1], self.meshing.end, self.arms[which].thickness)
        piece = self._adherend(which, end + side * np.append(covered, covered[-1] + rest[1:]))
        self.pieces.append(piece)
        return Grip.at_end(piece.near[-1], piece.far[-1], side, grips)

    def bridge(self, start: float, length: float) -> None:
        """Draw the upper adherend between two overlaps."""
        half = self.meshing.along_arm(length / 2, self.meshing.end, self.arms[UPPER].thickness)
        self.pieces.append(self._adherend(UPPER, start + np.append(half, length - half[-2::-1])))
