"""Pictures of joints for the web app."""

import functools
import io
import tomllib

import numpy as np

from bondline.cases.case import Case
from bondline.files.joint_file import load
from bondline.joints import BondedJoint, template
from bondline.joints.pad import Pad
from bondline.report.figures import drawing_of
from bondline.report.figures._drawing import filled_outlines, whole_layout

ASPECT = 2.4  # of a thumbnail
SEEN = 1.9  # the thumbnail's width, in lengths of the bond


def drawing(case: Case) -> str | None:
    """Draw the joint to scale, with its dimensions and loads, as SVG."""
    if (figure := drawing_of(case.under(case.load_cases[0].load) if case.load_cases else case)) is None:
        return None
    figure.set_layout_engine(None)  # which would draw it twice
    figure.set_size_inches(8, 0.8 * figure.get_figheight())
    figure.subplots_adjust(0.02, 0.5 / figure.get_figheight(), 0.98, 1 - 0.3 / figure.get_figheight())
    figure.savefig(text := io.StringIO(), format="svg")
    return text.getvalue()


@functools.cache
def thumbnail(kind: str) -> list[dict[str, str]]:
    """Return polygons in a box of 240 by 100, centred on the bond. A joint with no section has none."""
    case = load(tomllib.loads(template(kind).text))
    if not isinstance(case.joint, BondedJoint):
        return []
    layout = whole_layout(case)
    shapes = list(filled_outlines(case, layout))
    if isinstance(case.joint, Pad) and (post := case.joint.post_shape):
        _, plate, colour = next(shape for shape in shapes if shape[0] == "pad")
        (left, _), (right, _), top = (
            post.centre - post.half,
            post.centre + post.half,
            plate[:, 1].max(),
        )
        shapes.append(("pad", np.array([[left, top], [right, top], [right, 5 * top], [left, 5 * top]]), colour))
    glue = np.concatenate([outline for part, outline, _ in shapes if part == "adhesive"])
    length, height = np.ptp(glue, axis=0)
    scale = 240 / max(SEEN * length, 1.6 * ASPECT * height, 8 * max(piece.thickness for piece in layout.pieces))
    if case.joint.hinge_displacement:
        scale = 220 / length
    centre = (glue.min(axis=0) + glue.max(axis=0)) / 2
    return [
        {"colour": colour, "points": " ".join(f"{120 + x:.1f},{50 - y:.1f}" for x, y in scale * (outline - centre))}
        for _, outline, colour in shapes
    ]
