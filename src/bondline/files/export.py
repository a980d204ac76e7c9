"""A case as a solver deck."""

import copy
from dataclasses import replace

import numpy as np

from bondline.analysis import run
from bondline.case import Case
from bondline.errors import InputError, located
from bondline.fem.mesh import counter_clockwise
from bondline.files.deck import Deck, deck_text
from bondline.models._section import build_section, plane_supports, solid_meshing


def export(case: Case) -> str:
    """Loaded to the given force or, without one, to the force that `run` reports."""
    with located(case.origin.name):
        if case.model != "continuum":
            raise InputError(f"the {case.model} model has no solver deck")
        return deck_text(plane_deck(case))


def plane_deck(case: Case) -> Deck:
    section = build_section(case, solid_meshing(case))
    layout, mesh = section.layout, section.mesh
    points, supports, materials = mesh.points, plane_supports(layout, mesh), section.materials
    element = "CPE8R" if case.analysis.plane == "strain" else "CPS8R"
    if layout.width is None:  # there the radius comes first
        element, points, supports = "CAX8R", points[:, ::-1], copy.copy(supports)
        supports.held, supports.load = supports.held[:, ::-1], supports.load[:, ::-1]
        supports.ties = [(nodes, 1 - direction) for nodes, direction in supports.ties]
        materials = [replace(m, thermal=m.thermal[[1, 0, 2, 3, 4, 5]]) for m in materials]
    # CalculiX turns plane elements into solids of this width, which are in plane stress only if they are thin.
    width = case.service.thickness / 100 if element == "CPS8R" else layout.width
    share = width / layout.width if width and layout.width else 1.0
    return Deck(
        title=case.origin.name + ("" if share == 1 else f", a slice that carries {share:.6g} of the force"),
        points=points,
        cells=counter_clockwise(points, mesh.cells),
        element=element,
        materials=materials,
        material=section.material,
        parts={name: np.flatnonzero(section.part == i) for i, name in enumerate(section.parts)},
        supports=supports,
        width=width,
        large_rotation=case.analysis.large_rotation,
        force=share * (case.load.force or run(case).force or 0.0),
    )
