-- cvrptw_svg. The picture is 1000 wide: a line of totals, the map, and a lane for each route.

CREATE FUNCTION _cvrptw_svg_totals(stops bigint, distance float8, in_metres boolean) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE RETURN concat_ws(', ', _cvrptw_counted(stops, 'stop'), _cvrptw_distance_text(distance, in_metres));
COMMENT ON FUNCTION _cvrptw_svg_totals(bigint, float8, boolean) IS 'internal: "3 stops, 12 km"';

CREATE FUNCTION _cvrptw_svg_legend(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH total AS (
        SELECT concat_ws(', ', _cvrptw_svg_totals(count(*) FILTER (WHERE stop_type = 'customer'), sum(leg_distance),
                                                  bool_or(_cvrptw_srid(geom) <> 0)), 'as of ' || min(as_of.words)) AS words,
               count(DISTINCT route_id) AS routes,
               count(*) FILTER (WHERE stop_type IN ('start', 'reload', 'end') AND NOT _cvrptw_is_marked(s, 'home')) AS depots,
               count(*) FILTER (WHERE _cvrptw_is_marked(s, 'home')) AS homes,
               count(*) FILTER (WHERE stop_type = 'customer' AND _cvrptw_is_done(s, as_of.moment)) AS done,
               count(*) FILTER (WHERE _cvrptw_detail(s, 'lateness') > 0) AS late,
               count(*) FILTER (WHERE _cvrptw_is_marked(s, 'stopped')) AS stopped,
               count(*) FILTER (WHERE stop_type = 'unassigned') AS unassigned
        FROM unnest(stops) s, _cvrptw_as_of(stops) as_of
    ), entry AS (
        -- Entries are set from the right, by a guess at their width.
        SELECT n, kind, label, 1000 - sum(30 + 7 * length(label)) OVER (ORDER BY n DESC) AS x
        FROM total, unnest('{depot, home, done, late, stopped, unassigned}'::text[], ARRAY[depots, homes, done, late, stopped, unassigned])
                    WITH ORDINALITY counted (kind, number, n),
             concat(CASE WHEN kind NOT IN ('depot', 'home') THEN number::text || ' ' END, kind) label
        WHERE number > 0
    )
    SELECT format(E'<text x="12" y="22" font-size="14" font-weight="bold">%s, %s</text>\n%s', _cvrptw_counted(routes, 'route'), words,
                  (SELECT string_agg(format('%s<text x="%s" y="22">%s</text>', _cvrptw_svg_symbol(kind, point(x, 18), NULL), x + 11, label),
                                     E'\n' ORDER BY n) FROM entry))
    FROM total;
END;
COMMENT ON FUNCTION _cvrptw_svg_legend(cvrptw_stop[]) IS 'internal: the totals and legend of cvrptw_svg';

CREATE FUNCTION _cvrptw_svg_lane(routes bigint) RETURNS integer
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN CASE WHEN routes <= 12 THEN 32 ELSE 20 END;
COMMENT ON FUNCTION _cvrptw_svg_lane(bigint) IS 'internal: the height of each route''s lane';

CREATE FUNCTION _cvrptw_svg_timeline(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH stop AS (
        SELECT s.*, _cvrptw_caption(s) AS caption, lane, 44 + lane * (dense_rank() OVER (ORDER BY s.route_id) - 1) AS y,
               _cvrptw_detail(s, 'tw_open') AS opens, _cvrptw_detail(s, 'tw_close') AS closes,
               _cvrptw_detail(s, 'lateness') > 0 AS is_late, _cvrptw_is_marked(s, 'stopped') AS has_stopped,
               CASE WHEN s.stop_type = 'customer' AND _cvrptw_is_done(s, as_of.moment) THEN 0.4 ELSE 1 END AS strength
        FROM unnest(stops) s, _cvrptw_as_of(stops) as_of, _cvrptw_svg_lane((SELECT count(DISTINCT route_id) FROM unnest(stops))) lane
        WHERE s.route_id IS NOT NULL
    ), span AS (
        SELECT min(arrival) AS first, max(departure) AS last, min(arrival_at) AS first_at,
               730 / greatest(max(departure) - min(arrival), 1e-9) AS scale, max(y + lane) AS bottom
        FROM stop
    ), tick AS (
        SELECT moment, 250 + scale * (moment - first) AS x, bottom,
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
        SELECT route_id, stop_seq, caption, lane, part.*, 250 + scale * (greatest(since, first) - first) AS x,
               scale * (least(until, last) - greatest(since, first)) AS width, y + drop * lane / 32.0 AS top
        FROM stop, span, LATERAL (VALUES
            (1, arrival - leg_duration, arrival, 16, 4, _cvrptw_colour(route_id), 0.55),
            (2, arrival, service_start, 13, 10, '#cccccc', 1),
            (3, service_start, departure, 12, 12,
             CASE WHEN stop_type = 'customer' THEN _cvrptw_colour(route_id) ELSE '#111111' END, strength),
            (4, coalesce(opens, first), coalesce(closes, last), 2 + 3 * (stop_seq % 3), 1.5, _cvrptw_colour(route_id), 0.3)
        ) part (kind, since, until, drop, height, colour, opacity)
        WHERE until > since AND kind < 4 OR kind = 3 AND stop_type = 'customer' OR kind = 4 AND coalesce(opens, closes) IS NOT NULL
    )
    SELECT concat_ws(E'\n',
        '<text x="250" y="14" fill="#555">thin: driving. thick: service. grey: waiting. black: break or loading. '
        'faint lines above: time windows.</text>',
        (SELECT string_agg(format('<path d="M%1$s 42V%2$s" stroke="#e4e4e4"/><text x="%1$s" y="37" text-anchor="middle">%3$s</text>',
                                  _cvrptw_number(x), bottom, words), E'\n' ORDER BY moment) FROM tick),
        (SELECT string_agg(markup, E'\n' ORDER BY route_id) FROM (
             SELECT route_id, format('%s<text x="44" y="%s" font-size="11">%s</text>',
                 _cvrptw_svg_badge(route_id, point(22, min(y + lane * 9 / 16))), min(y + lane * 9 / 16) + 4,
                 concat_ws(': ', _cvrptw_xml_short(min(coalesce(vehicle_key, vehicle_id::text)), 12),
                           _cvrptw_svg_totals(count(*) FILTER (WHERE stop_type = 'customer'), sum(leg_distance),
                                              bool_or(_cvrptw_srid(geom) <> 0)))) AS markup
             FROM stop GROUP BY route_id) heading),
        (SELECT string_agg(format('<rect x="%s" y="%s" width="%s" height="%s" fill="%s" opacity="%s">%s</rect>',
                                  _cvrptw_number(x), trim_scale(top), _cvrptw_number(greatest(width, 1)),
                                  trim_scale(height * lane / 32.0), colour, opacity,
                                  CASE WHEN kind >= 3 THEN '<title>' || caption || '</title>' END),
                           E'\n' ORDER BY route_id, stop_seq, kind) FROM bar WHERE x IS NOT NULL),
        (SELECT string_agg(_cvrptw_svg_symbol(kind, point(250 + scale * (moment - first) + shift, y + lane * 9 / 16), caption),
                           E'\n' ORDER BY route_id, stop_seq, kind)
         FROM stop, span, LATERAL (VALUES ('late', is_late, service_start, -6), ('stopped', has_stopped, departure, 8))
                          symbol (kind, applies, moment, shift) WHERE applies),
        (SELECT format('<g class="now"><path d="M%s 42V%s" stroke="#111" stroke-width="2"/>'
                       '<text x="%s" y="%s" text-anchor="middle" font-weight="bold">now %s</text></g>',
                       _cvrptw_number(x), bottom, _cvrptw_number(least(x, 940)), bottom + 10, words)
         FROM span, _cvrptw_as_of(stops), LATERAL (SELECT 250 + scale * (moment - first) AS x) line WHERE moment BETWEEN first AND last));
END;
COMMENT ON FUNCTION _cvrptw_svg_timeline(cvrptw_stop[]) IS 'internal: the timeline of cvrptw_svg';

CREATE FUNCTION cvrptw_svg(plan text) RETURNS text
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    WITH whole AS (
        SELECT coalesce(array_agg(s), '{}') AS stops, count(DISTINCT s.route_id) AS routes FROM _cvrptw_stops(plan) s
    )
    -- The map is an svg of its own, which clips the legs to far stops.
    SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="%1$s" viewBox="0 0 1000 %1$s" '
                  'font-family="sans-serif" font-size="12">\n<rect width="1000" height="%1$s" fill="#fff"/>\n%2$s\n%3$s'
                  '<g transform="translate(0 %4$s)">\n%5$s\n</g>\n</svg>',
                  top + 56 + _cvrptw_svg_lane(routes) * routes, _cvrptw_svg_legend(stops),
                  E'<svg y="34" width="1000" height="640">\n<rect width="1000" height="640" fill="#f7f7f4"/>\n' || map || E'\n</svg>\n',
                  top, _cvrptw_svg_timeline(stops))
    FROM whole, _cvrptw_svg_map(stops) map, LATERAL (SELECT CASE WHEN map IS NULL THEN 34 ELSE 682 END AS top) timeline;
END;
COMMENT ON FUNCTION cvrptw_svg(text) IS 'a stored plan as a picture: a map, a legend and a timeline';
