-- cvrptw_html hands the plan, as JSON, to the page in src/page. Its plan.js describes the JSON.

CREATE FUNCTION _cvrptw_page(plan_json text) RETURNS text
AS 'MODULE_PATHNAME', 'cvrptw_page' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION _cvrptw_page(text) IS 'internal: the page around a plan';

-- Times are shown in the connection's zone, which a browser may not know. Clocks change on a quarter of an hour.
CREATE FUNCTION _cvrptw_zone_offsets(first timestamptz, last timestamptz) RETURNS json
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH sample AS (
        SELECT moment, extract(timezone FROM to_timestamp(moment))::integer AS seconds_east
        FROM (SELECT floor(extract(epoch FROM first) / 900)::bigint * 900 - 86400 AS since,
                     extract(epoch FROM last)::bigint + 86400 AS until) span,
             generate_series(since, until, 900 * (1 + (until - since) / (900 * 10000))) moment
    )
    SELECT json_agg(json_build_array(moment, seconds_east) ORDER BY moment)
    FROM (SELECT *, lag(seconds_east) OVER (ORDER BY moment) AS before FROM sample) compared
    WHERE seconds_east IS DISTINCT FROM before;
END;
COMMENT ON FUNCTION _cvrptw_zone_offsets(timestamptz, timestamptz)
    IS 'internal: each offset of the zone around these times, and when it begins';

-- Twelve digits keep the file small. The setting is here so that it does not reach the caller's query.
CREATE FUNCTION _cvrptw_page_json(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE SET extra_float_digits = -3
BEGIN ATOMIC
    WITH stop AS (
        SELECT (stop).*, x, y, line, in_degrees, is_far, leg_is_far FROM _cvrptw_mapped(stops)
    )
    SELECT json_build_object(
        'inDegrees', coalesce(bool_or(in_degrees), false),
        'zone', current_setting('TimeZone'),
        'offsets', (SELECT _cvrptw_zone_offsets(min(moment), max(moment))
                    FROM unnest(stops), unnest(ARRAY[arrival_at, service_start_at, departure_at]) moment
                    WHERE extract(year FROM moment) BETWEEN 1 AND 9999),
        'colours', (SELECT json_object_agg(route_id, _cvrptw_colour(route_id) ORDER BY route_id)
                    FROM (SELECT DISTINCT route_id FROM unnest(stops) WHERE route_id IS NOT NULL) route),
        'rows', json_agg(json_strip_nulls(json_build_object(
            'route', route_id, 'type', stop_type, 'vehicle', coalesce(vehicle_key, vehicle_id::text),
            'id', coalesce(customer_key, customer_id::text, depot_key, depot_id::text),
            'times', ARRAY[arrival, service_start, departure],
            'at', ARRAY[date_part('epoch', arrival_at), date_part('epoch', service_start_at), date_part('epoch', departure_at)],
            'opens', details -> 'tw_open', 'closes', details -> 'tw_close', 'lateness', details -> 'lateness',
            'distance', leg_distance, 'driving', leg_duration, 'load', load, 'cost', cost,
            'x', x, 'y', y, 'far', nullif(is_far, false), 'legFar', nullif(leg_is_far, false),
            'line', _cvrptw_geometry_json(line) -> 'coordinates',
            'reason', reason, 'message', details ->> 'message', 'partner', details ->> 'partner', 'pairEnd', details ->> 'pair_end',
            'now', details -> 'now', 'history', details -> 'history', 'stopped', details -> 'stopped', 'home', details -> 'home',
            'carrier', CASE WHEN reason = 'stranded' THEN details ->> 'vehicle' END,
            'limitedBy', details ->> 'limited_by', 'note', details ->> 'note')) ORDER BY route_id, stop_seq, seq))::text
    FROM stop;
END;
COMMENT ON FUNCTION _cvrptw_page_json(cvrptw_stop[]) IS 'internal: a plan as the page reads it';

CREATE FUNCTION cvrptw_html(plan text) RETURNS text
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    SELECT _cvrptw_page(_cvrptw_page_json(coalesce(array_agg(s), '{}'))) FROM _cvrptw_stops(plan) s;
END;
COMMENT ON FUNCTION cvrptw_html(text) IS 'a stored plan as one web page that needs no network';
