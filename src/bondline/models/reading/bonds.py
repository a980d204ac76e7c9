"""The joining of several bond lines into one, and the mode in which a bond line is loaded."""

from collections.abc import Sequence
from dataclasses import fields, replace

import numpy as np

from bondline.core.arrays import Flags, first_peak
from bondline.results.bondline import Bondline, Mode


def joined(lines: Sequence[Bondline]) -> Bondline:
    if len(lines) == 1:
        return lines[0]
    keys = [field.name for field in fields(Bondline) if getattr(lines[0], field.name) is not None]
    bond = np.repeat(np.arange(len(lines)), [len(line.position) for line in lines])
    return Bondline(**{key: np.concatenate([getattr(line, key) for line in lines]) for key in keys}, bond=bond)


def _kept(line: Bondline, kept: Flags) -> Bondline:
    values = {field.name: getattr(line, field.name) for field in fields(line)}
    return replace(line, **{key: value[kept] for key, value in values.items() if value is not None})


def in_a_row(line: Bondline) -> Bondline:
    """Return the bonds that can be drawn along one axis. Of two that lie side by side, the more loaded is kept."""
    if line.bond is None:
        return line
    severity = line.resultant_shear if line.failure_index is None else line.failure_index
    severity = severity if line.damage is None else severity + line.damage
    left, kept = np.ones(len(severity), dtype=bool), np.zeros(len(severity), dtype=bool)
    while left.any():
        worst = line.bond == line.bond[first_peak(np.where(left, severity, -1.0))]
        kept |= worst
        beside = (line.position > line.position[worst].min()) & (line.position < line.position[worst].max())
        left &= ~np.isin(line.bond, line.bond[beside | worst])
    return _kept(line, kept)


def mode_of(before: Bondline, after: Bondline, is_ring: bool) -> Mode:
    """Return how the bond is mainly loaded in an elastic step.

    It is in peel if its greatest stress is an opening, and its net shear is less than its opening force. The net
    shear of a bent tube is summed along each of its straight lines, as its two sides pull in opposite directions.
    """
    assert before.peel is not None and after.peel is not None
    opening, shear = np.maximum(after.peel - before.peel, 0), after.shear - before.shear
    cross = 0 * shear if after.cross_shear is None else after.cross_shear - np.asarray(before.cross_shear)
    bond = np.zeros(len(shear), dtype=np.intp) if after.bond is None else after.bond
    if is_ring and after.across is not None:
        bond = np.unique(after.across.round(6), return_inverse=True)[1]
    lengths = after.lengths
    carried = np.hypot(np.bincount(bond, shear * lengths), np.bincount(bond, cross * lengths)).sum()
    return "peel" if opening.max() > np.hypot(shear, cross).max() and opening @ lengths > carried else "shear"
