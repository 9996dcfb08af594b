-- Ids compare as their type does, also between inputs of different types, and come back as they were given.
\ir support/begin.sql

CREATE EXTENSION citext;
CREATE TYPE pg_temp.shop AS ENUM ('bakery', 'cafe');
CREATE DOMAIN pg_temp.code AS citext;
CREATE TEMP TABLE pairs (id, reference, key, number) AS VALUES
    ($$'ACME'::citext$$, $$'Acme'::citext$$, 'ACME', NULL::bigint),
    ($$'ACME'::citext$$, $$'acme'::text$$, 'ACME', NULL),
    ($$'ACME'::text$$, $$'acme'::citext$$, 'ACME', NULL),
    ($$'ACME'::pg_temp.code$$, $$'aCME'::varchar$$, 'ACME', NULL),
    ($$'a'::char(5)$$, $$'a'::char(9)$$, 'a', NULL),
    ($$' a '::text$$, $$'a'::text$$, ' a ', NULL),
    ($$' 17 '::text$$, '17', '17', 17),
    ('7::int2', $$'007'::text$$, '7', 7),
    ($$'007'::text$$, '7', '007', NULL),
    ('7.00', '7::float8', '7', 7),
    ('1.50', $$'1.500'::text$$, '1.50', NULL),
    ('0.1::real', '0.10', '0.1', NULL),
    ('16777216::real', '16777216', '16777216', 16777216),
    ('9007199254740992::float8', '9007199254740992', '9007199254740992', 9007199254740992),
    ('0.1::float8 + 0.2::float8', $$'0.30000000000000004'::text$$, '0.30000000000000004', NULL),
    ('1e20::float8', '1e20', '100000000000000000000', NULL),
    ($$'0b7e3c52-6f1d-4a8e-9c2b-5d4f6a7e8c9d'::uuid$$, $$'{0B7E3C526F1D4A8E9C2B5D4F6A7E8C9D}'::text$$, '0b7e3c52-6f1d-4a8e-9c2b-5d4f6a7e8c9d', NULL),
    ($$'0B7E3C52-6F1D-4A8E-9C2B-5D4F6A7E8C9D'::text$$, $$'0b7e3c52-6f1d-4a8e-9c2b-5d4f6a7e8c9d'::uuid$$, '0B7E3C52-6F1D-4A8E-9C2B-5D4F6A7E8C9D', NULL),
    ($$date '2027-03-04'$$, $$'2027-3-4'::text$$, '2027-03-04', NULL),
    ($$date '2027-03-04'$$, $$timestamp '2027-03-04 00:00'$$, '2027-03-04', NULL),
    ($$interval '1 day'$$, $$interval '24 hours'$$, '1 day', NULL),
    ($$'cafe'::pg_temp.shop$$, $$'cafe'::text$$, 'cafe', NULL),
    ('ROW(1, 2)', 'ROW(1, 2)', '(1,2)', NULL),
    ('ARRAY[1.0]', 'ARRAY[1.00]', '{1.0}', NULL);

SELECT EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu') AS has_icu \gset
\if :has_icu
CREATE COLLATION public.loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
INSERT INTO pairs VALUES ($$'Café' COLLATE loose$$, $$'CAFE' COLLATE loose$$, 'Café'), ($$'Café' COLLATE loose$$, $$'cafe'::text$$, 'Café'),
                         ($$'Café'::text$$, $$'cafe' COLLATE loose$$, 'Café');
\else
SELECT skip('this server has no ICU');
\endif

SELECT results_eq(format($$SELECT customer_key, customer_id, service_start FROM cvrptw_solve(%L, 'depot', time_windows => %L) WHERE stop_type = 'customer'$$,
                         format('SELECT %s AS id, 1 AS x, 0 AS y', id), format('SELECT %s AS customer_id, 50 AS tw_open, 50 AS tw_close', reference)),
                  format('VALUES (%L::text, %L::bigint, 50::float8)', key, number), format('a window for %s is one for %s', reference, id))
FROM pairs;

