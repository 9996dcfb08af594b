-- One new order in a day of 500 stops, from a matrix in a table: scripts/server run psql -Xq -f bench/replan.sql
SET client_min_messages = error;
SELECT setseed(0) \gset
CREATE TEMP TABLE depot AS SELECT 0 AS id, 50.0::float8 AS x, 50.0::float8 AS y, 0 AS tw_open, 1200 AS tw_close;
CREATE TEMP TABLE vans AS SELECT id, 140 AS capacity, 2 AS max_trips FROM generate_series(1, 25) id;
CREATE TEMP TABLE orders AS
SELECT id, 100 * random() AS x, 100 * random() AS y, 1 + id % 9 AS demand, 10 AS service_time,
       id % 8 * 100 AS tw_open, id % 8 * 100 + 200 AS tw_close
FROM generate_series(1, 501) id;
UPDATE orders SET tw_open = 500, tw_close = 1000 WHERE id = 501;
CREATE TEMP TABLE legs AS
WITH place AS (SELECT id, x, y FROM orders UNION ALL SELECT id, x, y FROM depot)
SELECT a.id AS start_vid, b.id AS end_vid, abs(a.x - b.x) + abs(a.y - b.y) AS distance, 0.8 * (abs(a.x - b.x) + abs(a.y - b.y)) AS duration
FROM place a, place b;
VACUUM legs;
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('SELECT * FROM orders WHERE id <= 500', 'depot', 'vans', matrix => 'legs', time_limit => '2 s');
CREATE TEMP VIEW delayed AS
SELECT route_id, stop_seq, vehicle_id, stop_type, customer_id, load, service_start,
       departure + CASE WHEN service_start <= 305 AND lead(service_start) OVER (PARTITION BY route_id ORDER BY stop_seq) > 305 THEN 90 ELSE 0 END AS departure
FROM plan;

CREATE FUNCTION pg_temp.figures(initial text) RETURNS TABLE (served bool, total float8, travel float8) LANGUAGE plpgsql AS $$
BEGIN
    SELECT stop_type = 'customer' INTO served
    FROM cvrptw_solve('orders', 'depot', 'vans', matrix => 'legs', initial => initial, iterations => 0, options => '{"now": 305}')
    WHERE customer_id = 501;
    RETURN QUERY SELECT served, total_seconds, travel_seconds FROM cvrptw_last_solve();
END $$;

SELECT name, bool_and(served) AS served,
       round(percentile_cont(0.5) WITHIN GROUP (ORDER BY total)::numeric, 3) AS median_seconds,
       round(percentile_cont(0.5) WITHIN GROUP (ORDER BY travel)::numeric, 3) AS of_that_the_matrix
FROM (VALUES ('a new order', 'plan'), ('the same, with every van delayed', 'delayed')) cases (name, initial),
     LATERAL (SELECT initial || repeat(' ', n) AS again FROM generate_series(1, 11) n) repeats, pg_temp.figures(again)
GROUP BY name;
