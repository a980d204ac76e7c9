"""A bonded and riveted joint known only by its loads, for `bondline size`."""

from dataclasses import dataclass

from bondline.core.keys import Span
from bondline.joints._base import Joint


@dataclass(frozen=True, kw_only=True)
class Hybrid(Joint):
    template = """
        # A bonded and riveted joint known only by its loads. The adhesive carries the shear, and rivets the peel.
        #
        #           ====|=====|========= -->
        #           ####|#####|####
        #   <-- ========|=====|====

        # Size this joint with `bondline size`.

        [joint]
        type = "hybrid"
        width = "80 mm"           # This is optional. With it, the sizing also finds the overlap.

        [adhesive]
        shear_strength = "15 MPa"

        # To check the design with `bondline size --lap`, give the adhesive as for a lap, and the plates as [adherend].

        [rivet]
        pull_out = "2.5 kN"
        shear = "4 kN"            # This is optional. It shows whether the rivets hold if the bond fails.
        diameter = "4.8 mm"       # This is optional. It shows whether the rivets fit.

        [load]                    # For many joints and load cases, give table = "loads.csv" instead.
        shear = "42.47 kN"
        peel = "6.88 kN"          # A positive peel force is tension.
        moment = "47.3 N*m"

        [design]
        safety_factor = 2
    """

    adherends = ()
    models = ("none",)
    criteria = ()
    tables = ("adhesive", "rivet")
    load_keys = ("shear", "peel", "moment", "table", "temperature")

    width: Span | None = None
    """The width of the bond. If it is given, the sizing also finds the overlap."""


JOINT = Hybrid
