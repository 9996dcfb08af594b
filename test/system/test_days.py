"""Whole days of delays, new orders, cancellations and a breakdown, re-planned at each event.

CVRPTW_DAYS=1000-3000 plays other seeds than the usual few.
"""

import os
from dataclasses import asdict

import pytest
from psycopg.rows import dict_row
from psycopg.types.json import Jsonb

from random_day import CLOSING, MORNING, SIDE, Day
from replay import Replay, detail, has_begun, routes_of, stops_of

FIRST, LAST = map(int, os.environ.get("CVRPTW_DAYS", "1-16").split("-"))
DAYS_IN_A_TEST = 50
TIMES = ("arrival", "service_start", "departure")
TABLES = """
    CREATE TEMP TABLE orders (id int, x int, y int, demand int, pickup int, pickup_id int, service_time int,
        setup_time int, tw_open float8, tw_close float8, soft_close float8, cost_per_lateness float8,
        release_time float8, prize int, vehicle_id int);
    CREATE TEMP TABLE vans (id int, count int, depot_id int, start_depot_id int, end_depot_id int,
        open_route bool, capacity int, tw_open float8, tw_close float8, max_trips int, max_stops int,
        max_distance int, max_duration int, fixed_cost int, cost_per_time float8, regular_duration int,
        cost_per_overtime float8, x float8, y float8, node_id int);
    CREATE TEMP TABLE depots (id int, x int, y int, service_time int);
    CREATE TEMP TABLE pauses (tw_open float8, tw_close float8, max_work int, duration int);
    CREATE TEMP TABLE places (id int, x float8, y float8);
    CREATE TEMP TABLE plan (LIKE cvrptw_stop, locked bool);
    CREATE TEMP VIEW legs AS
    SELECT a.id AS start_vid, b.id AS end_vid, abs(a.x - b.x) + abs(a.y - b.y) AS duration
    FROM places a, places b;
    CREATE FUNCTION pg_temp.clock(seconds float8) RETURNS time
    RETURN time '06:00' + seconds * interval '1 s'"""


class Dispatcher:
    """Keeps the tables as the day has them, and makes the calls."""

    def __init__(self, db, day):
        self.db, self.day = db, day
        self.warnings = []
        self.inputs = None
        self.offset = MORNING if "clock" in day.rules else 0

    def fill(self, table, rows):
        self.db.execute(f"DELETE FROM {table}")
        self.db.execute(
            f"INSERT INTO {table} SELECT * FROM jsonb_populate_recordset(NULL::{table}, %s)", [Jsonb(rows)]
        )

    def shifted(self, rows, seconds):
        return [row | {key: row[key] + seconds for key in TIMES if row[key] is not None} for row in rows]

    def store(self, plan, now):
        day = self.day
        served = {row["customer_id"] for row in plan if has_begun(row, now)}
        gone = day.cancelled | (served if "tidy" in day.rules else set())
        orders = [asdict(order) for order in day.orders.values() if order.id not in gone]
        for order in orders:
            order["vehicle_id"] = None if order["vehicle_id"] in day.broken else order["vehicle_id"]
        self.fill("orders", orders)
        self.fill("vans", [asdict(van) for van in day.vans.values() if van.id not in day.broken])
        self.fill(
            "depots",
            [
                {"id": id, "x": x, "y": y, "service_time": day.loading_time}
                for id, (x, y) in day.depots.items()
            ],
        )
        pauses = [dict(zip(("tw_open", "tw_close", "duration"), day.lunch, strict=True))] if day.lunch else []
        self.fill(
            "pauses", pauses + ([{"max_work": day.rest[0], "duration": day.rest[1]}] if day.rest else [])
        )
        if "matrix" in day.rules:
            places = [{"id": van.node_id, "x": van.x, "y": van.y} for van in day.vans.values() if van.node_id]
            places += [{"id": id, "x": x, "y": y} for id, (x, y) in day.depots.items()]
            self.fill("places", places + [asdict(order) for order in day.orders.values()])
        self.store_plan(plan)

    def store_plan(self, plan):
        self.fill(
            "plan",
            [
                row | {"locked": row["customer_id"] in self.day.locked}
                for row in self.shifted(plan, self.offset)
            ],
        )

    def table(self, name, *times):
        if not self.offset:
            return name
        columns = [column.name for column in self.db.execute(f"TABLE {name} LIMIT 0").description]
        listed = (f"pg_temp.clock({column}) AS {column}" if column in times else column for column in columns)
        return f"SELECT {', '.join(listed)} FROM {name}"

    def call(self, function, now, **more):
        if not self.inputs:
            self.inputs = {
                "customers": self.table("orders", "tw_open", "tw_close", "soft_close", "release_time"),
                "depots": "depots",
                "vehicles": self.table("vans", "tw_open", "tw_close"),
                "breaks": self.table("pauses", "tw_open", "tw_close"),
                "objective": self.day.objective,
            } | ({"matrix": "legs"} if "matrix" in self.day.rules else {"speed": 1})
        options = dict(self.day.options)
        if now is not None and self.offset:
            options["now"] = str(self.db.execute("SELECT pg_temp.clock(%s)", [now]).fetchone()[0])
        elif now is not None:
            options["now"] = now
        arguments = self.inputs | {"options": Jsonb(options), "threads": 1} | more
        listed = ", ".join(f"{name} => %({name})s" for name in arguments)
        self.warnings.clear()
        untimed = "*, NULL AS arrival_at, NULL AS service_start_at, NULL AS departure_at"
        columns = "*" if function == "cvrptw_check" else untimed
        rows = (
            self.db.cursor(row_factory=dict_row)
            .execute(f"SELECT {columns} FROM {function}({listed})", arguments)
            .fetchall()
        )
        return rows if function == "cvrptw_check" else self.shifted(rows, -self.offset)


