-- What a call costs besides the search: scripts/server run psql -Xq -f bench/calls.sql
CREATE TEMP TABLE depot AS SELECT 0 AS id, 50 AS x, 50 AS y;
CREATE TEMP TABLE customers AS
SELECT id, 100 * random() AS x, 100 * random() AS y, 1 + id % 9 AS demand, 10 AS service_time,
       id % 8 * 100 AS tw_open, id % 8 * 100 + 200 AS tw_close
FROM generate_series(1, 1000) id;
CREATE TEMP TABLE legs AS
SELECT a AS start_vid, b AS end_vid, 60 * random() AS duration FROM generate_series(0, 1000) a, generate_series(0, 1000) b;

CREATE FUNCTION pg_temp.figures(call text) RETURNS TABLE (total float8, travel float8) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'SELECT count(*) FROM ' || call;
    RETURN QUERY SELECT total_seconds, travel_seconds FROM cvrptw_last_solve();
END $$;

SELECT name, round(percentile_cont(0.5) WITHIN GROUP (ORDER BY CASE WHEN name ~ 'matrix' THEN travel ELSE total END)::numeric, 3) AS median_seconds
FROM (VALUES ('25 stops, no limit', 21, $$cvrptw_solve('SELECT * FROM customers WHERE id <= 25', 'depot', capacity => 40)$$),
             ('1,000 stops, no limit', 1, $$cvrptw_solve('customers', 'depot', capacity => 80)$$),
             ('reading a million matrix rows', 5, $$cvrptw_solve('customers', 'depot', matrix => 'legs', iterations => 0)$$)
     ) cases (name, times, call),
     LATERAL (SELECT call || repeat(' ', n) AS again FROM generate_series(1, times) n) repeats, pg_temp.figures(again)
GROUP BY name;
