-- Windows as people type them, and nights.
\ir support/begin.sql

CREATE TEMP TABLE yard AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;
-- A call for shops at the yard itself.
CREATE FUNCTION pg_temp.shops(columns text, rows text, more text DEFAULT '', depot text DEFAULT '') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, %L, speed => 36, iterations => 50, plan_date => ''2027-03-04''%s)',
              format('SELECT *, 13.4 AS lon, 52.5 AS lat FROM (VALUES %s) given (id, %s)', rows, columns), 'SELECT *' || depot || ' FROM yard', more);
-- The window that each is served in, in hours.
CREATE FUNCTION pg_temp.windows(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure($$string_agg(coalesce(reason, concat((details ->> 'tw_open')::float8 / 3600, '-', (details ->> 'tw_close')::float8 / 3600)), ' ' ORDER BY customer_id)
                        FILTER (WHERE customer_id > 0)$$, call);

SELECT is(pg_temp.windows(pg_temp.shops('"Time window"', format('(1, %L)', cell))), hours, cell)
FROM (VALUES ('13:00-17:00', '13-17'), ('8:30 – 12:00', '8.5-12'), ('8-12', '8-12'), ('9-5', '9-17'), ('9am-5pm', '9-17'), ('1-5 PM', '13-17'), ('11-1pm', '11-13'), ('9:00 to 5:00', '9-17'),
             ('0800-1230', '8-12.5'), ('800-1200', '8-12'), ('0800-1200 hrs', '8-12'), ('8.30-12.00', '8.5-12'), ('8-12 h', '8-12'), ('8h30-12h', '8.5-12'), ('8 bis 12 Uhr', '8-12'),
             ('between 9 and noon', '9-12'), ('from 9:00 until 11:00', '9-11'), ('before 12:00', '-12'), ('by midnight', '-24'), ('after 2 pm', '14-'), ('14:00-', '14-'),
             ('22:00-6:00', '22-30'), ('10pm-6', '22-30'), ('all day', '-'), ('2027-03-05 08:00 - 12:00', '32-36'), ('2027-03-04 08:00 - 2027-03-05 08:00', '8-32')) cases (cell, hours);
SELECT is(pg_temp.windows(pg_temp.shops('"Delivery window"', format('(1, %s)', cell), '', ', ''12:30'' AS tw_open')), '14-17', cell)
FROM (VALUES ($$'8-12,14-17'$$), ($$'8:00-12:00; 14:00-17:00'$$), ($$'8 - 12 and 2 - 5 pm'$$), ($$'14:00-17:00 / 08:00-12:00'$$), ($$ARRAY['8-12', '14-17']$$), ($$'["14:00", "17:00"]'::jsonb$$),
             ($$ARRAY[time '14:00', '17:00']$$), ($$tsrange('2027-03-04 14:00', '2027-03-04 17:00')$$)) cases (cell);
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1)', pg_temp.on_line(', time_window', format('(1, 1, %s)', cell))), '8', 'without units, numbers: ' || cell)
FROM (VALUES ($$'8-12'$$), ($$'8 - 175'$$), ('int4range(8, 12)'), ('ARRAY[8, 12]')) cases (cell);

-- In both orders of the rows.
SELECT is(pg_temp.windows(pg_temp.shops(columns, format(rows, one, other))), hours, format('%s: (%s), (%s)', columns, one, other))
FROM (VALUES ('tw_open, tw_close', $$'0800', '1200'$$, $$'1300', '1730'$$, '8-12 13-17.5'), ('tw_open, tw_close', $$'9', '12'$$, $$'930', '17:00'$$, '9-12 9.5-17'),
             ('tw_open, tw_close', $$'9:00', '5:00'$$, $$'1:00', '3:00'$$, '9-17 13-15'), ('tw_open, tw_close', $$'9:00', '5:00'$$, $$NULL, '4:00'$$, '9-17 -16'),
             ('tw_open, tw_close', $$'9:00', '5:00'$$, $$'6:00', '8:00'$$, '9-17 6-8'), ('tw_open, tw_close', $$'10:00', '2:00'$$, $$'8:00', '17:00'$$, '10-26 8-17'),
             ('tw_open, tw_close', $$'09:00', '05:00'$$, $$'4:00', '6:00'$$, '9-29 4-6'), ('tw_open, tw_close', $$'1:00 PM', '5:00'$$, $$'-', 'n/a'$$, '13-17 -'),
             ('tw_open, tw_close', $$'3600', '7200'$$, $$'1800', NULL$$, '1-2 0.5-'), ('tw_open, tw_close', $$'3/4/2027 8:00', NULL$$, $$'3/14/2027 8:00', NULL$$, '8- 248-'),
             ('tw_open, tw_close', $$'4/3/2027 8:00', NULL$$, $$'14/3/2027 8:00', NULL$$, '8- 248-'), ('"TW open (h)", "TW close (min)"', '8.5, 720', '9, NULL', '8.5-12 9-'),
             ('"tw_open (hhmm)", "tw_close (hrs)"', '830, 1200', '30, 17', '8.5-12 0.5-17'), ('tw_open, time_window', $$'9:00', '10-11'$$, $$NULL, '10-11'$$, '9- 10-11'),
             ('tw_open, tw_close', $$'4 Mar 2027 08:00', '04-Mar-2027 9:00'$$, $$'Mar 5, 2027 1:00 PM', 'March 6th 2027'$$, '8-9 37-48'),
             ('time_window, n', $$'morning', 1$$, $$'evening', 1$$, '- -'), ('time_window, n', '1, 1', '2, 1', '- -')) cases (columns, one, other, hours),
     (VALUES ('(1, %1$s), (2, %2$s)'), ('(2, %2$s), (1, %1$s)')) orders (rows);
