-- Text columns as people type them.
\ir support/begin.sql

CREATE FUNCTION pg_temp.cell(name text, typed text, expression text) RETURNS text LANGUAGE sql
RETURN pg_temp.figure(expression, format('cvrptw_solve(%L, ''SELECT 0 AS id, 13 AS lon, 52 AS lat'', plan_date => ''2027-03-04'')',
                                         format('SELECT ''1'' AS "ID", ''13,000'' AS "Longitude", ''52'' AS "Latitude", %L AS %I', typed, name)));

SELECT is(pg_temp.cell('Demand', typed, 'max(load)'), '{' || figure || '}', format('demand %L', typed))
FROM (VALUES (' 12,5 ', '12.5'), ('1 200', '1200'), (E'1\u00a0200,5', '1200.5'), ('1,200.5', '1200.5'), ('1.200,5', '1200.5'), ('1,200,000', '1200000'),
             ('1''200', '1200'), ('0,125', '0.125'), ('1.200', '1.2'), ('1234,567', '1234.567'), ('1e3', '1000'), ('.5', '0.5'), ('+3', '3'), ('', '0'), ('  ', '0'),
             ('12 kg', '12'), ('{1,2}', '1,2'), ('1,5; 2', '1.5,2')) cases (typed, figure);
SELECT is(pg_temp.cell('TW Open', typed, 'max(service_start) FILTER (WHERE customer_id = 1) / 3600'), hours, format('time %L', typed))
FROM (VALUES ('8:00', '8'), ('08.30', '8.5'), ('8.30', '8.5'), ('2:30 PM', '14.5'), ('12:30am', '0.5'), ('9 a.m.', '9'), ('8h30', '8.5'), ('25:00', '25'), ('08:00:36', '8.01'),
             ('2027-03-04 08:00', '8'), ('2027-03-04T09:00+01:00', '8'), ('2027/03/05 08:00:00', '32'), ('4.3.2027 8:00', '8'), ('3/14/2027 1:00 AM', '241')) cases (typed, hours);
SELECT is(pg_temp.cell('Service Time', typed, 'max(departure - service_start)'), seconds, format('duration %L', typed))
FROM (VALUES ('15 min', '900'), ('1 h 30 min', '5400'), ('1h30', '5400'), ('1,5 hours', '5400'), ('0:15', '900'), ('00:01:30', '90'), ('90', '90'), ('45s', '45')) cases (typed, seconds);
SELECT throws_ok(format('SELECT pg_temp.cell(%L, %L, ''count(*)'')', name, typed), state, format('customers.%s %s for id 1', name, fault), format('%s %L', name, typed))
FROM (VALUES ('Demand', '1,200', '22P02', 'is ambiguous'), ('Demand', '12 or so', '22P02', 'is not a number'), ('Demand', '1 2', '22P02', 'is not a number'),
             ('Demand', '1,2,3', '22P02', 'is not a number'), ('Demand', '0x10', '22P02', 'is not a number'), ('TW Open', '03/04/2027 08:00', '22007', 'is ambiguous'),
             ('TW Open', '8:75', '22P02', 'is not a time'), ('TW Open', '2027-02-30 08:00', '22P02', 'is not a time'), ('TW Open', '13:00 PM', '22P02', 'is not a time'),
             ('Service Time', 'soon', '22P02', 'is not a duration')) cases (name, typed, state, fault);
SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE customer_id = 1)', pg_temp.on_line(', tw_open, tw_close', '(1, 1, ''12.50'', ''90'')')), '12.5', '12.50 among numbers is a number');
SELECT is(pg_temp.outline(pg_temp.on_line(', skills', '(''1'', ''20'', ''cold, crane''), (''2'', ''10'', ''crane'')', '''crane;cold'' AS skills, '' Yes'' AS open_route')), '2 1', 'skills and flags');
SELECT is(count(customer_id), 1::bigint, 'wholly empty rows are skipped') FROM cvrptw_solve(pg_temp.rows('id, x, y, ogc_fid', $$('1', '1', '1', 1), ('', NULL, ' ', 2)$$), 'depot');

\ir support/end.sql
