"""An S–N curve on the static failure load, the effect of the load ratio, and Miner's sum."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np

from bondline.core.arrays import Floats
from bondline.core.errors import InputError
from bondline.core.keys import Quantity

Cycles = Annotated[float, Quantity("number", (1, 1e15))]
LoadRatio = Annotated[float, Quantity("number", (-100, 100))]
LONGEST_LIFE = 1e30  # cycles; it stands for a load that does no damage


def check_load_ratio(ratio: float | None) -> None:
    if ratio is not None and ratio >= 1:
        raise InputError(
            f"load_ratio = {ratio:g} must be below 1. It is the least load over the given one, so 1 is a steady load: "
            'for that, give duration = "sustained"'
        )


@dataclass(frozen=True, kw_only=True)
class FatigueCurve:
    """A peak of `ratio` times the static failure load lasts `cycles` at this `load_ratio`.

    The life goes as the peak to the power of −`exponent`, with no endurance limit.
    """

    ratio: Annotated[float, Quantity("number", (1e-3, 1))]
    cycles: Cycles
    exponent: Annotated[float, Quantity("number", (1, 100))]
    load_ratio: Annotated[float, Quantity("number", (-1, 100))] = 0.0

    def __post_init__(self) -> None:
        check_load_ratio(self.load_ratio)

    def lives(self, peaks: Floats, troughs: Floats) -> Floats:
        """Return the cycles to failure between these fractions of the static failure load, whose signs may differ.

        Goodman's line, amplitude / e + mean = 1, gives the fully reversed amplitude e of the same life. At the curve's
        load ratio R, that is a peak of 2e / (e + 1 + R(e − 1)).
        """
        amplitude, mean = np.abs(peaks - troughs) / 2, np.abs(peaks + troughs) / 2
        e = np.maximum(amplitude / np.maximum(1 - mean, 1e-12), 1e-12)
        peak = 2 * e / (e + 1 + self.load_ratio * (e - 1))
        lives = np.exp(
            np.minimum(np.log(self.cycles) + self.exponent * np.log(self.ratio / peak), np.log(LONGEST_LIFE))
        )
        return np.where(amplitude + mean < 1, np.maximum(lives, 0.5), 0.5)  # it breaks on its first way up


# The lowest published curve, of Liu et al. (2021), "Composite Structures", doi 10.1016/j.compstruct.2021.113925.
GENERAL = FatigueCurve(ratio=0.17, cycles=1e6, exponent=7.4, load_ratio=0.1)


class Spectrum(NamedTuple):
    """Cycles between two loads, and how often each occurs."""

    peaks: Floats
    troughs: Floats
    counts: Floats

    def over(self, forwards: float, backwards: float) -> "Spectrum":
        """Divide the loads by the strength in their own direction."""
        peaks, troughs = (loads / np.where(loads < 0, backwards, forwards) for loads in self[:2])
        return Spectrum(peaks, troughs, self.counts)

    def with_turning(self, scale: float, amplitude: float) -> "Spectrum":
        """Multiply the loads by `scale`, and add to each cycle a fully reversed one of this amplitude."""
        return Spectrum(scale * self.peaks + amplitude, scale * self.troughs - amplitude, self.counts)


class Wear(NamedTuple):
    """A spectrum in fractions of the static failure load, on its curve."""

    curve: FatigueCurve
    spectrum: Spectrum

    def damage(self, factor: float = 1.0) -> float:
        """Return Miner's sum under this factor on the loads."""
        peaks, troughs, counts = self.spectrum
        return float((counts / self.curve.lives(factor * peaks, factor * troughs)).sum())

    @property
    def highest(self) -> float:
        return float(np.abs(self.spectrum[:2]).max())


def factor_at_failure(wears: list[Wear]) -> float:
    """Return the factor on all the loads at which their damage adds up to one, or at which a peak breaks the joint."""
    low, high = (end / max(wear.highest for wear in wears) for end in (1e-9, 1.0))
    for _ in range(48):
        middle = (low * high) ** 0.5
        low, high = (middle, high) if sum(wear.damage(middle) for wear in wears) <= 1 else (low, middle)
    return float(low)
