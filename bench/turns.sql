-- Where a day's routes turn round, in a database with osm2pgrouting's tables and a table places (id, lon, lat).
SET cvrptw.progress_interval = 0;
SET client_min_messages = error;
CREATE TEMP TABLE shops AS SELECT id, lon, lat, 1 AS demand, 120 AS service_time FROM places ORDER BY id OFFSET 1 LIMIT 300;
CREATE TEMP TABLE yard AS SELECT id, lon, lat FROM places ORDER BY id LIMIT 1;
CREATE TEMP TABLE plans AS
SELECT rules, plan.*
FROM (VALUES ('1 none', '{}'::jsonb), ('2 u_turn_time', '{"u_turn_time": 60}'), ('3 and curb', '{"u_turn_time": 60, "curb": "right"}')) given (rules, options),
     cvrptw_solve('shops', 'yard', roads => 'ways', capacity => 40, objective => 'duration', iterations => 300000, threads => 1, options => options) plan;

CREATE TEMP TABLE corners AS
SELECT v.the_geom, count(*) AS edges FROM ways_vertices_pgr v JOIN ways ON v.id IN (source, target) GROUP BY v.id;
CREATE TEMP TABLE turns AS
WITH lines AS (SELECT rules, route_id, ST_RemoveRepeatedPoints(ST_MakeLine(leg_geom ORDER BY stop_seq)) AS line FROM plans GROUP BY 1, 2),
     points AS (SELECT rules, geom, lag(geom) OVER along AS behind, lead(geom) OVER along AS ahead
                FROM lines, ST_DumpPoints(line) WINDOW along AS (PARTITION BY rules, route_id ORDER BY path))
SELECT rules, (SELECT min(edges) FROM corners WHERE ST_DWithin(the_geom, geom, 1e-9)) AS edges
FROM points WHERE cos(ST_Azimuth(geom, behind) - ST_Azimuth(geom, ahead)) > 1 - 1e-9;

SELECT * FROM (SELECT rules, count(*) FILTER (WHERE stop_type = 'customer') AS stops, round(sum(leg_duration)) AS seconds FROM plans GROUP BY 1) driven
LEFT JOIN (SELECT rules, count(*) FILTER (WHERE edges IS NULL) AS turns_in_the_street, count(*) FILTER (WHERE edges > 1) AS at_junctions,
                  count(*) FILTER (WHERE edges = 1) AS at_dead_ends FROM turns GROUP BY 1) turned USING (rules)
ORDER BY rules;
