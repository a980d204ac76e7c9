"""The limits of fasteners, and of the adherends at their holes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bondline.core.arrays import Floats, first_peak
from bondline.core.modes import BEARING, NET_SECTION, PULLED_OUT, SHEARED_AND_PULLED, SHEARED_OFF
from bondline.core.parts import FASTENERS, Part
from bondline.models.loading.limits import Limit, Place
from bondline.models.structures.base import MeshedJoint
from bondline.models.structures.fasteners import Fasteners
from bondline.numerics.fem.newton import State
from bondline.results.failure import Failure

NEGLIGIBLE = 0.3  # a load of this fraction of its own strength takes under 5 % from the other one


@dataclass(frozen=True, kw_only=True)
class _OfShanks(Limit):
    """The ellipse of shear and tension. A failure is named after the load that causes it."""

    fasteners: Fasteners

    def failure(self, state: State) -> Failure:
        shear, tension = self.fasteners.usage(state)[:, first_peak(self.index(state))]
        mode = SHEARED_OFF if tension < NEGLIGIBLE else PULLED_OUT if shear < NEGLIGIBLE else SHEARED_AND_PULLED
        return replace(super().failure(state), criterion=mode)


def fastener_limits(model: MeshedJoint) -> Iterator[Limit]:
    """Yield the limits for which there are strengths. The first fastener to reach one fails the joint."""
    if (fasteners := model.fasteners) is None:
        return

    def place(state: State, i: int) -> Place:
        crossing = fasteners.crossings[i]
        return Place(crossing.position, crossing.bond if len(model.layout.bonds) > 1 else None)

    def bearing(name: str, strengths: Floats, state: State) -> Floats:
        return fasteners.bearing(state, name) / strengths

    def net_section(name: str, strengths: Floats, state: State) -> Floats:
        return fasteners.stress_at_holes(model.sections(state, name), name) / strengths

    yield _OfShanks(SHEARED_OFF, FASTENERS, lambda state: np.hypot(*fasteners.usage(state)), place, fasteners=fasteners)
    for name, holes in fasteners.holes.items():
        _, crushing, tearing = zip(*holes, strict=True)
        for mode, index, strengths in ((BEARING, bearing, crushing), (NET_SECTION, net_section, tearing)):
            if all(strengths):
                yield Limit(mode, Part.of_adherend(name), partial(index, name, np.array(strengths)), place)
