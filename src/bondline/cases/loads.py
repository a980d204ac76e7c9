"""The `[load]` table, and the pattern in which its components grow together."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from bondline.cases.service import Duration
from bondline.core.errors import InputError
from bondline.core.frozen import Frozen
from bondline.core.keys import Offset, Quantity, Temperature
from bondline.core.text import Text
from bondline.materials.fatigue import Cycles, LoadRatio

COMPONENTS = ("force", "peel", "moment", "side_moment", "in_plane_shear", "torque")
AXES = ("x", "y", "z")  # a study names one length of `at` so, as in load.at.z
OF_DUTY = ("duration", "cycles", "load_ratio")
COUPLES = ("moment", "side_moment", "torque")

_Force = Annotated[float, Quantity("force", (-1e12, 1e12))]
_Moment = Annotated[float, Quantity("moment")]


@dataclass(frozen=True, kw_only=True)
class Load:
    """The `[load]` table, in N, N·mm, mm and °C."""

    force: _Force | None = None
    peel: _Force | None = None
    moment: _Moment | None = None
    side_moment: _Moment | None = None
    in_plane_shear: _Force | None = None
    torque: _Moment | None = None
    at: tuple[Offset, ...] | None = None  # where the forces act on a pad, from the centre of its bond
    displacement: Offset | None = None
    temperature: Temperature | None = None
    grips: str | None = None
    table: str | None = None
    shear: _Force | None = None  # only a hybrid joint takes it

    def __post_init__(self) -> None:
        if self.at is not None and len(self.at) != 3:
            raise InputError('at must be three lengths, [x, y, z], such as [0, 0, "30 mm"]')

    @property
    def components(self) -> dict[str, float]:
        """The components that are given, including those that are given as zero."""
        return {key: value for key in COMPONENTS if (value := getattr(self, key)) is not None}

    @property
    def bends(self) -> bool:
        return bool(self.peel or self.moment or self.side_moment)


@dataclass(frozen=True, kw_only=True)
class RowLoad(Load):
    """The loads of a row that also says how they last or recur, in place of `[service]`."""

    duration: Duration | None = None
    cycles: Cycles | None = None  # 0 says that this row has none
    load_ratio: LoadRatio | None = None

    @property
    def duty(self) -> dict[str, Any]:
        given = {key: value for key in OF_DUTY if (value := getattr(self, key)) is not None}
        return given | {"cycles": None, "load_ratio": None} if self.cycles == 0 else given


@dataclass(frozen=True)
class LoadCase:
    """A row of `load.table`."""

    name: str
    load: Load


@dataclass(frozen=True)
class Pattern:
    """Loads in fixed proportions. Their *size* is one number in N, which for a force alone is its magnitude.

    With no component, the change of temperature is the load, and the size is the factor on that change.
    """

    per_size: Frozen[float]  # the value of each component that is not zero, per unit of size
    given: float | None  # the size of the given loads; None if the joint is loaded to failure or to a displacement

    @classmethod
    def of(cls, load: Load, lever: float) -> "Pattern":
        """Return the pattern of these loads. In the size, a moment or a torque counts as a force on this `lever`."""
        if not load.components:
            return cls(Frozen({"force": math.copysign(1, load.displacement or 1)}), None)
        acting = {key: value for key, value in load.components.items() if value}
        size = math.hypot(*(value / lever if key in COUPLES else value for key, value in acting.items()))
        return cls(Frozen({key: value / size for key, value in acting.items()}), size or 1.0)

    def __getitem__(self, component: str) -> float:
        return self.per_size.get(component, 0.0)

    def at(self, size: float) -> Mapping[str, float]:
        return {key: size * value for key, value in self.per_size.items()}

    def force_at(self, size: float) -> float | None:
        """Return the force at this size, with its sign, or None if the pattern has no force."""
        return size * self["force"] if self["force"] else None

    def factor(self, size: float) -> float | None:
        """Return the factor on the given loads that brings them to this size."""
        return size / self.given if self.given else None

    @property
    def thermal(self) -> bool:
        return not self.per_size

    @property
    def force_alone(self) -> bool:
        return self.per_size.keys() == {"force"}

    @property
    def tension_alone(self) -> bool:
        return self.force_alone and not self.compresses

    @property
    def compresses(self) -> bool:
        return self["force"] < 0

    @property
    def bends(self) -> bool:
        return bool(self["peel"] or self["moment"] or self["side_moment"])

    @property
    def leaves_plane(self) -> bool:
        """Whether the loads move the section out of its plane."""
        return bool(self["in_plane_shear"] or self["torque"])

    def words(self, size: float) -> Text:
        """Describe the loads of this size for a message."""
        if self.force_alone:
            return Text("{force:N}", force=size * self["force"])
        given = "change of temperature" if self.thermal else "given loads"
        return Text("{factor} times the {given}", factor=size / (self.given or 1), given=given)
