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
COMMENT ON FUNCTION cvrptw_check(
    text, text, text, text, text, text, text, text, float8, float8, text, integer, date, jsonb)
    IS 'a row for each rule that a plan breaks';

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
COMMENT ON FUNCTION cvrptw_evaluate(
    text, text, text, text, text, text, text, text, float8, float8, text, integer, date, jsonb)
    IS 'times, loads and costs for a given order of stops';

