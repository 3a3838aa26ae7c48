"""A PostgreSQL server of the tests' own, on 127.0.0.1."""

import itertools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.helpers.faults import free_port


class Postgres:
    password = "s3cret-w0rd"

    def __init__(self, programs, folder):
        self._programs, self._folder, self._numbers = programs, folder, itertools.count()
        self._user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.
        self.port = free_port()
        (folder / "password").write_text(self.password)
        if self._user:
            shutil.chown(folder, self._user)
        self._run(
            "initdb", "-D", "data", "-U", "tester", "--pwfile", "password", "-A", "scram-sha-256", "-N", "-E", "UTF8"
        )

    def control(self, action):
        # Flushing guards only against the loss of the machine: a server that is killed still keeps every commit.
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-m", "immediate", "-w", action)

    def new_database(self):
        name = f"db{next(self._numbers)}"
        self._run("createdb", "-h", "127.0.0.1", "-p", str(self.port), "-U", "tester", name)
        return f"postgresql://tester:{self.password}@127.0.0.1:{self.port}/{name}"

    def _run(self, program, *arguments):
        environment = os.environ | {"PGPASSWORD": self.password, "LC_ALL": "C"}
        command = [self._programs / program, *arguments]
        subprocess.run(
            command, cwd=self._folder, user=self._user, env=environment, check=True, stdout=subprocess.DEVNULL
        )


@pytest.fixture(scope="session")
def postgres():
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    if not found[0]:
        assert not os.environ.get("WECOPT_NEEDS_POSTGRES"), "PostgreSQL is not installed"
        pytest.skip("PostgreSQL is not installed")
    pytest.importorskip("psycopg")
    with tempfile.TemporaryDirectory() as folder:
        server = Postgres(Path(found[0]).resolve().parent, Path(folder))
        server.control("start")
        yield server
        server.control("stop")


@pytest.fixture(params=["folder", "sqlite", "postgresql"])
def store(request):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres").new_database()
    return {"folder": "store", "sqlite": "sqlite:///store/studies.db", "memory": None}[request.param]
