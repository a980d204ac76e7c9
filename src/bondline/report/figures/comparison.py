"""Each model's stresses along the bond, and its failure load."""

from matplotlib.figure import Figure

from bondline.report.figures import surface
from bondline.report.figures._units import FORCE, POSITION, STRESS, label
from bondline.report.measures import Measure, at_size
from bondline.studies.comparison import Comparison


def draw(figure: Figure, answer: Comparison) -> None:
    if (own := answer.models[answer.case.model]).figure == "surface":  # no other model applies
        surface.draw(figure, own)
        return
    axes = figure.subplot_mosaic([["shear", "peel"], ["load", "load"]], height_ratios=[2, 1])
    figure.set_size_inches(10, 6.5)
    pattern = answer.case.pattern
    for index, (model, result) in enumerate(answer.models.items()):
        if line := result.bondline:
            legend = f"{model} at {at_size(result.case, result.size or 0.0)}"
            shear = line.resultant_shear if pattern.leaves_plane else line.shear
            axes["shear"].plot(line.position, shear, color=f"C{index}", label=legend)
            if line.peel is not None:
                axes["peel"].plot(line.position, line.peel, color=f"C{index}")
        if failure := result.failure:
            length = failure.size if pattern.force_alone else failure.factor or 0.0
            bar = axes["load"].barh(f"{model}, {failure.criterion}", length, color=f"C{index}")
            axes["load"].bar_label(bar, [at_size(result.case, failure.size)], padding=3)
    for key in ("shear", "peel"):
        label(axes[key], key.capitalize(), POSITION, STRESS)
    if axes["shear"].lines:
        axes["shear"].legend()
    label(axes["load"], "Failure load", FORCE if pattern.force_alone else Measure("Factor on the loads"))
    axes["load"].invert_yaxis()
    axes["load"].margins(x=0.1)
