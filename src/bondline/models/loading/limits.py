"""The limits at which loading ends: a criterion along the bond, the rupture of an adherend, the model's range."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from bondline.cases.case import Case
from bondline.core.arrays import Floats, first_peak
from bondline.core.modes import (
    BUCKLING,
    CAVITATION,
    DELAMINATION,
    LARGE_DEFLECTION,
    LARGE_STRAIN,
    PLASTIC_COLLAPSE,
    PULL_OFF,
    RUPTURE,
    FailureMode,
)
from bondline.core.parts import ADHERENDS, ADHESIVE, SPECIMEN, Part
from bondline.joints.pad import Pad
from bondline.materials.cohesion import opening_modulus
from bondline.models.criteria import BondlineCriterion, Criterion
from bondline.models.hand_checks.buckling import wrinkling_strain
from bondline.models.hand_checks.delamination import between_plies_index, can_be_estimated, delamination_index
from bondline.models.hand_checks.pull_off import pull_off_index, pull_off_strength
from bondline.models.reading.plies import PlyReader
from bondline.models.structures.base import MeshedJoint
from bondline.numerics.fem.newton import State
from bondline.results.bondline import Bondline
from bondline.results.failure import Failure
from bondline.results.sections import MEAN, Sections, rupture_index

# The greatest strain on the mid-plane of a solid adhesive, beyond which its elements are too distorted.
MAX_STRAIN = 1.0
MAX_CLOSURE = 0.5  # the fraction of its thickness by which a layer may be compressed
MAX_STRETCH = 0.1  # the greatest strain of an adherend that has no strength
HINGE = 5.0  # the surface strain over the yield strain at which an adherend has yielded through most of its depth
FOLDED = math.radians(10)  # the rotation of a free end at which an adherend with such a hinge has folded


class Place(NamedTuple):
    position: float | None = None
    bond: str | None = None
    across: float | None = None


@dataclass(frozen=True)
class Limit:
    """Something that ends the loading when the peak of its index crosses one."""

    criterion: FailureMode
    where: Part
    index: Callable[[State], Floats]
    place: Callable[[State, int], Place] = lambda state, i: Place()
    monotonic: bool = True
    depth: float | None = None
    _gaps: dict[State, float] = field(default_factory=dict)

    def gap(self, state: State) -> float:
        if state not in self._gaps:
            self._gaps[state] = float(self.index(state).max()) - 1
        return self._gaps[state]

    def failure(self, state: State) -> Failure:
        position, bond, across = self.place(state, first_peak(self.index(state)))
        return Failure(state.load, self.criterion, self.where, position, bond, self.depth, across)


def _place(read: Bondline | Sections, i: int, bond: str | None = None) -> Place:
    return Place(float(read.position[i]), bond, None if read.across is None else float(read.across[i]))


def in_bond(
    mode: FailureMode, model: MeshedJoint, index: Callable[[Bondline], Floats], monotonic: bool = True
) -> Limit:
    def place(state: State, i: int) -> Place:
        line = model.bondline(state)
        return _place(line, i, None if line.bond is None else list(model.layout.bonds)[line.bond[i]])

    return Limit(mode, ADHESIVE, lambda state: np.maximum(index(model.bondline(state)), 0), place, monotonic)


def adhesive_limits(case: Case, criterion: Criterion, model: MeshedJoint) -> list[Limit]:
    """Return the criterion's limit, and then any limit of cavitation. A cohesive zone model has neither."""
    if not isinstance(criterion, BondlineCriterion):
        return []
    limit, cavitation = criterion.limit(case), criterion.cavitation_stress(case)
    limits = [
        in_bond(criterion.failure_mode, model, lambda line: criterion.measure(case, line) / limit, criterion.monotonic)
    ]
    if cavitation:
        limits.append(in_bond(CAVITATION, model, lambda line: np.asarray(line.mean_stress) / cavitation))
    return limits


def adherend_limits(case: Case, model: MeshedJoint) -> list[Limit]:
    """Return the limits for which the adherends have strengths."""
    limits = []
    split_at_face = {
        surface.part for surface in model.surfaces if surface.depths is not None and not surface.depths.any()
    }
    for name, adherend in case.adherends.items():
        if adherend.yield_strength if case.joint.is_rigid(name) else adherend.strength:
            limits.append(_on_sections(model, name, partial(rupture_index, adherend)))
        if not case.joint.is_rigid(name):
            limits += _in_bending(case, model, name)
        if pull_off_strength(case, name) and name not in split_at_face:
            torn = in_bond(PULL_OFF, model, partial(pull_off_index, adherend))
            limits.append(replace(torn, where=Part.of_adherend(name)))
        if can_be_estimated(case, name) and name not in split_at_face:
            estimate = in_bond(DELAMINATION, model, partial(delamination_index, adherend))
            limits.append(replace(estimate, where=Part.of_adherend(name), depth=0.0))
    return limits


