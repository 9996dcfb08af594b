-- Turn restrictions and no_stopping for osm2pgrouting's table ways, from osmium's file rules.opl: see docs/roads.md.
BEGIN;
CREATE TEMP TABLE osm (id text, tags text, members text);
\copy osm FROM 'rules.opl' (FORMAT csv, DELIMITER ' ', QUOTE E'\b')

ALTER TABLE ways ADD COLUMN IF NOT EXISTS no_stopping boolean;
UPDATE ways SET no_stopping = 'w' || osm_id IN (SELECT id FROM osm);

-- A member reads w12@from, n34@via or w56@to.
CREATE FUNCTION pg_temp.members(list text, type text, role text) RETURNS bigint[] LANGUAGE sql
RETURN ARRAY(SELECT found[1]::bigint FROM regexp_matches(list, type || '(-?\d+)@' || role || '(?:,|$)', 'g') found);

CREATE TEMP TABLE relations AS
SELECT substr(id, 2)::bigint AS id, kind, pg_temp.members(members, 'w', 'from') AS from_ways,
       pg_temp.members(members, 'n', 'via') AS via_nodes, pg_temp.members(members, 'w', 'via') AS via_ways,
       pg_temp.members(members, 'w', 'to') AS to_ways
FROM osm, substring(tags FROM '(?:^T|,)restriction=(no|only)_') kind WHERE id LIKE 'r%' AND kind IS NOT NULL;

-- Version 3 of osm2pgrouting has id in place of gid.
SELECT max(attname::text) AS edge_id FROM pg_attribute WHERE attrelid = 'ways'::regclass AND attname IN ('gid', 'id') \gset

-- Each edge, from either end.
CREATE TEMP TABLE exits AS
SELECT :"edge_id" AS gid, osm_id, here, there FROM ways, LATERAL (VALUES (source_osm, target_osm), (target_osm, source_osm)) ends (here, there);
CREATE INDEX ON exits (here);
CREATE INDEX ON exits (osm_id);
ANALYZE relations, exits;

-- Only a table that this script made is replaced.
\set mark 'Made by osm_rules.sql'
SELECT 'DROP TABLE restrictions' WHERE obj_description(to_regclass('restrictions'), 'pg_class') = :'mark' \gexec
CREATE TABLE restrictions AS
WITH RECURSIVE walks AS (
    SELECT id, ARRAY[gid] AS path, here AS start, there AS junction FROM relations JOIN exits ON osm_id = ANY (from_ways)
    UNION ALL
    SELECT id, path || gid, start, there FROM walks JOIN relations USING (id)
    JOIN exits ON here = junction AND osm_id = ANY (via_ways) AND gid <> ALL (path)
), turns AS (
    -- "No" forbids its own exit, and "only" every other.
    SELECT id, path || gid AS path, start FROM walks JOIN relations USING (id)
    JOIN exits ON here = junction AND (osm_id = ANY (to_ways)) = (kind = 'no')
    WHERE (junction = ANY (via_nodes) OR cardinality(path) > 1)
      AND EXISTS (SELECT FROM exits WHERE here = junction AND osm_id = ANY (to_ways))
)
SELECT id, path, NULL::float8 AS cost FROM turns WHERE path[1] <> path[2]
UNION
-- An edge given twice would forbid turning round at both its ends, so the edge before it tells which is meant.
SELECT id, gid || path, NULL FROM turns JOIN exits ON here = start AND gid <> path[1] WHERE path[1] = path[2];
COMMENT ON TABLE restrictions IS :'mark';
COMMIT;
