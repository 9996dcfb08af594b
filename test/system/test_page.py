"""cvrptw_html in a browser. Every page is also held to making no request and logging no error."""

import io
import math
import re
from contextlib import ExitStack

import psycopg
import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from browser import (
    DESKTOP,
    PHONE,
    box,
    chosen,
    chromium,
    colour_at,
    find,
    middle,
    new_tab,
    opened,
    painted_words,
    pixel_length,
    settle,
    texts,
)
from conftest import administer
from inputs import value

# Ann waits, rests and reloads. Bob carries a pair, is late, and ends at his last stop.
DAY = """
    SET TimeZone = 'Europe/Berlin';
    CREATE TABLE shops (id, lon, lat, demand, tw_open, tw_close, pickup_id, cost_per_lateness) AS
    VALUES ('bakery', 13.45, 52.53, 6, time '08:00', time '08:30', NULL, NULL::float8),
           ('cafe', 13.50, 52.52, 3, '09:30', '09:45', NULL, NULL),
           ('grocer', 13.42, 52.48, 8, '12:00', '13:00', NULL, NULL),
           ('florist', 13.30, 52.53, NULL, '08:00', '09:00', NULL, 1),
           ('hotel', 13.36, 52.55, 2, NULL, NULL, 'florist', NULL),
           ('piano', 13.38, 52.49, 40, NULL, NULL, NULL, NULL);
    CREATE TABLE visits (route_id, stop_seq, vehicle_key, stop_type, customer_key) AS
    VALUES (1, 1, 'Ann', 'customer', 'bakery'), (1, 2, 'Ann', 'customer', 'cafe'),
           (1, 3, 'Ann', 'reload', NULL), (1, 4, 'Ann', 'customer', 'grocer'),
           (2, 1, 'Bob', 'customer', 'florist'), (2, 2, 'Bob', 'customer', 'hotel');
    CREATE TABLE day OF cvrptw_stop;
    INSERT INTO day SELECT * FROM cvrptw_evaluate(
        'visits', $$SELECT *, interval '20 min' AS service_time FROM shops$$,
        $$SELECT 'yard' AS id, 13.4 AS lon, 52.52 AS lat, time '08:00' AS tw_open$$,
        $$SELECT id, 10 AS capacity, 2 AS max_trips, id = 'Bob' AS open_route
          FROM unnest('{Ann, Bob}'::text[]) id$$,
        breaks => $$SELECT interval '30 min' AS duration, time '11:00' AS tw_open, time '11:15' AS tw_close$$,
        speed => 30, plan_date => '2027-03-08');
    UPDATE day SET details = details || '{"note": "Torstraße 12"}' WHERE customer_key = 'cafe'"""
# Cem starts from home, has an order cancelled, and fetches another. Dee breaks down with half a pair.
NOON = """
    CREATE TABLE jobs (id, x, y, demand, pickup_id, service_time) AS
    VALUES ('c1', 10, 0, 1, NULL, 5), ('c2', 20, 0, 3, NULL, 15), ('c3', 20, 0.1, 1, NULL, 5),
           ('gone', 20, 10, 2, NULL, 5), ('mill', 0, -10, NULL, NULL, 5), ('baker', 10, -30, 4, 'mill', 5);
    CREATE TABLE yards (id, x, y) AS VALUES ('hub', 0, 0), ('the flat', 0, 10);
    CREATE TABLE vans (id, depot_id, start_depot_id, max_trips) AS
    VALUES ('Cem', 'hub', 'the flat', 2), ('Dee', 'hub', 'hub', 1);
    CREATE TABLE calls (route_id, stop_seq, vehicle_key, stop_type, customer_key) AS
    VALUES (1, 1, 'Cem', 'reload', NULL), (1, 2, 'Cem', 'customer', 'c1'), (1, 3, 'Cem', 'customer', 'c2'),
           (1, 4, 'Cem', 'customer', 'c3'), (1, 5, 'Cem', 'customer', 'gone'),
           (2, 1, 'Dee', 'customer', 'mill'), (2, 2, 'Dee', 'customer', 'baker');
    CREATE TABLE morning AS SELECT * FROM cvrptw_evaluate('calls', 'jobs', 'yards', 'vans');
    UPDATE jobs SET id = 'new', demand = 6 WHERE id = 'gone';
    CREATE TABLE noon AS SELECT * FROM cvrptw_solve(
        'jobs', 'yards', $$SELECT * FROM vans WHERE id = 'Cem'$$,
        initial => 'morning', iterations => 50, options => '{"now": 36}')"""
