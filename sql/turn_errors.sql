-- Turn rules that cannot be obeyed. Each is refused or warned of, with its row.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
CREATE TEMP TABLE block (id, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 60, 60, 'LINESTRING(0 0, 600 0)'::geometry), (2, 2, 3, 60, 60, 'LINESTRING(600 0, 600 600)'),
    (3, 3, 4, 60, -1, 'LINESTRING(600 600, 0 600)'), (4, 4, 1, 60, 60, 'LINESTRING(0 600, 0 0)'), (5, 2, 5, 10, 10, 'LINESTRING(600 0, 700 0)'),
    (6, 2, 4, -1, -1, 'LINESTRING(600 0, 0 600)'), (7, 3, 3, 9, 9, 'LINESTRING(600 600, 610 620, 620 610, 600 600)');
CREATE FUNCTION pg_temp.driving(options jsonb, roads text DEFAULT 'block', matrix text DEFAULT NULL, algorithm text DEFAULT 'auto') RETURNS float8 LANGUAGE sql AS $$
    SELECT round(sum(leg_duration)) FROM cvrptw_solve('SELECT 1 AS id, 200 AS x, 5 AS y', 'SELECT 0 AS id, 0 AS x, 0 AS y', roads => roads,
                                                      matrix => matrix, algorithm => algorithm, options => options) $$;
CREATE FUNCTION pg_temp.restricted(columns text, roads text DEFAULT 'block') RETURNS float8 LANGUAGE sql
RETURN pg_temp.driving(jsonb_build_object('restrictions', 'SELECT ' || columns), roads);

-- These are no mistakes.
SELECT pg_temp.restricted('ARRAY[4, 3] AS path');
SELECT pg_temp.restricted('ARRAY[1, 6] AS path');
SELECT pg_temp.driving('{"u_turn_time": 0, "curb": null, "restrictions": null}', roads => NULL);
SELECT pg_temp.driving('{"curb": "right"}', algorithm => 'greedy');
SELECT pg_temp.driving('{"curb": "Right"}');
SELECT pg_temp.driving('{}', 'SELECT id, source, target, geom, cost AS cost_s, reverse_cost AS reverse_cost_s, ST_Length(geom) AS cost FROM block');

SELECT pg_temp.driving('{"u_turn_time": -1}');
SELECT pg_temp.driving('{"u_turn_time": "1 min"}');
SELECT pg_temp.driving('{"kerb": "right"}');
SELECT pg_temp.driving('{"uturn_time": 60}');
SELECT pg_temp.driving('{"max_snap_distance": 60}', roads => NULL);
SELECT pg_temp.driving('{"curb": "both"}');
SELECT pg_temp.driving('{"restrictions": [1, 2]}');
SELECT pg_temp.driving('{"u_turn_time": 60}', roads => NULL);
SELECT pg_temp.driving('{"restrictions": "signs"}', roads => NULL);
SELECT pg_temp.driving('{"curb": "right"}', matrix => 'SELECT a AS start_vid, 1 - a AS end_vid, 7 AS duration FROM generate_series(0, 1) a');
SELECT pg_temp.driving('{"u_turn_time": 60}', algorithm => 'greedy');

SELECT pg_temp.restricted('''1,2'' AS via_path');
SELECT pg_temp.restricted('ARRAY[1, 2] AS path, 5 AS to_cost');
SELECT pg_temp.restricted('ARRAY[1, 2] AS path, ''lorry'' AS profile');
SELECT pg_temp.restricted('8 AS id, ''{}''::int[] AS path');
SELECT pg_temp.restricted('8 AS id, ARRAY[1, NULL] AS path');
SELECT pg_temp.restricted('8 AS id, ARRAY[1, 2] AS path, -1 AS cost');
SELECT pg_temp.restricted('8 AS id, ARRAY[1, 9] AS path');
SELECT pg_temp.restricted('8 AS id, ARRAY[1, 9] AS path', 'SELECT id AS gid, source, target, cost, geom FROM block');
SELECT pg_temp.restricted('ARRAY[1, 2] AS path WHERE false');
SELECT pg_temp.restricted('ARRAY[1, 3] AS path');
SELECT pg_temp.restricted('ARRAY[1, 2, 5] AS path');
SELECT pg_temp.restricted('array_fill(1, ARRAY[101]) AS path');
SELECT pg_temp.restricted('array_fill(7, ARRAY[40]) AS path');
SELECT pg_temp.restricted('ARRAY[1, 2] AS path', 'SELECT block.* FROM block, generate_series(1, 65)');

SELECT pg_temp.driving('{"u_turn_time": 60}', $$SELECT id, 0 AS source, id AS target, 9 AS cost, 9 AS reverse_cost,
                                                ST_MakeLine(ST_Point(0, 0), ST_Point(300, id)) AS geom FROM generate_series(1, 70) id$$);
SELECT pg_temp.driving('{}', 'SELECT *, ''perhaps'' AS no_stopping FROM block');
SELECT pg_temp.driving('{}', 'SELECT *, true AS no_stopping FROM block');
SELECT pg_temp.driving('{}', 'SELECT *, id <> 5 AS no_stopping FROM block');
SELECT count(*) FROM cvrptw_solve('SELECT 1 AS id, 700 AS x, 0 AS y', 'SELECT 0 AS id, 0 AS x, 0 AS y', roads => 'SELECT *, id = 1 AS no_stopping FROM block',
                                  breaks => 'SELECT 5 AS duration, 25 AS max_work');

-- Rules in an input that cannot hold them.
SELECT count(*) FROM cvrptw_solve($$SELECT 1 AS id, 200 AS x, 5 AS y, 'right' AS curb$$, 'SELECT 0 AS id, 0 AS x, 0 AS y',
                                  $$SELECT 7 AS id, 'left' AS kerb, 60 AS u_turn_time, 'main' AS traffic_class$$,
                                  roads => 'SELECT *, 0.5 AS speed_factor, 3.5 AS max_height, 7.5 AS "Max weight (t)" FROM block');
SELECT pg_temp.restricted('ARRAY[1, 2] AS path, time ''07:00'' AS from_time');
SELECT pg_temp.driving('{}', 'SELECT id, source, target, geom, cost AS cost_s, reverse_cost AS reverse_cost_s, 3 * cost AS cost FROM block');
