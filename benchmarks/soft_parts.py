"""Compare the estimate of what a bond keeps on a part that is taken as rigid with models of the real part."""

import measure  # noqa: F401 isort: skip
from itertools import product

import numpy as np

import bondline
from bondline.assessment.checks.rigid_parts import kept_on
from bondline.models.criteria import named
from bondline.models.meshing.sizes import law_of

ADHESIVES = [{"material": name, "thickness": 0.2} for name in ("Araldite 2015", "Araldite AV138", "AF 163-2K")]
RIGID = {"E": "1200 GPa", "nu": 0.3, "thickness": 60}
LOADS = [{"peel": 1}, {"force": 1, "at": [0, 0, 30]}, {"force": 1}, {"torque": 1}]


def elastic(modulus, thickness):
    return {"E": f"{modulus} GPa", "nu": 0.3, "thickness": thickness}


def pad(adhesive, joint, load, **adherends):
    adherends = {"pad": RIGID, "base": RIGID} | adherends
    analysis = {"large_rotation": False}
    tables = {"joint": {"type": "pad"} | joint, "adhesive": adhesive, "adherend": adherends, "analysis": analysis}
    return bondline.load(tables | {"load": load})


def compared(rigid, real, part):
    """Return the real part's failure load over the rigid one's, and the estimate of that."""
    result = bondline.run(rigid)
    estimate = kept_on(rigid, part, result.bondline, law_of(rigid, named("cohesive")))
    return bondline.run(real).failure.size / result.failure.size, estimate


def deep_bases():
    for adhesive, modulus, diameter in product(ADHESIVES, (3, 20, 70, 210), (15, 60)):
        base = elastic(modulus, 3 * diameter)
        joint = {"type": "stud", "diameter": diameter, "stem": diameter, "free_length": 3 * diameter}
        tables = {
            "joint": joint,
            "adhesive": adhesive,
            "adherend": {"stud": RIGID, "plate": base},
            "load": {"force": 1},
        }
        real = bondline.load(tables | {"analysis": {"large_rotation": False}})
        yield compared(pad(adhesive, {"diameter": diameter}, {"peel": 1}, base=base), real, "base")


def thin_parts(part, as_plate):
    shapes = [{"diameter": 25}, {"length": 50, "width": 40}, {"length": 80, "width": 20}]
    for adhesive, joint, load, sheet in product(ADHESIVES, shapes, LOADS, [(70, 3), (210, 6), (210, 20)]):
        rigid = pad(adhesive, joint, load, **{part: elastic(*sheet)})
        yield compared(rigid, bondline.load(rigid, as_plate(min(joint.values()))), part)


for name, pairs in {
    "A deep base, against the stud": deep_bases(),
    "A base clamped half the pad's width away": thin_parts("base", lambda size: {"joint.free_length": size / 2}),
    "A pad with a post half as wide": thin_parts("pad", lambda size: {"joint.post.diameter": size / 2}),
}.items():
    real, estimated = np.transpose(list(pairs))
    ratios = estimated / np.minimum(real, 1)
    print(
        f"{name}: the estimate is {np.median(ratios):.2f} of the model's fraction ({ratios.min():.2f} to "
        f"{ratios.max():.2f}), and over 15 % too high in {(ratios > 1.15).sum()} of {len(ratios)}",
        flush=True,
    )
