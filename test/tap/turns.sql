-- Turns, kerbs, restrictions and no_stopping.
\ir support/begin.sql

-- A block whose sides take 60 s, with a dead end to the east of its corner 2.
CREATE TEMP TABLE block (id, source, target, cost, reverse_cost, geom) AS VALUES
    (1, 1, 2, 60, 60, 'LINESTRING(0 0, 600 0)'::geometry), (2, 2, 3, 60, 60, 'LINESTRING(600 0, 600 600)'),
    (3, 3, 4, 60, 60, 'LINESTRING(600 600, 0 600)'), (4, 4, 1, 60, 60, 'LINESTRING(0 600, 0 0)'), (5, 2, 5, 10, 10, 'LINESTRING(600 0, 700 0)');

CREATE FUNCTION pg_temp.on_block(customers text, options jsonb, more text DEFAULT '', roads text DEFAULT 'block') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, ''depot'', roads => %L, objective => ''duration'', options => %L%s)', pg_temp.rows('id, x, y', customers), roads, options, more);
CREATE FUNCTION pg_temp.legs(routes text, call text) RETURNS text LANGUAGE sql
RETURN pg_temp.listed('CASE WHEN stop_seq > 1 THEN round(leg_duration) END', replace(pg_temp.by_hand('cvrptw_evaluate', routes, call), 'objective => ''duration'', ', ''));
CREATE FUNCTION pg_temp.signs(rows text, u_turn_time integer DEFAULT 1000) RETURNS jsonb LANGUAGE sql
RETURN jsonb_build_object('restrictions', pg_temp.rows('path, cost', rows), 'u_turn_time', u_turn_time);

SELECT is(pg_temp.legs(routes, pg_temp.on_block(customers, options)), legs, name) FROM (VALUES
    ('a turn at a stop is in the next leg, and none is at the ends', '(1, 200, 5)', '1', '{"u_turn_time": 90}'::jsonb, '20 110'),
    ('a vehicle drives on where that is quicker', '(1, 300, 5), (2, 400, 5)', '1 2', '{"u_turn_time": 170}', '30 10 200'),
    ('a turn at a junction costs the same', '(1, 600, 0)', '1', '{"u_turn_time": 90}', '60 150'),
    ('and so does one in a dead end', '(1, 720, 0)', '1', '{"u_turn_time": 90}', '70 160'),
    ('a second stop at one place needs no turn', '(1, 200, 5), (2, 200, 5), (3, 200, -5)', '1 2 3', '{"u_turn_time": 90}', '20 0 0 110'),
    ('a route leaves its depot the way that suits a later stop', '(1, 200, 5), (2, 100, 5)', '1 2', '{"u_turn_time": 300}', '220 10 10'),
    ('a vehicle passes a stop on its left, and turns at the corner', '(1, 200, 5)', '1', '{"curb": "right"}', '100 20'),
    ('and leaves one on its right without turning', '(1, 200, 5)', '1', '{"curb": "left"}', '20 100'),
    ('the two sides of one point are two places', '(1, 200, -5), (2, 200, 5)', '1 2', '{"curb": "right", "u_turn_time": 7}', '20 87 20'),
    ('a place on the line has no side', '(1, 200, 0)', '1', '{"curb": "right"}', '20 20'),
    ('a restriction holds on edges that are driven in part', '(1, 200, 5), (2, 605, 100)', '1 2', pg_temp.signs('(ARRAY[1, 2], 15)'), '20 65 170'),
    ('and across a stop at its junction', '(1, 200, 5), (2, 600, 0), (3, 605, 100)', '1 2 3', pg_temp.signs('(ARRAY[1, 2], 15)'), '20 40 25 170'),
    ('and across stops on its middle edge', '(1, 605, 100), (2, 595, 100), (3, 605, 200)', '1 2 3', pg_temp.signs('(ARRAY[1, 2, 3], 15)'), '70 0 10 175'),
    ('but not for a vehicle that came another way', '(1, 720, 0), (2, 605, 100), (3, 300, 605)', '1 2 3', pg_temp.signs('(ARRAY[1, 2, 3], 15)', 1), '70 21 80 90'),
    ('nor between a route''s end and its start', '(1, 200, 5), (2, 605, 100)', '1 2', pg_temp.signs('(ARRAY[4, 1], 15)'), '20 50 170'),
    ('restrictions on one path add up', '(1, 200, 5), (2, 605, 100)', '1 2', pg_temp.signs('(ARRAY[1, 2], 15), (ARRAY[1, 2], 1)'), '20 66 170'),
    ('NULL forbids', '(1, 605, 100)', '1', pg_temp.signs('(ARRAY[1, 2], NULL::float8)', 1), '91 71'),
    ('and so does infinity', '(1, 605, 100)', '1', pg_temp.signs('(''{1,2}'', ''infinity''::float8)', 1), '91 71')
) cases (name, customers, routes, options, legs);

