-- Pairs, homes, setup, surcharges and max_work: scripts/server run psql -Xq -f bench/couriers.sql
SET cvrptw.progress_interval = 0;
SET client_min_messages = error;
SELECT setseed(0.5) \gset
CREATE TEMP TABLE depots AS
SELECT *, 0 AS tw_open, 50000 AS tw_close FROM (VALUES (0, 1500, 1500), (1, 1000, 1200)) depots (id, x, y);
-- One flat in four shares its house with the one before.
CREATE TEMP TABLE flats AS
SELECT id, first_value(x) OVER house AS x, first_value(y) OVER house AS y, 1 + id % 9 AS demand,
       id / 2 % 4 * 5000 AS tw_open, id / 2 % 4 * 5000 + 12000 AS closes
FROM (SELECT id, 3000 * random() AS x, 3000 * random() AS y FROM generate_series(1, 300) id) places
WINDOW house AS (PARTITION BY id - (id % 4 = 1)::int ORDER BY id);

-- Microseconds.
CREATE FUNCTION pg_temp.pace(stop text, vehicle text, break text) RETURNS float8 LANGUAGE plpgsql AS $f$
BEGIN
    PERFORM FROM cvrptw_solve(
        format('SELECT id, x, y, demand, tw_open, %s FROM flats', coalesce(stop, 'closes AS tw_close, 600 AS service_time')),
        'depots', 'SELECT 1 AS id, 99 AS count, 100 AS capacity, 0 AS depot_id' || coalesce(', ' || vehicle, ''),
        breaks => break, objective => 'cost', iterations => 30000, threads => 1);
    RETURN (SELECT 1e6 * search_seconds / iterations FROM cvrptw_last_solve());
END $f$;

CREATE TEMP VIEW mixes (rule, stop, vehicle, break) AS VALUES
    ('none', NULL, NULL, NULL),
    ('setup_time', 'closes AS tw_close, 400 AS service_time, 200 AS setup_time', NULL, NULL),
    ('depot_id', 'closes AS tw_close, 600 AS service_time, 0 AS depot_id', NULL, NULL),
    ('homes', NULL, '1 AS start_depot_id', NULL),
    ('overtime', NULL, '1 AS cost_per_overtime, 14400 AS regular_duration', NULL),
    ('soft windows', 'closes + 3600 AS tw_close, closes AS soft_close, 1 AS cost_per_lateness, 600 AS service_time', NULL, NULL),
    ('max_work', NULL, NULL, 'SELECT 2700 AS duration, 10800 AS max_work');

-- The rules take turns, since a machine's speed drifts. The least of seven runs counts.
CREATE TEMP TABLE runs AS SELECT rule, pg_temp.pace(stop, vehicle, break) FROM generate_series(1, 7) run, mixes ORDER BY run;
SELECT rule, round(pace::numeric, 1) AS microseconds,
       round((pace / min(pace) FILTER (WHERE rule = 'none') OVER ())::numeric, 2) AS times
FROM (SELECT rule, min(pace) AS pace FROM runs GROUP BY rule) best
ORDER BY pace;

\echo The first plan for 5,000 pairs:
CREATE TEMP TABLE parcels AS
SELECT id, 3000 * random() AS x, 3000 * random() AS y, 120 AS service_time,
       CASE WHEN id % 2 = 1 THEN id - 1 END AS pickup_id, id % 2 * (1 + id % 9) AS demand,
       id / 2 % 8 * 3000 AS tw_open, id / 2 % 8 * 3000 + 6000 + id % 2 * 6000 AS tw_close
FROM generate_series(0, 9999) id;
SELECT count(DISTINCT route_id) AS routes
FROM cvrptw_solve('parcels', 'SELECT * FROM depots WHERE id = 0', capacity => 40, iterations => 0, threads => 1);
SELECT round(total_seconds::numeric, 2) AS seconds, round(peak_memory / 1e6) AS megabytes, unassigned FROM cvrptw_last_solve();
