"""Cancels, time-outs and terminations, at any moment and from many connections, leave nothing behind."""

import contextlib
import itertools
import os
import random
import select
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg
import pytest

from cluster import run, wait_until
from inputs import DEPOT, customers, open_files, process_status, solve, streets, value

ENDLESS = {"iterations": 10**14}
MATRIX = """SELECT a AS start_vid, b AS end_vid, abs(a - b) AS duration
            FROM generate_series(0, 300) a, generate_series(0, 300) b"""
CALLS = {
    "coordinates": solve(8000, **ENDLESS),
    "matrix": solve(300, matrix=MATRIX, **ENDLESS),
    "roads": solve(400, roads=streets(90), **ENDLESS),
    "method": solve(400, algorithm="three_phase", **ENDLESS),
}
GROWTH_KB = 20_000  # what the allocator may keep in reserve; a leak in any of these loops comes to much more


def assert_threads_ended(db):
    """The kernel lists a thread for a moment after it has been joined."""
    assert wait_until(lambda: process_status(db, "Threads") == 1, seconds=5)


@pytest.mark.parametrize("name", CALLS)
def test_a_cancel_at_any_moment_leaves_nothing(db, name):
    def cancel_after(milliseconds):
        with pytest.raises(psycopg.errors.QueryCanceled), db.transaction():
            db.execute(f"SET LOCAL statement_timeout = {milliseconds}")
            db.execute(CALLS[name])
        assert_threads_ended(db)

    for _ in range(3):
        cancel_after(500)
    memory, files = process_status(db, "RssAnon"), open_files(db)
    moments = random.Random(name)
    for _ in range(30):
        cancel_after(moments.randint(5, 400))
    assert process_status(db, "RssAnon") < memory + GROWTH_KB
    assert open_files(db) <= files + 2
    assert value(db, solve(20)) == 20


@pytest.mark.parametrize(("served", "left_out"), [(40_000, 0), (2000, 38_000)])
def test_offers_can_be_cancelled(db, served, left_out):
    """Pricing one long route, and placing many pairs on one."""
    plan = f"SELECT 1 AS route_id, n AS stop_seq, n AS customer_id FROM generate_series(1, {served}) n"
    pairs = f"""SELECT id, x, y, CASE id % 2 WHEN 0 THEN id - 1 END AS pickup_id
                FROM ({customers(served + left_out)}) c"""
    began = time.monotonic()
    with pytest.raises(psycopg.errors.QueryCanceled), db.transaction():
        db.execute("SET LOCAL statement_timeout = 600")
        db.execute(f"SELECT FROM cvrptw_offers($${plan}$$, $${pairs}$$, '{DEPOT}')")
    assert time.monotonic() < began + 10
    assert_threads_ended(db)


@pytest.mark.parametrize("function", ["pg_cancel_backend", "pg_terminate_backend"])
def test_another_connection_can_end_a_call(db, connect, function):
    victim = connect()
    with ThreadPoolExecutor() as pool:
        call = pool.submit(victim.execute, solve(500, **ENDLESS))
        wait_until(lambda: process_status(victim, "Threads") > 1)
        db.execute(f"SELECT {function}({victim.info.backend_pid})")
        assert isinstance(call.exception(), psycopg.errors.QueryCanceled | psycopg.errors.AdminShutdown)
    assert value(db, solve(20)) == 20


def test_thousands_of_calls_do_not_grow_the_backend(db):
    def many(calls):
        return value(
            db,
            f"""SELECT count(*) FROM generate_series(1, {calls}) seed,
                cvrptw_solve($${customers(9)}$$, '{DEPOT}', iterations => 5, seed => seed)""",
        )

    many(200)
    peak = process_status(db, "VmHWM")
    assert many(4000) == 4000 * 11
    assert process_status(db, "VmHWM") < peak + 1000


def test_a_cap_on_the_process_gives_an_error(db):
    value(db, solve(20))
    cap = (process_status(db, "VmSize") + 200_000) * 1024
    owner = Path(os.environ["CVRPTW_SERVER"]).stat()
    run("prlimit", f"--pid={db.info.backend_pid}", f"--as={cap}", user=owner.st_uid, group=owner.st_gid)
    with pytest.raises(psycopg.errors.OutOfMemory):
        db.execute(solve(9000, matrix=MATRIX))
    assert value(db, solve(20, threads=1)) == 20


