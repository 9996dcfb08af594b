"""OR-Tools with guided local search, which its manual recommends, and matrices in place of callbacks."""

from importlib import metadata
from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from instance import Instance
from solver import Answer, Request, timed

NAME = "OR-Tools"
THREADED = False
# The search has no seed, so runs side by side differ by first plan. These did best on real days, in order.
FIRST_PLANS = ("SAVINGS", "PARALLEL_CHEAPEST_INSERTION", "PATH_CHEAPEST_ARC", "LOCAL_CHEAPEST_INSERTION")
# These place both ends of a pair at once.
FIRST_PLANS_FOR_PAIRS = ("PARALLEL_CHEAPEST_INSERTION", "LOCAL_CHEAPEST_INSERTION")


def version() -> str:
    return metadata.version("ortools")


def _model(instance: Instance, nodes: Any) -> Any:
    model = pywrapcp.RoutingModel(nodes)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(instance.distance.tolist()))
    model.SetFixedCostOfAllVehicles(instance.vehicle_cost)
    # Files have either pairs alone or none, and the sum of depot deliveries is their greatest load.
    loads = instance.load_changes if instance.pairs else instance.demand
    model.AddVectorDimension(loads.tolist(), instance.capacity, True, "load")
    if instance.windows is not None:
        windows, horizon = instance.windows.tolist(), int(instance.windows.max())
        elapsed = model.RegisterTransitMatrix((instance.distance + instance.service[:, None]).tolist())
        model.AddDimension(elapsed, horizon, horizon, False, "time")
        clock = model.GetDimensionOrDie("time")
        for index in range(nodes.GetNumberOfIndices()):
            clock.CumulVar(index).SetRange(*windows[nodes.IndexToNode(index)])
        for pair in instance.pairs:
            pickup, delivery = map(nodes.NodeToIndex, pair)
            model.AddPickupAndDelivery(pickup, delivery)
            model.solver().Add(model.VehicleVar(pickup) == model.VehicleVar(delivery))
            model.solver().Add(clock.CumulVar(pickup) <= clock.CumulVar(delivery))
    return model


def solve(instance: Instance, request: Request) -> Answer:
    nodes = pywrapcp.RoutingIndexManager(len(instance.demand), instance.vehicles, 0)
    model = _model(instance, nodes)
    search = pywrapcp.DefaultRoutingSearchParameters()
    first_plans = FIRST_PLANS_FOR_PAIRS if instance.pairs else FIRST_PLANS
    first_plan = first_plans[request.seed % len(first_plans)]
    search.first_solution_strategy = getattr(routing_enums_pb2.FirstSolutionStrategy, first_plan)
    search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(request.seconds * 1000))
    solution, seconds = timed(lambda: model.SolveWithParameters(search))
    if solution is None:
        return Answer(None, seconds)

    def route(vehicle: int) -> list[int]:
        stops, index = [], model.Start(vehicle)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            stops.append(nodes.IndexToNode(index))
        return stops

    return Answer([stops for stops in map(route, range(instance.vehicles)) if stops], seconds)
