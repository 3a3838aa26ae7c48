import pickle
from dataclasses import replace
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend
from pandas.testing import assert_frame_equal

import wecopt
from tests.helpers.support import small_study
from wecopt.study.trial import Trial

PATH = Path("results/small.journal")
MIXED = small_study(
    constraints=["max_pitch <= 14"],
    maximize=["mean_efficiency"],
    parameters={
        "roll_coupling": {"choices": [1, 2]},
        "radius": {"min": 5, "max": 8, "integer": True},
        "mooring_over_radius": {"min": 0.3, "max": 7},
    },
)


def optuna_study():
    return optuna.load_study(study_name=None, storage=optuna.storages.JournalStorage(JournalFileBackend(str(PATH))))


def test_what_is_loaded_is_what_was_run():
    result, loaded = wecopt.run(MIXED), wecopt.load("small")
    assert_frame_equal(loaded.trials, result.trials, check_exact=True)
    assert loaded.best == result.best and loaded.study == result.study


def test_optuna_opens_it_and_its_notes_do_no_harm():
    result, study = wecopt.run(MIXED), optuna_study()
    assert len(study.trials) == 40 and study.best_trial.number == result.best.trial
    assert study.best_value == result.best.metrics["mean_efficiency"]
    assert study.best_params.items() <= result.best.parameters.items()
    study.set_user_attr("note", "seen")
    assert len(wecopt.resume("small", more=5).trials) == len(optuna_study().trials) == 45


@pytest.mark.parametrize("cut", [1, 2, 300])
def test_a_torn_last_line_is_mended(cut):
    whole = wecopt.run(small_study()).trials
    lines = PATH.read_bytes().splitlines(keepends=True)
    PATH.write_bytes(b"".join(lines[:23])[:-cut])
    assert len(wecopt.load("small").trials) == (20 if cut == 1 else 19)
    assert_frame_equal(wecopt.resume("small").trials, whole, check_exact=True)
    assert len(optuna_study().trials) == 40


@pytest.mark.parametrize(
    "damage", [lambda line: line[:200] + b"\n", lambda line: line.replace(b'"leg":0', b'"leg":1'), lambda line: b""]
)
def test_damage_in_the_middle_is_reported_and_left_alone(cli, damage):
    wecopt.run(small_study())
    lines = PATH.read_bytes().splitlines(keepends=True)
    lines[9] = damage(lines[9])
    PATH.write_bytes(b"".join(lines))
    for command in ("resume", "trials"):
        assert "damaged at line 10" in cli(command, "small", code=2).err
    assert PATH.read_bytes() == b"".join(lines)


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("wecopt.store.stored_study.FORMAT", 99)
        wecopt.run(small_study())
    with pytest.raises(wecopt.WecoptError, match="Upgrade wecopt"):
        wecopt.load("small")


@pytest.mark.parametrize("name", ["two words", "Håkon's", "../out", "..", "/abs/path", "a\\b", "100%25", "x.toml"])
def test_no_name_leaves_the_store(cli, name):
    wecopt.run(small_study(name=name), "deep/store", trials=2)
    assert {path.parent for path in Path().rglob("*") if path.is_file()} == {Path("deep/store")}
    assert wecopt.load(name, "deep/store").name == name
    assert name in cli("list", "--store", "deep/store").out


@pytest.mark.parametrize("study", [MIXED, MIXED | {"minimize": ["max_pitch"]}], ids=["one", "two objectives"])
def test_trials_are_read_lazily_and_whole(study):
    ran, loaded = wecopt.run(study, trials=12).stored.trials, wecopt.load("small").stored.trials
    assert all(type(trial) is not Trial for trial in loaded), "the quick way of reading was not taken"
    assert loaded == [replace(trial, seconds=round(trial.seconds, 6)) for trial in ran]


def test_what_only_has_a_journals_name_is_refused():
    PATH.mkdir(parents=True)
    PATH.with_stem("empty").touch()
    for name, words in (("small", "Cannot read"), ("empty", "does not hold a wecopt study")):
        with pytest.raises(wecopt.WecoptError, match=words):
            wecopt.load(name)


def test_a_loaded_trial_can_be_pickled():
    wecopt.run(small_study(), trials=2)
    trial = wecopt.load("small").stored.trials[1]
    assert pickle.loads(pickle.dumps(trial)) == trial and not hasattr(trial, "colour")
