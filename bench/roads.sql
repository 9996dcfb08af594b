-- Road matrices against pgRouting and with turns, in a database with osm2pgrouting's tables. Ours take the best of five.
SET cvrptw.progress_interval = 0;
SET client_min_messages = error;
CREATE TEMP TABLE corners AS SELECT id, the_geom FROM ways_vertices_pgr ORDER BY md5(id::text) LIMIT 1000;
CREATE TEMP TABLE doors AS
SELECT gid AS id, ST_Translate(ST_LineInterpolatePoint(the_geom, 0.4), 2e-5, 3e-5) AS geom FROM ways ORDER BY md5(gid::text) LIMIT 1000;
CREATE TEMP VIEW theirs AS SELECT * FROM pgr_dijkstraCostMatrix(
    'SELECT gid AS id, source, target, cost_s AS cost, reverse_cost_s AS reverse_cost FROM ways', ARRAY(SELECT id FROM corners));
CREATE TEMP TABLE turn_rules (rules, options) AS VALUES
    ('none', '{}'::jsonb), ('u_turn_time', '{"u_turn_time": 60}'), ('and curb', '{"u_turn_time": 60, "curb": "right"}');

CREATE FUNCTION pg_temp.seconds(query text, runs integer) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE began timestamptz; best numeric;
BEGIN
    FOR run IN 1..runs LOOP
        began := clock_timestamp();
        EXECUTE 'SELECT count(*) FROM ' || query;
        best := least(best, extract(epoch FROM clock_timestamp() - began));
    END LOOP;
    RETURN round(best, 3);
END $$;

-- A solve also needs the legs between the ways of passing each place.
CREATE FUNCTION pg_temp.travel_seconds(places text, options jsonb) RETURNS numeric LANGUAGE sql AS $$
    SELECT count(*) FROM cvrptw_solve(format('SELECT * FROM %I ORDER BY id OFFSET 1', places), format('SELECT * FROM %I ORDER BY id LIMIT 1', places),
                                      roads => 'ways', iterations => 0, threads => 2, options => options);
    SELECT round(travel_seconds::numeric, 3) FROM cvrptw_last_solve() $$;

SELECT pg_temp.seconds('theirs', 1) AS pgrouting;
SELECT places, rules, pg_temp.seconds(format($$cvrptw_matrix(%L, 'ways', 2, %L)$$, places, options), 5) AS cvrptw_matrix,
       (SELECT min(seconds) FROM (SELECT pg_temp.travel_seconds(places, options) AS seconds FROM generate_series(1, 5)) runs) AS within_a_solve
FROM unnest('{corners, doors}'::text[]) places, turn_rules ORDER BY places, length(options::text);

-- A vertex off the main component snaps to it unless the limit forbids, so the comparison allows no snapping.
SELECT count(*) AS pairs, count(*) FILTER (WHERE abs(duration - agg_cost) < 1e-6) AS equal
FROM theirs FULL JOIN cvrptw_matrix('corners', 'ways', options => '{"max_snap_distance": 0.001}') USING (start_vid, end_vid);
