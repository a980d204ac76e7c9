"""Each model's stresses along the bond, and its failure load."""

from matplotlib.figure import Figure

from bondline.report.summaries._parts import newtons
from bondline.studies.comparison import Comparison


def draw(figure: Figure, answer: Comparison) -> None:
    axes = figure.subplot_mosaic([["shear", "peel"], ["load", "load"]], height_ratios=[2, 1])
    figure.set_size_inches(10, 6.5)
    for index, (model, result) in enumerate(answer.models.items()):
        for key in ("shear", "peel") if result.bondline else ():
            if result.bondline and (values := getattr(result.bondline, key)) is not None:
                label = f"{model} at {newtons(result.force or 0.0)}"
                axes[key].plot(result.bondline.position, values, color=f"C{index}", label=label)
        if failure := result.failure:
            bar = axes["load"].barh(f"{model}, {failure.criterion}", failure.load, color=f"C{index}")
            axes["load"].bar_label(bar, [newtons(failure.load)], padding=3)
    for key in ("shear", "peel"):
        axes[key].set(title=key.capitalize(), xlabel="Position [mm]", ylabel="MPa")
    if axes["shear"].lines:
        axes["shear"].legend()
    axes["load"].set(title="Failure load", xlabel="N")
    axes["load"].invert_yaxis()
    axes["load"].margins(x=0.1)
