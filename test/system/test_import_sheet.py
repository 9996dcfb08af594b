"""cvrptw_import_sheet, for sheets as offices save them."""

import re
import secrets
import zipfile
from io import BytesIO

import psycopg
import pytest

from cluster import CHECKOUT, run

HEADER = "Order No,Customer,Latitude,Longitude,Weight (kg),Service time (min),Time window,Notes\n"
ROWS = [
    "007,Café Müller,52.53,13.45,120.5,10,08:00-10:00,Ring twice\n",
    "012,Total Garage,52.52,13.5,1200,15,09:30-12:00,\n",
    "113,Grocer,52.48,13.35,75,5,13:00-17:00,€5 tip\n",
]
CLEAN = HEADER + "".join(ROWS)
NAMES = ["id", "Customer", "lat", "lon", "demand (kg)", "service_time (min)", "time_window", "Notes"]
TABLE = [tuple(cell or None for cell in row.strip().split(",")) for row in ROWS]
DEPOT = "SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat"


@pytest.fixture(scope="module")
def connection(template):
    name = f"sheets_{secrets.token_hex(4)}"
    run("createdb", "-T", template, name)
    with psycopg.connect(dbname=name, autocommit=True) as opened:
        yield opened
    run("dropdb", name)


@pytest.fixture
def db(connection):
    """One database serves the whole file, since a fresh one costs more than a test."""
    yield connection
    connection.execute("RESET ALL; RESET ROLE; DROP TABLE IF EXISTS pg_temp.t, public.t, vans, depots, rests")


def load(db, content, name="t"):
    content = content.encode() if isinstance(content, str) else content
    return db.execute("SELECT cvrptw_import_sheet(%s, %s)", [content, name]).fetchone()[0]


def table(db, name="t"):
    rows = db.execute(f"TABLE {name}")
    return [column.name for column in rows.description], rows.fetchall()


def column(db, name):
    return [value for (value,) in db.execute(f'SELECT "{name}" FROM t')]


def each_cell(change):
    return "".join(",".join(map(change, line.split(","))) + "\n" for line in CLEAN.splitlines())


