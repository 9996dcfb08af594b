-- Extreme values in every column of every input give a result or an error that names the input.
\ir support/begin.sql

CREATE TEMP TABLE cells (input, name, value) AS
SELECT input, name, value FROM (VALUES
    ('customers', '{"id": "1", "geom": "ST_Point(3, 4)", "demand": "1", "pickup": "1", "service_time": "1", "tw_open": "0", "tw_close": "900", "release_time": "0",
                    "skills": "''a''", "prize": "NULL::int", "priority": "1", "vehicle_id": "1", "node_id": "1",
                    "pickup_id": "NULL::int", "setup_time": "1", "soft_close": "2", "cost_per_lateness": "1"}'::jsonb),
    ('depots', '{"id": "0", "x": "0", "y": "0", "tw_open": "0", "tw_close": "900", "service_time": "1"}'),
    ('vehicles', '{"id": "1", "depot_id": "0", "end_depot_id": "0", "open_route": "false", "count": "1", "capacity": "5", "tw_open": "0", "tw_close": "900",
                   "max_duration": "900", "max_distance": "900", "max_stops": "5", "max_trips": "2", "skills": "''a''", "fixed_cost": "1", "cost_per_distance": "1", "cost_per_time": "1",
                   "start_depot_id": "0", "regular_duration": "5", "cost_per_overtime": "1"}'),
    ('time_windows', '{"customer_id": "1", "tw_open": "1", "tw_close": "800"}'),
    ('breaks', '{"vehicle_id": "1", "duration": "1", "tw_open": "2", "tw_close": "5"}'),
    ('matrix', '{"start_vid": "n", "end_vid": "1 - n", "duration": "5", "distance": "5"}'),
    ('roads', '{"id": "1", "source": "1", "target": "2", "cost": "5", "reverse_cost": "5", "length_m": "5", "geom": "''LINESTRING(0 0, 3 4)''::geometry"}'),
    ('initial', '{"route_id": "1", "stop_seq": "1", "customer_id": "1", "vehicle_id": "1", "stop_type": "''customer''", "locked": "true"}')
) inputs (input, columns), jsonb_each_text(columns) cell (name, value);

CREATE TEMP TABLE toasted (dropped int, words text, figures float8[]);
INSERT INTO toasted SELECT 1, string_agg(md5(n::text), ''), array_agg(random()) FROM generate_series(1, 5000) n;
ALTER TABLE toasted DROP dropped;
CREATE TEMP TABLE extremes AS SELECT unnest(ARRAY[
    'NULL::float8', '''NaN''::float8', '''NaN''::numeric', '''infinity''::float8', '''-infinity''::float8', '1e308::float8', '-1e308::float8', '1e1000', '1e15', '-1e15',
    '5e-324::float8', '-1', '0', '0.5', '2147483647', '9223372036854775807', '''{}''::float8[]', '''{NULL}''::int[]', '''{{1, 2}, {3, 4}}''::int[]', '''[5:6]={1, 2}''::int[]',
    '''''', '''%s\"''', 'true', '''{}''::jsonb', 'ROW(1, 2)', '''infinity''::timestamptz', '''294276-12-31''::timestamp', '''4713-01-01 BC''::date', '''178000000 years''::interval',
    '''24:00''::time', '''POINT EMPTY''::geometry', '''GEOMETRYCOLLECTION EMPTY''::geometry', '''POLYGON((0 0, 9 0, 9 9, 0 0))''::geometry', '''MULTIPOINT(1 1, 2 2)''::geometry',
    '''CIRCULARSTRING(0 0, 1 1, 2 0)''::geometry', 'ST_Point(''NaN'', 1)', 'ST_Point(1e300, 1)', 'ST_MakeLine(ST_Point(0, 0), ST_Point(1e15, 1))', 'ST_Point(1, 1, 4326)',
    '(SELECT words FROM toasted)', '(SELECT figures FROM toasted)']) AS extreme;

CREATE FUNCTION pg_temp.outcome(changed text, changed_column text, extreme text, skipped text) RETURNS text LANGUAGE plpgsql AS $f$
DECLARE
    arguments text := (
        SELECT string_agg(format('%s => %L', input, query), ', ') FROM (
            SELECT input, 'SELECT ' || string_agg(CASE WHEN (input, name) = (changed, changed_column) THEN extreme ELSE value END || ' AS ' || name, ', ')
                          || CASE WHEN input = 'matrix' THEN ' FROM generate_series(0, 1) n' ELSE '' END AS query
            FROM cells WHERE input = changed OR input <> ALL (skipped::text[]) GROUP BY input) queries);
    sound boolean;
BEGIN
    EXECUTE format($$SELECT count(customer_key) = 1 AND abs(sum(cost)) < 'infinity' AND coalesce(abs(sum(arrival)), 0) < 'infinity'
                     FROM cvrptw_solve(%s, iterations => 20)$$, arguments) INTO sound;
    RETURN CASE WHEN sound THEN 'result' ELSE 'unsound result' END;
EXCEPTION WHEN OTHERS THEN
    RETURN CASE WHEN SQLSTATE <> 'XX000' AND SQLERRM ~ '^(customers|depots|vehicles|time_windows|breaks|matrix|roads|initial|there are clock|the earliest)' THEN 'clear error'
                ELSE SQLSTATE || ' ' || SQLERRM END;
END $f$;

SELECT is(pg_temp.outcome('', '', '', '{}'), 'result', 'the unchanged inputs are solved');
CREATE TEMP TABLE outcomes AS SELECT input, name, extreme, pg_temp.outcome(input, name, extreme, '{matrix,roads,initial}') AS outcome FROM cells, extremes;
SELECT is_empty($$SELECT * FROM outcomes WHERE outcome NOT IN ('result', 'clear error')$$, 'no other outcome');
SELECT diag(outcome || ': ' || count(*)) FROM outcomes GROUP BY outcome;
SELECT is_empty($$SELECT * FROM outcomes WHERE extreme = '''NaN''::float8' AND outcome = 'result' AND name NOT IN ('skills') AND (input, name) <> ('roads', 'id')$$, 'NaN is always refused');
UPDATE cells SET name = format('"%s (%s)"', name, unit) FROM (VALUES ('demand', 'g'), ('capacity', 't'), ('max_distance', 'km'), ('cost_per_time', 'h'), ('tw_close', 'days')) units (plain, unit)
WHERE name = plain AND (input = 'customers' OR plain <> 'tw_close');
UPDATE cells SET name = 'time_window', value = '''0-900''' WHERE (input, name) = ('depots', 'tw_open');
DELETE FROM cells WHERE (input, name) = ('depots', 'tw_close');
SELECT is_empty($$SELECT * FROM (SELECT name, extreme, pg_temp.outcome(input, name, extreme, '{roads,initial}') AS outcome FROM cells, extremes WHERE name ~ '[(]|window') outcomes
                  WHERE outcome NOT IN ('result', 'clear error')$$, 'nor under headers with units');
ALTER TABLE town DROP service_time;
SELECT is(count(customer_id), 30::bigint, 'dropped columns do no harm') FROM cvrptw_solve('town', 'depot', iterations => 0);
SELECT throws_ok($$SELECT * FROM cvrptw_solve('town', 'SELECT generate_series(1, 1e12) AS id, 0 AS x, 0 AS y')$$, '54000', 'depots has more than 100000 rows');

\ir support/end.sql
