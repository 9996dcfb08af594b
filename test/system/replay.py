"""Drives a plan's rows through a day, and holds each new plan against what has happened. It knows nothing of
how plans are made."""

from collections import Counter, defaultdict
from itertools import pairwise

DUST = 1e-5
KEPT = [
    "route_id",
    "stop_seq",
    "vehicle_id",
    "stop_type",
    "customer_id",
    "depot_id",
    "service_start",
    "departure",
    "leg_distance",
    "leg_duration",
    "load",
    "geom",
    "leg_geom",
]


def routes_of(rows):
    routes = defaultdict(list)
    for row in rows:
        if row["route_id"] is not None:
            routes[row["route_id"]].append(row)
    return routes


def has_begun(row, now):
    return row["service_start"] is not None and row["service_start"] <= now + 1e-6


def stops_of(route):
    return [row for row in route if row["stop_type"] != "break"]


def detail(row, key):
    return (row["details"] or {}).get(key)


class Replay:
    def __init__(self, day):
        self.day = day
        self.cargo = defaultdict(set)  # for each route, the orders whose goods it took on its last loading
        self.loadings = set()
        self.stranded = set()

    def loads_at(self, row):
        from_home = self.day.vans[row["vehicle_id"]].start_depot_id != 0
        return row["stop_type"] == "reload" or (row["stop_type"] == "start" and not from_home)

    def has_goods(self, id):
        order = self.day.orders[id]
        return order.demand > 0 and order.pickup_id is None

    def trip_after(self, route, row):
        for later in route[row["stop_seq"] :]:
            if later["stop_type"] in ("reload", "end"):
                return
            if later["stop_type"] == "customer":
                yield later["customer_id"]

    def drive(self, plan, now):
        """Loads each trip that has begun with what the plan in force had for it."""
        for route_id, route in routes_of(plan).items():
            for row in route:
                if (
                    has_begun(row, now)
                    and self.loads_at(row)
                    and (route_id, row["stop_seq"]) not in self.loadings
                ):
                    self.loadings.add((route_id, row["stop_seq"]))
                    self.cargo[route_id] = set(filter(self.has_goods, self.trip_after(route, row)))

    def on_board(self, route, now):
        served = {row["customer_id"] for row in route if has_begun(row, now)}
        fetched = {order.id for order in self.day.orders.values() if order.pickup_id in served - {None}}
        return (self.cargo[route[0]["route_id"]] | fetched) - served - self.day.cancelled

    def has_stopped(self, route, now):
        van = self.day.vans[route[0]["vehicle_id"]]
        return van.id in self.day.broken or van.tw_close <= now

    def check(self, before, after, now, warnings):
        self.now, self.warnings = now, warnings
        old, new = routes_of(before), routes_of(after)
        listed = Counter(row["customer_id"] for row in after if row["customer_id"])
        served = {row["customer_id"] for row in before if has_begun(row, now)}
        assert listed == Counter((self.day.orders.keys() - self.day.cancelled) | served - {None})
        for id, count in Counter(route[0]["vehicle_id"] for route in new.values()).items():
            assert count <= self.day.vans[id].count, "a van is on too many routes"
        for route_id, route in old.items():
            if has_begun(route[0], now):
                self.check_past(route, new[route_id])
        assert {
            row["customer_id"] for row in after if row["reason"] == "stranded"
        } == self.stranded - self.day.cancelled
        late = False
        for route_id, route in new.items():
            past = [row for row in old.get(route_id, []) if has_begun(row, now)]
            future = route[len(past) :]
            assert all(row["service_start"] >= now - DUST for row in future), (
                "something new starts in the past"
            )
            assert [row["stop_seq"] for row in route] == list(range(1, len(route) + 1))
            if future:
                aboard = self.on_board(past, now) if past else set()
                self.check_movement(route, future, old.get(route_id, []))
                self.check_goods(past, future, aboard)
                late |= self.check_services(route, future, aboard)
                self.check_limits(route, future, aboard)
                self.check_breaks(route, future)
        assert late == any("on time" in warning for warning in warnings)
        assert not any("has not loaded" in warning for warning in warnings)

    def check_past(self, old, new):
        past = [row for row in old if has_begun(row, self.now)]
        assert [[row[key] for key in KEPT] for row in past] == [
            [row[key] for key in KEPT] for row in new[: len(past)]
        ]
        aboard = self.on_board(old, self.now) - self.stranded
        if self.has_stopped(old, self.now):
            assert len(new) == len(past), "a van that has stopped goes on"
            self.stranded |= aboard
        else:
            assert aboard <= {row["customer_id"] for row in new}, "goods have left their van"

    def check_movement(self, route, future, old):
        """Nobody is in two places."""
        day, first = self.day, future[0]["stop_seq"]
        for before, row in pairwise(route):
            if row["stop_seq"] >= first:
                assert before["departure"] + row["leg_duration"] <= row["arrival"] + DUST
                assert row["arrival"] <= row["service_start"] + DUST
        for before, row in pairwise(stops_of(route)):
            driven = sum(part["leg_duration"] for part in route[before["stop_seq"] : row["stop_seq"]])
            direct = day.travel(day.place_of(before), day.place_of(row))
            if row["stop_seq"] >= first:
                assert driven >= direct - DUST
                assert driven <= direct + DUST or detail(row, "diverted")
        van, last, ahead = day.vans[route[0]["vehicle_id"]], route[first - 2], stops_of(future)[0]
        was_ahead = stops_of(old[first - 1 :])
        if (
            first == 1
            or not was_ahead
            or last["departure"] >= self.now - DUST
            or not stops_of(route[: first - 1])
        ):
            return
        if van.x is not None:
            assert ahead["service_start"] >= self.now + day.travel((van.x, van.y), day.place_of(ahead)) - DUST
            return
        left = sum(row["leg_duration"] for row in old[first - 1 : was_ahead[0]["stop_seq"]])
        onward = day.travel(day.place_of(was_ahead[0]), day.place_of(ahead))
        assert ahead["service_start"] >= max(last["departure"] + left, self.now) + onward - DUST, (
            "it left its leg"
        )

    def check_goods(self, past, future, aboard):
        """Nothing is delivered that was not loaded, and the van holds all that it has."""
        orders, route = self.day.orders, past + future
        load = past[-1]["load"][0] if past else 0
        held = set(aboard)
        for row in future:
            order = orders.get(row["customer_id"])
            if self.loads_at(row) or row["stop_type"] == "end":
                assert not held, "goods are carried back to the depot"
                trip = list(self.trip_after(route, row))
                held = set(filter(self.has_goods, trip))
                load = sum(orders[id].demand for id in held)
                assert all((orders[id].release_time or 0) <= row["service_start"] + DUST for id in trip)
            elif order:
                delivery = self.day.delivery_of(order.id)
                assert order.id in held or not (order.demand or order.pickup_id), f"{order.id} was not loaded"
                held = (held - {order.id}) | ({delivery.id} if delivery else set())
                load += order.pickup - order.demand + (delivery.demand if delivery else 0)
            assert abs(row["load"][0] - load) < DUST
            assert load <= self.day.vans[row["vehicle_id"]].capacity
        assert not held

    def check_services(self, route, future, aboard):
        """Whether any is late."""
        late = False
        for before, row in pairwise(stops_of(route)):
            order = self.day.orders.get(row["customer_id"])
            if not order or row["stop_seq"] < future[0]["stop_seq"]:
                continue
            if "matrix" not in self.day.rules and not detail(row, "diverted"):
                is_set_up = before["stop_type"] == "customer" and self.day.place_of(before) == (
                    order.x,
                    order.y,
                )
                duration = order.service_time + (0 if is_set_up else order.setup_time)
                assert abs(row["departure"] - row["service_start"] - duration) < DUST
            assert row["service_start"] >= (order.tw_open or 0) - DUST
            assert order.vehicle_id in (None, row["vehicle_id"], *self.day.broken)
            if order.tw_close is not None and row["service_start"] > order.tw_close + DUST:
                assert order.id in aboard or order.id in self.day.locked, f"{order.id} is late"
                assert (
                    abs(detail(row, "lateness") - row["service_start"] + (order.soft_close or order.tw_close))
                    < DUST
                )
                late = True
        return late

    def check_limits(self, route, future, aboard):
        van, stops = self.day.vans[route[0]["vehicle_id"]], stops_of(route)
        assert (stops[-1]["stop_type"] == "end") != van.open_route
        calls_first = van.start_depot_id != 0 and stops[1]["stop_type"] == "reload"
        assert 1 + sum(row["stop_type"] == "reload" for row in stops) - calls_first <= van.max_trips
        figures = [
            (route[-1]["departure"], van.tw_close),
            (route[-1]["departure"] - route[0]["service_start"], van.max_duration),
            (sum(row["leg_distance"] for row in route), van.max_distance),
            (sum(row["stop_type"] == "customer" for row in route), van.max_stops),
        ]
        if any(limit is not None and figure > limit + DUST for figure, limit in figures):
            assert any("cannot finish" in warning for warning in self.warnings), figures

    def check_breaks(self, route, future):
        """As far as the past has left them to be kept."""
        first = future[0]["stop_seq"]
        if self.day.lunch:
            opens, closes, duration = self.day.lunch
            lunches = [
                row
                for row in route
                if row["stop_type"] == "break" and row["departure"] - row["service_start"] >= duration - DUST
            ]
            free_from = max(self.now, route[max(first - 2, 0)]["departure" if first > 1 else "service_start"])
            assert lunches or not free_from < closes - DUST < route[-1]["departure"] - 2 * DUST, "no lunch"
            assert all(
                opens - DUST <= row["service_start"] <= closes + DUST for row in lunches if row in future
            )
        if self.day.rest:
            max_work, duration = self.day.rest
            worked = allowed = 0
            for before, row in pairwise([None, *route]):
                is_break = row["stop_type"] == "break"
                if (
                    before
                    and before["stop_type"] == "end"
                    and row["service_start"] - before["departure"] >= duration
                ):
                    worked = 0
                worked += row["leg_duration"] + (0 if is_break else row["departure"] - row["service_start"])
                if row["stop_seq"] <= first:  # what was driven by now cannot be helped
                    allowed = (
                        worked
                        if row["stop_seq"] < first
                        or is_break
                        or row["arrival"] <= self.now
                        or not row["leg_duration"]
                        else 0
                    )
                assert worked <= max(max_work, allowed) + DUST, "no rest"
                if is_break and row["departure"] - row["service_start"] >= duration - DUST:
                    worked = allowed = 0
