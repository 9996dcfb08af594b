"""VROOM at the exploration level that suits the time. It has no seed, and always finishes its first plans."""

from datetime import timedelta
from importlib import metadata

import numpy as np
import vroom

from instance import Instance
from solver import Answer, Request, timed

NAME = "VROOM"
THREADED = True
# Its authors benchmark the highest level with no time limit. That level divides a limit among 32 searches,
# and on 250 to 330 customers in 5 s it left a 23% gap where level 0 left 10%. So a level has to be afforded.
HIGHEST_LEVEL = 5
LEVEL_SECONDS_FOR_100_CUSTOMERS = 2
LEVEL_SECONDS_FOR_50_PAIRS = 0.3  # with pairs the highest level is done in under 2 s


def version() -> str:
    return metadata.version("pyvroom")


def _model(instance: Instance) -> vroom.Input:
    def window(node: int) -> vroom.TimeWindow:
        return vroom.TimeWindow(*([] if instance.windows is None else instance.windows[node].tolist()))

    def step(node: int) -> vroom.ShipmentStep:
        service = int(instance.service[node])
        return vroom.ShipmentStep(node, node, default_service=service, time_windows=[window(node)])

    model = vroom.Input()
    # With the matrix and no coordinates, VROOM asks no routing server.
    model.set_durations_matrix("car", instance.distance.astype(np.uint32))
    capacity, costs = [instance.capacity], vroom.VehicleCosts(fixed=instance.vehicle_cost)
    for number in range(instance.vehicles):
        model.add_vehicle(vroom.Vehicle(number, 0, 0, capacity=capacity, time_window=window(0), costs=costs))
    for pickup, delivery in instance.pairs:
        model.add_shipment(step(pickup), step(delivery), vroom.Amount([int(instance.demand[delivery])]))
    for node in instance.unpaired:
        service, load = int(instance.service[node]), vroom.Amount([int(instance.demand[node])])
        model.add_job(
            vroom.Job(node, node, default_service=service, delivery=load, time_windows=[window(node)])
        )
    return model


def solve(instance: Instance, request: Request) -> Answer:
    model = _model(instance)
    limit = timedelta(seconds=request.seconds)
    seconds_for_100 = LEVEL_SECONDS_FOR_50_PAIRS if instance.pairs else LEVEL_SECONDS_FOR_100_CUSTOMERS
    level_seconds = seconds_for_100 * (len(instance.customers) / 100) ** 2
    level = min(HIGHEST_LEVEL, int(request.seconds * request.threads / level_seconds))
    solution, seconds = timed(lambda: model.solve(level, request.threads, limit))
    jobs = solution.routes.query("type in ('job', 'pickup', 'delivery')")
    routes = [stops["id"].tolist() for _, stops in jobs.groupby("vehicle_id")]
    return Answer(None if solution.summary.unassigned else routes, seconds)
