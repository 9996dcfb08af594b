-- Where stops and labels go on the map of cvrptw_svg, which is 1000 by 640.

-- Far stops are left out of the frame, and stand where the way to them leaves it.
-- Lines have y negated, as ST_AsSVG wants them.
CREATE FUNCTION _cvrptw_svg_framed(stops cvrptw_stop[])
RETURNS TABLE (stop cvrptw_stop, spot point, line cvrptw_stop.geom%TYPE, is_far boolean, pixel float8, in_metres boolean)
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH mapped AS (
        SELECT *, max(ARRAY[(stop).stop_seq, x, y]) FILTER (WHERE NOT is_far AND (stop).route_id IS NOT NULL)
                      OVER (PARTITION BY (stop).route_id ORDER BY (stop).stop_seq) AS last_near
        FROM _cvrptw_mapped(stops)
    ), extent AS (
        SELECT min(least(x, _cvrptw_west(near))) AS west, max(greatest(x, _cvrptw_east(near))) AS east,
               min(least(y, _cvrptw_south(near))) AS south, max(greatest(y, _cvrptw_north(near))) AS north,
               bool_or(in_degrees) AS on_earth
        FROM mapped, LATERAL (SELECT CASE WHEN NOT leg_is_far THEN line END AS near) leg WHERE NOT is_far
    ), frame AS MATERIALIZED (
        SELECT scale * squeeze AS across, scale AS up,
               500 - scale * squeeze * (west + east) / 2 AS left_edge, -320 - scale * (south + north) / 2 AS top_edge,
               CASE WHEN east > west OR north > south THEN CASE WHEN on_earth THEN 111195 ELSE 1 END / scale END AS pixel
        FROM extent,
             LATERAL (SELECT CASE WHEN on_earth THEN greatest(cosd((south + north) / 2), 0.01) ELSE 1 END AS squeeze) q,
             LATERAL (SELECT 1 / greatest((east - west) * squeeze / 920, (north - south) / 560, 1e-12) AS scale) k
    )
    SELECT stop, point(x0 + rightwards / excess, y0 + downwards / excess),
           _cvrptw_scaled(line, across, up, left_edge, top_edge), excess > 1, pixel, in_degrees
    FROM mapped, frame,
         LATERAL (SELECT coalesce(left_edge + across * last_near[2], 500) AS x0,
                         coalesce(-top_edge - up * last_near[3], 320) AS y0) origin,
         LATERAL (SELECT left_edge + across * x - x0 AS rightwards, -top_edge - up * y - y0 AS downwards) way,
         LATERAL (SELECT greatest(1, rightwards / (CASE WHEN rightwards > 0 THEN 986 ELSE 14 END - x0),
                                  downwards / (CASE WHEN downwards > 0 THEN 626 ELSE 14 END - y0)) AS excess) beyond_edge;
END;
COMMENT ON FUNCTION _cvrptw_svg_framed(cvrptw_stop[]) IS 'internal: each stop and its leg in pixels, and the length of a pixel';

-- A stop that would cover an earlier one, or a fixed spot, steps aside to where it covers nothing, if that is near.
CREATE FUNCTION _cvrptw_svg_spread(spots point[], fixed point[], gap float8) RETURNS point[]
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH RECURSIVE placed (n, shown) AS (
        SELECT 1, '{}'::point[]
        UNION ALL
        SELECT n + 1, shown || coalesce(
            CASE WHEN EXISTS (SELECT FROM unnest(shown || fixed) other WHERE other <-> spots[n] < gap) THEN (
                SELECT aside
                FROM (SELECT array_agg(other) AS near FROM unnest(shown || fixed || spots[n + 1:]) other
                      WHERE other <-> spots[n] < 3.3 * gap) around,
                     generate_series(0, 23) step,
                     LATERAL (SELECT spots[n] + point(cosd(30 * step), sind(30 * step)) * point(gap * (1.3 + step / 12), 0) AS aside) ring
                WHERE aside <@ box '(10, 10), (990, 630)' AND NOT EXISTS (SELECT FROM unnest(near) other WHERE other <-> aside < gap)
                ORDER BY step LIMIT 1) END, spots[n])
        FROM placed WHERE n <= cardinality(spots)
    )
    SELECT shown FROM placed WHERE n > cardinality(spots);
END;
COMMENT ON FUNCTION _cvrptw_svg_spread(point[], point[], float8) IS 'internal: where the stops'' numbers go';

CREATE FUNCTION _cvrptw_svg_labels(routes integer[], spots point[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH RECURSIVE tried (n, labelled, taken) AS (
        SELECT 1, '{}'::integer[], '{}'::point[]
        UNION ALL
        SELECT n + 1, CASE WHEN fits THEN labelled || routes[n] ELSE labelled END,
               CASE WHEN fits THEN taken || spots[n] ELSE taken END
        FROM tried, LATERAL (SELECT routes[n] <> ALL (labelled)
                                    AND NOT EXISTS (SELECT FROM unnest(taken) other WHERE other <-> spots[n] < 36) AS fits) room
        WHERE n <= cardinality(routes)
    )
    SELECT string_agg(_cvrptw_svg_badge(route_id, spot), E'\n' ORDER BY route_id)
    FROM tried, unnest(labelled, taken) label (route_id, spot) WHERE n > cardinality(routes);
END;
COMMENT ON FUNCTION _cvrptw_svg_labels(integer[], point[]) IS 'internal: each route''s label, on the first of its spots that is free';
