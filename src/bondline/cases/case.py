"""A joint, its materials, its loads and how to analyse it."""

from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from bondline.cases.fastening import Fastening
from bondline.cases.loads import COUPLES, Load, LoadCase, Pattern, RowLoad
from bondline.cases.origin import Origin
from bondline.cases.seam_table import SeamTable
from bondline.cases.service import SHORT_TEST, History, Service
from bondline.cases.settings import Analysis, Design, Project
from bondline.cases.specimen import Specimen
from bondline.core.arrays import Floats
from bondline.core.errors import InputError
from bondline.core.frozen import Frozen
from bondline.joints import BondedJoint, Joint
from bondline.joints._base import FlatJoint
from bondline.joints._overlap import Overlaid
from bondline.joints.layout import OUTLINE, Layout, Stack
from bondline.joints.pad import Pad
from bondline.materials.adherend import Adherend
from bondline.materials.adhesive import Adhesive
from bondline.materials.conditions import Conditions
from bondline.materials.fatigue import Spectrum
from bondline.materials.interface import Interface
from bondline.materials.rivet import Rivet
from bondline.materials.service import InService, in_service


@dataclass(frozen=True, kw_only=True)
class Case:
    """A checked and immutable joint, made by `bondline.load`. Its values are in N, mm, MPa and °C.

    Each table of the joint file is an attribute, and `adherends` maps each adherend's name to its table.
    `[service]` is `duty`.

    >>> import bondline
    >>> case = bondline.load("examples/data-sheet.toml")
    >>> case.joint.overlap, case.adherends["upper"].thickness, case.load.force
    (30.0, 3.0, 5000.0)
    """

    joint: Joint
    adhesive: Adhesive = field(default_factory=Adhesive)
    interface: Interface = field(default_factory=Interface)
    rivet: Rivet = field(default_factory=Rivet)
    adherends: Frozen[Adherend]
    load: Load
    load_cases: tuple[LoadCase, ...] = ()  # the rows of load.table
    seam: SeamTable | None = None  # if it is given, the joint is a section of that seam
    duty: Service = SHORT_TEST
    history: History | None = field(default=None, repr=False)
    specimen: Specimen | None = None  # the joint of the adhesive's test
    # The material of the standard coupon for each surface in `[adhesive.substrates]`.
    coupon_materials: Frozen[Adherend] = field(default_factory=Frozen, compare=False, repr=False)
    analysis: Analysis
    design: Design
    project: Project = field(default_factory=Project, compare=False)
    origin: Origin = field(compare=False, repr=False)

    @property
    def temperature(self) -> float:
        """The temperature in service, in °C."""
        given = self.load.temperature
        return self.adhesive.reference_temperature if given is None else given

    @property
    def change_since_cure(self) -> float:
        """The change of temperature since the joint was free of stress, in K. It is negative after a hot cure."""
        cure = self.adhesive.cure_temperature
        return 0.0 if cure is None or "temperature" not in self.joint.load_keys else self.temperature - cure

    @cached_property
    def missing_expansions(self) -> list[str]:
        """The keys of the adherends' coefficients of thermal expansion that are not given."""
        return [f"{name}.{key}" for name, a in self.adherends.items() for key in a.lacks(a.expansion_keys)]

    @property
    def cooling(self) -> float:
        """The change of temperature that the analysis applies. It is none if an adherend's expansion is not known."""
        return 0.0 if self.missing_expansions else self.change_since_cure

    def temperature_at(self, fraction: float) -> float:
        """Return the temperature after this fraction of the change from the cure to service."""
        return self.temperature + (fraction - 1) * self.cooling

    @property
    def unloaded(self) -> bool:
        """Whether all the given loads are zero and the temperature does not change."""
        changes = any(temperature != self.adhesive.cure_temperature for temperature in self.duty.temperatures)
        return self.pattern.thermal and not (self.change_since_cure or changes)

    @property
    def on_whole_seam(self) -> bool:
        """Whether the joint takes all the loads of its seam, rather than one set under `[load]`."""
        return self.seam is not None and not self.load.components

    @property
    def has_rows(self) -> bool:
        """Whether the joint has many rows of loads, and so is judged by the worst of them."""
        return bool(self.load_cases) or self.on_whole_seam

    def under(self, load: Load) -> "Case":
        """Return the case with one row of its table as its load, on the grips that serve all the rows."""
        temperature = self.load.temperature if load.temperature is None else load.temperature
        grips = self.grips if "grips" in self.joint.load_keys else None
        load = replace(load, temperature=temperature, grips=grips, at=self.load.at)
        own = load.duty if isinstance(load, RowLoad) else {}
        if not own.get("cycles", self.duty.cycles):  # these keys of `[service]` are for the rows with cycles
            own = {key: None for key in ("load_ratio", "rotating") if getattr(self.duty, key) is not None} | own
        duty = replace(self.duty, **own)
        written = {"load": {key: value for key, value in vars(load).items() if value is not None and key not in own}}
        if own:
            service = {**self.origin.data.get("service", {}), **own}
            written["service"] = {key: value for key, value in service.items() if value is not None}
        origin = replace(self.origin, data=Frozen({**self.origin.data, **written}))
        return replace(self, load=load, load_cases=(), duty=duty, origin=origin)

    def times(self, factor: float) -> "Case":
        """Return the case with its loads multiplied. With no load, it gets a force of that many newtons."""
        loads: dict[str, Any] = {key: factor * value for key, value in (self.load.components or {"force": 1}).items()}
        return replace(self, load=replace(self.load, **loads))

    @property
    def rotates(self) -> bool:
        """Whether a tube turns under its bending. One that is also twisted may do so, unless it has a load ratio."""
        duty, load = self.duty, self.load
        may_be_shaft = bool(load.bends and load.torque) and duty.load_ratio is None
        return bool(duty.cycles) and self.is_ring and (may_be_shaft if duty.rotating is None else duty.rotating)

    @property
    def spectrum(self) -> Spectrum | None:
        """All the cycles of its life, as factors on the given loads. In a rotating tube they leave out the bending.

        Only in a tube that is known to rotate do the other loads stay, as a steady load does no damage.
        """
        if self.duty.rotating and self.duty.cycles and self.duty.load_ratio is None:
            least = 1.0 if self.load.force or self.load.torque else -1.0
            return Spectrum(np.ones(1), np.full(1, least), np.full(1, self.duty.cycles))
        if self.history is None or not self.duty.history:
            return self.duty.spectrum
        repeats = self.duty.repeats or 1
        one = self.history.once if repeats == 1 else self.history.repeated
        return one._replace(counts=repeats * one.counts)

    @property
    def lasting(self) -> float:
        """The factor on the given loads that acts for good. A repeated load that never lets go lasts at its least."""
        spectrum, is_sustained = self.spectrum, self.duty.duration == "sustained"
        if spectrum is None:
            return float(is_sustained)
        return max(float(spectrum.peaks.max()), 1.0) if is_sustained else max(float(spectrum.troughs.min()), 0.0)

    @cached_property
    def pattern(self) -> Pattern:
        """The proportions in which the loads grow together."""
        lever = 1.0
        if isinstance(self.joint, BondedJoint) and any(getattr(self.load, key) for key in COUPLES):
            lever = self.outline.radius or min(piece.thickness for piece in self.outline.having("adherend"))
        return Pattern.of(self.load, lever)

    @property
    def required(self) -> float | None:
        """The size of the loads times the safety factor, which the joint must carry."""
        return self.pattern.given and self.pattern.given * self.design.safety_factor

    @property
    def grips(self) -> str:
        """The way in which the ends are held. A peel force or a moment needs the free end of a cantilever."""
        bent = self.seam or self.load.bends or any(row.load.bends for row in self.load_cases)
        return self.load.grips or ("cantilever" if bent and self.joint.along_x else self.joint.grips[0])

    @property
    def symmetric(self) -> bool:
        """Whether a joint that is drawn as its upper half also deforms symmetrically about its mid-plane."""
        layups = [adherend.angles for adherend in self.adherends.values()]
        sheared_off_axis = self.pattern.leaves_plane and any(angle % 90 for angles in layups for angle in angles)
        middle_is_symmetric = layups[0] == layups[0][::-1]
        return middle_is_symmetric and not (self.pattern.compresses or self.grips == "cantilever" or sheared_off_axis)

    @property
    def model(self) -> str:
        """The name of the model that analyses the joint."""
        return self.joint.model_for(self.analysis.model, self.load.bends)

    @cached_property
    def service(self) -> InService:
        """The adhesive as it is in this joint, under its conditions."""
        surfaces = {
            name: adherend.bonded_surface
            for name, adherend in self.adherends.items()
            if name != "core" and not (self.specimen and self.specimen.has(adherend))
        }
        offset = None if self.load.bends or self.load.in_plane_shear else self.joint.offset(self.stack)
        conditions = Conditions(
            self.temperature,
            surfaces,
            has_thermal_stress=bool(self.cooling),
            offset=offset,
            environment=self.duty.environment,
            expand_alike=self.expands_evenly,
            is_service=self.temperature in self.duty.temperatures,
        )
        return in_service(self.adhesive, conditions)

    @property
    def expands_evenly(self) -> bool:
        """Whether all the adherends expand alike."""
        return all(first.expands_like(second) for first, second in pairwise(self.adherends.values()))

    @property
    def continuous(self) -> bool:
        """Whether the joint is a slice of a long seam."""
        return bool(self.seam or getattr(self.joint, "continuous", False))

    @property
    def is_ring(self) -> bool:
        """Whether the bond is a ring between two tubes, which hold it all along its length."""
        return isinstance(self.joint, BondedJoint) and self.joint.along_x and self.outline.width is None

    @cached_property
    def resultants(self) -> Floats:
        """The loads of unit size about the centre of a pad's bond: the forces along x, y and z, then the couples."""
        return self.resultants_about((0.0, 0.0, 0.0))

    def resultants_about(self, point: tuple[float, float, float]) -> Floats:
        pattern, (x, y, z) = self.pattern, np.subtract(self.load.at or (0.0, 0.0, 0.0), point)
        along, across, away = pattern["force"], pattern["in_plane_shear"], pattern["peel"]
        from_forces = x * away - z * along, y * away - z * across, x * across - y * along
        return np.array([along, across, away, *np.add(from_forces, [pattern[key] for key in COUPLES])])

    @property
    def confinement(self) -> float:
        """The breadth of a long strip in which a rubber would be as confined as in this bond."""
        if isinstance(self.joint, Pad):
            return self.joint.shape.confined_breadth(*self.resultants[2:5])
        return self.outline.bond_length

    @cached_property
    def outline(self) -> Layout:
        """The section of a bonded joint without a mesh, for its lengths and areas."""
        assert isinstance(self.joint, BondedJoint)
        return _outline(self.joint, self.stack, self.grips)

    @cached_property
    def stack(self) -> Stack:
        """The thickness of each layer, the ply angles of each adherend, and the gaps in the bond."""
        thicknesses = {name: adherend.thickness for name, adherend in self.adherends.items()}
        angles = {name: adherend.angles for name, adherend in self.adherends.items()}
        gaps = (*self.joint.gaps, *(self.fastening.gaps if self.fastening else ()))
        return Stack(self.adhesive.thickness, Frozen(thicknesses), Frozen(angles), gaps)

    @cached_property
    def fastening(self) -> Fastening | None:
        """The rows of fasteners through the bond, if there are any."""
        if "rivet" not in self.joint.optional_tables or not self.rivet.positions:
            return None
        assert isinstance(self.joint, Overlaid) and isinstance(self.joint, FlatJoint)
        if (self.rivet.pitch or 0) > self.joint.width * 1.001 and not self.continuous:
            raise InputError(
                "rivet.pitch is more than joint.width; lower it, or for a seam set joint.continuous = true"
            )
        return Fastening.of(self.rivet, self.joint.overlap, self.joint.width)

    @property
    def has_gaps(self) -> bool:
        """Whether a disbond or the holes of fasteners interrupt the bond."""
        return bool(self.joint.gaps or self.fastening)

    @property
    def material_tables(self) -> tuple[str, ...]:
        """The tables of the materials that the joint has, other than its adherends."""
        return (*self.joint.tables, *(self.joint.optional_tables if self.fastening else ()))


@lru_cache(maxsize=32)  # The property sets of one joint share it.
def _outline(joint: BondedJoint, stack: Stack, grips: str) -> Layout:
    return joint.layout(stack, OUTLINE, grips)
