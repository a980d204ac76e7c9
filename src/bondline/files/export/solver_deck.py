"""The export of a case as an input deck for Abaqus or CalculiX."""

import copy
import logging
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bondline.assessment.analysis import run
from bondline.assessment.choice import criterion_of, model_of
from bondline.assessment.disbond_place import is_unplaced
from bondline.assessment.variants import as_tested
from bondline.cases.case import Case
from bondline.cases.service import SHORT_TEST
from bondline.core.arrays import Floats, Ints
from bondline.core.errors import InputError, located
from bondline.files.export.deck import Deck, deck_text
from bondline.files.export.gaps import with_gaps
from bondline.files.export.surface_decks import bent_tube_deck, pad_deck
from bondline.files.named_entry import OVERRIDE
from bondline.joints.layout import Grip, Layout
from bondline.materials.hardening import ELASTIC
from bondline.models.meshing.extrusion import build_extrusion, meshing_of, shells_as_solids, solid_supports
from bondline.models.meshing.grips import nodes_on, solid_fixture
from bondline.models.meshing.outline import without_fillet
from bondline.models.meshing.section import build_section
from bondline.models.meshing.sizes import solid_meshing
from bondline.numerics.fem.mesh import counter_clockwise, right_handed


def export(case: Case, solver: str = "calculix") -> str:
    """Return the text of a deck that applies the given loads or, without any, the force that `run` reports."""
    with located(case.origin.name):
        _check(case)
        if case.duty != SHORT_TEST:
            logging.getLogger("bondline").warning("The deck is dry and at load.temperature. It leaves out [service].")
            case = as_tested(case)
        if criterion_of(case).cracks:
            logging.getLogger("bondline").warning("The deck has a solid adhesive, and no cohesive elements.")
        if case.joint.gaps:
            logging.getLogger("bondline").warning("The deck has no contact between the faces of the disbond.")
            case = run(case).case if is_unplaced(case) else case
        for warning in (*case.origin.warnings, *case.service.warnings):
            logging.getLogger("bondline").warning(warning)
        text = deck_text(_deck_of(case), solver)
    overridden = (key for finding in case.origin.findings if finding.topic is OVERRIDE for key in finding.matter.keys)
    return "".join(f"** {key} overrides the library's value.\n" for key in overridden) + text


def _deck_of(case: Case) -> Deck:
    if model_of(case).is_spatial:
        return bent_tube_deck(case, _size(case)) if case.is_ring else pad_deck(case, _size(case))
    return plane_deck(case) if case.model == "continuum" else spatial_deck(case)


def _check(case: Case) -> None:
    if not model_of(case).has_deck:
        raise InputError(f"the {case.model} model has no solver deck; export a continuum, solid or shell model")
    if case.load_cases:
        raise InputError("load.table: a deck holds one load case; give its loads under [load] instead")
    if case.service.compression_ratio != 1:
        raise InputError('adhesive.yield_criterion: CalculiX has no Drucker–Prager material; export "von-mises"')
    if case.pattern.leaves_plane and not model_of(case).is_spatial:
        key = "torque" if case.pattern["torque"] else "in_plane_shear"
        remedy = 'for a deck of bricks, set analysis.model = "harmonic"' if case.is_ring else "remove it"
        raise InputError(f"load.{key} moves the section out of its plane, which plane elements cannot do; {remedy}")


def _size(case: Case) -> float:
    if case.pattern.given is None and criterion_of(case).cracks:
        raise InputError("load.force is missing; a deck cannot crack, so give the force to load it to")
    return case.pattern.given or run(case).size or 0.0


