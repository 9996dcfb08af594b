-- What bad pairs, depots, rates, breaks and options are told.
\set SHOW_CONTEXT never
CREATE TEMP TABLE depot AS SELECT 0 AS id, 0 AS x, 0 AS y;
CREATE TEMP TABLE three AS SELECT id, id AS x, 0 AS y FROM generate_series(1, 3) id;

SELECT FROM cvrptw_solve('SELECT *, id AS pickup_id FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, 9 AS pickup_id FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, nullif(id - 1, 0) AS pickup_id FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, nullif(3 - id, 0) AS pickup_id FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, CASE WHEN id > 1 THEN 1 END AS pickup_id FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, CASE id WHEN 2 THEN 1 END AS pickup_id, id AS demand FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, CASE id WHEN 2 THEN 1 END AS pickup_id, 3 - 2 * id AS demand FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, CASE id WHEN 2 THEN 1 END AS pickup_id, -(id / 3) AS "Demand (kg)" FROM three', 'depot');

SELECT FROM cvrptw_solve('SELECT *, id / 3 AS depot_id FROM three', 'depot');
SELECT FROM cvrptw_solve('three', 'depot', 'SELECT 1 AS id, 0 AS depot_id, 9 AS start_depot_id');
SELECT FROM cvrptw_solve('three', 'TABLE depot UNION VALUES (9, 1, 1)', 'SELECT 1 AS id, 9 AS start_depot_id');

SELECT FROM cvrptw_solve('SELECT *, 2 - id AS setup_time FROM three', 'depot');
SELECT FROM cvrptw_solve('SELECT *, 5 AS soft_close, -1 AS cost_per_lateness FROM three', 'depot');
SELECT FROM cvrptw_solve($$SELECT *, 'soon' AS soft_close, 1 AS cost_per_lateness FROM three$$, 'depot');
SELECT FROM cvrptw_solve($$SELECT *, 5 AS soft_close, time '08:00' AS tw_open, 1 AS cost_per_lateness FROM three$$, 'depot');
SELECT FROM cvrptw_solve('three', 'depot', 'SELECT 1 AS id, 5 AS regular_duration, -1 AS cost_per_overtime');
SELECT FROM cvrptw_solve('three', 'depot', 'SELECT 1 AS id, -5 AS regular_duration, 1 AS cost_per_overtime');
SELECT FROM cvrptw_solve($$SELECT *, 5 AS soft_close, '1 USD/min' AS cost_per_lateness FROM three$$, 'depot',
                         $$SELECT 1 AS id, 5 AS regular_duration, '1 EUR/h' AS cost_per_overtime$$);

SELECT FROM cvrptw_solve('three', 'depot', breaks => 'SELECT 5 AS duration, 40 AS max_work, 0 AS tw_open, 9 AS tw_close');
SELECT FROM cvrptw_solve('three', 'depot', breaks => 'SELECT 5 AS duration, 0 AS max_work');
SELECT FROM cvrptw_solve('three', 'depot', breaks => 'SELECT 5 AS duration, NULL AS max_work');
SELECT FROM cvrptw_solve('three', 'depot', breaks => 'SELECT 5 AS duration, 40 AS max_driving');
SELECT FROM cvrptw_solve('three', 'depot', breaks => 'SELECT n AS duration, 10 * n AS max_work FROM generate_series(1, 5) n');

SELECT FROM cvrptw_solve('three', 'depot', options => '{"balance": "time"}');
SELECT FROM cvrptw_solve('three', 'depot', options => '{"balance": "stops", "balance_slack": -0.1}');
