-- Geometries of every type and condition, as places and as roads.
\ir support/begin.sql

-- Where a place is served, or else the error.
CREATE FUNCTION pg_temp.served(shape text, depot text DEFAULT 'depot') RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT ST_AsText(geom, 9) FROM cvrptw_solve(format('SELECT 7 AS id, %s AS geom', shape), depot, iterations => 0) WHERE customer_id = 7);
EXCEPTION WHEN OTHERS THEN
    RETURN SQLERRM;
END $$;
CREATE TEMP TABLE yard AS SELECT 0 AS id, 179.9 AS lon, -17 AS lat;

SELECT is(pg_temp.served(quote_literal(shape) || type), expected, shape || type)
FROM (VALUES ('MULTIPOINT(EMPTY, 3 4)', 'POINT(3 4)'),
             ('MULTILINESTRING(EMPTY, (0 0, 3 4, 9 9), EMPTY)', 'POINT(3 4)'),
             ('MULTIPOLYGON(EMPTY, ((2 2, 4 2, 4 6, 2 6, 2 2)))', 'POINT(3 4)'),
             ('GEOMETRYCOLLECTION(POLYGON EMPTY, GEOMETRYCOLLECTION(LINESTRING EMPTY, MULTIPOINT(EMPTY, 3 4)), TIN EMPTY)', 'POINT(3 4)'),
             ('GEOMETRYCOLLECTION(POINT(9 9), LINESTRING(7 7, 8 8), TRIANGLE((0 0, 6 0, 3 8, 0 0)))', 'POINT(3 4)'),
             ('POINT ZM(3 4 5 6)', 'POINT(3 4)'), ('POINT Z(3 4 NaN)', 'POINT(3 4)'), ('LINESTRING M(0 0 1, 3 4 2, 9 9 3)', 'POINT(3 4)'),
             ('TIN Z(((0 0 1, 6 0 1, 3 8 2, 0 0 1)), ((0 0 1, 1 0 1, 0 -1 1, 0 0 1)))', 'POINT(3 4)'),
             ('POLYHEDRALSURFACE Z(((2 2 0, 4 2 0, 4 2 5, 2 2 5, 2 2 0)), ((2 2 0, 4 2 0, 4 6 0, 2 6 0, 2 2 0)))', 'POINT(3 4)'),
             ('CIRCULARSTRING(0 1, 3 4, 6 1)', 'POINT(3 4)'),
             ('MULTICURVE(CIRCULARSTRING EMPTY, COMPOUNDCURVE((0 0, 3 4), (3 4, 9 9)))', 'POINT(3 4)'),
             ('MULTISURFACE(CURVEPOLYGON EMPTY, CURVEPOLYGON(COMPOUNDCURVE((2 2, 4 2, 4 6), (4 6, 2 6, 2 2))))', 'POINT(3 4)'),
             ('{"type": "GeometryCollection", "geometries": [{"type": "MultiPoint", "coordinates": [[], [3, "4"]]}]}', 'POINT(3 4)'),
             ('LINESTRING(3 4, 3 4)', 'POINT(3 4)'), ('POLYGON((3 4, 3 4, 3 4, 3 4))', 'POINT(3 4)'), ('POLYGON((3 4, 5 6, 4 5, 3 4))', 'POINT(3 4)'),
             ('POLYGON((0 0, 8 8, 8 0, 0 8, 0 0))', 'POINT(2 4)'),
             ('POLYGON((2 2, 4 2, 4 6, 2 6, 2 2), (10 2, 90 2, 90 6, 10 6, 10 2))', 'POINT(3 4)'),
             ('POLYGON((2 2, 40 2, 40 6, 2 6, 2 2), (4 3, 39 3, 39 5, 4 5, 4 3), (5 3, 38 3, 38 5, 5 5, 5 3))', 'POINT(3 4)'),
             ('POINT EMPTY', 'customers.geom is NULL or empty for id 7'),
             ('GEOMETRYCOLLECTION(POINT EMPTY, CURVEPOLYGON EMPTY)', 'customers.geom is NULL or empty for id 7'),
             ('POLYGON((0 0, 9 0, NaN 9, 0 0))', 'customers.geom is NaN for id 7'),
             ('CIRCULARSTRING(0 0, 1 NaN, 2 0)', 'customers.geom is NaN for id 7'),
             ('LINESTRING(0 0, 1 1, 1e308 2)', 'customers.geom is too large for id 7'),
             ('SRID=123456;POINT(3 4)', 'customers.geom cannot be turned into longitude and latitude for id 7'),
             ('SRID=32633;POINT(1e12 1e12)', 'customers.geom cannot be turned into longitude and latitude for id 7'),
             ('SRID=4978;POINT(3800000 880000 5000000)', 'customers.geom cannot be turned into longitude and latitude for id 7')) shapes (shape, expected),
     unnest('{"", ::geometry}'::text[]) type;

