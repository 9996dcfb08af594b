CREATE FUNCTION cvrptw_offers(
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
    customer_id      bigint,
    customer_key     text,
    tw_open          float8,
    tw_close         float8,
    route_id         integer,
    vehicle_key      text,
    stop_seq         integer,
    service_start    float8,
    service_start_at timestamptz,
    added_cost       float8
)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_offers(
    text, text, text, text, text, text, text, text, float8, float8, text, integer, date, jsonb)
    IS 'where a plan could take each customer that it lacks, and what each one adds to its cost';
