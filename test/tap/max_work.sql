-- Breaks that are due after so much work.
\ir support/begin.sql

CREATE FUNCTION pg_temp.breaks(rows text, columns text DEFAULT 'duration, max_work') RETURNS text LANGUAGE sql
RETURN format(', breaks => %L', pg_temp.rows(columns, rows));
CREATE FUNCTION pg_temp.pauses(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.listed($$service_start || '-' || departure$$, call || ' WHERE stop_type = ''break''');

SELECT results_eq('SELECT stop_type, service_start::int, departure::int, leg_distance::int, load[1]::int, ST_AsText(geom) FROM '
                  || pg_temp.on_line(', demand', '(1, 100, 3)', 'true AS open_route', pg_temp.breaks('(5, 40)')),
                  $$VALUES ('start', 0, 0, 0, 3, 'POINT(0 0)'), ('break', 40, 45, 40, 3, 'POINT(40 0)'), ('break', 85, 90, 40, 3, 'POINT(80 0)'),
                           ('customer', 110, 110, 20, 0, 'POINT(100 0)')$$, 'it recurs, and splits a leg');
SELECT is(pg_temp.pauses(pg_temp.on_line('', '(1, 20)', more => pg_temp.breaks('(5, 40)'))), NULL, 'none is due at the route''s end');
SELECT is(pg_temp.pauses(pg_temp.on_line(', service_time', '(1, 10, 35)', 'true AS open_route', pg_temp.breaks('(5, 40)'))), '10-15', 'it comes before a service that it would split');
SELECT is(pg_temp.pauses(pg_temp.on_line('', '(1, 60)', 'true AS open_route', pg_temp.breaks('(5, 40, NULL, NULL), (5, NULL, 25, 25)', 'duration, max_work, tw_open, tw_close'))),
          '25-30', 'a break with a window that is as long starts the count again');
SELECT is(pg_temp.pauses(pg_temp.on_line('', '(1, 60)', 'true AS open_route, 0 AS tw_open', pg_temp.breaks('(5, 40, NULL, NULL), (4, NULL, 25, 25)', 'duration, max_work, tw_open, tw_close'))),
          '25-29 44-49', 'a shorter one does not');
SELECT is(pg_temp.pauses(pg_temp.on_line('', '(1, 130)', 'true AS open_route', pg_temp.breaks('(30, 100), (5, 40)'))),
          '40-45 85-90 110-140', 'a long break also counts as a short one');
SELECT is(pg_temp.pauses(pg_temp.on_line(', vehicle_id', '(1, 50, 1), (2, 50, 2)', 'true AS open_route UNION SELECT 2, true', pg_temp.breaks('(5, 40, 2)', 'duration, max_work, vehicle_id'))),
          '40-45', 'one with a vehicle_id is for that vehicle');
SELECT is(pg_temp.pauses(pg_temp.on_line('', '(1, 18000)', 'true AS open_route', ', speed => 1' || pg_temp.breaks(rows, columns))), '16200-18900', columns)
FROM (VALUES ('(45, 4.5)', '"Duration (min)", "Max work (h)"'), ($$('45 min', '4:30')$$, 'duration, max_work')) cases (rows, columns);

SELECT is(pg_temp.listed($$concat_ws('/', reason, details ->> 'value', details ->> 'limit', details ->> 'message')$$,
                         pg_temp.on_line(columns, rows, more => pg_temp.breaks('(5, 40)'))), expected, expected)
FROM (VALUES (', service_time, setup_time', '(1, 10, 35, 6)', 'max_work/41/40/work that no break can split takes 41, max_work is 40'),
             (', tw_close', '(1, 50, 52)', 'time_window/55/52/earliest arrival 55, window closes 52, because of the breaks that max_work calls for')) cases (columns, rows, expected);
SELECT is(pg_temp.faults('1', pg_temp.on_line(', service_time', '(1, 10, 41)', more => pg_temp.breaks('(5, 40)'))),
          '1 max_work: work that no break can split takes 41, max_work is 40', 'the check names a service that is too long');
SELECT is(pg_temp.listed($$reason || ': ' || (details ->> 'message')$$, pg_temp.on_line('', '(1, 1e9)', more => pg_temp.breaks('(1, 2)'))),
          'max_work: a leg of 1000000000 needs too many breaks, max_work is 2', 'a leg is not split without end');

\ir support/end.sql