SELECT is(pg_temp.served(quote_literal(text)), 'customers.geom is not a geometry for id 7', text)
FROM unnest(ARRAY['12 High Street', 'POINT(3', 'POLYGON((0 0, 1 0, 1 1))', 'SRID=4326', '0101', '010', '52.5, 13.4', '{"type": "Point"',
                  '{"type": "MultiLineString", "coordinates": [3, 4]}', '{"type": "Point", "coordinates": [null, null]}',
                  '{"TYPE": "MultiLineString", "type": "Point", "coordinates": [3, 4]}']) text;
SELECT is(pg_temp.served($$E' POINT(3 4)\t'$$), 'POINT(3 4)', 'spaces around text do no harm');
SELECT is(pg_temp.served($$repeat('GEOMETRYCOLLECTION(', 900) || 'POINT(3 4)' || repeat(')', 900)$$), 'POINT(3 4)', 'collections nest deeply');
SELECT is(pg_temp.served($$repeat('GEOMETRYCOLLECTION(', 90000) || 'POINT(3 4)' || repeat(')', 90000)$$), 'customers.geom is not a geometry for id 7', 'but not without end');
SELECT is(pg_temp.served($$ST_MakeLine(ST_Point(0, 0), ST_Point('infinity', 1))$$), 'customers.geom is too large for id 7', 'infinity is refused');

-- Binary input is not checked by PostGIS.
CREATE FUNCTION pg_temp.binary(head text, VARIADIC coordinates float8[]) RETURNS text LANGUAGE sql
RETURN (SELECT quote_literal('00' || head || string_agg(encode(float8send(figure), 'hex'), '')) FROM unnest(coordinates) figure);
SELECT is(pg_temp.served(shape), expected, what)
FROM (VALUES (pg_temp.binary('0000000200000001', 3, 4), 'POINT(3 4)', 'a line of one point'),
             (pg_temp.binary('000000030000000100000003', 0, 0, 6, 0, 3, 8), 'POINT(3 4)', 'a ring that is not closed'),
             (pg_temp.binary('000000030000000100000002', 3, 4, 5, 6), 'POINT(3 4)', 'a ring of two points'),
             (pg_temp.binary('0000000800000002', 3, 4, 5, 6), 'customers.geom has an unfinished arc for id 7', 'an arc of two points')) shapes (shape, expected, what);

CREATE TEMP TABLE figures AS
SELECT 4 * seed + form AS id,
       CASE form WHEN 0 THEN points WHEN 1 THEN ST_MakeLine(ST_GeometryN(points, 1), ST_GeometryN(points, 2))
                 WHEN 2 THEN ST_Multi(ST_LineFromMultiPoint(points)) ELSE ST_Difference(ST_Buffer(points, 20, 2), ST_Buffer(points, 5, 1)) END AS geom
FROM generate_series(1, 40) seed, ST_GeneratePoints(ST_MakeEnvelope(0, 0, 100, 100), 7, seed) points, generate_series(0, 3) form;
SELECT is(count(*) FILTER (WHERE ST_DWithin(stop.geom, ST_PointOnSurface(figures.geom), 1e-9)), 160::bigint, 'valid shapes are served at PostGIS''s point')
FROM cvrptw_solve('figures', 'depot', iterations => 0) stop JOIN figures ON id = customer_id;
SELECT ok(ST_Distance(pg_temp.served($$'CURVEPOLYGON(CIRCULARSTRING(0 0, 20 0, 0 0), CIRCULARSTRING(1 0, 19 0, 1 0))'$$)::geometry, 'POINT(10 0)') BETWEEN 9 AND 10,
          'a round ring is served on the ring');

