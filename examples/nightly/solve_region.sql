-- Plans one region for one day. Change the call to fit your tables and rules.
-- Writes nothing, so it can run on another server. An error is returned, so that the other regions go on.
CREATE FUNCTION solve_region(region text, day date, OUT stops cvrptw_stop[], OUT figures jsonb, OUT error text)
LANGUAGE plpgsql
SET search_path FROM CURRENT  -- postgres_fdw connects with pg_catalog alone
SET TimeZone = 'UTC'          -- confines the region's zone to this call
AS $$
DECLARE
    settings regions;
    detail text;
BEGIN
    SELECT * INTO STRICT settings FROM regions WHERE name = region;
    PERFORM set_config('TimeZone', settings.time_zone, true);
    stops := ARRAY(
        SELECT stop FROM cvrptw_solve(
            customers => format('SELECT * FROM orders WHERE region = %L AND delivery_date = %L', region, day),
            depots    => format('SELECT * FROM depots WHERE region = %L', region),
            vehicles  => format('SELECT v.* FROM vehicles v JOIN depots d ON d.id = v.depot_id
                                 WHERE d.region = %L', region),
            speed => 30, plan_date => day,
            time_limit => settings.time_limit, iterations => settings.iterations) stop);
    figures := (SELECT to_jsonb(run) FROM cvrptw_last_solve() run);
EXCEPTION WHEN OTHERS THEN
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
    error := concat_ws(E'\n', SQLERRM, nullif(detail, ''));
END $$;