ANNS_DAY = [
    "Start at depot yard",
    "bakery",
    "cafe",
    "Load at depot yard",
    "Break, 30 min",
    "grocer",
    "End at depot yard",
]
WHITE = (255, 255, 255, 255)
NAMES = [
    "</script><script>alert(1)</script>",
    '<img src="x" onerror="alert(2)">',
    "<!-- <script>",
    "\"'`${alert(3)}\\",
    '"the plan goes here"',
    "a\u2028b\u2029c\x01\x85\nd",
    "&amp; é あ 😀 \u202eright",
    "__proto__",
    "long " * 400 + "end",
]


def rows(*sizes):
    """Routes with so many stops, in a stored plan that has only some columns."""
    return f"""
        SELECT route_id, n AS stop_seq, 'customer' AS stop_type, route_id || '-' || n AS customer_key,
               n AS arrival, n AS service_start, n + 0.5 AS departure,
               ST_Point(n * 37 % 101, n * 61 % 103 + route_id) AS geom
        FROM unnest(ARRAY{list(sizes)}) WITH ORDINALITY r (size, route_id), generate_series(1, size) n"""


def line(points, srid=4326):
    """A route through these points in degrees, whose stops are named from 1."""
    return f"""
        SELECT 1 AS route_id, path[1] AS stop_seq, 'customer' AS stop_type, path[1] AS customer_key, geom,
               ST_MakeLine(lag(geom) OVER (ORDER BY path), geom) AS leg_geom
        FROM ST_DumpPoints(ST_Transform('SRID=4326;LINESTRING({points})'::geometry, {srid}))"""


def pages_of(page, paper="A4"):
    return [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format=paper))).pages]


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def desktop(browser):
    """One for all the tests, since a new one takes longer than most of them."""
    return new_tab(browser, DESKTOP)


@pytest.fixture(scope="module")
def db(template):
    """One for all the tests, which only read it."""
    administer(f"CREATE DATABASE {template}_page TEMPLATE {template}")
    with psycopg.connect(dbname=f"{template}_page", autocommit=True) as connection:
        connection.execute(DAY)
        connection.execute(NOON)
        yield connection
    administer(f"DROP DATABASE {template}_page")


@pytest.fixture
def show(desktop, db, tmp_path):
    """show(plan) opens the page of a plan."""
    with ExitStack() as stack:

        def open_plan(plan, connection=db, tab=desktop):
            (html,) = connection.execute("SELECT cvrptw_html(%s)", [plan]).fetchone()
            (tmp_path / "plan.html").write_text(html, encoding="ascii")
            return stack.enter_context(opened(tab, tmp_path / "plan.html"))

        yield open_plan


def test_the_lists_say_what_the_rows_say(show, db):
    page = show("day")
    assert page.title() == "Plan for Monday 8 March 2027"
    assert re.fullmatch(
        r"2 routes · 5 stops · .* Europe/Berlin1 late1 unassigned", page.text_content("#totals")
    )
    routes = db.execute("""SELECT route_id, vehicle_key, start_at, end_at, stops, distance / 1000, load[1]
                           FROM cvrptw_routes('day')""")
    for text, (route, van, start, end, stops, km, load) in zip(texts(page, ".route"), routes, strict=True):
        assert f"Route {route} · {van}" in text
        assert f"{start:%H:%M}\u2013{end:%H:%M}{stops} stops · {round(km, 1):g} km" in text
        assert text.endswith(f"load {load:g}")
    message = value(db, "SELECT details ->> 'message' FROM day WHERE reason = 'capacity'")
    assert texts(page, "#unassigned .stop") == [f"pianoToo large{message}"]

    page.click("text=Ann")
    assert texts(page, ".opened .name") == ANNS_DAY
    assert (
        "cafe09:30Torstraße 12window 09:30\u201309:45 · wait 33 min · load \u22123" in texts(page, ".stop")[2]
    )
    page.click("text=Bob")
    _, florist, hotel = texts(page, ".opened .stop")
    assert "florist14 min late08:13" in florist
    assert florist.endswith("load +2 · pickup for stop 2, hotel")
    assert hotel.endswith("load \u22122 · delivery from stop 1, florist")


