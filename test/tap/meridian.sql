-- What cvrptw_routes, cvrptw_geojson and cvrptw_svg make of the 180th meridian, and of any geometry in a stored plan.
\ir support/begin.sql

-- A route along these points, given in degrees.
CREATE FUNCTION pg_temp.plan(points text, srid int DEFAULT 4326) RETURNS text LANGUAGE sql
RETURN format($$SELECT 1 AS route_id, path[1] AS stop_seq, 'customer' AS stop_type, geom,
                       ST_MakeLine(lag(geom) OVER (ORDER BY path), geom) AS leg_geom
                FROM ST_DumpPoints(ST_Transform('SRID=4326;LINESTRING(%s)'::geometry, %s))$$, points, srid);
CREATE FUNCTION pg_temp.feature(plan text, n int) RETURNS text LANGUAGE sql
RETURN ST_AsText(ST_GeomFromGeoJSON(cvrptw_geojson(plan) -> 'features' -> n ->> 'geometry'));

SELECT is(pg_temp.feature(pg_temp.plan(points), 0), line, 'GeoJSON of ' || points)
FROM (VALUES ('179 10, -179 12', 'MULTILINESTRING((179 10,180 11),(-180 11,-179 12))'),
             ('-179 0, 177 4, -179 8', 'MULTILINESTRING((-179 0,-180 1),(180 1,177 4,180 7),(-180 7,-179 8))'),
             ('179 10, 181 12', 'MULTILINESTRING((179 10,180 11),(-180 11,-179 12))'),
             ('179 0, 180 1, -180 1, -179 2', 'MULTILINESTRING((179 0,180 1),(-180 1,-179 2))'),
             ('179 0, -180 1, 178 2', 'LINESTRING(179 0,180 1,178 2)'),
             ('359 50, 1 52', 'LINESTRING(-1 50,1 52)'), ('280 40, 281 41', 'LINESTRING(-80 40,-79 41)'),
             ('190 5, 190 5', 'LINESTRING(-170 5,-170 5)'), ('-100 0, 0 0, 100 0', 'LINESTRING(-100 0,0 0,100 0)')) cases (points, line);
SELECT is(pg_temp.feature(pg_temp.plan('179 10, 181.25 12'), 2), 'POINT(-178.75 12)', 'a stop is within the map');
SELECT is(pg_temp.feature(pg_temp.plan('179 -17, -179 -16', srid), 0), 'MULTILINESTRING((179 -17,180 -16.5),(-180 -16.5,-179 -16))', 'GeoJSON from SRID ' || srid)
FROM unnest('{3857, 3832}'::int[]) srid;

SELECT is((SELECT ST_AsText(ST_Transform(geom, 4326), 5) || ST_SRID(geom) FROM cvrptw_routes(pg_temp.plan(points, srid))), line || srid,
          format('the route along %s in SRID %s', points, srid))
FROM (VALUES ('179 10, -179 12', 4326, 'MULTILINESTRING((179 10,180 11),(-180 11,-179 12))'),
             ('179 10, -179 12', 3857, 'MULTILINESTRING((179 10,180 11),(-180 11,-179 12))'),
             ('170 10, -170 12', 3832, 'LINESTRING(170 10,-170 12)'), ('179 10, 181 12', 4326, 'LINESTRING(179 10,181 12)'),
             ('359 50, 1 52', 4326, 'LINESTRING(-1 50,1 52)'), ('-100 0, 0 0, 100 0', 4326, 'LINESTRING(-100 0,0 0,100 0)')) cases (points, srid, line);

CREATE FUNCTION pg_temp.circles(plan text) RETURNS text LANGUAGE sql
RETURN xpath('//*[local-name() = "circle"]/@cx | //*[local-name() = "circle"]/@cy', cvrptw_svg(plan)::xml)::text;
SELECT is(pg_temp.circles(pg_temp.plan(points, srid)), pg_temp.circles(pg_temp.plan('9 10, 11 11, 12 10.5')), format('the map of %s in SRID %s is as anywhere else', points, srid))
FROM (VALUES ('179 10, -179 11, -178 10.5', 4326), ('179 10, 181 11, 182 10.5', 4326), ('359 10, 1 11, 2 10.5', 4326), ('179 10, -179 11, -178 10.5', 3857)) cases (points, srid);
SELECT matches(cvrptw_svg(pg_temp.plan('179 0, -179 0')), '<path d="M 40 320 L 500 320 M 500 320 L 960 320"', 'and its line is unbroken');

