-- How long a sheet of a million orders takes to load: scripts/server run psql -Xq -f bench/sheet.sql
-- cpu_seconds is the backend's own, from /proc, so it needs a superuser on Linux.
CREATE TEMP TABLE sheet (content text);
ALTER TABLE sheet ALTER content SET STORAGE EXTERNAL;
INSERT INTO sheet
SELECT E'Orders of week 12\n\nOrder No,Customer,Latitude,Longitude,Weight (kg),Service time (min),Time window,Notes\n' ||
       string_agg(format(E'%s,Café %s,%s,%s,%s,%s,%s:00-%s:00,"Gate %s, ring twice"\n', lpad(i::text, 7, '0'), i,
                         round(52 + random()::numeric, 5), round(13 + random()::numeric, 5), i % 200 + 0.5, i % 20,
                         8 + i % 6, 10 + i % 6, i % 9), '') ||
       'Total,,,,100000000'
FROM generate_series(1, 1000000) i;

CREATE FUNCTION pg_temp.cpu_seconds() RETURNS numeric LANGUAGE sql AS $$
    SELECT (fields[14]::numeric + fields[15]::numeric) / 100
    FROM string_to_array(regexp_replace(pg_read_file('/proc/self/stat'), '\(.*\)', 'name'), ' ') fields
$$;

CREATE FUNCTION pg_temp.figures(file bytea, OUT megabytes numeric, OUT rows bigint, OUT seconds numeric, OUT cpu_seconds numeric)
LANGUAGE plpgsql AS $$
DECLARE
    began timestamptz := clock_timestamp();
    cpu_before numeric := pg_temp.cpu_seconds();
BEGIN
    PERFORM cvrptw_import_sheet(file, 'bench_sheet');
    seconds := round(extract(epoch FROM clock_timestamp() - began), 1);
    cpu_seconds := round(pg_temp.cpu_seconds() - cpu_before, 1);
    megabytes := round(length(file) / 1e6);
    EXECUTE 'SELECT count(*) FROM bench_sheet' INTO rows;
    DROP TABLE bench_sheet;
END $$;

SELECT encoding, figures.*
FROM sheet, unnest('{UTF8, WIN1252}'::text[]) encoding, pg_temp.figures(convert_to(content, encoding));
