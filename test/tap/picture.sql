-- What cvrptw_svg puts on its map.
\ir support/begin.sql

CREATE FUNCTION pg_temp.parts(plan text, path text) RETURNS text[] LANGUAGE sql
RETURN xpath(path, cvrptw_svg(plan)::xml, '{{s, http://www.w3.org/2000/svg}}')::text[];
CREATE FUNCTION pg_temp.width(plan text) RETURNS numeric LANGUAGE sql
RETURN (SELECT max(x::numeric) - min(x::numeric)
        FROM unnest(pg_temp.parts(plan, '//s:g[starts-with(s:title, "customer") and not(contains(s:title, "Paris"))]/s:circle/@cx')) x);

CREATE TEMP TABLE east AS SELECT * FROM cvrptw_solve('SELECT 1 AS id, 13.5 AS lon, 52.5 AS lat', 'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat',
                                                     $$SELECT 'van' AS id, true AS open_route$$);
SELECT is(pg_temp.parts('east', '//s:text[contains(., "stop")]/text()'), '{"1 route, 1 stop, 6.8 km", "van: 1 stop, 6.8 km"}', 'one of each is singular');
SELECT is(pg_temp.parts('east', '//s:g[@class = "scale"]/s:text/text()'), '{1 km}', 'the scale bar is round');
SELECT cmp_ok(abs(substring(d FROM 'h(\S+)')::float8 - 920 * 1000 / (SELECT sum(leg_distance) FROM east)), '<', 1::float8, 'and true to a pixel')
FROM unnest(pg_temp.parts('east', '//s:g[@class = "scale"]/s:path/@d')) d;

SELECT is(ARRAY(SELECT substring(t FROM 'rotate\((\S+)\)') FROM unnest(pg_temp.parts(format(
              $$SELECT * FROM cvrptw_solve('SELECT 1 AS id, %s AS x, %s AS y', 'depot', 'SELECT 1 AS id, true AS open_route')$$, x, y),
              '//s:path[@class = "arrow"]/@transform')) t), ARRAY[angle], 'an arrow points ' || way)
FROM (VALUES (5, 0, '0', 'east'), (0, 5, '-90', 'north'), (-5, -5, '135', 'south-west')) cases (x, y, angle, way);

CREATE TEMP TABLE far AS SELECT * FROM cvrptw_solve(
    $$SELECT id::text, 13.4 + x / 500.0 AS lon, 52.5 + y / 2000.0 AS lat FROM town UNION ALL VALUES ('Paris', 2.35, 48.85)$$,
    'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat', breaks => 'SELECT 2700 AS duration, 16200 AS max_work', iterations => 0);
SELECT cmp_ok(pg_temp.width('far'), '>', 800::numeric, 'a far stop, and the breaks on the way there, leave the town large');
SELECT is(pg_temp.parts('far', '//s:text[@class = "far"]/text()'), '{"Paris, off the map"}', 'and it is named');
SELECT is(cardinality(pg_temp.parts('far', '//s:g[contains(s:title, "Paris")]/s:circle[@cx = 14 or @cy = 626]')), 1, 'at the edge');

CREATE TEMP TABLE thirty AS SELECT * FROM cvrptw_solve(
    'SELECT n AS id, (9 + n % 7) * cosd(1.5 * n) AS x, (9 + n % 7) * sind(1.5 * n) AS y, 1 AS demand FROM generate_series(1, 240) n',
    'depot', capacity => 8, iterations => 200);
CREATE TEMP TABLE label AS
SELECT n, substring(t FROM 'translate\((.*) ')::float8 AS x, substring(t FROM ' (.*)\)')::float8 AS y
FROM unnest(pg_temp.parts('thirty', '/s:svg/s:svg/s:g[@class = "label"]/@transform')) WITH ORDINALITY found (t, n);
SELECT is(count(*), 30::bigint, 'thirty routes have a label each') FROM label;
SELECT is_empty('SELECT FROM label a JOIN label b ON a.n < b.n WHERE abs(a.x - b.x) < 28 AND abs(a.y - b.y) < 16', 'and none covers another');
SELECT is(pg_temp.parts('thirty', '//s:g[s:circle]/s:text'), '{}', 'their stops are dots');
SELECT cmp_ok((pg_temp.parts('thirty', '/s:svg/@height'))[1]::int, '<', 1400, 'and their lanes are narrow');

