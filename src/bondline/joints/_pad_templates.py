"""The joint files that `bondline new` prints for a pad."""

ANGLE_BRACKET = """
    # A bracket, foot, magnet or mirror on a wall, with its load anywhere in space. This is an angle bracket.
    #
    #   base |#|=========== post         x
    #        |#|          |              ^
    #        |#| pad      v force        +--> z

    [joint]
    type = "pad"
    length = "60 mm"           # Along x. For a disc, give `diameter` instead, and for a ring also `hole`.
    width = "40 mm"
    post = { length = "5 mm", x = "27.5 mm" } # The rigid leg that takes the loads. It may have a `width` and a `y`.
    # free_length = "50 mm"    # If the wall is a sheet that bends: how far beyond the pad it is clamped.

    [adhesive]
    # lap_shear_strength = "18 MPa" # To use a data sheet, give this and `family` instead of `material`.
    # family = "epoxy"
    material = "Araldite 2015"
    thickness = "0.2 mm"

    [adherend.pad]
    material = "Al 6061-T6"
    thickness = "5 mm"

    [adherend.base]
    material = "Steel S355"
    thickness = "20 mm"

    [load]
    force = "-200 N"           # Along x, which points up here. `in_plane_shear` is along y, and `peel` along z.
    at = ["27.5 mm", 0, "50 mm"] # Where the forces act, from the centre of the bond.
    # moment = "5 N*m"         # This lifts the +x end. `side_moment` lifts the +y side, and `torque` is about z.

    [design]
    safety_factor = 2
"""

TAPED_BLOCK = """
    # A rigid block that hangs on foam tape, such as a sign, a sensor or a mirror.
    #
    #   base |#|=======|                 x
    #        |#|  pad  |                 ^
    #        |#|===|===|                 +--> z
    #              v force

    [joint]
    type = "pad"               # With no `post`, the whole pad is a rigid block.
    length = "100 mm"          # Along x, which points up here.
    width = "50 mm"

    [adhesive]
    material = "3M VHB 4950"
    thickness = "1.1 mm"

    [adherend.pad]
    material = "Al 6061-T6"
    thickness = "20 mm"

    [adherend.base]
    material = "Mild steel"
    thickness = "10 mm"

    [load]
    force = "-3 N"             # The block's weight.
    at = [0, 0, "10 mm"]       # Its centre of gravity, from the centre of the bond.

    [design]
    safety_factor = 2

    [service]
    duration = "sustained"     # A dead load, under which a tape creeps.
    # temperature = ["0 °C", "40 °C"]
"""

FLANGE = """
    # Two flanges that are bonded face to face, and twisted.
    #
    #          ||  torque
    #     =====||===== pad
    #     ###      ###
    #     ============ base

    [joint]
    type = "pad"
    diameter = "60 mm"
    hole = "40 mm"

    [adhesive]
    # lap_shear_strength = "18 MPa" # To use a data sheet, give this and `family` instead of `material`.
    # family = "epoxy"
    material = "Araldite 2015"
    thickness = "0.2 mm"

    [adherend]
    material = "Steel S355"
    thickness = "15 mm"

    [load]
    torque = "250 N*m"
    # peel = "2 kN"            # A pull along the shaft.
    # moment = "50 N*m"        # A bending moment.

    [design]
    safety_factor = 2
"""
