-- Inputs run read-only with the callers rights, under any search_path.
\ir support/begin.sql

CREATE SCHEMA shop;
CREATE TABLE shop."Secret orders" AS SELECT * FROM town;
CREATE TABLE shop.log (line int);
CREATE FUNCTION shop.scribble() RETURNS int LANGUAGE sql AS 'INSERT INTO shop.log VALUES (1) RETURNING 1';
SELECT throws_ok(format('SELECT * FROM cvrptw_solve(%L, ''depot'')', input), state, NULL, input)
FROM (VALUES ('DELETE FROM shop.log RETURNING *', '22023'), ('SELECT 1; DROP TABLE shop.log', '22023'), ('SELECT * INTO copy FROM town', '22023'),
             ('WITH gone AS (DELETE FROM shop.log) SELECT * FROM town', '0A000'), ('SELECT shop.scribble() AS id, 1 AS x, 1 AS y', '25006'),
             ('shop.log; DROP TABLE shop.log', '42601'), ('', '22023')) inputs (input, state);
SELECT throws_ok($$SELECT * FROM cvrptw_offers('SELECT shop.scribble() AS route_id, 1 AS stop_seq, 1 AS customer_id', 'town', 'depot')$$, '25006', NULL, 'offers write nothing');
SELECT lives_ok($$INSERT INTO shop.log SELECT seq FROM cvrptw_solve('town', 'depot', iterations => 0)$$, 'the caller can still write');

CREATE ROLE cvrptw_test_planner;
GRANT USAGE ON SCHEMA shop TO cvrptw_test_planner;
SET LOCAL ROLE cvrptw_test_planner;
SELECT throws_ok($$SELECT * FROM cvrptw_solve('shop."Secret orders"', 'SELECT 0 AS id, 0 AS x, 0 AS y')$$, '42501', NULL, 'a table needs the caller''s right');
SELECT throws_ok($$SELECT * FROM cvrptw_offers('SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id', 'shop."Secret orders"', 'SELECT 0 AS id, 0 AS x, 0 AS y')$$,
                 '42501', NULL, 'also for offers');
SELECT throws_ok($$SET cvrptw.max_memory = '1TB'$$, '42501', NULL, 'the limits are the administrator''s');
RESET ROLE;
GRANT SELECT ON shop."Secret orders" TO cvrptw_test_planner;
ALTER TABLE shop."Secret orders" ENABLE ROW LEVEL SECURITY;
CREATE POLICY few ON shop."Secret orders" USING (id <= 3);
SET LOCAL ROLE cvrptw_test_planner;
SELECT is(count(customer_id), 3::bigint, 'row security holds') FROM cvrptw_solve('shop."Secret orders"', 'SELECT 0 AS id, 0 AS x, 0 AS y');
SELECT is(count(*), 3::bigint, 'also for offers, which anyone may ask for')
FROM cvrptw_offers('SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id', 'shop."Secret orders"', 'SELECT 0 AS id, 0 AS x, 0 AS y');
RESET ROLE;

SELECT is_empty($$SELECT objid::regprocedure FROM pg_depend JOIN pg_extension e ON e.oid = refobjid AND extname = 'cvrptw'
                  WHERE classid = 'pg_proc'::regclass AND obj_description(objid, 'pg_proc') IS NULL$$, 'every function has a comment');

\ir support/end.sql
