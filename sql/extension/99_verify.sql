-- Even a name with its schema can be an overload that a user has put there, which a superuser would later run.
DO $$
DECLARE
    stranger text;
BEGIN
    WITH member AS (
        SELECT classid, objid, extname FROM pg_depend JOIN pg_extension ON pg_extension.oid = refobjid
        WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e' AND extname IN ('cvrptw', 'postgis')
    )
    SELECT pg_describe_object(refclassid, refobjid, 0) INTO stranger
    FROM member JOIN pg_depend USING (classid, objid)
    WHERE extname = 'cvrptw' AND refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
      AND (refclassid, refobjid) NOT IN (SELECT classid, objid FROM member);
    IF FOUND THEN
        RAISE duplicate_object USING MESSAGE = format('%s stands in for one that cvrptw needs', stranger),
            HINT = 'Rename it, or move it to another schema.';
    END IF;
END $$;
