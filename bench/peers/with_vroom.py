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


def version() -> str:
    return metadata.version("pyvroom")


def _model(instance: Instance) -> vroom.Input:
    def window(node: int) -> vroom.TimeWindow:
        return vroom.TimeWindow(*([] if instance.windows is None else instance.windows[node].tolist()))

    model = vroom.Input()
    # With the matrix and no coordinates, VROOM asks no routing server.
    model.set_durations_matrix("car", instance.distance.astype(np.uint32))
    for number in range(instance.vehicles):
        model.add_vehicle(vroom.Vehicle(number, 0, 0, capacity=[instance.capacity], time_window=window(0)))
    for node in instance.customers:
        service, load = int(instance.service[node]), vroom.Amount([int(instance.demand[node])])
        model.add_job(
            vroom.Job(node, node, default_service=service, delivery=load, time_windows=[window(node)])
        )
    return model


def solve(instance: Instance, request: Request) -> Answer:
    model = _model(instance)
    limit = timedelta(seconds=request.seconds)
    level_seconds = LEVEL_SECONDS_FOR_100_CUSTOMERS * (len(instance.customers) / 100) ** 2
    level = min(HIGHEST_LEVEL, int(request.seconds * request.threads / level_seconds))
    solution, seconds = timed(lambda: model.solve(level, request.threads, limit))
    jobs = solution.routes.query("type == 'job'")
    routes = [stops["id"].tolist() for _, stops in jobs.groupby("vehicle_id")]
    return Answer(None if solution.summary.unassigned else routes, seconds)
