-- What valid but doubtful input is told.
\set SHOW_CONTEXT never
\pset tuples_only on
CREATE TEMP TABLE berlin AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;
CREATE TEMP TABLE shops AS SELECT id, 13.4 + id / 100.0 AS lon, 52.5 AS lat FROM generate_series(1, 5) id;

SELECT count(*) FROM cvrptw_solve('shops', 'berlin');
SELECT count(*) FROM cvrptw_solve('SELECT *, 600 AS service_time, 1 AS notes FROM shops', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve('SELECT *, 1 AS tw_start, 2 AS due_date, 3 AS servicetime, 4 AS demnad FROM shops', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve('TABLE shops UNION VALUES (6, 0, 0), (7, 0, 0)', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve('TABLE shops UNION VALUES (6, 52.5, 13.4)', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve('SELECT *, 10 AS service_time FROM shops', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve($$SELECT id, lon AS x, lat AS y, time '08:00' AS tw_open FROM shops$$,
                                  'SELECT id, lon AS x, lat AS y FROM berlin', speed => 30);
SELECT count(*) FROM cvrptw_solve('shops', 'berlin', speed => 30,
                                  time_windows => 'SELECT 9 AS customer_id, 0 AS tw_open, 1 AS tw_close');
SELECT reason, details ->> 'message' FROM cvrptw_solve('shops', 'berlin',
    matrix => 'SELECT id AS start_vid, 1 - id AS end_vid, 60 AS duration FROM generate_series(0, 1) id')
WHERE customer_id = 2;
SELECT reason, details ->> 'message' FROM cvrptw_solve($$SELECT *, time '09:05' AS tw_close FROM shops$$,
    $$SELECT *, time '09:00' AS tw_open FROM berlin$$, speed => 30)
WHERE customer_id = 5;
SELECT count(*) FROM cvrptw_evaluate('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM shops',
                                     'SELECT *, 1 AS demand FROM shops', 'berlin', capacity => 4, speed => 30);
SELECT count(*) FROM cvrptw_evaluate('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM shops WHERE id < 3', 'shops', 'berlin', speed => 30);
SELECT count(*) FROM cvrptw_offers('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM shops WHERE id < 3',
                                   'SELECT *, 1 AS demand FROM shops', 'berlin', capacity => 1, speed => 30);
SELECT count(*) FROM cvrptw_solve('shops', $$SELECT *, time '07:00' AS tw_open FROM berlin$$, speed => 30,
    breaks => $$SELECT interval '45 min' AS duration, interval '4 h' AS tw_open, interval '6 h' AS tw_close$$);
SELECT count(*) FROM cvrptw_solve('shops', 'berlin', 'SELECT 1 AS id, 30 / 3600.0 AS cost_per_time', speed => 30);
