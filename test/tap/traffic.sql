-- Speeds that change with the hour.
\ir support/begin.sql

CREATE FUNCTION pg_temp.jam(rows text, columns text DEFAULT 'from_time, speed_factor') RETURNS text LANGUAGE sql
RETURN format(', options => %L', jsonb_build_object('traffic', pg_temp.rows(columns, rows)));

SELECT is(pg_temp.listed('arrival', pg_temp.on_line(', tw_close', '(1, 60, NULL::int)', vehicle, pg_temp.jam(rows))), arrivals, name) FROM (VALUES
    ('the speed is 1 before the first row, and changes in the middle of a leg', '0 AS tw_open', '(40, 0.5)', '0 80 200'),
    ('rows may come in any order, and twice', '0 AS tw_open', '(100, 2), (40, 0.5), (40, 0.5)', '0 80 125'),
    ('a vehicle''s factor comes on top', '2 AS speed_factor', '(40, 0.5)', '0 30 80'),
    ('a row may hold from the beginning of time', '0 AS tw_open', $$('-infinity'::float8, 0.5), (20, 1)$$, '0 70 130'),
    ('or from long ago', '0 AS tw_open', '(-1e15, 3), (-1e14, 0.5), (20.25, 1)', '0 70.125 130.125'),
    ('a vehicle that is paid by time waits out the jam', '1 AS cost_per_time', '(0, 0.5), (500, 1)', '500 560 620')
) cases (name, vehicle, rows, arrivals);

SELECT is(pg_temp.listed('details ->> ''message''', pg_temp.on_line(', tw_close', '(1, 60, 70)', more => pg_temp.jam('(40, 0.5)'))),
          'earliest arrival 80, window closes 70, because of traffic', 'a reason counts the jam');
SELECT is(pg_temp.faults('1', pg_temp.on_line(', tw_close', '(1, 60, 70)', more => pg_temp.jam('(40, 0.5)'))),
          '1 time_window: service starts 80, window closes 70', 'and so does cvrptw_check');
SELECT is(pg_temp.outline(pg_temp.on_line(', tw_close', '(1, 60, 40)', more => pg_temp.jam('(0, 2)'))), '1', 'a quick hour brings a customer within reach');

SELECT is(pg_temp.figure($$string_agg(concat_ws(' ', customer_key, service_start, added_cost), ', ')$$,
                         pg_temp.by_hand('cvrptw_offers', '1', pg_temp.on_line(', tw_close', '(1, 20, 20), (2, 60, 70), (3, 60, 80)', '1 AS cost_per_time, 0 AS cost_per_distance',
                                                                              pg_temp.jam('(40, 0.5)')))),
          '1 20 40, 3 80 160', 'offers count the jam');

-- The time of arrival after an hour's driving at a speed of 1.
CREATE FUNCTION pg_temp.arrives(shift text, rows text, day date DEFAULT '2027-06-01', columns text DEFAULT 'from_time, speed_factor', metres int DEFAULT 3600)
RETURNS text LANGUAGE sql
RETURN pg_temp.listed($$CASE WHEN customer_id = 1 THEN to_char(arrival_at, 'MM-DD HH24:MI TZ') END$$,
                      pg_temp.on_line('', format('(1, %s)', metres), shift, format(', speed => 1, plan_date => %L', day) || pg_temp.jam(rows, columns)));

SET LOCAL TimeZone = 'Europe/Berlin';
SELECT is(pg_temp.arrives(shift || ' AS tw_open', rows), '06-01 09:15 CEST', shift || ' with ' || rows)
FROM unnest(ARRAY[$$time '08:00'$$, $$'8:00'$$, $$timestamptz '2027-06-01 06:00Z'$$, $$timestamp '2027-06-01 08:00'$$, $$interval '8 h'$$, $$timetz '06:00Z'$$]) shift,
     unnest(ARRAY[$$(time '08:30', 0.5), ('09:00', 1)$$, $$('8:30 AM', 0.5), ('9 AM', 1)$$, $$('0830', 0.5), ('0900', 1)$$,
                  $$(timetz '07:30+01', 0.5), ('07:00Z', 1)$$, $$(interval '8.5 h', 0.5), ('9 h', 1)$$,
                  $$(timestamptz '2027-06-01 06:30Z', 0.5), ('2027-06-01 07:00Z', 1)$$, $$('2027-06-01 08:30', 0.5), ('2027-06-01 09:00', 1)$$]) rows;