-- Ann starts at home, carries a pair and is held up. Bob breaks down after his first stop, which is next door to her first.
CREATE TEMP TABLE jobs (id, x, y, demand, pickup_id, tw_close, service_time) AS
VALUES ('from', 10, 0, NULL, NULL, NULL, 5), ('to', 30, 10, 1, 'from', 50, 5), ('b1', 10, 0, 1, NULL, NULL, 5), ('b2', 20, -20, 1, NULL, NULL, 5);
CREATE TEMP TABLE yards (id, x, y) AS VALUES ('hub', 0, 0), ('flat', 5, 5);
CREATE TEMP TABLE vans (id, depot_id, start_depot_id) AS VALUES ('Ann & her long name', 'hub', 'flat'), ('Bob', 'hub', 'hub');
CREATE TEMP TABLE morning AS SELECT * FROM cvrptw_evaluate(
    pg_temp.rows('route_id, stop_seq, vehicle_key, customer_key', $$(1, 1, 'Ann & her long name', 'from'), (1, 2, 'Ann & her long name', 'to'),
                                                                    (2, 1, 'Bob', 'b1'), (2, 2, 'Bob', 'b2')$$), 'jobs', 'yards', 'vans');
UPDATE morning SET departure = 40 WHERE customer_key = 'from';
CREATE TEMP TABLE noon AS
SELECT * FROM cvrptw_solve('jobs', 'yards', $$SELECT * FROM vans WHERE id <> 'Bob'$$, initial => 'morning', options => '{"now": 20}');

SELECT is(pg_temp.parts('noon', '/s:svg/s:text/text()'), '{"2 routes, 3 stops, 71.05, as of 20", depot, home, 1 done, 1 late, 1 stopped, 1 unassigned}', 'a day under way has its legend');
SELECT is(pg_temp.parts('east', '/s:svg/s:text[position() > 1]/text()'), '{depot}', 'which names only what is there');
SELECT bag_eq($$SELECT unnest(pg_temp.parts('noon', '/s:svg/s:svg/s:path[@class != "arrow"]/@class'))$$,
              $$SELECT unnest('{depot, home, done, late, stopped, unassigned, leader}'::text[])$$, 'each has its symbol on the map, and a stop in progress no tick');
SELECT is(pg_temp.parts('noon', '/s:svg/s:g/*[@class != "label"]/@class'), '{late, stopped, now}', 'and on the timeline');
SELECT is(pg_temp.parts('noon', '/s:svg/s:svg/s:path[@class = "late"]/s:title/text()'), '{customer to at 62.36 late by 12.36 delivery from from}', 'a tooltip has lateness and the pair');
SELECT is(pg_temp.parts('noon', '//s:text[contains(., "Ann")]/text()'), ARRAY['Ann &amp; her l' || (xpath('/a/text()', '<a>&#8230;</a>'))[1] || ': 2 stops, 61.05'], 'a long name is cut with an ellipsis');
SELECT is(cardinality(pg_temp.parts($$SELECT 1 AS route_id, n AS stop_seq, 'customer' AS stop_type, n AS arrival, n AS departure, ST_Point(n, n) AS geom, d AS details
                                      FROM unnest(ARRAY['{"tw_open": "x", "now": [], "lateness": 1e999}', '7', '{"now": 1e-999, "now_clock": "<"}']::jsonb[])
                                           WITH ORDINALITY odd (d, n)$$, '//s:circle')), 3, 'details may hold anything');

CREATE TEMP TABLE huddle AS SELECT * FROM cvrptw_solve(
    'SELECT n AS id, n / 3 * 37 % 101 + n % 3 * 0.4 AS x, n / 3 * 61 % 103 AS y, 1 AS demand FROM generate_series(1, 60) n', 'depot', capacity => 10, iterations => 0);
CREATE TEMP TABLE mark AS
SELECT row_number() OVER () AS n, spot, radius FROM (
    SELECT point(x::float8, y::float8), 9 FROM unnest(pg_temp.parts('huddle', '//s:circle/@cx'), pg_temp.parts('huddle', '//s:circle/@cy')) circle (x, y)
    UNION ALL
    SELECT replace(substr(t, 10), ' ', ',')::point, 12 FROM unnest(pg_temp.parts('huddle', '/s:svg/s:svg/s:g[@class = "label"]/@transform')) t) found (spot, radius);
SELECT is(ARRAY[(SELECT count(*) FROM mark), count(*)], '{66, 0}', 'no number or label covers a stop, however near they are')
FROM mark a JOIN mark b ON a.n < b.n WHERE a.spot <-> b.spot < a.radius + b.radius - 0.2;

SELECT is(pg_temp.parts('SELECT route_id, stop_seq, stop_type FROM east', '/s:svg/s:svg'), '{}', 'a plan without places has no map');

\ir support/end.sql