def spatial_deck(case: Case) -> Deck:
    if case.model == "shell":
        model, supports = shells_as_solids(case)
    else:
        model = build_extrusion(case, meshing_of(case))
        supports = solid_supports(case, model)
    section, layers, imposed = model.section, model.cells.shape[1], case.joint.hinge_displacement
    materials = list(section.materials)
    for index in np.unique(section.material[section.part > 0]) if case.model == "shell" else ():
        materials[index] = replace(materials[index], hardening=ELASTIC)
    return Deck(
        title=case.origin.name,
        points=model.points,
        cells=right_handed(model.points, model.cells.reshape(-1, 20)),
        element="C3D20R",
        materials=materials,
        material=section.material.repeat(layers),
        parts={name: np.flatnonzero(section.part.repeat(layers) == i) for i, name in enumerate(section.parts)},
        supports=supports,
        gripped=np.flatnonzero(supports.load.any(axis=1)),
        width=None,
        large_rotation=case.analysis.large_rotation,
        force=0.0 if imposed else _size(case) * case.pattern["force"],
        displacement=imposed and (case.load.displacement or imposed),
    )


def plane_deck(case: Case) -> Deck:
    case = without_fillet(case)[0] if case.has_gaps else case
    section = build_section(case, solid_meshing(case), width_held=case.analysis.plane == "strain")
    layout, mesh = section.layout, section.mesh
    if layout.having("crack"):
        raise InputError(f"a {case.joint.type} joint needs contact in its crack, which the deck does not have")
    if sum(grip.free for grip in layout.grips) > 1:
        raise InputError(
            f'load.grips = "cantilever" joins the free ends of a {case.joint.type} joint by a plate, which the deck '
            "does not have; export a force between other grips"
        )
    points, materials = mesh.points, section.materials
    supports = solid_fixture(case, layout, points, plate=False).supports
    element = "CPE8R" if case.analysis.plane == "strain" else "CPS8R"
    if layout.width is None:  # In an axisymmetric deck, the radius is the first coordinate.
        element, points, supports = "CAX8R", points[:, ::-1], copy.copy(supports)
        supports.held, supports.load = supports.held[:, ::-1], supports.load[:, ::-1]
        supports.ties = [(nodes, 1 - direction) for nodes, direction in supports.ties]
        swapped = [1, 0, 2, 3, 5, 4]
        materials = [replace(m, elastic=m.elastic[swapped][:, swapped], thermal=m.thermal[swapped]) for m in materials]
    # CalculiX turns plane elements into solids of this width, which are in plane stress only if they are thin.
    width = case.service.thickness / 100 if element == "CPS8R" else layout.width
    fraction = width / layout.width if width and layout.width else 1.0
    cells, size = counter_clockwise(points, mesh.cells), _size(case)
    free_ends = [grip for grip in layout.grips if grip.free and case.pattern["moment"]]
    moment = size * case.pattern["moment"]
    deck = Deck(
        title=case.origin.name + ("" if fraction == 1 else f", a slice that carries {fraction:.6g} of the load"),
        points=points,
        cells=cells,
        element=element,
        materials=materials,
        material=section.material,
        parts={name: np.flatnonzero(section.part == i) for i, name in enumerate(section.parts)},
        supports=supports,
        gripped=np.concatenate([nodes_on(mesh.points, grip)[0] for grip in layout.grips]),
        width=width,
        large_rotation=case.analysis.large_rotation,
        force=fraction * size,
        pressures=[face for grip in free_ends for face in _as_pressures(moment, grip, layout, points, cells)],
    )
    return with_gaps(deck, case, section)


def _as_pressures(
    moment: float, grip: Grip, layout: Layout, points: Floats, cells: Ints
) -> Iterator[tuple[int, int, float]]:
    """Return a moment on a free end as (element, face, pressure) entries, because pressures turn with the end."""
    assert layout.width is not None
    elements, faces = np.nonzero(np.isin(cells[:, 4:], nodes_on(points, grip)[0]))
    if len(elements) < 2:
        raise InputError("load.moment needs two elements through the loaded end of a deck; refine analysis.mesh")
    arms = points[cells[elements, 4 + faces], 1] - grip.middle[1]
    depths = np.abs(points[cells[elements, faces], 1] - points[cells[elements, (faces + 1) % 4], 1])
    pressures = moment * arms / (layout.width * depths @ arms**2)
    return zip(elements.tolist(), faces.tolist(), pressures.tolist(), strict=True)
