"""What differs between servers, databases and connections: caps, schemas, encodings and the search path."""

import secrets
from xml.etree import ElementTree

import psycopg
import pytest

from conftest import administer
from inputs import DEPOT, customers, solve, value


@pytest.fixture
def role():
    name = f"planner_{secrets.token_hex(4)}"
    administer(f"CREATE ROLE {name} LOGIN")
    yield name
    administer(f"DROP ROLE {name}")


def caps(connection):
    connection.execute(solve(3))
    query = "SELECT current_setting('cvrptw.max_threads'), current_setting('cvrptw.max_memory')"
    return connection.execute(query).fetchone()


@pytest.mark.parametrize("target", ["ROLE {role}", "DATABASE {dbname}", "ROLE {role} IN DATABASE {dbname}"])
def test_caps_hold_whatever_comes_before_loading(target, role, dbname, db, connect):
    for setting in ("max_threads = 2", "max_memory = '8MB'"):
        db.execute(f"ALTER {target.format(role=role, dbname=dbname)} SET cvrptw.{setting}")
    assert caps(connect(user=role)) == ("2", "8MB")

    user = connect(user=role)
    user.execute("SET cvrptw.max_threads = 9; SET cvrptw.max_memory = '9GB'")
    assert caps(user) == ("2", "8MB")

    user = connect(user=role, options="-c CVRPTW.MAX_THREADS=9 --cvrptw.max-memory=")
    warnings = []
    user.add_notice_handler(lambda notice: warnings.append(notice.message_primary))
    with user.transaction(force_rollback=True):
        assert caps(user) == ("1", "1MB")
    user.execute("RESET ALL")
    assert caps(user) == ("1", "1MB")
    assert "cvrptw.max_memory is 1MB for this connection, the least that it can be" in warnings

    assert caps(connect(options="-c cvrptw.max_threads=9 -c cvrptw.max_memory=9GB")) == ("9", "9GB")


@pytest.mark.parametrize(
    ("before", "workers", "cap"),
    [
        ("", 0, "2"),
        ("", 1, "2"),
        ("SET cvrptw.max_threads = 9", 0, "2"),
        ("SET cvrptw.max_threads = 9", 1, "1"),
    ],
)
def test_caps_hold_if_a_parallel_query_loads_the_library(before, workers, cap, role, db, connect):
    db.execute(f"ALTER ROLE {role} SET cvrptw.max_threads = 2")
    db.execute("""CREATE FUNCTION cap() RETURNS text LANGUAGE plpgsql PARALLEL SAFE AS
                  $$BEGIN PERFORM cvrptw_version(); RETURN current_setting('cvrptw.max_threads'); END$$""")
    user = connect(user=role)
    force = "debug_parallel_query" if user.info.server_version >= 160000 else "force_parallel_mode"
    user.execute(f"SET {force} = on; SET max_parallel_workers = {workers}; {before}")
    assert value(user, "SELECT cap()") == cap


def test_caps_of_the_configuration_hold(new_cluster):
    cluster = new_cluster(**{"cvrptw.max_threads": 2})
    cluster.psql("-c", "CREATE EXTENSION cvrptw CASCADE", "-c", "CREATE ROLE planner LOGIN")
    address = {"host": cluster.host, "port": cluster.port, "dbname": "postgres", "user": "planner"}
    for options, cap in (("", "2"), ("-c cvrptw.max_threads=9", "1")):
        with psycopg.connect(**address, options=options) as user:
            assert caps(user) == (cap, "4GB")


