-- options.now and options.change_cost. test/system/test_days.py plays whole days.
\ir support/begin.sql

CREATE TEMP TABLE orders (id int, x int, y int DEFAULT 0, demand int DEFAULT 1, service_time int DEFAULT 5, tw_open int, tw_close int, pickup_id int);
CREATE TEMP TABLE vans (id int, count int DEFAULT 1, capacity int DEFAULT 9, max_trips int DEFAULT 1, tw_close int, x int, y int);
INSERT INTO orders (id, x) VALUES (1, 10), (2, 20), (3, 30);
INSERT INTO vans (id) VALUES (1);
-- It leaves at 0, serves at 10, 25 and 40, and is back at 75.
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_evaluate('SELECT 7 AS route_id, id AS stop_seq, id AS customer_id FROM orders', 'orders', 'depot', 'vans');

CREATE FUNCTION pg_temp.at(now float8, more text DEFAULT '', plan text DEFAULT 'plan') RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(''orders'', ''depot'', ''vans'', initial => %L, options => %L%s)', plan, jsonb_build_object('now', now), more);
-- "start 0, 1 10, end* 30, 2:stranded": with a star where a leg is diverted, and any lateness after a plus.
CREATE FUNCTION pg_temp.day(call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure($$string_agg(concat(coalesce(customer_key, stop_type), ':' || reason, CASE WHEN details ? 'diverted' THEN '*' END,
                                          ' ' || round(service_start), '+' || (details ->> 'lateness')), ', ' ORDER BY seq)$$, call);
CREATE FUNCTION pg_temp.checked(now float8, plan text DEFAULT 'plan') RETURNS text LANGUAGE sql
RETURN (SELECT string_agg(concat(customer_key || ' ', rule, ': ', message), '; ')
        FROM cvrptw_check(plan, 'orders', 'depot', 'vans', options => jsonb_build_object('now', now)));
-- Makes the changes, gives the query's answer, and takes them back.
CREATE FUNCTION pg_temp.after(changes text, query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE answer text;
BEGIN
    EXECUTE changes;
    EXECUTE 'SELECT ' || query INTO answer;
    RAISE SQLSTATE 'UNDO0';
EXCEPTION WHEN SQLSTATE 'UNDO0' THEN
    RETURN answer;
END $$;
CREATE FUNCTION pg_temp.replan(now float8, more text DEFAULT '') RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('WITH old AS (DELETE FROM plan) INSERT INTO plan SELECT * FROM %s', pg_temp.at(now, more));
END $$;

CREATE FUNCTION pg_temp.unmarked(call text) RETURNS text LANGUAGE sql
RETURN $$SELECT to_jsonb(s) - 'details', coalesce(details, '{}') - '{now, now_clock, history}'::text[] FROM $$ || call || ' s ORDER BY seq';
SELECT results_eq(pg_temp.unmarked(pg_temp.at(now)), pg_temp.unmarked('plan'), format('at %s nothing has changed, and nor has the plan', now))
FROM unnest('{15.5, 25, 27, 30, 44, 45, 60, 75, 900}'::float8[]) now;
SELECT is(pg_temp.day($$cvrptw_solve('SELECT * FROM orders WHERE id = 1', 'depot', algorithm => '$$ || algorithm || $$', options => '{"now": 100}')$$),
          'start 100, 1 110, end 125', algorithm || ' starts nothing before now')
FROM unnest('{auto, vns}'::text[]) algorithm;

SELECT is(pg_temp.after(changes, format('pg_temp.day(pg_temp.at(%s))', now)), day, name)
FROM (VALUES
    ('UPDATE plan SET service_start = 12, departure = 31 WHERE customer_id = 1', 20,
     'start 0, 1 12, 2 41, 3 56, end 91', 'overwritten times come back, and a departure after now stands'),
    ('UPDATE plan SET service_start = 14, departure = NULL WHERE customer_id = 1', 20,
     'start 0, 1 14, 2 29, 3 44, end 79', 'a missing departure is the usual one'),
    ('UPDATE plan SET service_start = NULL WHERE stop_seq > 2', 50,
     'start 0, 1 10, 2 50, 3 65, end 100', 'a stop without a time has not begun'),
    ('UPDATE plan SET service_start = NULL WHERE customer_id = 2', 42,
     'start 0, 1 10, 3 40, 2 55, end 80', 'one that was passed over is still on board'),
    ('UPDATE orders SET tw_close = 3 WHERE id = 1; UPDATE vans SET capacity = 1', 20,
     'start 0, 1 10, 2 25, 3 40, end 75', 'history that broke a rule is no error'),
    ('DELETE FROM orders WHERE id = 1', 12, 'start 0, 1 10, 2 25, 3 40, end 75', 'history outlives its customer'),
    ('DELETE FROM orders', 50, 'start 0, 1 10, 2 25, 3 40, end 75', 'and all customers'),
    ('DELETE FROM plan WHERE stop_type <> ''customer''', 20, 'start 0, 1 10, 2 25, 3 40, end 75', 'a plan needs no start and end'),
    ('DELETE FROM orders WHERE id = 3', 35, 'start 0, 1 10, 2 25, end* 70', 'the leg to a cancelled customer is finished'),
    ('DELETE FROM orders WHERE id = 3; UPDATE plan SET geom = NULL', 35, 'start 0, 1 10, 2 25, end* 70', 'also where its place is lost'),
    ('DELETE FROM orders WHERE id = 3', 30, 'start 0, 1 10, 2 25, end 50', 'but one that begins just now is not begun'),
    ('DELETE FROM orders WHERE id = 3; SELECT pg_temp.replan(35); SELECT pg_temp.replan(38)', 60,
     'start 0, 1 10, 2 25, end* 70', 'a diversion stays as long when it is fed back'),
    ('UPDATE vans SET x = 12, y = 0', 24, 'start 0, 1 10, 2* 32, 3 47, end 82', 'a van is where it says'),
    ('UPDATE vans SET x = 12, y = 0; SELECT pg_temp.replan(24); UPDATE vans SET x = NULL', 28,
     'start 0, 1 10, 2* 32, 3 47, end 82', 'which the plan remembers'),
    ('UPDATE vans SET x = 19, y = 0', 12, 'start 0, 1 10, 2 25, 3 40, end 75', 'but it does not leave a stop early'),

    ('INSERT INTO orders (id, x) VALUES (4, 25)', 0, 'start 0, 1 10, 2 25, 3 40, end 75, 4:fleet', 'a loading that begins just now has begun'),
    ('INSERT INTO orders (id, x, demand) VALUES (4, 35, 0); UPDATE orders SET tw_close = 40 WHERE id = 3', 20,
     'start 0, 1 10, 2 25, 3 40, 4 50, end 90', 'a van that has left takes a customer without goods'),
    ('INSERT INTO orders (id, x) VALUES (4, 5); UPDATE vans SET max_trips = 2', 20,
     'start 0, 1 10, 2 25, 3 40, reload 75, 4 80, end 90', 'and fetches goods on another trip'),
    ('INSERT INTO orders (id, x) VALUES (4, 5); UPDATE vans SET count = 2', 20,
     'start 0, 1 10, 2 25, 3 40, end 75, start 20, 4 25, end 35', 'or its twin does'),
    ('INSERT INTO orders (id, x) VALUES (4, 5); UPDATE vans SET max_trips = 2', 100,
     'start 0, 1 10, 2 25, 3 40, end 75, reload 100, 4 105, end 115', 'one that is home goes out again'),
    ('INSERT INTO orders (id, x) VALUES (4, 5)', 100, 'start 0, 1 10, 2 25, 3 40, end 75, 4:fleet', 'if it has a trip left'),

    ('UPDATE orders SET tw_close = 45 WHERE id = 3; UPDATE plan SET departure = 24 WHERE customer_id = 1', 20,
     'start 0, 1 10, 3 44, 2 59, end 84', 'goods on board change their order to be on time'),
    ('UPDATE orders SET tw_close = 45 WHERE id = 3; UPDATE plan SET departure = 40 WHERE customer_id = 1; UPDATE vans SET count = 2', 20,
     'start 0, 1 10, 3 60+15, 2 75, end 100', 'or as little late as they can, on their own van'),
    ('UPDATE orders SET tw_close = 45 WHERE id = 3; UPDATE plan SET departure = 40 WHERE customer_id = 1;
      INSERT INTO orders (id, x, demand, tw_close) VALUES (4, 15, 0, 50)', 20,
     'start 0, 1 10, 4 45, 3 65+20, 2 80, end 105', 'serving another customer ranks before that lateness'),
    ('UPDATE orders SET tw_close = 40 WHERE id = 3; INSERT INTO orders (id, x, demand, tw_close) VALUES (4, 25, 0, 36)', 20,
     'start 0, 1 10, 2 25, 3 40, end 75, 4:fleet', 'but makes nobody late who can be on time'),
    ('UPDATE vans SET tw_close = 80; UPDATE plan SET departure = 60 WHERE customer_id = 1', 20,
     'start 0, 1 10, 2 70, 3 85, end 120', 'goods on board are delivered after the shift too'),
    ('UPDATE orders SET tw_open = 200 WHERE id = 3; SELECT pg_temp.replan(31); INSERT INTO orders (id, x, demand) VALUES (4, 40, 0)', 50,
     'start 0, 1 10, 2 25, 3 200, 4 215, end 260', 'a van that waits at a door stays there'),
    ('UPDATE orders SET tw_open = 200 WHERE id = 3; SELECT pg_temp.replan(31); INSERT INTO orders (id, x, demand, tw_close) VALUES (4, 40, 0, 99)', 50,
     'start 0, 1 10, 2 25, 4* 60, 3 200, end 235', 'unless someone would be left out'),

    ('UPDATE vans SET id = 2', 20, 'start 0, 1 10, 2:stranded, 3:stranded', 'a van whose row is gone stops'),
    ('UPDATE vans SET tw_close = 20', 20, 'start 0, 1 10, 2:stranded, 3:stranded', 'as does one whose shift has closed'),
    ('UPDATE vans SET id = 2; SELECT pg_temp.replan(20)', 30, 'start 0, 1 10, 2:stranded, 3:stranded', 'stranded goods stay so'),
    ('UPDATE vans SET id = 2; SELECT pg_temp.replan(20); DELETE FROM plan WHERE customer_id = 2', 30,
     'start 0, 1 10, start 30, 2 50, end 75, 3:stranded', 'until their row is taken out'),
    ('UPDATE vans SET tw_close = 20; SELECT pg_temp.replan(20); UPDATE vans SET tw_close = 99;
      UPDATE plan SET route_id = 7, stop_seq = seq, stop_type = ''customer'' WHERE reason = ''stranded''', 30,
     'start 0, 1 10, 2 30, 3 45, end 80', 'or put back on their route'),
    ('UPDATE vans SET id = 2; SELECT pg_temp.replan(20); INSERT INTO orders (id, x, demand) VALUES (4, 15, 0); UPDATE orders SET pickup_id = 4 WHERE id = 2', 30,
     'start 0, 1 10, start 30, 4 45, 2 55, end 80, 3:stranded', 'or they get a pickup at the roadside'),
    ('UPDATE vans SET id = 2; UPDATE orders SET pickup_id = 1 WHERE id = 3; SELECT pg_temp.replan(20)', 30,
     'start 0, 1 10, 2:stranded, 3:stranded', 'which one that has been served is not'),
    ('UPDATE vans SET id = 2; UPDATE orders SET demand = 0 WHERE id = 2; ALTER TABLE plan ADD locked bool DEFAULT true', 20,
     'start 0, 1 10, start 20, 2 40, end 65, 3:stranded', 'a customer without goods changes van, whatever was locked'),
    ('UPDATE orders SET pickup_id = 1 WHERE id = 3; UPDATE orders SET demand = 0 WHERE id = 2; UPDATE vans SET id = 2', 20,
     'start 0, 1 10, start 20, 2 40, end 65, 3:stranded', 'half a pair is on board'),
    ('UPDATE orders SET pickup_id = 1, demand = 0 WHERE id = 3; DELETE FROM orders WHERE id = 1; UPDATE vans SET id = 2', 20,
     'start 0, 1 10, 2:stranded, 3:stranded', 'also when the row of its pickup is gone')
) cases (changes, now, day, name);

SELECT is(pg_temp.after(changes, format($f$pg_temp.listed($$concat(stop_seq, ':' || (details ->> %L))$$, pg_temp.at(%s) || ' WHERE route_id = 7')$f$, key, now)), marks, name)
FROM (VALUES
    ('SELECT pg_temp.replan(12)', 26, 'now', '1:26 2 3 4 5', 'a route''s first row has the latest now'),
    ('', -5, 'now', '1:-5 2 3 4 5', 'also before it has begun'),
    ('SELECT pg_temp.replan(41)', 26, 'history', '1:true 2:true 3:true 4 5', 'history is marked by the times alone'),
    ('UPDATE vans SET id = 2; SELECT pg_temp.replan(20)', 30, 'stopped', '1 2:true', 'a van that has stopped is marked, and stays so'),
    ('UPDATE vans SET id = 2', 80, 'stopped', '1 2 3 4 5', 'but not one that had finished'),
    ('UPDATE orders SET pickup_id = 1 WHERE id = 3', 20, 'partner', '1 2:3 3 4:1 5', 'half a pair still has its partner')
) cases (changes, now, key, marks, name);
SELECT is(pg_temp.after('DELETE FROM orders WHERE id = 2', $$pg_temp.listed('load[1]', pg_temp.at(12))$$), '3 2 1 0', 'cancelled goods ride on to the depot');
SELECT is(pg_temp.after('DELETE FROM orders WHERE id = 3', $$pg_temp.listed('ST_AsText(leg_geom)', pg_temp.at(35) || ' WHERE stop_type = ''end''')$$),
          'LINESTRING(20 0,30 0,0 0)', 'a diversion is drawn');
SELECT is(pg_temp.after('INSERT INTO orders (id, x) VALUES (4, 5); UPDATE vans SET count = 2', $$pg_temp.listed('route_id', pg_temp.at(20))$$),
          '7 7 7 7 7 8 8 8', 'routes keep their ids');
SELECT is(pg_temp.after('INSERT INTO orders (id, x) VALUES (4, 5)', $$pg_temp.listed('details ->> ''message''', pg_temp.at(20))$$),
          'its goods are at the depot, and no vehicle that could take them has a trip left', 'the reason says that the van has left');
SELECT is(pg_temp.after('ALTER TABLE vans ADD max_stops int DEFAULT 3; INSERT INTO orders (id, x, demand) VALUES (4, 5, 0)',
                        $$pg_temp.listed('details ->> ''limited_by''', pg_temp.at(30))$$), 'max_stops', 'history counts toward the limits');
SELECT is(pg_temp.after('UPDATE vans SET max_trips = 2; UPDATE orders SET tw_open = 200 WHERE id = 3; INSERT INTO orders (id, x, tw_close) VALUES (4, 5, 60)',
                        $$pg_temp.listed($d$(details ->> 'limited_by') || '; ' || (details ->> 'message')$d$, pg_temp.at(12))$$),
          'time_window; the one vehicle that could serve it is taken: its goods are at the depot, and vehicle 1 has to deliver those on board before it reloads',
          'the reason says that goods on board come first');
SELECT is(pg_temp.after(changes, $$pg_temp.listed('details ->> ''message''', pg_temp.at(28))$$), message, message)
FROM (VALUES ('UPDATE vans SET id = 2', 'its goods are on board of vehicle 1, which has stopped: it has no row in vehicles'),
             ('UPDATE vans SET count = 0', 'its goods are on board of vehicle 1, which has stopped: its count is 0'),
             ('UPDATE vans SET tw_close = 26; SELECT pg_temp.replan(27)', 'its goods are on board of vehicle 1, which has stopped: its shift closed 26'),
             ('UPDATE vans SET count = 0; SELECT pg_temp.replan(27); UPDATE vans SET count = 1',
              'its goods were stranded on vehicle 1, and stay so until its row in initial is on a route again, or left out')) cases (changes, message);
SELECT is(pg_temp.after($$UPDATE plan SET details = jsonb_build_object('note', 'No. ' || customer_id);$$ || changes,
                        $$pg_temp.listed('details ->> ''note''', pg_temp.at(21))$$), 'No. 1 No. 2 No. 3', 'notes stay on stops that are ' || name)
FROM (VALUES ('UPDATE plan SET service_start = 11 WHERE customer_id = 1', 'overwritten, or to come'),
             ('UPDATE vans SET id = 2; SELECT pg_temp.replan(20)', 'stranded'),
             ('UPDATE vans SET count = 0; UPDATE orders SET demand = 0; SELECT pg_temp.replan(20)', 'left out'),
             ('ALTER TABLE plan ALTER details TYPE json', 'stored with json')) cases (changes, name);
SELECT count(*) FROM cvrptw_solve('orders', 'depot', 'vans', initial => 'plan', options => '{"now": 30}') \gset
SELECT results_eq('SELECT customers, vehicles, unassigned, distance::int, cost::int FROM cvrptw_last_solve()', 'VALUES (3, 1, 0, 60, 60)', 'the totals are of the whole day');

-- Breaks.
CREATE TEMP TABLE lunch AS SELECT 18 AS tw_open, 20 AS tw_close, 10 AS duration;
CREATE TEMP TABLE rests AS SELECT 32 AS max_work, 10 AS duration;
SELECT is(pg_temp.after(format('SELECT pg_temp.replan(11, %L); %s', more, changes), format('pg_temp.day(pg_temp.at(%s, %L))', now, more)), day, name)
FROM (VALUES
    ('lunch', '', 16, 'start 0, 1 10, break 18, 2 35, 3 50, end 85', 'a break on the leg being driven stays'),
    ('lunch', '', 22, 'start 0, 1 10, break 18, 2 35, 3 50, end 85', 'one that is being taken is not taken again'),
    ('lunch', 'UPDATE plan SET departure = 19 WHERE customer_id = 1; UPDATE plan SET service_start = NULL WHERE stop_seq > 2', 20,
     'start 0, 1 10, break 20, 2 39, 3 54, end 89', 'one that is overdue comes at once'),
    ('lunch', 'UPDATE plan SET service_start = 15, departure = 24 WHERE stop_type = ''break''', 16,
     'start 0, 1 10, break 15, 2 31, 3 46, end 81', 'one that was early and short counts'),
    ('rests', 'UPDATE plan SET departure = 31 WHERE customer_id = 1', 20,
     'start 0, 1 10, break 32, 2 51, 3 66, break 74, end 111', 'work done counts toward the next rest')
) cases (breaks, changes, now, day, name), format(', breaks => %L', breaks) more;

-- cvrptw_check and cvrptw_evaluate.
SELECT is(pg_temp.after('UPDATE orders SET tw_close = 3 WHERE id = 1; DELETE FROM orders WHERE id = 2; UPDATE vans SET capacity = 0', 'pg_temp.checked(26)'),
          NULL, 'history is not faulted');
SELECT is(pg_temp.after('UPDATE orders SET tw_close = 45; UPDATE plan SET departure = 40 WHERE customer_id = 1', 'pg_temp.checked(20)'),
          '2 time_window: service starts 50, window closes 45; 3 time_window: service starts 65, window closes 45', 'what a delay does to the rest is');
SELECT is(pg_temp.after('UPDATE orders SET tw_close = 45; UPDATE plan SET departure = 40 WHERE customer_id = 1; SELECT pg_temp.replan(20)', 'pg_temp.checked(21)'),
          NULL, 'but not lateness that the rows announce');
SELECT is(pg_temp.after('ALTER TABLE vans ADD max_distance int DEFAULT 50', 'pg_temp.checked(28)'), 'max_distance: route is 60 long, max_distance is 50', 'limits are told for the whole day');
SELECT is(pg_temp.after('UPDATE vans SET id = 2', 'pg_temp.checked(28)'),
          '3 unserved: its goods are on board of vehicle 1, which has stopped: it has no row in vehicles', 'stranded goods are unserved');
SELECT is(pg_temp.after(changes, format('pg_temp.checked(%s)', now)), 'on_board: deliveries of ' || fault, name)
FROM (VALUES
    ('UPDATE orders SET demand = 4 WHERE id = 3', 20, '5 are to come, and 2 is on board for them', 'an order that grows after loading is not on board'),
    ('UPDATE orders SET demand = 4 WHERE id = 3; SELECT pg_temp.replan(20)', 21, '5 are to come, and 2 is on board for them', 'nor after a re-plan'),
    ('INSERT INTO orders (id, x) VALUES (4, 5); INSERT INTO plan (route_id, stop_seq, customer_id) VALUES (7, 5, 4); DELETE FROM plan WHERE stop_type = ''end''',
     20, '3 are to come, and 2 is on board for them', 'nor one that is put on the route by hand'),
    ('UPDATE orders SET pickup_id = 1, demand = 4 WHERE id = 3; UPDATE orders SET demand = 0 WHERE id = 1', 28,
     '4 are to come, and 1 is on board for them', 'nor a pair''s load that grows after its pickup'),
    ('UPDATE orders SET demand = 4 WHERE id = 1', 20, NULL, 'a served order may grow'),
    ('UPDATE orders SET demand = 2 WHERE id = 3; DELETE FROM orders WHERE id = 2; SELECT pg_temp.replan(12)', 13, NULL, 'one may take cancelled goods'),
    ('UPDATE plan SET service_start = NULL WHERE customer_id = 2; SELECT pg_temp.replan(42)', 43, NULL, 'the goods of a stop that was passed over are on board'),
    ('UPDATE orders SET demand = 4 WHERE id = 3; UPDATE plan SET load = NULL', 20, NULL, 'without loads, nothing is known')) cases (changes, now, fault, name);
SELECT is(pg_temp.after('UPDATE plan SET customer_id = 1 WHERE customer_id = 3', 'pg_temp.checked(28)'),
          '3 unserved: the customer is on no route; 1 duplicate: the customer has been served already', 'nobody is served twice');
SELECT is(pg_temp.after('UPDATE plan SET departure = 40 WHERE customer_id = 1', $$pg_temp.day($c$cvrptw_evaluate('plan', 'orders', 'depot', 'vans', options => '{"now": 20}')$c$)$$),
          'start 0, 1 10, 2 50, 3 65, end 100', 'cvrptw_evaluate gives the new times');
SELECT is(pg_temp.after('DELETE FROM orders WHERE id = 2', $$pg_temp.day($c$cvrptw_evaluate('plan', 'orders', 'depot', 'vans', options => '{"now": 12}')$c$)$$),
          'start 0, 1 10, 3 35, end 70', 'also after a cancellation');

-- cvrptw_offers.
SELECT is(pg_temp.after(changes, format($$string_agg(concat_ws(' ', customer_key, route_id, stop_seq, service_start, added_cost), ', ')
                                          FROM cvrptw_offers('plan', 'orders', 'depot', 'vans', options => '{"now": %s}')$$, now)), offers, name)
FROM (VALUES ('INSERT INTO orders (id, x, demand, tw_close) VALUES (4, 15, 0, 45)', 20, '2 7 3 25 0, 3 7 4 40 20, 4 7 4 35 10', 'an offer comes after the leg being driven'),
             ('INSERT INTO orders (id, x, demand, tw_close) VALUES (4, 15, 0, 45); DELETE FROM orders WHERE id = 3', 20, '2 7 3 25 0, 4 7 4 35 0', 'a cancelled stop is left out'),
             ('INSERT INTO orders (id, x) VALUES (4, 5)', 42, NULL, 'there is none for goods that cannot be fetched'),
             ('INSERT INTO orders (id, x) VALUES (4, 5); UPDATE vans SET max_trips = 2', 42, '4 7 6 80 10', 'unless there is a trip left'),
             ('INSERT INTO orders (id, x, demand) VALUES (4, 5, 0); ALTER TABLE vans ADD cost_per_time int DEFAULT 1', 100, '4 7 6 105 50',
              'a van that goes out again is paid for the time between')) cases (changes, now, offers, name);

-- change_cost, also between two of one row.
CREATE TEMP TABLE apart AS SELECT id AS route_id, 1 AS stop_seq, id AS customer_id, 1 AS vehicle_id, 50 AS service_start FROM orders WHERE id < 3;
SELECT is(pg_temp.figure($$concat_ws(' ', count(DISTINCT route_id), sum(cost), sum((details ->> 'change_cost')::int))$$,
                         format($$cvrptw_solve('SELECT * FROM orders WHERE id < 3', 'depot', 'SELECT 1 AS id, 2 AS count', objective => 'cost', initial => 'apart', options => %L)$$, options)), totals, name)
FROM (VALUES ('{"now": 0, "change_cost": 19}', '1 59 19', 'a change that saves more than it costs is made, and charged'),
             ('{"now": 0, "change_cost": 21}', '2 60', 'another is not'),
             ('{"change_cost": 21}', '2 60', 'it needs no now')) cases (options, totals, name);

-- A matrix knows a van's place by its node_id.
CREATE TEMP VIEW legs AS
WITH place (id, x) AS (SELECT id, x FROM orders UNION VALUES (0, 0), (99, 12))
SELECT a.id AS start_vid, b.id AS end_vid, abs(a.x - b.x) AS duration FROM place a, place b;
SELECT is(pg_temp.after(changes, $$pg_temp.day(pg_temp.at(24, ', matrix => ''legs'''))$$), day, name)
FROM (VALUES ('ALTER TABLE vans ADD node_id int DEFAULT 99', 'start 0, 1 10, 2* 32, 3 47, end 82', 'a van is at its node'),
             ('UPDATE vans SET x = 10, y = 0', 'start 0, 1 10, 2* 34, 3 49, end 84', 'or at a customer with its coordinates'),
             ('UPDATE vans SET x = 12, y = 0', 'start 0, 1 10, 2 25, 3 40, end 75', 'and otherwise finishes its leg'),
             ('DELETE FROM orders WHERE id = 1', 'start 0, 1 10, 2 25, 3 40, end 75', 'a leg that the matrix has lost is as the plan has it')) cases (changes, day, name);

CREATE TEMP TABLE street AS
SELECT n AS id, n AS source, n + 1 AS target, 10 AS cost, 10 AS reverse_cost,
       ST_MakeLine(ARRAY[ST_Point(10 * n, 0), ST_Point(10 * n + 5, 1), ST_Point(10 * n + 10, 0)]) AS geom FROM generate_series(0, 3) n;
SELECT is(pg_temp.after('UPDATE vans SET x = 15, y = 1', $$pg_temp.listed('service_start || ST_AsText(ST_RemoveRepeatedPoints(leg_geom))', pg_temp.at(24, ', roads => ''street''') || ' WHERE customer_id = 2')$$),
          '29LINESTRING(10 0,15 1,20 0)', 'with roads it drives on from its place on them');

SELECT is(pg_temp.after('DELETE FROM orders WHERE id = 3', $$pg_temp.listed('service_start || ST_AsText(ST_RemoveRepeatedPoints(leg_geom))',
              $c$cvrptw_solve('orders', 'depot', 'vans', roads => 'street', initial => 'plan', options => '{"now": 35, "u_turn_time": 3}') WHERE stop_type = 'end'$c$)$$),
          '70LINESTRING(20 0,25 1,30 0,25 1,20 0,15 1,10 0,5 1,0 0)', 'and with turns a diversion follows them too');

-- Clock times, in a night's work.
CREATE TEMP TABLE shops AS SELECT id, 13 + id * 0.1 AS lon, 52 AS lat, 1 AS demand, interval '50 min' AS service_time, time '23:00' + id * interval '1 h' AS tw_open,
                                  time '23:30' + id * interval '1 h' AS tw_close FROM generate_series(1, 3) id;
CREATE TEMP TABLE yard AS SELECT 0 AS id, 13 AS lon, 52 AS lat, time '22:00' AS tw_open, time '06:00' AS tw_close;
SET LOCAL TimeZone = 'Europe/Berlin';
CREATE TEMP TABLE night AS SELECT * FROM cvrptw_solve('shops', 'yard', speed => 50, plan_date => '2027-03-04');
SELECT results_eq(pg_temp.unmarked(format($$cvrptw_solve('shops', 'yard', speed => 50, initial => 'night', options => jsonb_build_object('now', %s))$$, now)),
                  pg_temp.unmarked('night'), now || ' is in the night of the plan')
FROM unnest(ARRAY[$$time '01:10'$$, $$timetz '00:10+00'$$, $$timestamp '2027-03-05 01:10'$$, $$timestamptz '2027-03-05 01:10:00.5'$$, $$'25 h 10 min'$$]) now;
SELECT is(pg_temp.after(changes, $$pg_temp.listed('to_char(service_start_at, ''HH24:MI'')', $c$cvrptw_solve('shops', 'yard', speed => 50, initial => 'night', options => '{"now": "01:10"}') WHERE customer_id > 1$c$)$$),
          '01:05 02:18', name)
FROM (VALUES ($$UPDATE night SET service_start_at = '2027-03-05 01:05', departure_at = '2027-03-05 02:10' WHERE customer_id = 2$$, 'timestamps may be overwritten'),
             ('UPDATE night SET service_start = 90300, departure = 94200 WHERE customer_id = 2', 'or numbers'),
             ($$ALTER TABLE night DROP arrival, DROP service_start, DROP departure, DROP wait;
                UPDATE night SET service_start_at = '2027-03-05 01:05', departure_at = '2027-03-05 02:10' WHERE customer_id = 2$$, 'and either will do alone')) cases (changes, name);

-- The plan is from Berlin, and the connection elsewhere.
CREATE TEMP VIEW fixed_shops AS SELECT id, lon, lat, demand, service_time, timestamptz '2027-03-08 08:00+01' AS tw_open, timestamptz '2027-03-08 12:00+01' AS tw_close FROM shops;
CREATE TEMP VIEW bare_yard AS SELECT id, lon, lat FROM yard;
CREATE TEMP TABLE berlin AS SELECT * FROM cvrptw_solve('fixed_shops', 'bare_yard', speed => 50, iterations => 0);
UPDATE berlin SET departure_at = departure_at + '1 h' WHERE stop_seq = 2;
CREATE FUNCTION pg_temp.from_zone(zone text, depots text) RETURNS text LANGUAGE sql
RETURN pg_temp.after(format('SET LOCAL TimeZone = %L', zone), format(
    $$string_agg(concat_ws(' ', customer_id, to_char(departure_at AT TIME ZONE 'UTC', 'HH24:MI'), round(service_start - (details ->> 'tw_open')::float8)), ', ' ORDER BY seq)
      FROM cvrptw_solve('fixed_shops', %L, speed => 50, initial => 'berlin', iterations => 0, options => '{"now": "2027-03-08 08:45+01"}')$$, depots));
SELECT is(pg_temp.from_zone(zone, depots), pg_temp.from_zone('Europe/Berlin', 'bare_yard'), 'the day is the same from ' || zone)
FROM (VALUES ('UTC', 'bare_yard'), ('America/New_York', 'bare_yard'), ('Asia/Kathmandu', 'bare_yard'),
             ('Europe/London', $$SELECT *, time '05:00' AS tw_open FROM bare_yard$$)) cases (zone, depots);
SELECT is(pg_temp.after($$TRUNCATE plan; INSERT INTO plan SELECT * FROM cvrptw_solve('orders', 'depot', 'vans', plan_date => '2027-03-08', iterations => 0);
                          SET LOCAL TimeZone = 'Asia/Tokyo'$$,
                        $$pg_temp.listed('service_start', pg_temp.at(20, ', plan_date => ''2027-03-08''')) = pg_temp.listed('service_start', 'plan')$$),
          'true', 'as is one in plain numbers');
SELECT results_eq($$SELECT customer_id, service_start_at FROM cvrptw_offers('night', 'shops', 'yard', speed => 50)$$,
                  'SELECT customer_id, service_start_at FROM night WHERE customer_id > 0 ORDER BY 1', 'offers are on the date of their plan, also without now');

-- Two flats in a house, with a matrix. The first is served, and its row is deleted.
CREATE TEMP TABLE flats AS SELECT id, 10 AS x, 0 AS y, 5 AS service_time, 8 AS setup_time FROM generate_series(1, 2) id;
CREATE TEMP TABLE flat_legs AS
SELECT a AS start_vid, b AS end_vid, 10 * ((a = 0) <> (b = 0))::int AS agg_cost FROM generate_series(0, 2) a, generate_series(0, 2) b;
CREATE TEMP TABLE flat_plan AS
SELECT * FROM cvrptw_evaluate('SELECT 1 AS route_id, id AS stop_seq, id AS customer_id FROM flats', 'flats', 'depot', matrix => 'flat_legs');
SELECT is(pg_temp.day($$cvrptw_solve('SELECT * FROM flats WHERE id = 2', 'depot', matrix => 'flat_legs', initial => 'flat_plan',
                                     options => '{"now": 15}')$$),
          'start 0, 1 10, 2 23, end 38', 'a house is set up once, though its first customer''s row is gone');

\ir support/end.sql
