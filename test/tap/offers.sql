-- cvrptw_offers: its rows, their numbering, and that they hold when they are taken.
\ir support/begin.sql

-- "3 0-30 1/3 at 20 +0": the customer, its window, route and stop_seq, start of service and added cost.
CREATE FUNCTION pg_temp.offers(routes text, call text, filter text DEFAULT 'true') RETURNS text LANGUAGE sql
RETURN pg_temp.figure($$string_agg(concat(customer_key, ' ' || tw_open, '-' || tw_close, ' ', coalesce(route_id::text, 'new'), '/', stop_seq,
                                          ' at ', service_start, ' +' || added_cost), '; ')$$,
                      pg_temp.by_hand('cvrptw_offers', routes, call) || ' WHERE ' || filter);
CREATE FUNCTION pg_temp.slots(rows text) RETURNS text LANGUAGE sql
RETURN format(', time_windows => %L', pg_temp.rows('customer_id, tw_open, tw_close', rows));

SELECT is(pg_temp.offers('1 2', pg_temp.on_line('', '(1, 10), (2, 30), (3, 20)')), '1 1/1 at 10 +0; 2 1/2 at 30 +40; 3 1/2 at 20 +0',
          'a row for each customer, served or not');
SELECT is(pg_temp.offers('1', pg_temp.on_line(', tw_open, tw_close', '(1, 10, 20, 20), (2, 15, NULL, NULL)', '90 AS tw_close',
                                              pg_temp.slots('(2, 0, 10), (2, 10, 20), (2, 20, 30), (2, 20, 30), (2, 25, 60), (2, 80, 90)')), 'customer_id = 2'),
          '2 10-20 1/1 at 15 +10; 2 20-30 1/2 at 25 +10; 2 25-60 1/2 at 25 +10', 'slots that touch or overlap stay apart, and those out of reach have no row');
SELECT is(pg_temp.offers('1', pg_temp.on_line('', '(1, 25)', more => pg_temp.slots('(1, 0, 10), (1, 10, 20), (1, 20, 30), (1, 30, 40)'))),
          '1 20-30 1/1 at 25 +50', 'a served customer has one row, with its slot');

SELECT is(pg_temp.offers(routes, pg_temp.on_line(', demand', '(1, 10, 6), (2, 20, 6)', vehicle), 'customer_id = 2'), expected, what)
FROM (VALUES ('1', '10 AS capacity', NULL, 'a full vehicle has no offer'),
             ('1', '10 AS capacity, 2 AS count, 100 AS fixed_cost', '2 new/2 at 20 +140', 'a new route pays the fixed cost'),
             ('1 | 2', '10 AS capacity, 2 AS count, 100 AS fixed_cost', '2 2/1 at 20 +140', 'and so does the only customer of a route'),
             ('1', '10 AS capacity, 2 AS count, 100 AS fixed_cost, 2 AS max_trips', '2 1/3 at 40 +40', 'a further trip is cheaper, and its reload takes a number'),
             ('1 R 2', '10 AS capacity, 2 AS max_trips', '2 1/3 at 40 +40', 'the only customer of a trip pays for the reload'),
             ('1', '20 AS regular_duration, 2 AS cost_per_overtime', '2 1/1 at 20 +60', 'overtime counts'),
             ('1', '1 AS max_stops', NULL, 'a limit holds')) cases (routes, vehicle, expected, what);
SELECT is(vehicle_key, 'cheap', 'the cheapest idle vehicle is offered, whatever the objective')
FROM cvrptw_offers('SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id WHERE false', 'SELECT 1 AS id, 5 AS x, 0 AS y', 'depot',
                   pg_temp.rows('id, fixed_cost, count', $$('a', 9, 1), ('cheap', 2, 1), ('free', 0, 0)$$), objective => 'distance');

SELECT is(pg_temp.offers('1', pg_temp.on_line(', soft_close, cost_per_lateness, service_time', '(1, 10, 10, 3, 0), (2, 5, NULL, NULL, 4)', '0 AS tw_open',
                                              pg_temp.slots('(2, 0, 5), (2, 6, 50)')), 'customer_id = 2'),
          '2 0-5 1/1 at 5 +12; 2 6-50 1/2 at 15 +0', 'a slot pays for making another customer late');
SELECT is(pg_temp.offers('1', pg_temp.on_line(', setup_time', '(1, 10, 7), (2, 10, 7)', '27 AS max_duration, 1 AS cost_per_time'), 'customer_id = 2'),
          '2 1/1 at 10 +0', 'a neighbour needs no second setup');
SELECT is(pg_temp.offers(routes, pg_temp.on_line(', prize', '(1, 10, NULL), (2, 15, 25)'), 'customer_id = 2'), expected, 'the prize comes off: ' || routes)
FROM (VALUES ('1', '2 1/1 at 15 +-15'), ('1 2', '2 1/2 at 15 +-15')) cases (routes, expected);