SELECT is(pg_temp.arrives(shift, rows, day::date), arrival, name) FROM (VALUES
    ('the last row holds past midnight', $$time '02:00' AS tw_open$$, $$(time '06:00', 1), ('22:00', 2)$$, '2027-06-01', '06-01 02:30 CEST'),
    ('a night shift meets the next day''s rows', $$time '23:30' AS tw_open, time '06:00' AS tw_close$$, $$(time '00:00', 0.5), ('06:00', 1)$$, '2027-06-01', '06-02 01:00 CEST'),
    ('24:00 is midnight', $$time '23:30' AS tw_open$$, $$(time '24:00', 0.5), ('06:00', 1)$$, '2027-06-01', '06-02 01:00 CEST'),
    ('an interval does not recur', $$interval '32 h' AS tw_open$$, $$(interval '8 h', 0.5), ('10 h', 1)$$, '2027-06-01', '06-02 09:00 CEST'),
    ('a jam is by the wall clock on the day that summer time begins', $$time '08:00' AS tw_open$$, $$(time '08:30', 0.5), ('09:00', 1)$$, '2027-03-28', '03-28 09:15 CEST'),
    ('and months after the plan''s date', $$timestamp '2027-06-01 08:00' AS tw_open$$, $$(time '08:30', 0.5), ('09:00', 1)$$, '2027-01-01', '06-01 09:15 CEST'),
    ('a row in the hour that is skipped holds from the change', $$time '01:30' AS tw_open$$, $$(time '02:30', 0.5), ('12:00', 1)$$, '2027-03-28', '03-28 04:00 CEST'),
    ('one in the hour that is repeated holds twice', $$timestamptz '2027-10-31 00:10Z' AS tw_open$$, $$(time '02:20', 0.25), ('03:00', 1)$$, '2027-10-31', '10-31 03:10 CET'),
    ('a timetz does not follow the change', $$time '01:30' AS tw_open$$, $$(timetz '01:15Z', 0.5), ('12:00Z', 1)$$, '2027-03-28', '03-28 03:45 CEST'),
    ('a forecast that begins early does not move the day', $$time '08:00' AS tw_open, timestamp '2027-06-01 18:00' AS tw_close$$,
     $$(timestamp '2027-05-25 08:00', 1), ('2027-06-01 08:00', 0.5)$$, NULL, '06-01 10:00 CEST'),
    ('but gives it if nothing else does', $$time '08:00' AS tw_open$$, $$(timestamp '2027-06-01 08:00', 0.5)$$, NULL, '06-01 10:00 CEST')
) cases (name, shift, rows, day, arrival);
SELECT is(pg_temp.arrives($$time '08:00' AS tw_open$$, '(8.5, 0.5), (9, 1)', columns => '"from_time (h)", speed_factor'), '06-01 09:15 CEST', 'a header may name the unit');

-- A drive of three days, against a sum over its minutes.
SELECT is(pg_temp.arrives(format('timestamp ''%s 05:00'' AS tw_open', day), $$(time '02:30', 2), ('07:00', 0.5), ('21:00', 1)$$, day, metres => 259200),
          (SELECT to_char(min(minute) + '1 min', 'MM-DD HH24:MI TZ') FROM (
               SELECT minute, sum(CASE WHEN minute::time < '02:30' OR minute::time >= '21:00' THEN 60 WHEN minute::time < '07:00' THEN 120 ELSE 30 END) OVER (ORDER BY minute)
               FROM generate_series((day + time '05:00')::timestamptz, (day + 5)::timestamptz, '1 min') minute) driven WHERE sum >= 259200), 'three days from ' || day)
FROM unnest(ARRAY[date '2027-03-26', '2027-06-01', '2027-10-29']) day;

-- Classes.
SELECT is(pg_temp.listed('leg_duration', format($$cvrptw_solve('SELECT 1 AS id', 'SELECT 0 AS id', matrix => %L%s)$$,
                                                pg_temp.rows('start_vid, end_vid, duration, traffic_class', legs),
                                                pg_temp.jam($$(0, 0.5, 'town'), (0, 0.25, NULL)$$, 'from_time, speed_factor, traffic_class'))), durations, name)
FROM (VALUES
    ('rows with no class are for legs with none', $$(0, 1, 10, 'town'), (1, 0, 10, NULL)$$, '0 20 40'),
    ('a class with no rows keeps its speed', $$(0, 1, 10, 'town'), (1, 0, 10, 'lane')$$, '0 20 10'),
    ('the quicker of two rows brings its class', $$(0, 1, 11, 'lane'), (0, 1, 10, 'town'), (1, 0, 10, 'lane'), (1, 0, 11, 'town')$$, '0 20 10')
) cases (name, legs, durations);

