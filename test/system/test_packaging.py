"""Installing from each package, PostGIS in another schema, and dumps."""

import json
import os
import shutil

import psycopg
import pytest

from cluster import CHECKOUT, psql, run
from inputs import DEPOT, customers, solve, value
from test_docs import examples, lines

VERSION = json.loads((CHECKOUT / "META.json").read_text())["version"]
QUICK_BUILD = "make -s -j2 install CORE_OPTIMISATION='-O0 -DKERNEL_FEW_MIXES' COPT=-O0"


def install_command(way, folder):
    if way == "deb":
        run("make", "-s", "deb", cwd=CHECKOUT)
        return f'dpkg-deb -x {CHECKOUT}/build/postgresql-*-cvrptw_{VERSION}-1_*.deb "$DESTDIR"'
    return f'cd {unpacked_dist(folder)} && {QUICK_BUILD} DESTDIR="$DESTDIR"'


def unpacked_dist(folder):
    if not (CHECKOUT / ".git").exists():
        pytest.skip("this is not a git checkout")
    run("make", "-s", "dist", cwd=CHECKOUT)
    shutil.unpack_archive(CHECKOUT / f"build/cvrptw-{VERSION}.zip", folder)
    return folder / f"cvrptw-{VERSION}"


def test_a_clone_has_the_files_of_the_archive(tmp_path):
    """So one build stands for both."""
    archive = unpacked_dist(tmp_path)
    run("git", "clone", "--quiet", CHECKOUT.as_uri(), tmp_path / "clone")
    assert run("diff", "--recursive", "--exclude=.git", archive, tmp_path / "clone") == ""


@pytest.mark.parametrize("way", ["deb", "dist"])
def test_the_readme_example_runs_after_installing(way, tmp_path):
    """A copy of the server script outside the checkout starts a server that has only what was installed."""
    script = shutil.copytree(CHECKOUT / "scripts", tmp_path / "scripts") / "server"
    environment = os.environ | {
        "CVRPTW_INSTALL": install_command(way, tmp_path),
        "CVRPTW_SERVER": "",
        "MAKEFLAGS": "",
    }
    statement, shown = examples(CHECKOUT / "README.md")[0]
    printed = run(
        script,
        "run",
        "psql",
        "-Xq",
        "-v",
        "ON_ERROR_STOP=1",
        "-d",
        "postgres",
        input=statement,
        env=environment,
        cwd=tmp_path,
    )
    assert lines(printed) == lines(shown)


def test_the_versions_agree(db):
    assert value(db, "SELECT extversion FROM pg_extension WHERE extname = 'cvrptw'") == VERSION


def test_other_schemas_and_an_empty_search_path(new_database):
    with psycopg.connect(dbname=new_database(empty=True), autocommit=True) as db:
        db.execute('CREATE SCHEMA "G I S"; CREATE SCHEMA routing')
        db.execute('CREATE EXTENSION postgis SCHEMA "G I S"; CREATE EXTENSION cvrptw SCHEMA routing')
        db.execute("SET search_path = ''")
        call = value(db, r"SELECT routing.cvrptw_import(E'2 1 9\n0 0 0\n1 3 4', 'public.t')")
        db.execute(f"CREATE TEMP TABLE plan AS {call}")
        assert value(db, "SELECT distance FROM routing.cvrptw_routes('plan')") == 10
        assert value(db, "SELECT routing.cvrptw_format('plan')") == "Route #1: 1\nCost 10"
        assert len(value(db, "SELECT routing.cvrptw_geojson('plan')")["features"]) == 4
        assert "1 route," in value(db, "SELECT routing.cvrptw_svg('plan')")
        assert '"id":"1"' in value(db, "SELECT routing.cvrptw_html('plan')")


def test_stored_plans_and_views_survive_a_dump(db, dbname, new_database, tmp_path):
    db.execute(f"CREATE TABLE customers AS {customers(20)}; CREATE TABLE depots AS {DEPOT}")
    db.execute("CREATE VIEW fresh AS SELECT * FROM cvrptw_solve('customers', 'depots', capacity => 30)")
    db.execute("CREATE TABLE typed OF cvrptw_stop; INSERT INTO typed TABLE fresh")
    db.execute("CREATE TABLE nested AS SELECT array_agg(typed::cvrptw_stop) AS stops FROM typed")
    db.execute("CREATE VIEW routes AS SELECT * FROM cvrptw_routes('typed')")
    run("pg_dump", "--format=custom", "--file", tmp_path / "dump", dbname)
    restored = new_database(empty=True)
    run("pg_restore", "--exit-on-error", "--dbname", restored, tmp_path / "dump")
    tables = ["--command=TABLE " + name for name in ("fresh", "typed", "nested", "routes")]
    assert psql(*tables, dbname=restored) == psql(*tables, dbname=dbname)
    assert value(db, "SELECT sum(stops) FROM routes") == value(db, solve(20))


def test_the_demo_plans_everyone_and_leaves_a_picture_and_a_page(dbname, tmp_path):
    printed = run("psql", "-Xq", "-d", dbname, "-f", CHECKOUT / "examples/demo.sql", cwd=tmp_path)
    assert "All routes" in printed
    assert " routes, 200 stops, " in (tmp_path / "plan.svg").read_text()
    assert (tmp_path / "plan.html").read_text().count('"type":"customer"') == 200
