-- What columns that are not read, and figures that may be misread, are told.
\set SHOW_CONTEXT never
\pset tuples_only on
\pset format unaligned
-- Two shops near a depot, with further columns for each input.
CREATE FUNCTION pg_temp.try(shop text, van text DEFAULT '1 AS count', depot text DEFAULT '0 AS n', breaks text DEFAULT NULL)
RETURNS bigint LANGUAGE sql RETURN (SELECT count(route_id) FILTER (WHERE stop_type = 'customer') FROM cvrptw_solve(
    format('SELECT id, 13.4 + id / 1000.0 AS lon, 52.5 AS lat, %s FROM generate_series(1, 2) id', shop),
    'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat, ' || depot, 'SELECT 7 AS id, ' || van, breaks => breaks, speed => 30));

-- Nothing is wrong with these.
SELECT pg_temp.try($$5 "Demand (kg)", 5 "Weight (kg)", 10 "Service time (min)", '9:00-5:00' "Time window", 'x' "Name", 9 "Price (EUR)",
                     9 "Amount (EUR)", 'Mon' "Delivery day", '2027-03-04' "Delivery date", 9 credit_limit, 'x' county, 'Mon' "Day", '3b' "Unit"$$,
                   $$1 "Capacity (t)", 8 "Max duration (h)", 90 "Max distance (km)", 0.5 "Cost per km", 20 "Cost per hour", 9 "Odometer (km)",
                     2100 "Empty weight (kg)", 'x' "Plate"$$, $$20 "Service time (s)", '06:00-02:00' "Opening hours"$$);
SELECT pg_temp.try($$300 service_time, 0 tw_open, 36000 tw_close, 3 "Volume (m3)", 3 demand$$,
                   '9 capacity, 28800 max_duration, 8 max_hours, 1000 fixed_cost, 1 cost_per_distance, 2 cost_per_time', '900 service_time');
SELECT pg_temp.try($$'8:00' tw_open, '12:00' tw_close, 'morning' time_window, 3 "Weight (kg)", 4 "Volume (m3)", ARRAY[3, 4] demand$$,
                   '90 fixed_cost, 0.0005 cost_per_distance, 0.007 cost_per_time');

-- Columns that are not read.
SELECT pg_temp.try($$5 "Weight (kg)", 1 "Pallets", 5 "Unloading (min)", '8:00' "Time window from", '8-12' "Opening hours", 'x' "Needs crane"$$);
SELECT pg_temp.try('0 n', $$8 "Max hours", 90 "Max km/day", 9 "Payload [t]", 1 "Fuel cost (€/km)", 20 "Hourly rate", 90 "Cost per day",
                            30 "Lunch (min)", 3 "Max height (m)", 'early' "Shift"$$);
SELECT pg_temp.try($$5 "Demand (kg)", 2 "Volume (m3)", 1 "Service time (kg)", '8-12' "Time window 1", '14-17' "Time window 2"$$,
                   '90 capacity, 4 "Max volume (m3)"');
SELECT pg_temp.try('5 "Gewicht (kg)", 2 "Pickup weight"', '8 "Max duration (h)", 4 "Max driving time (h)"');
SELECT pg_temp.try($$5 "Demand (kg)", 2 "Demand (m3)", 5 "Demand (lb)"$$, '90 "Capacity (kg)", 4 "Capacity (pallets)"');
SELECT pg_temp.try($$'9:00' tw_open, '10-12' time_window$$, depot => $$'8-12, 13-17' hours$$);
SELECT count(*) FROM cvrptw_solve('SELECT 1 id, 3 x, 4 y, 5 "Service time (min)"', 'SELECT 0 id, 0 x, 0 y');

-- Figures that may be in other units.
SELECT pg_temp.try('CASE id WHEN 1 THEN 90 ELSE 10 END service_time', '480 max_duration, 800 max_distance', '20 service_time',
                   'SELECT 45 duration, 40000 tw_open, 50000 tw_close');
SELECT pg_temp.try('0 n', '80 fixed_cost, 0.4 cost_per_distance, 25 cost_per_time');
SELECT pg_temp.try($$'10:00' service_time$$, '25 "Cost per hour"');
SELECT pg_temp.try($$CASE id WHEN 1 THEN '1.200' ELSE '800' END demand$$);
SELECT pg_temp.try($$CASE id WHEN 1 THEN '1 t' ELSE '800 kg' END demand$$, '2000 capacity');
SELECT count(*) FROM cvrptw_solve($$SELECT 1 id, 13.5 lon, 52.5 lat, '8:00' tw_open$$, 'SELECT 0 id, 13.4 lon, 52.5 lat',
    'SELECT 7 id, 90 "Max distance (km)"', matrix => 'SELECT n start_vid, 1 - n end_vid, 15 duration, 9 distance FROM generate_series(0, 1) n');

-- Times that may be others.
SELECT pg_temp.try('800 tw_open, 1200 tw_close');
SELECT pg_temp.try('8 tw_open, 24 tw_close');
SELECT pg_temp.try('0.375 tw_open');
SELECT pg_temp.try('46450.25 tw_open, 46450.5 tw_close', '2 count', '86400 tw_close');
SELECT pg_temp.try('46450.25 tw_close');
SELECT pg_temp.try($$'0800' tw_open$$, depot => '86400 tw_close');
SELECT pg_temp.try($$time '09:00' tw_open, time '05:00' tw_close$$);
SELECT pg_temp.try($$(ARRAY['9-5', '1-3'])[id] time_window$$);
SELECT pg_temp.try($$(ARRAY['9-11', '1-3'])[id] time_window$$);
SELECT pg_temp.try($$'02:00' tw_open$$, $$'22:00-06:00' shift$$);

-- Places that may not have been found, and a region that is merely wide.
SELECT count(*) FROM cvrptw_solve('SELECT id, 13.4 + id / 100.0 lon, CASE id WHEN 4 THEN 50.5 ELSE 52.5 END lat FROM generate_series(1, 12) id',
                                  'SELECT 0 id, 13.4 lon, 52.5 lat', speed => 30, iterations => 0);
SELECT count(*) FROM cvrptw_solve('SELECT id, 13.4 + id / 100.0 lon, 52.5 lat FROM generate_series(1, 12) id',
                                  'SELECT 0 id, 13.4 lon, 48 lat', speed => 30, iterations => 0);
SELECT count(*) FROM cvrptw_solve('SELECT id, 13.4 lon, 52.5 - id * id / 50.0 lat FROM generate_series(1, 12) id',
                                  'SELECT 0 id, 13.4 lon, 52.5 lat', speed => 30, iterations => 0);
