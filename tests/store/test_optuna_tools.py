"""Stored studies that Optuna's own tools add to or copy."""

from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend

import wecopt
from tests.helpers.faults import same_trials, toy_study
from wecopt.store.optuna_copy import in_memory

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


def test_two_studies_that_optuna_copies_into_one_journal_are_refused():
    Path("copies").mkdir()
    for name in "ab":
        wecopt.run(toy_study(), name=name, trials=1)
        source, target = journal_storage(f"results/{name}.journal"), journal_storage("copies/both.journal")
        optuna.copy_study(from_study_name=name, from_storage=source, to_storage=target)
    with pytest.raises(wecopt.WecoptError, match="holds several wecopt studies"):
        wecopt.load("both", "copies")


def test_another_study_in_the_same_journal_is_passed_over():
    wecopt.run(toy_study(), trials=2)
    optuna.create_study(storage=journal_storage("results/toy.journal")).set_user_attr("wecopt:trials", 99)
    assert wecopt.load("toy").study.search.trials == 2


def test_a_copy_in_optunas_memory_has_every_trial():
    result = wecopt.run(toy_study(parameters={"size": {"choices": [1, 2]}}), None, trials=6)
    study = optuna.load_study(study_name="toy", storage=in_memory(result.stored))
    assert len(study.trials) == 6 and study.best_params.items() <= result.best.parameters.items()
