"""Turns the benchmark's runs into mean gaps, and those into a Markdown table."""

import math
from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

# A mean time so far beyond the limit is shown beside the gap.
NOTABLE_OVERRUN = 1.25


class Result(NamedTuple):
    """The lesser is the better."""

    vehicles: int  # 0 unless they count first
    distance: float


class Run(NamedTuple):
    solver: str
    limit: float
    instance: str
    seconds: float
    distance: float  # infinite without a valid plan
    vehicles: int = 0  # as in a Result
    fault: str = ""


class Score(NamedTuple):
    """It has no figures unless every instance has a plan, as those over fewer would mislead."""

    gap: float | None  # percent, over the instances that have no extra vehicle
    extra_vehicles: int | None  # in all; None unless they count first
    seconds: float
    failures: int


Scores = dict[str, dict[float, Score]]  # by solver and time limit


def _score(group: list[Run], best: dict[str, Result]) -> Score:
    seconds = fmean(run.seconds for run in group)
    if failures := sum(math.isinf(run.distance) for run in group):
        return Score(None, None, seconds, failures)
    level = [run for run in group if run.vehicles == best[run.instance].vehicles]
    gap = fmean(100 * (run.distance / best[run.instance].distance - 1) for run in level) if level else None
    extra = sum(run.vehicles - best[run.instance].vehicles for run in group)
    return Score(gap, extra if any(run.vehicles for run in group) else None, seconds, 0)


def score(runs: list[Run], best_known: dict[str, Result]) -> Scores:
    """Against the best known result, or the best of these runs if that is better."""
    best = dict(best_known)
    groups: dict[tuple[str, float], list[Run]] = defaultdict(list)
    for run in runs:
        if math.isfinite(run.distance):
            result = Result(run.vehicles, run.distance)
            best[run.instance] = min(result, best.get(run.instance, result))
        groups[run.solver, run.limit].append(run)
    scores: Scores = defaultdict(dict)
    for (solver, limit), group in groups.items():
        scores[solver][limit] = _score(group, best)
    return scores


def table(scores: Scores) -> str:
    def cell(limit: float, result: Score) -> str:
        figures = [] if result.extra_vehicles is None else [f"+{result.extra_vehicles}"]
        figures += [] if result.gap is None else [f"{result.gap:.2f}%"]
        text = ", ".join(figures) or f"no plan for {result.failures}"
        return text + (f" (took {result.seconds:.2f} s)" if result.seconds > limit * NOTABLE_OVERRUN else "")

    limits = list(next(iter(scores.values())))
    rows = [["time limit", *scores], ["---:"] * (len(scores) + 1)]
    rows += [[f"{limit:g} s", *(cell(limit, each[limit]) for each in scores.values())] for limit in limits]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
