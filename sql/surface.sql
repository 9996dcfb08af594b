-- The released SQL surface. A later version may add to this output, and may change nothing in it.
\pset format unaligned
\pset tuples_only on
SELECT format(E'%s(%s)\n    %s', proname, pg_get_function_arguments(oid), pg_get_function_result(oid))
FROM pg_proc WHERE proname LIKE 'cvrptw%' ORDER BY proname, pg_get_function_arguments(oid) COLLATE "C";

SELECT attname, format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'cvrptw_stop'::regclass ORDER BY attnum;

SELECT cvrptw_version() IS NOT NULL;
SELECT name, boot_val, unit, context FROM pg_settings WHERE name LIKE 'cvrptw.%' ORDER BY name;
