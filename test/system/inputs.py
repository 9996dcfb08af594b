"""Generated inputs as queries, and what the operating system knows about a backend."""

import re
from pathlib import Path

DEPOT = "SELECT 0 AS id, 50 AS x, 50 AS y"


def customers(count):
    return f"""SELECT id, id * 7919::int8 % 10007 / 100.0 AS x, id * 104729::int8 % 9973 / 100.0 AS y,
                      1 + id % 9 AS demand
               FROM generate_series(1, {count}) id"""


def streets(side):
    return f"""SELECT a AS id, a AS source, b AS target, 1 + a % 7 AS cost, 1 + b % 5 AS reverse_cost,
                      ST_Scale(ST_MakeLine(ST_Point(a % {side}, a / {side}),
                                           ST_Point(b % {side}, b / {side})),
                               100.0 / {side}, 100.0 / {side}) AS geom
               FROM generate_series(0, {side * side - 1}) a, unnest(ARRAY[a + 1, a + {side}]) b
               WHERE b < {side * side} AND (b = a + {side} OR b % {side} > 0)"""


def solve(count, **arguments):
    """A statement that counts the customers served. Arguments are SQL literals' contents."""
    arguments = {"customers": customers(count), "depots": DEPOT, "capacity": 100} | arguments
    listed = ", ".join(f"{name} => $q${value}$q$" for name, value in arguments.items())
    return f"SELECT count(*) FROM cvrptw_solve({listed}) WHERE stop_type = 'customer'"


def value(connection, query):
    return connection.execute(query).fetchone()[0]


def process_status(connection, field):
    status = Path(f"/proc/{connection.info.backend_pid}/status").read_text()
    return int(re.search(rf"{field}:\s*(\d+)", status)[1])


def open_files(connection):
    return value(connection, "SELECT count(*) FROM pg_ls_dir('/proc/self/fd')")
