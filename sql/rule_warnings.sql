-- What is told of rules that are half stated, misnamed, in a doubtful unit, or of another meaning.
\set SHOW_CONTEXT never
\pset tuples_only on
CREATE TEMP TABLE berlin AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;
CREATE TEMP TABLE shops AS SELECT id, 13.4 + id / 100.0 AS lon, 52.5 AS lat FROM generate_series(1, 2) id;
CREATE FUNCTION pg_temp.rows(customer text DEFAULT '0 AS demand', vehicle text DEFAULT '1 AS count', breaks text DEFAULT NULL, options jsonb DEFAULT NULL)
RETURNS bigint LANGUAGE sql
RETURN (SELECT count(*) FROM cvrptw_solve(format('SELECT *, %s FROM shops', customer), 'berlin', 'SELECT 1 AS id, ' || vehicle,
                                          breaks => breaks, speed => 30, options => options));

-- Half a rule.
SELECT pg_temp.rows('1 AS cost_per_lateness');
SELECT pg_temp.rows($$time '09:00' AS soft_close$$);
SELECT pg_temp.rows(vehicle => '0.01 AS cost_per_overtime');
SELECT pg_temp.rows(vehicle => $$interval '8 h' AS regular_duration$$);
SELECT pg_temp.rows(options => '{"balance_slack": 0.1}');
SELECT pg_temp.rows(options => '{"balance": "load"}');

-- Another meaning.
SELECT pg_temp.rows($$'north' AS depot_id, timestamp '2027-03-04 08:00' AS setup_time$$, '7 AS start_depot_id');
SELECT pg_temp.rows('0 AS depot_id, 1 AS depot_id');
SELECT count(*) FROM cvrptw_solve($$SELECT 1 AS id, 3 AS x, 4 AS y, interval '5 min' AS setup_time$$, 'SELECT 0 AS id, 0 AS x, 0 AS y');

-- Other names.
SELECT pg_temp.rows('1 AS pickup_stop, 0 AS depot, 5 AS "Setup (min)", 9 AS soft_deadline, 2 AS "Lateness cost (per min)"');
SELECT pg_temp.rows(vehicle => '0 AS start_depot, 8 AS "Regular hours", 30 AS "Overtime rate (EUR/h)"');

-- Other units.
SELECT pg_temp.rows('5 AS setup_time', '8 AS regular_duration, 30 AS cost_per_overtime', 'SELECT 2700 AS duration, 270 AS max_work');
SELECT pg_temp.rows($$time '09:00' AS soft_close, 2 AS cost_per_lateness$$, '0.3 AS "Cost per km"');
SELECT pg_temp.rows($$time '09:00' AS soft_close, 2 AS "Cost per lateness (EUR/min)"$$);

-- Nothing to tell.
SELECT pg_temp.rows($$CASE id WHEN 2 THEN 1 END AS pickup_id, (ARRAY['Pickup', 'Delivery'])[id] AS type, 0 AS depot_id, 300 AS setup_time,
                      5 AS stop_time, 300 AS service_time, time '09:00' AS soft_close, 2 AS "Cost per lateness (EUR/min)"$$,
                    '0 AS start_depot_id, 0.3 AS "Cost per km", 8 AS "Regular duration (h)", 30 AS "Cost per overtime (EUR/h)"',
                    $$SELECT interval '45 min' AS duration, interval '4.5 h' AS max_work$$, '{"balance": "stops"}');
