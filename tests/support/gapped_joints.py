"""Random joints with fasteners or a disbond."""

import numpy as np

import bondline

TYPES = ("single-lap", "double-lap", "single-strap", "double-strap", "doubler")
ADHESIVES = ("Araldite 2015", "Araldite AV138", "SikaForce 7752")
METALS = ("Al 2024-T3", "Al 6061-T6", "Steel S355", "Stainless 304")


def random_gapped(seed):
    rng = np.random.default_rng(seed)

    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    overlap, thickness, has = between(20, 90), between(1, 6), rng.choice(["rivets", "disbond", "both"])
    joint = {"type": str(rng.choice(TYPES)), "overlap": overlap, "width": 50, "free_length": between(20, 100)}
    loads = [{"force": 3000}] * 3 + [
        {"force": -3000},
        {"force": 1000, "peel": 30},
        {"force": 2000, "in_plane_shear": 500},
    ]
    tables = {
        "joint": joint | ({"taper": overlap * between(0.05, 0.3)} if rng.random() < 0.2 else {}),
        "adhesive": {"material": str(rng.choice(ADHESIVES)), "thickness": between(0.15, 0.6)},
        "adherend": {"material": str(rng.choice(METALS)), "thickness": thickness},
        "load": loads[rng.integers(len(loads))],
        "analysis": {"model": str(rng.choice(["continuum", "beam"]))},
    }
    if has != "rivets":
        length = overlap * rng.uniform(0.02, 0.8)
        start = rng.choice([0, 1, rng.random(), rng.random()]) * (overlap - length)
        tables["joint"]["disbond"] = {"start": float(start), "length": length}
    if has != "disbond":
        diameter = min(between(3, 8), overlap / 5)
        count = rng.integers(1, max(2, min(5, int(overlap / 3 / diameter))))
        rows = np.linspace(2 * diameter, overlap - 2 * diameter, count).tolist()
        strength = between(150, 600) * np.pi * diameter**2 / 4
        tables["rivet"] = {
            "rows": rows,
            "diameter": diameter,
            "shear": strength,
            "pull_out": strength * between(0.4, 1.5),
        }
        tables["rivet"] |= {"pitch": 50 / int(rng.integers(1, 4)), "kind": str(rng.choice(["rivet", "bolt"]))}
        tables["design"] = {"fail_safe": bool(rng.random() < 0.5)}
    return bondline.load(tables)
