\echo Use "CREATE EXTENSION cvrptw CASCADE" to load this file. \quit

-- Functions in SQL have BEGIN ATOMIC or RETURN bodies, whose names are bound now: they work under any search_path.
-- So that nothing of a user's is bound, only pg_catalog is searched; make puts the schema before our own names.
-- A backslash stands only in an E'' string, which standard_conforming_strings does not change.
-- A function that reads an input is STABLE, or it would take a snapshot of its own.
-- Names that begin with an underscore are internal.

SET LOCAL search_path = pg_catalog, pg_temp;

-- Until the end of 03_postgis.sql. Before PostgreSQL 16 a script has no other way to name that schema.
SELECT set_config('search_path', format('pg_catalog, %s, pg_temp', extnamespace::regnamespace), true)
FROM pg_extension WHERE extname = 'postgis';

