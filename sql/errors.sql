-- What bad input is told.
\set SHOW_CONTEXT never
CREATE TEMP TABLE depot AS SELECT 0 AS id, 0 AS x, 0 AS y;
CREATE TEMP TABLE one AS SELECT 17 AS id, 3 AS x, 4 AS y;
CREATE TEMP TABLE berlin AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;

SELECT FROM cvrptw_solve(NULL, 'depot');
SELECT FROM cvrptw_solve('DELETE FROM one', 'depot');
SELECT FROM cvrptw_solve('SELECT 1 AS customer_id, 1 AS x, 1 AS y', 'depot');
SELECT FROM cvrptw_solve('SELECT id, x FROM one', 'depot');
SELECT FROM cvrptw_solve('SELECT * FROM one, depot', 'depot');
SELECT FROM cvrptw_solve('one', 'SELECT * FROM depot WHERE false');
SELECT FROM cvrptw_solve('SELECT NULL AS id, x, y FROM one', 'depot');
SELECT FROM cvrptw_solve('SELECT id, x, NULL AS y FROM one', 'depot');
SELECT FROM cvrptw_solve($$SELECT id, 'NaN'::float8 AS x, y FROM one$$, 'depot');
SELECT FROM cvrptw_solve('SELECT *, -2 AS demand FROM one', 'depot');
SELECT FROM cvrptw_solve($$SELECT *, '1,200' AS "Demand" FROM one$$, 'depot');
SELECT FROM cvrptw_solve('SELECT *, 14 AS tw_open, 9 AS tw_close FROM one', 'depot');
SELECT FROM cvrptw_solve('TABLE one UNION ALL TABLE one', 'depot');
SELECT FROM cvrptw_solve('SELECT 17 AS id, 13.4 AS lon, 95 AS lat', 'berlin');
SELECT FROM cvrptw_solve('one', 'berlin');
SELECT FROM cvrptw_solve('one', 'depot', 'SELECT 1 AS id, 5 AS depot_id');
SELECT FROM cvrptw_solve('one', 'TABLE depot UNION TABLE one', 'SELECT 1 AS id');
SELECT FROM cvrptw_solve('SELECT *, 3 AS vehicle_id FROM one', 'depot');
SELECT FROM cvrptw_solve('SELECT *, ARRAY[1, 2] AS demand FROM one', 'depot', 'SELECT 1 AS id, 5 AS capacity');
SELECT FROM cvrptw_solve($$SELECT *, time '08:00' AS tw_open FROM one$$, 'depot');
SELECT FROM cvrptw_solve($$SELECT *, time '08:00' AS tw_open FROM one$$, 'SELECT *, 900 AS tw_close FROM depot', speed => 1);
SELECT FROM cvrptw_solve('depot', 'depot', matrix => 'SELECT 0 AS start_vid, 0 AS end_vid, 0 AS duration');
SELECT FROM cvrptw_solve('one', 'depot', matrix => 'SELECT 0 AS start_vid, 17 AS end_vid, -1 AS duration');
SELECT FROM cvrptw_solve('one', 'depot', objective => 'profit');
SELECT FROM cvrptw_solve('one', 'depot', algorithm => 'tabu');
SELECT FROM cvrptw_solve('one', 'depot', algorithm => 'vns', options => '{"kmax": 5}');
SELECT FROM cvrptw_solve('one', 'depot', algorithm => 'vns', options => '{"k_max": 0}');
SELECT FROM cvrptw_solve('SELECT *, 5 AS prize FROM one', 'depot', algorithm => 'vns');
SELECT FROM cvrptw_solve('one', 'depot', speed => 0);
SELECT FROM cvrptw_solve('one', 'depot', threads => 0);
SELECT FROM cvrptw_solve('SELECT generate_series(1, 30000) AS id', 'depot',
                         matrix => 'SELECT 0 AS start_vid, 1 AS end_vid, 1 AS duration');