def test_a_choice_in_one_view_is_marked_in_the_others(show):
    page = show("day")
    page.click("text=Ann")
    assert sorted(painted_words(page, "#map-chosen")) == ["1", "2", "3"]
    assert "grocer" in painted_words(page, "#timeline-canvas")
    spots = {}
    for name in ("bakery", "cafe"):
        page.click(f".stop:has-text('{name}')")
        assert page.text_content("#callout .name") == name
        spots[name] = middle(page, "#map-mark"), middle(page, "#timeline-mark")
    assert spots["bakery"][0][0] < spots["cafe"][0][0]  # it lies to the west
    assert spots["bakery"][0][1] < spots["cafe"][0][1]  # and north

    page.mouse.click(*spots["bakery"][0])
    assert (chosen(page), middle(page, "#timeline-mark")) == ("bakery", spots["bakery"][1])
    page.mouse.click(*spots["cafe"][1])
    assert (chosen(page), middle(page, "#map-mark")) == ("cafe", spots["cafe"][0])
    page.mouse.click(*((a + b) / 2 for a, b in zip(spots["bakery"][0], spots["cafe"][0], strict=True)))
    assert chosen(page) == "Route 1 · Ann"

    page.click("#unassigned .stop")
    assert "Unassigned · Too large" in page.text_content("#callout")
    piano = middle(page, "#map-mark")
    page.click("#all-routes")
    assert (chosen(page), box(page, "#map-mark"), box(page, "#timeline-mark")) == (None, None, None)
    page.mouse.click(*piano)
    assert chosen(page) == "piano"
    lanes = box(page, "#timeline-canvas")
    page.mouse.click(lanes["x"] + 50, lanes["y"] + 70)
    assert chosen(page) == "Route 2 · Bob"


def test_the_timeline_has_windows_waits_and_breaks_in_forms_of_their_own(show):
    page = show("day")
    find(page, "cafe")
    mark = box(page, "#timeline-mark")
    start, minute, y = mark["x"] + 5, (mark["width"] - 10) / 20, mark["y"] + mark["height"] / 2

    def colours(first, last, up):
        pixels = range(round(start + first * minute), round(start + last * minute))
        return {colour_at(page, "#timeline-canvas", x, y - up) for x in pixels[:5]}

    (window,) = colours(5, 10, 8)
    assert window not in colours(17, 19, 8)  # it closes after 15 minutes
    assert len(colours(2, 5, 5)) == 1  # service is solid
    assert len(colours(-20, -15, 3)) > 1  # waiting is striped
    page.click(".stop:has-text('Break')")
    x, y = middle(page, "#timeline-mark")
    assert colour_at(page, "#timeline-canvas", x + 10 * minute, y) == WHITE  # a break is hollow
    assert box(page, "#timeline-mark")["width"] - 10 == pytest.approx(30 * minute, abs=1)
    page.click("#timeline-in")
    assert box(page, "#timeline-mark")["width"] - 10 == pytest.approx(60 * minute, abs=1)


def test_routes_differ_in_more_than_colour(show):
    page = show("SELECT route_id + 70 AS route_id, stop_seq, stop_type, arrival, geom, leg_geom FROM day")
    for canvas in ("#map-all", "#timeline-canvas"):
        assert {"71", "72"} <= set(painted_words(page, canvas))
    first, second = (outline.get_attribute("d") for outline in page.locator(".route path").all())
    assert first != second


def test_the_keys_reach_everything(show):
    page = show("day")

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        return chosen(page)

    assert press("Tab", "Tab", "Tab", "ArrowDown", "Enter") == "Route 2 · Bob"
    assert press("End") == "hotel"
    assert press("ArrowUp") == "florist"
    assert page.text_content("[role=status]").startswith("florist · Route 2, stop 1 of 2 · 08:13")
    assert press("Escape") is None
    assert press("Enter") == "Route 2 · Bob"
    assert press("Tab", "Enter") == "piano"

    press("Tab")
    length, (x, y) = pixel_length(page), middle(page, "#map-mark")
    press("ArrowLeft")
    assert middle(page, "#map-mark") == pytest.approx((x + 80, y), abs=1)
    press("+")
    assert pixel_length(page) == pytest.approx(length / 2, rel=0.02)
    press("0")
    assert middle(page, "#map-mark") == pytest.approx((x, y), abs=1)

    page.focus("#timeline-fold")
    assert press("Tab", "ArrowDown") == "Route 1 · Ann"
    assert press("ArrowRight", "ArrowRight") == "bakery"
    assert press("ArrowDown") == "Route 2 · Bob"
    assert press("/", *"TORSTRA", "Enter") == "cafe"
    find(page, "bob")
    assert chosen(page) == "Route 2 · Bob"


