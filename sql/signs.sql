-- What is said of rules that only the cells show, and of times that miss a shift.
\set SHOW_CONTEXT never
\pset tuples_only on
\pset format unaligned
-- Two shops near a depot and the vans V1 and V2, with further columns in which n is 1 or 2.
CREATE FUNCTION pg_temp.try(shop text, van text DEFAULT '1 AS count', breaks text DEFAULT NULL)
RETURNS bigint LANGUAGE sql RETURN (SELECT count(route_id) FILTER (WHERE stop_type = 'customer') FROM cvrptw_solve(
    format('SELECT n AS id, 13.4 + n / 1000.0 AS lon, 52.5 AS lat, %s FROM generate_series(1, 2) n', shop),
    'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat', format($$SELECT 'V' || n AS id, %s FROM generate_series(1, 2) n$$, van),
    breaks => breaks, speed => 30, iterations => 10, plan_date => '2027-03-04'));

-- Harmless columns.
SELECT pg_temp.try($$'Bar 10:30' "Customer name", '8-12' "House no", '0800' postcode, '0800 1200' phone, 'after 14:00' notes, now() created_at,
                     time '09:12' created_time, date '2027-03-01' + n order_date, date '2027-03-04' "Date", 'Open' "Status", 'Delivery' "Type", n "Item",
                     '3a' "Unit", '2d' "Door", 12 "PO box", 12.30 "Total", n "Region", '1200' "Account", true active, 'L' "Size", 2 lead_time$$,
                   $$'Pickup' "Type", true active, 2020 "Year", 3500 "GVM (kg)", 90000 "Mileage (km)", 'Tom' "Driver", 1 count$$);
-- Columns that ours were made from.
SELECT pg_temp.try($$time '08:00' booked_from, date '2027-03-04' + n "Date", date '2027-03-04' + n + time '08:00' tw_open, time '17:00' closes,
                     timestamp '2027-03-09 16:45' tw_close, 15 minutes_on_site, 900 service_time, 7 goods_kg, 7 demand, 'V1' "Van", 'V1' vehicle_id$$,
                   '200 "Driver hours", 720000 max_duration');

-- Times, amounts and units in any language.
SELECT pg_temp.try($$'0800' "Od", '1500' "Booked to", '08–10' "Tidsfönster", 15 "Tip time", 20 "Minutes on site", 2 "Plt spaces", '12 kg' "Vikt"$$,
                   $$'7.00-17.00' "Turno", 8 "Hours", '30 min' "Rast", 900 "Carga máxima (kg)", 200 "Autonomía (km)"$$);
SELECT pg_temp.try($$12 demand, 100 "Weight per unit (kg)", 't' "Unit"$$);
SELECT pg_temp.try($$'08:00' "Opens", CASE n WHEN 1 THEN '14:00-15:00' END "Delivery window"$$);
-- Rows that are not for this plan.
SELECT pg_temp.try($$date '2027-03-04' + n "Delivery date", (ARRAY['Open', 'Cancelled'])[n] "Status", (ARRAY['Pickup', 'Delivery'])[n] "Type"$$,
                   $$(ARRAY['OK', 'In workshop'])[n] "Status"$$);
-- Vehicles and skills.
SELECT pg_temp.try($$2 "Van", 'V' || n "Wagen", (ARRAY['Y', 'N'])[n] "Liftgate?"$$, $$(ARRAY['N', 'Y'])[n] "Liftgate?"$$,
                   $$SELECT 'V2' "Voor", '30 min' duration, '12:00-13:00' time_window$$);
SELECT pg_temp.try('5 demand', '900 "Nosnost"');
SELECT pg_temp.try('1 demand', $$'1.500' "Capacity (kg)", '17.00' "Eindtijd"$$);
SELECT pg_temp.try($$'-' skills$$, $$(ARRAY['-', 'cold'])[n] skills$$);
-- Units that are not known.
SELECT pg_temp.try($$5 "Demand (cwt)", 1 "Demand (pallets)", '2:30' "Service time (mm:ss)"$$, '1.5 "Capacity (MT)"');

-- Three shifts with daytime windows are no mistake. A window or a break in the night's last hours may be.
SELECT pg_temp.try($$'07:00-12:00' tw$$, $$(ARRAY['22:00-08:00', '04:00-13:00'])[n] shift$$, $$SELECT '30 min' duration, '09:00-10:00' tw$$);
SELECT pg_temp.try($$'04:00-05:00' tw$$, $$(ARRAY['22:00-08:00', '04:00-13:00'])[n] shift$$, $$SELECT '30 min' duration, '03:00-04:30' tw$$);
SELECT pg_temp.try('0 n', $$'10:00-5:00' shift$$, $$SELECT '30 min' duration, unnest(ARRAY['10:30-11:00', '1:00-2:00']) tw$$);
-- A rest for one night of three, and for each.
SELECT pg_temp.try($$timestamp '2027-03-04 08:00' + (n - 1) * interval '2 days' tw_open, 'V1' vehicle_id, timestamp '2027-03-04 09:00' + (n - 1) * interval '2 days' tw_close$$,
                   breaks => rest)
FROM (VALUES ($$SELECT '11 h' duration, '19:00-21:00' tw$$),
             ($$SELECT '11 h' duration, date '2027-03-04' + n + time '19:00' tw_open, date '2027-03-04' + n + time '21:00' tw_close FROM generate_series(0, 1) n$$)) rests (rest);

-- Degrees without an SRID, and a plane that is merely small.
SELECT count(*) FROM cvrptw_solve($$SELECT 1 id, 'POINT(13.45 52.53)' geom$$, $$SELECT 0 id, 'POINT(13.4 52.52)' geom$$);
SELECT count(*) FROM cvrptw_solve($$SELECT 1 id, 'POINT(13 52)' geom$$, $$SELECT 0 id, 'POINT(14 53)' geom$$);
