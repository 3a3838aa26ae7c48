"""One contract for every kind of store."""

import shutil
import sqlite3
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import optuna
import pytest

import wecopt
from tests.helpers.faults import (
    Command,
    free_port,
    kill_repeatedly,
    same_trials,
    start_run,
    stored_count,
    toy_study,
    wait_for_trials,
)
from tests.helpers.support import small_study
from wecopt.store.location import open_store

MIXED = small_study(
    name="Håkon's ../study",
    minimize=["max_pitch"],
    maximize=["100 * mean_efficiency"],
    constraints=["max_pitch <= 20"],
    parameters={
        "roll_coupling": {"choices": [1, 2]},
        "radius": {"min": 5, "max": 8, "integer": True},
        "mooring_over_radius": {"min": 0.3, "max": 7},
        "depth": "7 * radius",
    },
)
NAME = MIXED["name"]
databases = pytest.mark.parametrize("store", ["sqlite", "postgresql"], indirect=True)
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /proc")


def test_run_resume_and_read(store, cli):
    wecopt.run(MIXED, store, trials=25)
    wecopt.run(small_study(), store, trials=3)
    wecopt.resume(NAME, store, trials=60)
    loaded, calm = wecopt.load(NAME, store), wecopt.run(MIXED, "calm", trials=60)
    same_trials(loaded, calm)
    assert loaded.best == calm.best and loaded.study == calm.study and loaded.warnings == calm.warnings
    assert NAME in cli("list", "--store", store).out
    assert "Did you mean 'small'" in cli("best", "smal", "--store", store, code=2).err
    with pytest.raises(wecopt.WecoptError, match="A different study"):
        wecopt.run(MIXED, store, seed=2)


def test_a_copy_there_and_back_is_whole(store, cli):
    wecopt.run(MIXED, trials=20)
    cli("copy", NAME, store)
    wecopt.resume(NAME, trials=30)
    assert "Copied 10 trials" in cli("copy", NAME, store).out
    cli("copy", NAME, "back", "--store", store)
    assert open_store("back").read(NAME) == open_store("results").read(NAME)
    wecopt.resume(NAME, store, more=5)
    assert "unchanged" in cli("copy", NAME, store, code=2).err


@databases
def test_optuna_opens_a_database(store):
    result = wecopt.run(MIXED, store)
    study = optuna.load_study(study_name=NAME, storage=store.replace("postgresql:", "postgresql+psycopg:"))
    assert {trial.number for trial in study.best_trials} == set(result.pareto.trial)
    assert study.trials[result.best.trial].params.items() <= result.best.parameters.items()


@linux
def test_a_second_run_is_refused_while_reading_is_safe(store, cli):
    with start_run(store) as run:
        wait_for_trials(store)
        assert "already running" in cli("run", "table1-b", "--store", store, code=2).err
        for command in ("trials", "pareto"):
            assert cli(command, "table1-b", "--store", store).out
        wecopt.run(small_study(), store, trials=2)
        assert run.exit_code() is None


@linux
@databases
def test_a_database_survives_a_kill(store):
    assert kill_repeatedly(store, times=1, seed=2) > 0


@linux
@pytest.mark.parametrize("store", ["store", "sqlite:///studies.db"])
def test_a_full_disk(store):
    """A limit on the size of files makes writes fail part-way, as a full disk does."""
    with Command("run", "table1-b", "-q", "--store", store, file_size=900_000) as run:
        assert run.exit_code(90) == 2 and "already stored are safe" in run.errors and "Traceback" not in run.errors
    count = stored_count("table1-b", store)
    assert count > 0
    same_trials(wecopt.resume("table1-b", store, more=20), wecopt.run("table1-b", "calm", trials=count + 20))


