CREATE FUNCTION cvrptw_import(content text, name text, rounding text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_import(text, text, text) IS 'makes tables from a benchmark file, and gives the call that solves them';

CREATE FUNCTION cvrptw_import(content bytea, name text, rounding text DEFAULT NULL) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_import(bytea, text, text) IS 'the same for a file in any encoding';

CREATE FUNCTION cvrptw_import_sheet(content bytea, name text) RETURNS text
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_import_sheet(bytea, text) IS 'makes a table from a CSV or TSV file, and says how it was read';
