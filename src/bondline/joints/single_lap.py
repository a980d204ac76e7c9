"""Two strips that overlap."""

from dataclasses import dataclass

from bondline.joints._base import FlatJoint
from bondline.joints._lap import Lap
from bondline.joints._overlap import Arm
from bondline.joints.layout import Cut, Layout, Meshing, Seam, Stack


@dataclass(frozen=True, kw_only=True)
class SingleLap(Lap, FlatJoint):
    template = """
        # Two strips that overlap. It is the simplest joint to make, but its offset bends it and peels its ends.
        #
        #                ================ upper -->
        #                #######
        #   <-- lower ==========

        [joint]
        type = "single-lap"
        overlap = "12.7 mm"
        width = "25 mm"
        free_length = "63.5 mm"    # The length between each grip and the overlap.
        fillet = 0                 # At 1, a 45° fillet climbs the adherend's full thickness.
        # taper = "10 mm"          # Each end of an adherend in the overlap is tapered over this length,
        # tip = 0.1                # down to this fraction of its thickness.

        [adhesive]
        lap_shear_strength = "18 MPa" # Add the data sheet's E, tensile_strength and peel_strength, if any.
        family = "epoxy"           # Or "acrylic", "polyurethane", "elastomer", "foam-tape" and others.
        # material = "3M DP490"    # Or name a product instead of those two keys. `bondline select` ranks them.
        thickness = "0.2 mm"

        [adherend]                 # This serves both; [adherend.upper] and [adherend.lower] override it.
        material = "Al 6061-T6"
        thickness = "1.62 mm"

        [load]
        force = "2 kN"             # Negative is compression. Omit it to see the joint at its failure load.
        # peel = "50 N"            # Any of these three loads may act with the force.
        # moment = "2 N*m"
        # in_plane_shear = "1 kN"
        # grips = "pinned"         # The default is "clamped", or "cantilever" with a peel or a moment.

        [design]
        safety_factor = 1.5
    """

    optional_tables = ("rivet",)
    models = (*Lap.models, "goland-reissner", "kim-kedward", "solid", "shell")

    def offset(self, stack: Stack) -> float:
        return sum(map(stack.thickness, self.adherends)) / 2

    def arms(self, stack: Stack) -> tuple[Arm, Arm]:
        return Arm.of("lower", stack), Arm.of("upper", stack)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        pieces, held = self.draw(stack, meshing, grips, face=0.0)
        entries = {piece.part: Cut(piece.near[0], piece.far[0]) for piece in pieces if piece.free}
        return Layout(pieces, held, self.width, seams=(Seam("lap", pieces[0], entries),))

    def bond_area(self, stack: Stack) -> float:
        return self.overlap * self.width


JOINT = SingleLap
