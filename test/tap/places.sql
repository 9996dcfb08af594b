-- Every form of place, id, unit and time.
\ir support/begin.sql

-- 0.1 degrees east at 52 north are 6,867.8 m.
CREATE TEMP TABLE home AS SELECT 0 AS id, ST_Point(13, 52, 4326) AS geom;
SELECT is(pg_temp.figure('round(max(leg_distance)) || '' '' || round(max(leg_duration)) || '' '' || max(ST_SRID(geom)) || '' '' || max(ST_SRID(leg_geom))',
                         format('cvrptw_solve(%L, ''home'', speed => 36)', 'SELECT 1 AS id, ' || place)), '6868 687 ' || srid || ' ' || srid, place)
FROM (VALUES ('13.1 AS lon, 52 AS lat', 4326),
             ('13.1::float4 AS "Longitude", ''52,0'' AS "LATITUDE"', 4326),
             ('ST_Point(13.1, 52)::geography AS position', 4326),
             ('ST_Force3D(ST_Point(13.1, 52, 4326)) AS geom', 4326),
             ('ST_Multi(ST_Point(13.1, 52, 4326)) AS geom', 4326),
             ('ST_Expand(ST_Point(13.1, 52, 4326), 0.01) AS geom', 4326),
             ('''SRID=4326;POINT(13.1 52)'' AS geom', 4326),
             ('ST_Transform(ST_Point(13.1, 52, 4326), 3857) AS geom', 3857),
             ('ST_Transform(ST_Point(13.1, 52, 4326), 25833) AS geom, ST_Point(0, 0) AS other', 25833)) forms (place, srid);
SELECT is(round(max(leg_duration)), 618::float8, 'straight lines go at 40 km/h') FROM cvrptw_solve('SELECT 1 AS id, 13.1 AS lon, 52 AS lat', 'home');
SELECT is(max(leg_duration), 2.5::float8, 'without units, time is distance over speed') FROM cvrptw_solve('SELECT 1 AS id, ST_Point(3, 4) AS geom', 'depot', speed => 2);

SELECT is(pg_temp.figure('concat(max(customer_id), ''/'', max(customer_key))', format('cvrptw_solve(%L, ''depot'')', 'SELECT 1 AS x, 1 AS y, ' || id || ' AS id')), expected, id)
FROM (VALUES ('7::smallint', '7/7'), ('9223372036854775807', '9223372036854775807/9223372036854775807'), ('7.0', '7/7'), (''' 7''', '7/7'),
             ('''007''', '/007'), ('''O''''Brien; --''', '/O''Brien; --'),
             ('''a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11''::uuid', '/a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11')) ids (id, expected);

CREATE DOMAIN pg_temp.kilos AS numeric;
SELECT is(max(load[1]), 0.1::float8, 'domains are read') FROM cvrptw_solve('SELECT 1 AS id, 1 AS x, 1 AS y, 0.1::pg_temp.kilos AS demand', 'depot');
SELECT is(pg_temp.outline(pg_temp.on_line(', demand, tw_close', '(1, 0.001, 0.1, 0.001), (2, 0.003, 0.2, 0.003)', '0.3 AS capacity')), '1 2', 'thousandths fit exactly');
SELECT is(pg_temp.outline(pg_temp.on_line(', tw_open, tw_close', '(1, 5, 1800000000001, 1800000000001), (2, 6, 1800000000000, 1800000000000)')),
          '2 1', 'epoch milliseconds are exact');

-- The clocks go forward at 02:00 on this day.
SET LOCAL TimeZone = 'Europe/Berlin';
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1) || '' '' || max(service_start_at) FILTER (WHERE customer_id = 1)',
                         format('cvrptw_solve(%L, ''home'', plan_date => %L)', 'SELECT 1 AS id, 13.1 AS lon, 52 AS lat, ' || opening || ' AS tw_open', day)),
          '25200 2027-03-28 08:00:00+02', opening)
FROM (VALUES ('time ''08:00''', '2027-03-28'), ('interval ''8 h''', '2027-03-28'), ('timetz ''06:00+00''', '2027-03-28'), ('25200', '2027-03-28'),
             ('timestamp ''2027-03-28 08:00''', NULL), ('timestamptz ''2027-03-28 06:00+00''', NULL)) times (opening, day);
SELECT is(max(service_start_at) FILTER (WHERE customer_id = 1), '2027-06-02 01:00+02', 'a time window can end the next day')
FROM cvrptw_solve($$SELECT 1 AS id, 13.1 AS lon, 52 AS lat, timestamp '2027-06-02 01:00' AS tw_open$$,
                  $$SELECT *, time '22:00' AS tw_open, time '06:00' AS tw_close FROM home$$, plan_date => '2027-06-01');
SELECT is(count(arrival_at), 0::bigint, 'plain numbers have no timestamps') FROM cvrptw_solve('town', 'depot', iterations => 0);

\ir support/end.sql
