-- Rules that are stated in another way than ours, or with figures that cannot be meant.
\set SHOW_CONTEXT never
\pset tuples_only on
\pset format unaligned
CREATE TEMP TABLE yards (id, lon, lat) AS VALUES ('N', 13.4, 52.6), ('S', 13.4, 52.4), ('East', 13.6, 52.5);
-- The shops 1 to 4, with further columns in which n is their id, and a van at N. Gives those that are left out.
CREATE FUNCTION pg_temp.try(shop text, van text DEFAULT '1 count', breaks text DEFAULT NULL, options jsonb DEFAULT NULL, objective text DEFAULT NULL)
RETURNS text LANGUAGE sql RETURN (SELECT coalesce(string_agg(customer_key || ':' || reason, ' '), 'all served') FROM cvrptw_solve(
    format('SELECT n AS id, 13.4 + n / 100.0 AS lon, 52.5 AS lat, %s FROM generate_series(1, 4) n', shop), 'yards',
    format($$SELECT 1 AS id, 'N' AS depot_id, %s$$, van),
    breaks => breaks, options => options, objective => objective, speed => 30, iterations => 50, plan_date => '2027-03-04'));

-- Things that are counted.
SELECT pg_temp.try('1 "Demand (seats)", (n / 4) * 2 "Demand (wheelchairs)"', '8 "Capacity (seats)", 1 "Capacity (wheelchairs)"');
SELECT pg_temp.try('1 demand, 1 wheelchairs', '8 capacity, 1 wheelchairs');
SELECT pg_temp.try($$'yes' wheelchair, 1 ramp$$, $$0 wheelchair, false ramp$$);
SELECT pg_temp.try('1 demand, n dogs', '8 capacity, 2 dogs');

-- Depots and homes.
SELECT pg_temp.try($$'S' warehouse, (ARRAY['N', '-', 'S'])[n] store_id, 'East' origin$$, $$'S' home$$);
SELECT pg_temp.try('0 demand', '13.3 home_lon, 52.5 home_lat');
SELECT pg_temp.try('0 demand', '13.3 lon, 52.5 lat');
SELECT pg_temp.try($$(ARRAY['-', 'S', 'any', 'N/A'])[n] depot_id, (ARRAY['-', '-', '-', '3'])[n] pickup_id, 'any' vehicle_id$$, $$'-' start_depot_id$$,
                   $$SELECT 'all' vehicle_id, '45 min' duration, '4 h' max_work$$);
SELECT pg_temp.try($$(ARRAY['n', 's', 'n', 'n'])[n] depot_id$$);

-- Pairs.
SELECT pg_temp.try($$CASE n WHEN 1 THEN 4 END delivery_id, (ARRAY['3', '4', '', ''])[n] deliver_to, 5 - n paired_with, 'S' || n % 2 shipment_id$$);
SELECT pg_temp.try('13.33 pickup_lon, 52.5 pickup_lat');

-- Nothing to tell: the columns that ours were made from, and ids of something else.
SELECT pg_temp.try($$'N' warehouse, 'N' depot_id, 13.4 + n / 100.0 delivery_lon, 13.4 pickup_lon, ARRAY[1, n] demand, n dogs$$,
                   $$'N' yard, 13.4 lon, 52.6 lat, ARRAY[9, 20] capacity, 20 dogs$$);
SELECT pg_temp.try($$'S' size, 'East' city, 'Tesco' store, n % 4 + 1 delivery_id, n dropoff_id, 1 + n / 4 shipment_id, 2 pickup_point, 1 region, 1 status$$,
                   $$0 region, 1 status, 'S' home, 'S' start_depot_id, 13.3 home_lon$$);

-- Names that would state another rule if they were simply changed.
SELECT pg_temp.try($$600 "Waste (kg)", 20 "Late fee", 1800 max_ride_time, 30 "Max time on board (min)"$$, $$'4.5 h' max_work, 1.5 "Overtime rate", 0.3 km_rate$$);

-- Figures.
SELECT pg_temp.try('0 demand', options => '{"balance": "stops", "balance_slack": 10}');
SELECT pg_temp.try('0 demand', options => '{"balance": ["stops"]}');
SELECT pg_temp.try('0 demand', $$time '16:00' regular_duration, '10 h' max_duration, 0.01 cost_per_overtime$$);
SELECT pg_temp.try($$'09:00-12:00' tw, (ARRAY['08:00', '13:00', '13:00', '13:00'])[n] soft_close, 0.01 cost_per_lateness$$);
SELECT pg_temp.try('0 demand', breaks => $$SELECT '4.5 h' duration, '45 min' max_work$$);
SELECT pg_temp.try('1e6 prize', objective => 'makespan');
-- Nothing to tell.
SELECT pg_temp.try($$time '08:00' tw_open, time '12:00' + n * interval '3 h' tw_close, time '17:00' soft_close, 0.01 cost_per_lateness$$,
                   $$time '08:00' regular_duration, '8 h' max_duration, 0.01 cost_per_overtime$$, $$SELECT '11 h' duration, '9 h' max_work$$,
                   '{"balance": "stops", "balance_slack": 1}');

-- An error names the column of the plan that has the id.
SELECT count(*) FROM cvrptw_evaluate($$SELECT 1 route_id, 1 stop_seq, 'S' customer_key, 'V9' vehicle_key$$, 'yards', 'SELECT 0 id, 13.4 lon, 52.5 lat', 'SELECT 1 id');
SELECT count(*) FROM cvrptw_evaluate($$SELECT 1 route_id, 1 stop_seq, 'W' customer_key$$, 'yards', 'SELECT 0 id, 13.4 lon, 52.5 lat');