SAVED = {
    "clean": CLEAN,
    "bom": CLEAN.encode("utf-8-sig"),
    "windows-1252": CLEAN.encode("cp1252"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "semicolons": CLEAN.replace(",", ";"),
    "stated separator": "sep=~\n" + CLEAN.replace(",", "~"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "end-of-file mark": CLEAN + "\x1a",
    "all quoted": each_cell(lambda cell: f' "{cell}" '),
    "formulas": each_cell(lambda cell: f'="{cell}"'),
    "no-break spaces": each_cell(lambda cell: f"\xa0{cell} "),
    "title": 'Deliveries; week 12\nDepot,Berlin\n"Printed\nby Tom",2027-03-04,,\n,,,\n' + CLEAN,
    "group names": "Order,,Place,,,,,\n" + CLEAN,
    "units below": HEADER.replace(" (kg)", "").replace(" (min)", "") + ",,°,°,kg,(min),-,\n" + "".join(ROWS),
    "merged header": "Order No,Customer,Place,,Weight (kg),Service time (min),Time window,Notes\n"
    + ",,Latitude,Longitude,,,,\n"
    + "".join(ROWS),
    "blank rows": CLEAN.replace("\n", "\n,,,\n \n"),
    "blank columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "short and long rows": CLEAN.replace(":00,\n", ":00\n").replace("tip", "tip,,"),
    "pages": f"Orders\n{HEADER}{ROWS[0]}Page 1 of 2\nOrders\n{HEADER.upper()}{ROWS[1]}{ROWS[2]}",
    "total": CLEAN + "Total,,,,1395.5,30,,\n",
    "total of everything": CLEAN + "TOTAL:,,157.53,40.3,1395.5,30,,\n",
    "total without a label": CLEAN + ",,,,1395.5,,,\n",
    "total with a count": CLEAN + '3,Sum,,,"1,395.5",,,\n',
    "a count for a label": CLEAN + "3 orders,,,,1395.5,,,\n",
    "subtotals": f"{HEADER}North\n{ROWS[0]}{ROWS[1]}North total,,,,1320.5\n{ROWS[2]},Grand total,,,1395.5\n",
    "footnotes": CLEAN + "\n* Weights are gross, with pallets, crates, and so on\nPrinted,2027-03-04,,,,,,\n",
    "signatures": CLEAN + "Checked by:,Ann,,Driver:,Tom,,,\n",
    "dashes and wide digits": CLEAN.replace("-", "\u2013").replace("75", "\uff17\uff15"),
}


@pytest.mark.parametrize("form", SAVED)
def test_each_saved_form_gives_the_same_table(db, form):
    load(db, SAVED[form])
    assert table(db) == (NAMES, TABLE)


def test_the_sentence_names_every_column_and_every_line_left_out(db):
    content = f"Monday\n{CLEAN}{HEADER}Total,,,,1395.5\nAll weights are gross.\n".replace(",", ";")
    assert load(db, content.encode("cp1252")) == (
        'Made table t with 3 rows of customers, from Windows-1252 with semicolons; took "Order No" for id, '
        '"Latitude" for lat, "Longitude" for lon, "Weight (kg)" for demand (kg), "Service time (min)" for '
        'service_time (min) and "Time window" for time_window; passed over "Customer" and "Notes", which '
        'stay in the table; left out a title on line 1 ("Monday"), a repeated header on line 6, a total on '
        'line 7 ("Total") and a note on line 8 ("All weights are gross.").'
    )


HEADERS = [
    ("ORDER #,LAT,LNG,Qty,From,To", "1,52.5,13.4,3,8:00,9:00", "id|lat|lon|demand|tw_open|tw_close"),
    ("id,Lat,Lon,Latest", "1,52,13,Thursday 8:00", "id|lat|lon|tw_close"),
    ("orderId,Lat,Long,From,To", "1,52.5,13.4,Bonn,Kiel", "id|lat|lon|From|To"),
    ('Job No.,"Lat, Long",Pallets', '1,"52.5, 13.4",2', "id|lat|lon|demand (pallets)"),
    ("ID,Lon/Lat,Location", "1,13.4 52.5,Bonn", "id|lon|lat|Location"),
    ("Name,GPS,Due date", 'Tom,"(52,5; 13,4)",2027-03-04', "id|lat|lon|Due date"),
    ("Lat,Lon,Volume [m³],Qty,Weight in lbs", "52.5,13.4,1,2,3", "id|lat|lon|demand (lb)|Qty|demand (m3)"),
    ("Lat,Lon,Weight (gross),Stop time (ticks)", "52,13,1,2", "id|lat|lon|demand|service_time (ticks)"),
    ("Auftragsnummer,Breitengrad,Längengrad,Gewicht", "1,52,13,4", "id|lat|lon|demand"),
    ("CUST NO.,XCOORD.,YCOORD.,READY TIME,DUE DATE", "1,2,3,4,5", "id|x|y|tw_open|tw_close"),
    (
        "Van,Payload (t),Shift start,Shift end,Max km per day,Max hours,Cost per km (€),Hourly rate,Depot",
        "A,1.2,8:00,17:00,200,8,0.4,25,North",
        "id|capacity (t)|tw_open|tw_close|max_distance (km)|max_duration (h)|cost_per_distance (EUR/km)"
        "|cost_per_time (per h)|depot_id",
    ),
    (
        "id,Lat,Lon,Item,Unit,Items,Paletten",
        "1,52,13,2,4,flour,3",
        "id|lat|lon|Item|Unit|Items|demand (pallets)",
    ),
    ("Voertuig,Laadvermogen (kg),Turno", "A,900,8:00-19:00", "id|capacity (kg)|time_window"),
    ("id,GPS", '1,"52.5° N, 13.4° E"', "id|lat|lon"),
    ("Vehicle,Depot", "Van,Depot", "id|depot_id"),
    (
        "Depot,Lat,Lon,Opening hours,Loading (min)",
        "N,52,13,6:00-18:00,20",
        "id|lat|lon|time_window|service_time (min)",
    ),
    ("Customer ID,From,To", "1,8:00,9:00", "customer_id|tw_open|tw_close"),
    ("Vehicle,Duration (min),From,To", "A,30,12:00,13:00", "vehicle_id|duration (min)|tw_open|tw_close"),
    ("From,To,Distance (km),Minutes", "1,2,3,4", "start_vid|end_vid|distance (km)|duration (min)"),
    ("a,,A,xmin," + "é" * 40, "1,2,3,4,5", "id|a|column 2|A column 3|xmin column 4|" + "é" * 31),
    ('id,"x""); DROP TABLE t; --"', "1,2", 'id|x"); DROP TABLE t; --'),
]


@pytest.mark.parametrize(("header", "row", "names"), HEADERS)
def test_common_headers(db, header, row, names):
    load(db, f"{header}\n{row}\n")
    assert table(db)[0] == names.split("|")


# Rows are between slashes.
RULE_HEADERS = [
    ("Order No,Pickup ID", "P/D,P", "id|pickup_id"),
    ("Job,Pick-up from,Pickup", "1,,2/2,1,3/3,,1", "id|pickup_id|pickup"),
    ("id,Pickup ref,Pickup order", "1,,/2,C-77,1", "id|Pickup ref|pickup_id"),
    ("id,Pickup No", "1,/2,1/3,/4,3/5,/6,55", "id|pickup_id"),
    ("id,Pickup No", "1,2/2,3/3,1", "id|Pickup No"),
    ("id,Pickup No", "1,/2,1/3,1/4,1", "id|Pickup No"),
    ("Lat,Lon,Pickup No", "52,13,/52,14,1", "id|lat|lon|Pickup No"),
    ("id,Pickup", "1,/2,1", "id|pickup"),
    ("Order No,Depot", "1,North depot/2,Frankfurt am Main/3,2/4,N", "id|depot_id"),
    ("Order No,Loading depot", "1,the old mill", "id|depot_id"),
    ("Order No,Depot", "1,Leave at the gate/2,Closed", "id|Depot"),
    ("Order No,Depot", "1,North/2,South/3,North/4,South (ask Tom first!)", "id|depot_id"),
    ("Order No,Depot", "1,Y/2,N", "id|Depot"),
    ("Customer,Depot,Lat,Lon,Time window", "A,N,52,13,8-9/B,N,52,14,8-9", "id|depot_id|lat|lon|time_window"),
    ("Depot ID,Name,Lat,Lon", "1,North,52,13/2,South,52,14", "id|Name|lat|lon"),
    ("Van,Depot,Lat,Lon", "A,N,52,13", "id|depot_id|Lat|Lon"),
    ("Name,Lat,Lon,Home", "Tom,52,13,Bonn", "id|lat|lon|Home"),
    ("id,Set-up time (min),Service (min)", "1,5,2", "id|setup_time (min)|service_time (min)"),
    ("id,Parking (min),Setup", "1,5,yes", "id|setup_time (min)|Setup"),
    ("id,Parking", "1,2", "id|Parking"),
    (
        "id,Deadline,Promised by,Late penalty/min",
        "1,12:00,10:00,2",
        "id|tw_close|soft_close|cost_per_lateness (per min)",
    ),
    ("id,Soft deadline,Cost per hour late (€)", "1,9:00,2", "id|soft_close|cost_per_lateness (EUR/h)"),
    ("id,Late after,Late penalty per min", ",,min/1,9:00,2", "id|soft_close|cost_per_lateness (per min)"),
    ("Van,Start depot", "A,N", "id|depot_id"),
    ("Van,Home", "A,H1", "id|depot_id"),
    ("Van,Start depot ID", "A,N", "id|start_depot_id"),
    ("Van,Start depot,Depot", "A,H1,N", "id|start_depot_id|depot_id"),
    ("Van,Start depot,Home depot", "A,H1,N", "id|start_depot_id|depot_id"),
    ("Driver,Home,Warehouse", "Tom,Tom's home,N", "id|start_depot_id|depot_id"),
    ("Van,Depot,Start,End", "A,N,H1,H1", "id|depot_id|start_depot_id|end_depot_id"),
    ("Van,Depot,Start,End", "A,N,8,17", "id|depot_id|tw_open|tw_close"),
    ("Van,Depot,Shift,Start,Home", "A,N,8-17,8:00,555 0123", "id|depot_id|time_window|Start|Home"),
    (
        "Van,Regular hours,Max hours,Hourly rate,Overtime premium (€/h)",
        "A,8,10,20,10",
        "id|regular_duration (h)|max_duration (h)|cost_per_time (per h)|cost_per_overtime (EUR/h)",
    ),
    (
        "Van,Overtime after (h),Cost per overtime hour",
        "A,8,9",
        "id|regular_duration (h)|cost_per_overtime (per h)",
    ),
    ("Van,Overtime (h),Overtime rate", "A,2,1.5", "id|Overtime (h)|Overtime rate"),
    ("Van,Routing profile,Speed multiplier", "A,bike,0.8", "id|profile|speed_factor"),
    ("Van,From,Speed factor", "A,8:00,0.8", "id|tw_open|speed_factor"),
    (
        "From,To,Travel time,Profile,Traffic class",
        "1,2,60,bike,town",
        "start_vid|end_vid|duration|profile|traffic_class",
    ),
    ("From,Speed factor", "7:30,0.6", "from_time|speed_factor"),
    ("Road type,Time,Relative speed", "town,7:30,0.6", "traffic_class|from_time|speed_factor"),
    ("Duration (min),Max work (h)", "45,4.5", "duration (min)|max_work (h)"),
    ("Name,Duration (min),After (h)", "Rest,45,4.5", "Name|duration (min)|max_work (h)"),
    ("Van,Break (min),Max work (h)", "A,45,4.5", "vehicle_id|duration (min)|max_work (h)"),
    ("Van,Max work (h)", "A,8", "id|Max work (h)"),
    ("Van,Capacity,Break (min),Max work (h)", "A,9,45,8", "id|capacity|Break (min)|Max work (h)"),
    ("Van,Break (min),Max working hours", "A,45,8", "id|Break (min)|max_duration (h)"),
]


@pytest.mark.parametrize(("header", "rows", "names"), RULE_HEADERS)
def test_headers_of_pairs_homes_and_soft_rules(db, header, rows, names):
    load(db, "\n".join([header, *rows.split("/"), ""]))
    assert table(db)[0] == names.split("|")


def test_sheets_of_pairs_homes_and_soft_rules_go_straight_into_the_solver(db):
    """All is at one place. The break falls between two hours of service, so D is late and the day long."""
    warnings = []
    db.add_notice_handler(lambda notice: warnings.append(notice.message_primary))
    load(
        db,
        "Job No,Pickup job,Lat,Lon,kg,Parking (min),Service (min),Late after,Late penalty (€/min)\n"
        "D,P,52.5,13.4,5,10,60,9:00,1\nP,,52.5,13.4,,10,60,,\n",
    )
    load(db, "Van,Depot,Home,Shift,Regular hours,Overtime cost (€/h)\nA,North,Tom,8:00-18:00,2,30\n", "vans")
    load(db, "Depot,Lat,Lon\nNorth,52.6,13.4\nTom,52.5,13.4\n", "depots")
    load(db, "Break (min),Max work (h)\n20,1.5\n", "rests")
    plan = db.execute("""
        SELECT coalesce(customer_key, depot_key, stop_type), to_char(service_start_at, 'HH24:MI'),
               sum(cost) OVER ()
        FROM cvrptw_solve('t', 'depots', 'SELECT *, true AS open_route, 0 AS "Cost per km" FROM vans',
                          breaks => 'rests', speed => 30) ORDER BY seq""").fetchall()
    assert [row[:2] for row in plan] == [("Tom", "08:00"), ("P", "08:00"), ("break", "09:10"), ("D", "09:30")]
    assert (plan[0][2], warnings) == (pytest.approx(30 + 15), [])


@pytest.mark.parametrize(
    ("content", "kind", "names"),
    [
        ("Technician,Store,Home\nAnn,N,A\nBob,S,B\n", "vehicles", ["id", "depot_id", "start_depot_id"]),
        ("Lorry,Yard,Tip\nL1,N,S\n", "vehicles", ["id", "start_depot_id", "depot_id"]),
        (
            "Vehicle,Seats,Wheelchairs\nBus,6,1\n",
            "vehicles",
            ["id", "capacity (seats)", "capacity (wheelchairs)"],
        ),
        ("Site,Lat,Lon,Waste (kg)\nA,52.5,13.4,600\n", "customers", ["id", "lat", "lon", "pickup (kg)"]),
        ("Site,Lat,Lon\nA,52.5,13.4\n", "depots", ["id", "lat", "lon"]),
        ("Name,Lat,Lon,Technician\nA,52.5,13.4,Ann\n", "customers", ["id", "lat", "lon", "Technician"]),
    ],
)
def test_sheets_of_field_service_refuse_and_patients(db, content, kind, names):
    assert f" of {kind}," in load(db, content)
    assert table(db)[0] == names


@pytest.mark.parametrize(
    ("other", "cell", "is_warned"), [("B", "B", True), ("9", "9", True), ("B", "Mrs Smith", False)]
)
def test_deliver_to_is_warned_of_only_if_it_names_rows(db, other, cell, is_warned):
    messages = []

    def keep(notice):
        messages.append(notice.message_primary)

    db.add_notice_handler(keep)
    load(db, f"Order No,Lat,Lon,Deliver to\nA,52.5,13.4,{cell}\n{other},52.6,13.4,\n")
    db.remove_notice_handler(keep)
    assert messages == ['column "Deliver to" is passed over, but may be meant for pickup_id'] * is_warned


def test_a_pair_of_coordinates_is_split(db):
    pairs = ["52.5, -13.4", "52.5,-13.4", "52.5 -13.4", "[52.5; -13.4]", "52,5, -13,4", "52,5,-13,4", ""]
    load(db, "id\tLat, Long\n" + "".join(f"{number}\t{pair}\n" for number, pair in enumerate(pairs)))
    assert [row[1:] for row in table(db)[1]] == [("52.5", "-13.4")] * 4 + [("52,5", "-13,4")] * 2 + [
        (None, None)
    ]


def test_rows_are_numbered_unless_a_column_tells_them_apart(db):
    assert "took the row's number for id" in load(db, "Title\nCustomer,Lat,Lon\nTom,52,13\n\nTom,53,13\n")
    assert column(db, "id") == ["1", "2"]


def test_quoted_cells(db):
    load(
        db,
        'id,Notes\r\n1,"two\r\nlines, ""quoted"""\r\n2,12" pipe\r\n3,"Best" Cafe\r\n4,\\N 🚚\r\n'.encode(
            "utf-16"
        ),
    )
    assert column(db, "Notes") == ['two\nlines, "quoted"', '12" pipe', '"Best" Cafe', "\\N 🚚"]


@pytest.mark.parametrize(
    ("content", "ids"),
    [
        (CLEAN + "114,,,,,,,\n", ["007", "012", "113", "114"]),
        (CLEAN + "\n114,Total,,,50,,,\n", ["007", "012", "113", "114"]),
        (CLEAN + ",Walk-in,52.5,13.4,1395.5,,,\n", ["007", "012", "113", None]),
        ("Name,Lat,Lon,kg\nAral,52,13,5\nTotal,53,14,5\nShell Nord\n", ["Aral", "Total", "Shell Nord"]),
        ("Van,Capacity\nVan 1,900\nVan 2,900\nVan 3,\nTotal,1800\n", ["Van 1", "Van 2", "Van 3"]),
        ("Van,Capacity\nBig van,900\nOld van,600\nAll vans,1500\n", ["Big van", "Old van"]),
        ("Van,Capacity\nBig van,900\nOld van,600\nAll others,700\n", ["Big van", "Old van", "All others"]),
    ],
)
def test_what_may_be_a_row_is_kept(db, content, ids):
    load(db, content)
    assert column(db, "id") == ids


def test_three_sheets_go_straight_into_the_solver(db):
    """By weight 012 needs the lorry and by volume 113 the van, which has no room for 007 too."""
    volumes = CLEAN.replace("Notes", "Volume (l)").replace("Ring twice", "900").replace("€5 tip", "8500")
    load(db, volumes.replace("12:00,", "12:00,100").replace(",", ";").replace(".", ","))
    load(db, "Van\tMax volume (m³)\tPayload (t)\tShift\nVan\t9\t0.3\t7-18\nLorry\t8\t1.35\t7-18\n", "vans")
    load(db, 'Depot,"Lat, Long",Opening hours\nNorth,"52.5, 13.4",6:00 - 20:00\n', "depots")
    served = db.execute("""
        SELECT customer_key, vehicle_key, round(departure - service_start),
               (details->'tw_close')::float8 / 3600
        FROM cvrptw_solve('t', 'depots', 'vans') WHERE stop_type = 'customer' ORDER BY 1""").fetchall()
    assert served == [("007", "Lorry", 600, 10), ("012", "Lorry", 900, 12), ("113", "Van", 300, 17)]


@pytest.mark.parametrize(
    "rows",
    [
        'id,lat,lon,kg\n1,52.5,13.5,"1,200"\n2,52.6,13.5,30\n,,,"1,230"\n',
        'id,lat,lon,kg\n1,52.5 N,13.5 E,"1,200"\n2,52.6 N,13.5 E,30\n',
        "id;lat;lon;kg\n1;52,5;13,5;1.200\n2;52,6;13,5;30\n;;;1.230\n",
        "id;lat;lon;kg\n1;52,5;13,5;1.200 kg\n2;52,6;13,5;30,0 kg\n;;;1230\n",
    ],
)
def test_the_file_shows_what_a_mark_before_three_digits_is(db, rows):
    load(db, rows)
    assert db.execute("SELECT max(load[1]) FROM cvrptw_solve('t', %s)", [DEPOT]).fetchone() == (1230,)


def test_two_loads_without_units_get_them_with_a_warning(db):
    warnings = []
    db.add_notice_handler(lambda notice: warnings.append(notice.message_primary))
    load(db, "id,Volume,Weight (lb)\n1,2,3\n")
    assert table(db) == (["id", "demand (lb)", "demand (m3)"], [("1", "3", "2")])
    assert warnings == ['column "Volume" names no unit, and is taken to be in m3']


WARNED = [
    (CLEAN, []),
    ("id,Lat,Lon,Weight,Net weight (kg),Postcode,Phone,Created\n1,52,13,9,8,0800,555-1230,9:41\n", []),
    (
        "id,Lat,Lon,Qty,Weight per unit (kg),AM from,Van,Status,Date\n"
        "1,52,13,2,50,08:00,A,Open,4.3.2027\n2,52,13,2,50,,B,Cancelled,5.3.2027\n",
        [
            'column "Weight per unit (kg)" is passed over, but it holds loads',
            'column "AM from" is passed over, but it holds times',
            'column "Van" is passed over, but it names vehicles',
            'column "Status" is passed over, but it marks rows that are not to be planned',
            'column "Date" is passed over, but it has several days',
        ],
    ),
    (
        "Vozidlo;Nosnost (kg)\nA;900\n",
        [
            "no header shows which input the sheet is",
            'column "Nosnost (kg)" is passed over, but it holds loads',
        ],
    ),
    ("id,Weight (quintals),Pallets\n1,2,3\n", ['column "Weight (quintals)" has a unit that is not known']),
    ("id,Weight,Unit\n1,2,t\n2,300,kg\n", ['column "Unit" is passed over, but it holds units']),
    ("id,Type,Pickup order,Pickup ref\n1,Pickup,,C-77\n2,Delivery,1,\n", []),
    (
        "id,kg,Paired with\n1,5,2\n2,5,1\n",
        ['column "Paired with" is passed over, but may be meant for pickup_id'],
    ),
    (
        "id,Pickup lat,Pickup lon,Delivery lat,Delivery lon\n1,52,13,53,14\n",
        ['column "Pickup lat" is passed over, but may be meant for pickup_id'],
    ),
    (
        "id,Promised by,Late fee (€)\n1,9:00,20\n",
        [
            'column "Promised by" is taken for soft_close, which has no effect without cost_per_lateness',
            'column "Late fee (€)" is passed over, but may be meant for cost_per_lateness',
        ],
    ),
    (
        "Van,Regular hours,Overtime rate,Max work\nA,8,1.5,9\n",
        [
            'column "Regular hours" is taken for regular_duration, which has no effect without '
            "cost_per_overtime",
            'column "Overtime rate" is passed over, but may be meant for cost_per_overtime',
            'column "Max work" is passed over, but may be meant for max_duration',
        ],
    ),
    (
        "Break (min),Max driving (h)\n45,4.5\n",
        ['column "Max driving (h)" is passed over, but may be meant for max_work'],
    ),
]


@pytest.mark.parametrize(("content", "expected"), WARNED)
def test_a_rule_that_is_passed_over_is_warned_of(db, content, expected):
    warnings = []
    db.add_notice_handler(lambda notice: warnings.append(notice.message_primary))
    load(db, content)
    assert warnings == expected


def workbook():
    archive = BytesIO()
    with zipfile.ZipFile(archive, "w") as members:
        members.writestr("xl/workbook.xml", "<workbook/>")
    return archive.getvalue()


FAULTS = [
    ("", "content: the file is empty"),
    (HEADER, "line 1 .* no rows"),
    ("".join(ROWS), "line 1 .* no header"),
    (ROWS[0] + CLEAN, "line 1 .* above the header"),
    (workbook(), r"(?s)\.xlsx.*ogr2ogr"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", r"(?s)\.xls.*ogr2ogr"),
    ("Dear Tom, hello.\nYours, Ann\n", "line 1 .* no header"),
    ("<html><table>", "HTML"),
    (CLEAN.replace("Grocer", "Gro\0cer"), "line 4 .* zero byte"),
    (CLEAN.encode() + "114,Bäcker\n".encode("cp1252"), "line 5 .* UTF-8"),
    (CLEAN.encode("cp1252") + b"114,\x81\n", "line 5 .* neither"),
    (CLEAN.encode("utf-16")[:-3], "line 4 .* middle of a character"),
    (CLEAN.encode("utf-16") + b"\x00\xd8a\x00", "line 5 .* not valid UTF-16"),
    (CLEAN[:-25], "line 4 .* ends after 4 of the row's 8 cells"),
    (CLEAN.replace("Total", '"Total'), "line 3 .* never closed"),
    (CLEAN.replace("Total", '"Total').replace("Grocer", '"Grocer"'), "line 3 .* line 4"),
    (CLEAN.replace(":00,\n", ':00,"\n').replace("€5 tip", '"'), "line 3 .* takes in the next row"),
    (CLEAN.replace("120.5", "120,5"), "line 2 .* 9 cells, but the header has 8"),
    (CLEAN.replace("1200", "1,200"), "line 3 .* 9 cells, but the header has 8"),
    (CLEAN + ROWS[0].replace(",", ";"), "line 5 .* semicolons"),
    (CLEAN + "\nVan,Capacity\nA,900\n", "line 6 .* second table"),
    ("Van,Capacity\nA,900\n\n" + CLEAN, "line 4 .* second table"),
    (CLEAN.replace("Notes", "latitude"), "line 1 .* columns 3 and 8.* both mean lat"),
    (HEADER + ",,,,lb\n" + ROWS[0], 'line 1 .* unit "lb"'),
    ('id,"Lat, Long"\n1,"52,53"\n', 'line 2 .* "52,53" .* not two coordinates'),
    ("id" + ",a" * 1600 + "\n1\n", "line 1 .* more than 1599 cells"),
]


@pytest.mark.parametrize(("content", "message"), FAULTS, ids=[message for _, message in FAULTS])
def test_a_faulty_file_names_line_and_cause_and_creates_nothing(db, content, message):
    with pytest.raises(psycopg.errors.BadCopyFileFormat, match=message):
        load(db, content)
    assert db.execute("SELECT to_regclass('t')").fetchone() == (None,)


def test_only_the_new_table_is_written(db):
    db.execute("CREATE TEMP TABLE t (id text, lat text, lon text)")
    assert load(db, "id,lat,lon\n1,2,3\n").startswith("Made table public.t with 1 row ")
    with pytest.raises(psycopg.errors.DuplicateTable):
        load(db, "id,lat,lon\n4,5,6\n")
    assert (table(db, "pg_temp.t")[1], table(db, "public.t")[1]) == ([], [("1", "2", "3")])


@pytest.mark.parametrize("encoding", ["LATIN1", "EUC_JP", "SQL_ASCII"])
def test_a_database_in_another_encoding(new_database, encoding):
    name = new_database(empty=True)
    run("dropdb", name)
    run("createdb", "-T", "template0", "-E", encoding, name)
    with psycopg.connect(dbname=name, autocommit=True, client_encoding="UTF8") as db:
        db.execute(
            "CREATE FUNCTION cvrptw_import_sheet(content bytea, name text) RETURNS text "
            "AS 'cvrptw' LANGUAGE c"
        )
        assert "Größe" in load(db, "Tour €\nid,Größe,Time window\nMüller,é,8\u20139\n".encode("cp1252"))
        assert table(db) == (["id", "Größe", "time_window"], [("Müller", "é", "8-9")])
        if encoding != "SQL_ASCII":
            with pytest.raises(psycopg.errors.UntranslatableCharacter, match=f'line 3 .*"Notes".*{encoding}'):
                load(db, "id,Notes\n1,a\n2,🚚\n", "u")


def many_rows(count):
    rows = f"SELECT string_agg(i || ',52.5,13.4,1', E'\\n') FROM generate_series(1, {count}) i"
    return f"SELECT cvrptw_import_sheet(convert_to(E'id,lat,lon,kg\\n' || ({rows}), 'UTF8'), 't')"


def test_rows_of_several_batches_keep_their_order(db):
    db.execute(many_rows(40000))
    assert column(db, "id") == [str(number) for number in range(1, 40001)]


def test_the_memory_cap_holds(db):
    db.execute("SET cvrptw.max_memory = '1MB'")
    with pytest.raises(psycopg.errors.ConfigurationLimitExceeded):
        db.execute(many_rows(40000))


def test_any_allocation_may_fail(db):
    for nth in range(1, 200):
        db.execute(f"SET cvrptw.debug_fail_at = {nth}")
        try:
            load(db, SAVED["units below"].replace("Order No", "Ref") + ",Total,157.53,40.3,1395.5\n")
            break
        except (psycopg.errors.OutOfMemory, psycopg.errors.InsufficientResources):
            continue
    assert nth > 10
    assert table(db) == (NAMES, TABLE)


def test_a_timeout_ends_it(db):
    db.execute(
        "CREATE TABLE vans AS SELECT convert_to(E'id,kg\\n' || repeat(E'1,2\\n', 10000000), 'UTF8') AS file"
    )
    db.execute("SET statement_timeout = '100ms'")
    with pytest.raises(psycopg.errors.QueryCanceled):
        db.execute("SELECT cvrptw_import_sheet(file, 't') FROM vans")


@pytest.mark.parametrize("file", ["orders.csv", "orders.xlsx"])
def test_the_commands_of_the_manual_need_no_superuser(db, tmp_path, file):
    commands = re.findall(r"```sh\n(.*?)```", (CHECKOUT / "docs/data.md").read_text(), re.DOTALL)
    (command,) = [command for command in commands if file in command]
    (tmp_path / "orders.csv").write_text(CLEAN)
    run("ogr2ogr", "-f", "XLSX", "orders.xlsx", "orders.csv", cwd=tmp_path)
    role = f"clerk_{secrets.token_hex(4)}"
    db.execute(f"CREATE ROLE {role} LOGIN; CREATE SCHEMA AUTHORIZATION {role}")
    run("sh", "-c", command.replace("mydb", f"-X -U {role} {db.info.dbname}"), cwd=tmp_path)
    assert table(db, f"{role}.orders") == (NAMES, TABLE)
    db.execute(f"DROP SCHEMA {role} CASCADE; DROP ROLE {role}")
