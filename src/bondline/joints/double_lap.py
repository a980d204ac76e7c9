"""An inner strip between two outer ones. The upper half is modelled, at twice the width."""

from dataclasses import dataclass

from bondline.errors import InputError
from bondline.joints._lap import Arm, Lap
from bondline.joints._layout import Layout, Meshing, Stack
from bondline.keys import Span


@dataclass(frozen=True, kw_only=True)
class DoubleLap(Lap):
    adherends = ("inner", "outer")

    width: Span

    def arms(self, stack: Stack, grips: str) -> tuple[Arm, Arm]:
        half, outer, clamped = stack.thickness("inner") / 2, stack.thickness("outer"), grips == "clamped"
        return Arm("inner", half, half, 0.5, clamped, held=False), Arm("outer", outer, outer, straight=clamped)

    def check(self, stack: Stack) -> None:
        super().check(stack)
        if stack.angles["inner"] != stack.angles["inner"][::-1]:
            raise InputError("adherend.inner.layup is unsymmetric, and a double lap is modelled as symmetric")

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        pieces, held = self.draw(stack, meshing, grips, face=stack.thickness("inner") / 2)
        return Layout(pieces, held, width=2 * self.width, half=True)

    def bond_area(self, stack: Stack) -> float:
        return 2 * self.overlap * self.width


JOINT = DoubleLap
