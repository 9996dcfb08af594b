-- A thousand stops on a generated grid of a million edges: all over it, and in a hundredth of its area. It runs on 0.1.0 too.
SET cvrptw.progress_interval = 0;
SELECT setseed(0.5) \gset
CREATE TEMP TABLE grid AS
SELECT a AS id, a AS source, b AS target, 5 + 10 * random() AS cost, CASE WHEN random() < 0.1 THEN -1 ELSE 5 + 10 * random() END AS reverse_cost,
       ST_MakeLine(ST_Point(13 + a % 708 / 700.0, 52 + a / 708 / 1100.0, 4326), ST_Point(13 + b % 708 / 700.0, 52 + b / 708 / 1100.0, 4326)) AS geom
FROM generate_series(0, 708 * 708 - 1) a, unnest(ARRAY[a + 1, a + 708]) b WHERE b < 708 * 708 AND (b = a + 708 OR b % 708 > 0);
SELECT format($$SELECT count(*) FROM cvrptw_solve(
                    'SELECT id, 13.5 + %1$s * (random() - 0.5) AS lon, 52.32 + %1$s * 0.64 * (random() - 0.5) AS lat, 1 AS demand FROM generate_series(1, 1000) id',
                    'SELECT 0 AS id, 13.5 AS lon, 52.32 AS lat', roads => 'grid', capacity => 25, iterations => 1000, threads => 2)$$, width),
       format('SELECT %s AS share_of_the_width, travel_seconds, total_seconds, peak_memory / 1000000 AS megabytes FROM cvrptw_last_solve()', width)
FROM unnest('{1, 0.1}'::float8[]) width \gexec
