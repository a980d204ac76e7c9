"""A rod or tube in a sleeve."""

import math
from dataclasses import dataclass, replace

from bondline.core.errors import InputError
from bondline.core.keys import Span
from bondline.joints._base import ROUND
from bondline.joints._lap import Lap
from bondline.joints._overlap import Arm
from bondline.joints.layout import Layout, Meshing, Stack


@dataclass(frozen=True, kw_only=True)
class Tubular(Lap):
    template = """
        # A rod or tube in a sleeve, for shafts, struts and end fittings. It can be pulled, twisted and bent.
        #
        #                ================ outer -->
        #                #######
        #   <-- inner ==========
        #   - - - - - - - - - - - - - - - - - axis

        [joint]
        type = "tubular"
        diameter = "25 mm"         # The outside diameter of the inner adherend.
        overlap = "20 mm"
        free_length = "40 mm"      # The length between each grip and the overlap.
        fillet = 0                 # At 1, a 45° fillet climbs the wall's full thickness.
        # taper = "10 mm"          # Each end of an adherend in the overlap is tapered over this length,
        # tip = 0.1                # down to this fraction of its thickness.

        [adhesive]
        lap_shear_strength = "18 MPa" # Add the data sheet's E, tensile_strength and peel_strength, if any.
        family = "epoxy"           # Or "acrylic", "polyurethane", "elastomer", "foam-tape" and others.
        # material = "3M DP490"    # Or name a product instead of those two keys. `bondline select` ranks them.
        thickness = "0.2 mm"

        [adherend]
        material = "Al 6061-T6"
        inner.thickness = "2 mm"   # Leave this out for a solid rod.
        outer.thickness = "2 mm"

        [load]
        force = "8 kN"             # Negative is compression.
        # torque = "100 N*m"
        # moment = "50 N*m"        # A bending moment and a side load act at the end of the outer tube,
        # peel = "500 N"           # with the inner one clamped.

        [design]
        safety_factor = 1.5
    """

    adherends = ("inner", "outer")
    models = (*Lap.models, "adams-peppiatt", "harmonic")
    load_keys = ROUND

    diameter: Span
    """The outside diameter of the inner tube or rod."""

    def model_for(self, asked: str | None, is_bent: bool) -> str:
        """Bending is not the same all around the axis, so it turns the continuum model into the harmonic one."""
        return "harmonic" if is_bent and asked in (None, "continuum") else super().model_for(asked, is_bent)

    def arms(self, stack: Stack) -> tuple[Arm, Arm]:
        wall, sleeve = stack.thicknesses["inner"] or self.diameter / 2, stack.thickness("outer")
        hollow = wall < self.diameter / 2
        spew = wall if hollow else min(wall, sleeve)  # a rod has no wall against which to measure its fillet
        return Arm("inner", wall, spew, has_back=hollow), Arm.of("outer", stack)

    def check(self, stack: Stack) -> None:
        if (stack.thicknesses["inner"] or 0) > self.diameter / 2:
            raise InputError("adherend.inner.thickness is more than half of joint.diameter; leave it out for a rod")
        if stack.thicknesses["inner"] is None and any(stack.angles["inner"]):
            raise InputError(
                "adherend.inner.thickness is missing, but a rod can only have fibres along its axis; give it"
            )
        super().check(stack)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        """Return the section. Its ends stay plane and free to swell, and `grips` only sets the column buckling load."""
        pieces, ends = self.draw(stack, meshing, "clamped", face=self.diameter / 2)
        return Layout(pieces, [replace(end, held=(end.held[0], False)) for end in ends], width=None, half=True)

    def bond_area(self, stack: Stack) -> float:
        return math.pi * (self.diameter + stack.bond) * self.overlap


JOINT = Tubular
