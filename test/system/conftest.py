"""Fixtures for tests that need several connections, several servers or outside tools."""

import os
import secrets
import shutil
from contextlib import ExitStack

import psycopg
import pytest

from cluster import Cluster


def pytest_sessionstart():
    if "CVRPTW_SERVER" not in os.environ:
        pytest.exit("these tests need a throwaway server: use `make test-system`", returncode=2)


def administer(statement):
    with psycopg.connect(dbname="postgres", autocommit=True) as connection:
        connection.execute(statement)


@pytest.fixture(scope="session")
def template():
    """Copying a database is much quicker than creating PostGIS in each."""
    name = f"template_{secrets.token_hex(4)}"
    administer(f"CREATE DATABASE {name}")
    with psycopg.connect(dbname=name) as connection:
        connection.execute("CREATE EXTENSION cvrptw CASCADE")
    yield name
    administer(f"DROP DATABASE {name}")


@pytest.fixture
def new_database(template):
    """new_database() is the name of a fresh database with the extension; with empty=True, without it."""
    names = []

    def create(empty=False):
        names.append(f"test_{secrets.token_hex(4)}")
        administer(f"CREATE DATABASE {names[-1]} TEMPLATE {'template0' if empty else template}")
        return names[-1]

    yield create
    for name in names:
        administer(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@pytest.fixture
def dbname(new_database):
    """The name of this test's own database, which has the extension."""
    return new_database()


@pytest.fixture
def connect(dbname):
    """connect() opens one more autocommit connection to this test's database."""
    with ExitStack() as stack:

        def open_connection(**options):
            connection = psycopg.connect(**{"dbname": dbname, "autocommit": True} | options)
            stack.callback(connection.close)
            return connection

        yield open_connection


@pytest.fixture
def db(connect):
    """An autocommit connection to this test's database."""
    return connect()


@pytest.fixture(scope="module")
def new_cluster():
    """new_cluster(primary=None, **settings) starts a server that lasts until the end of the file."""
    clusters = []

    def create(primary=None, **settings):
        clusters.append(Cluster(primary, **settings))
        return clusters[-1]

    yield create
    for cluster in clusters:
        cluster.crash()
        shutil.rmtree(cluster.data)