def _in_bending(case: Case, model: MeshedJoint, name: str) -> list[Limit]:
    """Return the limits of an adherend that bends: its hinge, its plies, and what a plate or a thin wall adds."""
    adherend, limits = case.adherends[name], []
    if adherend.yield_strength and model.adherends_yield and model.is_bent(case):
        limits.append(_hinge(case, model, name))
    if any(adherend.ply_strengths.values()):
        limits.append(_on_sections(model, name, PlyReader(case, name).rupture))
    if isinstance(case.joint, Pad) and adherend.S13:
        sheared = _on_sections(model, name, partial(between_plies_index, adherend))
        limits.append(replace(sheared, criterion=DELAMINATION, depth=case.stack.thickness(name) / 2))
    if case.is_ring and case.pattern.bends and (strain := wrinkling_strain(case, name)):
        wrinkled = _on_sections(model, name, lambda sections, cooled: -sections.strain[MEAN] / strain)
        limits.append(replace(wrinkled, criterion=BUCKLING))
    return limits


def _on_sections(model: MeshedJoint, name: str, index: Callable[[Sections, float], Floats]) -> Limit:
    """Return a limit of rupture. `index` also takes the fraction of the change of temperature that is reached."""
    return Limit(
        RUPTURE,
        Part.of_adherend(name),
        lambda state: index(model.sections(state, name), state.cooling),
        lambda state, i: _place(model.sections(state, name), i),
    )


def range_limits(case: Case, criterion: Criterion, model: MeshedJoint) -> list[Limit]:
    """Return the ends of the model's range. The joint is known to carry any load short of them."""
    limits, layout, is_pad = [], model.layout, isinstance(case.joint, Pad)
    if criterion.gives_failure_load and not criterion.on_layer:
        limits.append(in_bond(LARGE_STRAIN, model, lambda line: np.asarray(line.effective_strain) / MAX_STRAIN))
    if criterion.on_layer and case.pattern["peel" if is_pad else "force"] < 0:
        most = MAX_CLOSURE * (opening_modulus(case.service, case.confinement) if is_pad else case.service.modulus)
        limits.append(in_bond(LARGE_STRAIN, model, lambda line: -np.asarray(line.peel) / most))
    if criterion.cracks and layout.last_displacement < math.inf:
        limits.append(whole_joint(LARGE_DEFLECTION, SPECIMEN, lambda state: state.travel / layout.last_displacement))
    if criterion.gives_failure_load and layout.bypassed:  # the bond of a doubler may outlast any load
        endless = [name for name, adherend in case.adherends.items() if not (adherend.strength or adherend.Xt)]
        for limit in (_on_sections(model, name, _stretch_index) for name in endless):
            limits.append(replace(limit, criterion=LARGE_STRAIN))
    if greatest := model.greatest_turn(case):
        limits.append(whole_joint(LARGE_DEFLECTION, ADHERENDS, lambda state: model.turn(state) / greatest))
    return limits


def _hinge(case: Case, model: MeshedJoint, name: str) -> Limit:
    """Return the limit at which a cantilever has folded. It could go on as a tie, but has failed as a bracket."""
    adherend = case.adherends[name]
    assert adherend.yield_strength and adherend.E
    strain = HINGE * adherend.yield_strength / adherend.E

    def index(state: State) -> Floats:
        strained = model.sections(state, name).surface_strain / strain
        return np.asarray(strained * min(model.turn(state) / FOLDED / max(strained.max(), 1e-12), 1.0))

    return replace(_on_sections(model, name, _stretch_index), criterion=PLASTIC_COLLAPSE, index=index)


def _stretch_index(sections: Sections, cooled: float) -> Floats:
    return sections.surface_strain / MAX_STRETCH


def whole_joint(criterion: FailureMode, where: Part, index: Callable[[State], float]) -> Limit:
    return Limit(criterion, where, lambda state: np.array([index(state)]))