def test_the_map_zooms_and_moves_under_the_pointer(show):
    page = show("day")
    find(page, "cafe")
    length, (x, y) = pixel_length(page), middle(page, "#map-mark")
    page.mouse.move(x, y)
    page.mouse.wheel(0, -240)
    assert pixel_length(page) == pytest.approx(length / 2, rel=0.02)
    assert middle(page, "#map-mark") == pytest.approx((x, y), abs=2)
    page.mouse.down()
    page.mouse.move(x - 90, y + 40)
    page.mouse.up()
    assert middle(page, "#map-mark") == pytest.approx((x - 90, y + 40), abs=2)
    page.click("#map-out")
    assert pixel_length(page) == pytest.approx(length, rel=0.02)
    page.click("#map-fit")
    assert middle(page, "#map-mark") == pytest.approx((x, y), abs=1)
    tall = box(page, "#map")["height"]
    page.click("#timeline-fold")
    assert box(page, "#map")["height"] > tall + 100


def test_stops_at_one_place_are_clicked_in_turn(show):
    page = show("""SELECT route_id, stop_seq, stop_type, customer_key, ST_Point(1, 1) AS geom
                   FROM visits WHERE customer_key < 'g'""")
    assert painted_words(page, "#map-all") == ["1+"]
    names = []
    for _ in range(4):
        page.mouse.click(*middle(page, "#map"))
        names.append(chosen(page))
    assert names == ["bakery", "cafe", "florist", "bakery"]


def test_a_stop_far_down_a_long_route_is_brought_into_view(show):
    page = show(rows(600))
    find(page, "1-590")
    for part in ("[aria-current]", "#map-mark", "#timeline-mark"):
        expect(page.locator(part)).to_be_in_viewport()


def test_a_full_map_is_painted_anew_once_it_rests(show):
    page = show(rows(200, 200))
    assert painted_words(page, "#map-all") == []
    for _ in range(2):
        page.click("#map-in")
    page.wait_for_function("() => document.getElementById('map-all').words.length > 0")
    expect(page.locator("#map-all")).to_have_css("transform", "none")


@pytest.mark.parametrize(
    ("points", "srid"),
    [("13.3 52.5, 13.5 52.6", 25833), ("179.9 -17, -179.9 -16.9", 4326), ("179.9 65, -179.9 65.1", 3857)],
)
def test_the_scale_bar_is_true(points, srid, show, db):
    page = show(line(points, srid))
    spots = []
    for name in "12":
        find(page, name)
        spots.append(middle(page, "#map-mark"))
    metres = value(db, f"SELECT ST_Length('LINESTRING({points})'::geography)")
    assert math.dist(*spots) * pixel_length(page) == pytest.approx(metres, rel=0.02)
    assert spots[0][0] < spots[1][0]
    assert colour_at(page, "#map-chosen", *(0.7 * a + 0.3 * b for a, b in zip(*spots, strict=True)))[3] > 0


def test_a_far_stop_leaves_the_town_large(show):
    """On paper too, where two stops at one place have a number each."""
    page = show(line("13.3 52.5, 13.4 52.55, 13.4 52.55, 13.5 52.5, 2.35 48.85, 13.4 52.45"))
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert sorted(texts(page, ".sketch text")) == ["1", "2", "2 km", "3", "4", "5", "6", "off the map"]
    assert pixel_length(page) < 50
    page.click("text=Show 1 far-off place")
    assert pixel_length(page) > 500


def test_a_phone_has_the_map_beside_each_view(show, browser):
    page = show("day", tab=new_tab(browser, PHONE))
    assert page.evaluate("[document.documentElement.scrollWidth, document.documentElement.scrollHeight]") == [
        360,
        700,
    ]
    page.tap("text=Ann")
    page.tap(".stop:has-text('bakery')")
    page.tap("[value=timeline]")
    assert [page.is_visible(part) for part in ("#map-mark", "#timeline-mark", "#routes")] == [
        True,
        True,
        False,
    ]

    length, (x, y) = pixel_length(page), middle(page, "#map")
    touch = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", [-30, 30]), ("touchMove", [-60, 60]), ("touchEnd", [])):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + dx, "y": y} for dx in reach]}
        )
    assert pixel_length(page) == pytest.approx(length / 2, rel=0.05)
    assert chosen(page) == "bakery"
    find(page, "piano")
    assert page.is_visible("#unassigned .stop")


