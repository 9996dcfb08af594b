-- The errors and warnings of a day under way.
\set SHOW_CONTEXT never
CREATE TEMP TABLE depot AS SELECT 0 AS id, 0 AS x, 0 AS y;
CREATE TEMP TABLE orders AS SELECT id, 10 * id AS x, 0 AS y, 1 AS demand, 5 AS service_time, 45 AS tw_close FROM generate_series(1, 3) id;
CREATE TEMP TABLE plan AS
SELECT * FROM cvrptw_evaluate('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM orders', 'orders', 'depot', 'SELECT 1 AS id');
CREATE FUNCTION pg_temp.replan(now jsonb, changes text DEFAULT 'seq = seq', van text DEFAULT '', customers text DEFAULT 'orders', matrix text DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    DROP TABLE IF EXISTS given;
    CREATE TEMP TABLE given AS TABLE plan;
    EXECUTE format('UPDATE given SET %s WHERE customer_id = 1', changes);
    RETURN (SELECT count(*) FROM cvrptw_solve(customers, 'depot', 'SELECT 1 AS id' || van, matrix => matrix, initial => 'given',
                                              options => jsonb_build_object('now', now)));
END $$;
SET client_min_messages = warning;
\pset tuples_only on
\pset format unaligned

SELECT pg_temp.replan('"12:00"');
SELECT pg_temp.replan('20', customers => $$SELECT id, x, y, time '10:00' AS tw_close FROM orders$$);
SELECT pg_temp.replan('"soon"');
SELECT pg_temp.replan('[1]');
SELECT pg_temp.replan('1e400');
SELECT pg_temp.replan('30', 'service_start = 31, departure = 36');
SELECT pg_temp.replan('30', 'service_start = 16');
SELECT pg_temp.replan('30', 'departure = 28');
SELECT pg_temp.replan('30', 'departure = ''NaN''');
SELECT pg_temp.replan('12', 'customer_id = 2');
SELECT pg_temp.replan('12', customers => 'SELECT *, CASE id WHEN 3 THEN 2 END AS pickup_id FROM orders WHERE id <> 2');
SELECT * FROM cvrptw_solve('orders', 'depot', initial => 'SELECT route_id, stop_seq, customer_id FROM plan', options => '{"now": 5}');
SELECT * FROM cvrptw_solve('orders', 'depot', initial => $$SELECT route_id, stop_seq, customer_id, time '08:00' AS service_start FROM plan$$, options => '{"now": 5}');
SELECT * FROM cvrptw_solve('orders', 'depot', initial => 'plan', algorithm => 'vns', options => '{"now": 5}');
SELECT * FROM cvrptw_solve('orders', 'depot', initial => 'plan', options => '{"change_cost": -1}');

SELECT count(*) FROM cvrptw_solve('orders', 'depot', options => '{"change_cost": 1}');
SELECT pg_temp.replan('20', 'departure = 40');
SELECT pg_temp.replan('20', 'departure = 20', ', 78 AS tw_close');
SELECT pg_temp.replan('20', van => ', 0 AS count');
SELECT pg_temp.replan('20', van => ' UNION SELECT 2', customers => 'SELECT *, 2 AS vehicle_id FROM orders');
SELECT pg_temp.replan('20', customers => $$SELECT *, 'cold' AS skills FROM orders$$);
SELECT pg_temp.replan('20', van => ', 2 AS count, 12 AS x, 0 AS y');
SELECT pg_temp.replan('-1', van => ', 12 AS x, 0 AS y');
SELECT pg_temp.replan('20', van => ', 12 AS x, 0 AS y',
                      matrix => 'SELECT a AS start_vid, b AS end_vid, 10 * abs(a - b) AS duration FROM generate_series(0, 3) a, generate_series(0, 3) b');
SELECT pg_temp.replan('20', van => ', 12 AS lon, 50 AS lat');
SELECT count(*) FROM cvrptw_solve('orders', 'depot', 'SELECT 1 AS id', options => '{"now": 20}',
                                  initial => 'SELECT id AS route_id, 1 AS stop_seq, id AS customer_id, 1 AS vehicle_id, 0 AS service_start FROM orders');
SELECT pg_temp.replan('12', van => ', 19 AS x, 0 AS y');
SELECT pg_temp.replan('12', van => ', 10 AS x, 0 AS y');
SELECT pg_temp.replan('80', van => ', 19 AS x, 0 AS y');
SELECT pg_temp.replan('20', customers => 'SELECT id, x, y, id AS demand FROM orders');
SELECT pg_temp.replan('20', van => ', 21 AS tw_close, 50 AS max_distance');
SELECT count(*) FROM cvrptw_offers('plan', 'SELECT * FROM orders WHERE id = 1', 'depot');

SET TimeZone = 'Europe/Berlin';
CREATE TEMP VIEW shops AS SELECT id, x, y, time '09:00' AS tw_open FROM orders;
CREATE TEMP TABLE monday AS SELECT * FROM cvrptw_solve('shops', 'depot', speed => 1, plan_date => '2027-03-08', iterations => 0);
CREATE FUNCTION pg_temp.monday_at(now text) RETURNS bigint LANGUAGE sql
RETURN (SELECT count(*) FROM cvrptw_solve('shops', 'depot', speed => 1, initial => 'monday', iterations => 0, options => jsonb_build_object('now', now)));
SELECT pg_temp.monday_at('2027-03-07 18:00'), pg_temp.monday_at('2027-03-08 23:00');
SELECT pg_temp.monday_at('2027-03-09 08:00');
SET TimeZone = 'UTC';
SELECT pg_temp.monday_at('2027-03-08 12:00+01');
