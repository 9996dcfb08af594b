-- Time and memory against size, at 20 iterations for each stop: scripts/server run psql -Xq -f bench/scaling.sql
SET cvrptw.progress_interval = 0;
CREATE FUNCTION pg_temp.measure(stops integer, steps bigint, seconds interval)
RETURNS TABLE (total_seconds numeric, microseconds_an_iteration numeric, megabytes numeric, unassigned integer)
LANGUAGE plpgsql AS $f$
BEGIN
    PERFORM FROM cvrptw_solve(
        format($$SELECT id, 1000 * random() AS x, 1000 * random() AS y, 1 + id %% 9 AS demand, 10 AS service_time,
                        id %% 8 * 500 AS tw_open, id %% 8 * 500 + 1000 AS tw_close FROM generate_series(1, %s) id$$, stops),
        'SELECT 0 AS id, 500 AS x, 500 AS y', capacity => 100, objective => 'distance', threads => 1,
        iterations => steps, time_limit => seconds);
    RETURN QUERY SELECT round(last.total_seconds::numeric, 2), round(1e6 * search_seconds::numeric / nullif(iterations, 0), 1),
                        round(peak_memory / 1e6), last.unassigned
                 FROM cvrptw_last_solve() last;
END $f$;

SELECT stops, m.* FROM unnest('{1000, 10000, 100000}'::int[]) stops, pg_temp.measure(stops, 20 * stops, NULL) m;
\echo The first plan for 20,000 stops:
SELECT * FROM pg_temp.measure(20000, 0, NULL);
