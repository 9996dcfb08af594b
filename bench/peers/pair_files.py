"""Reads the pickup-and-delivery files of Li and Lim, and of Sartori and Buriol."""

import re

import numpy as np

from instance import Instance, whole_numbers

FIGURES = 9  # of a node: number, two coordinates, demand, window, service time, its pickup, its delivery
EXACT_SCALE = 1000  # Li and Lim's legs are not rounded, and every solver here needs whole numbers
# Sartori and Buriol's fleet has no limit, but every idle vehicle slows some solvers. This is Li and Lim's.
LEAST_FLEET, PAIRS_FOR_A_VEHICLE = 25, 2


def _rows(text: str) -> list[list[float]]:
    lines = [line.split() for line in text.splitlines()]
    return [[float(word) for word in words] for words in lines if words and words[0].isdigit()]


def has_pairs(text: str) -> bool:
    numbered = [words for words in map(str.split, text.splitlines()) if words and words[0].isdigit()]
    return "_SECTION" not in text and len(numbered) > 1 and len(numbered[1]) == FIGURES


def parse_pairs(name: str, text: str) -> Instance:
    head, has_edges, edges = text.partition("\nEDGES")
    if has_edges:
        nodes, legs, scale = np.array(_rows(head)), np.array(_rows(edges)), 1
        size, stated = (re.search(rf"^{key}\s*:\s*(\d+)", head, re.MULTILINE) for key in ("SIZE", "CAPACITY"))
        if not size or not stated or legs.shape != (int(size[1]), len(nodes)) or len(legs) != len(nodes):
            raise ValueError("the file needs a CAPACITY, and as many NODES and rows of EDGES as its SIZE")
        capacity = int(stated[1])
        vehicles = max(LEAST_FLEET, len(nodes) // 2 // PAIRS_FOR_A_VEHICLE)
    else:
        fleet, *rows = _rows(text)
        nodes, scale = np.array(rows), EXACT_SCALE
        legs = (np.linalg.norm(nodes[:, None, 1:3] - nodes[:, 1:3], axis=2) * scale).round()
        vehicles, capacity = int(fleet[0]), int(fleet[1])

    numbers, change, pickups, deliveries = whole_numbers(nodes[:, [0, 3, 7, 8]]).T.tolist()
    if numbers != list(range(len(nodes))):
        raise ValueError("nodes must be numbered from 0")
    pairs = tuple((node, delivery) for node, delivery in enumerate(deliveries) if delivery)
    if sorted(node for pair in pairs for node in pair) != numbers[1:] or any(
        pickups[delivery] != pickup or change[pickup] != -change[delivery] or change[pickup] < 0
        for pickup, delivery in pairs
    ):
        raise ValueError("every customer must be in a pair whose two rows agree")
    demand = np.maximum(-np.array(change), 0)
    service, windows = whole_numbers(nodes[:, 6] * scale), whole_numbers(nodes[:, 4:6] * scale)
    return Instance(name, whole_numbers(legs), demand, service, windows, capacity, vehicles, scale, pairs)
