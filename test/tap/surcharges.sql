-- Lateness and overtime: what they cost, and in which rows.
\ir support/begin.sql

CREATE FUNCTION pg_temp.late(rows text, more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN pg_temp.on_line(', tw_open, soft_close, cost_per_lateness', rows, '0 AS tw_open', more);

SELECT is(pg_temp.listed($$concat_ws('/', customer_id, details ->> 'lateness', cost)$$, pg_temp.late('(1, 10, NULL, 4, 3), (2, -5, NULL, 90, 1)')),
          '0 1/6/28 2/0/15 5', 'lateness is in its row''s details and cost');
SELECT results_eq('SELECT objective, cost::int FROM cvrptw_last_solve()', $$VALUES ('cost', 48)$$, 'and in the plan''s cost, which is then the objective');
SELECT is(pg_temp.listed($$details ->> 'lateness'$$, pg_temp.late(rows)), expected, what)
FROM (VALUES ('(1, 10, 2, NULL, 1)', '8', 'it counts from tw_open without a soft_close'), ('(1, 10, NULL, NULL, 1)', NULL, 'and not at all without either'),
             ($$(1, 10, 2, 'infinity'::float8, 1)$$, NULL, 'nor from a soft_close that never comes'), ('(1, 10, NULL, 4, NULL)', NULL, 'nor without a rate')) cases (rows, expected, what);
SELECT is(pg_temp.listed('service_start', pg_temp.late('(1, 10, NULL, 30, 1), (2, 20, 100, NULL, NULL)')), '20 30 100 120', 'a vehicle leaves late only as far as that adds no lateness');
SELECT is(pg_temp.outline(pg_temp.late('(1, 10, NULL, 0, 1), (2, -10, NULL, 0, 2)', ', objective => ''distance''')), '2 1', 'it counts under every objective');
SELECT is(pg_temp.outline(pg_temp.on_line(', soft_close, cost_per_lateness, tw_close', '(1, 10, 4, 1, 9)')), '1:time_window', 'tw_close stays a hard limit');
SELECT is(pg_temp.faults('1', pg_temp.late('(1, 10, NULL, 4, 3)')), NULL, 'lateness breaks no rule');

CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(
    $$SELECT 1 AS id, 1800 AS x, 0 AS y, '8:10' AS "Soft close", 2 AS "Cost per lateness (EUR/min)", 99 AS "Cost per hour"$$,
    $$SELECT *, time '08:00' AS tw_open FROM depot$$, speed => 1);
SELECT results_eq($$SELECT details, cost::int FROM plan WHERE customer_id = 1$$, $$VALUES ('{"lateness": 1200, "lateness_clock": "00:20"}'::jsonb, 1840)$$,
                  'with a clock time, and a rate for a minute');
SELECT is(jsonb_path_query_array(cvrptw_geojson('plan'), '$.features.properties.lateness'), '[1200]', 'GeoJSON has it');

SELECT is(pg_temp.listed($$details ->> 'lateness_clock'$$, pg_temp.on_line(', time_window, soft_close, cost_per_lateness, vehicle_id',
              format('(1, 18000, %L, %L, 1, %s)', hours, soft, vehicle), fleet, ', speed => 1, plan_date => ''2027-03-04''')), expected, what)
FROM (VALUES ('23:00-04:00', '02:00', 'NULL', $$'22:00-12:00' AS shift$$, '01:00', 'a soft_close after midnight is in its window''s night'),
             ('01:00-04:00', '02:00', 'NULL', $$'22:00-12:00' AS shift$$, '01:00', 'and moves with its window'),
             ('23:00-04:00', '23:30', 'NULL', $$'22:00-12:00' AS shift$$, '03:30', 'one before midnight stays'),
             ('23:00-04:00', '02:00', 'NULL', $$time '22:00' AS tw_open$$, '01:00', 'it needs no night shift for that'),
             (NULL, '02:00', 'NULL', $$'22:00-12:00' AS shift$$, '01:00', 'without a window it follows the shifts'),
             (NULL, '02:00', '1', $$'22:00-12:00' AS shift UNION SELECT 2, '01:00-09:00'$$, '01:00', 'or that of its own vehicle'),
             ('09:00-17:00', '08:00', 'NULL', $$time '06:00' AS tw_open$$, '03:00', 'by day it may lie before its window')) cases (hours, soft, vehicle, fleet, expected, what);

SELECT is(pg_temp.listed('cost', pg_temp.on_line(', service_time', '(1, 10, 8)', '50 AS tw_open, 15 AS regular_duration, 2 AS cost_per_overtime')),
          '0 16 30', 'each row pays for the overtime since the one before');
SELECT results_eq('SELECT objective, cost::int FROM cvrptw_last_solve()', $$VALUES ('cost', 46)$$, 'which adds up to the plan''s cost');
SELECT is(pg_temp.outline(pg_temp.on_line('', '(1, 10), (2, -10)', '2 AS count, 30 AS fixed_cost, 20 AS regular_duration, 2 AS cost_per_overtime')),
          '1 | 2', 'dear overtime is worth a second vehicle');
SELECT is(pg_temp.figure('sum(cost)', pg_temp.on_line('', '(1, 3600)', vehicle, ', speed => 1')), expected, vehicle)
FROM (VALUES ('1.5 AS "Regular duration (h)", 36 AS "Cost per overtime (per h)"', '7218'), ($$'90 min' AS regular_duration, '0.60 EUR/min' AS cost_per_overtime$$, '7218'),
             ('1 AS cost_per_overtime', '7200'), ('10 AS regular_duration', '7200'), ($$1 AS cost_per_overtime, 'infinity'::float8 AS regular_duration$$, '7200'),
             ('0 AS regular_duration, 0 AS cost_per_time, 36 AS "Cost per hour"', '7200')) cases (vehicle, expected);

\set early_and_late '(1, 10, 20, 0.01, 0, 195, NULL), (2, 20, NULL, NULL, 200, 210, %s)'
CREATE TEMP TABLE waits AS
SELECT pickup, longest, pg_temp.on_line(', soft_close, cost_per_lateness, tw_open, tw_close, pickup_id', format(:'early_and_late', pickup), longest || ' AS max_duration') AS call
FROM (VALUES ('NULL', 100), ('1', 100), ('1', 39)) cases (pickup, longest);
SELECT is(pg_temp.figure($$bool_and(details ->> 'message' LIKE '%max_duration%never leaves later if that adds lateness')$$, call), (longest = 100)::text,
          format('the message blames lateness only if a later start would do: pickup_id %s, max_duration %s', pickup, longest)) FROM waits;
SELECT is(pg_temp.faults('1 2', call), 'max_duration: route takes 210, max_duration is ' || longest ||
          CASE longest WHEN 100 THEN ', because a vehicle never leaves later if that adds lateness' ELSE '' END, 'and so does cvrptw_check') FROM waits;
SELECT is(pg_temp.outline(replace(call, 'AS max_duration', 'AS max_duration, 150 AS tw_open')), '1 2', 'a later shift serves both') FROM waits WHERE longest = 100;

CREATE TEMP TABLE day AS SELECT * FROM cvrptw_solve(
    'SELECT id, x, y, demand, service_time, tw_open, 2 AS setup_time, 0.5 AS cost_per_lateness FROM town', 'depot',
    'SELECT 1 AS id, 3 AS count, 50 AS capacity, 0.25 AS cost_per_time, 200 AS regular_duration, 1.5 AS cost_per_overtime',
    breaks => 'SELECT 10 AS duration, 90 AS max_work');
SELECT is((SELECT round(sum(cost)::numeric, 6) FROM cvrptw_routes('day')), (SELECT round(cost::numeric, 6) FROM cvrptw_last_solve()),
          'with everything at once, the rows still add up to the plan''s cost');

\ir support/end.sql
