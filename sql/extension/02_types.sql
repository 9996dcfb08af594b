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

