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

SELECT is(pg_temp.parts('SELECT route_id, stop_seq, stop_type FROM east', '/s:svg/s:svg'), '{}', 'a plan without places has no map');

\ir support/end.sql
