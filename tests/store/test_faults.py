"""Other tools, other systems and mistyped URLs."""

import io
import os
import socket
import sqlite3
import sys
import threading
from contextlib import closing
from pathlib import Path

import optuna
import pytest
from filelock import Timeout
from optuna.storages.journal import JournalFileBackend

import wecopt
from tests.helpers.faults import same_trials, toy_study
from wecopt.api import stores
from wecopt.cli import main
from wecopt.cli.run_commands import shell_command
from wecopt.store import database
from wecopt.store.folder import file_stem
from wecopt.store.location import is_url, open_store
from wecopt.store.locking import locked

SQLITE = "sqlite:///studies.db"


def journal_storage(path):
    return optuna.storages.JournalStorage(JournalFileBackend(path))


@pytest.mark.parametrize("store", ["results", SQLITE])
def test_optuna_may_add_trials(store):
    wecopt.run(toy_study(), store, trials=6)
    storage = store if store == SQLITE else journal_storage("results/toy.journal")
    study = optuna.load_study(study_name="toy", storage=storage)
    study.optimize(lambda trial: trial.suggest_float("x", -3, 3), n_trials=2)
    study.add_trial(study.trials[0])
    wecopt.resume("toy", store, more=3)
    same_trials(wecopt.load("toy", store), wecopt.run(toy_study(), None, trials=9))
    assert [trial.number for trial in optuna.load_study(study_name="toy", storage=storage).trials] == list(range(12))


def test_a_study_that_optuna_copies_is_whole():
    study = toy_study(constraints=["x <= 1"], parameters={"size": {"choices": [1, 2]}})
    original = wecopt.run(study, trials=9)
    target = journal_storage("results/copy.journal")
    optuna.create_study(storage=target, study_name="another's").optimize(lambda trial: 0.0, n_trials=1)
    optuna.copy_study(from_study_name="toy", from_storage=journal_storage("results/toy.journal"), to_storage=target)
    same_trials(wecopt.load("copy"), original)
    wecopt.resume("copy", more=3)
    same_trials(wecopt.load("copy"), wecopt.run(study, None, trials=12))
    assert len(optuna.load_study(study_name="toy", storage=target).trials) == 12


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


def test_an_objective_of_any_length_is_stored(store):
    study = toy_study(minimize=[" + ".join(f"0.123456789 * (x - {n}.5) ** 2" for n in range(22))])
    result = wecopt.run(study, store, trials=2)
    same_trials(wecopt.load("toy", store), result)


@pytest.mark.parametrize(
    "url",
    [
        "'postgresql://me:hunter2@127.0.0.1/db'",
        " postgresql://me:hunter2@127.0.0.1/db",
        "jdbc:postgresql://127.0.0.1/db?user=me&password=hunter2",
        "host=127.0.0.1 password=hunter2 dbname=db",
        "Server=127.0.0.1;Pwd=hunter2",
        "me:hunter2@127.0.0.1:5432/db",
        "URL=postgresql://me:hunter2@127.0.0.1/db",
        "postgresql://me:a@hunter2?b@127.0.0.1/db",
        "postgresql://127.0.0.1:5432/db?password=a@hunter2",
        "postgresql://127.0.0.1?password=a@hunter2",
    ],
)
def test_a_mistyped_url_is_refused_before_any_look_up(cli, url, monkeypatch):
    for module, name in ((database, "create_engine"), (socket, "getaddrinfo")):
        monkeypatch.setattr(module, name, lambda *_, **__: pytest.fail("it was about to connect"))
    commands = [("run", "owc", "--store", url), ("copy", url, "toy"), ("run", url), ("list", url), ("best", url)]
    for command in [*commands, ("run", "owc", "--name", url), ("run", "owc", f"--trials={url}")]:
        assert "hunter2" not in cli(*command, code=2).err
    for call in (lambda: wecopt.load("toy", url), lambda: wecopt.load(url), lambda: stores.copy(url, "toy")):
        with pytest.raises(wecopt.WecoptError) as error:
            call()
        assert "hunter2" not in str(error.value)
    assert not list(Path().iterdir())


@pytest.mark.parametrize("folder", ["C:/runs", "C:\\me@work\\runs", "runs/12:30", "me@work/runs", "depth=20", "sqlite"])
def test_an_unusual_folder_is_no_url(folder):
    assert not is_url(folder)


def test_names_that_windows_reserves_or_confuses():
    stems = {"CON": "%43ON", "nul.v2": "%6Eul.v2", "com1": "%63om1", "cone": "cone", "end.": "end%2E"}
    assert {name: file_stem(name) for name in stems} == stems
    names = ["toy", "Toy", "TOY", "CON", "é", "e\u0301"]
    for count, name in enumerate(names, start=1):
        wecopt.run(toy_study(), name=name, trials=count)
    stores.delete("toy")
    assert [len(wecopt.load(name).trials) for name in names[1:]] == [2, 3, 4, 5, 6]
    assert {path.stem for path in Path("results").iterdir()} == {"%54oy", "%54%4FY", "%43ON", "é", "%65\u0301"}


def test_the_resume_hint_suits_the_shell():
    words = ["wecopt", "resume", "Håkon's study", "--store", "C:\\runs"]
    assert shell_command(words, "win32") == 'wecopt resume "Håkon\'s study" --store C:\\runs'
    assert shell_command([*words[:2], "a b"], "linux") == "wecopt resume 'a b'"


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_lock_excludes_though_its_file_comes_and_goes():
    holders, most = [], []

    def contend():
        for _ in range(100):
            try:
                with locked(Path("a.running")):
                    holders.append(1)
                    os.stat(".")  # noqa: PTH116 - lets another thread run
                    most.append(len(holders))
                    holders.pop()
            except Timeout:
                pass

    threads = [threading.Thread(target=contend) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert set(most) == {1}


def test_redirected_output_is_utf_8(monkeypatch):
    wecopt.run(toy_study(parameters={"α": {"min": 0, "max": 1}, "x": "α"}), trials=1)
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding="cp1252"))
    with pytest.raises(SystemExit):
        main(["trials", "toy", "--format", "csv"])
    stream.flush()
    assert ",α," in stream.buffer.getvalue().decode()
