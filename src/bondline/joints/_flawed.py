"""A joint whose bond may have a disbond."""

from abc import abstractmethod
from dataclasses import dataclass

from bondline.core.errors import InputError
from bondline.core.keys import LengthOrZero
from bondline.core.text import Text
from bondline.joints._base import BondedJoint
from bondline.joints.layout import Gap, Stack

LEAST_LEFT = 0.01  # the least fraction of a bond's length that a disbond must leave


@dataclass(frozen=True, kw_only=True)
class Disbond:
    """A stretch of the bond that is not stuck, over its whole width. With no `start` it lies at the worst place."""

    length: LengthOrZero
    start: LengthOrZero | None = None


@dataclass(frozen=True, kw_only=True)
class Flawed(BondedJoint):
    disbond: Disbond | None = None
    """A stretch of the bond that is not stuck: its `length`, and its `start` from the left end of the bond."""

    @property
    @abstractmethod
    def bond_length(self) -> float: ...

    @property
    def gaps(self) -> tuple[Gap, ...]:
        if not (self.disbond and self.disbond.length):
            return ()
        start = self.disbond.start or 0.0
        return (Gap(start, start + self.disbond.length),)

    def check(self, stack: Stack) -> None:
        bond = self.bond_length
        for start, end, *_ in self.gaps:
            if end - start > (1 - LEAST_LEFT) * bond:
                message = (
                    "joint.disbond.length = {length:mm} leaves nothing of the bond, which is {bond:mm} long; shorten "
                    "it. To check the fasteners alone, set design.fail_safe = true"
                )
                raise InputError(Text(message, length=end - start, bond=bond))
            if end > bond * (1 + 1e-9):
                message = "joint.disbond ends at {end:mm}, beyond the bond's end at {bond:mm}; move it or shorten it"
                raise InputError(Text(message, end=end, bond=bond))
