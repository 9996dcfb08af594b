"""What the benchmark asks of a solver."""

import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from instance import Routes

Result = TypeVar("Result")


class Request(NamedTuple):
    seconds: float
    threads: int
    seed: int


class Answer(NamedTuple):
    routes: Routes | None  # None if the solver found no complete plan
    seconds: float  # of the solving call alone, without building its model or tables


def timed(call: Callable[[], Result]) -> tuple[Result, float]:
    start = time.perf_counter()
    return call(), time.perf_counter() - start
