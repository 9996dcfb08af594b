-- Pickup-and-delivery pairs: their loads, what the two ends share, and how they are reported.
\ir support/begin.sql

CREATE FUNCTION pg_temp.pair(columns text DEFAULT '', pickup text DEFAULT '', delivery text DEFAULT '',
                             vehicle text DEFAULT '10 AS capacity', more text DEFAULT '') RETURNS text LANGUAGE sql
RETURN pg_temp.on_line(', pickup_id, demand' || columns, format('(1, 20, NULL, NULL%s), (2, 10, 1, 4%s)', pickup, delivery), vehicle, more);

SELECT is(pg_temp.listed('concat(customer_id, load)', pg_temp.pair()), '{0} 1{4} 2{0} {0}', 'the goods are on board between the two ends');
SELECT is(pg_temp.listed($$(details ->> 'pair_end') || ':' || (details ->> 'partner')$$, pg_temp.pair()), 'pickup:2 delivery:1', 'each end names the other');
SELECT is(pg_temp.listed('load', pg_temp.on_line(', pickup_id, demand', format('(1, 20, NULL, %s), (2, 10, 1, 4)', own))),
          '{0} {4} {0} {0}', 'the pickup''s own demand may be ' || own)
FROM unnest('{0, 4, -4}'::text[]) own;
SELECT is(pg_temp.listed('load', pg_temp.on_line(', pickup_id, demand', $$(1, 20, NULL, '0'), (2, 10, 1, '4; 2')$$)),
          '{0,0} {4,2} {0,0} {0,0}', 'one 0 does for two dimensions');
SELECT is(pg_temp.listed('load', pg_temp.on_line(', pickup_id, "Demand (kg)", "Demand (m3)"', $$(1, 20, NULL, '-1.5 t', NULL), (2, 10, 1, '1500', 2)$$)),
          '{0,0} {1500,2} {0,0} {0,0}', 'the two demands are compared in one unit');
SELECT is(pg_temp.listed('concat(customer_id, load)', pg_temp.on_line(', pickup_id, demand, pickup, tw_close',
              '(1, 10, NULL, NULL, NULL, 10), (2, 30, 1, 4, 1, 30), (3, 20, NULL, 5, NULL, 20)', '9 AS capacity')),
          '{5} 1{9} 3{4} 2{1} {0}', 'a pair shares the vehicle with goods from and for the depot');
SELECT is(pg_temp.outline(pg_temp.on_line(', pickup_id, demand', '(1, 10, NULL, 0), (2, 30, 1, 6), (3, 20, NULL, 0), (4, 40, 3, 6)', '10 AS capacity, true AS open_route')),
          '1 2 3 4', 'two pairs that do not fit together go one after the other, with no reload');
SELECT is(pg_temp.outline($$cvrptw_solve($q$SELECT * FROM (VALUES ('from', 9, 0, NULL), ('to', 3, 0, ' from ')) c (id, x, y, "Pickup ID")$q$, 'depot')$$),
          'from to', 'a pickup_id may be text');

SELECT is(pg_temp.outline(pg_temp.on_line(', pickup_id, priority', '(1, 20, NULL, 2), (2, 10, 1, -1), (3, 1, NULL, 1), (4, 2, NULL, 1)', '2 AS max_stops')),
          '1 2 | 3:fleet 4:fleet', 'a pair has the higher of its priorities');
SELECT is(pg_temp.outline(pg_temp.pair(', prize', ', 25', ', 16')), '1 2', 'the prizes of a pair add up');
SELECT is(pg_temp.listed($$concat(reason, ':', cost)$$, pg_temp.pair(', prize', ', NULL', ', 39')), 'prize:0 prize:39',
          'one prize makes both ends optional, and each row forgoes its own');

SELECT is(pg_temp.listed($$concat_ws('/', reason, details ->> 'partner', details ->> 'at_fault', details ->> 'message')$$, call),
          format('%1$s/2/%2$s %1$s/1/%2$s', reason, told), told)