def draw_time(day, plan, now):
    """Often the very moment at which a row begins or ends."""
    moments = [
        row[key] for row in plan for key in TIMES if row[key] is not None and now <= row[key] < now + 60
    ]
    if moments and day.random.random() < 0.35:
        return day.random.choice(moments)
    return int(now) + day.random.randint(1, 70)


def delay(day, plan, now):
    """A stop takes longer, or began later than planned."""
    latest = [[row for row in route if has_begun(row, now)] for route in routes_of(plan).values()]
    rows = [route[-1] for route in latest if route and route[-1]["stop_type"] != "end"]
    if not rows:
        return
    row, seconds = day.random.choice(rows), day.random.choice([5, 20, 60, 120])
    if row["stop_type"] == "customer" and day.random.random() < 0.3:
        row["service_start"] = min(row["service_start"] + seconds, max(now, row["service_start"]))
    row["departure"] += seconds
    for later in routes_of(plan)[row["route_id"]][row["stop_seq"] :]:
        if day.seed % 2:
            later["service_start"] = later["departure"] = None


def call_in(day, plan, now):
    day.add_order(now)


def cancel(day, plan, now):
    served = {row["customer_id"] for row in plan if has_begun(row, now)}
    waiting = [order for order in day.orders.values() if order.id not in served | day.cancelled]
    if waiting:
        order = day.random.choice(waiting)
        partner = day.delivery_of(order.id) or day.orders.get(order.pickup_id)
        day.cancelled |= {order.id} | ({partner.id} - served if partner else set())


def break_down(day, plan, now):
    van = day.random.choice(list(day.vans.values()))
    if day.broken or van.tw_close < 450:
        return
    if day.random.random() < 0.5 or now < van.tw_open:
        day.broken.add(van.id)
    else:
        van.tw_close = min(van.tw_close, int(now))


def report_place(day, plan, now):
    """Somewhere that a van could have got to since its last stop."""
    for route in routes_of(plan).values():
        past, van = [row for row in route if has_begun(row, now)], day.vans[route[0]["vehicle_id"]]
        if van.count > 1 or not 0 < len(past) < len(route) or past[-1]["stop_type"] in ("break", "end"):
            continue
        place = day.random.randrange(SIDE) + 0.5, day.random.randrange(SIDE) + 0.5
        if day.travel(day.place_of(past[-1]), place) <= now - past[-1]["departure"] <= 40:
            van.x, van.y = place
            van.node_id = 1000 + van.id if "matrix" in day.rules else None


def lock(day, plan, now):
    """The next few stops of a van that is under way."""
    for route in routes_of(plan).values():
        ahead = [row for row in stops_of(route) if not has_begun(row, now)][:2]
        orders = [day.orders.get(row["customer_id"]) for row in ahead]
        if has_begun(route[0], now) and all(
            order and order.demand and not order.pickup_id for order in orders
        ):
            day.locked |= {order.id for order in orders if day.random.random() < 0.3}


def rank(day, rows, now):
    """What a re-plan makes least, in order."""
    missed = [row for row in rows if row["reason"]]
    optional = {
        id
        for order in day.orders.values()
        if order.prize or (order.pickup_id and day.orders[order.pickup_id].prize)
        for id in (order.id, order.pickup_id)
    }
    routes = list(routes_of(rows).values())
    future = [row for route in routes for row in route if not has_begun(row, now)]
    closes = {order.id: order.tw_close for order in day.orders.values() if order.tw_close is not None}
    lateness = sum(
        max(row["service_start"] - closes.get(row["customer_id"], CLOSING * 9), 0) for row in future
    )
    first = {
        "vehicles": len(routes),
        "makespan": max([now] + [row["departure"] for route in routes for row in route[-1:]]),
    }.get(day.objective, 0)
    distance = sum(row["leg_distance"] for route in routes for row in route)
    last = sum(row["cost"] for row in rows)
    if day.objective in ("vehicles", "distance", "duration"):
        durations = [
            (day.vans[route[0]["vehicle_id"]], route[-1]["departure"] - route[0]["service_start"])
            for route in routes
        ]
        last -= sum(
            (van.fixed_cost or 0) + (van.cost_per_time or 0) * duration for van, duration in durations
        )
        last += sum(duration for _, duration in durations) - distance if day.objective == "duration" else 0
    return [sum(row["customer_id"] not in optional for row in missed), lateness, first, last]


