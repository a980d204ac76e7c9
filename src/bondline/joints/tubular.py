"""A rod or tube in a sleeve, pulled along its axis."""

import math
from dataclasses import dataclass

from bondline.errors import InputError
from bondline.joints._lap import Arm, Lap
from bondline.joints._layout import Layout, Meshing, Stack
from bondline.keys import Span


@dataclass(frozen=True, kw_only=True)
class Tubular(Lap):
    adherends = ("inner", "outer")
    grips = ("clamped",)

    diameter: Span

    def arms(self, stack: Stack, grips: str) -> tuple[Arm, Arm]:
        wall, sleeve = stack.thicknesses["inner"] or self.diameter / 2, stack.thickness("outer")
        spew = wall if wall < self.diameter / 2 else min(wall, sleeve)  # a rod has no wall to measure it by
        return Arm("inner", wall, spew, held=False), Arm("outer", sleeve, sleeve, held=False)

    def check(self, stack: Stack) -> None:
        if (stack.thicknesses["inner"] or 0) > self.diameter / 2:
            raise InputError("adherend.inner.thickness is more than half of joint.diameter; leave it out for a rod")
        for name in self.adherends:
            if stack.angles[name]:
                raise InputError(f"adherend.{name}.layup: laminates are for flat joints; give E and nu")
        super().check(stack)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        return Layout(*self.draw(stack, meshing, grips, face=self.diameter / 2), width=None, half=True)

    def bond_area(self, stack: Stack) -> float:
        return math.pi * (self.diameter + stack.bond) * self.overlap


JOINT = Tubular
