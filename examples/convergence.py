"""usage: convergence.py steps.csv. Draws each run's distance against time into convergence.svg."""

import csv
import sys
from itertools import groupby
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure


def main() -> None:
    with Path(sys.argv[1]).open() as file:
        steps = list(csv.DictReader(file))
    colours = {name: f"C{n}" for n, name in enumerate(dict.fromkeys(step["algorithm"] for step in steps))}
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    lines = {}
    for (algorithm, _), run in groupby(steps, lambda step: (step["algorithm"], step["seed"])):
        seconds, distances = zip(
            *((float(step["seconds"]), float(step["distance"])) for step in run), strict=True
        )
        (lines[algorithm],) = axes.step(
            seconds, distances, where="post", color=colours[algorithm], linewidth=1
        )
    axes.set(xscale="log", xlabel="seconds", ylabel="distance")
    axes.legend(lines.values(), lines.keys(), frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig("convergence.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
