-- How figures are written.
\ir support/begin.sql

SELECT results_eq(format('SELECT load::text FROM %s', pg_temp.on_line(', demand, pickup, tw_close', '(1, 1, 0.1, 0.7, 1), (2, 2, 0.2, 0.1, 2), (3, 3, 1013.7, 0, 3)')),
                  $$VALUES ('{1014}'), ('{1014.6}'), ('{1014.5}'), ('{0.8}'), ('{0}')$$, 'loads are the sums that a person would get');
SELECT is(max(load[1]), 30::float8, 'also of many stops')
FROM cvrptw_solve('SELECT id, id AS x, 0 AS y, 0.1 AS demand FROM generate_series(1, 300) id', 'depot', iterations => 0);
SELECT is(max(load[1]), demand, demand || ' stays as it is')
FROM unnest(ARRAY[1 / 3::float8, 999999999999999, 123456789012.345, 1e-20, 1.000000000001]) demand,
     cvrptw_solve(format('SELECT 1 AS id, 1 AS x, 0 AS y, %s AS demand', demand), 'depot') GROUP BY demand;
SELECT is(pg_temp.figure('max(wait) || '' '' || max(cost)', pg_temp.on_line(', tw_open, tw_close', '(1, 3, 0, 3), (2, 3, 3.1, 3.1)', '0.1 AS cost_per_distance')),
          '0.1 0.3', 'waits and costs have no dust either');

CREATE TEMP VIEW detailed AS
SELECT customer_id, details - 'message' - 'vehicle' AS details FROM cvrptw_solve(
    pg_temp.rows('id, x, y, tw_open, tw_close', $$(1, 600, 0, time '09:00', time '09:30:15'), (2, 600, 0, NULL, '08:05'), (3, 2000.5, 0, NULL, NULL)$$),
    $$SELECT *, time '08:00' AS tw_open FROM depot$$, $$SELECT 1 AS id, interval '1 h' AS max_duration$$, speed => 1, plan_date => '2027-05-04')
WHERE customer_id IS NOT NULL ORDER BY 1;
SET LOCAL extra_float_digits = -15;
SELECT results_eq('SELECT details FROM detailed', $$VALUES
    ('{"tw_open": 32400, "tw_open_clock": "09:00", "tw_close": 34215, "tw_close_clock": "09:30:15"}'::jsonb),
    ('{"value": 29400, "value_clock": "08:10", "limit": 29100, "limit_clock": "08:05"}'),
    ('{"value": 4001, "value_clock": "01:06:41", "limit": 3600, "limit_clock": "01:00"}')$$, 'details have the clock form beside the seconds');
RESET extra_float_digits;
SELECT is(pg_temp.figure('max(details::text)', pg_temp.on_line(', tw_open', '(1, 1, 32400)')), '{"tw_open": 32400}', 'plain numbers have none');

\ir support/end.sql
