"""An inner strip between two outer ones. The upper half is drawn, at twice the width."""

from dataclasses import dataclass

from bondline.joints._base import FlatJoint
from bondline.joints._lap import Lap
from bondline.joints._overlap import Arm
from bondline.joints.layout import Layout, Meshing, Stack


@dataclass(frozen=True, kw_only=True)
class DoubleLap(Lap, FlatJoint):
    template = """
        # An inner strip between two outer ones. The load runs straight through it, so it peels far less than a single
        # lap.
        #
        #                ================ outer -->
        #                #######
        #   <-- inner ==========
        #                #######
        #                ================ outer -->

        [joint]
        type = "double-lap"
        overlap = "15 mm"
        width = "25 mm"
        free_length = "50 mm"      # The length between each grip and the overlap.
        fillet = 0                 # At 1, a 45° fillet climbs the adherend's full thickness.
        # taper = "10 mm"          # Each end of an adherend in the overlap is tapered over this length,
        # tip = 0.1                # down to this fraction of its thickness.

        [adhesive]
        lap_shear_strength = "18 MPa" # Add the data sheet's E, tensile_strength and peel_strength, if any.
        family = "epoxy"           # Or "acrylic", "polyurethane", "elastomer", "foam-tape" and others.
        # material = "3M DP490"    # Or name a product instead of those two keys. `bondline select` ranks them.
        thickness = "0.2 mm"

        [adherend]
        material = "Al 6061-T6"
        inner.thickness = "4 mm"
        outer.thickness = "2 mm"   # The thickness of each outer strip.

        [load]
        force = "5 kN"             # The total force, which the inner strip carries.

        [design]
        safety_factor = 1.5
    """

    adherends = ("inner", "outer")
    optional_tables = ("rivet",)
    models = (*Lap.models, "kim-kedward")

    def arms(self, stack: Stack) -> tuple[Arm, Arm]:
        return Arm.half_of("inner", stack), Arm.of("outer", stack)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        pieces, held = self.draw(stack, meshing, grips, face=stack.thickness("inner") / 2)
        return Layout(pieces, held, width=2 * self.width, half=True)

    def bond_area(self, stack: Stack) -> float:
        return 2 * self.overlap * self.width


JOINT = DoubleLap
