"""The front of (x, 1 - √x + 4y²) with x ≥ 0.2 is known: y = 0."""

import numpy as np
import pytest

import wecopt
from wecopt.executors.executor import Serial
from wecopt.search.driver import PARETO_METHODS, search
from wecopt.study.front import front
from wecopt.study.trial import COMPLETE, INFEASIBLE, Trial
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Range

BOX = Box({name: Range(min=low, max=1) for name, low in (("x", 0), ("y", -0.7), ("z", -0.4))})


def model(point, objectives):
    x, y, z = point
    loss = (x, 1 - x**0.5 + 4 * y * y + z * z, (z - 1) ** 2)[:objectives]
    return Trial(point, COMPLETE if 0.2 - x <= 1e-6 else INFEASIBLE, loss=loss, violations={"x": 0.2 - x})


def go(method, budget, trials=(), objectives=2):
    trials, settings = list(trials), SearchSection(method=method, trials=budget)
    search(settings, BOX, objectives, trials, Serial(lambda point: model(point, objectives)), id)
    return trials


def lag(trials):
    loss, x = np.array([trial.loss for trial in front(trials)]), np.linspace(0.25, 1, 50)
    return np.mean([loss[loss[:, 0] <= cap, 1].min(initial=9) for cap in x] - (1 - x**0.5))


@pytest.mark.parametrize("method", PARETO_METHODS)
def test_every_method_resumes_exactly(method):
    assert [t.point for t in go(method, 170, go(method, 90))] == [t.point for t in go(method, 170)]


def test_auto_is_ahead_of_both_genetic_methods_which_are_ahead_of_chance():
    lags = {method: lag(go(method, 1400)) for method in ("auto", "nsga-ii", "nsga-iii", "random")}
    assert lags["auto"] < 0.003 and lags["auto"] < min(lags["nsga-ii"], lags["nsga-iii"])
    assert max(lags["nsga-ii"], lags["nsga-iii"]) < lags["random"]


@pytest.mark.parametrize("method", ["nsga-ii", "nsga-iii"])
def test_a_population_survives_from_one_leg_to_the_next(method):
    trials = go(method, 1100)
    first = [abs(trial.point[1]) for trial in trials if trial.leg == 1][:40]
    assert len(first) == 40 and np.median(first) < 0.1


@pytest.mark.parametrize("method", ["auto", "nsga-iii"])
def test_three_objectives(method):
    members = front(go(method, 900, objectives=3))
    assert len(members) > 30 and np.median([abs(trial.point[1]) for trial in members]) < 0.08


def test_case_a_meets_the_constrained_optima_in_two_basins():
    result = wecopt.run("pareto-pitch", trials=8000)
    assert result.best_where("max_pitch <= 14").metrics["shortfall"] == pytest.approx(0.2038, abs=0.03)
    assert result.best_where("max_pitch <= 10").metrics["shortfall"] == pytest.approx(0.7372, abs=0.03)


def test_auto_follows_each_of_two_basins_up_to_the_seam_between_them():
    def two_basins(point):
        x, y, z = point
        left, right = 1 - 0.3 * x + 9 * (y + 0.4) ** 2, 1.35 - x + 9 * (y - 0.3 - 0.5 * x) ** 2
        return Trial(point, COMPLETE, loss=(x, min(left, right) + z * z))

    trials = []
    search(SearchSection(trials=3000), BOX, 2, trials, Serial(two_basins), id)
    loss, x = np.array([trial.loss for trial in front(trials)]), np.linspace(0.3, 0.7, 200)
    found = [loss[loss[:, 0] <= cap, 1].min() for cap in x]
    assert found == pytest.approx(np.minimum(1 - 0.3 * x, 1.35 - x), abs=0.01)


@pytest.mark.parametrize(("method", "budget"), [("auto", 300), ("nsga-ii", 110), ("nsga-iii", 110), ("tpe", 35)])
@pytest.mark.parametrize("size", [0.0, 1e10])
def test_objectives_that_do_not_conflict_leave_a_front_with_no_span(method, budget, size):
    def score(point):
        return Trial(point, COMPLETE, loss=(size * sum(point),) * 2)

    trials = []
    search(SearchSection(method=method, trials=budget), BOX, 2, trials, Serial(score), id)
    assert len(trials) == budget and len({trial.loss for trial in front(trials)}) == 1


def test_auto_descends_into_a_feasible_region_that_its_sample_misses():
    def score(point):
        miss = (point[1] - 0.42) ** 2 + (point[2] - 0.77) ** 2 - 1e-3
        return Trial(
            point, COMPLETE if miss <= 1e-6 else INFEASIBLE, loss=(point[0], -point[0]), violations={"g": miss}
        )

    trials = []
    search(SearchSection(trials=400), BOX, 2, trials, Serial(score), id)
    assert not any(trial.feasible for trial in trials[:33]) and len(front(trials)) > 5


def test_auto_spends_its_budget_where_nothing_is_feasible():
    trials = []
    search(SearchSection(trials=80), BOX, 2, trials, Serial(lambda point: Trial(point, INFEASIBLE)), id)
    assert len(trials) == 80
