"""Runs cvrptw beside PyVRP, VROOM and OR-Tools, with equal time and threads, and checks every plan."""

import argparse
import csv
import importlib
import math
import platform
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from types import ModuleType

from files import instance_files, read_best_known, read_instance
from generated import generate
from instance import Instance, InvalidPlan, checked_distance
from plot import plot
from scores import Result, Run, score, table
from solver import Answer, Request

SOLVERS = ("cvrptw", "pyvrp", "vroom", "ortools")
GENERATED_SIZES = (100, 200, 400)
VEHICLES_NOTE = (
    "With pairs, vehicles count first: +N is those above the best, and the gap is where there are none.\n"
)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, prog="make bench BENCH='...'")
    option = parser.add_argument
    formats = "Solomon, VRPLIB, Li and Lim, or Sartori and Buriol"
    option("paths", nargs="*", type=Path, help=f"files or folders: {formats} (default: generated days)")
    option("--every", type=int, default=1, metavar="N", help="take every Nth file")
    option("--best", type=Path, help="CSV with the columns file, best_cost and, for pairs, best_vehicles")
    option("--seconds", nargs="+", type=float, default=[0.1, 0.3, 1, 3, 10], help="a run for each limit")
    option("--threads", type=int, default=1)
    option("--seed", type=int, default=0)
    option("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    option("--title", default="Gap against time")
    option("--output", type=Path, default=Path("build/bench"), help="folder for the table, plot and runs")
    return parser.parse_args()


def load_instances(arguments: argparse.Namespace) -> list[Instance]:
    if not arguments.paths:
        return [generate(size, seed=size) for size in GENERATED_SIZES]
    instances = []
    for path in instance_files(arguments.paths)[:: arguments.every]:
        try:
            instances.append(read_instance(path))
        except (OSError, RuntimeError, ValueError) as error:
            sys.exit(f"{path}: {error}")
    return instances or sys.exit("no instance files found")


def answers(solver: ModuleType, instance: Instance, request: Request) -> list[Answer]:
    """A solver without threads of its own gets a process for each, with different seeds."""
    if solver.THREADED or request.threads == 1:
        return [solver.solve(instance, request)]
    requests = [Request(request.seconds, 1, request.seed + n) for n in range(request.threads)]
    with ProcessPoolExecutor(request.threads) as pool:
        return list(pool.map(solver.solve, [instance] * request.threads, requests))


def measure(solver: ModuleType, instance: Instance, request: Request) -> Run:
    found = answers(solver, instance, request)
    run = Run(solver.NAME, request.seconds, instance.name, max(answer.seconds for answer in found), math.inf)
    try:
        results = [
            Result(len(routes) if instance.counts_vehicles else 0, checked_distance(instance, routes))
            for routes, _ in found
            if routes
        ]
    except InvalidPlan as fault:
        return run._replace(fault=str(fault))
    return run._replace(**min(results)._asdict()) if results else run


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return model[1] if model else platform.machine()


def main() -> None:
    arguments = parse_arguments()
    instances = load_instances(arguments)
    best_known = read_best_known(arguments.best, instances) if arguments.best else {}
    solvers = [importlib.import_module(f"with_{name}") for name in arguments.solvers]
    arguments.output.mkdir(parents=True, exist_ok=True)

    runs = []
    with (arguments.output / "runs.csv").open("w", newline="", buffering=1) as file:
        writer = csv.writer(file)
        writer.writerow(Run._fields)
        for number, instance in enumerate(instances, 1):
            print(f"{number}/{len(instances)} {instance.name}", file=sys.stderr)
            for limit in sorted(set(arguments.seconds)):
                for solver in solvers:
                    runs.append(measure(solver, instance, Request(limit, arguments.threads, arguments.seed)))
                    writer.writerow(runs[-1])

    scores = score(runs, best_known)
    sizes = [len(instance.customers) for instance in instances]
    known = sum(instance.name in best_known for instance in instances)
    counts_vehicles = any(instance.counts_vehicles for instance in instances)
    report = (
        f"{table(scores)}\n"
        f"Mean gap over {len(instances)} instances of {min(sizes)} to {max(sizes)} customers: "
        f"to the best known distance ({known} have one), or to the best found if that is shorter.\n"
        f"{VEHICLES_NOTE if counts_vehicles else ''}"
        f"Threads: {arguments.threads}. Processor: {processor()}.\n"
        f"Versions: {'; '.join(f'{solver.NAME} {solver.version()}' for solver in solvers)}.\n"
    )
    (arguments.output / "table.md").write_text(report)
    plot(scores, arguments.title, arguments.output / "gap-against-time")
    print(f"\n{report}\nThe table, the plot and every run are in {arguments.output}.")
    if faults := [f"{run.solver} on {run.instance}: {run.fault}" for run in runs if run.fault]:
        sys.exit("invalid plans:\n" + "\n".join(faults))


if __name__ == "__main__":
    main()
