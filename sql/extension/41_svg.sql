-- The picture is 1000 wide: a map with its legend to the right, and under them a lane for each route.

CREATE FUNCTION _cvrptw_xml(words text) RETURNS text
AS 'MODULE_PATHNAME', 'cvrptw_xml' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION _cvrptw_xml(text) IS 'internal: text that stays text in XML, in ASCII';

CREATE FUNCTION _cvrptw_caption(stop cvrptw_stop) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN _cvrptw_xml(concat_ws(' ', (stop).stop_type,
    coalesce((stop).customer_key, (stop).customer_id::text, (stop).depot_key, (stop).depot_id::text),
    'at ' || coalesce(to_char((stop).service_start_at, 'HH24:MI'), _cvrptw_number((stop).service_start)),
    '(' || coalesce((stop).details ->> 'message', (stop).reason) || ')'));
COMMENT ON FUNCTION _cvrptw_caption(cvrptw_stop) IS 'internal: the tooltip of a stop';

CREATE FUNCTION _cvrptw_svg_map(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH clean AS MATERIALIZED (
        SELECT s.route_id, s.stop_seq, s.stop_type, _cvrptw_caption(s) AS caption,
               count(*) FILTER (WHERE s.stop_type = 'customer') OVER (PARTITION BY s.route_id ORDER BY s.stop_seq) AS nth,
               _cvrptw_drawable(s.geom) AS point, _cvrptw_join(ARRAY[_cvrptw_drawable(s.leg_geom)]) AS line
        FROM unnest(stops) s
    ), mapped AS (
        SELECT route_id, stop_seq, stop_type, caption, nth,
               _cvrptw_map_place(_cvrptw_degrees(point)) AS point, _cvrptw_map_line(_cvrptw_degrees(line)) AS line
        FROM clean
    ), side AS MATERIALIZED (
        -- A plan that lies around the 180th meridian is drawn in longitudes from 0 to 360.
        SELECT bool_and(_cvrptw_srid(shape) <> 0)
               AND max(_cvrptw_east(shape)) - min(_cvrptw_west(shape)) > 180
               AND max(_cvrptw_east(_cvrptw_shift(shape))) - min(_cvrptw_west(_cvrptw_shift(shape))) < 180 AS shifted
        FROM mapped, unnest(ARRAY[point, line]) shape
    ), stop AS (
        SELECT route_id, stop_seq, stop_type, caption, nth,
               CASE WHEN shifted THEN _cvrptw_shift(point) ELSE point END AS point,
               CASE WHEN shifted THEN _cvrptw_shift(line) ELSE line END AS line
        FROM mapped, side
    ), extent AS (
        SELECT min(least(_cvrptw_west(point), _cvrptw_west(line))) AS west,
               max(greatest(_cvrptw_east(point), _cvrptw_east(line))) AS east,
               min(least(_cvrptw_south(point), _cvrptw_south(line))) AS south,
               max(greatest(_cvrptw_north(point), _cvrptw_north(line))) AS north,
               bool_or(_cvrptw_srid(point) <> 0) AS in_degrees,
               CASE WHEN count(*) <= 80 THEN 8 WHEN count(*) <= 700 THEN 5.5 ELSE 2 END AS radius
        FROM stop
    ), frame AS (
        SELECT radius, scale * squeeze AS across, scale AS up,
               390 - scale * squeeze * (west + east) / 2 AS left_edge, -320 - scale * (south + north) / 2 AS top_edge
        FROM extent,
             LATERAL (SELECT CASE WHEN in_degrees THEN greatest(cosd((south + north) / 2), 0.01) ELSE 1 END AS squeeze) q,
             LATERAL (SELECT 1 / greatest((east - west) * squeeze / 740, (north - south) / 600, 1e-12) AS scale) k
    ), drawn AS (
        SELECT stop.*, radius, _cvrptw_colour(route_id) AS colour,
               round((left_edge + across * (_cvrptw_west(point) + _cvrptw_east(point)) / 2)::numeric, 1) AS x,
               round((-top_edge - up * (_cvrptw_south(point) + _cvrptw_north(point)) / 2)::numeric, 1) AS y,
               _cvrptw_svg_path(line, across, up, left_edge, top_edge) AS path
        FROM stop, frame
    ), element AS (
        SELECT 1 AS layer, route_id, 0 AS stop_seq,
               format('<path d="%s" fill="none" stroke="%s" stroke-width="2" stroke-opacity=".8" stroke-linejoin="round"/>',
                      string_agg(path, ' ' ORDER BY stop_seq), colour) AS markup
        FROM drawn WHERE path IS NOT NULL GROUP BY route_id, colour
        UNION ALL
        SELECT 2, route_id, stop_seq,
               format('<g><title>%s</title><circle cx="%s" cy="%s" r="%s" fill="%s"/>%s</g>', caption, x, y, radius, colour,
                      CASE WHEN radius > 2 THEN
                          format('<text x="%s" y="%s" font-size="%s" fill="#fff" text-anchor="middle">%s</text>',
                                 x, y + radius * 0.45, radius * 1.25, nth) END)
        FROM drawn WHERE stop_type = 'customer' AND x IS NOT NULL
        UNION ALL
        SELECT 3, route_id, stop_seq,
               format('<path d="M%s %sl10 10m0-10l-10 10" stroke="%s" stroke-width="3"><title>%s</title></path>',
                      x - 5, y - 5, colour, caption)
        FROM drawn WHERE stop_type = 'unassigned' AND x IS NOT NULL
        UNION ALL
        SELECT DISTINCT 4, 0, 0, format('<rect x="%s" y="%s" width="14" height="14" fill="#111" stroke="#fff"/>', x - 7, y - 7)
        FROM drawn WHERE stop_type IN ('start', 'reload', 'end') AND x IS NOT NULL
    )
    SELECT string_agg(markup, E'\n' ORDER BY layer, route_id, stop_seq, markup COLLATE "C") FROM element;
END;
COMMENT ON FUNCTION _cvrptw_svg_map(cvrptw_stop[]) IS 'internal: the map of cvrptw_svg';

CREATE FUNCTION _cvrptw_svg_legend(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH route AS (
        SELECT route_id, row_number() OVER (ORDER BY route_id) AS place,
               format('%s: %s stops, %s', route_id, count(*) FILTER (WHERE stop_type = 'customer'),
                      CASE WHEN bool_or(_cvrptw_srid(geom) <> 0) THEN round(sum(leg_distance)::numeric / 1000, 1)::text || ' km'
                           ELSE _cvrptw_number(sum(leg_distance)) END) AS words
        FROM unnest(stops) WHERE route_id IS NOT NULL GROUP BY route_id
    )
    SELECT concat_ws(E'\n',
        format('<text x="800" y="30" font-weight="bold">%s routes</text>', (SELECT count(*) FROM route)),
        '<rect x="800" y="41" width="12" height="12" fill="#111"/><text x="820" y="52">depot</text>',
        format('<path d="M801 60l10 10m0-10l-10 10" stroke="%s" stroke-width="3"/><text x="820" y="70">%s unassigned</text>',
               _cvrptw_colour(NULL), (SELECT count(*) FROM unnest(stops) WHERE stop_type = 'unassigned')),
        (SELECT string_agg(format('<circle cx="806" cy="%s" r="6" fill="%s"/><text x="820" y="%s">%s</text>',
                                  72 + 18 * place, _cvrptw_colour(route_id), 76 + 18 * place, words), E'\n' ORDER BY place)
         FROM route WHERE place <= 29),
        (SELECT format('<text x="820" y="616">and %s more</text>', count(*) - 29) FROM route HAVING count(*) > 29));
END;
COMMENT ON FUNCTION _cvrptw_svg_legend(cvrptw_stop[]) IS 'internal: the legend of cvrptw_svg';

CREATE FUNCTION _cvrptw_svg_timeline(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH stop AS (
        SELECT s.*, _cvrptw_caption(s) AS caption, 34 * dense_rank() OVER (ORDER BY s.route_id) + 16 AS y
        FROM unnest(stops) s WHERE s.route_id IS NOT NULL
    ), span AS (
        SELECT min(arrival) AS first, max(departure) AS last, min(arrival_at) AS first_at,
               870 / greatest(max(departure) - min(arrival), 1e-9) AS scale, max(y) + 28 AS bottom
        FROM stop
    ), tick AS (
        SELECT moment, 110 + scale * (moment - first) AS x, bottom,
               CASE WHEN first_at IS NULL THEN _cvrptw_number(moment)
                    ELSE to_char(first_at + make_interval(secs => moment - first), 'HH24:MI') END AS words
        FROM span,
             LATERAL (SELECT min(unit) AS step
                      FROM (SELECT m * 10 ^ e FROM unnest('{1, 2, 5}'::float8[]) m, generate_series(-9, 16) e
                            WHERE first_at IS NULL OR m * 10 ^ e > 1e6
                            UNION ALL
                            SELECT unnest('{60, 300, 900, 1800, 3600, 7200, 21600, 86400}'::float8[])
                            WHERE first_at IS NOT NULL) units (unit)
                      WHERE unit * scale >= 60) s,
             generate_series(0, 15) n, LATERAL (SELECT step * (ceil(first / step) + n) AS moment) m
        WHERE moment <= last
    ), bar AS (
        -- Windows take turns on three lines above the lane, so that neighbours stay apart.
        SELECT route_id, stop_seq, caption, part.*, 110 + scale * (greatest(since, first) - first) AS x,
               scale * (least(until, last) - greatest(since, first)) AS width, y + drop AS top
        FROM stop, span, LATERAL (VALUES
            (1, arrival - leg_duration, arrival, 16, 4, _cvrptw_colour(route_id), 0.55),
            (2, arrival, service_start, 13, 10, '#cccccc', 1),
            (3, service_start, departure, 12, 12,
             CASE WHEN stop_type = 'customer' THEN _cvrptw_colour(route_id) ELSE '#111111' END, 1),
            (4, coalesce((details ->> 'tw_open')::float8, first), coalesce((details ->> 'tw_close')::float8, last),
             2 + 3 * (stop_seq % 3), 1.5, _cvrptw_colour(route_id), 0.3)
        ) part (kind, since, until, drop, height, colour, opacity)
        WHERE until > since AND kind < 4 OR kind = 3 AND stop_type = 'customer' OR kind = 4 AND details ?| '{tw_open,tw_close}'
    )
    SELECT concat_ws(E'\n',
        '<text x="110" y="14" fill="#555">thin: driving. thick: service. grey: waiting. black: break or loading. '
        'faint lines above: time windows.</text>',
        (SELECT string_agg(format('<path d="M%1$s 42V%2$s" stroke="#e4e4e4"/><text x="%1$s" y="37" text-anchor="middle">%3$s</text>',
                                  _cvrptw_number(x), bottom, words), E'\n' ORDER BY moment) FROM tick),
        (SELECT string_agg(markup, E'\n' ORDER BY route_id) FROM (
             SELECT route_id, format('<text x="10" y="%s">%s%s</text>', min(y) + 22, route_id,
                 ': ' || substring(_cvrptw_xml(min(vehicle_key)) FROM '^(?:&[^;]*;|[^&]){0,12}')) AS markup
             FROM stop GROUP BY route_id) lane),
        (SELECT string_agg(format('<rect x="%s" y="%s" width="%s" height="%s" fill="%s" opacity="%s">%s</rect>',
                                  _cvrptw_number(x), top, _cvrptw_number(greatest(width, 1)), height, colour, opacity,
                                  CASE WHEN kind >= 3 THEN '<title>' || caption || '</title>' END),
                           E'\n' ORDER BY route_id, stop_seq, kind) FROM bar WHERE x IS NOT NULL));
END;
COMMENT ON FUNCTION _cvrptw_svg_timeline(cvrptw_stop[]) IS 'internal: the timeline of cvrptw_svg';

CREATE FUNCTION cvrptw_svg(plan text) RETURNS text
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="%1$s" viewBox="0 0 1000 %1$s" '
                  'font-family="sans-serif" font-size="12">\n<rect width="1000" height="%1$s" fill="#fff"/>\n'
                  '%2$s\n%3$s\n<g transform="translate(0 640)">\n%4$s\n</g>\n</svg>',
                  700 + 34 * routes, _cvrptw_svg_map(stops), _cvrptw_svg_legend(stops), _cvrptw_svg_timeline(stops))
    FROM (SELECT coalesce(array_agg(s), '{}') AS stops, count(DISTINCT s.route_id) AS routes FROM _cvrptw_stops(plan) s) whole;
END;
COMMENT ON FUNCTION cvrptw_svg(text) IS 'a stored plan as a picture: a map, a legend and a timeline';

