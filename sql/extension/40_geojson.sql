-- A plan as GeoJSON, and the routes' colours, which the pictures share.

CREATE FUNCTION _cvrptw_colour(route_id integer) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce((ARRAY['#1f6fb4', '#e6740e', '#23934a', '#8a52b8', '#b8860b', '#119da8', '#d2519c', '#7a4b2f',
                       '#6b8e23', '#3b3b98', '#c2452d', '#4d7275'])[((route_id - 1) % 12 + 12) % 12 + 1], '#d00000');
COMMENT ON FUNCTION _cvrptw_colour(integer) IS 'internal: the colour of a route, or of unassigned stops';

-- JSON takes its figures from their text. The setting is here so that it does not reach the caller's query.
CREATE FUNCTION _cvrptw_features(stops cvrptw_stop[]) RETURNS jsonb
LANGUAGE sql STABLE STRICT PARALLEL SAFE SET extra_float_digits = 1
BEGIN ATOMIC
    WITH stop AS (
        SELECT *, _cvrptw_drawable(geom) AS place,
               min(_cvrptw_srid(leg)) OVER route AS lowest, max(_cvrptw_srid(leg)) OVER route AS highest
        FROM unnest(stops), _cvrptw_drawable(leg_geom) leg WINDOW route AS (PARTITION BY route_id)
    ), feature AS (
        SELECT 1 AS layer, route_id, 0 AS stop_seq, 0 AS seq,
               _cvrptw_map_line(_cvrptw_join(array_agg(_cvrptw_degrees(_cvrptw_route_leg(leg, route_id, lowest, highest))
                                                       ORDER BY stop_seq))) AS geom,
               jsonb_build_object(
                   'kind', 'route', 'route_id', route_id, 'vehicle', min(vehicle_key),
                   'stops', count(*) FILTER (WHERE stop_type = 'customer'), 'distance', sum(leg_distance),
                   'cost', sum(cost), 'start_time', min(service_start), 'end_time', max(departure),
                   'start_at', min(service_start_at), 'end_at', max(departure_at),
                   'color', _cvrptw_colour(route_id), 'stroke', _cvrptw_colour(route_id)) AS properties
        FROM stop WHERE route_id IS NOT NULL GROUP BY route_id
        UNION ALL
        SELECT 2, route_id, stop_seq, seq, _cvrptw_map_place(_cvrptw_degrees(place)),
               jsonb_build_object(
                   'kind', stop_type, 'route_id', route_id, 'stop_seq', stop_seq, 'vehicle', vehicle_key,
                   'customer', coalesce(customer_key, customer_id::text), 'depot', coalesce(depot_key, depot_id::text),
                   'arrival', arrival, 'wait', wait, 'service_start', service_start, 'departure', departure,
                   'arrival_at', arrival_at, 'service_start_at', service_start_at, 'departure_at', departure_at,
                   'load', load, 'lateness', details -> 'lateness', 'reason', reason, 'message', details -> 'message',
                   'color', _cvrptw_colour(route_id), 'marker-color', _cvrptw_colour(route_id))
        FROM stop
    )
    SELECT coalesce(jsonb_agg(jsonb_build_object('type', 'Feature', 'geometry', _cvrptw_geometry_json(geom),
                                                 'properties', jsonb_strip_nulls(properties))
                              ORDER BY layer, route_id, stop_seq, seq), '[]')
    FROM feature;
END;
COMMENT ON FUNCTION _cvrptw_features(cvrptw_stop[]) IS 'internal: the features of cvrptw_geojson';

CREATE FUNCTION cvrptw_geojson(plan text) RETURNS jsonb
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    SELECT jsonb_build_object('type', 'FeatureCollection', 'features', _cvrptw_features(coalesce(array_agg(s), '{}')))
    FROM _cvrptw_stops(plan) s;
END;
COMMENT ON FUNCTION cvrptw_geojson(text) IS 'a stored plan as a GeoJSON FeatureCollection';
