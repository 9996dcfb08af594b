"""Seeded days on a grid of streets, with any mix of rules, and what happens on them."""

import random
from dataclasses import dataclass, field

CLOSING = 600
SIDE = 40
RULES = [
    "pairs",
    "errands",
    "trips",
    "homes",
    "open",
    "lunch",
    "rests",
    "limits",
    "overtime",
    "setup",
    "soft",
    "returns",
    "release",
    "prizes",
    "counts",
    "matrix",
    "tidy",
    "clock",
    "change_cost",
    "balance",
    "makespan",
    "locks",
]
MORNING = 6 * 3600  # with clock times, the day's figures are seconds from then


@dataclass
class Order:
    id: int
    x: int
    y: int
    demand: int = 0
    pickup: int = 0
    pickup_id: int | None = None
    service_time: int = 0
    setup_time: int = 0
    tw_open: int | None = None
    tw_close: int | None = None
    soft_close: int | None = None
    cost_per_lateness: float | None = None
    release_time: int | None = None
    prize: int | None = None
    vehicle_id: int | None = None


@dataclass
class Van:
    id: int
    count: int = 1
    depot_id: int = 0
    start_depot_id: int = 0
    end_depot_id: int | None = 0
    open_route: bool = False
    capacity: int = 30
    tw_open: int = 0
    tw_close: float = CLOSING
    max_trips: int = 1
    max_stops: int | None = None
    max_distance: int | None = None
    max_duration: int | None = None
    fixed_cost: int | None = None
    cost_per_time: float | None = None
    regular_duration: int | None = None
    cost_per_overtime: float | None = None
    x: float | None = None
    y: float | None = None
    node_id: int | None = None


@dataclass
class Day:
    seed: int
    orders: dict = field(default_factory=dict)  # every one that there has been
    cancelled: set = field(default_factory=set)
    vans: dict = field(default_factory=dict)
    broken: set = field(default_factory=set)
    locked: set = field(default_factory=set)

    def __post_init__(self):
        self.random = draw = random.Random(self.seed)
        share = draw.choice([0.15, 0.3, 0.5])
        self.rules = {rule for rule in RULES if draw.random() < share}
        self.depots = {id: (draw.randrange(SIDE), draw.randrange(SIDE)) for id in (0, -1)}
        self.loading_time = draw.choice([0, 10])
        self.lunch = (200, 200 + draw.choice([0, 20, 80]), 25) if "lunch" in self.rules else None
        self.rest = (draw.randint(60, 150), 15) if "rests" in self.rules else None
        self.objective = "makespan" if "makespan" in self.rules else None
        self.objective = self.objective or draw.choice(["vehicles", "distance", "duration", "cost", "cost"])
        self.options = {}
        if "change_cost" in self.rules:
            self.options["change_cost"] = draw.choice([3, 30])
        if "balance" in self.rules:
            self.options["balance"] = draw.choice(["duration", "distance", "stops", "load"])
        for id in range(1, draw.randint(3, 5)):
            self.vans[id] = self.draw_van(id)
        for _ in range(draw.randint(8, 22)):
            self.add_order(0)

    def uses(self, rule, chance):
        return rule in self.rules and self.random.random() < chance

    def draw_van(self, id):
        draw = self.random
        van = Van(id, capacity=draw.randint(20, 40), tw_open=draw.choice([0, 0, 60]))
        van.tw_close = draw.choice([450, CLOSING])
        van.count = 2 if self.uses("counts", 0.6) else 1
        van.max_trips = 3 if self.uses("trips", 0.8) else 1
        if self.uses("homes", 0.7):
            van.start_depot_id, van.end_depot_id = -1, draw.choice([0, -1])
        if self.uses("open", 0.5):
            van.open_route, van.end_depot_id = True, None
        if self.uses("limits", 0.8):
            van.max_stops, van.max_distance = draw.randint(5, 10), draw.randint(150, 260)
            van.max_duration = draw.randint(250, 450)
        if self.uses("overtime", 0.8):
            van.fixed_cost, van.cost_per_time, van.regular_duration, van.cost_per_overtime = 20, 0.25, 200, 1
        return van

    def draw_order(self, now):
        draw = self.random
        order = Order(len(self.orders) + 1, draw.randrange(SIDE), draw.randrange(SIDE))
        order.service_time = draw.choice([0, 5, 10, 20])
        if self.orders and self.uses("setup", 0.4):
            neighbour = draw.choice(list(self.orders.values()))
            order.x, order.y = neighbour.x, neighbour.y
        order.setup_time = 8 if self.uses("setup", 0.7) else 0
        if draw.random() < 0.7:
            order.tw_open = int(now) + draw.randrange(0, max(350 - int(now), 50))
            order.tw_close = order.tw_open + draw.choice([15, 60, 150])
            if self.uses("soft", 0.5):
                order.soft_close, order.cost_per_lateness = order.tw_open + 10, 0.5
        order.pickup = draw.randint(1, 6) if self.uses("returns", 0.4) else 0
        order.prize = draw.randint(5, 60) if self.uses("prizes", 0.3) else None
        self.orders[order.id] = order
        return order

    def add_order(self, now):
        order = self.draw_order(now)
        if self.uses("pairs", 0.5):
            order.tw_open = order.soft_close = order.cost_per_lateness = None
            pickup, order = order, self.draw_order(now)
            order.pickup_id = pickup.id
        elif self.uses("counts", 0.2):
            order.vehicle_id = self.random.choice(list(self.vans))
        order.demand = 0 if self.uses("errands", 0.5) else self.random.randint(1, 8)
        if order.demand and not order.pickup_id and self.uses("release", 0.3):
            order.release_time = int(now) + self.random.randint(0, 80)

    def travel(self, a, b):
        if "matrix" in self.rules:
            return abs(a[0] - b[0]) + abs(a[1] - b[1])
        return ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) ** 0.5

    def place_of(self, row):
        if row["stop_type"] == "customer":
            order = self.orders[row["customer_id"]]
            return order.x, order.y
        return self.depots[row["depot_id"]]

    def delivery_of(self, id):
        return next((order for order in self.orders.values() if order.pickup_id == id), None)
