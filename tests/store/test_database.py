"""Databases that are another program's, read-only or damaged."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import optuna
import pytest

import wecopt
from tests.helpers.faults import free_port, same_trials, toy_study
from wecopt.common.errors import MissingExtra
from wecopt.store.location import open_store

SQLITE = "sqlite:///studies.db"


@pytest.mark.parametrize("table", ["alembic_version (version_num TEXT)", "trials (patient TEXT)"])
def test_another_programs_database_is_left_alone(table):
    with closing(sqlite3.connect("studies.db")) as other:
        other.execute(f"CREATE TABLE {table}")
    before = Path("studies.db").read_bytes()
    with pytest.raises(wecopt.WecoptError, match="from another program"):
        wecopt.run(toy_study(), SQLITE)
    assert Path("studies.db").read_bytes() == before


@pytest.mark.parametrize("killed", [False, True])
def test_sqlite_is_read_where_it_cannot_write(killed):
    """Permissions do not bind root, so there the index file is blocked by a link that leads nowhere."""
    result = wecopt.run(toy_study(), SQLITE, trials=2)
    folder = Path("archive")
    folder.mkdir()
    with open_store(SQLITE).claim("toy") as writer:
        writer.read()
        if killed:
            writer.set("note", "only in the log")
        for name in ["studies.db", *["studies.db-wal"] * killed]:
            (folder / name).write_bytes(Path(name).read_bytes())
    if getattr(os, "geteuid", lambda: 1)() == 0:
        (folder / "studies.db-shm").symlink_to("nowhere/at/all")
    folder.chmod(0o555)
    try:
        loaded = wecopt.load("toy", "sqlite:///archive/studies.db")
    finally:
        folder.chmod(0o755)
    same_trials(loaded, result)
    assert ("note" in loaded.stored.attributes) == killed


def execute(statement):
    with closing(sqlite3.connect("studies.db")) as connection, connection:
        connection.execute(statement)


def test_a_study_of_optunas_own_is_not_written_over():
    optuna.create_study(storage=SQLITE, study_name="toy")
    with pytest.raises(wecopt.WecoptError, match="Optuna study that wecopt did not make"):
        wecopt.run(toy_study(), SQLITE)
    with open_store(SQLITE).claim("toy") as writer, pytest.raises(wecopt.WecoptError, match="did not make"):
        writer.read()


def test_a_lost_trial_is_reported():
    wecopt.run(toy_study(), SQLITE, trials=4)
    execute("DELETE FROM trials WHERE number = 1")
    with pytest.raises(wecopt.WecoptError, match=r"damaged \(trial 1 is missing\)"):
        wecopt.load("toy", SQLITE)


def test_optunas_numbers_are_mended_on_resuming():
    wecopt.run(toy_study(), SQLITE, trials=4)
    execute("UPDATE trials SET number = 2 WHERE number = 3")
    wecopt.resume("toy", SQLITE, more=1)
    assert [trial.number for trial in optuna.load_study(study_name="toy", storage=SQLITE).trials] == list(range(5))


def test_postgresql_needs_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(MissingExtra, match="postgresql"):
        open_store(f"postgresql://me@127.0.0.1:{free_port()}/db")