SELECT ok(ST_Intersects(pg_temp.served(quote_literal(shape) || '::geography', 'yard')::geography, shape::geography), shape)
FROM unnest(ARRAY['POLYGON((179.9 -17, -179.8 -17, -179.8 -16.9, 179.9 -16.9, 179.9 -17))',
                  'POLYGON((179 -17, -179 -17, -179 -15, 179 -15, 179 -17), (179.1 -16.9, -179.1 -16.9, -179.1 -15.1, 179.1 -15.1, 179.1 -16.9))',
                  'MULTIPOLYGON(((179.9 -17, 180 -17, 180 -16, 179.9 -17)), ((-180 -17, -179.5 -17, -180 -16, -180 -17)))',
                  'POLYGON((0 60, 40 60, 40 60.1, 0 60.1, 0 60))', 'LINESTRING(179.9 -17, -179.9 -17)', 'MULTIPOINT(-179.9 -17, 179.9 -17)']) shape;
SELECT cmp_ok(ST_Y(pg_temp.served($$'POLYGON((0 -89, 120 -89, -120 -89, 0 -89))'::geography$$, 'yard')::geometry), '<', -89.5::float8, 'a polygon around a pole');
SELECT is(pg_temp.served(format($$'SRID=%s;POLYGON((179.9 -17, -179.8 -17, -179.8 -16.9, 179.9 -17))'::geometry$$, srid), 'yard'), 'POINT(179.9 -17)',
          'a geometry across the 180th meridian is served at a corner, in SRID ' || srid)
FROM unnest('{4326, 4167}'::int[]) srid;
SELECT is(pg_temp.served($$'SRID=3857;POLYGON((-100 0, 100 0, 100 50, -100 50, -100 0))'::geometry$$, 'yard'), 'POINT(0 25)', 'metres are not taken for degrees');
SELECT is(pg_temp.served($$ST_Point(500000, 5800000, 32633)$$, 'SELECT 0 AS id, 105 AS lon, 0 AS lat'), 'depots.geom lies outside SRID 32633 for id 0',
          'a place that the results'' SRID cannot show');

-- A break half way along the first leg.
CREATE FUNCTION pg_temp.halted(depot text, customer text, roads text DEFAULT NULL) RETURNS SETOF cvrptw_stop LANGUAGE sql AS $$
    SELECT stop.* FROM format('SELECT 1 AS id, %s AS geom', customer) customers, format('SELECT 0 AS id, %s AS geom, 0 AS tw_open', depot) depots,
         LATERAL (SELECT leg_duration / 2 AS half FROM cvrptw_solve(customers, depots, roads => roads) WHERE customer_id = 1) leg,
         cvrptw_solve(customers, depots, roads => roads, breaks => format('SELECT 60 AS duration, %1$s AS tw_open, %1$s AS tw_close', half)) stop $$;
CREATE TEMP TABLE causeway (id, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 300, 300, 'SRID=4326;LINESTRING(179.98 0, -179.99 0)'::geometry), (2, 2, 3, 500, 500, 'SRID=4326;LINESTRING(180.01 0, 180.06 0)'),
    (3, 4, 5, 200, 200, 'SRID=4326;LINESTRING(0 89.99, 180 89.99)');
SELECT ok(count(*) FILTER (WHERE stop_type = 'break' AND ST_DWithin(ST_Transform(geom, 4326)::geography, middle::geography, 1)) = 1
          AND bool_and(abs(ST_Length(ST_Transform(leg_geom, 4326)::geography) - leg_distance) < 1 AND ST_DWithin(ST_EndPoint(leg_geom), geom, 1e-6)),
          concat_ws(', ', depot, customer, roads))