SELECT is(pg_temp.listed('ST_AsText(leg_geom, 3)', pg_temp.on_block('(1, 200, 5)', '{"curb": "right"}')),
          'LINESTRING(0 0,200 0,600 0,200 0) LINESTRING(200 0,0 0)', 'lines show where the vehicle turns');
SELECT is(pg_temp.listed('round(leg_duration)', pg_temp.on_block('(1, 200, 5), (2, 300, 5)', '{"u_turn_time": 5}',
                         $$, vehicles => 'SELECT 1 AS id, 1 AS count, 100 AS max_duration, true AS open_route'$$)), '0 20 10', 'an open route ends without a turn');
SELECT is(pg_temp.outline(pg_temp.on_block('(1, 200, 5)', '{"u_turn_time": 90}', $$, vehicles => 'SELECT 1 AS id, 129 AS max_duration'$$)),
          '1:max_duration', 'a turn counts against limits');
SELECT is(pg_temp.outline(pg_temp.on_block('(1, 400, 5)', '{"u_turn_time": 170}', $$, vehicles => 'SELECT 1 AS id, 2000 AS max_distance'$$)),
          '1:max_distance', 'and so does the way round the block');

SELECT is(pg_temp.figure('round(sum(leg_duration))', pg_temp.on_block('(1, 200, 5), (2, 605, 100), (3, 5, 300)', options)), seconds, name) FROM (VALUES
    ('{"u_turn_time": 10}'::jsonb, '220', 'a plan turns where that pays'), ('{"u_turn_time": 30}', '240', 'and otherwise drives round')) cases (options, seconds, name);

SELECT is(pg_temp.figure('count(DISTINCT route_id) || '' '' || count(reason)', $$cvrptw_solve('SELECT id, 200 AS x, 5 AS y, 1 AS service_time FROM generate_series(1, 1600) id',
    'depot', 'SELECT 1 AS id, 2 AS count, 1450 AS max_duration', roads => 'block', iterations => 0, options => '{"u_turn_time": 90}')$$), '2 0',
    'a very long route is filled many stops at a time, up to its limit');

CREATE TEMP TABLE trap AS SELECT pg_temp.on_block('(1, 720, 0), (2, 200, 5)', pg_temp.signs('(ARRAY[5, 5], NULL::float8)', 0)) AS call;
SELECT is(pg_temp.outline(call), '2 | 1:unreachable', 'a dead end without room to turn is not entered') FROM trap;
SELECT alike(pg_temp.listed('details ->> ''message''', call), '%restrictions forbid', 'the reason says so') FROM trap;
SELECT alike(pg_temp.faults('2 1', replace(call, 'objective => ''duration'', ', '')), '%unreachable: % keeps to the restrictions', 'and so does the check') FROM trap;

