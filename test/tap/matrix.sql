-- Travel figures from a matrix.
\ir support/begin.sql

CREATE TEMP TABLE stops AS SELECT generate_series(1, 3) AS id;
CREATE TEMP TABLE ring (start_vid, end_vid, duration, distance) AS VALUES (0, 2, 1, 10), (2, 3, 2, 20), (3, 1, 3, 30), (1, 0, 4, 40), (7, 8, 1, 1);
\set solve 'cvrptw_solve(''stops'', ''SELECT 0 AS id'', matrix => %L, speed => %L)'

SELECT is(pg_temp.outline(format(:'solve', 'ring', NULL)), '2 3 1', 'customers are reached by way of each other');
SELECT is(pg_temp.figure('sum(leg_duration) || '' '' || sum(leg_distance) || '' '' || count(geom)',
                         format(:'solve', 'SELECT start_vid, end_vid, ' || measures || ' FROM ring', speed)), expected, measures || coalesce(' at ' || speed, ''))
FROM (VALUES ('duration, distance', NULL, '10 100 0'), ('duration', NULL, '10 10 0'), ('duration', 5, '10 50 0'), ('distance', 5, '20 100 0'),
             ('distance AS agg_cost', NULL, '100 100 0'), ('distance AS agg_cost', 5, '20 100 0'),
             ('duration * interval ''1 min'' AS duration, distance', NULL, '600 100 0')) cases (measures, speed, expected);
SELECT is(pg_temp.outline(format(:'solve', 'SELECT start_vid, end_vid, CASE WHEN end_vid = 3 THEN ' || gap || ' ELSE duration END AS duration FROM ring UNION ALL VALUES (2, 0, 9)', NULL)),
          '2 | 1:unreachable 3:unreachable', gap || ' forbids a leg')
FROM unnest(ARRAY['NULL', '''infinity''::float8']) gap;
SELECT is(pg_temp.figure('sum(leg_duration)', format(:'solve', 'SELECT * FROM ring UNION ALL VALUES (0, 2, 50, 1)', NULL)), '10', 'of two rows the quicker counts');

CREATE TEMP TABLE fork (start_vid, end_vid, duration) AS VALUES (0, 1, 1), (1, 2, 1), (2, 0, 1), (1, 3, 2), (3, 0, 1);
SELECT results_eq(format($$SELECT reason, details ->> 'message', details ? 'limit' FROM cvrptw_solve(%L, 'SELECT 0 AS id', matrix => 'fork') WHERE reason IS NOT NULL$$, customers),
                  $$VALUES ('unreachable', 'it can be reached only by way of other customers, and no route fits them all', false)$$,
                  'a spare vehicle is of no use where the only way is taken: ' || customers)
FROM unnest(ARRAY['stops', 'SELECT id, CASE id WHEN 3 THEN 99 END AS prize FROM stops']) customers;
SELECT is(pg_temp.listed($$reason || (details ? 'limit')$$, pg_temp.by_hand('cvrptw_evaluate', '2', $$cvrptw_solve('stops', 'SELECT 0 AS id', matrix => 'TABLE fork UNION VALUES (0, 2, 1)')$$)),
          'fleetfalse fleetfalse', 'but it is where that way is free, and an endless fleet has no limit');

SELECT results_eq($$SELECT leg_duration::int FROM cvrptw_solve(pg_temp.rows('id, node_id', '(0, 2), (1, 3), (2, 2), (3, 1)'), 'SELECT 0 AS id, 0 AS node_id', matrix => 'ring') ORDER BY seq$$,
                  'VALUES (0), (1), (0), (2), (3), (4)', 'with node_id, ids may clash and customers may share a place');
SELECT is(sum(leg_duration), 10::float8, 'with coordinates on the Earth, speed is in km/h')
FROM cvrptw_solve('SELECT id, id AS lon, 50 AS lat FROM stops', 'SELECT 0 AS id, 2 AS lon, 50 AS lat', matrix => 'SELECT start_vid, end_vid, distance FROM ring', speed => 36);

\ir support/end.sql
