"""Turns the benchmark's runs into mean gaps, and those into a Markdown table."""

import math
from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

# A mean time so far beyond the limit is shown beside the gap.
NOTABLE_OVERRUN = 1.25


class Run(NamedTuple):
    solver: str
    limit: float
    instance: str
    seconds: float
    distance: float  # infinite without a valid plan
    fault: str = ""


class Score(NamedTuple):
    gap: float | None  # percent; None unless every instance has a plan, as a mean over fewer would mislead
    seconds: float
    failures: int


Scores = dict[str, dict[float, Score]]  # by solver and time limit


def score(runs: list[Run], best_known: dict[str, float]) -> Scores:
    """A gap is to the best known distance, or to the best of these runs if that is shorter."""
    best = dict(best_known)
    groups: dict[tuple[str, float], list[Run]] = defaultdict(list)
    for run in runs:
        best[run.instance] = min(run.distance, best.get(run.instance, math.inf))
        groups[run.solver, run.limit].append(run)
    scores: Scores = defaultdict(dict)
    for (solver, limit), group in groups.items():
        failures = sum(math.isinf(run.distance) for run in group)
        gap = None if failures else fmean(100 * (run.distance / best[run.instance] - 1) for run in group)
        scores[solver][limit] = Score(gap, fmean(run.seconds for run in group), failures)
    return scores


def table(scores: Scores) -> str:
    def cell(limit: float, result: Score) -> str:
        text = f"no plan for {result.failures}" if result.gap is None else f"{result.gap:.2f}%"
        return text + (f" (took {result.seconds:.2f} s)" if result.seconds > limit * NOTABLE_OVERRUN else "")

    limits = list(next(iter(scores.values())))
    rows = [["time limit", *scores], ["---:"] * (len(scores) + 1)]
    rows += [[f"{limit:g} s", *(cell(limit, each[limit]) for each in scores.values())] for limit in limits]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
