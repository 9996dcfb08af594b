-- Roads that are cut off. The warnings are in sql/road_warnings.sql.
\ir support/begin.sql

-- The mainland runs along the x axis. An island lies 400 north of it, with a yard of its own and a one-way spur. A car park lies 10 south.
CREATE TEMP TABLE coast (id, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 100, 100, 'LINESTRING(0 0, 1000 0)'::geometry), (2, 2, 3, 100, 100, 'LINESTRING(1000 0, 2000 0)'), (3, 3, 4, 100, 100, 'LINESTRING(2000 0, 3000 0)'),
    (4, 5, 6, 100, 100, 'LINESTRING(0 400, 1000 400)'), (5, 6, 7, 100, 100, 'LINESTRING(1000 400, 1000 1400)'),
    (6, 8, 9, 1, 1, 'LINESTRING(100 410, 110 410)'), (7, 5, 10, 1, -1, 'LINESTRING(0 400, -10 400)'),
    (8, 11, 12, 5, 5, 'LINESTRING(500 -10, 600 -10)'), (9, 4, 13, 100, -1, 'LINESTRING(3000 0, 4000 0)'), (10, 14, 1, 100, -1, 'LINESTRING(-1000 0, 0 0)');

SELECT is((SELECT concat_ws(', ', round(sum(leg_duration)), string_agg(customer_id || ': ' || (details ->> 'message'), ', '))
           FROM cvrptw_solve(pg_temp.rows('id, x, y', customers), pg_temp.rows('id, x, y', depots), roads => 'coast', objective => 'distance')), expected, what)
FROM (VALUES ('(0, 0, 400)', '(1, 500, 400), (2, 1000, 1400)', '400', 'a depot serves its island'),
             ('(0, 100, 410)', '(1, 1000, 900)', '280', 'also from a yard that is cut off'),
             ('(0, -10, 400)', '(1, 1000, 900)', '300', 'or from a one-way spur'),
             ('(0, 1000, 1400)', '(1, 1000, 400), (2, 100, 410)', '380', 'and the car parks on it'),
             ('(0, 0, 400)', '(1, 500, 400), (2, 500, 0)', '100, 2: no way leads to it from a depot: its road is not connected to the depot''s', 'but not the mainland'),
             ('(0, 0, 400), (9, 0, 0)', '(1, 500, 400), (2, 2000, 0)', '500', 'each side is served by its own depot'),
             ('(0, 0, 0)', '(1, 1000, 1400)', '1: no way leads to it from a depot: its road is not connected to the depot''s', 'an island without a depot is unreachable'),
             ('(0, 0, 0)', '(1, 550, -10)', '110', 'a customer in a car park is served from the street'),
             ('(0, 500, -10)', '(1, 600, -10), (2, 1000, 0)', '100', 'a depot in a car park is not shut in with its neighbour'),
             ('(0, 500, -10), (9, 3000, 0)', '(1, 600, -10), (2, 1000, 0)', '100', 'even if there is another depot'),
             ('(0, 0, 0)', '(1, 3900, 0)', '1: no way leads from it back to a depot: the roads between them are one-way, towards it', 'a one-way trap'),
             ('(0, 0, 0)', '(1, -900, 0)', '1: no way leads to it from a depot: the roads between them are one-way, away from it', 'and its opposite')) cases (depots, customers, expected, what);

SELECT results_eq(format('SELECT start_vid::int, duration::int FROM cvrptw_matrix(%L, ''coast'')', pg_temp.rows('id, x, y', '(1, 0, 400), (2, 1000, 1400), (3, 0, 0)')),
                  'VALUES (1, 200), (2, 200)', 'a matrix keeps the places of an island on it');

\ir support/end.sql
