"""The ways in which a joint can fail."""

from typing import Literal, Self

# A "failure" ends the joint's life. "damage", such as first yield, does not. At a "model limit" the analysis ends
# before the joint does, so the load reached is only a lower bound.
Consequence = Literal["failure", "damage", "model limit"]


class FailureMode(str):
    """A mode's name as results show it, such as "plastic-collapse". Programs compare it as a string.

    `event` completes a sentence whose subject is the part: "The upper adherend *yields right through*".
    """

    event: str
    consequence: Consequence

    def __new__(cls, name: str, event: str = "fails", consequence: Consequence = "failure") -> Self:
        mode = super().__new__(cls, name)
        mode.event, mode.consequence = event, consequence
        return mode

    @property
    def is_model_limit(self) -> bool:
        return self.consequence == "model limit"


# Each criterion adds the mode that bears its name, such as "cohesive".
CAVITATION = FailureMode("cavitation", "tears under triaxial tension (cavitation)")
PLASTIC_COLLAPSE = FailureMode("plastic-collapse", "yields right through (plastic collapse)")
RUPTURE = FailureMode("adherend-rupture", "breaks")
DELAMINATION = FailureMode("delamination", "delaminates")
PULL_OFF = FailureMode("pull-off", "tears out at its bonded face")
BUCKLING = FailureMode("buckling", "buckles")
TWISTED_OFF = FailureMode("in-plane-moment", "fails under the moment of the in-plane shear")
UNZIPPED = FailureMode("unzipping", "cracks along the seam, from its ends")
SHEARED_OFF = FailureMode("fastener-shear", "shear off")
PULLED_OUT = FailureMode("pull-out", "pull out")
SHEARED_AND_PULLED = FailureMode("shear-and-pull-out", "fail under shear and tension together")
BEARING = FailureMode("bearing", "is crushed or torn out by its fasteners (bearing)")
NET_SECTION = FailureMode("net-section", "breaks through a row of holes (net section)")

SECTION_YIELD = FailureMode("section-yield", "yields through its whole section", "damage")
FIRST_YIELD = FailureMode("first-yield", "starts to yield at its surface", "damage")
FIRST_MATRIX_CRACK = FailureMode("first-matrix-crack", "has its first matrix crack", "damage")

LARGE_STRAIN = FailureMode("large-strain", "reaches the largest strain that the model covers", "model limit")
LARGE_DEFLECTION = FailureMode("large-deflection", "bends further than the model covers", "model limit")
NO_EQUILIBRIUM = FailureMode("no-equilibrium", "cannot be followed further by the solver", "model limit")
STEP_LIMIT = FailureMode("step-limit", "is still sound when the load steps run out", "model limit")
UNFINISHED = (NO_EQUILIBRIUM, STEP_LIMIT)  # such a load says nothing of the joint's materials
TEMPERATURE_RANGE = FailureMode("temperature-range", "reaches the end of its temperature range", "model limit")
