"""Quality on public instances, with fixed iterations. Set CVRPTW_DATA to a folder that has sets.csv."""

import csv
import gzip
import os
from pathlib import Path

import pytest

from cluster import CHECKOUT
from inputs import value

DATA = Path(os.environ.get("CVRPTW_DATA", CHECKOUT.parent / "shared/data"))
pytestmark = pytest.mark.skipif(not (DATA / "sets.csv").exists(), reason="the public instances are not here")


def instances(name):
    with (DATA / "sets.csv").open() as file:
        return [row for row in csv.DictReader(file) if row["set"] == name and row["quick"] == "1"]


@pytest.mark.parametrize(
    ("name", "gap"),
    [
        ("solomon", 3),
        ("ortec", 3),
        ("course", 1),
        ("depots", 9),
        ("skills", 9),
        ("reloads", 6),
        ("pairs100", 3),
        ("city-pairs", 5),
    ],
)
def test_the_gap_to_the_best_known(db, name, gap):
    gaps = []
    rows = instances(name)
    for number, row in enumerate(rows[:: len(rows) // 2][:2]):
        content = gzip.decompress((DATA / row["file"]).read_bytes())
        call = db.execute(
            "SELECT cvrptw_import(%s, %s, %s)", [content, f"t{number}", row["rounding"]]
        ).fetchone()[0]
        cost, missed = db.execute(
            f"SELECT sum(cost), count(*) FILTER (WHERE reason <> 'prize') "
            f"FROM ({call[:-1]}, iterations => 60000, threads => 1)) plan"
        ).fetchone()
        assert missed == 0
        if row["objective"] == "vehicles":
            assert value(db, "SELECT vehicles FROM cvrptw_last_solve()") <= int(row["best_vehicles"]) + 1
        gaps.append(100 * (cost / float(row["best_cost"]) - 1))
    assert sum(gaps) / len(gaps) < gap


@pytest.mark.parametrize("name", ["pairs100", "pairs400", "city-pairs"])
def test_public_pairs_are_served_without_a_warning(db, name):
    notices = []
    db.add_notice_handler(lambda notice: notices.append(notice.message_primary))
    rows = instances(name)
    for number, row in enumerate([rows[0], rows[-1]]):
        content = gzip.decompress((DATA / row["file"]).read_bytes())
        call = db.execute("SELECT cvrptw_import(%s, %s)", [content, f"t{number}"]).fetchone()[0]
        db.execute(f"CREATE TABLE plan{number} AS {call[:-1]}, iterations => 1000, threads => 1)")
        in_order = value(
            db,
            f"""SELECT count(*) FROM t{number}_customers c
                JOIN plan{number} delivery ON delivery.customer_id = c.id
                JOIN plan{number} pickup ON pickup.customer_id = c.pickup_id
                WHERE pickup.route_id = delivery.route_id AND pickup.stop_seq < delivery.stop_seq""",
        )
        assert notices == [], row["file"]
        assert 2 * in_order == value(db, f"SELECT count(*) FROM t{number}_customers"), row["file"]
