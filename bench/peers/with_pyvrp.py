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
    def window(node: int) -> dict[str, int]:
        if instance.windows is None:
            return {}
        return {"tw_early": instance.windows[node, 0], "tw_late": instance.windows[node, 1]}

    locations = [pyvrp.Location(0, 0) for _ in instance.demand]  # the search uses only the matrix
    clients = [
        pyvrp.Client(node, [instance.demand[node]], service_duration=instance.service[node], **window(node))
        for node in instance.customers
    ]
    fleet = [pyvrp.VehicleType(instance.vehicles, [instance.capacity], **window(0))]
    depots = [pyvrp.Depot(0, **window(0))]
    return pyvrp.ProblemData(locations, clients, depots, fleet, [instance.distance], [instance.distance])


def solve(instance: Instance, request: Request) -> Answer:
    model = _model(instance)
    result, seconds = timed(
        lambda: pyvrp.solve(model, MaxRuntime(request.seconds), seed=request.seed, collect_stats=False)
    )
    routes = [[stop.idx + 1 for stop in route if stop.is_client()] for route in result.best.routes()]
    return Answer(routes if result.is_feasible() else None, seconds)
