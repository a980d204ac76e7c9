"""A pad and its base as plates or rigid parts, on a cohesive layer in plan."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bondline.cases.case import Case
from bondline.core.arrays import Flags, Floats
from bondline.joints.pad import Pad
from bondline.models.criteria import Criterion
from bondline.models.hand_checks.rigid_parts import thermal_strains
from bondline.models.meshing.faces import law_with_faces
from bondline.models.meshing.grips import Fixture
from bondline.models.meshing.plan import BASE, PAD, POST, plan_mesh, plate_zones
from bondline.models.reading.plates import PlateReader
from bondline.models.structures.base import Surface
from bondline.models.structures.spread import Spread, layer_values, metal_of
from bondline.numerics.fem.newton import State
from bondline.numerics.fem.sampled import plates
from bondline.numerics.fem.sampled.group import Sampled
from bondline.numerics.fem.sampled.laws import Body, Cohesive
from bondline.numerics.fem.sampled.plates import OF_BODY, PER_NODE, RigidBody, Sheet, Tabulated, points_on
from bondline.numerics.fem.shapes import GAUSS, LOBATTO
from bondline.numerics.fem.shell import SLENDERNESS
from bondline.numerics.fem.supports import Supports
from bondline.results.field import Field
from bondline.results.sections import Sections
from bondline.results.surface_sections import FaceSections

FRONT = 3.0  # a crack's length is its area over a front of this many thicknesses of the thinner plate
SIDES = {"pad": 1, "base": -1}
ON_BODY = ("force", "in_plane_shear", "peel", "moment", "side_moment", "torque")  # the load on each of its unknowns


def _may_tip(case: Case) -> bool:
    """Say whether a load presses on the pad from above its bond, so that it could tip the pad over."""
    return case.analysis.large_rotation and case.pattern["peel"] < 0 < (case.load.at or (0, 0, 0))[2]


def _is_symmetric(case: Case) -> bool:
    """Say whether the pad deforms symmetrically about the x axis, so that half of it is enough."""
    assert isinstance(case.joint, Pad)
    off_axis = [case.joint.post_shape.y if case.joint.post_shape else 0.0, (case.load.at or (0, 0, 0))[1]]
    off_axis += [case.pattern[key] for key in ("in_plane_shear", "side_moment", "torque")]
    off_axis += [angle % 90 for adherend in case.adherends.values() for angle in adherend.angles]
    return not (any(off_axis) or _may_tip(case))


class PadStructure(Spread):
    """The groups are the `layer`, and each adherend that is a plate. Nodes are the pad's, the base's and the body's.

    Thermal strains are counted from the base's own, so a base of any size and its clamp are free of stress.
    """

    def __init__(self, case: Case, criterion: Criterion, at_faces: Sequence[str] = ()) -> None:
        joint = case.joint
        assert isinstance(joint, Pad)
        self.case, self.layout, self.law = case, case.outline, law_with_faces(case, criterion, at_faces)
        self.is_half, whole = _is_symmetric(case), plan_mesh(case, self.law)
        self.mesh = mesh = whole.half() if self.is_half else whole
        count, mismatch = len(mesh.points), thermal_strains(case, "pad") - thermal_strains(case, "base")
        centre = np.array(case.load.at or (0.0, 0.0, 0.0))
        self.body = RigidBody(2 * count * PER_NODE, centre, mismatch, case.analysis.large_rotation)
        self._carried = np.isin(np.arange(count), mesh.cells[mesh.zone == POST])
        self._elements = {"layer": mesh.zone != BASE, "pad": mesh.zone == PAD, "base": mesh.zone >= POST}
        self.plates = {name: self._plate(name) for name in SIDES if not joint.is_rigid(name)}
        self._readers = {
            name: PlateReader(mesh, self._elements[name], case.stack.thickness(name), has_post=name == "pad")
            for name in self.plates
        }

        points = self._points(mesh.points[mesh.cells[self._elements["layer"]]], LOBATTO)
        sheets = [self._sheet(name, self._elements["layer"]) for name in dict.fromkeys(["pad", *self.plates])]
        kinematics = Tabulated([(sheet, plates.layer_table(points, sheet)) for sheet in sheets], self.body)
        self.layer_areas, zones, (x, y) = points.areas, plate_zones(case, self.law), points.places.reshape(-1, 2).T
        breadth = max(
            [min(joint.shape.length, joint.shape.width), *(2 * joint.post_shape.half if joint.post_shape else ())]
        )
        lengths = points.areas.ravel() / breadth
        front = min(breadth, FRONT * max(case.stack.bond, min(map(case.stack.thickness, self.plates), default=breadth)))
        lines = lengths[None] * breadth / front
        surface = Surface(self.law, np.arange(len(x)), lengths, x, breadth, zones, across=y, lines=lines)
        self.cover(case, at_faces, surface, 0.0 if self.is_half else None)
        self.crack_reach = 2 * min(zones) * min(breadth / front, 2.0)
        self.assemble(
            {"layer": Sampled(kinematics, Cohesive(self.law.constants), points.areas), **self.plates}, self._fixture()
        )

    def _points(self, corners: Floats, rule: tuple[Floats, Floats]) -> plates.Points:
        """Return integration points. In half a pad, each has the area of its image too."""
        points = points_on(corners, *rule)
        return points._replace(areas=points.areas * (1 + self.is_half))

    def _sheet(self, name: str, elements: Flags) -> Sheet:
        cells, stack = self.mesh.cells[elements], self.case.stack
        nodes, carried = cells + len(self.mesh.points) * (name == "base"), self._carried[cells] & (name == "pad")
        return Sheet(self.mesh.points[cells], nodes, carried, SIDES[name], stack.thickness(name), stack.bond)

    def _plate(self, name: str) -> Sampled:
        case, sheet = self.case, self._sheet(name, self._elements[name])
        points, turns = self._points(sheet.corners, GAUSS), case.analysis.large_rotation
        laminate, elastic = case.adherends[name].plate(sheet.thickness), np.zeros((8, 8))
        # Shear is softened as if no typical element were over SLENDERNESS times longer than thick, so that none locks.
        softened = min(
            1.0, (SLENDERNESS * sheet.thickness) ** 2 / float(np.median(points.areas.sum(axis=1) / (1 + self.is_half)))
        )
        elastic[:6, :6], elastic[6:, 6:] = laminate.abd, softened * laminate.shear
        thermal = np.append(np.linalg.solve(laminate.abd, laminate.thermal) * case.cooling, [0, 0])
        thermal[:3] -= thermal_strains(case, "base") * [1, 1, -sheet.side]
        metal = metal_of(case, name)
        law = Body(elastic, thermal, plates.fibres_through(metal, sheet.thickness) if metal else None)
        kinematics = Tabulated([(sheet, plates.plate_table(points, sheet.side, turns))], self.body)
        return Sampled(kinematics, law, points.areas, plates.STRETCHING if turns else None)

    def _fixture(self) -> Fixture:
        mesh, count = self.mesh, len(self.mesh.points)
        supports = Supports(2 * count + 2, PER_NODE)
        supports.held[:] = True
        if "pad" in self.plates:
            supports.held[mesh.cells[self._elements["pad"]]] = self._carried[mesh.cells[self._elements["pad"]], None]
        if "base" in self.plates:
            supports.held[count : 2 * count] = mesh.clamped[:, None]
        supports.held.flat[self.body.first : self.body.first + OF_BODY] = False
        if self.is_half:
            on_axis = np.tile(np.abs(mesh.points[:, 1]) < 1e-9 * np.ptp(mesh.points), 2)
            supports.held[:-2, plates.V] |= on_axis
            supports.held[:-2, plates.BETA_Y] |= on_axis
            supports.held.flat[self.body.first + np.array([plates.V, plates.SLOPE_Y, plates.TURN])] = True
        loads = {name: np.zeros_like(supports.load) for name in ("force", *self.case.load.components)}
        for name, load in loads.items():
            load.flat[self.body.first + ON_BODY.index(name)] = 1.0
            supports.load += self.case.pattern[name] * load
        return Fixture(supports, loads)

    def may_buckle(self, case: Case) -> bool:
        return _may_tip(case)

    def is_bent(self, case: Case) -> bool:
        return bool(self.plates)

    def _moves(self, state: State) -> tuple[Floats, Floats]:
        """Return the unknowns of the nodes of the pad and of the base, with those that the body carries."""
        moves, count = self.structure.displacements(state.unknowns), len(self.mesh.points)
        own = moves.ravel()[self.body.first :][:OF_BODY]
        a, b = own[plates.SLOPE_X : plates.TURN] * self.body.large_rotation
        links = self.body.links(self.mesh.points[self._carried], self._sheet("pad", self._elements["pad"]).height)
        moves[:count][self._carried] = links @ [*own, a * a / 2, b * b / 2, a * b, state.cooling]
        return moves[:count], moves[count : 2 * count]

    def turn(self, state: State) -> float:
        """Return the greatest slope of the post or of a plate."""
        moves = self.structure.displacements(state.unknowns)
        of_body = moves.ravel()[self.body.first :][plates.SLOPE_X : plates.TURN]
        return float(max(np.hypot(*of_body), np.hypot(*moves[:-2, plates.BETA_X :].T).max()))

    def read_sections(self, state: State, adherend: str) -> Sections:
        if adherend in self.plates:
            return self._readers[adherend].read(state.states[adherend])
        line, modulus = self.bondline(state), self.case.adherends[adherend].through_modulus
        peel, shear = np.array([line.peel] * 3), np.array([line.resultant_shear] * 3)
        return FaceSections(line.position, peel, np.maximum(peel, 0) / modulus, shear, across=line.across)

    def field(self, state: State) -> Field:
        """Return the mid-surfaces of the bond, the pad and any base that is a plate."""
        mesh, bonded, (pad, base) = self.mesh, self._elements["layer"], self._moves(state)
        sheets = [(0.0, bonded, (pad + base) / 2, layer_values(state.states["layer"], self.layer_areas))]
        for name, elements, moves in (("pad", bonded, pad), ("base", self._elements["base"], base)):
            if name == "pad" or name in self.plates:
                sheets.append(
                    (self._sheet(name, elements).height, elements, moves, self._stresses(state, name, elements))
                )
        points, cells, displacements, first = [], [], [], 0
        for height, elements, moves, _ in sheets:
            used, numbers = np.unique(mesh.cells[elements], return_inverse=True)
            points.append(np.column_stack([mesh.points[used], np.full(len(used), height)]))
            cells.append(first + numbers.reshape(-1, 8))
            displacements.append(moves[used, :3])
            first += len(used)
        data: dict[str, NDArray[Any]] = {"part": np.repeat(np.arange(len(cells)), [len(each) for each in cells])}
        for key in ("peel", "shear", "damage", "mises"):
            data[key] = np.concatenate([s[3].get(key, np.full(s[1].sum(), np.nan)) for s in sheets])
        parts = ("adhesive", *SIDES)
        field = Field(
            np.concatenate(points), (("quad8", np.concatenate(cells)),), np.concatenate(displacements), parts, data
        )
        return _with_image(field) if self.is_half else field

    def _stresses(self, state: State, name: str, elements: Flags) -> dict[str, Floats]:
        """Return the Mises stress at the more stressed face of each element. Where the part is rigid there is none."""
        stresses = np.full(len(elements), np.nan)
        if name in self.plates:
            thickness, loads = self.case.stack.thickness(name), state.states[name][..., 8:14].mean(axis=1)
            xx, yy, xy = (loads[:, :3] / thickness + 6 / thickness**2 * np.array([loads[:, 3:], -loads[:, 3:]])).T
            stresses[self._elements[name]] = np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2).max(axis=1)
        return {"mises": stresses[elements]}


def _with_image(half: Field) -> Field:
    """Return a field of quadrilaterals together with its image in the plane of x and z."""
    (kind, cells), points = half.cells[0], half.points
    on_axis = np.abs(points[:, 1]) < 1e-9 * np.ptp(points)
    images = np.where(on_axis, np.arange(len(points)), len(points) + np.cumsum(~on_axis) - 1)
    points, moves = (np.r_[each, each[~on_axis] * [1, -1, 1]] for each in (points, half.displacement))
    cells = np.r_[cells, images[cells][:, [0, 3, 2, 1, 7, 6, 5, 4]]]
    return Field(
        points, ((kind, cells),), moves, half.parts, {key: np.tile(each, 2) for key, each in half.cell_data.items()}
    )
