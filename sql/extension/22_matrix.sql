CREATE FUNCTION cvrptw_matrix(
    places  text,
    roads   text,
    threads integer DEFAULT NULL,
    options jsonb   DEFAULT NULL
) RETURNS TABLE (start_vid bigint, end_vid bigint, duration float8, distance float8)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_matrix(text, text, integer, jsonb) IS 'the quickest way by road from each place to each other';
