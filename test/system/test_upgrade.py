"""A database of the released 0.1.0, built from its own commit, under this checkout's library and scripts."""

import os
import shutil
import subprocess
from pathlib import Path

import psycopg
import pytest

from cluster import CHECKOUT, psql, run
from inputs import DEPOT, customers, value

RELEASE, COMMIT = "0.1.0", "925158a"
OLD = "cvrptw"  # the database that scripts/server makes

USERS_OBJECTS = f"""
    DROP EXTENSION cvrptw;
    CREATE FUNCTION format(text, bigint) RETURNS text LANGUAGE sql RETURN 'a user''s own';
    CREATE EXTENSION cvrptw;
    CREATE FUNCTION cvrptw_solve(day date) RETURNS date LANGUAGE sql RETURN day;
    CREATE TABLE customers AS {customers(12)};
    CREATE TABLE depots AS {DEPOT};
    CREATE TABLE plan OF cvrptw_stop;
    INSERT INTO plan
        SELECT * FROM cvrptw_solve('customers', 'depots', capacity => 30, plan_date => '2027-03-04');
    CREATE TABLE nested AS SELECT array_agg(plan::cvrptw_stop) AS stops FROM plan;
    CREATE TABLE runs AS SELECT * FROM cvrptw_compare('customers', 'depots', runs => 2, iterations => 9);
    CREATE VIEW served AS SELECT count(customer_id) FROM cvrptw_solve('customers', 'depots', capacity => 30);
    CREATE VIEW routes AS SELECT * FROM cvrptw_routes('plan');
    CREATE VIEW faults AS
        SELECT rule, excess FROM cvrptw_check('plan', 'customers', 'depots', capacity => 20);
    CREATE VIEW timed AS
        SELECT customer_id, round(arrival::numeric, 6) FROM cvrptw_evaluate('plan', 'customers', 'depots');
    CREATE VIEW texts AS SELECT cvrptw_format('plan'), xml_is_well_formed_document(cvrptw_svg('plan')),
        jsonb_path_query_array(cvrptw_geojson('plan'), '$.features[*].geometry');
    CREATE VIEW advice AS SELECT * FROM cvrptw_multistart('runs');
    CREATE MATERIALIZED VIEW kept AS SELECT * FROM cvrptw_routes('public.plan');
    CREATE ROLE planner;
    REVOKE EXECUTE ON FUNCTION cvrptw_routes, cvrptw_check FROM PUBLIC;
    GRANT EXECUTE ON FUNCTION cvrptw_routes TO planner;
    GRANT SELECT ON ALL TABLES IN SCHEMA public TO planner"""

RELATIONS = ("plan", "nested", "served", "routes", "faults", "timed", "texts", "advice", "kept")
RIGHTS = """SELECT role, name, has_function_privilege(role, name::regproc, 'EXECUTE')
            FROM unnest('{planner, public}'::name[]) role,
                 unnest('{cvrptw_routes, cvrptw_check}'::text[]) name"""

DEFINITIONS = """
    SELECT pg_describe_object(classid, objid, 0), obj_description(objid, classid::regclass::name),
           (SELECT pg_get_functiondef(oid) FROM pg_proc WHERE oid = objid AND prokind <> 'a'),
           (SELECT to_jsonb(a) - 'aggfnoid' FROM pg_aggregate a WHERE aggfnoid = objid),
           ARRAY(SELECT attname || ' ' || format_type(atttypid, atttypmod)
                 FROM pg_type JOIN pg_attribute ON attrelid = typrelid
                 WHERE pg_type.oid = objid ORDER BY attnum),
           ARRAY(SELECT DISTINCT pg_describe_object(refclassid, refobjid, refobjsubid) FROM pg_depend
                 WHERE (classid, objid) = (member.classid, member.objid) ORDER BY 1)
    FROM pg_depend member
    WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'cvrptw')
    UNION ALL SELECT extversion, obj_description(oid), NULL, NULL, NULL, NULL
    FROM pg_extension WHERE extname = 'cvrptw'
    ORDER BY 1"""


@pytest.fixture
def release(tmp_path):
    """The folder of the release's sources."""
    archive = tmp_path / "release.tar"
    command = ["git", "archive", "--output", archive, COMMIT]
    if subprocess.run(command, cwd=CHECKOUT, capture_output=True, check=False).returncode != 0:
        pytest.skip(f"there is no git history with the commit of {RELEASE}")
    (tmp_path / "release").mkdir()
    run("tar", "-xf", archive, "-C", tmp_path / "release")
    return tmp_path / "release"


@pytest.fixture
def old_server(release, monkeypatch):
    """Starts a server that has only the release. Calling the result installs this checkout over it."""
    scripts = shutil.copytree(CHECKOUT / "scripts", release.parent / "scripts")
    environment = os.environ | {"CVRPTW_SERVER": "", "MAKEFLAGS": ""}

    def server(*arguments, install=""):
        return run(scripts / "server", *arguments, env=environment | {"CVRPTW_INSTALL": install})

    quickly = "-j2 CORE_OPTIMISATION=-O0 COPT='-O0 -g0'"
    server("start", install=f'make -s -C {release} install {quickly} DESTDIR="$DESTDIR"')
    monkeypatch.setenv("PGHOST", str(Path(release.parent, "build/server").readlink()))
    yield lambda: server("run", "true", install=f'make -s -C {CHECKOUT} install DESTDIR="$DESTDIR"')
    server("stop")


def seen(dbname):
    return psql(*(f"--command=TABLE {name}" for name in RELATIONS), "--command", RIGHTS, dbname=dbname)


def ask(dbname, query):
    with psycopg.connect(dbname=dbname) as connection:
        return connection.execute(query).fetchall()


def restored(dump, dbname):
    run("createdb", dbname)
    run("pg_restore", "--exit-on-error", "--dbname", dbname, dump)
    return dbname


def test_a_database_of_the_release_goes_through_the_upgrade(db, release, old_server, tmp_path):
    script = f"cvrptw--{RELEASE}.sql"
    assert (CHECKOUT / "sql/upgrade" / script).read_text() == (release / "build" / script).read_text()
    psql("--command", USERS_OBJECTS, dbname=OLD)
    assert ask(OLD, "SELECT cvrptw_version()")[0][0].startswith(RELEASE)
    expected = seen(OLD)
    assert "capacity" in expected
    run("pg_dump", "--format=custom", "--file", tmp_path / "before", OLD)

    old_server()
    assert ask(OLD, "SELECT cvrptw_version()") == [(value(db, "SELECT cvrptw_version()"),)]
    assert seen(OLD) == expected
    assert seen(restored(tmp_path / "before", "from_before")) == expected

    settings = "SET standard_conforming_strings = off; SET search_path = ''"
    psql("--command", settings, "--command", "ALTER EXTENSION cvrptw UPDATE", dbname=OLD)
    assert seen(OLD) == expected
    assert ask(OLD, "SELECT cvrptw_html('plan')")[0][0].count('"type":"customer"') == 12
    psql("--command", "DROP FUNCTION format(text, bigint)", dbname=OLD)  # the release had bound it
    assert ask(OLD, DEFINITIONS) == db.execute(DEFINITIONS).fetchall()
    run("pg_dump", "--format=custom", "--file", tmp_path / "after", OLD)
    assert seen(restored(tmp_path / "after", "from_after")) == expected
