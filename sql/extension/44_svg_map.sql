-- The map of cvrptw_svg.

CREATE FUNCTION _cvrptw_svg_arrow(line cvrptw_stop.geom%TYPE, share float8, size float8, colour text) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT format('<path class="arrow" d="M5 0L-4 4L-2 0L-4-4Z" transform="translate(%s %s) rotate(%s) scale(%s)" fill="%s"/>',
                  _cvrptw_number(here[0]), _cvrptw_number(here[1]),
                  _cvrptw_number(atan2d(ahead[1] - here[1], ahead[0] - here[0])), _cvrptw_number(size), colour)
    FROM _cvrptw_svg_along(line, share) here, _cvrptw_svg_along(line, share * 1.01) ahead;
END;
COMMENT ON FUNCTION _cvrptw_svg_arrow(cvrptw_stop.geom%TYPE, float8, float8, text) IS 'internal: the direction of a leg';

CREATE FUNCTION _cvrptw_svg_scale(pixel float8, in_metres boolean) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT format('<g class="scale"><path d="M12 626v5h%s v-5" fill="none" stroke="#111"/><text x="16" y="626">%s</text></g>',
                  _cvrptw_number(bar::float8 / pixel),
                  CASE WHEN in_metres AND bar >= 1 THEN _cvrptw_distance_text(bar::float8, true)
                       ELSE trim_scale(bar)::text || CASE WHEN in_metres THEN ' m' ELSE '' END END)
    FROM unnest('{5, 2, 1}'::numeric[]) digit, LATERAL (SELECT digit * 10.0 ^ floor(log(160 * pixel))::numeric AS bar) sized
    WHERE bar::float8 <= 161 * pixel ORDER BY bar DESC LIMIT 1;
END;
COMMENT ON FUNCTION _cvrptw_svg_scale(float8, boolean) IS 'internal: a scale bar of a round length, given that of a pixel';

CREATE FUNCTION _cvrptw_svg_signpost(stop cvrptw_stop, spot point, others bigint) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
RETURN format('<text class="far" x="%s" y="%s" text-anchor="%s">%s%s, off the map</text>',
              _cvrptw_number(spot[0] + CASE WHEN spot[0] > 500 THEN -14 ELSE 14 END),
              _cvrptw_number(spot[1] + CASE WHEN spot[1] > 590 THEN -16 ELSE 4 END),
              CASE WHEN spot[0] > 500 THEN 'end' ELSE 'start' END,
              _cvrptw_xml_short(coalesce((stop).customer_key, (stop).customer_id::text,
                                         CASE WHEN _cvrptw_is_marked(stop, 'home') THEN '' ELSE 'depot ' END
                                         || coalesce((stop).depot_key, (stop).depot_id::text), 'a stop'), 20),
              ' and ' || nullif(others, 0)::text || ' more');
COMMENT ON FUNCTION _cvrptw_svg_signpost(cvrptw_stop, point, bigint) IS 'internal: the words beside a stop at the map''s edge';

