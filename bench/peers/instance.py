"""The problem that every solver gets, in whole numbers, and the check that every plan must pass."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Routes = list[list[int]]  # the customers of each route, without the depot


@dataclass(frozen=True)
class Instance:
    """Node 0 is the depot, and a leg takes as long as it is long."""

    name: str
    distance: Integers
    demand: Integers
    service: Integers
    windows: Integers | None  # a row of opening and closing for each node
    capacity: int
    vehicles: int
    scale: int = 1  # how many of these units make one of the file's
    pairs: tuple[tuple[int, int], ...] = ()  # a pickup, and the delivery whose demand is loaded there

    @property
    def customers(self) -> range:
        return range(1, len(self.demand))

    @property
    def unpaired(self) -> list[int]:
        paired = {node for pair in self.pairs for node in pair}
        return [node for node in self.customers if node not in paired]

    @property
    def counts_vehicles(self) -> bool:
        """The aim is the least distance, but published results for pairs put the fewest vehicles first."""
        return bool(self.pairs)

    @property
    def vehicle_cost(self) -> int:
        """For solvers that cannot count vehicles first: more than the detours of saving one usually cost."""
        return 10 * int(self.distance.max()) if self.counts_vehicles else 0

    @property
    def load_changes(self) -> Integers:
        """What each node adds to the load on board."""
        changes = -self.demand
        for pickup, delivery in self.pairs:
            changes[pickup] = self.demand[delivery]
        return changes


def whole_numbers(values: np.ndarray) -> Integers:
    if (values % 1).any():
        raise ValueError("demands and times must be whole numbers")
    return values.astype(np.int64)


class InvalidPlan(Exception):
    pass


def checked_distance(instance: Instance, routes: Routes) -> float:
    """The plan's distance in the file's units, from the order of its stops alone."""
    if sorted(customer for route in routes for customer in route) != list(instance.customers):
        raise InvalidPlan("not every customer is served exactly once")
    if len(routes) > instance.vehicles:
        raise InvalidPlan("more routes than vehicles")
    visits = {node: (number, at) for number, route in enumerate(routes) for at, node in enumerate(route)}
    for pickup, delivery in instance.pairs:
        if visits[pickup][0] != visits[delivery][0]:
            raise InvalidPlan(f"nodes {pickup} and {delivery} are a pair, but on two routes")
        if visits[pickup] > visits[delivery]:
            raise InvalidPlan(f"node {delivery} comes before its pickup")
    return sum(_route_distance(instance, route) for route in routes) / instance.scale


def _route_distance(instance: Instance, route: list[int]) -> int:
    changes = np.cumsum([0, *instance.load_changes[route]])
    if changes.max() - changes[-1] > instance.capacity:  # it comes back empty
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
