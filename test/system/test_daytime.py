"""examples/daytime: dispatchers who change one region's plan at the same time."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import psycopg
import pytest

from cluster import psql, wait_until
from inputs import value

AT = "(current_date + 1 + time '{}') AT TIME ZONE 'Europe/Berlin'".format
ORDER = """INSERT INTO orders (region, delivery_date, geom, demand, service_time)
           VALUES ('Berlin', current_date + 1, ST_Point(%s, 52.50, 4326), 5, '5 min') RETURNING id"""
BERLIN = "FROM plan_stops WHERE region = 'Berlin'"
WAITING = (
    "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()"
)


@pytest.fixture
def office(dbname, db):
    files = ("nightly/tables", "nightly/job", "daytime/dispatch")
    psql(*(f"--file=examples/{file}.sql" for file in files), dbname=dbname)
    db.execute("UPDATE regions SET iterations = 500")
    db.execute("CALL plan_day(current_date + 1)")
    return db


def replan(connection, time, region="Berlin"):
    connection.execute(f"SELECT replan('{region}', current_date + 1, {AT(time)})")


def test_two_dispatchers_at_once_lose_nothing(office, connect):
    first, second = connect(autocommit=False), connect(autocommit=False)
    begun = f"{BERLIN} AND stop_type = 'customer' AND service_start_at < {AT('11:30')}"
    past = f"SELECT route_id, stop_seq, customer_id, service_start {begun} ORDER BY 1, 2"
    before = office.execute(past).fetchall()
    slow, began = office.execute(
        f"SELECT customer_id, service_start_at {begun} ORDER BY 2 DESC LIMIT 1"
    ).fetchone()
    orders = [first.execute(ORDER, [13.42]).fetchone()[0], second.execute(ORDER, [13.37]).fetchone()[0]]
    first.execute(f"SELECT report('Berlin', current_date + 1, %s, %s, {AT('11:45')})", [slow, began])
    replan(first, "11:30")
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(replan, second, "11:31")
        wait_until(lambda: value(office, WAITING) == 1)
        replan(office, "11:30", "Madrid")
        first.commit()
        waiting.result()
    second.commit()

    served = [id for (id,) in office.execute(f"SELECT customer_id {BERLIN} AND stop_type = 'customer'")]
    assert len(served) == len(set(served)) == 27
    assert set(orders) <= set(served)
    assert value(office, f"SELECT departure_at = {AT('11:45')} {BERLIN} AND customer_id = {slow}")
    assert before
    assert office.execute(past).fetchall() == before


def test_an_old_snapshot_fails_and_overwrites_nothing(office, connect):
    stale = connect(autocommit=False)
    stale.isolation_level = psycopg.IsolationLevel.REPEATABLE_READ
    stale.execute(ORDER, [13.37])
    order = office.execute(ORDER, [13.42]).fetchone()[0]
    replan(office, "11:30")
    with pytest.raises(psycopg.errors.SerializationFailure):
        replan(stale, "11:31")
    assert value(office, f"SELECT stop_type {BERLIN} AND customer_id = {order}") == "customer"


def test_reports_may_arrive_in_any_order(office):
    times = f"SELECT customer_id, service_start_at, departure_at {BERLIN} AND stop_type = 'customer'"
    stops = office.execute(f"{times} AND route_id = 1 ORDER BY stop_seq").fetchall()
    minute = timedelta(minutes=1)
    # The third is early, and the first lasts beyond the planned start of the second.
    third = stops[2][0], stops[1][1] + 2 * minute, stops[1][1] + 3 * minute
    first = stops[0][0], stops[0][1] + minute, stops[1][1] + minute
    for report in (third, first):
        office.execute("SELECT report('Berlin', current_date + 1, %s, %s, %s)", report)
    office.execute("SELECT replan('Berlin', current_date + 1, %s)", [third[2]])
    history = office.execute(f"{times} AND route_id = 1 AND details ? 'history' ORDER BY stop_seq").fetchall()
    assert history == [first, (stops[1][0], first[2], third[1]), third]

    with pytest.raises(psycopg.errors.NoDataFound, match="order 9999 is on no route"):
        office.execute("SELECT report('Berlin', current_date + 1, 9999, now(), now())")
    with pytest.raises(psycopg.errors.NoDataFound, match="no region 'berlin'"):
        replan(office, "11:30", "berlin")
