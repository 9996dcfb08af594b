\echo Use "CREATE EXTENSION cvrptw CASCADE" to load this file. \quit

-- Functions in SQL have BEGIN ATOMIC bodies, whose names are bound now: they work under any search_path.
-- Names that begin with an underscore are internal.

CREATE TYPE cvrptw_stop AS (
    seq              integer,
    route_id         integer,
    stop_seq         integer,
    vehicle_id       bigint,
    stop_type        text,
    customer_id      bigint,
    depot_id         bigint,
    arrival          float8,
    wait             float8,
    service_start    float8,
    departure        float8,
    arrival_at       timestamptz,
    service_start_at timestamptz,
    departure_at     timestamptz,
    leg_distance     float8,
    leg_duration     float8,
    load             float8[],
    cost             float8,
    geom             geometry,
    leg_geom         geometry,
    reason           text,
    customer_key     text,
    vehicle_key      text,
    depot_key        text,
    details          jsonb
);
COMMENT ON TYPE cvrptw_stop IS 'a stop of a route, or a customer that is on none';

CREATE FUNCTION cvrptw_solve(
    customers    text,
    depots       text,
    vehicles     text     DEFAULT NULL,
    time_windows text     DEFAULT NULL,
    matrix       text     DEFAULT NULL,
    roads        text     DEFAULT NULL,
    breaks       text     DEFAULT NULL,
    initial      text     DEFAULT NULL,
    capacity     float8   DEFAULT NULL,
    speed        float8   DEFAULT NULL,
    objective    text     DEFAULT NULL,
    algorithm    text     DEFAULT 'auto',
    time_limit   interval DEFAULT NULL,
    iterations   bigint   DEFAULT NULL,
    threads      integer  DEFAULT NULL,
    seed         integer  DEFAULT 0,
    plan_date    date     DEFAULT NULL,
    options      jsonb    DEFAULT NULL
) RETURNS SETOF cvrptw_stop
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_solve IS 'plans routes for the customers, and gives a row for each stop';

CREATE FUNCTION cvrptw_last_solve() RETURNS TABLE (
    algorithm            text,
    objective            text,
    customers            integer,
    vehicles             integer,
    unassigned           integer,
    distance             float8,
    cost                 float8,
    read_seconds         float8,
    travel_seconds       float8,
    search_seconds       float8,
    total_seconds        float8,
    iterations           bigint,
    threads              integer,
    stop_reason          text,
    vehicles_lower_bound integer,
    peak_memory          bigint,
    improvements         jsonb
)
AS 'MODULE_PATHNAME' LANGUAGE c ROWS 1;
COMMENT ON FUNCTION cvrptw_last_solve IS 'figures of this connection''s last cvrptw_solve; no row if that failed';

CREATE FUNCTION cvrptw_version() RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL SAFE;
COMMENT ON FUNCTION cvrptw_version IS 'the version, and the insertion kernel that this processor gets';

CREATE FUNCTION cvrptw_check(
    plan         text,
    customers    text,
    depots       text,
    vehicles     text    DEFAULT NULL,
    time_windows text    DEFAULT NULL,
    matrix       text    DEFAULT NULL,
    roads        text    DEFAULT NULL,
    breaks       text    DEFAULT NULL,
    capacity     float8  DEFAULT NULL,
    speed        float8  DEFAULT NULL,
    objective    text    DEFAULT NULL,
    threads      integer DEFAULT NULL,
    plan_date    date    DEFAULT NULL,
    options      jsonb   DEFAULT NULL
) RETURNS TABLE (
    route_id     integer,
    stop_seq     integer,
    vehicle_id   bigint,
    customer_id  bigint,
    rule         text,
    excess       float8,
    message      text,
    customer_key text,
    vehicle_key  text
)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_check IS 'a row for each rule that a plan breaks';

CREATE FUNCTION cvrptw_evaluate(
    plan         text,
    customers    text,
    depots       text,
    vehicles     text    DEFAULT NULL,
    time_windows text    DEFAULT NULL,
    matrix       text    DEFAULT NULL,
    roads        text    DEFAULT NULL,
    breaks       text    DEFAULT NULL,
    capacity     float8  DEFAULT NULL,
    speed        float8  DEFAULT NULL,
    objective    text    DEFAULT NULL,
    threads      integer DEFAULT NULL,
    plan_date    date    DEFAULT NULL,
    options      jsonb   DEFAULT NULL
) RETURNS SETOF cvrptw_stop
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_evaluate IS 'times, loads and costs for a given order of stops';