def test_printing_gives_each_driver_a_sheet(show):
    page = show("day")
    ann, bob = pages_of(page)
    assert re.search(".*".join(["Ann", "Monday 8 March 2027", *ANNS_DAY]), ann, re.DOTALL)
    assert all(words in ann for words in ("Torstraße 12", "09:30\u201309:45", "52.52000, 13.50000"))
    assert all(words in bob for words in ("14 min late", "pickup for stop 2, hotel"))
    assert "bakery" not in bob
    assert page.locator(".sheet .sketch").count() == 2
    assert "as of" not in ann

    page.evaluate("() => { window.print = () => {}; }")
    page.click("text=Bob")
    page.click(".opened >> text=Print")
    assert pages_of(page) == [bob]
    assert pages_of(page) == [ann, bob]


def test_a_day_under_way_shows_what_is_done(show):
    page = show("noon")
    assert page.title() == "Plan · as of 36"
    assert re.fullmatch(
        "as of 362 routes · 5 stops, 2 done .*1 stopped1 unassigned", page.text_content("#totals")
    )
    assert texts(page, ".stoppage") == ["stopped, 1 stranded"]
    assert texts(page, "#map-key li")[2:] == ["done", "depot", "home", "stopped", "unassigned"]
    assert "now 36" in painted_words(page, "#timeline-canvas")
    assert texts(page, "#unassigned .quiet")[0].endswith("delivery from mill")

    find(page, "c2")
    assert texts(page, ".done .name") == ["Start at the flat", "Load at depot hub", "c1"]
    assert "in progress" in page.text_content("#callout")
    assert page.text_content(".stop:has-text('Unload')").endswith("load \u22122, then +6")
    assert sorted(painted_words(page, "#map-chosen")) == ["1", "2", "3", "4"]
    x, y = middle(page, "#map-mark")
    page.mouse.click(x + 26, y)  # where its neighbour has stepped aside to
    assert chosen(page) == "c3"

    cem, dee = pages_of(page)
    assert all("as of 36" in sheet for sheet in (cem, dee))
    assert re.search(r"Unload and load at depot hub.*\u22122\s+\+6\s+6", cem, re.DOTALL)
    assert re.search(r"has stopped · 1 order stranded on board\s+baker", dee)
    assert texts(page, "tbody:has(.box svg) bdi")[2:] == ["c1", "Start at depot hub", "mill"]


def test_the_stranded_are_printed_without_their_route_too(show):
    _, strays = pages_of(show("SELECT * FROM noon WHERE route_id IS DISTINCT FROM 2"))
    assert re.fullmatch(r"1 order stranded · as of 36\s+baker", strays.strip())


def test_long_routes_are_set_smaller_to_keep_to_a_page(show):
    """On Letter, which is shorter than A4."""
    sizes = (30, 51, 70, 140, 150)
    pages = pages_of(show(rows(*sizes)), "Letter")
    for route, (size, text) in enumerate(zip(sizes, [*pages[:4], " ".join(pages[4:])], strict=True), 1):
        assert sorted(re.findall(r"\d+-\d+", text)) == sorted(f"{route}-{n + 1}" for n in range(size))
    assert all("Route 5" in text for text in pages[4:])


def test_ids_are_text_whatever_they_hold(show, db):
    db.execute(
        """CREATE TEMP TABLE named AS
           SELECT nullif(kind, 2) AS route_id, n AS stop_seq,
                  (ARRAY['customer', 'unassigned'])[kind] AS stop_type,
                  name AS customer_key, first_value(name) OVER (ORDER BY n) AS vehicle_key, name AS reason,
                  n AS arrival, ST_Point(n, kind) AS geom,
                  jsonb_build_object('message', name, 'note', name, 'now', name) AS details
           FROM unnest(%s::text[]) WITH ORDINALITY given (name, n), generate_series(1, 2) kind""",
        [NAMES],
    )
    page = show("named")
    page.click(".route")
    assert texts(page, ".route .name") == [f"Route 1 · {NAMES[0]}"]
    for part in (
        ".opened .name",
        ".opened .note",
        "#unassigned .name",
        "#unassigned .when",
        "#unassigned .quiet",
    ):
        assert texts(page, part) == NAMES
    find(page, "onerror")
    assert page.text_content("#callout .name") == NAMES[1]
    assert len(pages_of(page)) == 1
    assert texts(page, ".sheet bdi") == NAMES
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)
    assert page.evaluate("document.documentElement.scrollWidth") == 1280