SELECT is(pg_temp.listed('stop_type || '' '' || (details ->> ''snap_distance'')', pg_temp.on_block('(1, 200, 5)', '{}', roads => roads)), distances, name) FROM (VALUES
    ('block', 'start 0 customer 5 end 0', 'stops and depots have their snap_distance'),
    ('SELECT *, id = 1 AS no_stopping FROM block', 'start 0 customer 200 end 0', 'no place snaps to an edge with no_stopping')) cases (roads, distances, name);
SELECT is(pg_temp.legs('1', pg_temp.on_block('(1, 720, 0)', '{}', roads => 'SELECT *, id = 1 AS no_stopping FROM block')), '70 70', 'but it is driven');
SELECT is(pg_temp.legs('1', pg_temp.on_block('(1, 605, 100)', pg_temp.signs('(ARRAY[''e1'', ''e2''], 15)', 0),
                                            roads => 'SELECT ''e'' || id AS id, source, target, cost, reverse_cost, geom FROM block')), '85 70', 'ids may be text');

-- A tunnel of ten minutes between two streets, with a side street 300 m from its middle.
CREATE TEMP TABLE tunnel (id, source, target, cost, reverse_cost, no_stopping, geom) AS VALUES
    (1, 1, 2, 60, 60, false, 'LINESTRING(0 0, 600 0)'::geometry), (2, 2, 3, 600, 600, true, 'LINESTRING(600 0, 3000 0, 6600 0)'),
    (3, 3, 4, 60, 60, false, 'LINESTRING(6600 0, 7200 0)'), (4, 1, 5, 900, 900, false, 'LINESTRING(0 0, 0 300, 3600 300)');
CREATE FUNCTION pg_temp.through(more text, options jsonb DEFAULT '{}', y integer DEFAULT -5) RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(''SELECT 1 AS id, 7000 AS x, %s AS y'', ''depot'', roads => ''tunnel'', options => %L, %s)', y, options, more);
CREATE FUNCTION pg_temp.pause(at integer) RETURNS text LANGUAGE sql
RETURN format($$breaks => 'SELECT 100 AS duration, %s AS tw_open, %1$s AS tw_close'$$, at);
SELECT 'CREATE TEMP TABLE set_out AS SELECT * FROM ' || pg_temp.through($$vehicles => 'SELECT 1 AS id', $$ || pg_temp.pause(360)) \gexec

SELECT is(pg_temp.listed('CASE WHEN customer_id = 1 THEN round(arrival) END', pg_temp.through(
              format($$vehicles => 'SELECT 1 AS id, 3600 AS x, %s AS y', initial => 'SELECT route_id, stop_seq, vehicle_id, stop_type, customer_id, service_start FROM set_out WHERE stop_seq <> 2'$$, y), options)), '740', name)
FROM (VALUES ('a vehicle that reports from a tunnel is in it', 0, '{"now": 400}'::jsonb),
             ('and is on no side of the road', 3, '{"now": 400, "curb": "right"}')) cases (name, y, options);
SELECT is(pg_temp.listed('CASE WHEN customer_id = 1 THEN round(ST_Length(leg_geom)) END', pg_temp.through(
              $$vehicles => 'SELECT 1 AS id', initial => 'set_out', $$ || pg_temp.pause(360), '{"now": 400}')), '3400', 'so is one that has paused there');
SELECT is(pg_temp.listed($$CASE stop_type WHEN 'break' THEN concat(round(ST_X(geom)), details -> 'no_stopping') END$$, pg_temp.through(pg_temp.pause(at))), place, name)
FROM (VALUES ('a break in a tunnel says so', 240, '2400true'), ('also on the way back', 840, '5600true'), ('one before it does not', 30, '300'),
             ('nor one beyond it', 680, '6800')) cases (name, at, place);