-- A crowded map has dots for numbered stops, few arrows, and faint legs to and from depots, which would cover its middle.
CREATE FUNCTION _cvrptw_svg_map(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH style AS MATERIALIZED (
        SELECT is_crowded, CASE WHEN marks > 1500 THEN 1.5 WHEN is_crowded THEN 2.5 WHEN marks > 80 THEN 7 ELSE 9 END AS radius
        FROM (SELECT count(*) AS marks, count(*) > 300 OR count(DISTINCT route_id) > 12 AS is_crowded FROM unnest(stops)) size
    ), drawn AS (
        SELECT (stop).route_id, (stop).stop_seq, (stop).stop_type, framed.*, style.*, _cvrptw_colour((stop).route_id) AS colour,
               round(spot[0]::numeric, 1) AS x, round(spot[1]::numeric, 1) AS y, _cvrptw_length(line) AS length,
               count(*) FILTER (WHERE (stop).stop_type = 'customer') OVER route AS nth,
               ARRAY[(stop).stop_type, lag((stop).stop_type) OVER route] && '{start, reload, end}'
               AND count(*) OVER (PARTITION BY (stop).route_id) > 4 AS is_spoke,
               _cvrptw_is_marked(stop, 'history') AS is_driven, _cvrptw_is_done(stop, as_of.moment) AS is_done
        FROM _cvrptw_svg_framed(stops) framed, style, _cvrptw_as_of(stops) as_of
        WINDOW route AS (PARTITION BY (stop).route_id ORDER BY (stop).stop_seq)
    ), served AS (
        SELECT *, row_number() OVER (ORDER BY route_id, stop_seq) AS n FROM drawn WHERE stop_type = 'customer' AND x IS NOT NULL
    ), others AS (
        SELECT coalesce(array_agg(spot), '{}') AS spots
        FROM drawn WHERE stop_type IN ('start', 'reload', 'end', 'unassigned') AND x IS NOT NULL AND NOT is_crowded
    ), spread AS MATERIALIZED (
        SELECT _cvrptw_svg_spread(array_agg(spot ORDER BY n), (TABLE others), 2 * min(radius)) AS spots FROM served WHERE NOT is_crowded
    ), customer AS (
        SELECT served.*, shown, round(shown[0]::numeric, 1) AS cx, round(shown[1]::numeric, 1) AS cy
        FROM served, spread, coalesce(spots[n], spot) shown
    ), leg AS (
        SELECT *, row_number() OVER (PARTITION BY route_id
                                     ORDER BY length < CASE WHEN is_crowded THEN 10 ELSE 44 END, is_spoke, length DESC, stop_seq) AS place
        FROM drawn WHERE length > 0 AND route_id IS NOT NULL
    ), label_spot AS (
        SELECT route_id, place, _cvrptw_svg_along(line, least(0.6, 200 / length)) AS spot FROM leg WHERE place <= 8
        UNION ALL
        SELECT route_id, 8 + nth, spot + point(0, -25) FROM drawn WHERE stop_type = 'customer' AND nth <= 3 AND route_id IS NOT NULL
    ), label_try AS (
        -- Spots that cover no stop come first. The map has no room for more labels than so many tries can place.
        SELECT route_id, spot, row_number() OVER (ORDER BY covers, place, route_id) AS turn
        FROM label_spot, spread, others,
             LATERAL (SELECT EXISTS (SELECT FROM unnest(spread.spots || others.spots) other WHERE other <-> spot < 24) AS covers) room
        WHERE spot <@ box '(20, 10), (980, 610)' ORDER BY turn LIMIT 1000
    ), element AS (
        SELECT 1 AS layer, route_id, 0 AS stop_seq,
               format('<path d="%s" fill="none" stroke="%s" stroke-width="%s" stroke-opacity="%s" stroke-linejoin="round"/>',
                      string_agg(_cvrptw_svg_path(line), ' ' ORDER BY stop_seq), colour,
                      least(2, radius * 0.6) * CASE WHEN is_driven THEN 0.4 ELSE 1 END,
                      CASE WHEN is_crowded AND is_spoke THEN 0.2 ELSE 0.85 END) AS markup
        FROM drawn WHERE line IS NOT NULL GROUP BY route_id, colour, radius, is_crowded, is_crowded AND is_spoke, is_driven
        UNION ALL
        SELECT 2, route_id, stop_seq, _cvrptw_svg_arrow(line, least(0.35, 120 / length), CASE WHEN is_crowded THEN 1 ELSE 1.3 END, colour)
        FROM leg WHERE place <= 3 OR length >= 44 AND NOT is_crowded
        UNION ALL
        SELECT 2, route_id, stop_seq, format('<path class="leader" d="M%s %sL%s %s" stroke="#111"/>', x, y, cx, cy)
        FROM customer WHERE (cx, cy) <> (x, y)
        UNION ALL
        SELECT 3, route_id, stop_seq,
               format('<g><title>%s</title><circle cx="%s" cy="%s" r="%s" %s</g>', _cvrptw_caption(stop), cx, cy, radius,
                      CASE WHEN is_crowded THEN format('fill="%s"/>', CASE WHEN is_done THEN '#9aa1ab' ELSE colour END) ELSE
                          format('fill="%s" stroke="%s" stroke-width="1.5"/><text x="%s" y="%s" font-size="%s" '
                                 'text-anchor="middle">%s</text>', CASE WHEN is_done THEN '#e3e6ea' ELSE '#fff' END,
                                 colour, cx, cy + radius * 0.42, radius * 1.15, nth) END)
        FROM customer
        UNION ALL
        SELECT 4, route_id, stop_seq, _cvrptw_svg_symbol('done', shown + point(radius, radius * 0.8), NULL)
        FROM customer WHERE is_done AND NOT is_crowded
        UNION ALL
        SELECT 4, route_id, stop_seq, _cvrptw_svg_symbol('unassigned', spot, _cvrptw_caption(stop)) FROM drawn WHERE stop_type = 'unassigned'
        UNION ALL
        SELECT 5, 0, 0, _cvrptw_svg_symbol(CASE WHEN bool_and(_cvrptw_is_marked(stop, 'home')) THEN 'home' ELSE 'depot' END, point(x, y),
                                           (array_agg(_cvrptw_caption(stop) ORDER BY (stop).service_start, route_id, stop_seq))[1])
        FROM drawn WHERE stop_type IN ('start', 'reload', 'end') GROUP BY x, y
        UNION ALL
        SELECT 5, route_id, stop_seq, _cvrptw_svg_symbol('late', shown + point(radius + 3, -radius), _cvrptw_caption(stop))
        FROM customer WHERE _cvrptw_detail(stop, 'lateness') > 0
        UNION ALL
        SELECT 5, route_id, 0, _cvrptw_svg_symbol('stopped', (array_agg(spot ORDER BY stop_seq DESC) FILTER (WHERE x IS NOT NULL))[1]
                                                             - point(min(radius) + 4, min(radius) + 4), 'stopped here')
        FROM drawn GROUP BY route_id HAVING bool_or(_cvrptw_is_marked(stop, 'stopped'))
        UNION ALL
        SELECT 6, 0, 0, _cvrptw_svg_labels(array_agg(route_id ORDER BY turn), array_agg(spot ORDER BY turn)) FROM label_try
        UNION ALL
        SELECT 7, 0, 0, _cvrptw_svg_signpost((array_agg(stop ORDER BY y, x, route_id, stop_seq))[1],
                                             point(min(x), min(y)), count(DISTINCT (x, y, (stop).customer_key)) - 1)
        FROM drawn WHERE is_far AND stop_type <> 'break' GROUP BY floor(x / 250), floor(y / 80)
        UNION ALL
        SELECT 8, 0, 0, _cvrptw_svg_scale(min(pixel), bool_or(in_metres)) FROM drawn
    )
    SELECT string_agg(markup, E'\n' ORDER BY layer, route_id, stop_seq, markup COLLATE "C") FROM element;
END;
COMMENT ON FUNCTION _cvrptw_svg_map(cvrptw_stop[]) IS 'internal: the map of cvrptw_svg, or NULL if nothing has a place';