CREATE FUNCTION _cvrptw_stops(plan text) RETURNS SETOF cvrptw_stop
AS 'MODULE_PATHNAME', 'cvrptw_stops' LANGUAGE c STRICT;
COMMENT ON FUNCTION _cvrptw_stops IS 'internal: the rows of a stored plan, with NULL for columns that it lacks';

CREATE FUNCTION _cvrptw_peak(a float8[], b float8[]) RETURNS float8[]
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN ARRAY(SELECT greatest(x, y) FROM unnest(a, b) AS entry (x, y));
COMMENT ON FUNCTION _cvrptw_peak IS 'internal: the greater of two loads in each dimension';

CREATE AGGREGATE _cvrptw_peak_load(float8[]) (SFUNC = _cvrptw_peak, STYPE = float8[]);
COMMENT ON AGGREGATE _cvrptw_peak_load(float8[]) IS 'internal: the greatest load in each dimension';

CREATE FUNCTION cvrptw_routes(plan text) RETURNS TABLE (
    route_id    integer,
    vehicle_id  bigint,
    stops       integer,
    load        float8[],
    distance    float8,
    driving     float8,
    waiting     float8,
    start_time  float8,
    end_time    float8,
    start_at    timestamptz,
    end_at      timestamptz,
    cost        float8,
    geom        geometry,
    vehicle_key text
)
LANGUAGE sql STRICT
BEGIN ATOMIC
    SELECT s.route_id, min(s.vehicle_id), count(*) FILTER (WHERE s.stop_type = 'customer'),
           _cvrptw_peak_load(s.load), sum(s.leg_distance), sum(s.leg_duration), sum(s.wait),
           min(s.service_start), max(s.departure), min(s.service_start_at), max(s.departure_at), sum(s.cost),
           ST_MakeLine(s.leg_geom ORDER BY s.stop_seq) FILTER (WHERE s.leg_geom IS NOT NULL), min(s.vehicle_key)
    FROM _cvrptw_stops(plan) s
    WHERE s.route_id IS NOT NULL
    GROUP BY s.route_id
    ORDER BY s.route_id;
END;
COMMENT ON FUNCTION cvrptw_routes IS 'a row for each route of a stored plan';

CREATE FUNCTION _cvrptw_refuse(message text, hint text) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    RAISE invalid_parameter_value USING MESSAGE = message, HINT = hint;
END $$;
COMMENT ON FUNCTION _cvrptw_refuse IS 'internal: raises an error from a function in SQL';

CREATE FUNCTION _cvrptw_number(figure float8) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN trim_scale(round(figure::numeric, 2))::text;
COMMENT ON FUNCTION _cvrptw_number IS 'internal: a figure with at most two decimals';

CREATE FUNCTION cvrptw_format(plan text, format text DEFAULT 'cvrplib') RETURNS text
LANGUAGE sql STRICT
BEGIN ATOMIC
    WITH stop AS (
        SELECT *, coalesce(customer_key, customer_id::text, depot_key, depot_id::text) AS label
        FROM _cvrptw_stops(plan)
    ), route AS (
        SELECT row_number() OVER (ORDER BY route_id) AS number,
               string_agg(label, ' ' ORDER BY stop_seq) FILTER (WHERE stop_type IN ('customer', 'reload')) AS visits,
               string_agg(label || '(' || _cvrptw_number(service_start) || ')', '->' ORDER BY stop_seq) AS timed
        FROM stop
        WHERE route_id IS NOT NULL AND stop_type <> 'break'
        GROUP BY route_id
    )
    SELECT CASE
        WHEN lower(format) IN ('cvrplib', 'sintef') THEN concat_ws(E'\n',
            (SELECT string_agg('Route #' || number || ': ' || visits, E'\n' ORDER BY number) FROM route),
            (SELECT 'Cost ' || _cvrptw_number(coalesce(sum(cost), 0)) FROM stop))
        WHEN lower(format) = 'timed' THEN concat_ws(E'\n',
            (SELECT count(*) FROM route),
            (SELECT string_agg(timed, E'\n' ORDER BY number) FROM route),
            (SELECT _cvrptw_number(coalesce(sum(leg_distance), 0)) FROM stop))
        ELSE _cvrptw_refuse('format "' || format || '" is not known', 'The formats are cvrplib, sintef and timed.')
    END;
END;
COMMENT ON FUNCTION cvrptw_format IS 'a stored plan as solution text';

