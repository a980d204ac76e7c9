"""A bonded joint: its drawing, the bond line, the field near the critical end, and the load curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bondline.cases.loads import COUPLES
from bondline.core.arrays import Floats
from bondline.report.figures._descent import draw_descent, steps_down
from bondline.report.figures._drawing import ALERT, draw_joint, from_zero
from bondline.report.figures._field import draw_field
from bondline.report.figures._units import DISPLACEMENT, POSITION, STRAIN, STRESS, label
from bondline.report.measures import Measure, at_size, load_name
from bondline.results.bondline import Bondline
from bondline.results.curve import Curve
from bondline.results.result import Result

MOST_CASES = 12  # the most load cases that are drawn


def draw_results(figure: Figure, result: Result) -> None:
    draw(figure, result, with_joint=False)


def draw(figure: Figure, result: Result, with_joint: bool = True) -> None:
    bondline, field = result.bondline, result.mesh
    assert bondline is not None
    planar = field is not None and field.gauss is not None
    wanted = {
        "stress": True,
        "index": bondline.effective_strain is not None or bondline.failure_index is not None,
        "field": planar,
        "curve": result.curve is not None and len(result.curve.force) > 1,
        "cases": any(row.allowable for row in result.rows or ()),
    }
    panels = [name for name, shown in wanted.items() if shown]
    if len(panels) % 2:  # the first one takes a whole row
        panels.insert(0, panels[0])
    rows: list[Any] = [panels[i : i + 2] for i in range(0, len(panels), 2)]
    descent = [["descent", "descent"]] * bool(steps_down(result))
    rows += descent
    if not with_joint:
        axes = figure.subplot_mosaic(rows)
    elif field is not None and field.points.shape[1] == 2 and np.ptp(field.points[:, 1]) > np.ptp(field.points[:, 0]):
        axes = figure.subplot_mosaic([["joint", *row] for row in rows], width_ratios=[1.1, 2, 2])
    else:
        axes = figure.subplot_mosaic([["joint", "joint"], *rows], height_ratios=[1] + [2] * len(rows))
    figure.set_size_inches(10, 2.4 * with_joint + 2.8 * len(rows))
    if with_joint:
        draw_joint(axes["joint"], result.case, result.failure)
    draw_stresses(axes["stress"], bondline, at_size(result.case, result.size or 0.0))
    if bondline.bond is not None and result.case.outline.half and not result.case.symmetric:
        axes["stress"].set_title("the more loaded side", loc="right", size=8)
    if "index" in axes:
        _index(axes["index"], bondline, result.criterion)
    if field and planar:
        draw_field(axes["field"], field, result)
    if result.curve and "curve" in axes:
        draw_curve(axes["curve"], result.curve, result)
    if descent:
        draw_descent(axes["descent"], result)
    if "cases" in axes:
        draw_load_cases(axes["cases"], result)


def _along(bondline: Bondline, values: Floats) -> tuple[Floats, Floats]:
    """Return a line to plot, broken between one bond and the next."""
    breaks = [] if bondline.bond is None else list(1 + np.flatnonzero(np.diff(bondline.bond)))
    return np.insert(bondline.position, breaks, np.nan), np.insert(values, breaks, np.nan)


def draw_stresses(axes: Axes, bondline: Bondline, loads: str) -> None:
    axes.axhline(0, color="0.8", linewidth=0.8)
    axes.plot(*_along(bondline, bondline.shear), label="shear")
    if bondline.peel is not None:
        axes.plot(*_along(bondline, bondline.peel), label="peel")
    if bondline.cross_shear is not None:
        axes.plot(*_along(bondline, bondline.cross_shear), label="cross shear", color="C2")
    label(axes, f"Stress in the bond at {loads}", POSITION, STRESS)
    axes.legend()


def _index(axes: Axes, bondline: Bondline, criterion: str) -> None:
    if bondline.damage is not None and bondline.failure_index is not None:
        axes.plot(*_along(bondline, bondline.failure_index), label="stress / strength")
        axes.plot(*_along(bondline, bondline.damage), label="fraction of the fracture energy used")
        label(axes, "State of the adhesive", POSITION)
        axes.set_ylim(0, 1.05)
        axes.legend()
    elif bondline.failure_index is not None:
        axes.plot(*_along(bondline, bondline.failure_index))
        axes.axhline(1, color=ALERT, linestyle="--", linewidth=0.8)
        label(axes, f"Failure index, {criterion}", POSITION)
    elif bondline.effective_strain is not None:
        axes.plot(*_along(bondline, 100 * bondline.effective_strain))
        label(axes, "Effective strain", POSITION, STRAIN)
    axes.set_ylim(0, None)


def draw_curve(axes: Axes, curve: Curve, result: Result) -> None:
    """Plot the load that does the most work against its displacement."""
    pattern, failure = result.case.pattern, result.failure
    displacements = {"force": curve.displacement, **(curve.travel or {})}
    shown = {"force": result.displacement or 0.0, **(result.travel or {})}
    work = {key: pattern[key] * np.ptp(np.radians(d) if key in COUPLES else d) for key, d in displacements.items()}
    name = max(pattern.per_size, key=lambda key: abs(work[key]))
    per_size = pattern[name] / (1000 if name in COUPLES else 1)
    axes.plot(displacements[name], per_size * curve.size, marker=".")
    if failure:
        at = np.abs(curve.size - failure.size).argmin()
        end = "end of the analysis" if failure.criterion.is_model_limit else "failure"
        axes.plot(displacements[name][at], per_size * curve.size[at], "X", color=ALERT, markersize=9, label=end)
    if failure and result.candidates:
        ends = per_size * failure.size, per_size * result.candidates[-1].size
        axes.axhspan(*ends, color="0.92", label="range of the data sheet")
    axes.plot(shown[name], per_size * (result.size or 0.0), "o", fillstyle="none", color="0.2", label="stresses shown")
    movement, unit = (Measure("Rotation of the end", "°"), "N·m") if name in COUPLES else (DISPLACEMENT, "N")
    label(axes, "Load curve", movement, Measure(load_name(name).capitalize(), unit))
    from_zero(axes)
    axes.legend(loc="best", frameon=bool(result.candidates))


def draw_load_cases(axes: Axes, result: Result) -> None:
    rated = sorted((row for row in result.rows or () if row.allowable), key=lambda row: row.severity, reverse=True)
    rows = rated[:MOST_CASES]
    allowed = [row.allowable.factor for row in rows if row.allowable]
    usage = [1 / factor if factor else 2.0 for factor in allowed]
    bars = axes.barh(range(len(rows)), usage, color=[ALERT if row.verdict == "fails" else "C0" for row in rows])
    axes.bar_label(
        bars, [f"{used:.2f}" if factor else "∞" for used, factor in zip(usage, allowed, strict=True)], padding=3
    )
    axes.set_yticks(range(len(rows)), [row.case[:30] for row in rows])
    axes.axvline(1, color=ALERT, linestyle="--", linewidth=0.8)
    axes.invert_yaxis()
    title = "Load cases" if len(rated) == len(rows) else f"The worst {len(rows)} load cases"
    axes.set(title=title, xlabel="Given loads / allowable loads")
    axes.margins(x=0.1)