SELECT is(pg_temp.offers(routes, pg_temp.on_line(', pickup_id, demand, tw_close', '(1, 20, NULL, NULL, 20), (2, 10, NULL, NULL, 10), (3, 30, 2, 4, NULL)', vehicle), 'customer_id > 1'),
          expected, what)
FROM (VALUES ('1', '4 AS capacity', '2-10 1/1 at 10 +20; 3 1/3 at 30 +20', 'a pair is offered together, and each end has the whole cost'),
             ('2 1 3', '4 AS capacity', '2-10 1/1 at 10 +20; 3 1/3 at 30 +20', 'as it has when it is served'),
             ('1', '3 AS capacity', NULL, 'or neither end is'),
             ('2 1', '4 AS capacity', '2-10 1/1 at 10 +0; 3 1/3 at 30 +20', 'a delivery whose pickup is served comes alone')) cases (routes, vehicle, expected, what);
SELECT is(pg_temp.offers('1', replace(pg_temp.on_line(', demand', '(1, 20, 0), (2, 10, 3)', '0 AS depot_id, 9 AS start_depot_id'),
                                      '''depot''', quote_literal('TABLE depot UNION VALUES (9, 30, 0)')), 'customer_id = 2'),
          '2 1/2 at 40 +40', 'goods bring the first call of a vehicle from home, which takes a number');

SELECT is(pg_temp.figure($$string_agg(stop_seq::text, ' ')$$, format('cvrptw_offers(%L, %L, ''depot'', ''SELECT 1 AS id, true AS open_route'')',
                         pg_temp.rows('route_id, customer_id, stop_seq, locked', plan), pg_temp.rows('id, x, y', '(1, 10, 0), (2, 30, 0), (3, 20, 0), (4, 5, 0)'))),
          expected, what)
FROM (VALUES ('(7, 1, 10, false), (7, 2, 20, false)', '10 20 11 10', 'offers are numbered among the plan''s own stops'),
             ('(7, 1, 2, false), (7, 2, 2.5, false)', '2 3 3 2', 'or afresh, if those are not whole'),
             ('(7, 1, 1, false), (7, 2, 1e12, false)', '2 3 3 2', 'or too large'),
             ('(7, 1, 1, true), (7, 2, 2, false)', '1 2 2 2', 'nothing comes before the locked stops that begin a route')) cases (plan, expected, what);

SELECT is(pg_temp.offers('1 2', pg_temp.on_line(', tw_close', '(1, 10, NULL), (2, 20, 15), (3, 5, NULL)', '2 AS count, 0 AS tw_open, 1 AS cost_per_time')),
          '1 1/1 at 10 +0; 2-15 1/2 at 20 +40; 3 new/2 at 5 +20', 'a late route is priced as it would run, and takes nobody');
SELECT is(pg_temp.offers('1 2', pg_temp.on_line('', '(1, 0), (2, 0)', more => format(', matrix => %L', pg_temp.rows('start_vid, end_vid, duration', '(0, 1, 1), (1, 2, 2), (2, 0, 4), (1, 0, 1)')))),
          '1 1/1 at 1; 2 1/2 at 3 +5', 'a stop that its route cannot do without has no cost');

SELECT results_eq($$SELECT customer_id, customer_key, tw_open, tw_close, vehicle_key, service_start_at
                    FROM cvrptw_offers('SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id WHERE false',
                                       $q$SELECT 'new' AS id, 60 AS x, 0 AS y, '23:00-01:00, 01:00-02:00' AS time_window$q$, 'depot',
                                       $q$SELECT 'van' AS id, '22:00-06:00' AS shift$q$, speed => 1, plan_date => '2027-03-04')$$,
                  $$VALUES (NULL::bigint, 'new', 82800::float8, 90000::float8, 'van', timestamptz '2027-03-04 23:00'), (NULL, 'new', 90000, 93600, 'van', '2027-03-05 01:00')$$,
                  'slots in one cell, in a night''s work');
SELECT is_empty($$SELECT * FROM cvrptw_offers('SELECT 1 AS route_id, 1 AS stop_seq, 1 AS customer_id WHERE false', 'SELECT * FROM town WHERE false', 'depot')$$, 'no customers, no rows');
SELECT is(pg_temp.offers('', pg_temp.on_line('', '(1, 10)', '1 AS count WHERE false')), NULL, 'no vehicles, no offers');
SELECT throws_ok('SELECT FROM ' || pg_temp.by_hand('cvrptw_offers', '1 | 1', pg_temp.on_line('', '(1, 10)')),
                 '23505', 'plan.customer_key is a duplicate for route_id 2, stop_seq 1, customer 1');
SELECT is(pg_temp.offers('9 1 | 8', pg_temp.on_line('', '(1, 10), (2, 20)')), '1 1/2 at 10 +20; 2 1/2 at 20 +20', 'cancelled stops are left out');

