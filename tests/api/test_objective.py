import optuna
import pytest
from scipy import optimize

import wecopt
from tests.helpers.faults import Toy, toy_study
from tests.helpers.support import small_study

STUDY = small_study(constraints=["max_pitch <= 14"], search={"trials": 200})


def test_scipy_finds_what_a_study_finds():
    f, best = wecopt.objective(STUDY), wecopt.run(STUDY).best
    nearby = [1.1 * best.parameters[name] for name in f.names]
    local = optimize.minimize(f, nearby, method="SLSQP", bounds=f.bounds, constraints=f.constraints)
    assert local.fun == pytest.approx(best.metrics["shortfall"], abs=1e-4)
    assert f(dict(zip(f.names, local.x, strict=True))) == local.fun


def test_differential_evolution_takes_the_same_constraints():
    f = wecopt.objective(STUDY)
    found = optimize.differential_evolution(f, f.bounds, constraints=f.constraints, maxiter=3, polish=False, rng=1)
    assert f.constraints[0].fun(found.x).max() <= 1e-6


def test_optuna_keeps_to_the_constraints():
    study = optuna.create_study(sampler=optuna.samplers.RandomSampler(seed=1))
    study.optimize(wecopt.objective(STUDY), n_trials=40)
    assert study.best_trial.user_attrs["max_pitch"] <= 14
    assert min(trial.value for trial in study.trials) < study.best_value


def test_an_impossible_point_is_very_bad_but_finite():
    f = wecopt.objective(STUDY)
    assert 1e6 < f([50, 1]) < float("inf") and f.constraints[0].fun([50, 1]).max() > 0


def test_a_failed_design_never_beats_a_large_value(monkeypatch):
    monkeypatch.setattr(Toy, "fails", lambda self: self.x > 0)
    f = wecopt.objective(toy_study(minimize=["1e30 * volume"]))
    assert f([-1, 0]) == pytest.approx(3e30) and f([1, 0]) > f([-1, 0])


def test_choices_and_whole_numbers():
    parameters = {"radius": {"min": 3, "max": 6, "integer": True}, "damping": {"choices": [0.2, 0.7]}}
    f = wecopt.objective({"device": "heaving-cylinder", "parameters": parameters})
    expected = wecopt.evaluate("heaving-cylinder", radius=4, damping=0.7).metrics["shortfall"]
    assert f([4.3, 1]) == f(optuna.trial.FixedTrial({"radius": 4, "damping": 0.7})) == pytest.approx(expected)
