"""cvrptw_import, for files as people save them; and a spreadsheet loaded by ogr2ogr."""

import psycopg
import pytest

from cluster import run

SOLOMON = """tiny

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE TIME

    0      0          0          0          0        100          0
    1      3          4          6         10         20          2
    2      0          5          6          0         90          2
"""
VRPLIB = """NAME : tiny
TYPE : VRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
SERVICE_TIME : 2
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 0 5
DEMAND_SECTION
1 0
2 6
3 6
TIME_WINDOW_SECTION
1 0 100
2 10 20
3 0 90
DEPOT_SECTION
1
-1
EOF
"""
LIST = "3 2 10\n0 0 0\n6 3 4\n6 0 5\n"
LI_LIM = """2 10 1
0 0 0 0 0 100 0 0 0
1 0 3 -6 0 90 2 3 0
2 4 0 7 0 80 2 0 4
3 4 3 6 0 70 2 0 1
4 4 3 -7 5 60 2 2 0
"""
SARTORI = """NAME: tiny
LOCATION: Berlin
COMMENT: two pairs
TYPE: PDPTW
SIZE: 5
DISTRIBUTION: cluster (3 / 0.8)
DEPOT: central
ROUTE-TIME: 100
TIME-WINDOW: 60
CAPACITY: 10
NODES
0 52.52 13.40 0 0 100 0 0 0
1 52.54 13.40 -6 0 90 2 3 0
2 52.52 13.44 7 0 80 2 0 4
3 52.54 13.44 6 0 70 2 0 1
4 52.54 13.44 -7 5 60 2 2 0
EDGES
0 3 4 5 5
13 0 5 4 4
4 5 0 3 3
5 4 3 0 0
5 4 3 0 0
EOF
"""
TIMED = [(1, 3, 4, 6, 10, 20, 2), (2, 0, 5, 6, 0, 90, 2)]
FILES = {"solomon": (SOLOMON, TIMED), "vrplib": (VRPLIB, TIMED), "list": (LIST, [row[:4] for row in TIMED])}
SAVED = {
    "clean": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16be": lambda text: text.encode("utf-16-be"),
    "windows1252": lambda text: f"Tournées à Besançon\n{text}".encode("cp1252"),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "blank lines": lambda text: text.replace("\n", "\n \n").encode(),
    "lower case": lambda text: text.lower().encode(),
    "title": lambda text: f"Deliveries of week 12\n\n{text}".encode(),
    "no end": lambda text: text.replace("EOF", "").rstrip().encode(),
}


def load(db, content, name="t"):
    return db.execute("SELECT cvrptw_import(%s, %s)", [content, name]).fetchone()[0]


def cost(db, call):
    return db.execute(f"SELECT sum(cost) FROM ({call}) plan").fetchone()[0]


@pytest.mark.parametrize("kind", FILES)
def test_a_file_as_people_save_it(db, kind):
    text, expected = FILES[kind]
    for number, (form, save) in enumerate(SAVED.items()):
        call = load(db, save(text), f"t{number}")
        assert db.execute(f"TABLE t{number}_customers").fetchall() == expected, form
        assert db.execute(f"TABLE t{number}_vehicles").fetchall() == [(1, 0, 2, 10)], form
        assert cost(db, call) == 20, form


PAIRED = [(6, 0, 90, 2, 3), (0, 0, 80, 2, None), (0, 0, 70, 2, None), (7, 5, 60, 2, 2)]
PAIR_FILES = {
    "li and lim": (LI_LIM, ["x", "y"], [(0, 3), (4, 0), (4, 3), (4, 3)]),
    "sartori": (SARTORI, ["lon", "lat"], [(13.4, 52.54), (13.44, 52.52), (13.44, 52.54), (13.44, 52.54)]),
}


@pytest.mark.parametrize("kind", PAIR_FILES)
def test_a_file_of_pairs_as_people_save_it(db, kind):
    text, axes, places = PAIR_FILES[kind]
    names = ["id", *axes, "demand", "tw_open", "tw_close", "service_time", "pickup_id"]
    for number, (form, save) in enumerate(SAVED.items()):
        assert load(db, save(text), f"t{number}").endswith("objective => 'vehicles')"), form
        rows = db.execute(f"TABLE t{number}_customers")
        assert [column.name for column in rows.description] == names, form
        assert rows.fetchall() == [(i + 1, *places[i], *PAIRED[i]) for i in range(4)], form
        assert db.execute(f"SELECT id, tw_open, tw_close FROM t{number}_depots").fetchall() == [(0, 0, 100)]
        assert db.execute(f"TABLE t{number}_vehicles").fetchall() == [(1, 0, 2, 10)], form


