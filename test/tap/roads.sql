-- Roads and maps.
\ir support/begin.sql

-- A block of 100 by 100. Its bottom runs one way, east; its top is slow; a car park lies apart.
CREATE TEMP TABLE streets (id, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 10, -1, 'LINESTRING(0 0, 100 0)'::geometry), (2, 2, 3, 10, 10, 'LINESTRING Z(100 0 5, 100 100 5)'),
    (3, 3, 4, 50, 50, 'MULTILINESTRING((50 100, 0 100), (100 100, 50 100))'), (4, 4, 1, 10, 10, 'LINESTRING(0 100, 0 0)'),
    (5, 4, 1, 99, 99, 'LINESTRING(0 100, -40 50, 0 0)'), (6, 1, 1, 5, 5, 'LINESTRING(0 0, -5 -9, -9 -5, 0 0)'),
    (7, 3, 9, 0, 0, 'LINESTRING(100 100, 100 100)'), (8, 7, 8, 1, 1, 'LINESTRING(70 9, 71 9)');
CREATE TEMP TABLE shops (id, x, y) AS VALUES (1, 30, 2), (2, 70, 8);

SELECT results_eq($$SELECT start_vid::int, end_vid::int, round(duration)::int, round(distance)::int FROM cvrptw_matrix('shops', 'streets')$$,
                  'VALUES (1, 2, 4, 40), (2, 1, 76, 360)', 'two places on one edge respect its direction, and the car park is passed over');
SELECT results_eq($$SELECT ST_AsText(leg_geom, 6) FROM cvrptw_solve('shops', 'depot', roads => 'streets') WHERE stop_seq > 1$$,
                  $$VALUES ('LINESTRING(0 0,30 0)'), ('LINESTRING(30 0,70 0)'), ('LINESTRING(70 0,100 0,100 100,50 100,0 100,0 0)')$$, 'legs follow the streets');
SELECT results_eq($$SELECT leg_duration::int, round(ST_Length(leg_geom))::int FROM cvrptw_solve('SELECT * FROM shops WHERE id = 1', 'depot', roads => 'streets',
                        matrix => pg_temp.rows('start_vid, end_vid, duration', '(0, 1, 500), (1, 0, 600)')) WHERE stop_seq > 1$$,
                  'VALUES (500, 30), (600, 370)', 'a matrix gives the figures and the roads the lines');
SELECT is(string_agg(reason || ' ' || details::text, ''), 'unreachable {"limit": 50, "value": 100, "message": "the nearest road is 100 away, max_snap_distance is 50"}', 'a far customer is left out')
FROM cvrptw_solve('SELECT * FROM shops UNION VALUES (3, 200, 50)', 'depot', roads => 'streets', options => '{"max_snap_distance": 50}');
SELECT throws_ok($$SELECT * FROM cvrptw_solve('shops', 'SELECT 0 AS id, 900 AS x, 0 AS y', roads => 'streets')$$, '22023', 'depots.geom is too far from the roads for id 0', 'a far depot is refused');

CREATE TEMP TABLE ways AS
SELECT id AS gid, source, target, 0.001 AS cost, 0.001 AS reverse_cost, cost AS cost_s, reverse_cost AS reverse_cost_s,
       ST_Transform(ST_SetSRID(ST_Translate(geom, 4e5, 58e5), 25833), 4326) AS the_geom FROM streets;
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(
    $$SELECT CASE id WHEN 1 THEN '<b>"A" & ''B''' ELSE 'far' END AS id, ST_Transform(ST_Point(4e5 + x, 58e5 + y * id ^ 9, 25833), 3857) AS geom, time '09:00' AS tw_open, time '09:00' AS tw_close FROM shops$$,
    'SELECT 0 AS id, ST_Point(4e5, 58e5, 25833) AS geom', $$SELECT '</text>' AS id$$, roads => 'ways',
    breaks => $$SELECT 600 AS duration, time '09:00:20' AS tw_open, time '09:00:30' AS tw_close$$);
SELECT is(round(sum(leg_duration))::int, 80, 'osm2pgrouting''s columns are read') FROM plan;
SELECT ok(bool_and(ST_SRID(leg_geom) = 3857 AND abs(ST_Length(ST_Transform(leg_geom, 4326)::geography) - leg_distance) < 0.01) AND count(*) = 3,
          'lines are in the customers'' SRID and as long as their legs, a break too') FROM plan WHERE stop_seq > 1;

