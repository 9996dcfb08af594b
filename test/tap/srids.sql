-- Stored plans whose geometries have been given other SRIDs.
\ir support/begin.sql

CREATE FUNCTION pg_temp.plan(second text) RETURNS text LANGUAGE sql
RETURN format($$SELECT 4 AS route_id, n AS stop_seq, 'customer' AS stop_type, CASE n WHEN 1 THEN 'SRID=4326;LINESTRING(1 1, 2 2)' ELSE %s END AS leg_geom
                FROM generate_series(1, 2) n, CAST('SRID=4326;LINESTRING(2 2, 3 1)' AS geometry) leg$$, second);

SELECT is(ST_AsText(ST_RemoveRepeatedPoints(geom, 1e-6), 5) || ST_SRID(geom), 'LINESTRING(1 1,2 2,3 1)4326', 'a route in two SRIDs is in WGS 84')
FROM cvrptw_routes(pg_temp.plan('ST_Transform(leg, 3857)'));
SELECT throws_ok(format('SELECT * FROM %s(%L)', function, pg_temp.plan('ST_SetSRID(leg, 0)')), '22023', 'plan.leg_geom has an SRID in only some rows of route 4', function)
FROM unnest('{cvrptw_routes, cvrptw_geojson}'::text[]) function;
SELECT throws_ok(format('SELECT * FROM %s(%L)', function, pg_temp.plan('ST_SetSRID(leg, 123456)')), '22023', 'plan has a geometry in SRID 123456, which is not known', function)
FROM unnest('{cvrptw_routes, cvrptw_geojson, cvrptw_svg, cvrptw_html}'::text[]) function;
SELECT alike(cvrptw_svg(pg_temp.plan('ST_SetSRID(leg, 0)')), '%<path d="M %', 'a picture takes a leg without an SRID as it is');

\ir support/end.sql