def test_edges_are_a_matrix_from_row_to_column(db):
    assert "matrix => 't_matrix'" in load(db, SARTORI)
    legs = db.execute("SELECT * FROM t_matrix WHERE start_vid + end_vid = 1 ORDER BY 1").fetchall()
    assert legs == [(0, 1, 3), (1, 0, 13)]


def test_pairs_are_found_by_number_when_rows_have_been_removed(db):
    load(db, "1 10 0\n0 0 0 0 0 99 0 0 0\n7 1 1 -5 0 99 0 30 0\n30 2 2 5 0 99 0 0 7\n")
    rows = db.execute("SELECT id, demand, pickup_id FROM t_customers").fetchall()
    assert rows == [(7, 5, 30), (30, 0, None)]


@pytest.mark.parametrize(
    ("content", "order", "length"), [(LI_LIM, [2, 4, 3, 1], 14), (SARTORI, [3, 1, 2, 4], 22)], ids=PAIR_FILES
)
def test_pairs_are_solved_in_the_units_of_their_file_without_a_warning(db, content, order, length):
    """The two loads do not fit together, and in the matrix the way home from 1 is long."""
    notices = []
    db.add_notice_handler(lambda notice: notices.append(notice.message_primary))
    db.execute(f"CREATE TABLE plan AS {load(db, content)}")
    stops = db.execute("SELECT customer_id FROM plan WHERE route_id = 1 AND customer_id > 0 ORDER BY seq")
    assert ([stop for (stop,) in stops], cost(db, "TABLE plan"), notices) == (order, length, [])


PAIR_FAULTS = [
    (LI_LIM.replace("2 3 0", "2 9 0"), "line 3 .* pickup 9 of node 1 is not in the file"),
    (LI_LIM.replace("2 3 0", "2 2 0"), "line 3 .* pickup 2 of node 1 does not name it as its delivery"),
    (LI_LIM.replace("2 2 0", "2 3 0"), "line 4 .* delivery 4 of node 2 does not name it as its pickup"),
    (LI_LIM.replace("2 3 0", "2 1 0"), "line 3 .* pickup 1 of node 1 does not name it"),
    (LI_LIM.replace("2 3 0", "2 0 0"), "line 3 .* node 1 names neither"),
    (LI_LIM.replace("2 3 0", "2 3 4"), "line 3 .* node 1 names both"),
    (LI_LIM.replace("-7", "-8"), "line 4 .* node 2 has the demand 7, but its delivery 4 has -8"),
    (LI_LIM.replace("-6", "6"), "line 3 .* delivery 1 has the positive demand 6"),
    (LI_LIM.replace(" 7 ", " -7 "), "line 4 .* pickup 2 has the negative demand -7"),
    (LI_LIM.replace("100 0 0 0", "100 0 0 1"), "line 2 .* depot is part of a pair"),
    (LI_LIM.replace("2 10 1", "2 10 3"), "line 1 .* speed 3"),
    (LI_LIM.replace("2 10 1\n", ""), "line 1 .* must follow three figures"),
    (LI_LIM[: LI_LIM.index("4 4 3")], "(?s)line 4 .* delivery 4 of node 2 is not in the file.*cut short"),
    (LI_LIM[:-3], "(?s)line 6 .* delivery's number is missing.*cut short"),
    (SARTORI.replace("-6", "-5"), "line 13 .* node 1 has the demand -5, but its pickup 3 has 6"),
    (SARTORI.replace("SIZE: 5", "SIZE: 7"), "line 17 .* 5 nodes, but SIZE is 7"),
    (SARTORI.replace("CAPACITY: 10\n", ""), "line 10 .* no CAPACITY"),
    (SARTORI.replace("DEPOT: central", "CAPACITY: 9"), "line 10 .* CAPACITY is given twice, first on line 7"),
    (SARTORI.replace("DEPOT: central", "VEHICLES: 1"), 'line 7 .* "VEHICLES" is not a supported keyword'),
    ("VEHICLES: 1\n" + SARTORI, 'line 1 .* "VEHICLES" is not a supported keyword'),
    (SARTORI.replace("PDPTW", "DARP"), 'line 4 .* TYPE "DARP"'),
    (SARTORI.replace("TIME: 100", "TIME: 90"), "line 8 .* ROUTE-TIME is 90, but the depot closes at 100"),
    (SARTORI.replace("2 52.52", "2 152.52"), "line 14 .* not a latitude and a longitude"),
    (SARTORI.replace("4 5 0 3 3", "4 5 0 3"), "line 20 .* travel time is missing"),
    (SARTORI.replace("4 5 0 3 3", "4 5 0 3 3 3"), "line 20 .* one value too many"),
    (SARTORI.replace("4 5 0 3 3\n", ""), "line 22 .* EDGES ends after 4 of its 5 rows"),
    (SARTORI.replace("EOF", "1 1 1 1 1"), "line 23 .* more after"),
    (SARTORI + "0 0\n", "line 24 .* more after"),
]