FROM (VALUES ('ST_Point(179.98, 0, 4326)', 'ST_Point(-179.94, 0, 4326)', 'POINT(-179.98 0)'),
             ('ST_Point(179.98, 0, 4326)', 'ST_Point(180.06, 0, 4326)', 'POINT(-179.98 0)'),
             ('ST_Point(179.98, 0, 4326)', 'ST_Transform(ST_Point(-179.94, 0, 4326), 3857)', 'POINT(-179.98 0)'),
             ('ST_Point(-179.94, 0, 4326)', 'ST_Transform(ST_Point(179.98, 0, 4326), 32660)', 'POINT(-179.98 0)')) legs (depot, customer, middle),
     unnest('{NULL, causeway}'::text[]) roads, pg_temp.halted(depot, customer, roads)
GROUP BY depot, customer, roads;
SELECT is(round(ST_X(geom)::numeric, 6), 359.99, 'longitudes of 0 to 360 stay so across Greenwich')
FROM pg_temp.halted('ST_Point(0.01, 0, 4326)', 'ST_Point(359.97, 0, 4326)') WHERE stop_type = 'break';
SELECT is(round(ST_Y(geom)::numeric, 4), 89.9980, 'a break beyond the pole, ' || coalesce(roads, 'straight'))
FROM unnest('{NULL, causeway}'::text[]) roads, pg_temp.halted('ST_Point(0, 89.995, 4326)', 'ST_Point(180, 89.991, 4326)', roads) WHERE stop_type = 'break';

-- The way from end to end of a single road, or else the error.
CREATE FUNCTION pg_temp.driven(shape text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT round(distance) FROM cvrptw_matrix(pg_temp.rows('id, x, y', '(1, 0, 0), (2, 200, 0)'),
                format('SELECT 7 AS id, 1 AS source, 2 AS target, 9 AS cost, 9 AS reverse_cost, %s AS geom', shape)) WHERE start_vid = 1);
EXCEPTION WHEN OTHERS THEN
    RETURN SQLERRM;
END $$;
SELECT is(pg_temp.driven(quote_literal(shape)), expected, 'the road ' || shape)
FROM (VALUES ('MULTILINESTRING(EMPTY, (90 0, 200 0), EMPTY, (90 0, 0 0))', '200'),
             ('GEOMETRYCOLLECTION(POINT(5 5), LINESTRING EMPTY, MULTILINESTRING((0 0, 200 0)))', '200'),
             ('LINESTRING ZM(0 0 NaN 1, 200 0 9 2)', '200'), ('CIRCULARSTRING(0 0, 100 100, 200 0)', '314'), ('CIRCULARSTRING(0 0, 100 0, 200 0)', '200'),
             ('MULTICURVE(COMPOUNDCURVE(CIRCULARSTRING(100 0, 150 50, 200 0)), CIRCULARSTRING EMPTY, (0 0, 100 0))', '257'),
             ('LINESTRING(5 5, 5 5)', '0'), ('MULTILINESTRING((5 5, 5 5), (5 5.1, 5 5.1))', '0'),
             ('MULTILINESTRING((90 0, 200 0), (0 0, NaN 0))', 'roads.geom is NaN for id 7'),
             ('MULTILINESTRING(EMPTY)', 'roads.geom is NULL or empty for id 7'), ('MULTIPOINT(EMPTY, 0 0)', 'roads.geom is not a line for id 7'),
             ('CURVEPOLYGON(CIRCULARSTRING(0 0, 200 0, 0 0))', 'roads.geom is not a line for id 7'), ('TIN(((0 0, 200 0, 0 9, 0 0)))', 'roads.geom is not a line for id 7'),
             ('LINESTRING(0 0)', 'roads.geom is not a geometry for id 7')) shapes (shape, expected);
SELECT throws_ok($$SELECT * FROM cvrptw_matrix('yard', 'SELECT id, source, target, cost, ST_SetSRID(geom, 123456) AS geom FROM causeway')$$,
                 '22023', 'roads.geom cannot be turned into longitude and latitude for id 1', 'a road with an unknown SRID');
SELECT is(round(duration), 500::float8, 'a road that is a geography follows the great circle')
FROM cvrptw_matrix(pg_temp.rows('id, lon, lat', '(1, 0, 60), (2, 5, 60.09449)'),
                   $$SELECT 1 AS id, 1 AS source, 2 AS target, 1000 AS cost, 'LINESTRING(0 60, 10 60)'::geography AS geom$$);

\ir support/end.sql
