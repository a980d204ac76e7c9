"""A joint's section as four-sided pieces, and the grips that hold it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from bondline.core.arrays import Floats
from bondline.joints.layout.gaps import Gap, intact
from bondline.numerics.fem.grading import with_midpoints
from bondline.numerics.fem.mesh import Block

# A `bond` lies between two adherends, and may `run on` through a fillet. A `crack` only keeps its faces apart.
Role = Literal["adherend", "core", "bond", "run on", "fillet", "end face", "crack"]
LAYER_ROLES: tuple[Role, ...] = ("bond", "run on", "end face", "crack")  # the roles that cohesive elements can fill
SLIT = 0.05  # the gap between faces that butt but carry nothing, as a fraction of the bond line's thickness


@dataclass(frozen=True)
class Piece(Block):
    """A four-sided region of one material.

    An adherend's `near` edge is the one towards its bonded face. A bond spans from one adherend's face to the other's.
    """

    part: str = "adhesive"
    role: Role = "bond"
    free: bool = False  # True for an arm that has nothing bonded to it
    span: tuple[float, float] = (0.0, 1.0)  # where its edges lie in the adherend's thickness, from the bonded face
    zone: float = 0.0  # the shortest process zone that its mesh resolves, for a cohesive layer around a lap's fillet
    bond: str = "bond"  # the name of the bond to which it belongs, if it is adhesive
    gaps: tuple[Gap, ...] = ()  # those of a bond, measured from its first node

    @property
    def axis(self) -> Floats:
        """The direction of a straight piece. Positions along a bond are measured from the origin in this direction."""
        return np.asarray(self.directions[0])

    @property
    def side(self) -> float:
        """The side of its axis on which its far edge lies: 1 for the left, and −1 for the right."""
        (x, y), (dx, dy) = self.axis, self.far[0] - self.near[0]
        return float(np.sign(x * dy - y * dx))

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm((self.near + self.far)[-1] - (self.near + self.far)[0])) / 2

    @cached_property
    def middles(self) -> Floats:
        """The distance from its first node to the middle of each column."""
        return np.asarray((self.near[1::2] - self.near[0]) @ self.axis)

    @cached_property
    def intact(self) -> Floats:
        """The fraction of each column's width that is bonded."""
        return intact(self.gaps, self.middles)

    @cached_property
    def bonded_length(self) -> float:
        """The length of a whole bond with the same area."""
        return float(self.intact @ np.diff(self.near[::2] @ self.axis)) if self.gaps else self.length

    def point_at(self, position: float) -> Floats:
        """Return the point at this position on the mid-plane of a bond."""
        start = (self.near[0] + self.far[0]) / 2
        return np.asarray(start + (position - start @ self.axis) * self.axis)


@dataclass(frozen=True)
class Cut:
    """A straight section through an adherend."""

    near: Floats
    far: Floats

    @property
    def middle(self) -> Floats:
        return (self.near + self.far) / 2


@dataclass(frozen=True)
class Seam:
    """A bond whose total loads are reported."""

    name: str
    bond: Piece
    entries: Mapping[str, Cut]  # where each adherend enters the overlap, the lower one first
    within: tuple[float, float] = (-np.inf, np.inf)  # the range of x that holds all of its adhesive


@dataclass(frozen=True)
class Grip(Cut):
    """A section at which the joint is held or loaded.

    A load is spread evenly over it, and a support acts at its middle. The grips of one end move together.
    """

    pull: tuple[float, float]  # the force on it, per unit of the joint's force
    held: tuple[bool, bool]
    straight: bool = False  # True if it cannot rotate
    loaded: bool = False  # True at the end on which the loads other than the force act
    built_in: bool = False  # True if every point of it is fixed

    @property
    def free(self) -> bool:
        return self.loaded and not (self.straight or any(self.held))

    @classmethod
    def at_end(cls, near: Floats, far: Floats, side: int, grips: str) -> "Grip":
        """Return the grip at one end of a flat joint along x. `side` is 1 at the loaded end, and −1 at the other."""
        if side > 0 and grips == "cantilever":
            return cls(near, far, (1, 0), (False, False), loaded=True)
        return cls(near, far, (side, 0), (side < 0, True), grips != "pinned", side > 0)


@dataclass(frozen=True)
class Layout:
    """A joint's section, as every model receives it."""

    pieces: list[Piece]
    grips: list[Grip]
    width: float | None  # None for an axisymmetric joint, whose axis is x
    half: bool = False  # True if only y ≥ 0 is drawn, and y = 0 stays straight
    seams: tuple[Seam, ...] = ()
    in_series: int = 1  # the number of bonds that the load crosses one after another
    bypassed: tuple[str, ...] = ()  # adherends whose sections need not carry the whole load
    last_crack: float = np.inf  # the growth beyond which a crack is no longer of interest
    last_displacement: float = np.inf  # the displacement beyond which the real supports differ from the modelled ones

    def having(self, *roles: Role) -> list[Piece]:
        return [piece for piece in self.pieces if piece.role in roles]

    @cached_property
    def bonds(self) -> dict[str, Piece]:
        """The piece of each bond by its name, without fillets."""
        return {piece.bond: piece for piece in self.having("bond")}

    @cached_property
    def longest_bond(self) -> Piece:
        return max(self.bonds.values(), key=lambda bond: bond.length)

    @property
    def bond_length(self) -> float:
        return self.longest_bond.length

    @property
    def span(self) -> float:
        """The distance between the grips, along x."""
        return float(np.ptp([grip.middle[0] for grip in self.grips]))

    @property
    def loaded_end(self) -> float:
        """The position along x of the grip on which the loads act."""
        return max(float(grip.middle[0]) for grip in self.grips)

    def breadth(self, piece: Piece) -> float:
        """Return the width, or the circumference through the middle of a piece."""
        return self.width or float(
            np.pi / 2 * (piece.near[0, 1] + piece.far[0, 1] + piece.near[-1, 1] + piece.far[-1, 1])
        )

    def section_area(self, piece: Piece) -> float:
        return piece.thickness * self.breadth(piece)

    @cached_property
    def bonded_area(self) -> float:
        """The area that carries the load: the bonds' mid-planes, with their extensions through any fillets."""
        return (
            sum(piece.bonded_length * self.breadth(piece) for piece in self.having("bond", "run on")) / self.in_series
        )

    @property
    def bonded_fraction(self) -> float:
        """The fraction of a bond's area that a disbond and any holes leave."""
        return self.longest_bond.bonded_length / self.bond_length

    @property
    def radius(self) -> float | None:
        """The radius of the bond's mid-plane in an axisymmetric joint. It is None in a flat one."""
        return None if self.width else self.breadth(self.longest_bond) / (2 * np.pi)


def level(cuts: Floats, y: float) -> Floats:
    """Return the nodes along a horizontal line: one at each cut, and one midway between each pair."""
    points = np.empty((len(cuts), 2))
    points[:, 0], points[:, 1] = cuts, y
    return with_midpoints(points)
