-- All that the bodies use of PostGIS. Its schema, which users may share, is on the search path here. So each call
-- has exactly the types that PostGIS declares, defaults included, or else names pg_catalog.

CREATE FUNCTION _cvrptw_srid(shape geometry) RETURNS integer
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_SRID(shape);
COMMENT ON FUNCTION _cvrptw_srid(geometry) IS 'internal: ST_SRID';

CREATE FUNCTION _cvrptw_west(shape geometry) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_XMin(shape::box3d);
COMMENT ON FUNCTION _cvrptw_west(geometry) IS 'internal: ST_XMin';

CREATE FUNCTION _cvrptw_east(shape geometry) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_XMax(shape::box3d);
COMMENT ON FUNCTION _cvrptw_east(geometry) IS 'internal: ST_XMax';

CREATE FUNCTION _cvrptw_south(shape geometry) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_YMin(shape::box3d);
COMMENT ON FUNCTION _cvrptw_south(geometry) IS 'internal: ST_YMin';

CREATE FUNCTION _cvrptw_north(shape geometry) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_YMax(shape::box3d);
COMMENT ON FUNCTION _cvrptw_north(geometry) IS 'internal: ST_YMax';

CREATE FUNCTION _cvrptw_length(line geometry) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_Length(line);
COMMENT ON FUNCTION _cvrptw_length(geometry) IS 'internal: ST_Length';

CREATE FUNCTION _cvrptw_shift(shape geometry) RETURNS geometry
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_ShiftLongitude(shape);
COMMENT ON FUNCTION _cvrptw_shift(geometry) IS 'internal: ST_ShiftLongitude';

CREATE FUNCTION _cvrptw_transform(shape geometry, srid integer) RETURNS geometry
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_Transform(shape, srid);
COMMENT ON FUNCTION _cvrptw_transform(geometry, integer) IS 'internal: ST_Transform';

-- PostGIS keeps the SRIDs from 999000 on for itself.
CREATE FUNCTION _cvrptw_is_known(given integer) RETURNS boolean
LANGUAGE sql STABLE PARALLEL SAFE RETURN given >= 999000 OR EXISTS (SELECT FROM spatial_ref_sys WHERE srid = given);
COMMENT ON FUNCTION _cvrptw_is_known(integer) IS 'internal: whether PostGIS has an SRID';

CREATE FUNCTION _cvrptw_from_wkt(wkt text) RETURNS geometry
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_GeomFromText(wkt, 4326);
COMMENT ON FUNCTION _cvrptw_from_wkt(text) IS 'internal: a geometry in WGS 84 from its text';

CREATE FUNCTION _cvrptw_geometry_json(shape geometry) RETURNS jsonb
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_AsGeoJSON(shape, 7, 0)::jsonb;
COMMENT ON FUNCTION _cvrptw_geometry_json(geometry) IS 'internal: a GeoJSON geometry';

CREATE FUNCTION _cvrptw_scaled(line geometry, across float8, up float8, left_edge float8, top_edge float8) RETURNS geometry
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_Affine(line, across, 0::float8, 0::float8, up, left_edge, top_edge);
COMMENT ON FUNCTION _cvrptw_scaled(geometry, float8, float8, float8, float8) IS 'internal: a line, scaled and moved';

CREATE FUNCTION _cvrptw_svg_path(line geometry) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ST_AsSVG(line, 0, 1);
COMMENT ON FUNCTION _cvrptw_svg_path(geometry) IS 'internal: ST_AsSVG, which negates y';

CREATE FUNCTION _cvrptw_svg_along(line geometry, share float8) RETURNS point
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT pg_catalog.point(ST_X(spot), -ST_Y(spot))
    FROM ST_Dump(line) part, ST_LineInterpolatePoint(part.geom, share) spot
    WHERE GeometryType(part.geom) = 'LINESTRING' LIMIT 1;
END;
COMMENT ON FUNCTION _cvrptw_svg_along(geometry, float8) IS 'internal: a point of a line''s first part, where ST_AsSVG puts it';

CREATE FUNCTION _cvrptw_vertices(shape geometry) RETURNS TABLE (n bigint, x numeric, y numeric)
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT ordinality, ST_X(geom)::numeric, ST_Y(geom)::numeric FROM ST_DumpPoints(shape) WITH ORDINALITY;
END;
COMMENT ON FUNCTION _cvrptw_vertices(geometry) IS 'internal: the vertices of a drawable geometry, numbered from 1';

-- A stored plan may hold any geometry, and many of PostGIS's functions fail on empty parts, curves or NaN.
CREATE FUNCTION _cvrptw_drawable(shape geometry) RETURNS geometry
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN ST_IsEmpty(shape) OR ST_AsText(shape) COLLATE "C" ~ 'NaN|nan|Inf|inf|e[+]' THEN NULL
            WHEN GeometryType(shape) IN ('POINT', 'LINESTRING', 'POLYGON') THEN shape
            ELSE (SELECT ST_Collect(ST_CurveToLine(geom, 32::float8, 0, 0)) FROM ST_Dump(shape) WHERE NOT ST_IsEmpty(geom)) END;
COMMENT ON FUNCTION _cvrptw_drawable(geometry)
    IS 'internal: a geometry without curves or empty parts; NULL unless it is finite';

CREATE FUNCTION _cvrptw_join(legs geometry[]) RETURNS geometry
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT line
    FROM (SELECT ST_MakeLine(part.geom ORDER BY leg.n, part.ordinality) AS line
          FROM pg_catalog.unnest(legs) WITH ORDINALITY leg (shape, n), ST_Dump(leg.shape) WITH ORDINALITY part
          WHERE ST_Dimension(part.geom) < 2) joined
    WHERE ST_NPoints(line) > 1;
END;
COMMENT ON FUNCTION _cvrptw_join(geometry[]) IS 'internal: one line through drawable geometries, or NULL';

SET LOCAL search_path = pg_catalog, pg_temp;

