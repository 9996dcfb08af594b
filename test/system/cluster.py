"""Further servers beside the one of scripts/server, in its folder and from its private installation."""

import os
import secrets
import socket
import subprocess
import time
from pathlib import Path

import psycopg

CHECKOUT = Path(__file__).resolve().parents[2]


def run(*command, **options):
    """The output of a command that must succeed."""
    result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0, f"{command} failed:\n{result.stdout}{result.stderr}"
    return result.stdout


def wait_until(condition, seconds=60):
    """The first true value of condition(). The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Cluster:
    """A new server, or a hot standby of `primary`. Its socket is private, and loopback needs `password`."""

    def __init__(self, primary=None, **settings):
        self.host = os.environ["CVRPTW_SERVER"]
        self.port = free_port()
        self.data = Path(self.host, f"data-{secrets.token_hex(4)}")
        self.log = self.data / "log"
        self.password = primary.password if primary else secrets.token_hex(16)
        if primary:
            source = ("-h", primary.host, "-p", str(primary.port))
            self._tool("pg_basebackup", *source, "--write-recovery-conf", "--checkpoint=fast", "--no-sync")
        else:
            access = ("-U", "postgres", "--auth-local=trust", "--auth-host=scram-sha-256")
            self._tool("initdb", *access, "--encoding=UTF8", "--no-locale", "--no-sync")
        settings = {
            "listen_addresses": "127.0.0.1",
            "unix_socket_directories": self.host,
            "port": self.port,
            "timezone": "UTC",
            "fsync": "off",
        } | settings
        with (self.data / "postgresql.conf").open("a") as file:
            file.writelines(f"{name} = '{value}'\n" for name, value in settings.items())
        self.start()
        if not primary:
            with self.connect() as connection:
                connection.execute(f"ALTER ROLE postgres PASSWORD '{self.password}'")

    def _tool(self, name, *arguments):
        run(CHECKOUT / "scripts/server", "tool", name, "-D", self.data, *arguments)

    def start(self):
        self._tool("pg_ctl", "start", "-l", self.log)

    def crash(self):
        """Stops at once and without a checkpoint, as a power cut would."""
        if (self.data / "postmaster.pid").exists():
            self._tool("pg_ctl", "stop", "-m", "immediate")

    def connect(self, dbname="postgres"):
        return psycopg.connect(host=self.host, port=self.port, dbname=dbname, autocommit=True)

    def psql(self, *arguments, dbname="postgres"):
        return psql("-h", self.host, "-p", str(self.port), *arguments, dbname=dbname)


def psql(*arguments, dbname, **options):
    """What psql prints, run from the checkout. Any SQL error fails the test."""
    return run("psql", "-Xq", "-v", "ON_ERROR_STOP=1", "-d", dbname, *arguments, cwd=CHECKOUT, **options)