-- A street that runs 100 m and then bends by 70 degrees, with a house 10 m off each stretch and one outside the bend.
-- Kept on the kerb's side, a house is 50, 100 or 150 m along it. Otherwise the vehicle turns at the far end, 200 m along.
CREATE TEMP TABLE bent AS
SELECT srid, curb, side, along, shapes[1] AS depot, shapes[2] AS street, shapes[3] AS house
FROM (VALUES (ST_Point(-76.59, 39.29, 4326), 32618), (ST_Point(151.2, -33.9, 4326), 32756), (ST_Point(179.9995, -16.8, 4326), 32760)) places (origin, utm),
     unnest(ARRAY[4326, utm, 0]) srid, (VALUES (30, 'right'), (87, 'left'), (200, 'left'), (300, 'right')) streets (bearing, curb),
     (VALUES (50, 'left', -90), (50, 'right', 90), (100, 'left', -55), (150, 'left', -20), (150, 'right', 160)) houses (along, side, turn),
     ST_Project(origin::geography, 100, radians(bearing)) bend, ST_Project(bend, 100, radians(bearing + 70)) far_end,
     ST_Project(ST_Project(bend, abs(along - 100), radians(bearing + CASE WHEN along > 100 THEN 70 ELSE 180 END)), 10, radians(bearing + turn)) house,
     LATERAL (SELECT array_agg(ST_SetSRID(ST_Transform(shape, coalesce(nullif(srid, 0), utm)), srid)) AS shapes
              FROM unnest(ARRAY[origin, ST_MakeLine(ARRAY[origin, bend::geometry, far_end::geometry]), house::geometry]) shape) framed;
SELECT is(count(*) FILTER (WHERE abs(distance - CASE side WHEN curb THEN along ELSE 400 - along END) < 2), 60::bigint, 'kerbs of slanted, bent streets in SRID ' || frame)
FROM (SELECT *, CASE WHEN srid > 4326 THEN 'UTM' ELSE srid::text END AS frame FROM bent) bent,
     cvrptw_matrix(format('SELECT 0 AS id, %L::geometry AS geom UNION ALL SELECT 1, %L', depot, house),
                   format('SELECT 1 AS id, 1 AS source, 2 AS target, 20 AS cost, 20 AS reverse_cost, %L::geometry AS geom', street),
                   threads => 1, options => jsonb_build_object('curb', curb))
WHERE start_vid = 0 GROUP BY frame;

-- A town with one-way streets, houses on both sides, and restrictions of two edges.
CREATE TEMP TABLE grid AS
SELECT row_number() OVER () AS id, a + 1 AS source, b + 1 AS target, (4 + 4 * ((a * 7 + b * 13) % 17))::float8 AS cost,
       CASE WHEN (a + b) % 7 = 0 THEN -1 ELSE 4 + 4 * ((a * 5 + b) % 11) END::float8 AS reverse_cost, ST_MakeLine(ST_Point(a % 10 * 8, a / 10 * 8), ST_Point(b % 10 * 8, b / 10 * 8)) AS geom
FROM generate_series(0, 99) a, unnest(ARRAY[a + 1, a + 10]) b WHERE b < 100 AND (b = a + 10 OR b % 10 > 0);
CREATE TEMP TABLE houses AS
SELECT id, id AS pid, id AS edge_id, 0.25::float8 AS fraction, side, 1 AS demand,
       ST_Translate(ST_LineInterpolatePoint(geom, 0.25), (target - source = 10)::int * -left_by, (target - source = 1)::int * left_by) AS geom
FROM grid, LATERAL (SELECT CASE WHEN id % 12 < 6 THEN 'l' ELSE 'r' END::char AS side, CASE WHEN id % 12 < 6 THEN 0.5 ELSE -0.5 END AS left_by) s WHERE id % 6 = 1;
CREATE TEMP TABLE corners AS SELECT a + 1 AS id, a % 10 * 8 AS x, a / 10 * 8 AS y FROM generate_series(11, 90, 7) a;
CREATE TEMP TABLE turns AS
SELECT ARRAY[a.id, b.id] AS path, CASE WHEN a.id % 2 = 0 THEN 1e6 ELSE 9 END::float8 AS cost
FROM grid a JOIN grid b ON a.id <> b.id AND ARRAY[a.source, a.target] && ARRAY[b.source, b.target] WHERE (a.id * 3 + b.id) % 5 = 0;

