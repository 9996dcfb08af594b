"""The benchmark's judge and arithmetic, and its way of calling the extension. The peers are not installed."""

import math
from dataclasses import replace

import numpy as np
import pytest

import with_cvrptw
from cluster import CHECKOUT
from generated import generate
from instance import Instance, InvalidPlan, checked_distance
from pair_files import has_pairs, parse_pairs
from scores import Result, Run, score, table
from solver import Request

# Customer 1 then 2 arrives exactly as the window of 2 closes, with exactly a full load.
TIGHT = Instance(
    name="tight",
    distance=np.array([[0, 10, 30], [11, 0, 15], [31, 16, 0]]),
    demand=np.array([0, 4, 6]),
    service=np.array([0, 5, 5]),
    windows=np.array([[0, 76], [20, 40], [0, 40]]),
    capacity=10,
    vehicles=1,
    scale=10,
)
# In both, 3 is the pickup of 1 and 2 that of 4, and the two loads do not fit together.
LI_LIM, SARTORI = (
    (CHECKOUT / "test/core/corpus" / name).read_text() for name in ("pairs.txt", "city_pairs.txt")
)
PAIRED = parse_pairs("paired", LI_LIM)


def test_a_tight_plan_passes():
    assert checked_distance(TIGHT, [[1, 2]]) == 5.6


@pytest.mark.parametrize(
    ("instance", "routes", "fault"),
    [
        (TIGHT, [[1]], "exactly once"),
        (TIGHT, [[1, 2, 1]], "exactly once"),
        (TIGHT, [[1], [2]], "more routes"),
        (TIGHT, [[2, 1]], "node 1 is reached late"),
        (replace(TIGHT, capacity=9), [[1, 2]], "over capacity"),
        (replace(TIGHT, windows=np.array([[0, 75], [20, 40], [0, 40]])), [[1, 2]], "node 0 is reached late"),
        (PAIRED, [[2, 4, 3], [1]], "3 and 1 are a pair, but on two routes"),
        (PAIRED, [[2, 4, 1, 3]], "node 1 comes before its pickup"),
        (PAIRED, [[2, 3, 4, 1]], "over capacity"),
    ],
)
def test_a_broken_plan_is_refused(instance, routes, fault):
    with pytest.raises(InvalidPlan, match=fault):
        checked_distance(instance, routes)


def test_the_table_shows_gaps_overruns_and_failures():
    runs = [
        *(Run("a", 1, "known", 1, 110), Run("a", 1, "new", 1, 50)),
        *(Run("b", 1, "known", 3, 100), Run("b", 1, "new", 1, 60)),
        *(Run("c", 1, "known", 1, 100), Run("c", 1, "new", 1, math.inf)),
    ]
    last_row = table(score(runs, {"known": Result(0, 80)})).splitlines()[-1]
    assert last_row == "| 1 s | 18.75% | 22.50% (took 2.00 s) | no plan for 1 |"


def test_where_vehicles_count_the_gap_is_over_plans_with_the_fewest():
    runs = [
        *(Run("a", 1, "known", 1, 110, 3), Run("a", 1, "new", 1, 60, 2)),
        *(Run("b", 1, "known", 1, 90, 5), Run("b", 1, "new", 1, 66, 2)),
        *(Run("c", 1, "known", 1, 90, 4), Run("c", 1, "new", 1, 50, 3)),
        *(Run("d", 1, "known", 1, 90, 4), Run("d", 1, "new", 1, math.inf)),
    ]
    last_row = table(score(runs, {"known": Result(3, 100)})).splitlines()[-1]
    assert last_row == "| 1 s | +0, 5.00% | +2, 10.00% | +2 | no plan for 1 |"


@pytest.mark.parametrize(("text", "length"), [(LI_LIM, 14), (SARTORI, 24)], ids=["li and lim", "sartori"])
def test_files_of_pairs_are_read_in_their_own_units(text, length):
    instance = parse_pairs("", text)
    assert has_pairs(text)
    assert (instance.pairs, instance.demand.tolist()) == (((2, 4), (3, 1)), [0, 6, 0, 0, 7])
    assert checked_distance(instance, [[2, 4, 3, 1]]) == length
    with pytest.raises(ValueError, match="two rows agree"):
        parse_pairs("", text.replace("-7", "-8"))


def test_the_extension_passes_the_judge_with_pairs(dbname, monkeypatch):
    monkeypatch.setenv("PGDATABASE", dbname)
    routes = with_cvrptw.solve(PAIRED, Request(seconds=0.3, threads=1, seed=0)).routes
    assert (len(routes), checked_distance(PAIRED, routes)) == (1, 14)


@pytest.mark.parametrize("changes", [{}, {"windows": None}])
def test_the_extension_passes_the_judge(changes, dbname, monkeypatch):
    monkeypatch.setenv("PGDATABASE", dbname)
    instance = replace(generate(20, seed=1), **changes)
    routes = with_cvrptw.solve(instance, Request(seconds=0.3, threads=1, seed=0)).routes
    out_and_back = 2 * instance.distance[0].sum()
    assert checked_distance(instance, routes) < out_and_back / 2
