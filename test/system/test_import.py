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
