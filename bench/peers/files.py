"""Reads Solomon and VRPLIB files, which may be gzipped, and tables of best known distances."""

import csv
import gzip
import math
from pathlib import Path

import numpy as np
from vrplib.parse import parse_solomon, parse_vrplib

from instance import Instance, Integers

SUFFIXES = (".vrp", ".txt", ".vrp.gz", ".txt.gz")
# Files with any other field state a rule that this benchmark would not pass on or check.
KNOWN_FIELDS = {
    *("name", "comment", "type", "dimension", "vehicles", "capacity", "depot", "node_coord", "demand"),
    *("edge_weight", "edge_weight_type", "edge_weight_format", "service_time", "time_window"),
}


def instance_name(path: Path) -> str:
    return Path(path.name.removesuffix(".gz")).stem


def instance_files(paths: list[Path]) -> list[Path]:
    files: list[Path] = []
    for path in paths:
        files += sorted(f for f in path.iterdir() if f.name.endswith(SUFFIXES)) if path.is_dir() else [path]
    return files


def read_instance(path: Path) -> Instance:
    """Euclidean legs follow custom: cut to one decimal where there are windows, else rounded."""
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    fields = parse_vrplib(text) if "_SECTION" in text else parse_solomon(text)
    if set(fields) - KNOWN_FIELDS or list(fields.get("depot", [0])) != [0]:
        raise ValueError("only one depot, one capacity and time windows can be compared")
    has_windows = "time_window" in fields
    scale = 10 if has_windows and fields.get("edge_weight_type") != "EXPLICIT" else 1
    legs = fields["edge_weight"]
    distance = np.floor(legs * scale + (1e-9 if scale > 1 else 0.5))

    demand, capacity = _whole(fields["demand"]), int(fields["capacity"])
    service = _whole(np.broadcast_to(fields.get("service_time", 0), len(demand)) * scale)
    service[0] = 0
    # Best known distances assume a free fleet, but every idle vehicle slows some solvers.
    vehicles = max(fields.get("vehicles", 0), math.ceil(1.5 * demand.sum() / capacity) + 3)
    windows = _whole(fields["time_window"] * scale) if has_windows else None
    return Instance(
        instance_name(path), _whole(distance), demand, service, windows, capacity, vehicles, scale
    )


def _whole(values: np.ndarray) -> Integers:
    if (values % 1).any():
        raise ValueError("demands and times must be whole numbers")
    return values.astype(np.int64)


def read_best_known(path: Path) -> dict[str, float]:
    """From the columns `file` and `best_cost`. Of several rows for a file, the least counts."""
    with path.open() as file:
        rows = [(instance_name(Path(row["file"])), row["best_cost"]) for row in csv.DictReader(file)]
    return dict(sorted(((name, float(cost)) for name, cost in rows if cost), reverse=True))
