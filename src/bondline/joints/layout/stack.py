"""The thicknesses of a joint."""

from collections.abc import Mapping
from dataclasses import dataclass

from bondline.core.errors import need
from bondline.joints.layout.gaps import Gap


@dataclass(frozen=True)
class Stack:
    """The thicknesses of the bond line and the adherends, which the joint file gives with the materials."""

    bond_line: float | None
    thicknesses: Mapping[str, float | None]
    angles: Mapping[str, tuple[float, ...]]  # the angle of each ply; empty for an isotropic adherend
    gaps: tuple[Gap, ...] = ()  # any disbond, and the holes of any fasteners

    @property
    def bond(self) -> float:
        return need(self.bond_line, "adhesive.thickness", 'give the thickness of the bond line, such as "0.2 mm"')

    def thickness(self, name: str) -> float:
        return need(self.thicknesses[name], f"adherend.{name}.thickness", "give it there or under [adherend]")

    def ply_faces(self, name: str) -> list[float]:
        """Return the depths at which the fibre angle changes, as fractions of the thickness."""
        angles = self.angles[name]
        return [i / len(angles) for i in range(1, len(angles)) if angles[i] != angles[i - 1]]
