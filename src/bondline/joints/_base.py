"""The base classes of the joint types."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from bondline.core.errors import InputError
from bondline.core.findings import Finding
from bondline.core.frozen import Frozen
from bondline.core.keys import Span
from bondline.joints.layout import Gap, Layout, Meshing, Stack

# The keys of [load] for a joint that is loaded in one fixed direction, for a flat joint along x, a tube and a pad.
FIXED_DIRECTION = ("force", "displacement", "temperature", "grips", "table")
FLAT: tuple[str, ...] = ("force", "peel", "moment", "in_plane_shear", *FIXED_DIRECTION[1:])
ROUND: tuple[str, ...] = ("force", "torque", "peel", "moment", *FIXED_DIRECTION[1:])
IN_PLAN: tuple[str, ...] = (
    *("force", "in_plane_shear", "peel", "moment", "side_moment", "torque"),
    *("at", "displacement", "temperature", "table"),
)
END_GRIPS = ("clamped", "pinned", "cantilever")


@dataclass(frozen=True, kw_only=True)
class Joint:
    """A joint type. Its dataclass fields are the keys of `[joint]`, and the docstring under each is its help.

    The first of `models` and the first of `grips` are the defaults.
    """

    template: ClassVar[str]  # the joint file that `bondline new` prints (see Template)
    other_templates: ClassVar[Frozen[str]] = Frozen()  # those for other uses of the type, by their names
    adherends: ClassVar[tuple[str, ...]] = ("upper", "lower")
    models: ClassVar[tuple[str, ...]]
    criteria: ClassVar[tuple[str, ...]]
    grips: ClassVar[tuple[str, ...]] = ("clamped", "pinned")
    tables: ClassVar[tuple[str, ...]] = ("adhesive",)
    optional_tables: ClassVar[tuple[str, ...]] = ()
    load_keys: ClassVar[tuple[str, ...]] = FIXED_DIRECTION
    # The default displacement in mm, if a hinge is moved and nothing is loaded to failure.
    hinge_displacement: ClassVar[float | None] = None
    position_words: ClassVar[str] = "along the bond"
    figure: ClassVar[str] = "bonded"  # the kind of figure that shows its results

    @property
    def type(self) -> str:
        return self.__module__.rpartition(".")[2].replace("_", "-")

    @property
    def along_x(self) -> bool:
        """Whether the force runs along x, and so may be compression. Otherwise its direction is fixed by the joint."""
        return self.load_keys in (FLAT, ROUND, IN_PLAN)

    @property
    def tapered(self) -> bool:
        return False

    @property
    def gaps(self) -> tuple[Gap, ...]:
        """Any disbond."""
        return ()

    def model_for(self, asked: str | None, is_bent: bool) -> str:
        """Return the name of the model that analyses it, given any that the user asked for."""
        return asked or self.models[0]

    def is_rigid(self, adherend: str) -> bool:
        """Say whether the model takes this adherend as rigid."""
        return False

    def check_load_key(self, key: str, name: str) -> None:
        if key in self.load_keys:
            return
        remedy = f"use {', '.join(self.load_keys)}"
        if (key, self.load_keys) == ("torque", FLAT):
            remedy = "only a tubular joint or a pad takes it. For a shear along the width, give in_plane_shear"
        elif key in ("in_plane_shear", "side_moment") and self.load_keys == ROUND:
            remedy = "give a side load as peel, a bending moment as moment, and a twist as torque"
        raise InputError(f"{name} does not apply to a {self.type} joint; {remedy}")

    def on_seam(self) -> "Joint":
        """Return the joint as a section of a seam, which is loaded from one side."""
        if self.load_keys != FLAT:
            raise InputError(f"[seam] does not apply to a {self.type} joint; use a lap, a strap, a doubler or a scarf")
        return self

    def offset(self, stack: Stack) -> float | None:
        """Return the distance between its adherends' lines of force, without the bond line, if that bends the joint."""
        return None

    def net_section(self, adherend: str) -> float | None:
        """Return the area across the force of an adherend that is narrower somewhere than it is drawn, or else None."""
        return None

    def findings(self) -> list[Finding]:
        """Return findings on what the user might not expect from the joint's keys."""
        return []

    def check(self, stack: Stack) -> None:
        """Refuse dimensions that do not fit together."""


@dataclass(frozen=True, kw_only=True)
class BondedJoint(Joint, ABC):
    """A joint of adherends and a layer of adhesive. Its `layout` is a plane section through it."""

    models: ClassVar[tuple[str, ...]] = ("continuum", "beam")
    criteria: ClassVar[tuple[str, ...]] = ("cohesive", "void-growth", "effective-strain", "max-stress", "triaxiality")
    # True if it has a crack, so that the adhesive is a layer even for stresses alone.
    always_layer: ClassVar[bool] = False
    bonds_faces: ClassVar[bool] = True  # True if the bond lies along any plies, and not across their ends
    reports_strength: ClassVar[bool] = True  # True if load / bond area is a meaningful strength

    @property
    def bond_angle(self) -> float | None:
        """The angle in degrees between the bond and the force. It is None if the force need not cross the bond."""
        return 0.0

    @abstractmethod
    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        """Return the joint's section as pieces and grips, divided into elements of the sizes in `meshing`."""

    @abstractmethod
    def bond_area(self, stack: Stack) -> float:
        """Return the bonded area in mm², without fillets and as if it had no gaps."""

    def lengthened(self, ratio: float) -> Self:
        """Return the joint with a longer overlap, for a crack that goes round filler particles."""
        if not hasattr(self, "overlap"):
            raise InputError(
                f"analysis.filler_crack_path lengthens an overlap, and a {self.type} joint has none; remove it"
            )
        return replace(self, overlap=ratio * self.overlap)  # type: ignore[call-arg]


@dataclass(frozen=True, kw_only=True)
class FlatJoint(BondedJoint):
    """A bonded joint of flat strips along x, which takes loads in any direction at its end."""

    grips = END_GRIPS
    load_keys = FLAT

    width: Span
    """The width of the joint, across the load."""
    continuous: bool = False
    """Whether the joint is a slice of a long seam, so that in-plane shear puts no moment on its bond."""
