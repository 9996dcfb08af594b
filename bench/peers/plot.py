"""Draws each solver's mean gap, or with pairs its extra vehicles, against the time that it really took."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from scores import Scores

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7")  # distinct to colour-blind readers too
MARKERS = "os^D"


def plot(scores: Scores, title: str, stem: Path) -> None:
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    by_vehicles = any(score.extra_vehicles is not None for each in scores.values() for score in each.values())
    for (solver, results), colour, marker in zip(scores.items(), COLOURS, MARKERS, strict=False):
        points = [
            (each.seconds, each.extra_vehicles if by_vehicles else each.gap) for each in results.values()
        ]
        if points := [point for point in points if point[1] is not None]:
            axes.plot(*zip(*points, strict=True), label=solver, color=colour, marker=marker, clip_on=False)
    measure = "vehicles above the best" if by_vehicles else "mean gap to the best distance"
    axes.set(title=title, xscale="log", xlabel="seconds taken", ylabel=measure)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}" if by_vehicles else "{x:g}%"))
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.legend(frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(stem.with_suffix(".svg"), metadata={"Date": None, "Creator": None})
    figure.savefig(stem.with_suffix(".png"), dpi=130)