def test_installing_binds_nothing_of_a_users(db):
    """Each decoy suits some call better than what PostgreSQL or PostGIS declares."""
    db.execute("""DROP EXTENSION cvrptw; CREATE SCHEMA routing; CREATE TYPE routing.geometry AS (x int)""")
    decoys = (
        "format(text, bigint)",
        "format(text, numeric, numeric)",
        "unnest(geometry[])",
        "unnest(float8[])",
        "round(bigint)",
        "st_xmin(geometry)",
        "st_assvg(geometry)",
        "st_curvetoline(geometry, int, int, int)",
        "st_affine(geometry, float8, int, int, float8, float8, float8)",
        "cvrptw_routes(int)",
    )
    for schema in ("public", "routing"):
        for decoy in (*decoys, "times(int, float8)"):
            db.execute(f"CREATE FUNCTION {schema}.{decoy} RETURNS int LANGUAGE sql RETURN 1")
        db.execute(
            f"CREATE OPERATOR {schema}.* (FUNCTION = {schema}.times, LEFTARG = int, RIGHTARG = float8)"
        )
    for source in ("integer", "bigint", "numeric"):
        db.execute(f"CREATE CAST ({source} AS text) WITH INOUT AS IMPLICIT")
    with db.transaction():
        db.execute("CREATE EXTENSION cvrptw SCHEMA routing")
        assert value(db, "SHOW search_path") == '"$user", public'
    for schema in ("public", "routing"):
        db.execute(f"DROP OPERATOR {schema}.* (int, float8)")
        db.execute("DROP FUNCTION " + ", ".join(f"{schema}.{decoy}" for decoy in decoys))
    db.execute("DROP TYPE routing.geometry")


def test_installing_refuses_an_overload_of_one_of_its_own(db):
    db.execute("DROP EXTENSION cvrptw")
    db.execute("CREATE FUNCTION _cvrptw_svg_spread(point[], point[], numeric) RETURNS point[] RETURN $1")
    with pytest.raises(psycopg.errors.DuplicateObject, match="stands in for one that cvrptw needs"):
        db.execute("CREATE EXTENSION cvrptw")


def test_a_materialized_view_is_told_to_name_its_schemas(db):
    db.execute(f"CREATE TABLE orders AS {customers(3)}")
    for name, source in (("bare", "orders"), ("whole", "public.orders")):
        db.execute(f"CREATE MATERIALIZED VIEW {name} AS {solve(3, customers=source)} WITH NO DATA")
    db.execute("SET search_path = ''; REFRESH MATERIALIZED VIEW public.whole")
    with pytest.raises(psycopg.errors.UndefinedTable) as error:
        db.execute("REFRESH MATERIALIZED VIEW public.bare")
    assert "with its schema" in error.value.diag.message_hint


@pytest.mark.parametrize("query", ["SELECT 1 AS id FROM FROM", "SELECT 1 AS id, 2,  nosuch"])
def test_an_error_points_into_its_input(query, db):
    with pytest.raises(psycopg.ProgrammingError) as error:
        db.execute(solve(1, customers=query))
    found = error.value.diag
    assert (found.statement_position, found.internal_query, found.internal_position) == (None, query, "21")


@pytest.mark.parametrize(
    ("encoding", "names"), [("WIN1252", "€ Š é ü"), ("EUC_JP", "あ 亜 一 Ω"), ("SQL_ASCII", "é あ 😀 ü")]
)
def test_a_plan_and_its_picture_are_the_same_in_any_encoding(encoding, names, db, dbname):
    stops = f"SELECT unnest(string_to_array('{names}', ' ')) AS id, 1 AS x, 1 AS y"
    vehicle = f"SELECT repeat('{names[0]}', 20) AS id"
    query = f"SELECT cvrptw_svg($p$SELECT * FROM cvrptw_solve($q${stops}$q$, '{DEPOT}', $q${vehicle}$q$)$p$)"
    administer(f"CREATE DATABASE {dbname}_other TEMPLATE template0 ENCODING '{encoding}' LOCALE 'C'")
    with psycopg.connect(dbname=f"{dbname}_other", client_encoding="UTF8") as other:
        other.execute("SET standard_conforming_strings = off")
        other.execute("CREATE EXTENSION cvrptw CASCADE")
        svg = value(other, query)
    administer(f"DROP DATABASE {dbname}_other")
    assert svg == value(db, query)
    assert svg.isascii()
    words = " ".join(ElementTree.fromstring(svg).itertext())
    assert all(f"customer {name} at" in words for name in names.split())
    assert f" {names[0] * 11}\u2026: 4 stops" in words
