"""Reads instance files, which may be gzipped, and tables of best known results."""

import csv
import gzip
import math
from pathlib import Path

import numpy as np
from vrplib.parse import parse_solomon, parse_vrplib

from instance import Instance, whole_numbers
from pair_files import has_pairs, parse_pairs
from scores import Result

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
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    return (parse_pairs if has_pairs(text) else _parse_deliveries)(instance_name(path), text)


def _parse_deliveries(name: str, text: str) -> Instance:
    """Solomon or VRPLIB. Euclidean legs follow custom: cut to one decimal with windows, else rounded."""
    fields = parse_vrplib(text) if "_SECTION" in text else parse_solomon(text)
    if set(fields) - KNOWN_FIELDS or list(fields.get("depot", [0])) != [0]:
        raise ValueError("only one depot, one capacity and time windows can be compared")
    has_windows = "time_window" in fields
    scale = 10 if has_windows and fields.get("edge_weight_type") != "EXPLICIT" else 1
    legs = fields["edge_weight"]
    distance = np.floor(legs * scale + (1e-9 if scale > 1 else 0.5))

    demand, capacity = whole_numbers(fields["demand"]), int(fields["capacity"])
    service = whole_numbers(np.broadcast_to(fields.get("service_time", 0), len(demand)) * scale)
    service[0] = 0
    # Best known distances assume a free fleet, but every idle vehicle slows some solvers.
    vehicles = max(fields.get("vehicles", 0), math.ceil(1.5 * demand.sum() / capacity) + 3)
    windows = whole_numbers(fields["time_window"] * scale) if has_windows else None
    return Instance(name, whole_numbers(distance), demand, service, windows, capacity, vehicles, scale)


def read_best_known(path: Path, instances: list[Instance]) -> dict[str, Result]:
    """From `file`, `best_cost` and, for pairs, `best_vehicles`. Of a file's rows, the best counts."""
    counts_vehicles = {instance.name: instance.counts_vehicles for instance in instances}
    results = []
    with path.open() as file:
        for row in csv.DictReader(file):
            name = instance_name(Path(row["file"]))
            vehicles = row.get("best_vehicles") if counts_vehicles.get(name) else "0"
            if row["best_cost"] and vehicles:
                results.append((name, Result(int(vehicles), float(row["best_cost"]))))
    return dict(sorted(results, reverse=True))
