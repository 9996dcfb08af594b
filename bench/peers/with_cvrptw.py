"""This extension, through SQL. Its time includes reading the tables and returning the rows."""

from collections.abc import Iterable

import numpy as np
import psycopg

from instance import Instance
from solver import Answer, Request, timed

NAME = "cvrptw"
THREADED = True

TABLES = """
    CREATE TEMP TABLE nodes (id int, demand int, service_time int, tw_open int, tw_close int, pickup_id int);
    CREATE TEMP TABLE fleet (id int, count int, capacity int);
    CREATE TEMP TABLE legs (start_vid int, end_vid int, duration int)"""
SOLVE = """
    SELECT route_id, array_agg(customer_id ORDER BY stop_seq)
    FROM cvrptw_solve('SELECT * FROM nodes WHERE id > 0',
                      'SELECT id, tw_open, tw_close FROM nodes WHERE id = 0',
                      vehicles => 'fleet', matrix => 'legs', objective => %s,
                      time_limit => make_interval(secs => %s), threads => %s, seed => %s)
    WHERE customer_id IS NOT NULL GROUP BY route_id"""


def version() -> str:
    with psycopg.connect() as connection:
        return str(connection.execute("SELECT cvrptw_version()").fetchall()[0][0])


def solve(instance: Instance, request: Request) -> Answer:
    size = len(instance.demand)
    windows = [(None, None)] * size if instance.windows is None else instance.windows
    pickups = {delivery: pickup for pickup, delivery in instance.pairs}
    nodes = [(n, instance.demand[n], instance.service[n], *windows[n], pickups.get(n)) for n in range(size)]
    objective = "vehicles" if instance.counts_vehicles else "distance"
    with psycopg.connect() as connection:

        def copy(table: str, rows: Iterable[Iterable[object]]) -> None:
            with connection.cursor().copy(f"COPY {table} FROM STDIN (NULL 'None')") as stream:
                stream.write("".join("\t".join(map(str, row)) + "\n" for row in rows))

        connection.execute(TABLES)
        copy("nodes", nodes)
        copy("fleet", [(1, instance.vehicles, instance.capacity)])
        copy("legs", ((*leg, length) for leg, length in np.ndenumerate(instance.distance)))
        rows, seconds = timed(lambda: connection.execute(SOLVE, (objective, *request)).fetchall())
    is_complete = all(route_id is not None for route_id, _ in rows)
    return Answer([stops for _, stops in rows] if is_complete else None, seconds)