@pytest.mark.parametrize(
    ("encoding", "name"), [("WIN1252", "€Šé"), ("EUC_JP", "あ亜Ω"), ("SQL_ASCII", "é😀\u2028")]
)
def test_any_encoding_gives_the_same_names(encoding, name, show, template):
    administer(f"CREATE DATABASE {template}_other TEMPLATE template0 ENCODING '{encoding}' LOCALE 'C'")
    try:
        with psycopg.connect(dbname=f"{template}_other", client_encoding="UTF8") as other:
            other.execute("CREATE EXTENSION cvrptw CASCADE")
            plan = f"""SELECT NULL AS route_id, NULL AS stop_seq, 'unassigned' AS stop_type,
                       '<{name}>' AS customer_key,
                       jsonb_build_object('message', '{name}!') AS details"""
            page = show(plan, connection=other)
    finally:
        administer(f"DROP DATABASE {template}_other")
    assert texts(page, ".stop") == [f"<{name}>{name}!"]


def test_times_follow_the_clocks_change_and_name_another_day(show):
    page = show("""SELECT * FROM cvrptw_solve(
        $$SELECT n AS id, 13.4 AS lon, 52.5 AS lat, t AS tw_open, t AS tw_close
          FROM unnest('{2027-03-27 23:00, 2027-03-28 01:30, 2027-03-28 03:30, 2027-04-09 6:00}'::timestamp[])
               WITH ORDINALITY given (t, n)$$, 'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat')""")
    page.click(".route")
    assert texts(page, ".stop .when")[1:5] == ["23:00", "Sun 01:30", "Sun 03:30", "9 Apr 06:00"]
    assert texts(page, ".stop .quiet")[2] == "window Sun 03:30\u201303:30 · wait 1 h"


# A plan, whether it has a map and a timeline, and words that the page must then have.
ODD_PLANS = {
    "empty": ("SELECT * FROM day LIMIT 0", False, False, "0 routes · 0 stops"),
    "nobody served": ("SELECT * FROM day WHERE route_id IS NULL", True, False, "1 unassigned"),
    "only an order": ("TABLE visits", False, False, "2 routes · 5 stops"),
    "a matrix": (
        """SELECT * FROM cvrptw_solve('SELECT 1 AS id, 7.5 AS tw_open', 'SELECT 0 AS id',
           matrix => 'SELECT n AS start_vid, 1 - n AS end_vid, 2 AS duration
                      FROM generate_series(0, 1) n')""",
        False,
        True,
        "5.5\u20139.51 stop · distance 4",
    ),
    "one place and moment": (
        "SELECT * FROM cvrptw_solve('SELECT 1 AS id, 0 AS x, 0 AS y', 'SELECT 0 AS id, 0 AS x, 0 AS y')",
        True,
        True,
        "1 route · 1 stop",
    ),
    "only timestamps": (
        "SELECT route_id, stop_seq, stop_type, service_start_at FROM day",
        False,
        True,
        "Monday 8 March 2027",
    ),
    "the poles": (line("0 90, 100 -90, -170 0"), True, False, "3 stops"),
    "figures that are none": (
        """SELECT 1 AS route_id, n AS stop_seq, (ARRAY['customer', 'lunch', 'break'])[n] AS stop_type,
                  f AS arrival, -f AS departure, f AS leg_distance, f AS cost, ARRAY[[f, NULL]] AS load,
                  t AS service_start_at, ST_Point(f, 1) AS geom, d AS details
           FROM unnest('{NaN, Infinity, 1e308}'::float8[],
                       '{infinity, 2027-01-01, 294276-01-01}'::timestamptz[],
                       ARRAY['{"tw_open": "x"}', '[]', '{"lateness": {}, "now": 1e99}']::jsonb[])
                WITH ORDINALITY odd (f, t, d, n)""",
        False,
        True,
        "1 route · 1 stop",
    ),
}


@pytest.mark.parametrize("name", ODD_PLANS)
def test_a_plan_shows_what_it_has(name, show):
    plan, has_map, has_timeline, words = ODD_PLANS[name]
    page = show(plan)
    settle(page)
    assert (page.is_visible("#map"), page.is_visible("#timeline")) == (has_map, has_timeline)
    for entry in page.locator(".entry").all()[:1]:
        entry.press("Enter")
        entry.press("End")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    shown = " ".join(texts(page, "#top, main, #spoken, #sheets"))
    assert words in shown
    assert not re.search("NaN|undefined|null|Infinity|∞|Invalid", shown)
