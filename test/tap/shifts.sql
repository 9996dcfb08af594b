-- The day, and the half of it, that the shifts put a time in; and cells that are read by what stands beside them.
\ir support/begin.sql

CREATE TEMP TABLE yard AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;
-- A call for shops at the yard itself.
CREATE FUNCTION pg_temp.shops(columns text, rows text, vans text, breaks text DEFAULT NULL, depot text DEFAULT '', windows text DEFAULT NULL)
RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, %L, %L, breaks => %L, time_windows => %L, iterations => 50, plan_date => ''2027-03-04'')',
              format('SELECT *, 13.4 AS lon, 52.5 AS lat FROM (VALUES %s) given (id, %s)', rows, columns), 'SELECT *' || depot || ' FROM yard',
              vans, breaks, windows);
-- When the first stop of that type begins, in hours.
CREATE FUNCTION pg_temp.hour(call text, type text DEFAULT 'customer') RETURNS text LANGUAGE sql
RETURN pg_temp.figure(format('min(service_start) FILTER (WHERE stop_type = %L) / 3600', type), call);
CREATE TEMP TABLE vans (id, shift) AS VALUES ('night', '22:00-08:00'), ('early', '00:30-10:00');

SELECT is(pg_temp.hour(pg_temp.shops('tw, vehicle_id', $$(1, '22:00-22:00', 'night'), (2, '05:00-06:00', 'night')$$, 'vans',
                                     format($$SELECT %L AS vehicle_id, '30 min' AS duration, '01:00-01:00' AS tw$$, van)), 'break'), hour, 'a break of ' || coalesce(van, 'all'))
FROM (VALUES ('night', '25'), (NULL, NULL)) cases (van, hour);
SELECT is(pg_temp.hour(pg_temp.shops('tw, vehicle_id', format($$(1, '03:00-04:00', %L)$$, van), 'vans')), hour, 'a window for ' || coalesce(van, 'any'))
FROM (VALUES ('night', '27'), ('early', '3'), (NULL, '3')) cases (van, hour);
SELECT is(pg_temp.hour(pg_temp.shops('vehicle_id', $$(1, 'night')$$, 'vans', windows => $$SELECT 1 AS customer_id, '03:00-04:00' AS tw$$)), '27', 'a row of time_windows');
SELECT is(pg_temp.hour(pg_temp.shops('release_time, vehicle_id', $$(1, '03:00', 'night')$$, 'vans')), '27', 'a release');

SELECT is(pg_temp.hour(pg_temp.shops('tw', $$(1, '02:00-04:00')$$, $$SELECT 1 AS id, '22:00-06:00' AS shift$$, depot => format(', %L AS hours', hours))), hour, 'a depot open ' || hours)
FROM (VALUES ('00:00-24:00', '26'), ('00:00-23:59', '26'), ('06:00-24:00', NULL)) cases (hours, hour);
SELECT is(pg_temp.hour(pg_temp.shops('tw, release_time', $$(1, '00:00-24:00', '03:00')$$, $$SELECT 1 AS id, '22:00-06:00' AS shift$$)), '27', 'a customer open all day');
SELECT is(pg_temp.hour(pg_temp.shops('tw_open', $$(1, interval '25 h')$$, NULL, depot => $$, '00:00-24:00' AS hours$$)), NULL, 'without a night shift it closes at midnight');

SELECT is(pg_temp.hour(pg_temp.shops('tw', $$(1, '11:00-11:00'), (2, '16:00-16:00')$$, pg_temp.rows('id, shift', shifts),
                                     format($$SELECT '30 min' AS duration, %L AS tw$$, lunch)), 'break'), hour, format('%s under %s', lunch, shifts))
FROM (VALUES ($$(1, '10:00-5:00')$$, '1:00-1:00', '13'), ($$(1, '08:00-17:00')$$, '1:00-1:00', '13'), ($$(1, '10:00-5:00')$$, '01:00-01:00', NULL),
             ($$(1, '10:00-5:00')$$, '1 am - 1 am', NULL), ($$(1, '08:00-17:00'), (2, '22:00-06:00')$$, '1:00-1:00', NULL)) cases (shifts, lunch, hour);

