-- Headers and cells with units, and the types that hold figures and lists.
\ir support/begin.sql

CREATE TEMP TABLE yard AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat;
-- A call for shops in a row to the east of the yard, with one row of vehicles.
CREATE FUNCTION pg_temp.shops(columns text, rows text, vehicle text DEFAULT '9 AS count', more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, ''yard'', %L, speed => 36, iterations => 50%s)',
              format('SELECT *, 13.4 + id / 100.0 AS lon, 52.5 AS lat FROM (VALUES %s) given (id%s)', rows, columns), 'SELECT 1 AS id, ' || vehicle, more);
CREATE FUNCTION pg_temp.loads(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure('string_agg(load::text, '' '' ORDER BY load) FILTER (WHERE stop_type = ''start'')', call);

SELECT is(pg_temp.loads(pg_temp.shops(', ' || quote_ident(demand), '(1, 600), (2, 500)', format('9 AS count, %L AS %I', limit_, capacity))), loads, demand || ' and ' || capacity)
FROM (VALUES ('Demand (kg)', 'Capacity [kg]', '1000', '{500} {600}'), ('demand_kg', 'Capacity, t', '1.1', '{1100}'), ('DemandKg', 'capacity (t)', '1,09', '{500} {600}'),
             ('Demand (lb)', 'Capacity (kg)', '499', '{1100}'), ('Demand (lb)', 'Capacity (kg)', '498', '{500} {600}'), ('Demand (l)', 'Capacity (m³)', '1', '{500} {600}'),
             ('Demand (kg)', 'capacity', '1000', '{500} {600}'), ('demand', 'Capacity (t)', '1000', '{500} {600}'), ('Demand (kg)', 'capacity', '1.1 t', '{1100}'),
             ('Demand (units)', 'Capacity (pallets)', '1100', '{1100}')) cases (demand, capacity, limit_, loads);
SELECT throws_ok('SELECT FROM ' || pg_temp.shops(columns, '(1, 1, 1)', vehicle), '42804', message)
FROM (VALUES (', "Demand (kg)", n', '5 AS "Capacity (m3)"', 'customers.Demand (kg) is in kg, but vehicles.Capacity (m3) is in m3'),
             (', "Demand (boxes)", n', '5 AS "Capacity (pallets)"', 'customers.Demand (boxes) is in boxes, but vehicles.Capacity (pallets) is in pallets'),
             (', "Demand (kg)", "Pickup (l)"', '5 AS capacity', 'customers.Demand (kg) is in kg, but customers.Pickup (l) is in l'),
             (', "Prize (GBP)", n', '5 AS "Fixed cost (€)"', 'customers.Prize (GBP) is in GBP, but vehicles.Fixed cost (€) is in EUR')) cases (columns, vehicle, message);

SELECT is(pg_temp.loads(pg_temp.shops(', "Demand (kg)", "Demand (m3)"', '(1, 600, 4), (2, 300, 3)', '9 AS count, ' || vehicle, more)), loads, 'two loads: ' || vehicle || more)
FROM (VALUES ('6000 AS "Capacity (l)", 1 AS "Capacity (t)"', '', '{300,3} {600,4}'), ('7 AS "Capacity (m3)", 0.9 AS "Capacity (t)"', '', '{900,7}'),
             ('6 AS "Capacity (m3)"', '', '{300,3} {600,4}'), ('ARRAY[900, 6] AS capacity', '', '{300,3} {600,4}'), ('900 AS capacity', '', '{900,7}'),
             ('1 AS n', ', capacity => 899', '{300,3} {600,4}'), ('1 AS n', ', capacity => 900', '{900,7}')) cases (vehicle, more, loads);
SELECT is(pg_temp.figure('max(load)', pg_temp.shops(', "Demand (kg)", "Pickup (t)"', '(1, 5, 0.3)')), '{300}', 'a pickup is in the unit of the demand');
SELECT is(pg_temp.loads(pg_temp.shops(', "Demand (kg)", demand', '(1, 600, 2)')), '{2}', 'the plain name wins');
SELECT is(pg_temp.loads(pg_temp.shops(', "Demand (kg)"', $$(1, 'heavy'), (2, 'light')$$)), '{0}', 'a column that holds no loads is left out');
SELECT is(pg_temp.figure('max(details ->> ''message'')', pg_temp.shops(', "Demand (kg)"', '(1, 1200)', '1 AS "Capacity (t)"')),
          'demand 1200 kg exceeds the largest vehicle, 1000', 'a reason names the unit');

-- In both orders of the rows.
SELECT is(pg_temp.loads(pg_temp.shops(', ' || quote_ident(header), format(rows, one, other))), '{' || total || '}', format('%s: %s and %s', header, one, other))
FROM (VALUES ('demand', '1.200', '12,5', '1212.5'), ('demand', '1,200', '12,5', '13.7'), ('demand', '1,200', '12.5', '1212.5'), ('demand', '1.200', '12.5', '13.7'),
             ('demand', '1.200', '1.000.000', '1001200'), ('demand', '1.200', '2', '3.2'), ('demand', '1,200', '1,000.5', '2200.5'), ('demand', '1’200', '1', '1201'),
             ('demand', '1.200 kg', '0,5 kg', '1200.5'), ('demand', '500 kg', '1.5 t', '2000'), ('Demand (t)', '500 kg', '1', '1.5'), ('demand', '2 pallets', '1', '3')) cases (header, one, other, total),
     (VALUES ('(1, %1$L), (2, %2$L)'), ('(2, %2$L), (1, %1$L)')) orders (rows);
SELECT is(pg_temp.loads(pg_temp.shops(', demand, priority', $$(1, '1.200', NULL), (2, '800', '1,5')$$)), '{2000}', 'another column shows the decimal comma');
SELECT is(pg_temp.loads(pg_temp.shops(', demand, priority', $$(1, '1,200', NULL), (2, '800', '1.5')$$)), '{2000}', 'or the decimal point');
SELECT is(pg_temp.loads(pg_temp.shops(', demand, priority', $$(1, 1.234::real, '1,5')$$)), '{1.234}', 'a real has no thousands mark');
SELECT throws_ok('SELECT FROM ' || pg_temp.shops(', ' || quote_ident(header), rows), state, format('customers.%s %s', header, fault))
FROM (VALUES ('Demand (kg)', $$(1, '5'), (2, '2 m3')$$, '22023', 'has a unit that does not fit for id 2'), ('demand', $$(1, '5 km')$$, '22023', 'has a unit that does not fit for id 1'),
             ('demand', $$(1, '5 kg'), (2, '1 t'), (3, '2')$$, '22023', 'has a unit that does not fit for id 1'), ('Demand (kg)', $$(1, 'heavy'), (2, '5')$$, '22P02', 'is not a number for id 1'),
             ('demand', $$(1, '1,200'), (2, '1,5'), (3, '1.5')$$, '22P02', 'is ambiguous for id 1'), ('Demand (t)', '(1, -1)', '22003', 'is negative for id 1'),
             ('skills', $$(1, '{"cold": true}'::jsonb)$$, '42804', 'is not a list for id 1'), ('demand', $$(1, '[[1]]'::json)$$, '2202E', 'is an array of arrays for id 1')) cases (header, rows, state, fault);

SELECT is(pg_temp.figure('round(max(departure - service_start))', pg_temp.shops(', ' || quote_ident(header), format('(1, %s)', cell))), seconds, header || ' ' || cell)
FROM (VALUES ('Service time (min)', '10', '600'), ('service_time_min', '''2,5''', '150'), ('Service time (m)', '1', '60'), ('Service time [h]', '0.25', '900'),
             ('Service time (min)', '''1 h''', '3600'), ('Service time (min)', 'interval ''90 s''', '90'), ('Service time (hh:mm)', '''0:20''', '1200'),
             (E'Service\u00a0time\t(s)', '5', '5'), ('service_time', '''"15 min"''::jsonb', '900')) cases (header, cell, seconds);
SELECT is(pg_temp.figure('round(max(departure - service_start))', pg_temp.shops(', service_time', $$(1, '1,200 s'), (2, '2.5')$$)), '1200', 'thousands of seconds');
SELECT is(pg_temp.figure('bool_and(departure - service_start = 600) FILTER (WHERE customer_id > 0)',
          pg_temp.shops(', "Service time (min)"', '(7, 10), (13, 10), (29, 10), (41, 10), (53, 10)')), 'true', 'to the last bit');
SELECT is(pg_temp.outline(pg_temp.shops('', '(1), (9)', limit_)), outline, limit_)
FROM (VALUES ('12 AS "Max distance (km)"', '1 | 9:max_distance'), ('7 AS "Max distance, miles"', '1 | 9:max_distance'), ('''2 km'' AS max_distance', '1 | 9:max_distance'),
             ('0.3 AS "Max duration (h)"', '1 | 9:max_duration'), ('20 AS max_duration_min', '1 | 9:max_duration')) cases (limit_, outline);
SELECT is(pg_temp.figure('round((sum(cost) / sum(leg_distance))::numeric * 1000, 3)', pg_temp.shops('', '(1)', costs)), per_km, costs)
FROM (VALUES ('0.5 AS "Cost per km"', '0.500'), ('''0,5'' AS "Cost (€/km)"', '0.500'), ('50 AS "Cost per km (ct)"', '0.500'), ('50 AS "cost_per_distance (EUR/100 km)"', '0.500'),
             ('''$1.609344'' AS cost_per_mile', '1.000'), ('''0.5 EUR/km'' AS cost_per_distance', '0.500'), ('0.5::money AS "cost_per_distance (per km)"', '0.500'),
             ('0 AS cost_per_distance, 36 AS "Cost per hour"', '1.000'), ('0.5 AS "Cost/km", 0.6 AS "Cost/min"', '1.500')) cases (costs, per_km);
SELECT is(pg_temp.figure('round(max(departure - service_start))', pg_temp.shops(', service_time', '(1, 600)', '1 AS count',
          $$, breaks => 'SELECT 45 AS "Duration (min)", ''0:00-0:05'' AS "Window"'$$)), '2700', 'a break');
SELECT is(pg_temp.figure('sum(leg_duration) || '' '' || sum(leg_distance)', format($$cvrptw_solve('SELECT 1 AS id', 'SELECT 0 AS id', matrix => %L%s)$$,
          'SELECT n AS start_vid, 1 - n AS end_vid, ' || columns || ' FROM generate_series(0, 1) n', more)), sums, 'matrix: ' || columns || more)
FROM (VALUES ('5 AS "Duration (min)", 2 AS "Distance (km)"', '', '600 4000'), ('2 AS distance_km', ', speed => 36', '400 4000'), ('5 AS duration, 2 AS distance_km', ', speed => 2', '10 20'),
             ('5 AS agg_cost, 2 AS duration_min', '', '10 10'), ('5 AS duration, NULL AS distance_km', '', '10 10')) cases (columns, more, sums);
SELECT is(pg_temp.figure('max(arrival) || '' '' || sum(cost)', pg_temp.on_line(', "Service time (min)"', '(1, 5, 10)', '1 AS "Max distance (m)", 3 AS "Cost per km"')), '10 10',
          'x and y without a unit go on without columns that have one');
SELECT is(count(customer_id), 1::bigint, 'degrees in a header') FROM cvrptw_solve($$SELECT 1 AS "ID*", '13,5°' AS "Longitude (deg)", 52.5 AS "Lat (WGS84)"$$, 'yard', speed => 30);

CREATE TYPE pg_temp.need AS ENUM ('cold', '15 min');
CREATE DOMAIN pg_temp.needs AS text[];
SELECT is(pg_temp.outline(pg_temp.shops(', skills', format('(1, %s)', cell), $$ARRAY['cold', 'a, "b"', 'Kühl'] AS skills$$)), outline, 'skills ' || cell)
FROM (VALUES ($$'null'::jsonb$$, '1'), ($$'"cold"'::json$$, '1'), ($$'["a, \"b\"", null]'::jsonb$$, '1'), ($$'["K\u00fchl"]'$$, '1'), ($$'{cold,"a, \"b\"",null}'$$, '1'),
             ($$'[''cold'', ''Kühl'']'$$, '1'), ($$E'cold\nKühl'$$, '1'), ($$'{cold}'::pg_temp.need[]$$, '1'), ($$'{cold}'::pg_temp.needs$$, '1'),
             ($$'["cold, Kühl"]'::jsonb$$, '1:skills'), ($$'["null"]'::jsonb$$, '1:skills')) cases (cell, outline);
SELECT is(pg_temp.loads(pg_temp.shops(', demand', format('(1, %s)', cell))), loads, 'demand ' || cell)
FROM (VALUES ($$'[1.200, null, "2,5"]'::jsonb$$, '{1.2,0,2.5}'), ($$'null'::json$$, '{0}'), ($$'1.200'::jsonb$$, '{1.2}'), ('1200::money', '{1200}')) cases (cell, loads);
SELECT is(pg_temp.figure('round(max(departure - service_start))', pg_temp.shops(', service_time', $$(1, '15 min'::pg_temp.need)$$)), '900', 'an enum');

SET LOCAL extra_float_digits = -5;
SET LOCAL DateStyle = 'German';
SET LOCAL IntervalStyle = 'iso_8601';
SELECT is(pg_temp.figure('max(load) = ''{1234.567}''', pg_temp.shops(', demand', '(1, 1234.567::real)')), 'true', 'extra_float_digits changes no figure');
CREATE FUNCTION pg_temp.detail(call text) RETURNS text LANGUAGE plpgsql AS $f$
DECLARE detail text;
BEGIN
    EXECUTE 'SELECT FROM ' || call;
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
    RETURN detail;
END $f$;
SELECT is(pg_temp.detail(pg_temp.shops(', demand', $$(1, date '2027-03-04')$$)), 'It is "2027-03-04", of type date.', 'DateStyle changes no message');
SELECT is(pg_temp.detail(pg_temp.shops(', service_time', $$(1, interval '-15 min')$$)), 'It is -00:15:00.', 'nor does IntervalStyle');
SELECT is(date '2027-03-04' || '', '04.03.2027', 'and the settings are as they were');

\ir support/end.sql
