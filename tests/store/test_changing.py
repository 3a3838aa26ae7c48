"""Replacing, overwriting, renaming, deleting and retrying, in every kind of store."""

import io
import shutil
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend

import wecopt
from tests.helpers.faults import Toy, same_trials, toy_study
from wecopt.api import stores
from wecopt.store import journal
from wecopt.store.location import open_store
from wecopt.store.schema import Tables

WIDER = {"x": {"min": -3, "max": 6}}
on_disk = pytest.mark.parametrize("store", ["folder", "sqlite"], indirect=True)


def test_a_study_that_starts_from_its_own_name_keeps_the_old_and_resumes_exactly(store):
    old = wecopt.run(toy_study(), store, trials=12)
    wecopt.run(toy_study(parameters=WIDER), store, from_="toy", trials=15)
    new = wecopt.run(toy_study(parameters=WIDER), store, from_="toy", trials=20)
    assert open_store(store).names() == ["toy", "toy-1"]
    same_trials(wecopt.load("toy-1", store), old)
    same_trials(wecopt.load("toy", store), new)
    same_trials(new, wecopt.run(toy_study(parameters=WIDER), None, from_=old, trials=20))


def test_overwrite_rename_delete_and_retry(store, monkeypatch):
    wecopt.run(toy_study(), store, trials=3)
    with monkeypatch.context() as patch:
        patch.setattr(Toy, "fails", lambda self: self.x > 2)
        first = wecopt.run(toy_study(parameters=WIDER), store, overwrite=True, trials=12, method="qmc")
    assert 0 < sum(first.trials.state == "failed") < 12
    stores.copy("toy", "backup", store)
    stores.rename("toy", "other", store)
    wecopt.resume("other", store, retry_failed=True)
    same_trials(wecopt.load("other", store), wecopt.run(toy_study(parameters=WIDER), None, trials=12, method="qmc"))
    stores.rename("other", "toy", store)
    assert stores.copy("toy", "backup", store) == sum(first.trials.state == "failed")
    wecopt.run(toy_study(), store, name="second", trials=1)
    with pytest.raises(wecopt.WecoptError, match="already holds"):
        stores.rename("toy", "second", store)
    stores.delete("toy", store)
    assert open_store(store).names() == ["second"] and not list(Path().rglob("*.running"))


def test_a_running_study_is_not_touched(store):
    before = wecopt.run(toy_study(), store, trials=3)
    changes = [
        lambda: stores.delete("toy", store),
        lambda: stores.rename("toy", "other", store),
        lambda: wecopt.run(toy_study(), store, overwrite=True),
        lambda: wecopt.run(toy_study(parameters=WIDER), store, from_="toy"),
        lambda: wecopt.resume("toy", store, retry_failed=True),
    ]
    with open_store(store).claim("toy"):
        for change in changes:
            with pytest.raises(wecopt.WecoptError, match="already running"):
                change()
    same_trials(wecopt.load("toy", store), before)


@on_disk
@pytest.mark.parametrize("keys", [{"overwrite": True}, {}])
def test_an_interruption_part_way_through_a_replacement_loses_nothing(store, keys, monkeypatch):
    before = wecopt.run(toy_study(), store, trials=4)

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(journal, "_trial_line", interrupt)
    monkeypatch.setattr(Tables, "_insert_parts", interrupt)
    with pytest.raises(KeyboardInterrupt):
        wecopt.run(toy_study(parameters=WIDER), store, from_="toy", **keys)
    assert open_store(store).names() == ["toy"] and wecopt.load("toy", store).study == before.study
    same_trials(wecopt.load("toy", store), before)


def test_the_commands_ask_first(cli, monkeypatch):
    cli("run", "heaving-cylinder", "--trials", 2, "--name", "a")
    again = ("run", "heaving-cylinder", "--trials", 1, "--name", "a", "--seed", 5)
    assert all(offer in cli(*again, code=2).err for offer in ("--from a", "--overwrite"))
    for command in ((*again, "--overwrite"), ("delete", "a")):
        assert "--yes" in cli(*command, code=2).err
        monkeypatch.setattr("sys.stdin", io.StringIO("n\n"))
        cli(*command, code=1)
    assert len(wecopt.load("a").trials) == 2
    assert "Carried over 2 of the 2 trials" in cli(*again, "--from", "a", "--overwrite", "--yes", "-q").err
    cli("rename", "a", "b", "--yes")
    monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
    cli("delete", "b")
    assert not list(Path("results").iterdir())


def test_a_journal_that_is_copied_or_renamed_is_the_study_of_its_new_name():
    wecopt.run(toy_study(), trials=4)
    shutil.copy("results/toy.journal", "results/backup.journal")
    assert wecopt.resume("backup", more=2).name == "backup"
    assert [len(wecopt.load(name).trials) for name in ("toy", "backup")] == [4, 6]
    stores.rename("backup", "third")
    assert optuna.get_all_study_names(optuna.storages.JournalStorage(JournalFileBackend("results/third.journal"))) == [
        "third"
    ]
