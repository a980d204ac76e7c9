"""The terms in which a bonded joint describes itself to any model: pieces and grips, in elements of given sizes."""

from bondline.joints.layout.gaps import Gap
from bondline.joints.layout.mirror import on_mirror, whole
from bondline.joints.layout.pieces import LAYER_ROLES, SLIT, Cut, Grip, Layout, Piece, Seam, level
from bondline.joints.layout.sizes import OUTLINE, Meshing
from bondline.joints.layout.stack import Stack

__all__ = [
    "LAYER_ROLES",
    "OUTLINE",
    "SLIT",
    "Cut",
    "Gap",
    "Grip",
    "Layout",
    "Meshing",
    "Piece",
    "Seam",
    "Stack",
    "level",
    "on_mirror",
    "whole",
]