SELECT results_eq($$SELECT f #>> '{properties,kind}', ST_GeometryType(g), floor(ST_XMin(g))::int, f #>> '{properties,customer}', f -> 'geometry' ? 'crs'
                    FROM jsonb_array_elements(cvrptw_geojson('plan') -> 'features') f, ST_GeomFromGeoJSON(f -> 'geometry') g$$,
                  $$VALUES ('route', 'ST_LineString', 13, NULL, false), ('start', 'ST_Point', 13, NULL, false), ('customer', 'ST_Point', 13, '<b>"A" & ''B''', false),
                           ('break', 'ST_Point', 13, NULL, false), ('end', 'ST_Point', 13, NULL, false), ('unassigned', 'ST_Point', 13, 'far', false)$$,
                  'GeoJSON has routes and stops in degrees');
SELECT ok(xpath('//*[local-name() = "title"]/text()', cvrptw_svg('plan')::xml)::text LIKE '%customer &lt;b&gt;%at 09:00%', 'ids stay text in SVG');
SELECT ok(xml_is_well_formed_document(cvrptw_svg(query)) AND cvrptw_geojson(query) ->> 'type' = 'FeatureCollection', query)
FROM unnest(ARRAY['SELECT * FROM plan WHERE false', 'SELECT route_id, stop_seq, stop_type FROM plan', 'SELECT * FROM plan WHERE seq = 1',
                  $$SELECT * FROM cvrptw_solve('town', 'depot', capacity => 6, iterations => 0)$$]) query;

SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'pgrouting') AS has_pgrouting \gset
\if :has_pgrouting
CREATE EXTENSION pgrouting;
CREATE TEMP TABLE grid AS
SELECT row_number() OVER () AS id, a AS source, b AS target, (1 + (a * 7 + b * 13) % 17)::float8 AS cost,
       CASE WHEN (a + b) % 7 = 0 THEN -1 ELSE 1 + (a * 5 + b) % 11 END::float8 AS reverse_cost, ST_MakeLine(ST_Point(a % 20, a / 20), ST_Point(b % 20, b / 20)) AS geom
FROM generate_series(0, 399) a, unnest(ARRAY[a + 1, a + 20]) b WHERE b < 400 AND (b = a + 20 OR b % 20 > 0);
CREATE TEMP TABLE corners AS SELECT id, id AS node_id, id % 20 AS x, id / 20 AS y FROM generate_series(21, 380, 17) id;
CREATE TEMP TABLE by_vertex AS SELECT * FROM pgr_dijkstraCostMatrix('SELECT * FROM grid', ARRAY(SELECT id FROM corners));
SELECT bag_eq($$SELECT start_vid, end_vid, duration FROM cvrptw_matrix('corners', 'grid')$$, 'SELECT * FROM by_vertex', 'durations between vertices are pgRouting''s');
CREATE TEMP TABLE kerbs AS SELECT id / 40 AS pid, id AS edge_id, 0.25::float8 AS fraction, id / 40 AS id, -id / 40 AS node_id, ST_LineInterpolatePoint(geom, 0.25) AS geom FROM grid WHERE id % 40 = 0;
CREATE TEMP TABLE by_point AS SELECT * FROM pgr_withPointsCostMatrix('SELECT * FROM grid', 'SELECT pid, edge_id, fraction FROM kerbs', ARRAY(SELECT node_id FROM kerbs));
SELECT bag_eq($$SELECT -start_vid AS a, -end_vid AS b, duration FROM cvrptw_matrix('kerbs', 'grid')$$, 'SELECT * FROM by_point', 'and so are those between points on edges');
SELECT is(pg_temp.figure('sum(leg_duration) || '' '' || count(reason)', format($$cvrptw_solve('SELECT * FROM %1$I ORDER BY id OFFSET 1', 'SELECT * FROM %1$I ORDER BY id LIMIT 1', matrix => %L)$$, places, matrix)),
          pg_temp.figure('sum(leg_duration) || '' 0''', format($$cvrptw_solve('SELECT * FROM %1$I ORDER BY id OFFSET 1', 'SELECT * FROM %1$I ORDER BY id LIMIT 1', roads => 'grid', objective => 'duration')$$, places)),
          matrix || ' fits as it is')
FROM (VALUES ('corners', 'by_vertex'), ('kerbs', 'by_point')) cases (places, matrix);
\else
SELECT skip('this server has no pgRouting');
\endif

\ir support/end.sql
