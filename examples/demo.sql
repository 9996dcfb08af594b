-- A generated day: 200 deliveries on a grid of streets, a third of them one-way. Leaves plan.html and plan.svg.
\set ON_ERROR_STOP on
SELECT setseed(0.3) AS ignored \gset

CREATE TEMP TABLE streets AS
WITH corner AS (
    SELECT 100 * i + j AS id, i, j,
           ST_Point(13.30 + 0.005 * i + 0.0012 * sin(j / 3.0), 52.47 + 0.003 * j + 0.0008 * sin(i / 4.0), 4326) AS geom
    FROM generate_series(0, 39) i, generate_series(0, 29) j
), street AS (
    SELECT a.id AS source, b.id AS target, ST_MakeLine(a.geom, b.geom) AS geom,
           CASE WHEN a.i = b.i THEN a.i ELSE a.j END AS number
    FROM corner a JOIN corner b ON b.id IN (a.id + 1, a.id + 100)
)
SELECT row_number() OVER (ORDER BY source, target) AS id, source, target, geom,
       CASE WHEN number % 6 = 2 THEN -1 ELSE seconds END AS cost,
       CASE WHEN number % 6 = 4 THEN -1 ELSE seconds END AS reverse_cost
FROM street,
     LATERAL (SELECT ST_Length(geom::geography) / CASE WHEN number % 6 = 0 THEN 11 ELSE 6 END AS seconds) driving;

CREATE TEMP TABLE depots AS
SELECT 1 AS id, 13.39 AS lon, 52.512 AS lat, time '07:30' AS tw_open, time '17:00' AS tw_close;

CREATE TEMP TABLE customers AS
SELECT id, 13.302 + 0.19 * random() AS lon, 52.472 + 0.083 * random() AS lat,
       1 + floor(9 * random()) AS demand, interval '8 min' AS service_time,
       time '08:00' + id % 3 * interval '2 h' AS tw_open, time '12:00' + id % 3 * interval '2 h' AS tw_close
FROM generate_series(1, 200) id;

CREATE TEMP TABLE plan AS
SELECT * FROM cvrptw_solve('customers', 'depots', roads => 'streets', capacity => 150);

\echo The first stops of route 1:
SELECT stop_seq, stop_type, customer_id, service_start_at::time(0) AS service_start,
       round(leg_distance) AS metres, load
FROM plan WHERE route_id = 1 ORDER BY stop_seq LIMIT 8;

\echo All routes:
SELECT route_id, stops, load, round(distance / 100) / 10 AS km, start_at::time(0), end_at::time(0)
FROM cvrptw_routes('plan');

SELECT vehicles, unassigned, round(distance / 1000) AS km, round(total_seconds::numeric, 1) AS seconds
FROM cvrptw_last_solve();

SELECT cvrptw_svg('plan') \g (format=unaligned tuples_only) plan.svg
SELECT cvrptw_html('plan') \g (format=unaligned tuples_only) plan.html
\echo Open plan.html in a browser. plan.svg is the same plan as a picture.
