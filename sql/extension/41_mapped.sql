-- A plan laid flat, for cvrptw_svg and cvrptw_html.

-- A place is far if it is five times as distant from the middle as all but a twentieth of the places, or all but one.
-- Fewer than four places make no town that could be lost. A leg is far if either end is, and so is a break on it.
CREATE FUNCTION _cvrptw_mapped(stops cvrptw_stop[])
RETURNS TABLE (stop cvrptw_stop, x float8, y float8, line cvrptw_stop.geom%TYPE, in_degrees boolean,
               is_far boolean, leg_is_far boolean)
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH clean AS MATERIALIZED (
        SELECT s AS stop, _cvrptw_drawable(s.geom) AS point, _cvrptw_join(ARRAY[_cvrptw_drawable(s.leg_geom)]) AS line
        FROM unnest(stops) s
    ), mapped AS (
        SELECT stop, _cvrptw_map_place(_cvrptw_degrees(point)) AS point, _cvrptw_map_line(_cvrptw_degrees(line)) AS line
        FROM clean
    ), side AS MATERIALIZED (
        -- A plan that lies around the 180th meridian is drawn in longitudes from 0 to 360.
        SELECT coalesce(bool_and(_cvrptw_srid(shape) <> 0), false) AS in_degrees,
               bool_and(_cvrptw_srid(shape) <> 0)
               AND max(_cvrptw_east(shape)) - min(_cvrptw_west(shape)) > 180
               AND max(_cvrptw_east(_cvrptw_shift(shape))) - min(_cvrptw_west(_cvrptw_shift(shape))) < 180 AS shifted
        FROM mapped, unnest(ARRAY[point, line]) shape
    ), placed AS (
        SELECT stop, (_cvrptw_west(spot) + _cvrptw_east(spot)) / 2 AS x, (_cvrptw_south(spot) + _cvrptw_north(spot)) / 2 AS y,
               CASE WHEN shifted THEN _cvrptw_shift(line) ELSE line END AS line, in_degrees
        FROM mapped, side, LATERAL (SELECT CASE WHEN shifted THEN _cvrptw_shift(point) ELSE point END AS spot) turned
    ), place AS (
        SELECT DISTINCT x, y FROM placed WHERE x IS NOT NULL AND (stop).stop_type IS DISTINCT FROM 'break'
    ), middle AS (
        SELECT x0, y0, places, CASE WHEN in_degrees THEN abs(cosd(y0)) ELSE 1 END AS squeeze
        FROM side, (SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY x) AS x0,
                           percentile_disc(0.5) WITHIN GROUP (ORDER BY y) AS y0, count(*) AS places FROM place) median
    ), town AS MATERIALIZED (
        SELECT *, (SELECT 5 * greatest(abs(x - x0) * squeeze, abs(y - y0)) FROM place WHERE places >= 4
                   ORDER BY 1 DESC OFFSET greatest(1, places / 20) LIMIT 1) AS reach
        FROM middle
    ), judged AS (
        SELECT placed.*, is_break, NOT is_break AND (greatest(abs(x - x0) * squeeze, abs(y - y0)) > reach) IS TRUE AS is_far,
               count(*) FILTER (WHERE NOT is_break) OVER (PARTITION BY (stop).route_id ORDER BY (stop).stop_seq) + is_break::integer AS leg
        FROM placed, town, LATERAL (SELECT (stop).stop_type IS NOT DISTINCT FROM 'break' AS is_break) kind
    )
    SELECT stop, x, y, line, in_degrees, is_far OR is_break AND bool_or(is_far) OVER ends, bool_or(is_far) OVER ends
    FROM judged WINDOW ends AS (PARTITION BY (stop).route_id ORDER BY leg RANGE 1 PRECEDING);
END;
COMMENT ON FUNCTION _cvrptw_mapped(cvrptw_stop[])
    IS 'internal: each stop with its place and leg as a map needs them, and whether they lie far from the rest';
