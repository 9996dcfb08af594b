-- Profiles, speed factors and traffic that cannot be obeyed. Each is refused or warned of, with its row.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
SET TimeZone = 'Europe/Berlin';
CREATE TEMP TABLE legs (start_vid, end_vid, duration, profile) AS VALUES (0, 1, 10, 'van'), (1, 0, 10, 'van'), (0, 1, 30, 'bike'), (1, 0, 30, 'bike');
CREATE TEMP TABLE ways (id, source, target, cost, reverse_cost, geom, profile) AS VALUES
    (1, 1, 2, 10, 10, 'LINESTRING(0 0, 60 0)'::geometry, 'van'), (2, 3, 4, 30, 30, 'LINESTRING(0 900, 60 900)', 'bike');
CREATE FUNCTION pg_temp.driving(fleet text, matrix text DEFAULT NULL, roads text DEFAULT NULL, traffic text DEFAULT NULL, algorithm text DEFAULT 'auto')
RETURNS float8 LANGUAGE sql AS $$
    SELECT round(sum(leg_duration)) FROM cvrptw_solve('SELECT 1 AS id, 60 AS x, 0 AS y', 'SELECT 0 AS id, 0 AS x, 0 AS y', 'SELECT ' || fleet,
        matrix => matrix, roads => roads, speed => CASE WHEN coalesce(matrix, roads) IS NULL THEN 1 END, algorithm => algorithm,
        objective => 'distance', options => jsonb_build_object('traffic', 'SELECT ' || traffic)) $$;
CREATE FUNCTION pg_temp.jammed(rows text, fleet text DEFAULT '1 AS id') RETURNS float8 LANGUAGE sql
RETURN pg_temp.driving(fleet, traffic => format('* FROM (VALUES %s) given (from_time, speed_factor)', rows));

SELECT pg_temp.driving('7 AS id, 0 AS speed_factor');
SELECT pg_temp.driving('7 AS id, -1 AS speed_factor');
SELECT pg_temp.driving('7 AS id, 1e9 AS speed_factor');
SELECT pg_temp.driving('7 AS id, ''fast'' AS speed_factor');
SELECT pg_temp.driving('7 AS id, 2 AS speed_multiplier');
SELECT pg_temp.driving('7 AS id, 80 AS speed_factor');

SELECT pg_temp.driving($$7 AS id, 'lorry' AS profile$$, 'legs');
SELECT pg_temp.driving($$7 AS id, 'van' AS profile UNION SELECT 8, NULL$$, roads => 'ways');
SELECT pg_temp.driving($$7 AS id, 'van' AS profile UNION SELECT 8, 'bike'$$, roads => 'SELECT *, id = 2 AS no_stopping FROM ways');
SELECT pg_temp.driving($$7 AS id, 'van' AS profile UNION SELECT 8, 'bike'$$, roads => 'ways');
SELECT pg_temp.driving($$7 AS id, 'bike' AS profile$$, roads => 'ways');
SELECT pg_temp.driving($$7 AS id, 'bkie' AS profile$$, $$SELECT start_vid, end_vid, duration, nullif(profile, 'van') AS profile FROM legs$$);
SELECT other, pg_temp.driving(format($$7 AS id, 'bike' AS profile UNION SELECT 8, %L$$, other), $$SELECT start_vid, end_vid, duration, nullif(profile, 'van') AS profile FROM legs$$)
FROM unnest(ARRAY['Bike', 'bkie', 'bike2', 'car']) other;
SELECT count(*) FROM cvrptw_solve($$SELECT 1 AS id, 'bike' AS profile$$, 'SELECT 0 AS id', $$SELECT 7 AS id, 'van' AS profile$$, matrix => 'legs');
SELECT pg_temp.driving('id, id AS profile FROM generate_series(1, 65) id', 'SELECT 0 AS start_vid, 1 AS end_vid, 1 AS duration, generate_series(1, 65) AS profile');
SELECT pg_temp.driving($$7 AS id, 'van' AS profile$$, 'SELECT start_vid, end_vid, duration FROM legs', 'ways');

-- A column profile that means something else.
SELECT pg_temp.driving($$7 AS id, '{"driver": "Ann"}'::json AS profile$$);
SELECT pg_temp.driving('7 AS id, 1 AS profile, 2 AS profile');
SELECT pg_temp.driving('7 AS id', 'legs');
SELECT pg_temp.driving('7 AS id', roads => 'ways');
SELECT pg_temp.driving('7 AS id', $$SELECT start_vid, end_vid, duration, nullif(profile, 'bike') AS profile FROM legs$$);
SELECT pg_temp.driving('7 AS id, NULL AS profile', $$SELECT start_vid, end_vid, duration, nullif(profile, 'bike') AS profile FROM legs$$);