def is_no_worse(day, rows, earlier, now):
    earlier = [
        row | {"cost": row["cost"] - (detail(row, "change_cost") or 0) * (not has_begun(row, now))}
        for row in earlier
    ]
    figures = list(zip(rank(day, rows, now), rank(day, earlier, now), strict=True))
    decisive = next(
        ((new, old) for new, old in figures[: 3 if "balance" in day.rules else 4] if abs(new - old) > 1e-3),
        None,
    )
    return not decisive or decisive[0] < decisive[1]


def outline(rows):
    """A break may have several places that are equally good."""
    stops = [(row["route_id"], row["stop_type"], row["customer_id"]) for row in stops_of(rows)]
    ends = [route[-1]["departure"] for route in routes_of(rows).values()]
    return stops, [*ends, sum(row["cost"] for row in rows)]


def judge(dispatcher, plan, now):
    """The plan's own rows, given back at the same moment."""
    overruns = any("cannot finish" in warning for warning in dispatcher.warnings)
    dispatcher.store_plan(plan)
    faults = [row for row in dispatcher.call("cvrptw_check", now, plan="plan") if row["rule"] != "unserved"]
    assert bool(faults) == overruns, faults
    if not overruns and not any(detail(row, "change_cost") for row in plan if not has_begun(row, now)):
        stops, figures = outline(dispatcher.call("cvrptw_evaluate", now, plan="plan"))
        assert (stops, pytest.approx(figures, abs=1e-3)) == outline(plan)


def play(db, seed, notices):
    """Returns the number of events."""
    day = Day(seed)
    dispatcher, replay, draw = Dispatcher(db, day), Replay(day), day.random
    notices.append(dispatcher.warnings)
    dispatcher.store([], 0)
    plan = dispatcher.call("cvrptw_solve", None, iterations=300)
    events = [delay] * 3 + [cancel, report_place, break_down, None, None] + [call_in] * 4
    now, count, had_locks = -1, 0, False
    while (now := draw_time(day, plan, now)) < CLOSING - 100:
        replay.drive(plan, now)
        event, day.locked = draw.choice(events), set()
        if event:
            event(day, plan, now)
        if event is delay and day.uses("locks", 0.5):
            lock(day, plan, now)
        dispatcher.store(plan, now)
        replanned = []
        try:
            replanned = dispatcher.call(
                "cvrptw_solve", now, initial="plan", iterations=draw.choice([0, 60, 300]), seed=count
            )
            replay.check(plan, replanned, now, dispatcher.warnings)
            is_quiet = not event and not any(
                replay.has_stopped(route, now) for route in routes_of(plan).values()
            )
            assert not is_quiet or had_locks or is_no_worse(day, replanned, plan, now), (
                rank(day, replanned, now),
                rank(day, plan, now),
            )
            if draw.random() < 0.3 and event is not report_place:
                judge(dispatcher, replanned, now)
        except Exception as error:
            error.add_note(f"day {seed}, {sorted(day.rules)}, {day.objective}; at {now}: {event}")
            error.add_note(f"{describe(plan)}\nbecame\n{describe(replanned)}")
            raise
        plan, count, had_locks = replanned, count + 1, bool(day.locked)
        for van in day.vans.values():
            van.x = van.y = van.node_id = None
    return count


def describe(plan):
    lines = [
        f"{route_id} (van {route[0]['vehicle_id']}): "
        + ", ".join(
            f"{row['customer_id'] or row['stop_type']}{'*' * bool(detail(row, 'diverted'))} "
            + "/".join("-" if row[key] is None else f"{row[key]:.5g}" for key in TIMES)
            for row in route
        )
        for route_id, route in routes_of(plan).items()
    ]
    return "\n".join(
        [*lines, " ".join(f"{row['customer_id']}:{row['reason']}" for row in plan if row["reason"])]
    )


@pytest.mark.parametrize("first", range(FIRST, LAST + 1, DAYS_IN_A_TEST))
def test_days(db, first):
    notices = []
    db.add_notice_handler(lambda notice: notices[-1].append(notice.message_primary))
    db.execute(TABLES)
    seeds = range(first, min(first + DAYS_IN_A_TEST, LAST + 1))
    events = sum(play(db, seed, notices) for seed in seeds)
    print(f"{len(seeds)} days, {events} events")
    assert events > 5 * len(seeds)
