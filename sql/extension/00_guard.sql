\echo Use "CREATE EXTENSION cvrptw CASCADE" to load this file. \quit

-- Functions in SQL have BEGIN ATOMIC bodies, whose names are bound now: they work under any search_path.
-- Names that begin with an underscore are internal.

