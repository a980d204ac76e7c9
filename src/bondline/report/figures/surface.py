"""A pad or a bent tube: its sketch, maps of its bond, and its load curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.tri import LinearTriInterpolator, Triangulation

from bondline.cases.case import Case
from bondline.core.arrays import Floats
from bondline.joints.pad import Pad
from bondline.report.figures._descent import draw_descent, steps_down
from bondline.report.figures._drawing import ALERT
from bondline.report.figures._sketch import draw_sketch
from bondline.report.figures._units import MEASURES, POSITION, label
from bondline.report.figures.bonded import draw_curve, draw_load_cases
from bondline.report.measures import Measure, at_size
from bondline.results.bondline import Bondline
from bondline.results.result import Result

PIXELS = 160  # along each side of a map
MOST_STRETCHED = 4.0  # a bond that is more slender than this is not drawn to scale


def draw_results(figure: Figure, result: Result) -> None:
    draw(figure, result, with_joint=False)


def draw(figure: Figure, result: Result, with_joint: bool = True) -> None:
    case, line, failure = result.case, result.bondline, result.failure
    assert line is not None
    wanted = {
        "shear": True,
        "peel": True,
        "damage": line.failure_index is not None,
        "curve": result.curve is not None and len(result.curve.force) > 1,
        "cases": any(row.allowable for row in result.rows or ()),
    }
    panels = [name for name, shown in wanted.items() if shown]
    rows: list[Any] = [[panels[i], panels[min(i + 1, len(panels) - 1)]] for i in range(0, len(panels), 2)]
    rows += [["descent", "descent"]] * bool(steps_down(result))
    heights = [4.0] * with_joint + [2.8] * len(rows)
    axes = figure.subplot_mosaic([["joint", "joint"]] * with_joint + rows, height_ratios=heights)
    figure.set_size_inches(10, sum(heights))
    if with_joint:
        draw_sketch(axes["joint"], case, None if failure and failure.criterion.is_model_limit else failure)
    draw_stress_maps(axes["shear"], axes["peel"], case, line, at_size(case, result.size or 0.0))
    if "damage" in axes:
        _damage(axes["damage"], result)
    if result.curve and "curve" in axes:
        draw_curve(axes["curve"], result.curve, result)
    if "descent" in axes:
        draw_descent(axes["descent"], result)
    if "cases" in axes:
        draw_load_cases(axes["cases"], result)


def draw_stress_maps(of_shear: Axes, of_peel: Axes, case: Case, line: Bondline, loads: str) -> None:
    assert line.peel is not None
    greatest = max(float(np.abs(line.peel).max()), 1e-3 * float(line.resultant_shear.max()), 1e-12)
    top = max(float(line.resultant_shear.max()), 1e-3 * greatest)
    _map(of_shear, case, line, line.resultant_shear, (0, top), Measure("Shear", "MPa"), f"Shear at {loads}")
    _map(of_peel, case, line, line.peel, (-greatest, greatest), Measure("Peel", "MPa"), f"Peel at {loads}")


def _damage(axes: Axes, result: Result) -> None:
    """Map the damage at failure. A layer that does not soften has its failure index mapped instead."""
    case, line, failure, size = result.case, result.bondline, result.failure, result.size or 0.0
    assert line is not None and line.failure_index is not None
    if line.damage is None:
        _map(axes, case, line, line.failure_index, (0, 1), Measure("Index"), f"Failure index at {at_size(case, size)}")
        return
    if failure and result.curve and result.history:
        step = int(np.argmax(result.curve.size >= min(failure.size, result.curve.size.max()) * (1 - 1e-9)))
        line, size = result.history[step], float(result.curve.size[step])
    assert line.damage is not None
    used = Measure("Fracture energy used", "%")
    _map(axes, case, line, 100 * line.damage, (0, 100), used, f"Damage at {at_size(case, size)}")
    if (
        failure
        and failure.across is not None
        and not failure.criterion.is_model_limit
        and (failure.where == "adhesive" or failure.depth == 0)
    ):
        axes.plot(
            failure.position or 0.0, failure.across, "o", ms=11, markerfacecolor="none", color=ALERT, clip_on=False
        )


def _map(
    axes: Axes, case: Case, line: Bondline, values: Floats, ends: tuple[float, float], measure: Measure, title: str
) -> None:
    """Draw values over the bond. That of a tube is cut along its top, and unrolled."""
    assert line.across is not None
    x, y, joint = line.position, line.across, case.joint
    if (radius := case.outline.radius) and not np.isclose(y.max(), 2 * np.pi * radius):
        top = y == 0
        x, y, values = np.r_[x, x[top]], np.r_[y, y[top] + 2 * np.pi * radius], np.r_[values, values[top]]
    extent = (float(x.min()), float(x.max()), float(y.min()), float(y.max()))
    middles = (np.arange(PIXELS) + 0.5) / PIXELS
    across, along = np.meshgrid(extent[2] + np.ptp(y) * middles, extent[0] + np.ptp(x) * middles, indexing="ij")
    picture = LinearTriInterpolator(Triangulation(x, y), values)(along, across)
    if isinstance(joint, Pad) and joint.hole:
        picture[np.hypot(along, across) < joint.hole / 2] = np.ma.masked
    is_slender = max(np.ptp(x), np.ptp(y)) > MOST_STRETCHED * min(np.ptp(x), np.ptp(y))
    image = axes.imshow(
        picture,
        cmap="RdBu_r" if ends[0] < 0 else "viridis",
        vmin=ends[0],
        vmax=ends[1],
        origin="lower",
        extent=extent,
        aspect="auto" if radius or is_slender else "equal",
    )
    MEASURES[image] = measure
    if isinstance(joint, Pad) and joint.post_shape:
        axes.add_patch(Polygon(joint.post_shape.edge(), fill=False, edgecolor="0.6", linewidth=0.8, linestyle="--"))
    names = (POSITION, Measure("Around, from the top", "mm")) if radius else (Measure("x", "mm"), Measure("y", "mm"))
    label(axes, title, *names)
