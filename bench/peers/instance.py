"""The problem that every solver gets, in whole numbers, and the check that every plan must pass."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Routes = list[list[int]]  # the customers of each route, without the depot


@dataclass(frozen=True)
class Instance:
    """Node 0 is the depot. A leg takes as long as it is long, and the aim is the least distance."""

    name: str
    distance: Integers
    demand: Integers
    service: Integers
    windows: Integers | None  # a row of opening and closing for each node
    capacity: int
    vehicles: int
    scale: int = 1  # how many of these units make one of the file's

    @property
    def customers(self) -> range:
        return range(1, len(self.demand))


class InvalidPlan(Exception):
    pass


def checked_distance(instance: Instance, routes: Routes) -> float:
    """The plan's distance in the file's units, from the order of its stops alone."""
    if sorted(customer for route in routes for customer in route) != list(instance.customers):
        raise InvalidPlan("not every customer is served exactly once")
    if len(routes) > instance.vehicles:
        raise InvalidPlan("more routes than vehicles")
    return sum(_route_distance(instance, route) for route in routes) / instance.scale


def _route_distance(instance: Instance, route: list[int]) -> int:
    if instance.demand[route].sum() > instance.capacity:
        raise InvalidPlan("a route is over capacity")
    legs = list(pairwise([0, *route, 0]))
    if instance.windows is not None:
        clock = instance.windows[0, 0]
        for origin, stop in legs:
            opens, closes = instance.windows[stop]
            clock = max(opens, clock + instance.service[origin] + instance.distance[origin, stop])
            if clock > closes:
                raise InvalidPlan(f"node {stop} is reached late")
    return sum(int(instance.distance[leg]) for leg in legs)
