-- Vehicles' speed_factor and profile.
\ir support/begin.sql

SELECT is(pg_temp.listed('leg_duration || ''/'' || leg_distance', pg_temp.on_line('', '(1, 60)', vehicle)), legs, vehicle) FROM (VALUES
    ('2 AS speed_factor', '0/0 30/60 30/60'),
    ('''0,5'' AS "Speed factor"', '0/0 120/60 120/60'),
    ('NULL::float8 AS speed_factor', '0/0 60/60 60/60')
) cases (vehicle, legs);
SELECT is(pg_temp.listed('details ->> ''message''', pg_temp.on_line(', tw_close', '(1, 60, 100)', '0.5 AS speed_factor')),
          'earliest arrival 120, window closes 100', 'a reason has the vehicle''s own driving time');

CREATE FUNCTION pg_temp.served(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure($$string_agg(customer_key || ':' || coalesce(vehicle_key, reason) || coalesce(' ' || round(leg_duration), ''), ', ' ORDER BY customer_key)$$, call);

-- Only the van gets to 1 and only the bike to 2. All may go to 3, and the bike has a short cut there.
CREATE TEMP TABLE legs (start_vid, end_vid, duration, profile) AS VALUES
    (0, 1, 10, 'van'), (1, 0, 10, 'van'), (0, 2, 20, 'bike'), (2, 0, 20, 'bike'), (0, 3, 30, NULL), (3, 0, 30, NULL), (0, 3, 25, 'bike'), (0, 1, 1, 'lorry');
CREATE FUNCTION pg_temp.by_matrix(fleet text, legs text DEFAULT 'legs') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(''SELECT generate_series(1, 3) AS id'', ''SELECT 0 AS id'', %L, matrix => %L, objective => ''duration'')',
              replace(pg_temp.rows('id, profile', fleet), '*', '*, 9 AS count'), legs);

SELECT is(pg_temp.served(pg_temp.by_matrix(fleet, legs)), served, name) FROM (VALUES
    ('each profile has its own rows', $$('b', 'bike'), ('v', 'van')$$, 'legs', '1:v 10, 2:b 20, 3:b 25'),
    ('in any order', $$('b', 'bike'), ('v', 'van')$$, 'SELECT * FROM legs ORDER BY duration DESC', '1:v 10, 2:b 20, 3:b 25'),
    ('and those with none', $$('v', 'van')$$, 'legs', '1:v 10, 2:unreachable, 3:v 30'),
    ('a profile may have only those', $$('c', 'car'), ('v', 'van')$$, 'SELECT * FROM legs WHERE end_vid <> 3', '1:v 10, 2:unreachable, 3:unreachable'),
    ('as does a vehicle with none', $$('c', NULL)$$, 'legs', '1:unreachable, 2:unreachable, 3:c 30'),
    ('of an own and a shared row the quicker counts', $$('v', 'van')$$, $$TABLE legs UNION ALL VALUES (0, 3, 31, 'van')$$, '1:v 10, 2:unreachable, 3:v 30'),
    ('a column that only the matrix fills is passed over', $$('c', NULL)$$, 'SELECT * FROM legs WHERE profile IS NOT NULL', '1:c 1, 2:c 20, 3:unreachable'),
    ('and so is one that only the vehicles fill', $$('b', 'bike')$$, 'SELECT start_vid, end_vid, duration, NULL AS profile FROM legs', '1:b 1, 2:b 20, 3:b 25'),
    ('profiles match as ids do', $$('v', 3)$$, $$SELECT start_vid, end_vid, duration, '00' || length(profile) AS profile FROM legs$$, '1:v 10, 2:unreachable, 3:v 30')
) cases (name, fleet, legs, served);

SELECT is(pg_temp.faults('1 2 | 3', pg_temp.by_matrix($$('b', 'bike'), ('v', 'van')$$)) ~ 'unreachable', true, 'cvrptw_check knows that no profile joins 1 and 2');
SELECT is(pg_temp.served(pg_temp.by_hand('cvrptw_evaluate', '1 | 2 | 3', pg_temp.by_matrix($$('b', 'bike'), ('v', 'van')$$))),
          '1:v 10, 2:b 20, 3:b 25', 'a route that names no vehicle gets one of a profile that can drive it');