-- Many ways are equally quick here, but not equally long.
CREATE TEMP TABLE streets AS
SELECT a AS id, a AS source, b AS target, 9 AS cost, CASE WHEN a % 7 = 3 THEN -1 ELSE 9 END AS reverse_cost,
       ST_MakeLine(ST_Point(a % 8 * 15 - 52 + 3 * sin(a * a), a / 8 * 15 - 52), ST_Point(b % 8 * 15 - 52 + 3 * sin(b * b), b / 8 * 15 - 52)) AS geom
FROM generate_series(0, 63) a, unnest(ARRAY[a + 1, a + 8]) b WHERE b < 64 AND (b = a + 8 OR b % 8 > 0);
CREATE TEMP TABLE slots AS SELECT id AS customer_id, 100 * n AS tw_open, 100 * n + 100 AS tw_close FROM generate_series(29, 30) id, generate_series(0, 4) n;
-- Each offer is put into the plan, with its slot as the customer's window, and judged by the other functions.
CREATE FUNCTION pg_temp.taken(travel text) RETURNS TABLE (faults bigint, cost_error float8, start_error float8) LANGUAGE plpgsql AS $f$
DECLARE
    orders text := 'SELECT id, x, y, demand, service_time, 3 AS setup_time, tw_open AS soft_close, 0.1 AS cost_per_lateness FROM town';
    rules text := $$'depot', 'SELECT 1 AS id, 5 AS count, 30 AS capacity, 50 AS fixed_cost, 0.5 AS cost_per_time, 200 AS regular_duration, 1 AS cost_per_overtime',
                    breaks => 'SELECT 10 AS duration, 90 AS max_work'$$ || travel;
    offer record;
    booked text;
BEGIN
    EXECUTE format('CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(%L, %s, iterations => 200)', orders || ' WHERE id < 29', rules);
    FOR offer IN EXECUTE format($$SELECT * FROM cvrptw_offers('plan', %L, %s, time_windows => 'slots') WHERE customer_id >= 29$$, orders, rules) LOOP
        booked := format('%L, %L, %s, time_windows => %L',
                         format('SELECT route_id, stop_seq, stop_type, customer_id FROM plan UNION ALL VALUES (%s, %s - 0.5, ''customer'', %s)',
                                coalesce(offer.route_id, 99), offer.stop_seq, offer.customer_id),
                         orders, rules, format('SELECT %s AS customer_id, %s AS tw_open, %s AS tw_close', offer.customer_id, offer.tw_open, offer.tw_close));
        RETURN QUERY EXECUTE format($$SELECT (SELECT count(*) FROM cvrptw_check(%1$s) WHERE rule <> 'unserved'), sum(cost) - (SELECT sum(cost) FROM plan) - $1,
                                             min(service_start) FILTER (WHERE customer_id = $2) - $3 FROM cvrptw_evaluate(%1$s)$$, booked)
                     USING offer.added_cost, offer.customer_id, offer.service_start;
    END LOOP;
    DROP TABLE plan;
END $f$;
SELECT ok((SELECT count(*) >= 8 AND bool_and(faults = 0 AND abs(cost_error) < 1e-6 AND abs(start_error) < 1e-6) FROM pg_temp.taken(travel)),
          'an offer that is taken is valid, and has its cost and time, ' || what)
FROM (VALUES ('', 'over straight lines'), (', roads => ''streets''', 'over roads'),
             (', roads => ''streets'', options => ''{"u_turn_time": 6}''', 'with turns')) cases (travel, what);

CREATE TEMP TABLE yards (id, x, y) AS VALUES (100, -30, 0), (101, 30, 10);
CREATE TEMP TABLE legs AS SELECT * FROM cvrptw_matrix('SELECT id, x, y FROM town UNION TABLE yards', 'streets');
CREATE TEMP TABLE orders AS SELECT id, x, y, CASE WHEN id % 5 <> 1 THEN demand END AS demand, CASE WHEN id % 5 = 2 THEN id - 1 END AS pickup_id FROM town;
CREATE TEMP TABLE vans AS SELECT id, 100 + id % 2 AS depot_id, 100 AS start_depot_id, 15 AS capacity, 3 AS max_trips FROM generate_series(1, 4) id;
CREATE TEMP TABLE plan AS SELECT route_id, stop_seq, stop_type, customer_id FROM cvrptw_solve('SELECT * FROM orders WHERE id <= 24', 'yards', 'vans', matrix => 'legs', iterations => 200);
SELECT results_eq(format(call, 'roads => ''streets'''), format(call, 'matrix => ''legs'''), 'the legs that are searched give the offers of the whole matrix')
FROM (VALUES ($$SELECT customer_id, round(added_cost::numeric, 6) FROM cvrptw_offers('plan', 'orders', 'yards', 'vans', %s)$$)) calls (call);

\ir support/end.sql
