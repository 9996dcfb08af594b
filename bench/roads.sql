-- Road matrices against pgRouting, in a database with osm2pgrouting's tables; then a generated million edges.
SET cvrptw.progress_interval = 0;
CREATE TEMP TABLE corners AS SELECT id, the_geom FROM ways_vertices_pgr ORDER BY md5(id::text) LIMIT 1000;
CREATE TEMP VIEW theirs AS SELECT * FROM pgr_dijkstraCostMatrix(
    'SELECT gid AS id, source, target, cost_s AS cost, reverse_cost_s AS reverse_cost FROM ways', ARRAY(SELECT id FROM corners));
CREATE TEMP VIEW ours AS SELECT * FROM cvrptw_matrix('corners', 'ways');
\timing on
SELECT count(*) AS pgrouting FROM theirs;
SELECT count(*) AS cvrptw FROM ours;
\timing off

-- A vertex off the main component snaps to it unless the limit forbids, so the comparison allows no snapping.
SELECT count(*) AS pairs, count(*) FILTER (WHERE abs(duration - agg_cost) < 1e-6) AS equal
FROM theirs FULL JOIN cvrptw_matrix('corners', 'ways', options => '{"max_snap_distance": 0.001}') USING (start_vid, end_vid);

CREATE TEMP TABLE grid AS
SELECT a AS id, a AS source, b AS target, 5 + 10 * random() AS cost, CASE WHEN random() < 0.1 THEN -1 ELSE 5 + 10 * random() END AS reverse_cost,
       ST_MakeLine(ST_Point(13 + a % 708 / 700.0, 52 + a / 708 / 1100.0, 4326), ST_Point(13 + b % 708 / 700.0, 52 + b / 708 / 1100.0, 4326)) AS geom
FROM generate_series(0, 708 * 708 - 1) a, unnest(ARRAY[a + 1, a + 708]) b WHERE b < 708 * 708 AND (b = a + 708 OR b % 708 > 0);
SELECT format($$SELECT count(*) FROM cvrptw_solve(
                    'SELECT id, 13.5 + %1$s * (random() - 0.5) AS lon, 52.32 + %1$s * 0.64 * (random() - 0.5) AS lat, 1 AS demand FROM generate_series(1, 1000) id',
                    'SELECT 0 AS id, 13.5 AS lon, 52.32 AS lat', roads => 'grid', capacity => 25, iterations => 1000, threads => 2)$$, width),
       format('SELECT %s AS share_of_the_width, travel_seconds, total_seconds, peak_memory / 1000000 AS megabytes FROM cvrptw_last_solve()', width)
FROM unnest('{1, 0.1}'::float8[]) width \gexec
