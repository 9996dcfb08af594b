-- The published methods, their comparison, and solution text.
\ir support/begin.sql

CREATE TEMP TABLE names AS SELECT unnest('{greedy,vns,sa_vns,cwdth,cwdth_ils,cwdth_sa,threshold,three_phase,two_stage_sa}'::text[]) AS name;
CREATE TEMP VIEW loads AS SELECT id, x, y, demand FROM town;
CREATE TEMP TABLE hills AS
SELECT a.id AS start_vid, b.id AS end_vid, abs(a.x - b.x) + greatest(3 * (b.y - a.y), a.y - b.y) AS duration
FROM (SELECT id, x, y FROM town UNION TABLE depot) a, (SELECT id, x, y FROM town UNION TABLE depot) b;
SELECT is_empty(format($$SELECT * FROM cvrptw_check($q$SELECT * FROM cvrptw_solve('loads', 'depot', matrix => 'hills', capacity => 30, algorithm => %L, iterations => 300)$q$,
                                                    'loads', 'depot', matrix => 'hills', capacity => 30)$$, name), name || ' takes an asymmetric matrix') FROM names;
SELECT throws_ok(format($$SELECT * FROM cvrptw_solve('SELECT *, 1 AS pickup FROM loads', 'depot', algorithm => %L)$$, name),
                 '0A000', format('algorithm %s does not model pickup', name), name || ' refuses a rule by name') FROM names;
SELECT throws_ok($$SELECT * FROM cvrptw_solve('town', 'depot', algorithm => 'threshold')$$, '0A000', 'algorithm threshold does not model time windows');
CREATE TEMP TABLE fleet (id, count, capacity) AS VALUES (1, 2, 40), (2, 9, 15);
SELECT is(count(DISTINCT vehicle_id) || ' ' || count(reason), '2 0', 'the cwdth family takes mixed fleets') FROM cvrptw_solve('town', 'depot', 'fleet', algorithm => 'cwdth_sa', iterations => 50);
SELECT is(objective, 'product', 'with its paper''s objective') FROM cvrptw_last_solve();
SELECT throws_like($$SELECT * FROM cvrptw_solve('town', 'depot', 'fleet', algorithm => 'vns')$$, '%does not model mixed fleets%');
SELECT isnt(pg_temp.outline(format($$cvrptw_solve('loads', 'depot', capacity => 30, algorithm => %L, iterations => %s, options => %L)$$, name, iterations, options)),
            pg_temp.outline(format($$cvrptw_solve('loads', 'depot', capacity => 30, algorithm => %L, iterations => %s)$$, name, iterations)), options || ' takes effect')
FROM (VALUES ('three_phase', 0, '{"start": "savings"}'), ('sa_vns', 5000, '{"k_max": 2}'),
             ('threshold', 5000, '{"epsilon_schedule": [0], "improvement_schedule": [1], "timeout_schedule": [1]}')) cases (name, iterations, options);

CREATE TEMP TABLE runs AS SELECT * FROM cvrptw_compare('town', 'depot', capacity => 30, algorithms => '{auto, cwdth_ils}', runs => 3, iterations => 40, seed => 7, objective => 'distance');
SELECT results_eq('SELECT algorithm, array_agg(seed), bool_and(abs((improvements -> -1 ->> ''cost'')::float8 - cost) < 1e-6) FROM runs GROUP BY 1 ORDER BY 1',
                  $$VALUES ('auto', '{7,8,9}'::int[], true), ('cwdth_ils', '{7,8,9}', true)$$, 'cvrptw_compare has a row for each run');
SELECT ok(abs(sum(cost) - (SELECT cost FROM runs WHERE algorithm = 'auto' AND seed = 9)) < 1e-6, 'which cvrptw_solve repeats')
FROM cvrptw_solve('town', 'depot', capacity => 30, iterations => 40, seed => 9, objective => 'distance');

-- The six best of sixty runs: four of "ils", by iteration 1606, and two of "sa".
CREATE TEMP TABLE sixty AS
SELECT algorithm, 4.0 AS seconds, 4000 AS iterations,
       jsonb_build_array(jsonb_build_object('iteration', iteration, 'vehicles', 1, 'distance', CASE WHEN n <= good THEN n ELSE 100 + n END)) AS improvements
FROM (VALUES ('ils', 4, 1606), ('sa', 2, 3000)) method (algorithm, good, iteration), generate_series(1, 30) n;
SELECT results_eq($$SELECT algorithm, iterations::int, restarts, successes, runs FROM cvrptw_multistart('sixty', '{0.1}', '{0.9, 0.95, 0.99, 0.999}')$$,
                  $$VALUES ('ils', 1606, 17, 4, 30), ('ils', 1606, 21, 4, 30), ('ils', 1606, 33, 4, 30), ('ils', 1606, 49, 4, 30)$$, 'restarts match the paper''s Table 4');
SELECT is(count(*), 6::bigint, 'by default for two thresholds and three confidences') FROM cvrptw_multistart('runs');
SELECT throws_ok($$SELECT * FROM cvrptw_multistart('runs', confidence => '{95}')$$, '22023');

CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(pg_temp.rows('id, x, y, demand, tw_close', '(1, 3, 4, 1, 5), (2, 3, 5.5, 1, 99), (3, -2, 0, 2, 99)'), 'depot', capacity => 2);
SELECT is(cvrptw_format('plan', 'cvrplib'), E'Route #1: 1 2\nRoute #2: 3\nCost 16.76', 'CVRPLIB text');
SELECT is(cvrptw_format('plan', 'timed'), E'2\n0(0)->1(5)->2(6.5)->0(12.76)\n0(0)->3(2)->0(4)\n16.76', 'timed text');
SELECT throws_ok($$SELECT cvrptw_format('plan', 'pdf')$$, '22023');

\ir support/end.sql
