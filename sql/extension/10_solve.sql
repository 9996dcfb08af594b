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
COMMENT ON FUNCTION cvrptw_solve(
    text, text, text, text, text, text, text, text, float8, float8, text, text, interval, bigint, integer,
    integer, date, jsonb)
    IS 'plans routes for the customers, and gives a row for each stop';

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
COMMENT ON FUNCTION cvrptw_last_solve() IS 'figures of this connection''s last cvrptw_solve; no row if that failed';

CREATE FUNCTION cvrptw_version() RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL SAFE;
COMMENT ON FUNCTION cvrptw_version() IS 'the version, and the insertion kernel that this processor gets';