SELECT pg_temp.jammed('(0, 1), (10, 0)');
SELECT pg_temp.jammed('(0, 30), (10, 50)');
SELECT pg_temp.jammed($$(time '17:00', 0.5)$$, $$7 AS id, time '08:00' AS tw_open$$);
SELECT pg_temp.jammed($$(time '00:00', 0.5)$$, $$7 AS id, time '08:00' AS tw_open$$);
SELECT pg_temp.jammed('(0, 1), (10, NULL)');
SELECT pg_temp.jammed('(0, 1), (NULL, 2)');
SELECT pg_temp.jammed($$('soon', 2)$$);
SELECT pg_temp.jammed('(10, 1), (0, 1), (10, 2)');
SELECT pg_temp.jammed($$(time '00:00', 1), ('24:00', 2)$$);
SELECT pg_temp.jammed($$('08:00', 1), ('2027-06-01 09:00', 2)$$);
SELECT pg_temp.jammed($$(time '08:00', 2)$$, '7 AS id, 100 AS tw_open');
SELECT pg_temp.jammed('(28800, 2)', $$7 AS id, time '08:00' AS tw_open$$);
SELECT pg_temp.jammed('(7, 0.5), (9, 2)', '7 AS id, 28800 AS tw_open');
SELECT pg_temp.jammed($$(timestamp '2027-06-02 08:00', 2)$$, $$7 AS id, timestamp '2027-06-01 08:00' AS tw_open, time '17:00' AS tw_close$$);
SELECT pg_temp.jammed($$(time '00:00', 2), ('12:00', 1)$$, $$7 AS id, timestamp '2027-06-01 08:00' AS tw_open UNION SELECT 8, '2037-06-01 08:00'$$);
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 2 AS factor');
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 50 AS to_time, 1 AS dow, ''van'' AS profile, 2 AS speed_factor');
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 2 AS speed_factor WHERE false');
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 2 AS speed_factor, ''town'' AS traffic_class');
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 2 AS speed_factor, generate_series(1, 256) AS traffic_class');
SELECT pg_temp.driving('7 AS id', 'SELECT start_vid, end_vid, duration, profile AS traffic_class FROM legs', traffic => '0 AS from_time, 2 AS speed_factor');
SELECT pg_temp.driving('7 AS id', 'SELECT start_vid, end_vid, duration, profile AS traffic_class FROM legs');
SELECT pg_temp.driving('7 AS id', 'SELECT 0 AS start_vid, 1 AS end_vid, 1 AS duration, generate_series(1, 256) AS traffic_class', traffic => '0 AS from_time, 2 AS speed_factor');
SELECT pg_temp.driving('7 AS id', 'SELECT start_vid, end_vid, duration FROM legs', 'SELECT id, source, target, cost, geom, 1 AS traffic_class, reverse_cost FROM ways',
                       '0 AS from_time, 2 AS speed_factor, 1 AS traffic_class');

-- The published methods take one profile, and nothing else of this.
SELECT pg_temp.driving($$7 AS id, 'bike' AS profile$$, 'legs', algorithm => 'greedy');
SELECT pg_temp.driving($$7 AS id, 'van' AS profile UNION SELECT 8, 'bike'$$, 'legs', algorithm => 'greedy');
SELECT pg_temp.driving('7 AS id, 2 AS speed_factor', algorithm => 'greedy');
SELECT pg_temp.driving('7 AS id', traffic => '0 AS from_time, 2 AS speed_factor', algorithm => 'greedy');

\set places '''SELECT id, 60 * id AS x, 0 AS y FROM generate_series(0, 1) id'''
SELECT max(duration) FROM cvrptw_matrix(:places, 'ways', options => '{"profile": "lorry"}');
SELECT max(duration) FROM cvrptw_matrix(:places, 'ways', options => '{"profile": ["van"]}');
SELECT max(duration) FROM cvrptw_matrix(:places, 'ways', options => '{"profile": "van", "traffic": "jams"}');
SELECT max(duration) FROM cvrptw_matrix(:places, 'SELECT id, source, target, cost, reverse_cost, geom FROM ways', options => '{"profile": "van"}');
SELECT count(*) FROM cvrptw_solve(:places, :places, options => '{"profile": "van"}');