SELECT is(pg_temp.figure('max(departure)', format($$cvrptw_solve('SELECT id, 5 AS x, 5 AS y, 100 AS setup_time FROM generate_series(1, 2) id', 'depot',
    'SELECT id, id AS profile, 2 - id AS count FROM generate_series(1, 2) id', matrix => %L)$$,
    format('SELECT a AS start_vid, b AS end_vid, p AS profile, CASE WHEN a * b > 0 THEN (p - 1) * %s ELSE 10 END AS duration
            FROM generate_series(0, 2) a, generate_series(0, 2) b, generate_series(1, 2) p', apart))), ends, name)
FROM (VALUES ('setup is shared where no profile tells two places apart', 0, '120'), ('and not otherwise', 1, '220')) cases (name, apart, ends);

-- A street round two sides of a park, and a path for bikes across it.
CREATE TEMP TABLE park (id, source, target, cost, reverse_cost, geom, profile) AS VALUES
    (1, 1, 2, 60, 60, 'LINESTRING(0 0, 800 0)'::geometry, NULL), (2, 2, 3, 60, 60, 'LINESTRING(800 0, 800 600)', NULL),
    (3, 1, 3, 100, 100, 'LINESTRING(0 0, 800 600)', 'bike');
CREATE FUNCTION pg_temp.in_park(customers text, fleet text, options jsonb DEFAULT '{}', depots text DEFAULT 'depot') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, %L, %L, roads => ''park'', options => %L)', pg_temp.rows('id, x, y, vehicle_id', customers), depots,
              pg_temp.rows('id, profile, speed_factor, depot_id', fleet), options);
\set both '(''bike'', ''bike'', 1, 0), (''van'', ''van'', 2, 0)'

SELECT is(pg_temp.listed($$CASE WHEN customer_id > 0 THEN concat_ws(' ', vehicle_key, leg_duration, details -> 'snap_distance', ST_AsText(leg_geom)) END$$,
                         pg_temp.in_park($$(1, 400, 300, 'bike'), (2, 400, 300, 'van')$$, :'both')),
          'bike 50 0 LINESTRING(0 0,400 300) van 15 300 LINESTRING(0 0,400 0)', 'each profile has its own snapping and lines');
SELECT is(pg_temp.served(pg_temp.in_park($$(1, 400, 300, NULL), (2, 400, 0, 'van')$$, :'both', '{"max_snap_distance": 50}')) ~ '^1:bike', true,
          'a place that is too far from one profile''s roads is served by another');
SELECT is(pg_temp.listed('details ->> ''message''', pg_temp.in_park($$(1, 400, 300, 'van')$$, :'both', '{"max_snap_distance": 50}')),
          'the nearest road with no profile is 300 away, max_snap_distance is 50', 'a reason has the gap of the vehicle''s own roads');
SELECT is(pg_temp.served(pg_temp.in_park($$(1, 800, 600, 'bike'), (2, 800, 0, 'van')$$, $$('bike', 'bike', 1, 9), ('van', 'van', 1, 0)$$,
                                         '{"max_snap_distance": 50}', 'TABLE depot UNION VALUES (9, 400, 300)')),
          '1:bike 50, 2:van 60', 'a depot need not be on the roads of other vehicles');
SELECT is(pg_temp.listed('CASE WHEN stop_type = ''end'' THEN vehicle_key || '' '' || leg_duration END',
                         pg_temp.in_park($$(1, 400, 300, 'bike'), (2, 400, 0, 'van')$$, :'both', '{"u_turn_time": 7}')),
          'bike 57 van 22', 'no speed factor scales a turn');
SELECT is(pg_temp.served(pg_temp.in_park($$(1, 800, 300, 'bike'), (2, 800, 300, 'van')$$, :'both',
                                         '{"restrictions": "SELECT ARRAY[1, 2] AS path, 100 AS cost UNION SELECT ARRAY[3, 2], 5"}')),
          '1:bike 135, 2:van 145', 'restrictions hold on shared edges and on a profile''s own');

SELECT is(pg_temp.figure($$string_agg(concat_ws(' ', customer_key, vehicle_key, service_start, added_cost), ', ')$$,
                         pg_temp.by_hand('cvrptw_offers', '1', pg_temp.in_park($$(1, 800, 0, 'van'), (2, 400, 300, NULL), (3, 800, 300, NULL)$$, :'both',
                                                                              '{"max_snap_distance": 50}'))),
          '1 van 30 1600, 2 bike 50 1000, 3 van 45 600', 'offers are by each profile''s roads and speed');

CREATE TEMP TABLE morning AS SELECT id AS route_id, stop_seq, vehicle_key, stop_type, customer_id, 999 * (stop_seq - 1) AS service_start
FROM (VALUES (1, 'bike'), (2, 'van')) routes (id, vehicle_key), LATERAL (VALUES (1, 'start', NULL), (2, 'customer', id)) stops (stop_seq, stop_type, customer_id);
SELECT is(pg_temp.listed($$CASE WHEN customer_id > 0 THEN concat_ws(' ', vehicle_key, arrival, ST_AsText(ST_Simplify(leg_geom, 0))) END$$,
                         format($$cvrptw_solve('SELECT id, 800 AS x, 600 AS y, 1 AS demand FROM generate_series(1, 2) id', 'depot', %L, roads => 'park',
                                               initial => 'morning', options => '{"now": 20, "max_snap_distance": 50}')$$,
                                format('SELECT id, id AS profile, 2 AS speed_factor%s FROM unnest(ARRAY[''bike'', ''van'']) id', place))), arrivals, name)
FROM (VALUES ('each vehicle finishes its leg on its own roads', '', 'bike 50 LINESTRING(0 0,800 600) van 60 LINESTRING(0 0,800 0,800 600)'),
             ('a place in the park counts only for the bike', ', 160 AS x, 120 AS y', 'bike 60 LINESTRING(0 0,800 600) van 60 LINESTRING(0 0,800 0,800 600)')
) cases (name, place, arrivals);

SELECT is((SELECT max(duration) FROM cvrptw_matrix('TABLE depot UNION VALUES (1, 800, 600)', 'park', options => options::jsonb)), seconds::float8,
          'cvrptw_matrix with ' || options)
FROM (VALUES ('{"profile": "bike"}', 100), ('{"profile": "van"}', 120), ('{"profile": ""}', 120), ('{}', 100)) cases (options, seconds);
SELECT is(pg_temp.served(format('cvrptw_solve(%s)', arguments)), served, 'a call that states no profile uses every row of ' || input) FROM (VALUES
    ('matrix', $$'SELECT generate_series(2, 3) AS id', 'SELECT 0 AS id', 'SELECT 7 AS id, 2 AS count', matrix => 'legs'$$, '2:7 20, 3:7 25'),
    ('roads', $$'SELECT 1 AS id, 800 AS x, 600 AS y', 'depot', 'SELECT 7 AS id', roads => 'park'$$, '1:7 100')) cases (input, arguments, served);

SET LOCAL cvrptw.max_memory = '32MB';
SELECT throws_ok(format($$SELECT cvrptw_solve('SELECT id, id AS x, 0 AS y FROM generate_series(1, 700) id', 'depot',
                                              'SELECT id, id AS profile FROM generate_series(1, 20) id', %s)$$, travel), '53400', NULL, name)
FROM (VALUES ('the matrices of all profiles are sized up', $$matrix => 'SELECT 0 AS start_vid, 1 AS end_vid, 1 AS duration, 1 AS profile'$$),
             ('and so are their roads', $$roads => 'SELECT id, source, target, cost, reverse_cost, geom, generate_series(1, 20) AS profile FROM park'$$)
) cases (name, travel);

\ir support/end.sql
