"""A patch, or a stiffener's flange, on a loaded skin."""

from dataclasses import dataclass, fields

from bondline.core.findings import Finding, Topic
from bondline.core.keys import Span
from bondline.joints._base import FlatJoint
from bondline.joints._overlap import LEFT, LOWER, RIGHT, UPPER, Arm, Drawing, Overlaid
from bondline.joints.layout import Grip, Layout, Meshing, Stack

DOUBLER = Topic(
    "doubler",
    "The skin under a doubler is taken as undamaged",
    "The analysis shows whether the doubler stays on a whole skin. If the doubler bridges a hole or a crack, its bond "
    "also carries the load that the skin has lost there. Run that part as a single-strap joint.",
)
SKIN_TAKEN_AS_WHOLE = DOUBLER.warning(
    "The skin under the doubler is taken as whole, so the bridging of a hole or a crack is not checked.",
    "If the skin is cut, run the joint as a single-strap joint too.",
)


@dataclass(frozen=True, kw_only=True)
class Doubler(Overlaid, FlatJoint):
    template = """
        # A patch, or a stiffener's flange, on a loaded skin. Its ends peel as the skin stretches or bends.
        #
        #                === doubler ===
        #                ###############
        #   <-- skin ======================= -->

        [joint]
        type = "doubler"
        overlap = "60 mm"          # The doubler's whole length.
        width = "25 mm"
        free_length = "40 mm"      # The length of skin beyond each end of the doubler.
        fillet = 0                 # At 1, a 45° fillet climbs the doubler's full thickness.
        # taper = "10 mm"          # Each end of an adherend in the overlap is tapered over this length,
        # tip = 0.1                # down to this fraction of its thickness.

        [adhesive]
        # lap_shear_strength = "18 MPa" # To use a data sheet, give this and `family` instead of `material`.
        # family = "epoxy"
        material = "Araldite 2015"
        thickness = "0.2 mm"

        [adherend]
        material = "Al 7075-T6"
        skin.thickness = "4 mm"
        doubler.thickness = "4 mm"

        [load]
        moment = "-8 N*m"          # The loads act on the skin. This one bends it away from the doubler.
        # force = "5 kN"

        [design]
        safety_factor = 1.5
    """

    adherends = ("skin", "doubler")
    optional_tables = ("rivet",)
    reports_strength = False
    tapered_ends = 2

    overlap: Span
    """The whole length of the doubler."""

    @property
    def bond_angle(self) -> None:
        """None, because the skin would carry its load even with no bond."""

    def findings(self) -> list[Finding]:
        return [*super().findings(), SKIN_TAKEN_AS_WHOLE()]

    def arms(self, stack: Stack) -> tuple[Arm, Arm]:
        return Arm.of("skin", stack), Arm.of("doubler", stack)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        drawing = Drawing(self, stack, meshing, face=0.0)
        drawing.overlap(0.0, stopping=(UPPER, UPPER))
        ends = [drawing.arm(LOWER, LEFT, 0.0, grips), drawing.arm(LOWER, RIGHT, self.overlap, grips)]
        return Layout(drawing.pieces, ends, self.width, bypassed=("doubler",))

    def bond_area(self, stack: Stack) -> float:
        return self.overlap * self.width

    def on_seam(self) -> "Doubler":
        return NearEnd(**{field.name: getattr(self, field.name) for field in fields(self)})


@dataclass(frozen=True, kw_only=True)
class NearEnd(Doubler):
    """The half of a doubler that is nearer to the load.

    At the doubler's middle a stiffener's web takes the transverse load, which reaches it through the bond.
    """

    def findings(self) -> list[Finding]:
        return Overlaid.findings(self)

    def layout(self, stack: Stack, meshing: Meshing, grips: str) -> Layout:
        drawing = Drawing(self, stack, meshing, face=0.0)
        drawing.overlap(self.overlap / 2, stopping=(None, UPPER), length=self.overlap / 2)
        _, skin, doubler = drawing.pieces
        ends = [
            Grip(skin.near[0], skin.far[0], (LEFT, 0), (True, False), straight=True),
            Grip(doubler.near[0], doubler.far[0], (0, 0), (True, True), straight=True),
            drawing.arm(LOWER, RIGHT, self.overlap, grips),
        ]
        return Layout(drawing.pieces, ends, self.width, bypassed=("doubler",))


JOINT = Doubler
