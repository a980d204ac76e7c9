"""Seeded random pads and bent tubes, of everyday materials and sizes."""

import numpy as np

import bondline

ADHESIVES = ["Araldite 2015", "Araldite AV138", "AF 163-2K"]
RUBBER = {"E": "3 MPa", "nu": 0.495, "tensile_strength": 2.0, "shear_strength": 2.0, "GIc": 6.0, "GIIc": 12.0}
METALS = ["Al 6061-T6", "Al 5052-H32", "Al 7075-T6", "Mild steel", "Stainless 304", "Steel S355"]
LAMINATES = [
    {"material": "Carbon-epoxy ply", "layup": "[0/45/-45/90]s"},
    {"material": "Carbon-epoxy ply", "layup": "[0/90/0]s"},
    {"material": "Glass-epoxy ply", "layup": "[45/-45]2s"},
]
PLASTIC, BRITTLE, CONCRETE = ({"material": name} for name in ("Polycarbonate", "PMMA", "Concrete"))
WOOD = {"material": "Spruce", "layup": "[0]"}


class _Dice:
    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)

    def size(self, low, high):
        return float(np.exp(self.rng.uniform(np.log(low), np.log(high))))

    def pick(self, *choices):
        return choices[self.rng.integers(len(choices))]

    def chance(self, probability):
        return self.rng.random() < probability

    def signed(self, largest):
        return float(self.rng.uniform(-largest, largest))

    def adherend(self, thickness, *others):
        if self.chance(0.25):
            return self.pick(*LAMINATES, *others) | {"thickness": thickness}
        return {"material": self.pick(*METALS), "thickness": thickness}

    def adhesive(self):
        if self.chance(0.12):
            return RUBBER | {"thickness": self.size(1, 3)}
        cure = {"cure_temperature": self.size(35, 60), "cte": 60e-6} if self.chance(0.25) else {}
        return {"material": self.pick(*ADHESIVES), "thickness": self.size(0.1, 0.6)} | cure


def _plan(dice):
    """Return the keys of a pad's shape and post, and its size."""
    size, kind = dice.size(15, 120), dice.pick("rectangle", "rectangle", "disc", "ring")
    width = size * dice.size(0.3, 2) if kind == "rectangle" else size
    joint = {"length": size, "width": width} if kind == "rectangle" else {"diameter": size}
    if kind == "ring":
        joint["hole"] = size * dice.size(0.2, 0.7)
    if dice.chance(0.3):
        return joint, size
    if kind == "ring":
        return joint | {"post": {"diameter": joint["hole"] + (size - joint["hole"]) * dice.size(0.1, 0.7)}}, size
    room = np.array([size, width]) * (1 if kind == "rectangle" else 0.7)
    sides = room * [dice.size(0.08, 0.7), dice.pick(1, dice.size(0.1, 0.7), dice.size(0.1, 0.7))]
    post = {"length": sides[0], "width": sides[1]}
    if dice.chance(0.4):
        sides[:] = sides.min()
        post = {"diameter": sides[0]}
    x, y = (room - sides) / 2 * [dice.pick(0, 1, dice.signed(1)), dice.pick(0, 0, dice.signed(1))]
    return joint | {"post": {key: float(value) for key, value in (post | {"x": x, "y": y}).items()}}, size


def random_pad(seed):
    dice = _Dice(seed)
    joint, size = _plan(dice)
    if is_plate := dice.chance(0.35):
        joint["free_length"] = size * dice.size(0.2, 1.5)
    base = dice.adherend(dice.size(1.5, 8), PLASTIC) if is_plate else dice.adherend(30, CONCRETE, WOOD)
    forces = {key: dice.signed(1000) for key in ("force", "in_plane_shear") if dice.chance(0.5)}
    forces |= {"peel": dice.size(100, 1000) * dice.pick(1, 1, 1, -1)} if dice.chance(0.5) else {}
    couples = {key: dice.signed(500 * size) for key in ("moment", "side_moment", "torque") if dice.chance(0.3)}
    tables = {
        "joint": {"type": "pad", **joint},
        "adhesive": dice.adhesive(),
        "adherend": {"pad": dice.adherend(dice.size(1.5, 8) if "post" in joint else 20, BRITTLE), "base": base},
        "load": (forces | couples or {"force": 500}) | {"at": [dice.signed(size / 3), 0, dice.size(2, 80)]},
    }
    return bondline.load(tables)


def random_bent_tube(seed):
    dice = _Dice(seed)
    diameter = dice.size(10, 80)
    inner = dice.adherend(min(dice.size(1, 5), diameter / 3))
    if "layup" not in inner and dice.chance(0.3):
        del inner["thickness"]
    joint = {"diameter": diameter, "overlap": diameter * dice.size(0.4, 2), "free_length": diameter * dice.size(1, 8)}
    if dice.chance(0.15):
        joint["taper"] = joint["overlap"] * dice.size(0.2, 0.8)
    bending = {"moment": dice.signed(300 * diameter), "peel": dice.signed(100)}
    loads = dice.pick(bending, *({key: value} for key, value in bending.items()))
    loads |= {"force": dice.signed(2000)} if dice.chance(0.4) else {}
    loads |= {"torque": dice.signed(500 * diameter)} if dice.chance(0.4) else {}
    tables = {
        "joint": {"type": "tubular", **joint},
        "adhesive": dice.adhesive(),
        "adherend": {"inner": inner, "outer": dice.adherend(dice.size(1, 8))},
        "load": loads,
    }
    return bondline.load(tables)


def random_surface(seed):
    """Return a pad for two seeds in three, and otherwise a bent tube."""
    return random_pad(seed) if seed % 3 else random_bent_tube(seed)


def as_stud(adhesive, disc, plate, diameter):
    """Return one joint as a pad and as a stud. `disc` and `plate` are each a material and a thickness."""
    disc, plate = ({"material": material, "thickness": thickness} for material, thickness in (disc, plate))
    shape, bond = {"diameter": diameter, "free_length": 0.6 * diameter}, {"material": adhesive, "thickness": 0.2}
    pad = {"type": "pad", "post": {"diameter": 0.24 * diameter}} | shape
    stud = {"type": "stud", "stem": 0.24 * diameter} | shape
    return (
        bondline.load(
            {"joint": pad, "adhesive": bond, "adherend": {"pad": disc, "base": plate}, "load": {"peel": 200}}
        ),
        bondline.load(
            {"joint": stud, "adhesive": bond, "adherend": {"stud": disc, "plate": plate}, "load": {"force": 200}}
        ),
    )


def as_wide_section(adhesive, strip, loads):
    """Return a strip that is loaded at its end on a very stiff wall, as a pad and as a single lap."""
    strip, wall = {"material": strip[0], "thickness": strip[1]}, {"E": "1200 GPa", "nu": 0.3, "thickness": 40}
    bond, loads = {"material": adhesive, "thickness": 0.2}, {key: 1000 * value for key, value in loads.items()}
    pad = {"type": "pad", "length": 30, "width": 300, "post": {"length": 0.5, "width": 300, "x": 14.75}}
    lap = {"type": "single-lap", "overlap": 30, "width": 300, "free_length": 0.5}
    on_pad, on_lap = loads | {"at": [15.5, 0, 0.1 + strip["thickness"] / 2]}, loads | {"grips": "cantilever"}
    return (
        bondline.load({"joint": pad, "adhesive": bond, "adherend": {"pad": strip, "base": wall}, "load": on_pad}),
        bondline.load({"joint": lap, "adhesive": bond, "adherend": {"upper": strip, "lower": wall}, "load": on_lap}),
    )