CREATE TEMP VIEW every_rule AS SELECT jsonb_build_object('u_turn_time', 25, 'restrictions', 'turns') || kerb::jsonb AS options FROM unnest(ARRAY['{}', '{"curb": "left"}']) kerb;
CREATE TEMP TABLE plans AS
SELECT options, plan.* FROM every_rule, cvrptw_solve('SELECT id, geom, demand FROM houses', 'depot', roads => 'grid', capacity => 8, objective => 'duration', iterations => 300, options => options) plan;
SELECT ok(count(customer_id) FILTER (WHERE reason IS NULL) = 60 AND bool_and(abs(ST_Length(leg_geom) - leg_distance) < 1e-9), 'all are served, along lines as long as their legs') FROM plans;
CREATE TEMP VIEW judged AS
SELECT plan, format($$(%L, 'SELECT id, geom, demand FROM houses', 'depot', roads => 'grid', capacity => 8, options => %L)$$, plan, options) AS arguments
FROM every_rule, format('SELECT * FROM plans WHERE options = %L ORDER BY seq', options) plan;
SELECT results_eq('SELECT arrival, leg_distance, leg_geom FROM cvrptw_evaluate' || arguments, replace(plan, '*', 'arrival, leg_distance, leg_geom'), 'evaluate agrees with solve') FROM judged;
SELECT is_empty('SELECT * FROM cvrptw_check' || arguments, 'and so does check') FROM judged;

SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'pgrouting') AS has_pgrouting \gset
\if :has_pgrouting
CREATE EXTENSION pgrouting;
SELECT bag_eq(format($$SELECT start_vid, end_vid, duration FROM cvrptw_matrix('SELECT id, geom FROM houses', 'grid', options => %L)$$, jsonb_build_object('curb', curb)),
              format($$SELECT -start_vid, -end_vid AS b, agg_cost FROM pgr_withPointsCostMatrix('SELECT * FROM grid', 'SELECT pid, edge_id, fraction, side FROM houses',
                       ARRAY(SELECT -pid FROM houses), driving_side => %L)$$, left(curb, 1)), 'kerbs on the ' || curb || ' are pgr_withPoints''s')
FROM unnest(ARRAY['right', 'left']) curb;
-- pgr_trsp never turns back along an edge, and in version 3.4 goes wrong on a vertex 0.
SELECT bag_eq($$SELECT start_vid, end_vid, duration FROM cvrptw_matrix('corners', 'grid', options => '{"restrictions": "turns", "u_turn_time": 1e6}')$$,
              $$SELECT a.id, b.id AS b, agg_cost FROM corners a JOIN corners b ON a.id <> b.id, pgr_trsp('SELECT * FROM grid', 'SELECT * FROM turns', a.id, b.id) WHERE edge = -1$$,
              'restrictions are pgr_trsp''s');
SELECT bag_eq($$SELECT start_vid, end_vid, duration FROM cvrptw_matrix('SELECT id, geom FROM houses WHERE id IN (31, 67, 103, 139)', 'grid',
                    options => '{"restrictions": "turns", "u_turn_time": 1e6}')$$,
              $$SELECT a, b, agg_cost FROM unnest('{31, 67, 103, 139}'::int[]) a JOIN unnest('{31, 67, 103, 139}'::int[]) b ON a <> b,
                pgr_trsp_withPoints('SELECT * FROM grid', 'SELECT * FROM turns', format('SELECT pid, edge_id, fraction FROM houses WHERE id IN (%s, %s)', a, b), -a, -b) WHERE edge = -1$$,
              'also on edges that are driven in part');
\else
SELECT skip('this server has no pgRouting');
\endif

\ir support/end.sql
