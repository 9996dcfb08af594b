-- A stored plan may have been edited, and hold geometries in any SRID.

CREATE FUNCTION _cvrptw_refuse(message text, hint text) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    RAISE invalid_parameter_value USING MESSAGE = message, HINT = hint;
END $$;
COMMENT ON FUNCTION _cvrptw_refuse(text, text) IS 'internal: raises an error from a function in SQL';

-- The check is an argument, since a planner may transform a constant before it looks at the CASE around it.
CREATE FUNCTION _cvrptw_in_srid(shape cvrptw_stop.geom%TYPE, wanted integer) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN _cvrptw_srid(shape) = wanted THEN shape ELSE _cvrptw_transform(shape,
    CASE WHEN _cvrptw_is_known(_cvrptw_srid(shape)) THEN wanted
         ELSE _cvrptw_refuse(format('plan has a geometry in SRID %s, which is not known', _cvrptw_srid(shape)),
                             'Correct it with ST_SetSRID, or add the SRID to spatial_ref_sys.')::integer END) END;
COMMENT ON FUNCTION _cvrptw_in_srid(cvrptw_stop.geom%TYPE, integer) IS 'internal: a geometry in another SRID, which is known';

CREATE FUNCTION _cvrptw_degrees(shape cvrptw_stop.geom%TYPE) RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN _cvrptw_srid(shape) IN (0, 4326) THEN shape ELSE _cvrptw_in_srid(shape, 4326) END;
COMMENT ON FUNCTION _cvrptw_degrees(cvrptw_stop.geom%TYPE) IS 'internal: a geometry in WGS 84, if it has an SRID';

CREATE FUNCTION _cvrptw_route_leg(leg cvrptw_stop.geom%TYPE, route_id integer, lowest integer, highest integer)
RETURNS cvrptw_stop.geom%TYPE
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN CASE WHEN lowest = highest THEN leg
            WHEN lowest <> 0 THEN _cvrptw_degrees(leg)
            WHEN _cvrptw_refuse(format('plan.leg_geom has an SRID in only some rows of route %s', route_id),
                                'Give the others theirs with ST_SetSRID.') IS NULL THEN leg END;
COMMENT ON FUNCTION _cvrptw_route_leg(cvrptw_stop.geom%TYPE, integer, integer, integer)
    IS 'internal: a leg in the SRID that its route shares, or else in WGS 84, given the route''s lowest and highest';