FROM (VALUES (pg_temp.pair(', tw_close', ', 15', ', NULL'), 'time_window', 'pickup/from 1 to 2, at the pickup: earliest arrival 20, window closes 15'),
             (pg_temp.pair(', tw_close', ', NULL', ', 25'), 'time_window', 'delivery/from 1 to 2, at the delivery: earliest arrival 30, window closes 25'),
             (pg_temp.pair(', tw_open, tw_close', ', 50, NULL', ', NULL, 55'), 'time_window',
              'delivery/from 1 to 2, at the delivery: earliest arrival 60, window closes 55, because the pickup''s window opens 50'),
             (pg_temp.pair(', skills', ', NULL', ', ''lift'''), 'skills', 'delivery/from 1 to 2, at the delivery: no vehicle has all its skills: the closest lacks lift'),
             (pg_temp.pair(vehicle => '3 AS capacity'), 'capacity', 'from 1 to 2: demand 4 exceeds the largest vehicle, 3'),
             (pg_temp.pair(vehicle => '39 AS max_distance'), 'max_distance', 'from 1 to 2: a route to it alone is 40 long, max_distance is 39'),
             (pg_temp.pair(vehicle => '1 AS max_stops'), 'max_stops', 'from 1 to 2: it has 2 stops, max_stops is 1'),
             (pg_temp.pair(', vehicle_id', ', 1', ', 2', '1 AS count UNION SELECT 2, 1'), 'vehicle_id', 'from 1 to 2: its two ends are tied to different vehicles'),
             (pg_temp.pair(more => format(', matrix => %L', pg_temp.rows('start_vid, end_vid, duration', '(0, 1, 1), (1, 0, 1), (0, 2, 1), (2, 0, 1), (2, 1, 1)'))),
              'unreachable', 'delivery/from 1 to 2, at the delivery: no way leads to it from its pickup')) cases (call, reason, told);

SELECT is(pg_temp.faults(routes, pg_temp.pair(vehicle => '2 AS count, 2 AS max_trips')), expected, 'the check of ' || routes)
FROM (VALUES ('1 2', NULL),
             ('2 1', '2 pickup_id: its pickup 1 does not come before it on this trip; 1 pickup_id: its delivery 2 does not follow on this trip'),
             ('1 R 2', '1 pickup_id: its delivery 2 does not follow on this trip; 2 pickup_id: its pickup 1 does not come before it on this trip'),
             ('1 | 2', '1 pickup_id: its delivery 2 does not follow on this trip; 2 pickup_id: its pickup 1 does not come before it on this trip'),
             ('1', '1 pickup_id: its delivery 2 does not follow on this trip; 2 unserved: the customer is on no route')) cases (routes, expected);
SELECT is(pg_temp.outline(pg_temp.by_hand('cvrptw_evaluate', '1', pg_temp.pair())), '1 | 2:fleet', 'half a pair is evaluated as it stands');

SELECT is(pg_temp.outline(pg_temp.pair(more => format(', initial => %L', pg_temp.rows('route_id, stop_seq, customer_id, locked', plan)))), '1 2', what)
FROM (VALUES ('(1, 1, 2, false), (1, 2, 1, false)', 'initial is repaired if the delivery comes first'),
             ('(1, 1, 1, false), (2, 1, 2, false)', 'or is on another route'),
             ('(1, 1, 1, true), (1, 2, 2, false)', 'a locked pickup keeps its delivery'),
             ('(1, 1, 1, true)', 'a locked pickup gets its delivery')) cases (plan, what);
SELECT throws_ok('SELECT FROM ' || pg_temp.pair(more => format(', initial => %L', pg_temp.rows('route_id, stop_seq, customer_id, locked', '(1, 1, 2, true), (1, 2, 1, true)'))),
                 '22023', 'initial.locked breaks the rule pickup_id for route_id 1, stop_seq 1, customer 2');

SELECT is(pg_temp.listed('to_char(service_start_at, ''DD HH24:MI'')', format(
              $$cvrptw_solve(%L, 'depot', %L, speed => 1, plan_date => '2027-03-04') WHERE customer_id = 2$$,
              pg_temp.rows('id, x, y, pickup_id, vehicle_id, time_window', $$(1, 60, 0, NULL, 'night', NULL), (2, 120, 0, 1, NULL, '05:00-05:30')$$),
              pg_temp.rows('id, shift', $$('early', '04:00-12:00'), ('night', '22:00-06:00')$$))),
          '05 05:00', 'both ends follow the night shift that one is tied to');

CREATE TEMP TABLE parcels AS
SELECT id, x, y, CASE WHEN id % 3 = 2 THEN id - 1 END AS pickup_id, CASE WHEN id % 3 <> 1 THEN demand END AS demand FROM town;
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve('parcels', 'depot', capacity => 12);
SELECT is((SELECT count(*) FROM parcels c JOIN plan delivery ON delivery.customer_id = c.id JOIN plan pickup ON pickup.customer_id = c.pickup_id
           WHERE pickup.route_id = delivery.route_id AND pickup.stop_seq < delivery.stop_seq), 10::bigint, 'ten pairs among other orders are served in order');
SELECT results_eq($$SELECT * FROM cvrptw_evaluate('plan', 'parcels', 'depot', capacity => 12)$$, 'TABLE plan', 'and evaluate to the same rows');

\ir support/end.sql
