-- The caller's snapshot and settings, and errors in the SQL of an input.
\ir support/begin.sql

CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('SELECT * FROM town LIMIT 4', 'depot', speed => 0.7, plan_date => '2027-03-04');
CREATE TEMP TABLE runs AS SELECT * FROM cvrptw_compare('town', 'depot', runs => 2, iterations => 9);
CREATE TEMP VIEW results AS
SELECT (SELECT sum(distance) FROM cvrptw_routes('plan')) AS routes, cvrptw_format('plan', 'timed'),
       cvrptw_geojson('plan'), cvrptw_svg('plan'), cvrptw_html('plan'), (SELECT count(*) FROM cvrptw_multistart('runs')) AS advice,
       (SELECT count(*) FROM cvrptw_evaluate('plan', 'town', 'depot') WHERE route_id IS NOT NULL) AS evaluated,
       (SELECT count(*) FROM cvrptw_routes($$SELECT * FROM cvrptw_solve('SELECT customer_id AS id, geom FROM plan WHERE customer_id > 0', 'depot')$$)) AS nested;
CREATE TEMP TABLE expected AS TABLE results;

SAVEPOINT full_plan;
DECLARE unchanged CURSOR FOR SELECT results::text = expected::text AS held FROM results, expected;
DELETE FROM plan;
DELETE FROM runs;
FETCH unchanged \gset cursor_
ROLLBACK TO full_plan;
WITH gone AS (DELETE FROM plan RETURNING 1), also_gone AS (DELETE FROM runs RETURNING 1)
SELECT (SELECT count(*) FROM gone) + (SELECT count(*) FROM also_gone) > 0 AND results::text = expected::text AS held FROM results, expected \gset statement_
ROLLBACK TO full_plan;
SELECT ok(:'cursor_held', 'a cursor sees the plan as it was when it was opened');
SELECT ok(:'statement_held', 'a statement does not see its own changes');

-- These columns reach the functions by way of text.
CREATE TEMP TABLE retyped AS
SELECT route_id::float8, stop_seq, stop_type, arrival::real, arrival_at::timestamp, load::real[], cost / 3 AS cost, leg_distance::real,
       date '2027-03-04' + seq AS customer_key, interval '1 day 2 h' AS vehicle_key, '\x41'::bytea AS depot_key FROM plan;
CREATE TEMP VIEW texts AS
SELECT cvrptw_geojson('retyped')::text || cvrptw_svg('retyped') || cvrptw_format('retyped', 'timed') || cvrptw_geojson('plan') || cvrptw_svg('plan')
       || cvrptw_html('retyped') || cvrptw_html('plan')
       || cvrptw_geojson($$SELECT * FROM cvrptw_solve('SELECT customer_key AS id, arrival AS x, cost AS y FROM retyped', 'depot', 'SELECT 1 / 3::float8 AS id')$$) AS words;
CREATE TEMP TABLE usual AS TABLE texts;
SET LOCAL extra_float_digits = -12;
SET LOCAL DateStyle = 'German, DMY';
SET LOCAL IntervalStyle = iso_8601;
SET LOCAL bytea_output = escape;
SET LOCAL standard_conforming_strings = off;
SELECT ok((TABLE texts) = (TABLE usual), 'no result depends on how the session prints values');
SELECT is(cvrptw_geojson($$SELECT 1 AS route_id, 1 AS stop_seq, pi()::text || ' ' || date '2027-03-04' AS stop_type$$) #>> '{features,1,properties,kind}',
          '3.14 04.03.2027', 'an input''s own SQL has the caller''s settings');
RESET ALL;
SET LOCAL client_min_messages = error;

SELECT throws_ok(format('SELECT cvrptw_solve(%L, ''depot'')', input), '0A000', message, input)
FROM (VALUES ('WITH gone AS (DELETE FROM town RETURNING *) TABLE gone', 'customers has a WITH query that changes data'),
             ('SELECT * FROM (WITH more AS (UPDATE town SET x = 1 RETURNING *) TABLE more) t', 'customers has a WITH query that changes data'),
             ('SELECT * FROM town FOR UPDATE', 'customers locks rows')) cases (input, message);

SELECT throws_ok($$SELECT cvrptw_solve('town', 'SELECT 0 AS id FROM cvrptw_solve(''town'', ''depot'', iterations => 0) LIMIT 1')$$, '42703');
SELECT is_empty('SELECT * FROM cvrptw_last_solve()', 'a call that failed has no figures, though its input made one that did not');

SELECT is(excess, 0.05::float8, 'an excess has no rounding dust')
FROM cvrptw_check('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM town WHERE id <= 3', 'SELECT id, x, y, 0.1 AS demand FROM town WHERE id <= 3', 'depot', capacity => 0.25);

CREATE DOMAIN pg_temp.cell AS varchar(9);
SELECT is(count(customer_id), 1::bigint, 'a blank row of a domain is skipped')
FROM cvrptw_solve(pg_temp.rows('id, x, y, note', $$('1'::pg_temp.cell, '1'::pg_temp.cell, 1, 'a'::pg_temp.cell), ('', ' ', NULL, '')$$), 'depot');

\ir support/end.sql
