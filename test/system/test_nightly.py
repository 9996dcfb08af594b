"""examples/nightly: under pg_cron, through a crash, on worker servers and on a standby."""

from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from cluster import wait_until
from inputs import solve, value

PLAN_DAY = "CALL plan_day(current_date + 1)"
ON_WORKERS = "CALL plan_day_on_workers(current_date + 1)"
SERVED = "SELECT region, count(*) FROM latest_plan WHERE stop_type = 'customer' GROUP BY 1 ORDER BY 1"
ALL_SERVED = [(region, 25) for region in ("Berlin", "Lisbon", "Madrid", "Warsaw")]
SEARCHING = (
    "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'Extension' AND backend_type = 'client backend'"
)


def install(cluster, *files):
    cluster.psql(
        "-c", "CREATE EXTENSION cvrptw CASCADE", *(f"--file=examples/nightly/{file}.sql" for file in files)
    )
    return cluster


def stops(connection):
    return connection.execute("SELECT plan_stops::text FROM plan_stops ORDER BY region, seq").fetchall()


@pytest.fixture(scope="module")
def server(new_cluster):
    return install(
        new_cluster(shared_preload_libraries="pg_cron", **{"cron.use_background_workers": "on"}),
        "tables",
        "job",
        "schedule",
    )


def test_the_job_under_pg_cron(server):
    with server.connect() as db:
        db.execute("SELECT cron.alter_job(jobid, schedule => '* * * * *') FROM cron.job")
        status = wait_until(
            lambda: db.execute(
                "SELECT status, return_message FROM cron.job_run_details WHERE end_time IS NOT NULL"
            ).fetchone(),
            120,
        )
        db.execute("SELECT cron.unschedule('plan tomorrow')")
        assert status[0] == "succeeded", status
        assert db.execute(SERVED).fetchall() == ALL_SERVED
        assert value(db, "SELECT count(*) FROM plan_runs WHERE (figures ->> 'customers')::int = 25") == 4


def test_a_second_run_replaces_the_plan_and_bad_data_stops_one_region(server):
    with server.connect() as db:
        db.execute(PLAN_DAY)
        first = stops(db)
        db.execute(PLAN_DAY)
        assert stops(db) == first
        db.execute("UPDATE orders SET demand = -demand WHERE region = 'Lisbon'")
        db.execute("DELETE FROM orders WHERE id = (SELECT min(id) FROM orders WHERE region = 'Madrid')")
        db.execute(PLAN_DAY)
        db.execute("UPDATE orders SET demand = abs(demand)")
        assert dict(db.execute(SERVED).fetchall()) == dict(ALL_SERVED) | {"Madrid": 24}
        assert "customers.demand is negative" in value(
            db, "SELECT error FROM plan_runs WHERE region = 'Lisbon' ORDER BY id DESC"
        )


def test_a_crash_in_mid_solve_leaves_the_previous_plan(server):
    with server.connect() as db, server.connect() as job, ThreadPoolExecutor() as pool:
        db.execute(PLAN_DAY)
        before = stops(db)
        db.execute("UPDATE regions SET time_limit = '1 h'")
        call = pool.submit(job.execute, PLAN_DAY)
        wait_until(lambda: value(db, SEARCHING))
        server.crash()
        assert isinstance(call.exception(), psycopg.OperationalError)
    server.start()
    with server.connect() as db:
        assert stops(db) == before


def test_a_hot_standby_solves(server, new_cluster):
    with new_cluster(primary=server, **{"cron.database_name": "none"}).connect() as db:
        assert value(db, "SELECT pg_is_in_recovery()")
        assert value(db, solve(30)) == 30


def test_workers_solve_at_once_and_one_may_die(new_cluster):
    coordinator = install(new_cluster(), "tables", "job", "coordinator")
    workers = [new_cluster(), new_cluster()]
    login = {
        "host": "127.0.0.1",
        "port": coordinator.port,
        "dbname": "postgres",
        "user": "postgres",
        "password": coordinator.password,
    }
    with coordinator.connect() as db, ThreadPoolExecutor() as pool:
        for name, worker in zip("ab", workers, strict=True):
            worker.psql(
                *(f"--set={key}={text}" for key, text in login.items()), "--file=examples/nightly/worker.sql"
            )
            db.execute(
                "CALL add_worker(%s, '127.0.0.1', %s, 'postgres', 'postgres', %s)",
                [name, worker.port, worker.password],
            )
        db.execute(ON_WORKERS)
        assert db.execute(SERVED).fetchall() == ALL_SERVED
        before = stops(db)

        db.execute("UPDATE regions SET time_limit = '1 h'")
        call = pool.submit(db.execute, ON_WORKERS)
        with workers[0].connect() as first, workers[1].connect() as second:
            wait_until(lambda: value(first, SEARCHING) and value(second, SEARCHING))
        workers[1].crash()
        assert isinstance(call.exception(), psycopg.OperationalError)
        assert stops(db) == before

        workers[1].start()
        db.execute("UPDATE regions SET time_limit = NULL")
        db.execute(ON_WORKERS)
        assert value(db, "SELECT count(*) FROM plan_runs WHERE error IS NULL") == 8