CREATE TEMP TABLE flat AS SELECT * FROM cvrptw_solve('SELECT 1 AS id, 400 AS x, 0 AS y', 'depot');
SELECT is(ST_AsText(geom) || pg_temp.feature('flat', 0), repeat('LINESTRING(0 0,400 0,0 0)', 2), 'x and y have no meridian') FROM cvrptw_routes('flat');

CREATE TEMP TABLE shapes AS
SELECT row_number() OVER ()::int AS route_id, ST_SetSRID(shape, srid) AS shape
FROM unnest(ARRAY['POINT EMPTY', 'LINESTRING EMPTY', 'POLYGON EMPTY', 'GEOMETRYCOLLECTION EMPTY', 'MULTIPOINT(EMPTY, 1 1)', 'POINT ZM(1 2 3 4)',
                  'MULTILINESTRING(EMPTY, (1 1, 2 2))', 'MULTIPOLYGON(EMPTY, ((0 0, 1 0, 1 1, 0 0)))', 'POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))',
                  'GEOMETRYCOLLECTION(POLYGON EMPTY, GEOMETRYCOLLECTION(POINT(1 1), LINESTRING(1 1, 2 2)))', 'CIRCULARSTRING(0 0, 1 1, 2 0)',
                  'COMPOUNDCURVE(CIRCULARSTRING(0 0, 1 1, 2 0), (2 0, 3 0))', 'CURVEPOLYGON(CIRCULARSTRING(0 0, 2 0, 0 0))', 'TRIANGLE((0 0, 1 0, 1 1, 0 0))',
                  'TIN(((0 0 0, 1 0 0, 1 1 0, 0 0 0)))', 'POLYHEDRALSURFACE(((0 0 0, 1 0 0, 1 1 0, 0 0 0)))', 'POLYGON((179 0, -179 0, -179 1, 179 0))',
                  ST_Point('NaN', 1), ST_Point(1, 'Infinity'), ST_Point(1e300, 1), ST_MakePoint(1, 1, 'NaN'),
                  ST_MakeLine(ST_Point(1, 1), ST_Point(2, 'NaN'))]::geometry[]) shape, unnest('{0, 4326, 3857}'::int[]) srid;
CREATE TEMP VIEW odd AS SELECT route_id, stop_seq, 'customer' AS stop_type, shape AS geom, shape AS leg_geom FROM shapes, generate_series(1, 2) stop_seq;
SELECT is(count(*), (SELECT count(*) FROM shapes), 'any geometry has its route') FROM cvrptw_routes('odd');
SELECT is(jsonb_array_length(cvrptw_geojson('odd') -> 'features'), 3 * count(*)::int, 'and its features') FROM shapes;
SELECT ok(xml_is_well_formed_document(svg) AND svg !~* 'nan|inf', 'and is drawn if it can be') FROM cvrptw_svg('odd') svg;
SELECT is(json_array_length(substring(cvrptw_html('odd') FROM 'application/json">([^<]*)')::json -> 'rows'), 2 * count(*)::int, 'and is on the page') FROM shapes;
SELECT is(pg_temp.feature(format('SELECT 1 AS route_id, 1 AS stop_seq, ''customer'' AS stop_type, %L AS geom', shape), 1), ST_AsText(feature::geometry),
          'a stop at ' || ST_AsText(shape))
FROM (VALUES ('MULTIPOINT(EMPTY, 1 1)'::geometry, 'MULTIPOINT(1 1)'), ('POLYGON((0 0, 1 0, 1 1, 0 0))', 'POLYGON((0 0,1 0,1 1,0 0))'), (ST_Point('NaN', 1), NULL)) cases (shape, feature);

\ir support/end.sql
