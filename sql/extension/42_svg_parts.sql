-- What the map, the legend and the timeline of cvrptw_svg share: words, details and symbols.

CREATE FUNCTION _cvrptw_xml(words text) RETURNS text
AS 'MODULE_PATHNAME', 'cvrptw_xml' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION _cvrptw_xml(text) IS 'internal: text that stays text in XML, in ASCII';

-- It counts after escaping, since a database in SQL_ASCII would cut within a character.
CREATE FUNCTION _cvrptw_xml_short(words text, most integer) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(_cvrptw_xml(words), '^((?:&[^;]*;|[^&]){' || (most - 1)::text || '})(?:&[^;]*;|[^&]){2,}$', E'\\1&#8230;');
COMMENT ON FUNCTION _cvrptw_xml_short(text, integer) IS 'internal: a text for XML, cut to so many characters with an ellipsis';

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
