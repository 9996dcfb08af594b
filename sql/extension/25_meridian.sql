-- Maps take a segment to be straight in longitude and latitude, so one that crosses the 180th meridian must be cut.

CREATE FUNCTION _cvrptw_may_wrap(degrees cvrptw_stop.geom%TYPE) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN _cvrptw_srid(degrees) <> 0
       AND (_cvrptw_west(degrees) < -180 OR _cvrptw_east(degrees) > least(180, _cvrptw_west(degrees) + 180));
COMMENT ON FUNCTION _cvrptw_may_wrap(cvrptw_stop.geom%TYPE)
    IS 'internal: whether a geometry leaves the map, or spans half of it';

-- Longitudes are unwound, so that each segment goes the short way. Each turn of 360 degrees is then a sheet of the map.
CREATE FUNCTION _cvrptw_cut(degrees cvrptw_stop.geom%TYPE) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH vertex AS (
        SELECT n, x - 360 * sum(turns) OVER (ORDER BY n) AS x, y
        FROM (SELECT *, round((x - lag(x, 1, x) OVER (ORDER BY n)) / 360) AS turns FROM _cvrptw_vertices(degrees)) given
    ), segment AS (
        SELECT *, (x0, y0) <> (x1, y1) AS moves, bool_or((x0, y0) <> (x1, y1)) OVER () AS any_moves
        FROM (SELECT n, lag(x) OVER (ORDER BY n) AS x0, lag(y) OVER (ORDER BY n) AS y0, x AS x1, y AS y1 FROM vertex) pair
        WHERE n > 1
    ), piece AS (
        SELECT row_number() OVER along AS n, sheet IS DISTINCT FROM lag(sheet) OVER along AS opens,
               format('%s %s', enters - 360 * sheet, coalesce(y0 + slope * (enters - x0), y0)) AS first,
               format('%s %s', leaves - 360 * sheet, coalesce(y1 + slope * (leaves - x1), y1)) AS last
        FROM segment,
             LATERAL (SELECT floor((least(x0, x1) + 180) / 360) AS westmost, (y1 - y0) / nullif(x1 - x0, 0) AS slope) s,
             generate_series(westmost, greatest(westmost, ceil((greatest(x0, x1) - 180) / 360))) sheet,
             LATERAL (SELECT least(greatest(x0, 360 * sheet - 180), 360 * sheet + 180) AS enters,
                             least(greatest(x1, 360 * sheet - 180), 360 * sheet + 180) AS leaves) clipped
        WHERE moves OR NOT any_moves
        WINDOW along AS (ORDER BY n, sheet * sign(x1 - x0))
    )
    SELECT _cvrptw_from_wkt(format(
               CASE WHEN count(*) FILTER (WHERE opens) > 1 THEN 'MULTILINESTRING((%s))' ELSE 'LINESTRING(%s)' END,
               string_agg(CASE WHEN NOT opens THEN '' WHEN n = 1 THEN first ELSE '),(' || first END || ',' || last, '' ORDER BY n)))
    FROM piece;
END;
COMMENT ON FUNCTION _cvrptw_cut(cvrptw_stop.geom%TYPE)
    IS 'internal: a line in longitudes from -180 to 180, cut where it crosses that meridian';

CREATE FUNCTION _cvrptw_map_line(degrees cvrptw_stop.geom%TYPE) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN _cvrptw_may_wrap(degrees) THEN _cvrptw_cut(degrees) ELSE degrees END;
COMMENT ON FUNCTION _cvrptw_map_line(cvrptw_stop.geom%TYPE) IS 'internal: a line as a map needs it';

CREATE FUNCTION _cvrptw_map_place(degrees cvrptw_stop.geom%TYPE) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN _cvrptw_may_wrap(degrees)
            THEN (SELECT _cvrptw_from_wkt(format('POINT(%s %s)', x - 360 * round(x / 360), y))
                  FROM _cvrptw_vertices(degrees) WHERE n = 1)
            ELSE degrees END;
COMMENT ON FUNCTION _cvrptw_map_place(cvrptw_stop.geom%TYPE)
    IS 'internal: the place of a stop as a map needs it; a point of it, if it wraps';

-- Only a line as wide as half the world, in degrees or in metres, can go round it. It does if cutting shortens it.
CREATE FUNCTION _cvrptw_route_line(line cvrptw_stop.geom%TYPE) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN _cvrptw_srid(line) <> 0
                 AND _cvrptw_east(line) - _cvrptw_west(line)
                     > CASE WHEN _cvrptw_south(line) >= -90 AND _cvrptw_north(line) <= 90 THEN 180 ELSE 1e6 END
            THEN (SELECT CASE WHEN _cvrptw_length(cut) < 0.99 * _cvrptw_length(line) THEN cut ELSE line END
                  FROM _cvrptw_transform(_cvrptw_cut(_cvrptw_degrees(line)), _cvrptw_srid(line)) cut)
            ELSE line END;
COMMENT ON FUNCTION _cvrptw_route_line(cvrptw_stop.geom%TYPE)
    IS 'internal: a line in its own SRID, cut where it would go round the world';

