"""PyVRP with its default parameters, as its own benchmarks run it, and without collecting statistics."""

from importlib import metadata

import pyvrp
from pyvrp.stop import MaxRuntime

from instance import Instance
from solver import Answer, Request, timed

NAME = "PyVRP"
THREADED = False


def version() -> str:
    return metadata.version("pyvrp")


def _model(instance: Instance) -> pyvrp.ProblemData:
    def window(node: int, prefix: str = "") -> dict[str, int]:
        if instance.windows is None:
            return {}
        return {f"{prefix}tw_early": instance.windows[node, 0], f"{prefix}tw_late": instance.windows[node, 1]}

    def step(node: int, prefix: str) -> dict[str, int]:
        return {f"{prefix}service_duration": instance.service[node], **window(node, prefix)}

    # Its penalties have a ceiling, so beside the cost of a vehicle loads must be scaled as legs are.
    load_scale = instance.scale if instance.counts_vehicles else 1
    demand, capacity = instance.demand * load_scale, instance.capacity * load_scale
    locations = [pyvrp.Location(0, 0) for _ in demand]  # the search uses only the matrix
    clients = [pyvrp.Client(node, [demand[node]], **step(node, "")) for node in instance.unpaired]
    shipments = [
        pyvrp.Shipment(
            pickup,
            delivery,
            amount=[demand[delivery]],
            **step(pickup, "pickup_"),
            **step(delivery, "delivery_"),
        )
        for pickup, delivery in instance.pairs
    ]
    fleet = [pyvrp.VehicleType(instance.vehicles, [capacity], fixed_cost=instance.vehicle_cost, **window(0))]
    depots, legs = [pyvrp.Depot(0, **window(0))], [instance.distance]
    return pyvrp.ProblemData(locations, clients, depots, fleet, legs, legs, shipments=shipments)


def solve(instance: Instance, request: Request) -> Answer:
    model, unpaired = _model(instance), instance.unpaired
    result, seconds = timed(
        lambda: pyvrp.solve(model, MaxRuntime(request.seconds), seed=request.seed, collect_stats=False)
    )

    def node(stop: pyvrp.Activity) -> int:
        index: int = stop.idx
        return unpaired[index] if stop.is_client() else instance.pairs[index][1 if stop.is_delivery() else 0]

    routes = [[node(stop) for stop in route if not stop.is_depot()] for route in result.best.routes()]
    return Answer(routes if result.is_feasible() else None, seconds)