CREATE TEMP TABLE street (id, source, target, cost, reverse_cost, geom, traffic_class) AS VALUES
    (1, 1, 2, 30, 30, 'LINESTRING(0 0, 300 0)'::geometry, 'lane'), (2, 2, 3, 30, 30, 'LINESTRING(300 0, 600 0)', 'alley'), (3, 3, 4, 50, 50, 'LINESTRING(600 0, 1100 0)', 'town');
SELECT is(pg_temp.listed('round(leg_duration)', pg_temp.on_line('', format('(1, %s)', x), more => format($$, roads => 'street', options => '{"u_turn_time": %s,
          "traffic": "SELECT 0 AS from_time, 0.5 AS speed_factor, ''town'' AS traffic_class"}'$$, turn))), durations, name)
FROM (VALUES ('a leg has the class that it spends longest in', 1000, 0, '0 200 200'), ('also if that has no rows', 800, 0, '0 80 80'),
             ('traffic does not slow a turn', 1000, 9, '0 200 209')) cases (name, x, turn, durations);

-- All of it together.
CREATE TEMP TABLE legs AS
SELECT a.id AS start_vid, b.id AS end_vid, profile * sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2) AS duration, profile, nullif((a.id + b.id) % 3, 0) AS traffic_class
FROM (SELECT id, x, y FROM town UNION TABLE depot) a, (SELECT id, x, y FROM town UNION TABLE depot) b, generate_series(1, 2) profile;
\set inputs '''town'', ''depot'', ''SELECT id, id AS profile, 0.6 * id + 0.2 AS speed_factor, 5 AS count, 25 AS capacity, 1 AS cost_per_time FROM generate_series(1, 2) id'', matrix => ''legs'', breaks => ''SELECT 20 AS duration, 150 AS tw_open, 250 AS tw_close'', options => ''{"traffic": "SELECT nullif(c, 0) AS traffic_class, 70 * t AS from_time, 0.5 + (c + t) % 3 / 2.0 AS speed_factor FROM generate_series(0, 2) c, generate_series(0, 7) t"}'''
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(:inputs, iterations => 500);
SELECT is((SELECT count(*) FROM plan WHERE stop_type = 'customer'), 30::bigint, 'all are served');
SELECT is_empty(format('SELECT * FROM cvrptw_check(''plan'', %s)', :'inputs'), 'cvrptw_check finds no fault');
SELECT results_eq(format('SELECT * FROM cvrptw_evaluate(''plan'', %s)', :'inputs'), 'TABLE plan', 'cvrptw_evaluate gives the same rows');
SELECT is((SELECT sum(driving)::numeric(12, 6) FROM cvrptw_routes('plan')), (SELECT sum(arrival - left_at)::numeric(12, 6) FROM (
    SELECT arrival, lag(departure) OVER (PARTITION BY route_id ORDER BY seq) AS left_at FROM plan) legs), 'cvrptw_routes has the time that was driven');

CREATE TEMP TABLE offered AS SELECT * FROM cvrptw_offers('TABLE plan', :inputs);
SELECT results_eq('SELECT customer_id, service_start FROM offered ORDER BY 1', $$SELECT customer_id, service_start FROM plan WHERE stop_type = 'customer' ORDER BY 1$$,
                  'cvrptw_offers has the times of the plan');

-- A jam that the morning's plan did not know, for the second of two profiles.
CREATE FUNCTION pg_temp.day(options jsonb, initial text DEFAULT NULL) RETURNS SETOF cvrptw_stop LANGUAGE sql AS $f$
    SELECT * FROM cvrptw_solve('SELECT id, 20 AS service_time, 200 * id - 170 AS tw_close FROM generate_series(1, 2) id', 'SELECT 0 AS id',
        'SELECT id, id AS profile, 2 AS speed_factor, id - 1 AS count FROM generate_series(1, 2) id',
        matrix => 'SELECT a AS start_vid, b AS end_vid, p AS profile, 20 * p AS duration FROM generate_series(0, 2) a, generate_series(0, 2) b, generate_series(1, 2) p',
        initial => initial, options => options) $f$;
CREATE TEMP TABLE morning AS SELECT * FROM pg_temp.day('{}');
SELECT is((SELECT string_agg(arrival::text, ' ' ORDER BY seq)
           FROM pg_temp.day(jsonb_build_object('now', now, 'traffic', 'SELECT 50 AS from_time, 0.5 AS speed_factor'), 'morning')), '0 20 70 130', 're-planning at ' || now)
FROM unnest(ARRAY[40, 45, 59]) now;

\ir support/end.sql
