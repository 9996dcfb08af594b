-- The rows of cvrptw_solve, its objectives and its limits.
\ir support/begin.sql

CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('town', 'depot', capacity => 30, iterations => 2000);

SELECT bag_eq('SELECT customer_id FROM plan WHERE customer_id IS NOT NULL', 'SELECT id FROM town', 'everyone appears once');
SELECT is(array_agg(seq ORDER BY route_id, stop_seq), array_agg(seq ORDER BY seq), 'seq follows the routes') FROM plan;
SELECT is_empty($$SELECT * FROM plan JOIN town ON id = customer_id
                  WHERE service_start NOT BETWEEN tw_open AND tw_close OR abs(departure - service_start - 5) > 1e-9$$,
                'service keeps its window and its length');
SELECT is_empty($$SELECT * FROM plan a JOIN plan b ON b.seq = a.seq + 1 AND b.route_id = a.route_id LEFT JOIN town ON id = b.customer_id
                  WHERE abs(b.arrival - a.departure - b.leg_duration) > 1e-9 OR abs(b.leg_distance - ST_Distance(a.geom, b.geom)) > 1e-9
                     OR NOT ST_Equals(b.leg_geom, ST_MakeLine(a.geom, b.geom)) OR b.load[1] <> a.load[1] - coalesce(demand, 0)$$,
                'each row follows from the one before');
SELECT is(max(wait) FILTER (WHERE stop_seq = 2) < 1e-9, true, 'nobody waits at the first stop') FROM plan;
SELECT ok(abs(sum(plan.cost) - min(last.cost)) < 1e-6 AND max(route_id) = min(vehicles), 'cvrptw_last_solve agrees with the rows')
FROM plan, cvrptw_last_solve() last;
SELECT results_eq('SELECT iterations, stop_reason, vehicles_lower_bound, (improvements -> -1 ->> ''vehicles'')::int = vehicles FROM cvrptw_last_solve()',
                  $$VALUES (2000::bigint, 'iterations', 4, true)$$, 'and tells how it ended');
SELECT results_eq($$SELECT customer_id, arrival FROM cvrptw_solve('SELECT * FROM town ORDER BY x', 'depot', capacity => 30, iterations => 2000)$$,
                  'SELECT customer_id, arrival FROM plan ORDER BY seq', 'the order of the input rows makes no difference');
SELECT count(*) AS rows FROM cvrptw_solve('town', 'depot', time_limit => '0 s') \gset
SELECT results_eq('SELECT unassigned, stop_reason FROM cvrptw_last_solve()', $$VALUES (0, 'time_limit')$$, 'no time still gives a plan');
SELECT is(count(reason), 0::bigint, 'routes of one stop do not crowd customers out')
FROM cvrptw_solve('SELECT id, id AS x, id % 9 AS y, 1 AS demand FROM generate_series(1, 1500) id', 'depot', capacity => 1, iterations => 0);
SELECT is(count(reason), 0::bigint, 'nor do hundreds of vehicles with customers of their own')
FROM cvrptw_solve('SELECT id, id AS x, id % 9 AS y, id % 300 AS vehicle_id FROM generate_series(1, 900) id', 'depot',
                  'SELECT generate_series(0, 299) AS id', iterations => 0);
SELECT is_empty($$SELECT * FROM cvrptw_solve('SELECT * FROM town WHERE false', 'depot')$$, 'no customers, no rows');

-- One vehicle must cross the depot twice to keep these windows; two need not.
\set zigzag '(1, 10, 0, 10), (2, -10, 30, 30), (3, 10, 50, 50)'
SELECT is(pg_temp.outline(pg_temp.on_line(', tw_open, tw_close', :'zigzag', vehicle, more)), outline, format('%s%s', vehicle, more))
FROM (VALUES ('3 AS count', '', '1 2 3'),
             ('3 AS count', ', objective => ''distance''', '1 3 | 2'),
             ('3 AS count', ', objective => ''product''', '1 2 3'),
             ('3 AS count, 19 AS fixed_cost', '', '1 3 | 2'),
             ('3 AS count, 21 AS fixed_cost', '', '1 2 3')) cases (vehicle, more, outline);
SELECT is(pg_temp.outline(pg_temp.on_line(', tw_open, tw_close', '(1, 10, 0, 10), (2, 10, 90, 90)', '2 AS count', ', objective => ''duration''')),
          '1 | 2', 'a second trip is shorter than a wait');

SELECT is(pg_temp.figure('string_agg(depot_key || customer, '' '' ORDER BY depot_key)', $$(
    SELECT min(depot_key) AS depot_key, min(customer_key) AS customer
    FROM cvrptw_solve(pg_temp.rows('id, x, y', '(1, 1, 0), (2, 99, 0)'), pg_temp.rows('id, x, y', '(''a'', 0, 0), (''b'', 100, 0)'),
                      objective => 'distance') GROUP BY route_id) routes$$), 'a1 b2', 'each depot serves its own side');

SELECT results_eq($$SELECT stops, load, distance, driving, waiting, start_time, end_time, cost, ST_AsText(geom) FROM cvrptw_routes($q$
                        SELECT * FROM cvrptw_solve('SELECT 1 AS id, 3 AS x, 4 AS y, 2 AS demand, 9 AS tw_open', 'depot')$q$)$$,
                  $$VALUES (1, '{2}'::float8[], 10::float8, 10::float8, 0::float8, 4::float8, 14::float8, 10::float8, 'LINESTRING(0 0,3 4,0 0)')$$,
                  'cvrptw_routes sums a route up');
SELECT matches(cvrptw_version(), '^' || extversion || ' \((avx2|portable) kernel\)$', 'the version is the extension''s')
FROM pg_extension WHERE extname = 'cvrptw';

SET LOCAL cvrptw.max_threads = 1;
SELECT count(*) AS rows FROM cvrptw_solve('town', 'depot', threads => 8, iterations => 10) \gset
SELECT is(threads, 1, 'cvrptw.max_threads caps a call') FROM cvrptw_last_solve();
SET LOCAL cvrptw.max_memory = '100MB';
SELECT throws_ok($$SELECT * FROM cvrptw_solve('SELECT generate_series(1, 9999) AS id', 'depot', matrix => 'SELECT 1 AS start_vid, 1 AS end_vid, 1 AS duration')$$,
                 '53400', NULL, 'cvrptw.max_memory refuses a large matrix');
SELECT is_empty('SELECT * FROM cvrptw_last_solve()', 'a failed call leaves no figures');

\ir support/end.sql
