-- Flaws of real road tables. Each call gives a plan, and a warning that names the cause.
\set SHOW_CONTEXT never
\pset format unaligned
\pset tuples_only on
CREATE TEMP TABLE block (gid, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 60::float8, 60::float8, 'SRID=4326;LINESTRING(0 0, 0.01 0)'::geometry), (2, 2, 3, 60, 60, 'SRID=4326;LINESTRING(0.01 0, 0.01 0.01)'),
    (3, 3, 4, 60, 60, 'SRID=4326;LINESTRING(0.01 0.01, 0 0.01)'), (4, 4, 1, 60, 60, 'SRID=4326;LINESTRING(0 0.01, 0 0)');
CREATE FUNCTION pg_temp.driving(roads text, customers text DEFAULT '(1, 0.01, 0)', depots text DEFAULT '(0, 0, 0)') RETURNS float8 LANGUAGE sql AS $$
    SELECT round(sum(leg_duration)) FROM cvrptw_solve(format('SELECT * FROM (VALUES %s) c (id, lon, lat)', customers),
                                                      format('SELECT * FROM (VALUES %s) d (id, lon, lat)', depots), roads => roads) $$;
CREATE FUNCTION pg_temp.with_first(edge text) RETURNS text LANGUAGE sql
RETURN format('SELECT * FROM block WHERE gid > 1 UNION ALL SELECT gid, %s FROM block WHERE gid = 1', edge);
CREATE FUNCTION pg_temp.costing(cost text) RETURNS text LANGUAGE sql
RETURN format('SELECT gid, source, target, geom, %1$s AS cost, %1$s AS reverse_cost FROM block', cost);

-- These are no flaws.
SELECT pg_temp.driving(pg_temp.with_first('source, target, 0, 0, geom'));
SELECT pg_temp.driving(pg_temp.with_first('source, target, ''infinity'', 60, geom'));
SELECT pg_temp.driving(pg_temp.with_first('source, target, 60, NULL, ST_Reverse(geom)'));
SELECT pg_temp.driving(pg_temp.with_first('NULL, NULL, -1, -1, NULL'));
SELECT pg_temp.driving('TABLE block UNION ALL TABLE block');
SELECT pg_temp.driving('SELECT gid, source, target, cost, geom FROM block');

-- Rows that lack something.
SELECT pg_temp.driving(pg_temp.with_first('source, target, NULL, NULL, geom'));
SELECT pg_temp.driving(pg_temp.with_first('source, target, NULL, 60, geom'));
SELECT pg_temp.driving(pg_temp.with_first('source, NULL, 60, 60, geom'));
SELECT pg_temp.driving(pg_temp.with_first('source, target, 60, 60, ''LINESTRING EMPTY'''));
SELECT pg_temp.driving(pg_temp.costing('NULL::float8'));

-- Degrees, metres, hours and milliseconds.
SELECT pg_temp.driving(pg_temp.costing('ST_Length(geom)'));
SELECT pg_temp.driving(pg_temp.costing('ST_Length(geom::geography)'));
SELECT pg_temp.driving(pg_temp.costing('cost / 3600'));
SELECT pg_temp.driving(pg_temp.costing('cost * 1000'));

-- Directions and vertices.
SELECT pg_temp.driving('SELECT *, CASE gid WHEN 3 THEN ''YES'' ELSE ''UNKNOWN'' END AS oneway FROM block');
SELECT pg_temp.driving('SELECT gid, source, target, cost, geom FROM block WHERE gid < 4');
SELECT pg_temp.driving(pg_temp.with_first('source, target, 60, 60, geom') || ' UNION ALL SELECT 5, 1, 9, 60, 60, ''SRID=4326;LINESTRING(1 1, 1.01 1)''');

-- An island lies 330 m south of the block, and a car park 11 m inside it.
INSERT INTO block VALUES (5, 5, 6, 60, 60, 'SRID=4326;LINESTRING(0 -0.003, 0.01 -0.003)'), (6, 7, 8, 6, 6, 'SRID=4326;LINESTRING(0.005 0.0001, 0.006 0.0001)');
SELECT pg_temp.driving('block', '(1, 0.005, 0.0001)');
SELECT pg_temp.driving('block', '(1, 0.01, -0.003)', '(0, 0, -0.003)');
SELECT pg_temp.driving('block', '(1, 0.01, -0.003), (2, 0.005, -0.003)');
SELECT pg_temp.driving('block', '(1, 0.01, -0.003), (2, 0.01, 0)', '(0, 0, -0.003), (9, 0, 0)');
SELECT count(*) FROM cvrptw_matrix('SELECT * FROM (VALUES (1, 0, -0.003), (2, 0.01, -0.003), (3, 0, 0)) p (id, lon, lat)', 'block');