SELECT is(pg_temp.figure('min(vehicle_key) || count(*) FILTER (WHERE stop_type = ''break'')', format('cvrptw_solve(%L, ''depot'', %L, breaks => %L)',
              format('SELECT 1 AS id, 9 AS x, 0 AS y, %s AS vehicle_id', reference), format('SELECT %s AS id', id),
              format('SELECT %s AS vehicle_id, 1 AS duration, 2 AS tw_open, 3 AS tw_close', reference))),
          key || 1, format('vehicle %s takes the customer and the break of %s', id, reference))
FROM pairs;

SELECT is(pg_temp.figure('sum(leg_duration)', format('cvrptw_solve(%L, ''depot'', %L, matrix => %L)', format('SELECT %s AS id', id),
              'SELECT 1 AS id, true AS open_route', format('SELECT 0 AS start_vid, %s AS end_vid, 42 AS duration', reference))),
          '42', format('a leg to %s is one to %s', reference, id))
FROM pairs;

SELECT is_empty(format('SELECT * FROM cvrptw_check(%L, %L, ''depot'')', plan, format('SELECT %s AS id, 1 AS x, 0 AS y', id)), 'a plan names ' || id)
FROM pairs, LATERAL (VALUES (format('SELECT 1 AS route_id, 1 AS stop_seq, %s AS customer_id', reference)),
                            (format('SELECT 1 AS route_id, 1 AS stop_seq, %L AS customer_key', key))) plans (plan);

SELECT is(pg_temp.figure('max(service_start) FILTER (WHERE stop_type = ''customer'')', format('cvrptw_solve(%L, ''depot'', time_windows => %L)',
              format('SELECT unnest(ARRAY[%s]) AS id, 0 AS x, 0 AS y', ids), format('SELECT %s AS customer_id, 50 AS tw_open, 50 AS tw_close', reference))),
          '0', format('%s is none of %s', reference, ids))
FROM (VALUES ($$'ACME'$$, $$'acme'::text$$), ($$'007'$$, $$'7'::text$$), ($$'07', '007'$$, '7'), ('gen_random_uuid()', $$'not one'::text$$),
             ($$date '2027-03-04'$$, $$timestamp '2027-03-04 08:00'$$), ($$date '2027-03-04'$$, $$'2027-02-30'::text$$)) cases (ids, reference);

SELECT throws_ok(format('SELECT cvrptw_solve(%L, ''depot'')', format('SELECT unnest(ARRAY[%s]) AS id, 0 AS x, 0 AS y', ids)), '23505', NULL, ids || ' are one id')
FROM unnest(ARRAY[$$'a'::citext, 'A'$$, '1.5, 1.50', $$interval '1 day', '24 h'$$, $$'a', 'a '$$]) ids;

SELECT is(count(DISTINCT customer_key), 100::bigint, 'many ids stay apart, and each finds its window')
FROM cvrptw_solve($$SELECT ('Shop' || i)::citext AS id, 0 AS x, 0 AS y FROM generate_series(1, 100) i$$, 'depot', iterations => 0,
                  time_windows => $$SELECT 'SHOP' || i AS customer_id, i AS tw_open, i AS tw_close FROM generate_series(1, 100) i$$)
WHERE customer_key = 'Shop' || service_start;

SELECT is(duration, 20::float8, 'roads meet at vertices whose ids are equal') FROM cvrptw_matrix(pg_temp.rows('id, x, y', '(1, 0, 0), (2, 2, 0)'),
    pg_temp.rows('id, source, target, cost, reverse_cost, geom', $$(1, 'a'::citext, 'b'::citext, 10, 10, 'LINESTRING(0 0, 1 0)'), (2, 'B', 'c', 10, 10, 'LINESTRING(1 0, 2 0)')$$))
WHERE start_vid = 1;

SELECT is(pg_temp.outline($$cvrptw_solve('SELECT '' 007''::text AS id, 1 AS x, 0 AS y', 'SELECT 7 AS id', 'SELECT 1 AS id, true AS open_route',
                                         matrix => 'SELECT ''7'' AS start_vid, ''007'' AS end_vid, 1 AS duration')$$), ' 007', 'an exact match comes first');

\ir support/end.sql
