-- The map of cvrptw_svg, 1000 by 640, and the words and marks that it shares with the rest of the picture.

CREATE FUNCTION _cvrptw_xml(words text) RETURNS text
AS 'MODULE_PATHNAME', 'cvrptw_xml' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION _cvrptw_xml(text) IS 'internal: text that stays text in XML, in ASCII';

-- It counts after escaping, since a database in SQL_ASCII would cut within a character.
CREATE FUNCTION _cvrptw_xml_short(words text, most integer) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(_cvrptw_xml(words), '^((?:&[^;]*;|[^&]){' || (most - 1)::text || '})(?:&[^;]*;|[^&]){2,}$', E'\\1&#8230;');
COMMENT ON FUNCTION _cvrptw_xml_short(text, integer) IS 'internal: a text for XML, cut to so many characters with an ellipsis';

CREATE FUNCTION _cvrptw_detail(stop cvrptw_stop, key text) RETURNS float8
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN (stop).details -> key BETWEEN '-1e15' AND '1e15' THEN round(((stop).details -> key)::numeric, 9)::float8 END;
COMMENT ON FUNCTION _cvrptw_detail(cvrptw_stop, text) IS 'internal: a figure of a stop''s details, or NULL if something else is there';

CREATE FUNCTION _cvrptw_is_marked(stop cvrptw_stop, key text) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ((stop).details -> key = 'true') IS TRUE;
COMMENT ON FUNCTION _cvrptw_is_marked(cvrptw_stop, text) IS 'internal: whether a flag of a stop''s details is set';

CREATE FUNCTION _cvrptw_as_of(stops cvrptw_stop[], OUT moment float8, OUT words text)
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    SELECT now, coalesce(_cvrptw_xml_short(s.details ->> 'now_clock', 20), _cvrptw_number(now))
    FROM unnest(stops) s, _cvrptw_detail(s, 'now') now WHERE now IS NOT NULL ORDER BY now DESC LIMIT 1;
END;
COMMENT ON FUNCTION _cvrptw_as_of(cvrptw_stop[]) IS 'internal: the options.now that a plan was made with, as a figure and for XML';

CREATE FUNCTION _cvrptw_is_done(stop cvrptw_stop, now float8) RETURNS boolean
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN _cvrptw_is_marked(stop, 'history') AND ((stop).departure > now + 1e-6) IS NOT TRUE;
COMMENT ON FUNCTION _cvrptw_is_done(cvrptw_stop, float8) IS 'internal: whether a stop has begun and ended by now';

CREATE FUNCTION _cvrptw_counted(number bigint, noun text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN number::text || ' ' || noun || CASE WHEN number = 1 THEN '' ELSE 's' END;
COMMENT ON FUNCTION _cvrptw_counted(bigint, text) IS 'internal: "1 route" or "2 routes"';

CREATE FUNCTION _cvrptw_distance_text(distance float8, in_metres boolean) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN in_metres IS NOT TRUE THEN _cvrptw_number(distance)
            WHEN distance < 1000 THEN round(distance::numeric)::text || ' m'
            ELSE trim_scale(round(distance::numeric / 1000, 1))::text || ' km' END;
COMMENT ON FUNCTION _cvrptw_distance_text(float8, boolean) IS 'internal: a distance, with its unit if that is known';

CREATE FUNCTION _cvrptw_caption(stop cvrptw_stop) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN _cvrptw_xml(concat_ws(' ', (stop).stop_type,
    coalesce((stop).customer_key, (stop).customer_id::text, (stop).depot_key, (stop).depot_id::text),
    'at ' || coalesce(to_char((stop).service_start_at, 'HH24:MI'), _cvrptw_number((stop).service_start)),
    CASE WHEN _cvrptw_detail(stop, 'lateness') > 0
         THEN 'late by ' || coalesce((stop).details ->> 'lateness_clock', _cvrptw_number(_cvrptw_detail(stop, 'lateness'))) END,
    CASE (stop).details ->> 'pair_end' WHEN 'pickup' THEN 'pickup for ' WHEN 'delivery' THEN 'delivery from ' END
        || ((stop).details ->> 'partner'),
    '(' || coalesce((stop).details ->> 'message', (stop).reason) || ')'));
COMMENT ON FUNCTION _cvrptw_caption(cvrptw_stop) IS 'internal: the tooltip of a stop';

-- Each has a shape of its own, and so needs no colour. The caption is markup.
CREATE FUNCTION _cvrptw_svg_symbol(kind text, spot point, caption text) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN (SELECT format('<path class="%s" transform="translate(%s %s)" %s>%s</path>', kind, _cvrptw_number(spot[0]),
                      _cvrptw_number(spot[1]), look, '<title>' || caption || '</title>')
        FROM (VALUES ('depot', 'd="M-7-7H7V7H-7Z" fill="#111" stroke="#fff"'),
                     ('home', 'd="M0-8L8-1H6V7H-6V-1H-8Z" fill="#fff" stroke="#111" stroke-width="1.5"'),
                     ('unassigned', 'd="M-5-5L5 5M5-5L-5 5" stroke="#d00000" stroke-width="3"'),
                     ('done', 'd="M-4 0L-1 3L5-4" fill="none" stroke="#111" stroke-width="2.2"'),
                     ('late', 'd="M0-8L7 5H-7ZM-1-3V1H1V-3ZM-1 2V4H1V2Z" fill="#d00000"'),
                     ('stopped', 'd="M-3-7H3L7-3V3L3 7H-3L-7 3V-3ZM-5-1.5V1.5H5V-1.5Z" fill="#d00000"')) symbol (name, look)
        WHERE name = kind AND spot IS NOT NULL);
COMMENT ON FUNCTION _cvrptw_svg_symbol(text, point, text) IS 'internal: a symbol of the map, the timeline and the legend';

CREATE FUNCTION _cvrptw_svg_badge(route_id integer, spot point) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
RETURN format('<g class="label" transform="translate(%s %s)"><rect x="-%s" y="-8" width="%s" height="16" rx="4" fill="%s" '
              'stroke="#fff"/><text y="4" font-size="11" font-weight="bold" fill="#fff" text-anchor="middle">%s</text></g>',
              _cvrptw_number(spot[0]), _cvrptw_number(spot[1]), 6 + 4 * length(route_id::text),
              12 + 8 * length(route_id::text), _cvrptw_colour(route_id), route_id);
COMMENT ON FUNCTION _cvrptw_svg_badge(integer, point) IS 'internal: the label of a route';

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