def test_a_faulty_file_of_pairs_names_line_and_cause(db):
    for content, message in PAIR_FAULTS:
        with pytest.raises(psycopg.errors.BadCopyFileFormat, match=message):
            load(db, content)


@pytest.mark.parametrize("content", [LI_LIM.rstrip(), SARTORI.removesuffix("\nEOF\n")], ids=PAIR_FILES)
def test_a_file_of_pairs_that_is_cut_anywhere_is_refused(db, content):
    for length in range(1, len(content)):
        with pytest.raises(psycopg.errors.BadCopyFileFormat, match=r"line \d+ "):
            load(db, content[:length])


def test_each_form_of_matrix(db):
    forms = {
        "FULL_MATRIX": "0 5 7\n5 0 9\n7 9 0",
        "LOWER_ROW": "5\n7 9",
        "UPPER_ROW": "5 7 9",
        "LOWER_DIAG_ROW": "0 5 0 7 9 0",
        "UPPER_DIAG_ROW": "0 5 7\n0 9\n0",
    }
    for form, weights in forms.items():
        header = f"DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {form}\n"
        call = load(db, f"{header}EDGE_WEIGHT_SECTION\n{weights}\nDEMAND_SECTION\n1 0\n2 1\n3 1\n", form)
        legs = db.execute(f"SELECT * FROM {form}_matrix ORDER BY 1, 2").fetchall()
        assert legs == [(0, 1, 5), (0, 2, 7), (1, 0, 5), (1, 2, 9), (2, 0, 7), (2, 1, 9)]
        assert cost(db, call) == 21


def test_the_sections_of_rich_fleets(db):
    sections = (
        "CAPACITY_SECTION\n1 6\n2 20\nVEHICLES_FIXED_COST_SECTION\n1 1\n2 2\n"
        "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 3\n2 2\nPRIZE_SECTION\n1 0\n2 50\n3 0\nDEPOT_SECTION"
    )
    call = load(db, VRPLIB.replace("CAPACITY : 10\n", "").replace("DEPOT_SECTION", sections))
    served = db.execute(f"SELECT vehicle_id, customer_id FROM ({call}) plan WHERE customer_id > 0").fetchall()
    assert (served, cost(db, call)) == ([(1, 2), (2, 1)], 23)
    assert db.execute("SELECT prize FROM t_customers ORDER BY id").fetchall() == [(50,), (None,)]


def test_rounding_makes_a_matrix(db):
    call = db.execute("SELECT cvrptw_import(%s, 't', 'round')", ["2 1 9\n0 0 0\n1 1 1\n"]).fetchone()[0]
    assert cost(db, call) == 2


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (SOLOMON[:-20], 12),
        (SOLOMON.replace("10         20", "30         20"), 11),
        (VRPLIB.replace("3 0 5\n", ""), 10),
        (VRPLIB.replace("2 6\n", "2 six\n"), 14),
        (VRPLIB.replace("DEPOT_SECTION", "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 2 3\nDEPOT_SECTION"), 20),
        (LIST + "1 1 1\n", 5),
    ],
)
def test_a_faulty_file_names_its_line_and_creates_nothing(db, content, line):
    with pytest.raises(psycopg.errors.BadCopyFileFormat, match=f"line {line} "):
        load(db, content)
    assert db.execute(r"SELECT FROM pg_class WHERE relname LIKE 't\_%'").fetchall() == []


def test_tables_are_never_overwritten_and_names_stay_names(db):
    db.execute("CREATE TABLE t_vehicles AS SELECT 'mine' AS note")
    with pytest.raises(psycopg.errors.DuplicateTable):
        load(db, LIST)
    assert db.execute("SELECT note, to_regclass('t_customers') FROM t_vehicles").fetchall() == [
        ("mine", None)
    ]
    assert cost(db, load(db, LIST, 'public."It\'s; --"')) == 20


def tsp(weights, points, kind="TSP"):
    nodes = "".join(f"{number} {point}\n" for number, point in enumerate(points, 1))
    header = f"NAME: t\nTYPE: {kind}\nDIMENSION: {len(points)}\nEDGE_WEIGHT_TYPE: {weights}\n"
    return f"{header}NODE_COORD_SECTION\n{nodes}"


