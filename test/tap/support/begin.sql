-- Opens a test's transaction, and gives it small inputs and helpers.
\set ON_ERROR_STOP on
BEGIN;
SET LOCAL client_min_messages = error;
SET LOCAL TimeZone = 'UTC';
SELECT no_plan();

CREATE TEMP TABLE depot AS SELECT 0 AS id, 0 AS x, 0 AS y;
CREATE TEMP TABLE town AS
SELECT id, id * 37 % 101 - 50 AS x, id * 61 % 103 - 51 AS y, 1 + id % 7 AS demand, 5 AS service_time,
       id % 5 * 80 AS tw_open, id % 5 * 80 + 150 AS tw_close
FROM generate_series(1, 30) id;

-- "1 2 | 3 R 4 | 5:capacity": each route's stops, with B for a break and R for a reload, then those left out.
CREATE FUNCTION pg_temp.outline(call text) RETURNS text LANGUAGE plpgsql AS $f$
DECLARE outline text;
BEGIN
    EXECUTE format($$
        SELECT string_agg(stops, ' | ' ORDER BY route_id IS NULL, stops COLLATE "C") FROM (
            SELECT route_id, string_agg(coalesce(customer_key || coalesce(':' || reason, ''), upper(left(stop_type, 1))),
                                        ' ' ORDER BY seq) AS stops
            FROM %s WHERE stop_type NOT IN ('start', 'end') GROUP BY route_id) routes$$, call) INTO outline;
    RETURN outline;
END $f$;

-- A query over VALUES: rows('id, x', '(1, 2), (2, 5)').
CREATE FUNCTION pg_temp.rows(columns text, rows text) RETURNS text LANGUAGE sql
RETURN format('SELECT * FROM (VALUES %s) given (%s)', rows, columns);

-- A call of cvrptw_solve for customers on the x axis, with one row of vehicles that has these columns.
CREATE FUNCTION pg_temp.on_line(columns text, rows text, vehicle text DEFAULT '1 AS count', more text DEFAULT '')
RETURNS text LANGUAGE sql
RETURN format('cvrptw_solve(%L, ''depot'', %L%s)', replace(pg_temp.rows('id, x' || columns, rows), '*', '*, 0 AS y'),
              'SELECT 1 AS id, ' || vehicle, more);

CREATE FUNCTION pg_temp.figure(expression text, call text) RETURNS text LANGUAGE plpgsql AS $f$
DECLARE figure text;
BEGIN
    EXECUTE format('SELECT (%s)::text FROM %s', expression, call) INTO figure;
    RETURN figure;
END $f$;

-- An expression's values over the rows of a call, in their order and without NULLs.
CREATE FUNCTION pg_temp.listed(expression text, call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure(format('string_agg((%s)::text, '' '' ORDER BY seq)', expression), call);

-- The same inputs as in a call of cvrptw_solve, given to another function with a plan such as '1 R 2 | 3'.
CREATE FUNCTION pg_temp.by_hand(function text, routes text, call text) RETURNS text LANGUAGE sql
RETURN replace(call, 'cvrptw_solve(', format('%s(%L, ', function, format(
    $$SELECT route_id, stop_seq, nullif(stop, 'R') AS customer_key, CASE stop WHEN 'R' THEN 'reload' END AS stop_type
      FROM string_to_table(%L, ' | ') WITH ORDINALITY r (route, route_id),
           string_to_table(route, ' ') WITH ORDINALITY s (stop, stop_seq)$$, routes)));

-- "2 pickup_id: ...; 1 capacity: ...": what cvrptw_check says of such a plan.
CREATE FUNCTION pg_temp.faults(routes text, call text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure($$string_agg(concat(customer_key || ' ', rule, ': ', message), '; ' ORDER BY route_id, stop_seq, rule)$$,
                      pg_temp.by_hand('cvrptw_check', routes, call));
