-- Each rule has a case where it changes the answer.
\ir support/begin.sql

SELECT is(pg_temp.outline(pg_temp.on_line(columns, rows, vehicle, more)), outline, name)
FROM (VALUES
    ('no rule', ', tw_close', '(1, 10, 10), (2, 20, 99)', '2 AS count', '', '1 2'),
    ('dimensions', ', demand', '(1, 10, ''{1, 6}''::int[]), (2, 20, ''{1, 6}'')', '2 AS count, ARRAY[9, 9] AS capacity', '', '1 | 2'),
    ('pickup', ', demand, pickup', '(1, 10, 0, 8), (2, 20, 8, 0)', '10 AS capacity', '', '2 1'),
    ('pickup, mirrored', ', demand, pickup', '(1, 10, 8, 0), (2, 20, 0, 8)', '10 AS capacity', '', '1 2'),
    ('several windows', ', tw_open, tw_close', '(1, 10, 0, 5), (2, 20, 20, 20)', '1 AS count',
     ', time_windows => ''SELECT 1 AS customer_id, 50 AS tw_open, 60 AS tw_close''', '2 1'),
    ('release_time', ', tw_close, release_time', '(1, 10, 10, NULL), (2, 20, 99, 5)', '2 AS count', '', '1 | 2'),
    ('max_duration', '', '(1, 10), (2, -10)', '2 AS count, 39 AS max_duration', '', '1 | 2'),
    ('cost_per_time', ', tw_open, tw_close', '(1, 10, 0, 10), (2, 10, 90, 90)', '2 AS count, 1 AS cost_per_time', '', '1 | 2'),
    ('max_distance', '', '(1, 10), (2, -10)', '2 AS count, 39 AS max_distance', '', '1 | 2'),
    ('max_stops', '', '(1, 10), (2, 20)', '2 AS count, 1 AS max_stops', '', '1 | 2'),
    ('max_trips', ', demand, tw_close', '(1, 10, 6, 10), (2, 20, 6, 99)', '10 AS capacity, 1000000 AS max_trips, 2000000000 AS count', '', '1 R 2'),
    ('open_route', '', '(1, 20), (2, 10)', 'true AS open_route', '', '2 1'),
    ('shift', '', '(1, 10), (2, -10)', '2 AS count, 100 AS tw_open, 139 AS tw_close', '', '1 | 2'),
    ('a break', ', tw_close', '(1, 10, 10), (2, 50, 99)', '1 AS count', ', breaks => ''SELECT 5 AS duration, 20 AS tw_open, 30 AS tw_close''', '1 B 2'),
    ('a break after the end', '', '(1, 10)', '1 AS count', ', breaks => ''SELECT 5 AS duration, 10 AS tw_open, 30 AS tw_close''', '1'),
    ('prize', ', prize', '(1, 10, 21), (2, -10, 19)', '1 AS count', '', '1 | 2:prize'),
    ('prizes that pay only together', ', prize, tw_close', '(1, 10, 15, 10), (2, 11, 15, 99)', '1 AS count', '', '1 2'),
    ('priority', ', demand, priority', '(1, 10, 5, 0), (2, 11, 5, NULL), (3, 90, 10, 1)', '10 AS capacity', '', '3 | 1:fleet 2:fleet'),
    ('as many as possible', ', demand, tw_close', '(1, 80, 5, 80), (2, 90, 5, 99), (3, 1, 10, 99)', '10 AS capacity', '', '1 2 | 3:fleet')
) cases (name, columns, rows, vehicle, more, outline);

SELECT is(pg_temp.figure('min(departure) || '' '' || max(arrival)', pg_temp.on_line(', tw_open, tw_close', '(1, 10, 0, 500), (2, 20, 500, 500)', '40 AS max_duration')),
          '480 520', 'the start is delayed to keep max_duration');
SELECT is(pg_temp.figure('string_agg(stop_type || ST_X(geom) || ''+'' || leg_distance || ''@'' || departure, '' '' ORDER BY seq)',
                         pg_temp.on_line(', tw_close', '(1, 50, 55)', 'true AS open_route', ', breaks => ''SELECT 5 AS duration, 20 AS tw_open, 30 AS tw_close''')),
          'start0+0@0 break20+20@25 customer50+30@55', 'a break splits its leg');