def test_each_distance_function_of_tsplib(db):
    legs = {
        "EUC_2D": [32, 7, 25],
        "CEIL_2D": [32, 8, 26],
        "MAN_2D": [40, 10, 30],
        "MAX_2D": [30, 5, 25],
        "ATT": [10, 3, 9],
    }
    for weights, expected in legs.items():
        call = load(db, tsp(weights, ["0 0", "30 10", "5 5"]), weights)
        found = db.execute(f"SELECT agg_cost FROM {weights}_matrix WHERE start_vid < end_vid").fetchall()
        assert [leg for (leg,) in found] == expected, weights
        assert cost(db, call) == sum(expected)


def test_the_published_tour_of_ulysses16(db):
    """From TSPLIB, by Groetschel and Padberg."""
    points = (
        "38.24 20.42,39.57 26.15,40.56 25.32,36.26 23.12,33.48 10.54,37.56 12.19,38.42 13.11,37.52 20.44,"
        "41.23 9.10,41.17 13.05,36.08 -5.21,38.47 15.13,38.15 15.35,37.51 15.17,35.49 14.32,39.36 19.56"
    )
    assert cost(db, load(db, tsp("GEO", points.split(",")))) == 6859


def test_an_asymmetric_tour_is_one_route(db):
    """Two round trips from the first node would cost 4."""
    header = "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    call = load(db, f"{header}EDGE_WEIGHT_SECTION\n9999 1 1\n1 9999 50\n1 20 9999\nEOF\n")
    order = db.execute(f"SELECT customer_id FROM ({call}) plan WHERE customer_id > 0").fetchall()
    assert (order, cost(db, call)) == ([(2,), (1,)], 22)


def test_open_routes_do_not_return(db):
    demands = "CAPACITY: 10\nDEMAND_SECTION\n1 0\n2 6\n3 6\n"
    assert cost(db, load(db, tsp("EUC_2D", ["0 0", "3 4", "0 7"], "OVRP") + demands)) == 12


def test_a_tour_too_large_for_a_matrix_has_exact_distances_and_a_warning(db):
    warnings = []
    db.add_notice_handler(lambda notice: warnings.append(notice.message_primary))
    assert "matrix" not in load(db, tsp("EUC_2D", [f"{i} 0" for i in range(10002)]))
    assert warnings == ["distances are exact, though the file rounds them"]


def test_the_call_solves_the_tables_that_were_made(db):
    db.execute("""
        CREATE TEMP TABLE t_customers (id bigint, x float8, y float8, demand float8);
        CREATE SCHEMA mine;
        CREATE DOMAIN mine.float8 AS integer CHECK (false);
        CREATE FUNCTION mine.unnest(pg_catalog.float8[]) RETURNS integer RETURN 1;
        CREATE FUNCTION mine.cvrptw_solve(text, text, text, objective text) RETURNS integer RETURN 1;
        SET search_path = mine, public, pg_catalog""")
    call = load(db, LIST)
    assert call.startswith("SELECT * FROM public.cvrptw_solve('mine.t_customers', 't_depots', 't_vehicles'")
    assert (cost(db, call), db.execute("TABLE pg_temp.t_customers").fetchall()) == (20, [])
    assert cost(db, load(db, LIST, "pg_temp.u")) == 20
    db.execute("SET search_path = pg_temp, public")
    assert cost(db, load(db, LIST, "v")) == 20
    with pytest.raises(psycopg.errors.DuplicateTable):
        load(db, LIST)


def test_a_spreadsheet_through_ogr2ogr(db, dbname, tmp_path):
    sheet = tmp_path / "orders.csv"
    sheet.write_text(
        "ID;Longitude;Latitude;Demand;Service Time;TW Open;TW Close;Skills\r\n"
        "Café;13,41;52,52; 12,5 ;15 min;2:30 PM;16:00;cold, crane\r\n;;;;;;;\r\n"
        "B 7;13,45;52,50;1 200;;08.30;9:00;\r\n",
        encoding="utf-8-sig",
    )
    run("ogr2ogr", "-f", "PostgreSQL", f"PG:dbname={dbname}", sheet)
    rows = db.execute("""
        SELECT customer_key, load[1], departure - service_start, service_start_at::time <= '09:00'
        FROM cvrptw_solve('orders', 'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat',
                          $$SELECT 1 AS id, 'cold, crane' AS skills$$)
        WHERE stop_type = 'customer' ORDER BY seq""").fetchall()
    assert rows == [("B 7", 12.5, 0, True), ("Café", 0, 900, False)]
