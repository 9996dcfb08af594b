-- Which breaks are due, their rows, and the reasons that name them.
\ir support/begin.sql

CREATE FUNCTION pg_temp.breaks(rows text) RETURNS text LANGUAGE sql RETURN format(', breaks => %L', pg_temp.rows('duration, tw_open, tw_close', rows));

SELECT is(pg_temp.outline(pg_temp.on_line(', service_time', '(1, 5, 100)', '0 AS tw_open, 1 AS cost_per_time', pg_temp.breaks('(20, 4, 60)'))),
          'B 1', 'a paid driver does not start late to miss a break');
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1)', pg_temp.on_line('', '(1, 5)', '0 AS tw_open', pg_temp.breaks('(300, 0, 0)'))),
          '305', 'a rest at the start of the shift keeps work out');
SELECT is(pg_temp.outline(pg_temp.on_line(', service_time, tw_open, tw_close', '(1, 1, 1, 1, 1), (2, 2, 30, 20, 20), (3, 3, 100, 70, 70)', '0 AS tw_open',
                                          pg_temp.breaks(format('(15, 3, %s), (15, 52, 54)', close)))),
          '1 B 2 B 3', 'overlapping breaks are taken in the order that works, closing at ' || close)
FROM unnest('{10, 120}'::int[]) close;
SELECT is(pg_temp.figure('string_agg(service_start::text, '' '' ORDER BY seq) FILTER (WHERE stop_type = ''customer'')',
                         pg_temp.on_line(', service_time', '(1, 0, 6), (2, 0, 6), (3, 0, 6)', '8 AS tw_open, 65 AS tw_close', pg_temp.breaks('(15, 17, 17), (15, 41, 41)'))),
          '11 32 56', 'a tour of several days rests each night, and never within a service');

SELECT results_eq($$SELECT stop_type, service_start::int, departure::int, load[1]::int, cost::int, ST_AsText(geom), ST_AsText(leg_geom)
                    FROM cvrptw_solve('SELECT 1 AS id, 5 AS x, 0 AS y, 3 AS demand', 'SELECT *, 10 AS service_time FROM depot',
                                      'SELECT 1 AS id, 0 AS tw_open, 0 AS cost_per_distance, 1 AS cost_per_time, 1000 AS fixed_cost',
                                      breaks => 'SELECT 300 AS duration, 0 AS tw_open, 0 AS tw_close')$$,
                  $$VALUES ('break', 0, 300, 0, 300, 'POINT(0 0)', NULL), ('start', 300, 310, 3, 1010, 'POINT(0 0)', NULL),
                           ('customer', 315, 315, 0, 5, 'POINT(5 0)', 'LINESTRING(0 0,5 0)'), ('end', 320, 320, 0, 5, 'POINT(0 0)', 'LINESTRING(5 0,0 0)')$$,
                  'a break that loading would block comes before the start');

SELECT alike(pg_temp.figure('max(details ->> ''message'')', pg_temp.on_line(columns, rows, vehicle, more)), expected, expected)
FROM (VALUES (', service_time, tw_open, tw_close', '(1, 5, 200, 20, 30)', '0 AS tw_open', pg_temp.breaks('(15, 90, 100)'), '%break%100'),
             (', service_time', '(1, 5, 20)', '0 AS tw_open, 40 AS tw_close', pg_temp.breaks('(15, 2, 4)'),
              'earliest end of the route 45, shift ends 40, because of the break of 15 that must start by 4'),
             (', release_time, tw_close', '(1, 5, 50, 52)', '0 AS tw_open', '', 'earliest arrival 55, window closes 52, because its goods are released 50'),
             (', release_time, tw_close', '(1, 60, 50, 52)', '0 AS tw_open', '', 'earliest arrival 110, window closes 52'),
             (', tw_close', '(1, 5, 52)', '50 AS tw_open', '', 'earliest arrival 55, window closes 52, because the shift begins 50'),
             (', tw_open', '(1, 5, 50)', '52 AS tw_close', '', 'earliest end of the route 55, shift ends 52, because its window opens 50'),
             ('', '(1, 5)', '0 AS count', '', 'there are no vehicles'), ('', '(1, 5)', '0 AS max_stops', '', 'every vehicle has a max_stops of 0'),
             (', vehicle_id', '(1, 5, 1)', '0 AS max_stops', '', 'its own vehicle has a max_stops of 0')) cases (columns, rows, vehicle, more, expected);

\ir support/end.sql