SELECT is(pg_temp.figure('sum(cost)', pg_temp.on_line(', service_time, prize', '(1, 10, 4, NULL), (2, 500, 0, 7)', '100 AS fixed_cost, 2 AS cost_per_distance, 0.5 AS cost_per_time')),
          '159', 'costs and prizes forgone add up');
SELECT results_eq($$SELECT stop_type, departure::int FROM cvrptw_solve(pg_temp.rows('id, x, y, demand', '(1, 10, 0, 6), (2, 0, 10, 6)'), 'SELECT *, 7 AS service_time FROM depot',
                                                                  'SELECT 1 AS id, 10 AS capacity, 2 AS max_trips') WHERE depot_id = 0$$,
                  $$VALUES ('start', 7), ('reload', 34), ('end', 54)$$, 'each trip is loaded');

CREATE TEMP TABLE fleet (id, capacity, fixed_cost, skills) AS VALUES ('van', 10, 10, '{}'::text[]), ('reefer', 10, 20, '{cold}'), ('truck', 30, 25, '{}');
SELECT is(pg_temp.figure('string_agg(DISTINCT vehicle_key, '' '')', format('cvrptw_solve(%L, ''depot'', ''fleet'')', 'SELECT id, 10 AS x, id AS y, ' || columns || ' FROM generate_series(1, 2) id')), vehicle, columns)
FROM (VALUES ('5 AS demand', 'van'), ('8 AS demand', 'truck'), ('''cold'' AS skills', 'reefer'), ('''truck'' AS vehicle_id', 'truck')) cases (columns, vehicle);
SELECT results_eq($$SELECT coalesce(customer_id, depot_id)::int FROM cvrptw_solve(pg_temp.rows('id, x, y', '(1, 20, 0), (2, 10, 0)'), pg_temp.rows('id, x, y', '(8, 0, 0), (9, 30, 0)'),
                                                                              'SELECT 1 AS id, 8 AS depot_id, 9 AS end_depot_id')$$,
                  'VALUES (8), (2), (1), (9)', 'end_depot_id');

SELECT is(pg_temp.figure('string_agg(DISTINCT reason || '': '' || (details ->> ''message''), '', '')', pg_temp.on_line(columns, rows, vehicle)), expected, expected)
FROM (VALUES
    (', demand', '(1, 10, 260)', '200 AS capacity', 'capacity: demand 260 exceeds the largest vehicle, 200'),
    (', pickup', '(1, 10, ARRAY[1, 3])', 'ARRAY[2, 2] AS capacity', 'capacity: pickup 3 in dimension 2 exceeds the largest vehicle, 2'),
    (', skills', '(1, 10, ''cold, crane'')', '''{cold}'' AS skills', 'skills: no vehicle has all its skills: the closest lacks crane'),
    (', tw_close', '(1, 10, 9)', '1 AS count', 'time_window: earliest arrival 10, window closes 9'),
    ('', '(1, 10)', '15 AS tw_close', 'time_window: earliest end of the route 20, shift ends 15'),
    ('', '(1, 10)', '15 AS max_duration', 'max_duration: a route to it alone takes 20, max_duration is 15'),
    ('', '(1, 10)', '15 AS max_distance', 'max_distance: a route to it alone is 20 long, max_distance is 15'),
    ('', '(1, 10), (2, 20)', '1 AS max_stops', 'fleet: the one vehicle that could serve it is taken'),
    ('', '(1, 10)', '0 AS count', 'fleet: there are no vehicles'),
    (', prize', '(1, 10, 3)', '1 AS count', 'prize: serving it adds 20, its prize is 3')) cases (columns, rows, vehicle, expected);

SELECT is(pg_temp.figure('string_agg(DISTINCT details ->> ''limited_by'', '' / '')', pg_temp.on_line(columns, rows, vehicle)), expected, 'limited by ' || expected)
FROM (VALUES
    ('', '(1, 10), (2, 20)', '1 AS max_stops', 'max_stops'),
    (', demand', '(1, 10, 6), (2, 20, 6)', '10 AS capacity', 'capacity'),
    (', demand', '(1, 10, 6), (2, 20, 6)', '10 AS capacity, 1 AS max_stops', 'capacity, max_stops'),
    (', tw_close', '(1, 10, 10), (2, -10, 10)', '1 AS count', 'time_window')) cases (columns, rows, vehicle, expected);

\ir support/end.sql
