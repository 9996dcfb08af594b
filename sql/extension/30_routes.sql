CREATE FUNCTION _cvrptw_stops(plan text) RETURNS SETOF cvrptw_stop
AS 'MODULE_PATHNAME', 'cvrptw_stops' LANGUAGE c STRICT;
COMMENT ON FUNCTION _cvrptw_stops(text) IS 'internal: the rows of a stored plan, with NULL for columns that it lacks';

CREATE FUNCTION _cvrptw_peak(a float8[], b float8[]) RETURNS float8[]
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN ARRAY(SELECT greatest(x, y) FROM unnest(a, b) AS entry (x, y));
COMMENT ON FUNCTION _cvrptw_peak(float8[], float8[]) IS 'internal: the greater of two loads in each dimension';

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
    geom        cvrptw_stop.geom%TYPE,
    vehicle_key text
)
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    SELECT s.route_id, min(s.vehicle_id), count(*) FILTER (WHERE s.stop_type = 'customer'),
           _cvrptw_peak_load(s.load), sum(s.leg_distance), sum(s.leg_duration), sum(s.wait),
           min(s.service_start), max(s.departure), min(s.service_start_at), max(s.departure_at), sum(s.cost),
           _cvrptw_route_line(_cvrptw_join(array_agg(_cvrptw_route_leg(s.leg, s.route_id, s.lowest, s.highest)
                                                     ORDER BY s.stop_seq))),
           min(s.vehicle_key)
    FROM (SELECT *, min(_cvrptw_srid(leg)) OVER route AS lowest, max(_cvrptw_srid(leg)) OVER route AS highest
          FROM _cvrptw_stops(plan), _cvrptw_drawable(leg_geom) leg
          WHERE route_id IS NOT NULL WINDOW route AS (PARTITION BY route_id)) s
    GROUP BY s.route_id
    ORDER BY s.route_id;
END;
COMMENT ON FUNCTION cvrptw_routes(text) IS 'a row for each route of a stored plan';

CREATE FUNCTION _cvrptw_number(figure float8) RETURNS text
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN trim_scale(round(figure::numeric, 2))::text;
COMMENT ON FUNCTION _cvrptw_number(float8) IS 'internal: a figure with at most two decimals';

CREATE FUNCTION cvrptw_format(plan text, format text DEFAULT 'cvrplib') RETURNS text
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    WITH stop AS (
        SELECT *, btrim(coalesce(customer_key, customer_id::text, depot_key, depot_id::text)) AS label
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
        WHEN lower(format COLLATE "C") IN ('cvrplib', 'sintef') THEN concat_ws(E'\n',
            (SELECT string_agg('Route #' || number::text || ': ' || visits, E'\n' ORDER BY number) FROM route),
            (SELECT 'Cost ' || _cvrptw_number(coalesce(sum(cost), 0)) FROM stop))
        WHEN lower(format COLLATE "C") = 'timed' THEN concat_ws(E'\n',
            (SELECT count(*) FROM route),
            (SELECT string_agg(timed, E'\n' ORDER BY number) FROM route),
            (SELECT _cvrptw_number(coalesce(sum(leg_distance), 0)) FROM stop))
        ELSE _cvrptw_refuse('format "' || format || '" is not known', 'The formats are cvrplib, sintef and timed.')
    END;
END;
COMMENT ON FUNCTION cvrptw_format(text, text) IS 'a stored plan as solution text';

