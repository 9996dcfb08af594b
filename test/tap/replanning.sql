-- initial and locked, and plans that are checked or evaluated.
\ir support/begin.sql

CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('town', 'depot', capacity => 30);
SELECT ok(sum(cost) <= (SELECT sum(cost) + 1e-9 FROM plan), 'a valid start is never made worse')
FROM cvrptw_solve('town', 'depot', capacity => 30, initial => 'plan', iterations => 100, seed => 5);
CREATE TEMP VIEW changed AS SELECT * FROM town WHERE id > 3 UNION ALL VALUES (99, 5, 5, 3, 5, 0, 400);
CREATE TEMP TABLE replanned AS SELECT * FROM cvrptw_solve('changed', 'depot', capacity => 20, initial => 'plan', iterations => 100);
SELECT is_empty($$SELECT * FROM cvrptw_check('replanned', 'changed', 'depot', capacity => 20)$$, 'new customers are added, vanished ones dropped, and loads repaired');

SELECT is(pg_temp.outline(pg_temp.on_line('', '(1, 10), (2, 20), (3, 30), (4, 25)', 'true AS open_route',
                                          format(', initial => %L', pg_temp.rows('route_id, stop_seq, customer_id, locked', stops)))), outline, name)
FROM (VALUES ('(1, 1, 3, false), (1, 2, 1, false)', '1 2 4 3', 'stops that are not locked move'),
             ('(1, 1, 3, true), (1, 2, 1, false)', '3 4 2 1', 'a locked beginning stays the beginning'),
             ('(1, 1, 4, true), (1, 2, 1, true)', '4 1 2 3', 'and nothing comes between its stops'),
             ('(1, 1, 1, false), (1, 2, 3, true), (1, 3, 4, true)', '1 2 3 4', 'locked stops keep their order')) cases (stops, outline, name);
SELECT is(min(vehicle_key), 'dear', 'and their vehicle')
FROM cvrptw_solve('SELECT 1 AS id, 1 AS x, 1 AS y', 'depot', pg_temp.rows('id, fixed_cost', $$('cheap', 1), ('dear', 9)$$),
                  initial => $$SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id, 'dear' AS vehicle_key, 'yes' AS locked$$);
SELECT throws_ok('SELECT * FROM ' || pg_temp.on_line(', tw_close', '(1, 10, 15), (2, 20, 99)', '1 AS count',
                     format(', initial => %L', pg_temp.rows('route_id, stop_seq, customer_id, locked', '(1, 1, 2, true), (1, 2, 1, true)'))),
                 '22023', 'initial.locked breaks the rule time_window for route_id 1, stop_seq 2, customer 1', 'locks that break a rule are refused');

SELECT results_eq($$SELECT * FROM cvrptw_evaluate('plan', 'town', 'depot', capacity => 30)$$, 'SELECT * FROM plan ORDER BY seq', 'a plan evaluates to itself');
SELECT is_empty($$SELECT * FROM cvrptw_check('plan', 'town', 'depot', capacity => 30)$$, 'and breaks no rule');

CREATE TEMP TABLE orders (id, x, y, demand, tw_close, skills, vehicle_id) AS
VALUES (1, 10, 0, 6, 99, 'cold', NULL), (2, 20, 0, 6, 15, NULL, 2), (3, 5, 0, 1, 99, NULL, NULL), (4, 5, 0, 1, 99, NULL, NULL);
CREATE TEMP TABLE by_hand (route_id, stop_seq, customer_id, vehicle_id, stop_type) AS
VALUES (7, 1, 1, 1, NULL), (7, 2, 2, 1, NULL), (7, 3, NULL, 1, 'reload'), (7, 4, 3, 1, NULL), (8, 1, 3, 1, NULL), (8, 2, 55, 1, NULL);
SELECT bag_eq($$SELECT route_id, stop_seq, customer_id::int, rule, excess::int FROM cvrptw_check('by_hand', 'orders', 'SELECT *, 45 AS tw_close FROM depot',
                    'SELECT generate_series(1, 2) AS id, 10 AS capacity, 2 AS max_stops, 47 AS max_distance, 41 AS max_duration')$$,
              $$VALUES (7, NULL::int, NULL::int, 'capacity', 2), (7, 2, 2, 'time_window', 5), (7, NULL, NULL, 'depot_hours', 5), (7, 1, 1, 'skills', 1),
                       (7, 2, 2, 'vehicle_id', 1), (7, NULL, NULL, 'max_duration', 9), (7, NULL, NULL, 'max_distance', 3), (7, NULL, NULL, 'max_stops', 1),
                       (7, NULL, NULL, 'max_trips', 1), (8, NULL, NULL, 'fleet', 1), (8, 1, 3, 'duplicate', 1), (8, 2, 55, 'unknown_customer', 1),
                       (NULL, NULL, 4, 'unserved', 1)$$, 'cvrptw_check finds each broken rule');
SELECT results_eq($$SELECT route_id, arrival::int FROM cvrptw_evaluate('SELECT * FROM by_hand WHERE route_id = 7 AND stop_seq < 3', 'SELECT id, x, y, tw_close FROM orders WHERE id < 3', 'depot')$$,
                  'VALUES (7, 0), (7, 10), (7, 20), (7, 40)', 'cvrptw_evaluate shows a late route as it would run');

\ir support/end.sql