def test_each_allocation_and_thread_fails_in_turn(db):
    def faults_until_solved():
        for nth in itertools.count(1):
            db.execute(f"SET cvrptw.debug_fail_at = {nth}")
            with contextlib.suppress(psycopg.errors.OutOfMemory, psycopg.errors.InsufficientResources):
                assert value(db, solve(20, roads=streets(6), iterations=10)) == 20
                return nth - 1
            assert_threads_ended(db)
        return None

    faults = faults_until_solved()
    memory = process_status(db, "RssAnon")
    assert faults_until_solved() > 100
    assert process_status(db, "RssAnon") < memory + 2000
    print(faults, "faults injected")


def test_each_allocation_and_thread_of_offers_fails_in_turn(db):
    plan = "SELECT 1 AS route_id, n AS stop_seq, n AS customer_id FROM generate_series(1, 7) n"
    call = f"""SELECT count(*)
               FROM cvrptw_offers('{plan}', $${customers(9)}$$, '{DEPOT}', roads => $${streets(4)}$$)"""
    for nth in itertools.count(1):
        db.execute(f"SET cvrptw.debug_fail_at = {nth}")
        with contextlib.suppress(psycopg.errors.OutOfMemory, psycopg.errors.InsufficientResources):
            assert value(db, call) == 9
            break
    assert nth > 50
    assert_threads_ended(db)


def test_every_memory_budget_gives_a_plan_or_a_refusal(db):
    outcomes = set()
    for kilobytes in range(1024, 9000, 100):
        db.execute(f"SET cvrptw.max_memory = {kilobytes}")
        try:
            outcomes.add(value(db, solve(200, roads=streets(30), iterations=10)))
        except psycopg.errors.ConfigurationLimitExceeded:
            outcomes.add("refused")
    assert outcomes == {200, "refused"}


def test_only_long_calls_report_progress(db):
    notices = []
    db.add_notice_handler(lambda notice: notices.append(notice.message_primary))
    db.execute(solve(20))
    db.execute("SET cvrptw.progress_interval = 0")
    db.execute(solve(100, time_limit="0.3 s"))
    assert notices == []
    db.execute("SET cvrptw.progress_interval = '50ms'")
    db.execute(solve(100, time_limit="1 s"))
    assert any(
        "[#" in line and "vehicles, cost" in line and line.endswith("0 unassigned") for line in notices
    )


def test_twenty_connections_under_fire(db, dbname):
    log = Path(os.environ["CVRPTW_SERVER"], "log")
    logged_before = log.stat().st_size
    end = time.monotonic() + float(os.environ.get("CVRPTW_STRESS_SECONDS", "15"))

    def work(seed):
        draws, solved = random.Random(seed), 0
        while time.monotonic() < end:
            with (
                contextlib.suppress(psycopg.OperationalError),
                psycopg.connect(dbname=dbname, autocommit=True, application_name="victim") as connection,
            ):
                assert value(connection, solve(30, iterations=100)) == 30
                solved += 1
                connection.execute(draws.choice(list(CALLS.values())))
        return solved

    blows = itertools.cycle(["pg_cancel_backend", "pg_terminate_backend"])
    with ThreadPoolExecutor(20) as pool:
        workers = [pool.submit(work, seed) for seed in range(20)]
        while not all(worker.done() for worker in workers):
            db.execute(f"""SELECT {next(blows)}(pid) FROM (SELECT pid FROM pg_stat_activity
                           WHERE application_name = 'victim' ORDER BY random() LIMIT 1) victim""")
            time.sleep(0.1)
    assert sum(worker.result() for worker in workers) > 20
    text = log.read_bytes()[logged_before:].decode()
    assert "terminating connection due to administrator command" in text
    assert "terminated by signal" not in text and "server process" not in text


def test_a_first_cancel_inside_malloc_does_not_hang(db, connect):
    """In the statement that loads PostGIS. Reading a small file into a large buffer is mostly malloc."""
    query = f"""SELECT count(pg_read_binary_file('PG_VERSION', 0, 50000000 + a + b))
                FROM generate_series(1, ({solve(9, iterations=5)})::int * 100) a,
                     generate_series(1, 1000) b"""
    for attempt in range(25):
        victim = connect()
        victim.execute(f"SET statement_timeout = {120 + attempt}")
        victim.pgconn.send_query(query.encode())
        assert select.select([victim.fileno()], [], [], 30)[0]
        victim.close()