SELECT is(pg_temp.hour(pg_temp.shops('n', '(1, 1)', $$SELECT 1 AS id, '7' AS tw_open, '17' AS tw_close$$)), '7', 'whole hours as text');
SELECT is(pg_temp.hour(pg_temp.shops('tw', $$(1, '16:30-18:00')$$, $$SELECT 1 AS id, '9' AS tw_open, '5' AS tw_close$$)), '16.5', 'from 9 to 5');
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1)',
          $$cvrptw_solve('SELECT 1 AS id, 13.5 AS lon, 52.5 AS lat, ''7'' AS tw_open', 'yard',
                         matrix => 'SELECT n AS start_vid, 1 - n AS end_vid, 0.5 AS duration FROM generate_series(0, 1) n')$$), '7', 'a matrix may be in hours');
SELECT is(pg_temp.hour(pg_temp.shops('tw_open, tw_close', $$(1, '930', '1100'), (2, '1000', '1200')$$, $$SELECT 1 AS id, '06:00-22:00' AS shift$$)), '10', '930 beside 1100');
SELECT throws_ok('SELECT FROM ' || pg_temp.shops('tw_open, tw_close', $$(1, '540', '1020')$$, $$SELECT 1 AS id, '06:00-22:00' AS shift$$),
                 '42804', 'customers.tw_open is a plain number among clock times for id 1', '540 to 1020 may be minutes');

SELECT is(pg_temp.figure($$max(concat((details ->> 'tw_open')::float8 / 3600, '-', (details ->> 'tw_close')::float8 / 3600)) FILTER (WHERE customer_id = 1)$$,
                         pg_temp.shops('tw', format('(1, %L)', cell), NULL)), hours, cell)
FROM (VALUES ('de 14h à 16h30', '14-16.5'), ('avant 12h', '-12'), ('entre 9h et 11h', '9-11'), ('9:00 a 13:00 y 16:00 a 19:00', '9-13'), ('antes de las 12:00', '-12'),
             ('07:00 às 17:00', '7-17'), ('dalle 8 alle 12', '8-12'), ('van 8 tot 12', '8-12'), ('9 a - 5 p', '9-17'), ('after 9 a', '9-')) cases (cell, hours);

CREATE FUNCTION pg_temp.place(lat text, lon text) RETURNS text LANGUAGE sql
RETURN (SELECT ST_AsText(geom, 6) FROM cvrptw_solve(format('SELECT 1 AS id, %L AS lat, %L AS lon', lat, lon), 'yard') WHERE customer_id = 1);
SELECT is(pg_temp.place(lat, lon), point, lat || ' ' || lon)
FROM (VALUES ('52.5° N', '13.50 E', 'POINT(13.5 52.5)'), ('33,9S', 'W 70.625', 'POINT(-70.625 -33.9)'), ('52°31''48"N', '13° 27.6'' E', 'POINT(13.46 52.53)')) cases (lat, lon, point);
SELECT throws_ok(format('SELECT pg_temp.place(%L, %L)', lat, lon), '22P02', message)
FROM (VALUES ('13.5 E', '52.5 N', 'customers.lon is not a longitude for id 1'), ('-52.5 S', '13.5', 'customers.lat is not a number for id 1'),
             ('52°61''N', '13.5', 'customers.lat is not a number for id 1')) cases (lat, lon, message);

SELECT is(pg_temp.outline(pg_temp.on_line(', skills', $$(1, 1, '-'), (2, 2, 'None'), (3, 3, 'N/A'), (4, 4, 'cold')$$, '1 AS max_stops, 4 AS count')), '1 | 2 | 3 | 4:skills', 'words for no skill');
SELECT is(pg_temp.figure('max(vehicle_key)', pg_temp.shops('skills', $$(1, 'none')$$, pg_temp.rows('id, skills, fixed_cost', $$('cheap', NULL, 1), ('dear', 'none', 9)$$))), 'dear',
          'unless a vehicle offers it');

\ir support/end.sql
