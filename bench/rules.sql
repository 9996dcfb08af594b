-- What each rule does to the time of an iteration: scripts/server run psql -Xq -f bench/rules.sql
SET cvrptw.progress_interval = 0;
SET client_min_messages = error;
SELECT setseed(0.5) \gset
CREATE TEMP TABLE depot AS SELECT 0 AS id, 1500 AS x, 1500 AS y, 0 AS tw_open, 50000 AS tw_close;
CREATE TEMP TABLE shops AS
SELECT id, 3000 * random() AS x, 3000 * random() AS y, 1 + id % 9 AS weight, 1 + id % 4 AS volume, 600 AS service_time,
       id % 4 * 5000 AS tw_open, id % 4 * 5000 + 12000 AS tw_close
FROM generate_series(1, 300) id;
-- A round of letter boxes, which one van serves alone.
CREATE TEMP TABLE boxes AS
SELECT id, 1400 + x / 15 AS x, 1400 + y / 15 AS y, weight, volume, 60 AS service_time, 0 AS tw_open, 20000 + id % 2 * 20000 AS tw_close
FROM shops;
-- A speed for each hour, with two rushes.
CREATE TEMP TABLE traffic AS
SELECT 3600 * (hour - 1) AS from_time, speed_factor
FROM unnest(ARRAY[0.7, 0.5, 0.7, 0.95, 1, 0.9, 1, 0.95, 0.8, 0.6, 0.55, 0.8, 1, 1.1]) WITH ORDINALITY hours (speed_factor, hour);

-- Microseconds.
CREATE FUNCTION pg_temp.pace(stops text, loads text, fleet text, lunch boolean, evening boolean, rush boolean) RETURNS float8
LANGUAGE plpgsql AS $f$
BEGIN
    PERFORM FROM cvrptw_solve(
        format('SELECT id, x, y, service_time, tw_open, tw_close, %s FROM %s', loads, stops), 'depot', 'SELECT 1 AS id, ' || fleet,
        breaks => CASE WHEN lunch THEN 'SELECT 1800 AS duration, 12000 AS tw_open, 16000 AS tw_close' END,
        time_windows => CASE WHEN evening THEN
            'SELECT id AS customer_id, 41000 AS tw_open, 44000 AS tw_close FROM shops WHERE id % 3 = 0' END,
        options => CASE WHEN rush THEN jsonb '{"traffic": "traffic"}' END,
        objective => 'cost', iterations => 30000, threads => 1);
    RETURN (SELECT 1e6 * search_seconds / iterations FROM cvrptw_last_solve());
END $f$;

CREATE TEMP VIEW mixes (stops, rule, loads, fleet, lunch, evening, rush) AS VALUES
    ('shops', 'none', 'weight AS demand', '99 AS count, 100 AS capacity', false, false, false),
    ('shops', 'two loads', 'ARRAY[weight, volume] AS demand', '99 AS count, ARRAY[100, 50] AS capacity', false, false, false),
    ('shops', 'pickups', 'weight AS demand, volume AS pickup', '99 AS count, 100 AS capacity', false, false, false),
    ('shops', 'max_stops', 'weight AS demand', '99 AS count, 100 AS capacity, 20 AS max_stops', false, false, false),
    ('shops', 'paid time', 'weight AS demand', '99 AS count, 100 AS capacity, 1 AS cost_per_time', false, false, false),
    ('shops', 'lunch', 'weight AS demand', '99 AS count, 100 AS capacity', true, false, false),
    ('shops', 'second windows', 'weight AS demand', '99 AS count, 100 AS capacity', false, true, false),
    ('shops', 'traffic', 'weight AS demand', '99 AS count, 100 AS capacity', false, false, true),
    ('shops', 'traffic, paid time', 'weight AS demand', '99 AS count, 100 AS capacity, 1 AS cost_per_time', false, false, true),
    ('shops', 'two loads, paid and limited time, lunch', 'ARRAY[weight, volume] AS demand',
     '99 AS count, ARRAY[100, 50] AS capacity, 1 AS cost_per_time, 28800 AS max_duration', true, false, false),
    ('boxes', 'none', 'weight AS demand', '1 AS count', false, false, false),
    ('boxes', 'lunch, second windows', 'weight AS demand', '1 AS count', true, true, false);

-- The rules take turns, since a machine's speed drifts. The least of seven runs counts.
CREATE TEMP TABLE runs AS SELECT stops, rule, pg_temp.pace(stops, loads, fleet, lunch, evening, rush) FROM generate_series(1, 7) run, mixes ORDER BY run;
SELECT stops, rule, round(pace::numeric, 1) AS microseconds,
       round((pace / min(pace) FILTER (WHERE rule = 'none') OVER (PARTITION BY stops))::numeric, 2) AS times
FROM (SELECT stops, rule, min(pace) AS pace FROM runs GROUP BY stops, rule) best
ORDER BY stops DESC, pace;