SELECT throws_ok('SELECT FROM ' || pg_temp.shops(columns, rows), state, message)
FROM (VALUES ('time_window', $$(1, 'morning'), (2, '8-12')$$, '22P02', 'customers.time_window is not a window for id 1'),
             ('time_window', $$(1, '8-12'), (2, '10:00')$$, '22P02', 'customers.time_window is not a window for id 2'),
             ('time_window', $$(1, '7200-3600')$$, '22023', 'customers.time_window closes before it opens for id 1'),
             ('tw_open', $$(1, '8:00-12:00')$$, '22P02', 'customers.tw_open is not a time for id 1')) cases (columns, rows, state, message);
SELECT is(pg_temp.windows(pg_temp.shops('n', '(1, 1)', format(', time_windows => %L', $$SELECT 1 AS customer_id, '6-7, 9-10' AS "Time window"$$), $$, '8-16' AS "Opening hours"$$)),
          '9-10', 'in time_windows and depots');
SELECT is(pg_temp.windows(pg_temp.shops('tw', $$(1, '6-7'), (2, '9-10')$$, format(', vehicles => %L', $$SELECT 1 AS id, '08:00-16:00' AS "Shift"$$))), 'time_window 9-10', 'in vehicles');

SELECT is(pg_temp.windows(pg_temp.shops('tw', $$(1, '02:00-04:00'), (2, '22:30-23:30'), (3, '23:00-01:00'), (4, 'before 05:00'), (5, '12:00-13:00'), (6, '06:00-07:00')$$,
                                        CASE WHEN shifts IS NULL THEN '' ELSE format(', vehicles => %L', pg_temp.rows('id, shift', shifts)) END, depot)), hours, concat('night: ', shifts, depot))
FROM (VALUES ($$(1, '22:00-06:00')$$, '', '26-28 22.5-23.5 23-25 -29 time_window 30-31'),
             (NULL, $$, time '22:00' AS tw_open, time '06:00' AS tw_close$$, '26-28 22.5-23.5 23-25 -29 time_window 30-31'),
             ($$(1, '22:00-06:00'), (2, '06:00-14:00')$$, '', '26-28 22.5-23.5 23-25 -29 12-13 6-7'),
             ($$(1, '22:00-06:00'), (2, '03:00-11:00')$$, '', '2-4 22.5-23.5 23-25 -5 time_window 6-7'),
             ($$(1, '01:00-05:00')$$, $$, '22:00-06:00' AS hours$$, '26-28 time_window 23-25 -29 time_window time_window'),
             ($$(1, '20:00-23:59')$$, '', 'time_window 22.5-23.5 23-25 time_window time_window time_window')) cases (shifts, depot, hours);
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1) / 3600', pg_temp.shops('release_time', $$(1, time '03:00')$$, '', $$, '22:00-06:00' AS hours$$)), '27', 'a release in the night');
SELECT is(pg_temp.windows(pg_temp.shops('tw_open, tw_close', $$(1, interval '2 h', interval '4 h')$$, '', $$, '22:00-06:00' AS hours$$)), 'time_window', 'an interval stays on its day');
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE stop_type = ''break'') / 3600', pg_temp.shops('tw', $$(1, '22:00-22:30'), (2, '04:00-05:00')$$,
          format(', vehicles => %L, breaks => %L', $$SELECT 1 AS id, '22:00-06:00' AS shift$$, $$SELECT '30 min' AS duration, time '01:00' AS tw_open, time '01:00' AS tw_close$$))), '25', 'a break in the night');
SET LOCAL TimeZone = 'Europe/Berlin';
SELECT is(pg_temp.figure('max(service_start_at) FILTER (WHERE customer_id = 1)', replace(pg_temp.shops('tw', $$(1, '04:00-05:00')$$, '', $$, '22:00-06:00' AS hours$$), '03-04', '03-27')),
          '2027-03-28 04:00:00+02', 'a night in which the clocks change');

\ir support/end.sql