def test_postgresql_restarting_mid_run(postgres):
    store = postgres.new_database()
    with start_run(store) as run:
        seen = wait_for_trials(store)
        postgres.control("restart")
        assert run.exit_code(60) == 2 and "already stored are safe" in run.errors
        assert "Traceback" not in run.errors and postgres.password not in run.errors
    resumed = wecopt.resume("table1-b", store, more=20)
    assert len(resumed.trials) >= seen + 20
    same_trials(resumed, wecopt.run("table1-b", "calm", trials=len(resumed.trials)))


def test_a_working_password_is_never_printed_or_stored(postgres, cli):
    store = postgres.new_database()
    results = [cli("list", "--store", store), cli("run", "table1-c", "--trials", 5, "--store", store)]
    results += [cli("best", "other", "--store", store, code=2), cli("report", "table1-c", "--store", store)]
    results += [cli("copy", "table1-c", "out", "--store", store), cli("copy", "table1-c", store, "--store", "out")]
    written = [path.read_text("utf-8") + str(path) for path in Path().rglob("*.*")]
    assert not any(postgres.password in text for text in [*written, *(r.out + r.err for r in results)])


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://me:hunter2@127.0.0.1:{port}/db",
        "postgresql://me@127.0.0.1:{port}/db?password=hunter2",
        "postgresql://me:x@hunter2@127.0.0.1:{port}/db",
        "postgresql:/me:hunter2@127.0.0.1/db",
        "postgresql://me:hunter2",
        "mysql://me:hunter2@127.0.0.1/db",
    ],
)
def test_nor_is_one_that_fails(cli, url):
    errors = cli("run", "table1-c", "--store", url.format(port=free_port()), code=2).err
    assert "hunter2" not in errors and not list(Path().iterdir())


def test_reading_makes_no_database_and_another_file_is_not_taken_for_one(cli):
    cli("best", "small", "--store", "sqlite:///none.db", code=2)
    assert not list(Path().iterdir())
    Path("notes.txt").write_text("These are my notes. " * 50)
    assert "not a database" in cli("run", "table1-c", "--store", "sqlite:///notes.txt", code=2).err


@pytest.mark.parametrize("kind", ["folder", "sqlite"])
@pytest.mark.parametrize(
    ("name", "metric", "best"), [("band", "shortfall", 1.2170877673193063), ("sea", "mean_power", 3315.4357622898747)]
)
def test_format_1_opens_and_resumes(kind, name, metric, best):
    """These stores were written by the first release. They must never be regenerated."""
    store = shutil.copytree(Path(__file__).parent / "format-1", "old")
    if kind == "sqlite":
        store = "sqlite:///old.db"
        with closing(sqlite3.connect("old.db")) as database:
            database.executescript(Path("old/studies.sql").read_text("utf-8"))
    before = wecopt.load(name, store)
    assert len(before.trials) == 12 and before.best.metrics[metric] == best
    after = wecopt.resume(name, store, more=8)
    assert after.trials.iloc[:12].equals(before.trials) and len(wecopt.load(name, store).trials) == 20
    assert len({trial.point for trial in after.stored.trials}) == 20


def test_an_objective_of_any_length_is_stored(store):
    study = toy_study(minimize=[" + ".join(f"0.123456789 * (x - {n}.5) ** 2" for n in range(22))])
    result = wecopt.run(study, store, trials=2)
    same_trials(wecopt.load("toy", store), result)


@pytest.mark.parametrize("store", ["folder", "sqlite", "memory"], indirect=True)
def test_a_writer_revises_renames_and_deletes(store):
    stored, target = wecopt.run(toy_study(), None, trials=3).stored, open_store(store)
    with target.claim("toy") as writer, target.claim("other") as other:
        writer.write(stored)
        writer.revise([replace(stored.trials[1], reason="revised")])
        writer.rename(other)
        assert [trial.reason for trial in target.read("other").trials] == ["", "revised", ""]
        with pytest.raises(wecopt.WecoptError, match=f"In the store {store or 'in memory'}"):
            target.read("toy")
        other.delete()
    assert target.names() == []
