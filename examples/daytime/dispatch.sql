-- Re-planning during the day, on the tables and stored plans of ../nightly.

-- Whoever changes a region's plan does this first, in a statement of its own: the next one then sees all that
-- was committed during the wait. An UPDATE, unlike FOR UPDATE, also fails a snapshot that is too old for that.
CREATE FUNCTION take_turn(region text) RETURNS regions
LANGUAGE plpgsql AS $$
DECLARE
    settings regions;
BEGIN
    UPDATE regions SET time_zone = time_zone WHERE name = region RETURNING * INTO settings;
    IF NOT FOUND THEN
        RAISE no_data_found USING MESSAGE = format('there is no region %L', region);
    END IF;
    RETURN settings;
END $$;

-- Change the orders or vehicles, and call this in the same transaction. Keep the call as in solve_region.sql.
CREATE FUNCTION replan(region text, day date, now timestamptz DEFAULT NULL) RETURNS void
LANGUAGE plpgsql
SET TimeZone = 'UTC'  -- confines the region's zone to this call
AS $$
DECLARE
    settings regions;
    stops cvrptw_stop[];
BEGIN
    settings := take_turn(region);
    PERFORM set_config('TimeZone', settings.time_zone, true);
    stops := ARRAY(
        SELECT stop FROM cvrptw_solve(
            customers => format('SELECT * FROM orders WHERE region = %L AND delivery_date = %L', region, day),
            depots    => format('SELECT * FROM depots WHERE region = %L', region),
            vehicles  => format('SELECT v.* FROM vehicles v JOIN depots d ON d.id = v.depot_id
                                 WHERE d.region = %L', region),
            initial   => format('SELECT * FROM plan_stops WHERE region = %L AND plan_date = %L', region, day),
            speed => 30, plan_date => day, iterations => 5000,
            -- The clock is read after the wait, so that it never runs backwards from one plan to the next.
            options => jsonb_build_object('now', coalesce(now, clock_timestamp()), 'change_cost', 1000)) stop);
    DELETE FROM plan_stops old WHERE old.region = replan.region AND old.plan_date = day;
    INSERT INTO plan_stops SELECT region, day, * FROM unnest(stops);
    INSERT INTO plan_runs (region, plan_date, figures) SELECT region, day, to_jsonb(run) FROM cvrptw_last_solve() run;
END $$;

-- The orders whose times in plan_stops are real ones.
CREATE TABLE reported (order_id bigint PRIMARY KEY);

-- A driver has begun an order, and has left it or expects to at `ended`. Reports may arrive in any order, and be
-- corrected. Only planned times give way to one.
CREATE FUNCTION report(region text, day date, order_id bigint, began timestamptz, ended timestamptz) RETURNS void
LANGUAGE plpgsql AS $$
DECLARE
    served plan_stops;
    furthest integer;  -- the route's last stop that has been reported
BEGIN
    PERFORM take_turn(region);
    UPDATE plan_stops stop SET service_start_at = began, departure_at = ended
    WHERE stop.region = report.region AND plan_date = day AND customer_id = order_id AND stop_type = 'customer'
    RETURNING * INTO served;
    IF NOT FOUND THEN
        RAISE no_data_found USING MESSAGE = format('order %s is on no route of %s on %s', order_id, region, day);
    END IF;
    INSERT INTO reported VALUES (order_id) ON CONFLICT DO NOTHING;
    SELECT max(stop_seq) INTO furthest FROM plan_stops stop JOIN reported r ON r.order_id = customer_id
    WHERE stop.region = report.region AND plan_date = day AND route_id = served.route_id;

    -- The stops after that one have not begun, whatever was planned for them.
    UPDATE plan_stops stop SET service_start = NULL, service_start_at = NULL, departure = NULL, departure_at = NULL
    WHERE stop.region = report.region AND plan_date = day AND route_id = served.route_id AND stop_seq > furthest;
    -- The others were done before this one began, or after it ended.
    UPDATE plan_stops stop
    SET service_start_at = CASE WHEN stop_seq < served.stop_seq THEN least(service_start_at, began)
                                ELSE greatest(service_start_at, ended) END,
        departure_at = CASE WHEN stop_seq < served.stop_seq THEN least(departure_at, began)
                            ELSE greatest(departure_at, ended) END
    WHERE stop.region = report.region AND plan_date = day AND route_id = served.route_id
      AND service_start_at IS NOT NULL AND NOT EXISTS (SELECT FROM reported r WHERE r.order_id = customer_id);
END $$;
