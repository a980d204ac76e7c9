"""Two strips that overlap.

           ┌──────────── upper ──→
           ├─────┐
←── lower ───────┘
"""

from dataclasses import dataclass

from bondline.joints._lap import Lap
from bondline.joints._layout import Layout, Meshing, Stack
from bondline.keys import Span


@dataclass(frozen=True, kw_only=True)
class SingleLap(Lap):
    width: Span

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        return Layout(*self.draw(stack, meshing, grips, face=0.0), width=self.width)

    def bond_area(self, stack: Stack) -> float:
        return self.overlap * self.width


JOINT = SingleLap
