-- Ten slots against 500 planned stops: scripts/server run psql -Xq -f bench/offers.sql
SET client_min_messages = error;
SELECT FROM setseed(0.5) \g /dev/null
CREATE TEMP TABLE depot AS SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat, time '07:00' AS tw_open, time '20:00' AS tw_close;
CREATE TEMP TABLE orders AS
SELECT id, 13.3 + 0.2 * random() AS lon, 52.44 + 0.12 * random() AS lat, 1 + id % 5 AS demand, interval '5 min' AS service_time,
       time '08:00' + id % 9 * interval '1 h' AS tw_open, time '10:00' + id % 9 * interval '1 h' AS tw_close, NULL::int AS pickup_id
FROM generate_series(1, 500) id;
CREATE TEMP VIEW with_one AS TABLE orders UNION ALL VALUES (501, 13.43, 52.53, 3, interval '5 min', NULL::time, NULL::time, NULL::int);
CREATE TEMP VIEW with_pair AS
TABLE orders UNION ALL VALUES (501, 13.43, 52.53, 3, interval '5 min', NULL::time, NULL::time, 502), (502, 13.36, 52.47, 0, '5 min', NULL, NULL, NULL);
CREATE TEMP TABLE slots AS
SELECT 501 AS customer_id, time '08:00' + n * interval '1 h' AS tw_open, time '09:00' + n * interval '1 h' AS tw_close FROM generate_series(0, 9) n;
CREATE TEMP TABLE vans AS SELECT 1 AS id, 30 AS count, 80 AS capacity;
CREATE TEMP TABLE paid AS SELECT *, 2 AS max_trips, 100 AS fixed_cost, 0.3 AS "cost per km", 25 AS "cost per hour" FROM vans;
CREATE TEMP TABLE pauses (duration, tw_open, tw_close, max_work) AS
VALUES (interval '30 min', time '11:30', time '13:30', NULL), ('15 min', NULL, NULL, interval '3 h');
CREATE TEMP TABLE grid AS
SELECT a AS id, a AS source, b AS target, 10 + 10 * random() AS cost, 10 + 10 * random() AS reverse_cost,
       ST_MakeLine(ST_Point(13.3 + a % 100 / 495.0, 52.44 + a / 100 / 825.0, 4326), ST_Point(13.3 + b % 100 / 495.0, 52.44 + b / 100 / 825.0, 4326)) AS geom
FROM generate_series(0, 9999) a, unnest(ARRAY[a + 1, a + 100]) b WHERE b < 10000 AND (b = a + 100 OR b % 100 > 0);

CREATE FUNCTION pg_temp.least_ms(call text) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE began timestamptz; best float8;
BEGIN
    FOR run IN 1..15 LOOP
        began := clock_timestamp();
        EXECUTE 'SELECT count(*) FROM ' || call;
        best := least(best, 1000 * date_part('epoch', clock_timestamp() - began));
    END LOOP;
    RETURN round(best::numeric, 1);
END $$;

CREATE FUNCTION pg_temp.figures(customers text, rules text, OUT slots_offered bigint, OUT offers_ms numeric, OUT check_ms numeric)
LANGUAGE plpgsql AS $f$
DECLARE arguments text := format($$('plan', %L, 'depot', %s, time_windows => 'slots', threads => 1)$$, customers, rules);
BEGIN
    EXECUTE format($$CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('orders', 'depot', %s, iterations => 20000)$$, rules);
    EXECUTE format('SELECT count(*) FROM cvrptw_offers%s WHERE customer_id = 501', arguments) INTO slots_offered;
    offers_ms := pg_temp.least_ms('cvrptw_offers' || arguments);
    check_ms := pg_temp.least_ms('cvrptw_check' || arguments);
    DROP TABLE plan;
END $f$;

SELECT name, figures.*
FROM (VALUES ('a delivery', 'with_one', $$'vans', speed => 30$$),
             ('a pair', 'with_pair', $$'vans', speed => 30$$),
             ('a delivery; paid time, reloads, lunch and max_work', 'with_one', $$'paid', breaks => 'pauses', speed => 30$$),
             ('a pair; the same', 'with_pair', $$'paid', breaks => 'pauses', speed => 30$$),
             ('a delivery over 19,800 roads', 'with_one', $$'vans', roads => 'grid'$$)) cases (name, customers, rules),
     pg_temp.figures(customers, rules) figures;
