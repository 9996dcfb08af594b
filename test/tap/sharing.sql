-- options.balance, and the objective makespan.
\ir support/begin.sql

-- Two vehicles are needed. The shortest plan is 4 + 1 stops and 222 long; the best with 3 + 2 stops is 2 longer.
CREATE FUNCTION pg_temp.shared(options text) RETURNS text LANGUAGE sql
RETURN pg_temp.on_line(', demand, service_time', '(1, 10, 1, 500), (2, 11, 1, 500), (3, 99, 1, 500), (4, 100, 1, 500), (5, 101, 1, 500)', '2 AS count, 4 AS capacity',
                       format(', options => %L', options));
CREATE FUNCTION pg_temp.sizes(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure('string_agg(stops::text, '' '' ORDER BY stops) || '' in '' || sum(distance)', format('cvrptw_routes(%L)', 'SELECT * FROM ' || call));

SELECT is(pg_temp.sizes(pg_temp.shared(options)), expected, options)
FROM (VALUES ('{"balance": null}', '1 4 in 222'), ('{"balance": "stops"}', '2 3 in 224'), ('{"balance": "load"}', '2 3 in 224'),
             ('{"balance": "duration"}', '2 3 in 224'), ('{"balance": "stops", "balance_slack": 0.005}', '1 4 in 222'),
             ('{"balance": "distance", "balance_slack": 10}', '1 4 in 222')) cases (options, expected);

SELECT is(pg_temp.outline(pg_temp.on_line(', service_time', '(1, 10, 20), (2, 11, 20)', '3 AS count, 1000 AS fixed_cost', ', objective => ''makespan''')),
          '1 | 2', 'makespan uses every vehicle that helps');
SELECT is((SELECT objective FROM cvrptw_last_solve()), 'makespan', 'under that name');
SELECT is(pg_temp.sizes(pg_temp.on_line('', '(1, 10), (2, 11), (3, -50)', '3 AS count', ', objective => ''makespan''')), '1 2 in 122', 'and no other');
SELECT is(pg_temp.listed($$reason || ': ' || (details ->> 'message')$$, pg_temp.on_line(', prize', '(1, 10, NULL), (2, 5, 1), (3, 11, 1000)', more => ', objective => ''makespan''')),
          'prize: it would delay the last route''s end, which the objective makespan never does for a prize', 'no prize is worth a later end');

SELECT results_eq($$SELECT algorithm, vehicles, distance::int FROM cvrptw_compare('SELECT id, id AS x, 0 AS y, 9 AS service_time FROM generate_series(1, 2) id', 'depot',
                                                                                  objective => 'makespan', options => '{"balance": "stops"}')$$,
                  $$VALUES ('auto', 2, 6)$$, 'cvrptw_compare takes both');
SELECT throws_ok(format($$SELECT FROM cvrptw_solve('town', 'depot', algorithm => 'vns', %s)$$, argument), '0A000', 'algorithm vns does not model ' || what)
FROM (VALUES ($$options => '{"balance": "stops"}'$$, 'balance'), ($$objective => 'makespan'$$, 'the objective makespan')) cases (argument, what);

\ir support/end.sql
