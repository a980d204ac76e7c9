"""Plot the strength of Kim and Lee's tubular joint against temperature, for 0 to 30 % alumina.

Usage: python strength_against_temperature.py [PICTURE]
"""

import sys
from pathlib import Path

from matplotlib.figure import Figure

import bondline

TEMPERATURES = [20, 40, 60, 80]

tube = bondline.load(Path(__file__).with_name("kim-lee-tube.toml"))
figure = Figure(figsize=(6, 4), layout="constrained")
axes = figure.subplots()
for percent in (0, 10, 20, 30):
    filled = bondline.load(tube, {"adhesive.filler.fraction": f"{percent} %"})
    results = [bondline.run(bondline.load(filled, {"load.temperature": value})) for value in TEMPERATURES]
    strengths = [result.failure.average_strength for result in results]
    print(f"{percent:2} % alumina:", *(f"{strength:5.1f}" for strength in strengths), "MPa")
    axes.plot(TEMPERATURES, strengths, marker="o", label=f"{percent} % alumina")
axes.axvspan(tube.adhesive.Tg, TEMPERATURES[-1], color="0.92", label="above Tg: unreliable")
axes.set(xlabel="Temperature [°C]", ylabel="Failure load / bond area [MPa]", ylim=(0, None))
axes.set_title("The failure strain, and the loss of strength with heat, are assumed", fontsize=10)
axes.legend()
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "strength-against-temperature.png", dpi=130)
