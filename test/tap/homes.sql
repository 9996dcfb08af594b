-- Vehicles that start away from their depot, and goods that are at one depot.
\ir support/begin.sql

CREATE TEMP TABLE yards (id, x, y, service_time, tw_open) AS VALUES ('store', 0, 0, 5, 0), ('home', 30, 0, 7, 100);
CREATE FUNCTION pg_temp.from_home(columns text, rows text, vehicle text DEFAULT '1 AS count', more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN replace(pg_temp.on_line(columns, rows, $$'store' AS depot_id, 'home' AS start_depot_id, $$ || vehicle, more), '''depot''', '''yards''');

SELECT results_eq('SELECT stop_type, depot_key, service_start::int, departure::int, load[1]::int, cost::int, ST_AsText(geom), ST_AsText(leg_geom) FROM '
                  || pg_temp.from_home(', demand', '(1, 10, 3)', $$'home' AS end_depot_id$$),
                  $$VALUES ('start', 'home', 100, 100, 0, 0, 'POINT(30 0)', NULL), ('reload', 'store', 130, 135, 3, 30, 'POINT(0 0)', 'LINESTRING(30 0,0 0)'),
                           ('customer', NULL, 145, 145, 0, 10, 'POINT(10 0)', 'LINESTRING(0 0,10 0)'), ('end', 'home', 165, 165, 0, 20, 'POINT(30 0)', 'LINESTRING(10 0,30 0)')$$,
                  'it starts empty in its home''s hours, and loads without using up a trip');
SELECT is(pg_temp.listed('coalesce(depot_key, customer_key)', pg_temp.from_home('', '(1, 10)')), 'home 1 store',
          'a visit without goods needs no call, and the route ends at the depot');
SELECT is(pg_temp.listed($$CASE WHEN details ? 'home' THEN stop_type END$$, pg_temp.from_home(', demand', '(1, 10, 3)', vehicle)), marked, 'home is marked: ' || marked)
FROM (VALUES ('1 AS count', 'start'), ($$'home' AS end_depot_id$$, 'start end')) cases (vehicle, marked);
SELECT is(pg_temp.outline(pg_temp.from_home(', depot_id', $$(1, 10, 'store')$$)), 'R 1', 'a depot_id needs the call, even without a demand');
SELECT is(pg_temp.outline(pg_temp.from_home(', pickup_id, demand', '(1, 20, NULL, 0), (2, 10, 1, 4)')), '1 2', 'a pair needs none');
SELECT is(pg_temp.listed($$concat(coalesce(depot_key, customer_key), load)$$, pg_temp.from_home(', pickup', '(1, 20, 6), (2, 10, 6)', '10 AS capacity, 2 AS max_trips')),
          'home{0} 1{6} store{0} 2{6} store{0}', 'a lorry empties at the tip between its trips');
SELECT is(pg_temp.outline(pg_temp.on_line(', demand', '(1, 10, 3)', '0 AS start_depot_id')), '1', 'to start at its own depot is no home');
SELECT is(pg_temp.outline(pg_temp.on_line(', demand', '(1, 10, 3)', '77 AS start_depot_id')), '1', 'with one depot and no depot_id, a start_depot_id may mean something else');

SELECT is(pg_temp.listed($$details ->> 'message'$$, pg_temp.from_home(', demand, release_time, tw_close', rows)), expected, expected)
FROM (VALUES ('(1, 10, 1, NULL, 140)', 'earliest arrival 145, window closes 140'),
             ('(1, 10, 1, 200, 150)', 'earliest arrival 215, window closes 150, because its goods are released 200')) cases (rows, expected);
SELECT is(pg_temp.listed($$details ->> 'message'$$, replace(pg_temp.from_home(', demand', '(1, 10, 1)', $$true AS open_route$$), '''yards''',
                                                            quote_literal($$SELECT *, CASE id WHEN 'store' THEN 120 END AS tw_close FROM yards$$))),
          'earliest loading 130, depot closes 120', 'the depot may close before the first call');

SELECT is(pg_temp.faults(routes, pg_temp.from_home(', demand', '(1, 10, 3), (2, 20, 0)')), expected, 'the check of ' || routes)
FROM (VALUES ('R 1 2', NULL),
             ('1 2', '1 start_depot_id: the vehicle starts empty, and no reload at depot "store" comes before'),
             ('2 R 1', 'max_trips: route has 2 trips, max_trips is 1')) cases (routes, expected);
SELECT is(pg_temp.outline(pg_temp.from_home(', demand', '(1, 10, 3)', more => ', initial => ''SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id, true AS locked''')),
          'R 1', 'initial gets the call that it lacks, also before a locked stop');

SELECT pg_temp.from_home(', demand, tw_close', '(1, 10, 3, 150), (2, 20, 4, NULL)') AS call \gset
CREATE TEMP TABLE plan AS SELECT * FROM :call;
SELECT results_eq('SELECT * FROM ' || replace(:'call', 'solve(', 'evaluate(''plan'', '), 'TABLE plan', 'a route that begins with a reload evaluates to itself');
SELECT results_eq($$SELECT stops, load, distance::int, start_time::int, end_time::int, ST_AsText(geom) FROM cvrptw_routes('plan')$$,
                  $$VALUES (2, '{7}'::float8[], 70, 100, 175, 'LINESTRING(30 0,0 0,10 0,20 0,0 0)')$$, 'its summary begins at home');
SELECT is((SELECT string_agg(concat_ws(':', f #>> '{properties,kind}', f #>> '{properties,depot}'), ' ') FROM jsonb_array_elements(cvrptw_geojson('plan') -> 'features') f),
          'route start:home reload:store customer customer end:store', 'and so does its GeoJSON');
SELECT alike(cvrptw_svg('plan'), '%reload store%', 'its picture shows the call');

SELECT is(pg_temp.listed('to_char(service_start_at, ''DD HH24:MI'')', format(
              $$cvrptw_solve('SELECT 1 AS id, 60 AS x, 0 AS y, ''02:00-03:00'' AS time_window', %L, 'SELECT 1 AS id, 0 AS depot_id, 9 AS start_depot_id',
                             speed => 1, plan_date => '2027-03-04') WHERE customer_id = 1$$, pg_temp.rows('id, x, y, time_window', depots))),
          '05 02:00', 'a window follows the night hours of ' || whose)
FROM (VALUES ($$(0, 0, 0, NULL), (9, 5, 0, '22:00-06:00')$$, 'the home'), ($$(0, 0, 0, '22:00-06:00'), (9, 5, 0, NULL)$$, 'the depot')) cases (depots, whose);

CREATE FUNCTION pg_temp.stocked(rows text, vehicles text DEFAULT NULL) RETURNS text LANGUAGE sql
RETURN format($$cvrptw_solve(%L, 'yards', %L, objective => 'distance')$$, pg_temp.rows('id, x, y, depot_id', rows), vehicles);

SELECT is(pg_temp.listed('depot_key', pg_temp.stocked($$(1, 1, 0, 'home')$$)), 'home home', 'goods come from their depot, however far it is');
SELECT is(pg_temp.listed('depot_key', pg_temp.stocked($$(1, 1, 0, 'home'), (2, 2, 0, 'north'), (3, 3, 0, 'south')$$)), 'store store',
          'a depot_id that mostly names no depots is left out');
SELECT is(pg_temp.outline(pg_temp.on_line(', depot_id', '(1, 10, 0)', more => ', algorithm => ''vns''')), '1', 'to name the only depot is no rule that a method lacks');
SELECT is(pg_temp.listed('depot_key', pg_temp.by_hand('cvrptw_evaluate', '1', pg_temp.stocked($$(1, 1, 0, 'home')$$))), 'home home',
          'a route that names no vehicle gets one of that depot');
SELECT is(pg_temp.listed($$reason || ': ' || (details ->> 'message')$$, pg_temp.stocked($$(1, 1, 0, 'home')$$, $$SELECT 1 AS id, 'store' AS depot_id, 'home' AS start_depot_id$$)),
          'depot_id: its goods are at depot "home", where no vehicle loads', 'to start there is not to load there');
SELECT is(pg_temp.faults('1', pg_temp.stocked($$(1, 1, 0, 'home')$$, $$SELECT 1 AS id, 'store' AS depot_id$$)),
          '1 depot_id: its goods are at depot "home", the vehicle loads at "store"', 'the check names both depots');

\ir support/end.sql
