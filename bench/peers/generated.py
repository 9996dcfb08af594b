"""Delivery days for a benchmark that is given no files: towns and countryside, with two-hour windows."""

import numpy as np

from instance import Instance

DAY, WINDOW, SERVICE = 36_000, 7_200, 300  # seconds
REGION, TOWN = 1_800, 150  # seconds of driving: from the depot to the edge, and the spread of a town
CAPACITY, LARGEST_DEMAND = 150, 20


def generate(customers: int, seed: int) -> Instance:
    random = np.random.default_rng(seed)
    size = customers + 1
    towns = random.uniform(-REGION, REGION, (8, 2))
    in_town = random.choice(towns, size) + random.normal(0, TOWN, (size, 2))
    in_country = random.uniform(-REGION, REGION, (size, 2))
    places = np.where(random.random((size, 1)) < 0.7, in_town, in_country)
    places[0] = 0
    distance = np.linalg.norm(places[:, None] - places, axis=2).round().astype(np.int64)

    opens = random.integers(0, 8, size) * 3_600
    windows = np.column_stack([opens, opens + WINDOW])
    demand = random.integers(1, LARGEST_DEMAND + 1, size)
    service = np.full(size, SERVICE)
    windows[0], demand[0], service[0] = (0, DAY), 0, 0
    vehicles = customers // 5 + 3
    return Instance(f"generated-{customers}", distance, demand, service, windows, CAPACITY, vehicles)
