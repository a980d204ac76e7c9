"""A bracket, foot, magnet or mirror that is bonded on a wall.

The x axis runs along its length, y along its width, and z away from the wall. The origin is the centre of the bond.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bondline.core.errors import InputError
from bondline.core.frozen import Frozen
from bondline.core.keys import LengthOrZero, Offset, Span
from bondline.core.text import Text
from bondline.joints._base import IN_PLAN, BondedJoint
from bondline.joints._pad_templates import ANGLE_BRACKET, FLANGE, TAPED_BLOCK
from bondline.joints._shapes import Disc, Rectangle, Shape
from bondline.joints.layout import Layout, Meshing, Piece, Stack, level

COVERED = 0.995  # a post that covers this fraction of its pad leaves no plate
SLENDEREST = 1000  # the greatest ratio of a pad's length to its width, or of a ring's diameter to its width


def _shape(
    length: float | None, width: float | None, diameter: float | None, x: float = 0, y: float = 0, table: str = ""
) -> Shape:
    """Return a rectangle or a disc. A message starts with the key, to which the reader adds the table."""
    if diameter and (length or width):
        other = "length" if length else "width"
        raise InputError(f"{table}diameter is for a disc, and {other} for a rectangle; give one shape, not both")
    if diameter:
        return Disc(diameter, diameter, x, y)
    if not (length and width):
        missing = "width" if length else "length"
        raise InputError(f"{table}{missing} is missing; give length and width for a rectangle, or diameter for a disc")
    return Rectangle(length, width, x, y)


@dataclass(frozen=True, kw_only=True)
class Post:
    """The rigid part that takes the loads. `x` and `y` place its centre. With only a length it spans the pad."""

    length: Span | None = None
    width: Span | None = None
    diameter: Span | None = None
    x: Offset = 0.0
    y: Offset = 0.0


@dataclass(frozen=True, kw_only=True)
class Pad(BondedJoint):
    template = ANGLE_BRACKET
    other_templates = Frozen({"taped-block": TAPED_BLOCK, "flange": FLANGE})

    adherends = ("pad", "base")
    models = ("plate",)
    reports_strength = False
    criteria = ("cohesive", "max-stress")
    grips = ("cantilever",)
    load_keys = IN_PLAN

    length: Span | None = None
    """The length of a rectangular pad, along x."""
    width: Span | None = None
    """The width of a rectangular pad, along y."""
    diameter: Span | None = None
    """The diameter of a disc or a ring, in place of a length and a width."""
    hole: LengthOrZero | None = None
    """The diameter of a ring's hole."""
    post: Post | None = None
    """The rigid part that takes the loads, such as a stem or a bracket's leg. Without one, the whole pad is rigid."""
    free_length: Span | None = None
    """If the base is a plate that bends, the distance from the pad's edge to where that is clamped."""

    def __post_init__(self) -> None:
        shape = self.outline
        if self.hole and not self.diameter:
            raise InputError("hole is for a ring; give its diameter in place of a length and a width")
        if self.hole and self.hole >= shape.length:
            message = "hole = {hole:mm} leaves no bond; keep it below joint.diameter, which is {diameter:mm}"
            raise InputError(Text(message, hole=self.hole, diameter=self.diameter))
        if max(shape.length, shape.width) > SLENDEREST * self.narrowest:
            key = "hole" if self.hole else "length" if shape.length > shape.width else "width"
            raise InputError(
                f"{key} makes the bond over {SLENDEREST:,} times as long as it is wide, which is the limit; "
                "describe a part of it, with its share of the loads"
            )
        if post := self.post_shape:
            self._check_post(post)

    def _check_post(self, post: Shape) -> None:
        if not self.shape.contains(post.edge()):
            raise InputError(
                "post reaches outside the pad; make it smaller, or move it with its x and y, which place its centre "
                "from the pad's"
            )
        if self.hole and not post.contains(Disc(self.hole, self.hole).edge() * 1.01):
            raise InputError("post must surround the ring's hole; make it wider than joint.hole")

    @cached_property
    def shape(self) -> Shape:
        """The shape of the bond."""
        return Disc(self.diameter, self.diameter, hole=self.hole or 0.0) if self.diameter else self.outline

    @cached_property
    def outline(self) -> Shape:
        """The shape within the pad's outer edge."""
        return _shape(self.length, self.width, self.diameter)

    @cached_property
    def post_shape(self) -> Shape | None:
        if (post := self.post) is None:
            return None
        width = post.width or (self.width if post.length and not post.diameter else None)
        return _shape(post.length, width, post.diameter, post.x, post.y, "post.")

    @property
    def narrowest(self) -> float:
        """The least distance across the bond."""
        shape = self.shape
        return (shape.length - self.hole) / 2 if self.hole else min(shape.length, shape.width)

    @property
    def bond_angle(self) -> None:
        return None

    def is_rigid(self, adherend: str) -> bool:
        if adherend == "base":
            return self.free_length is None
        return self.post_shape is None or self.post_shape.area > COVERED * self.outline.area

    def is_taken_as_stiff(self, adherend: str) -> bool:
        """Say whether a part is rigid for want of a description. A post that covers its pad says that it is so."""
        return self.free_length is None if adherend == "base" else self.post is None

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        """Return the section along x, with the bond's mean width. It is not meshed, and only gives lengths."""
        x, half, rows = self.shape.length / 2 * np.array([-1.0, 1.0]), stack.bond / 2, np.array([0.0, 1.0])
        pieces = [Piece(level(x, -half), level(x, half), rows)]
        for name, side in (("pad", 1), ("base", -1)):
            near, far = level(x, side * half), level(x, side * (half + stack.thickness(name)))
            pieces.append(Piece(near, far, rows, name, "adherend"))
        return Layout(pieces, [], self.shape.area / self.shape.length, bypassed=self.adherends)

    def check(self, stack: Stack) -> None:
        for name in self.adherends:
            stack.thickness(name)

    def bond_area(self, stack: Stack) -> float:
        return self.shape.area


JOINT = Pad
