-- Setup time, and which customers are at the same place.
\ir support/begin.sql

CREATE TEMP TABLE flats (id, x, y, setup_time, service_time, demand) AS VALUES (1, 10, 0, 7, 1, 1), (2, 10, 0, 7, 1, 1), (3, 10, 0, 7, 1, 1);
CREATE FUNCTION pg_temp.stays(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.listed('departure - service_start', call || ' WHERE stop_type = ''customer''');
CREATE FUNCTION pg_temp.legs(duration text) RETURNS text LANGUAGE sql
RETURN format('SELECT a AS start_vid, b AS end_vid, %s AS duration FROM generate_series(0, 3) a, generate_series(0, 3) b', duration);

SELECT is(pg_temp.stays($$cvrptw_solve('flats', 'depot')$$), '8 1 1', 'one house is set up once');
SELECT is(pg_temp.stays($$cvrptw_solve('flats', 'SELECT 0 AS id, 10 AS x, 0 AS y')$$), '8 1 1', 'also where the depot is');
SELECT is(pg_temp.stays(pg_temp.by_hand('cvrptw_evaluate', '1 2 R 3', $$cvrptw_solve('flats', 'depot', 'SELECT 1 AS id, 2 AS max_trips')$$)), '8 1 8', 'and again on the next trip');
SELECT is(pg_temp.stays($$cvrptw_solve('flats', 'depot', roads => 'SELECT 1 AS id, 1 AS source, 2 AS target, 20 AS cost, 20 AS reverse_cost, ''LINESTRING(0 0, 20 0)''::geometry AS geom')$$),
          '8 1 1', 'over roads too');

SELECT is(pg_temp.stays(pg_temp.by_hand('cvrptw_evaluate', '1 2 3', format($$cvrptw_solve(%L, 'depot', matrix => %L)$$, customers, pg_temp.legs(duration)))), expected, what)
FROM (VALUES ('SELECT id, setup_time, service_time, 1 + id / 3 AS node_id FROM flats', '5', '8 1 8', 'in a matrix, a node_id is a place'),
             ('flats', '(a * b = 0)::int * 5', '8 1 1', 'and so are equal coordinates with equal legs'),
             ('flats', '(a * b = 0)::int * (5 + b / 3)', '8 1 8', 'but not with other legs'),
             ('SELECT id, id AS x, y, setup_time, service_time FROM flats', '(a * b = 0)::int * 5', '8 8 8', 'nor are equal legs alone')) cases (customers, duration, expected, what);

SELECT is(pg_temp.stays(format($$cvrptw_solve(%L, 'depot', speed => 1)$$, format('SELECT 1 AS id, 1 AS x, 0 AS y, 1 AS service_time, %s', setup))), expected, setup)
FROM (VALUES ('2 AS "Setup time (min)"', '121'), ($$interval '2 min' AS setup_time$$, '121'), ($$'0:02' AS setup_time$$, '121'), ($$time '00:02' AS setup_time$$, '121'),
             ('2 AS "Setup time (min)", 3 AS setup_time', '4'), ('NULL AS setup_time', '1'),
             ($$timestamp '2027-03-04 08:00' AS setup_time$$, '1'), ($$time '07:30' AS setup_time$$, '1'), ($$'morning' AS setup_time$$, '1'),
             ('true AS setup_time', '1'), ($$'5 kg' AS setup_time$$, '1'), ('ARRAY[1, 2] AS setup_time', '1')) cases (setup, expected);

SELECT is(pg_temp.listed($$details ->> 'message'$$, pg_temp.on_line(', setup_time', '(1, 10, 7)', '25 AS tw_close')),
          'earliest end of the route 27, shift ends 25', 'it counts in a reason');

\ir support/end.sql