CREATE FUNCTION cvrptw_matrix(
    places  text,
    roads   text,
    threads integer DEFAULT NULL,
    options jsonb   DEFAULT NULL
) RETURNS TABLE (start_vid bigint, end_vid bigint, duration float8, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_matrix IS 'the quickest way by road from each place to each other';

CREATE FUNCTION _cvrptw_colour(route_id integer) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce((ARRAY['#1f6fb4', '#e6740e', '#23934a', '#8a52b8', '#b8860b', '#119da8', '#d2519c', '#7a4b2f',
                       '#6b8e23', '#3b3b98', '#c2452d', '#4d7275'])[((route_id - 1) % 12 + 12) % 12 + 1], '#d00000');
COMMENT ON FUNCTION _cvrptw_colour IS 'internal: the colour of a route, or of unassigned stops';

CREATE FUNCTION _cvrptw_degrees(shape geometry) RETURNS geometry
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN ST_SRID(shape) IN (0, 4326) THEN shape ELSE ST_Transform(shape, 4326) END;
COMMENT ON FUNCTION _cvrptw_degrees IS 'internal: a geometry in WGS 84, if it has an SRID';

CREATE FUNCTION cvrptw_geojson(plan text) RETURNS jsonb
LANGUAGE sql STRICT
BEGIN ATOMIC
    WITH stop AS (
        SELECT * FROM _cvrptw_stops(plan)
    ), feature AS (
        SELECT 1 AS layer, route_id, 0 AS stop_seq, 0 AS seq,
               ST_MakeLine(leg_geom ORDER BY stop_seq) FILTER (WHERE leg_geom IS NOT NULL) AS geom,
               jsonb_build_object(
                   'kind', 'route', 'route_id', route_id, 'vehicle', min(vehicle_key),
                   'stops', count(*) FILTER (WHERE stop_type = 'customer'), 'distance', sum(leg_distance),
                   'cost', sum(cost), 'start_time', min(service_start), 'end_time', max(departure),
                   'start_at', min(service_start_at), 'end_at', max(departure_at),
                   'color', _cvrptw_colour(route_id), 'stroke', _cvrptw_colour(route_id)) AS properties
        FROM stop WHERE route_id IS NOT NULL GROUP BY route_id
        UNION ALL
        SELECT 2, route_id, stop_seq, seq, geom,
               jsonb_build_object(
                   'kind', stop_type, 'route_id', route_id, 'stop_seq', stop_seq, 'vehicle', vehicle_key,
                   'customer', coalesce(customer_key, customer_id::text), 'depot', coalesce(depot_key, depot_id::text),
                   'arrival', arrival, 'wait', wait, 'service_start', service_start, 'departure', departure,
                   'arrival_at', arrival_at, 'service_start_at', service_start_at, 'departure_at', departure_at,
                   'load', load, 'reason', reason, 'message', details -> 'message',
                   'color', _cvrptw_colour(route_id), 'marker-color', _cvrptw_colour(route_id))
        FROM stop
    )
    SELECT jsonb_build_object('type', 'FeatureCollection', 'features', coalesce(jsonb_agg(
               jsonb_build_object('type', 'Feature',
                                  'geometry', ST_AsGeoJSON(_cvrptw_degrees(geom), 7, 0)::jsonb,
                                  'properties', jsonb_strip_nulls(properties))
               ORDER BY layer, route_id, stop_seq, seq), '[]'))
    FROM feature;
END;
COMMENT ON FUNCTION cvrptw_geojson IS 'a stored plan as a GeoJSON FeatureCollection';

-- The picture is 1000 wide: a map with its legend to the right, and under them a lane for each route.

CREATE FUNCTION _cvrptw_xml(words text) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN replace(replace(replace(replace(regexp_replace(words, '[\u0001-\u001f\ufffe\uffff]', ' ', 'g'),
                                       '&', '&amp;'), '<', '&lt;'), '>', '&gt;'), '"', '&quot;');
COMMENT ON FUNCTION _cvrptw_xml IS 'internal: text that stays text in XML';

CREATE FUNCTION _cvrptw_caption(stop cvrptw_stop) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN _cvrptw_xml(concat_ws(' ', (stop).stop_type,
    coalesce((stop).customer_key, (stop).customer_id::text, (stop).depot_key, (stop).depot_id::text),
    'at ' || coalesce(to_char((stop).service_start_at, 'HH24:MI'), _cvrptw_number((stop).service_start)),
    '(' || coalesce((stop).details ->> 'message', (stop).reason) || ')'));
COMMENT ON FUNCTION _cvrptw_caption IS 'internal: the tooltip of a stop';

CREATE FUNCTION _cvrptw_svg_map(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH stop AS (
        SELECT s.route_id, s.stop_seq, s.stop_type, _cvrptw_caption(s) AS caption,
               count(*) FILTER (WHERE s.stop_type = 'customer') OVER (PARTITION BY s.route_id ORDER BY s.stop_seq) AS nth,
               _cvrptw_degrees(s.geom) AS point, _cvrptw_degrees(s.leg_geom) AS line
        FROM unnest(stops) s
    ), extent AS (
        SELECT least(min(ST_XMin(point)), min(ST_XMin(line))) AS west, greatest(max(ST_XMax(point)), max(ST_XMax(line))) AS east,
               least(min(ST_YMin(point)), min(ST_YMin(line))) AS south, greatest(max(ST_YMax(point)), max(ST_YMax(line))) AS north,
               bool_or(ST_SRID(point) <> 0) AS in_degrees,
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
               round((left_edge + across * ST_X(point))::numeric, 1) AS x,
               round((-top_edge - up * ST_Y(point))::numeric, 1) AS y,
               ST_AsSVG(ST_Affine(line, across, 0, 0, up, left_edge, top_edge), 0, 1) AS path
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
    SELECT string_agg(markup, E'\n' ORDER BY layer, route_id, stop_seq, markup) FROM element;
END;
COMMENT ON FUNCTION _cvrptw_svg_map IS 'internal: the map of cvrptw_svg';

CREATE FUNCTION _cvrptw_svg_legend(stops cvrptw_stop[]) RETURNS text
LANGUAGE sql STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
    WITH route AS (
        SELECT route_id, row_number() OVER (ORDER BY route_id) AS place,
               format('%s: %s stops, %s', route_id, count(*) FILTER (WHERE stop_type = 'customer'),
                      CASE WHEN bool_or(ST_SRID(geom) <> 0) THEN round(sum(leg_distance)::numeric / 1000, 1) || ' km'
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
COMMENT ON FUNCTION _cvrptw_svg_legend IS 'internal: the legend of cvrptw_svg';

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
                                     ': ' || _cvrptw_xml(left(min(vehicle_key), 12))) AS markup
             FROM stop GROUP BY route_id) lane),
        (SELECT string_agg(format('<rect x="%s" y="%s" width="%s" height="%s" fill="%s" opacity="%s">%s</rect>',
                                  _cvrptw_number(x), top, _cvrptw_number(greatest(width, 1)), height, colour, opacity,
                                  CASE WHEN kind >= 3 THEN '<title>' || caption || '</title>' END),
                           E'\n' ORDER BY route_id, stop_seq, kind) FROM bar WHERE x IS NOT NULL));
END;
COMMENT ON FUNCTION _cvrptw_svg_timeline IS 'internal: the timeline of cvrptw_svg';

CREATE FUNCTION cvrptw_svg(plan text) RETURNS text
LANGUAGE sql STRICT
BEGIN ATOMIC
    SELECT format(E'<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="%1$s" viewBox="0 0 1000 %1$s" '
                  'font-family="sans-serif" font-size="12">\n<rect width="1000" height="%1$s" fill="#fff"/>\n'
                  '%2$s\n%3$s\n<g transform="translate(0 640)">\n%4$s\n</g>\n</svg>',
                  700 + 34 * routes, _cvrptw_svg_map(stops), _cvrptw_svg_legend(stops), _cvrptw_svg_timeline(stops))
    FROM (SELECT coalesce(array_agg(s), '{}') AS stops, count(DISTINCT s.route_id) AS routes FROM _cvrptw_stops(plan) s) whole;
END;
COMMENT ON FUNCTION cvrptw_svg IS 'a stored plan as a picture: a map, a legend and a timeline';

CREATE FUNCTION cvrptw_compare(
    customers    text,
    depots       text,
    vehicles     text     DEFAULT NULL,
    time_windows text     DEFAULT NULL,
    matrix       text     DEFAULT NULL,
    roads        text     DEFAULT NULL,
    breaks       text     DEFAULT NULL,
    initial      text     DEFAULT NULL,
    capacity     float8   DEFAULT NULL,
    speed        float8   DEFAULT NULL,
    objective    text     DEFAULT NULL,
    algorithms   text[]   DEFAULT '{auto}',
    runs         integer  DEFAULT 1,
    time_limit   interval DEFAULT NULL,
    iterations   bigint   DEFAULT NULL,
    threads      integer  DEFAULT NULL,
    seed         integer  DEFAULT 0,
    plan_date    date     DEFAULT NULL,
    options      jsonb    DEFAULT NULL
) RETURNS TABLE (
    algorithm    text,
    seed         integer,
    vehicles     integer,
    unassigned   integer,
    distance     float8,
    cost         float8,
    seconds      float8,
    iterations   bigint,
    improvements jsonb
)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_compare IS 'a row for each run of each algorithm on one problem';

CREATE FUNCTION _cvrptw_runs(runs text) RETURNS TABLE (algorithm text, seconds float8, iterations bigint, improvements jsonb)
AS 'MODULE_PATHNAME', 'cvrptw_runs' LANGUAGE c STRICT;
COMMENT ON FUNCTION _cvrptw_runs IS 'internal: stored rows of cvrptw_compare';

CREATE FUNCTION cvrptw_multistart(
    runs       text,
    best_share float8[] DEFAULT '{0.25, 0.1}',
    confidence float8[] DEFAULT '{0.9, 0.95, 0.99}',
    objective  text     DEFAULT 'product'
) RETURNS TABLE (
    best_share         float8,
    confidence         float8,
    algorithm          text,
    iterations         bigint,
    restarts           integer,
    seconds            float8,
    successes          integer,
    runs               integer,
    threshold_vehicles integer,
    threshold_distance float8,
    threshold_cost     float8
)
LANGUAGE sql STRICT
BEGIN ATOMIC
    WITH run AS (
        SELECT row_number() OVER () AS id, * FROM _cvrptw_runs(cvrptw_multistart.runs)
        WHERE CASE WHEN NOT (0 < ALL (best_share || confidence) AND 1 >= ALL (best_share) AND 1 > ALL (confidence))
                   THEN _cvrptw_refuse('best_share or confidence is out of range', 'Give shares between 0 and 1, such as 0.9.') = ''
                   ELSE true END
    ), step AS (
        SELECT run.id, run.algorithm, i.*,
               ARRAY[coalesce(i.unassigned, 0)::float8] || CASE objective
                   WHEN 'product' THEN ARRAY[round((i.vehicles * i.distance)::numeric, 6)::float8]
                   WHEN 'vehicles' THEN ARRAY[i.vehicles, round(i.distance::numeric, 6)::float8]
                   WHEN 'distance' THEN ARRAY[round(i.distance::numeric, 6)::float8]
                   WHEN 'cost' THEN ARRAY[round(i.cost::numeric, 6)::float8]
                   ELSE ARRAY[_cvrptw_refuse('objective "' || objective || '" is not known',
                                             'The objectives here are product, vehicles, distance and cost.')::float8]
               END AS quality
        FROM run, jsonb_to_recordset(run.improvements)
            AS i (iteration bigint, vehicles integer, unassigned integer, distance float8, cost float8)
    ), result AS (
        SELECT *, row_number() OVER (ORDER BY quality) AS place, count(*) OVER () AS total
        FROM (SELECT DISTINCT ON (id) * FROM step ORDER BY id, quality) final
    ), threshold AS (
        -- The worst result among the best share of all runs.
        SELECT DISTINCT share, quality, vehicles, distance, cost
        FROM unnest(best_share) share JOIN result ON place = greatest(1, floor(share * total + 1e-9))
    ), hit AS (
        SELECT share, algorithm, min(iteration) AS iteration
        FROM threshold JOIN step ON step.quality <= threshold.quality GROUP BY share, algorithm, id
    ), cutoff AS (
        SELECT DISTINCT share, algorithm, iteration,
               count(*) OVER (PARTITION BY share, algorithm ORDER BY iteration) AS successes
        FROM hit
    ), method AS (
        SELECT algorithm, count(*) AS tried, avg(seconds) AS seconds, avg(iterations) AS iterations FROM run GROUP BY algorithm
    )
    SELECT DISTINCT ON (share, level)
           share, level, algorithm, iteration, restarts, restarts * one_run, successes, tried, vehicles, distance, cost
    FROM cutoff JOIN method USING (algorithm) JOIN threshold USING (share), unnest(confidence) level,
         LATERAL (SELECT CASE WHEN successes = tried THEN 1
                              ELSE ceil(ln(1 - level) / ln(1 - successes::float8 / tried) - 1e-9) END AS restarts,
                         method.seconds * greatest(iteration, 1) / greatest(method.iterations, 1) AS one_run) effort
    ORDER BY share DESC, level, restarts * one_run, algorithm, iteration;
END;
COMMENT ON FUNCTION cvrptw_multistart IS 'the algorithm, iterations and restarts that reach a quality soonest';

CREATE FUNCTION cvrptw_import(content text, name text, rounding text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_import(text, text, text) IS 'makes tables from a benchmark file, and gives the call that solves them';

CREATE FUNCTION cvrptw_import(content bytea, name text, rounding text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_import(bytea, text, text) IS 'the same for a file in any encoding';
