"""The traction–separation law of an adhesive layer.

Damage starts where (σ/σ₀)² + (τ/τ₀)² = 1. With λ the separation over that at onset, the traction then holds level
to λ₂ and falls to zero at λ_f, enclosing the toughness of the present mix of modes. Compression meets no damage.
"""

import math

from bondline.arrays import Floats
from bondline.compiled import compiled

# The law's constants.
NORMAL, SHEAR, TENSILE, SHEARING, OPENING_TOUGHNESS, SHEAR_TOUGHNESS, BENZEGGAGH, EXPONENT, PLATEAU = range(9)
# The columns of a point's state. Energies are per unit area; SPENT is the share of the toughness that is gone.
DAMAGE, DISSIPATED, SPENT, STORED, PEEL, SLIDE, ONSET, STATE_SIZE = range(8)

BROKEN = 1 - 1e-8  # what is left keeps a loose piece from floating
LEAST_RATIO = 1.05  # of toughness to elastic energy at onset, in any mix


@compiled
def _toughness(law: Floats, mix: float) -> tuple[float, float]:
    """At this share of shear in the energy, and its slope."""
    first, second, power = law[OPENING_TOUGHNESS], law[SHEAR_TOUGHNESS], law[EXPONENT]
    if law[BENZEGGAGH]:
        rise = (second - first) * mix**power
        return first + rise, power * rise / mix
    a, b = (1 - mix) / first, mix / second
    if power != 1:
        a, b = a**power, b**power
    value = 1 / (a + b) if power == 1 else (a + b) ** (-1 / power)
    return value, value * (a / (1 - mix) - b / mix) / (a + b)


@compiled
def _dissipated(damage: float, level: float, end: float) -> float:
    """At this damage, over the elastic energy at onset."""
    if (1 - damage) * level >= 1:
        return damage / (1 - damage)
    reach = end / (1 + (1 - damage) * (end - level))
    left = (1 - damage) * reach
    return 2 * level - 1 + (1 + left) * (reach - level) - left * reach


@compiled
def respond(
    law: Floats, opening: float, sliding: float, old: Floats, new: Floats, slopes: Floats, secant: bool
) -> None:
    """Fill the `new` state, and the `slopes` of peel, shear and dissipation by opening and sliding.

    `secant` slopes are those with the damage held.
    """
    pulled = max(opening, 0.0)
    normal, shear = law[NORMAL] * pulled, law[SHEAR] * sliding  # were it undamaged
    energy = (normal * pulled + shear * sliding) / 2
    reach = math.sqrt((normal / law[TENSILE]) ** 2 + (shear / law[SHEARING]) ** 2)
    damage, by_opening, by_sliding = old[DAMAGE], 0.0, 0.0
    new[DISSIPATED], new[SPENT] = old[DISSIPATED], old[SPENT]
    if reach > 1 and damage < BROKEN:
        mix = min(max(shear * sliding / (2 * energy), 1e-12), 1 - 1e-12)
        toughness, toughness_slope = _toughness(law, mix)
        inverse_slope = 2 * law[SHEAR] / law[SHEARING] ** 2 - 2 * law[NORMAL] / law[TENSILE] ** 2
        ratio = toughness * reach**2 / energy
        ratio_slope = toughness_slope * reach**2 / energy + toughness * inverse_slope
        if ratio < LEAST_RATIO:
            ratio, ratio_slope = LEAST_RATIO, 0.0
        plateau = law[PLATEAU]
        end = (ratio + plateau) / (1 + plateau)
        level = 1 + plateau * (end - 1)
        trial, by_reach, by_ratio = 1 - 1 / reach, 1 / reach**2, 0.0
        if reach > level:
            trial = 1 - (end - reach) / ((end - level) * reach)
            by_reach = end / ((end - level) * reach**2)
            by_ratio = (1 - reach) / (reach * (end - level) * (end - 1) * (1 + plateau))
        if trial > damage:
            spent = (_dissipated(min(trial, BROKEN), level, end) - _dissipated(damage, level, end)) / ratio
            new[SPENT] = 1.0 if trial >= BROKEN else min(old[SPENT] + spent, 1.0)
            new[DISSIPATED] += spent * ratio * energy / reach**2
            damage = min(trial, BROKEN)
            if trial < BROKEN and not secant:
                by_mix = by_ratio * ratio_slope / energy
                by_opening = normal * (by_reach * law[NORMAL] / (law[TENSILE] ** 2 * reach) - by_mix * mix)
                by_sliding = shear * (by_reach * law[SHEAR] / (law[SHEARING] ** 2 * reach) + by_mix * (1 - mix))
    closed = law[NORMAL] * (opening - pulled)
    new[DAMAGE], new[ONSET] = damage, reach
    new[PEEL], new[SLIDE] = (1 - damage) * normal + closed, (1 - damage) * shear
    new[STORED] = (1 - damage) * energy + closed * opening / 2
    slopes[0, 0] = law[NORMAL] * (1 - damage if opening > 0 else 1.0) - normal * by_opening
    slopes[0, 1], slopes[1, 0] = -normal * by_sliding, -shear * by_opening
    slopes[1, 1] = law[SHEAR] * (1 - damage) - shear * by_sliding
    slopes[2, 0], slopes[2, 1] = energy * by_opening, energy * by_sliding
