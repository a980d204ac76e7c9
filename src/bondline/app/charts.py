"""The plots of an answer as data, so that the web app can show their values. They are read from its figure."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.container import BarContainer
from matplotlib.lines import Line2D

from bondline.core.arrays import Floats
from bondline.core.display import Unit
from bondline.report.figures import draw_on, styled
from bondline.report.figures._units import MEASURES
from bondline.report.measures import Measure
from bondline.results.document import Document

CHARTED = ("bonded", "surface", "sizing", "sweep", "reduction")  # figures that are only plots
DIGITS = 5


def _listed(values: Any, unit: Unit) -> list[Any]:
    """Convert values for JSON, which has no NaN, so that a gap becomes None."""
    shown = np.asarray(values, float) * unit.factor + unit.offset
    largest = np.abs(shown[np.isfinite(shown)]).max(initial=0) or 1.0
    rounded = shown.round(DIGITS - int(np.log10(largest)))
    listed = rounded.astype(object)
    listed[~np.isfinite(rounded)] = None
    return list(listed.tolist())


def _line(axes: Axes, line: Line2D, x: Unit, y: Unit) -> dict[str, Any]:
    label = str(line.get_label())
    return {
        "name": "" if label.startswith("_") else label.strip(),
        "x": _listed(line.get_xdata(), x) if line.get_transform() is not axes.get_yaxis_transform("grid") else None,
        "y": _listed(line.get_ydata(), y) if line.get_transform() is not axes.get_xaxis_transform("grid") else None,
        "colour": to_hex(line.get_color()),
        "line": line.get_linestyle(),
        "marker": str(line.get_marker()),
        "hollow": line.get_fillstyle() == "none",
    }


def _chart(axes: Axes) -> dict[str, Any]:
    x, y = (MEASURES.get(axis, Measure("")).unit for axis in (axes.xaxis, axes.yaxis))
    found: dict[str, Any] = {"title": axes.get_title("left"), "x": axes.get_xlabel(), "y": axes.get_ylabel()}
    found |= {"lines": [_line(axes, line, x, y) for line in axes.lines], "fromZero": bool(axes.get_ylim()[0] == 0)}
    for image in axes.images:
        unit, (left, right, low, high) = MEASURES[image].unit, image.get_extent()
        values: Floats = np.ma.asarray(image.get_array()).filled(np.nan)
        middles = [(np.arange(count) + 0.5) / count for count in values.shape]
        found["image"] = {
            "x": _listed(left + (right - left) * middles[1], x),
            "y": _listed(low + (high - low) * middles[0], y),
            "values": _listed(values, unit),
            "bottom": unit.of(image.get_clim()[0]),
            "top": unit.of(image.get_clim()[1]),
            "unit": unit.label,
        }
    for bars in (group for group in axes.containers if isinstance(group, BarContainer)):
        names = [tick.get_text() for tick in axes.get_yticklabels()]
        colours = [to_hex(bar.get_facecolor()) for bar in bars]
        found["bars"] = {"names": names, "values": _listed(bars.datavalues, x), "colours": colours}
    return found


def charts_of(answer: Document) -> list[dict[str, Any]]:
    with styled(with_scales=False) as figure:
        draw_on(figure, answer, with_drawing=False)
    return [_chart(axes) for axes in figure.axes if axes.lines or axes.images]
