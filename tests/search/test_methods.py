"""One contract for every method, on a problem whose answer is known."""

import warnings

import numpy as np
import pytest

import wecopt
from wecopt.executors.executor import Serial
from wecopt.search.driver import METHODS, method_name, search
from wecopt.study.trial import COMPLETE, INFEASIBLE, INHERITED, Trial
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Choice, Range

BOX = Box({"x": Range(min=-2, max=2), "y": Range(min=-2000, max=2000)})
ROUGH = {"random": 0.3, "qmc": 0.3, "tpe": 0.15, "nsga-ii": 0.3, "nsga-iii": 0.3}


def disc(point, scale=1.0):
    """Minimise x + y/1000 on the unit disc. The model has no value left of x = -1.5."""
    x, y = point[0], point[1] / 1000
    violations = {"edge": -1.5 - x}
    if x < -1.5:
        return Trial(point, INFEASIBLE, violations=violations)
    violations["disc"] = x * x + y * y - 1
    state = COMPLETE if violations["disc"] <= 1e-6 else INFEASIBLE
    return Trial(point, state, loss=(scale * (x + y),), violations=violations)


def go(method, budget, trials=(), model=disc, box=BOX, **settings):
    trials = list(trials)
    search(SearchSection(method=method, trials=budget, **settings), box, 1, trials, Serial(model), id)
    return trials


@pytest.mark.parametrize("method", METHODS)
def test_it_finds_the_constrained_optimum_and_resumes_exactly(method):
    trials = go(method, 300)
    points = [trial.point for trial in trials]
    assert len(set(points)) == 300
    assert min(trial.merit for trial in trials) == pytest.approx(-np.sqrt(2), abs=ROUGH.get(method, 0.03))
    resumed = go(method, 300, go(method, 171, go(method, 7)))
    assert [trial.point for trial in resumed] == points
    # A local method's first run is from the start point, whatever the seed.
    count = 40 + sum(trial.leg == 0 for trial in trials) * (method in ("slsqp", "nelder-mead", "cobyqa"))
    assert [trial.point for trial in go(method, count, seed=2)] != points[:count]


@pytest.mark.parametrize("method", METHODS)
def test_a_finite_space_ends_when_it_is_exhausted(method):
    box = Box({"x": Choice(choices=[-0.5, 0.0, 0.5]), "y": Range(min=0, max=2, integer=True)})
    assert len(go(method, 100, box=box)) == 9


@pytest.mark.parametrize("method", METHODS)
def test_one_dimension_and_nothing_possible(method):
    box = Box({"x": Range(min=-3, max=-2)})
    assert len(go(method, 50, box=box, model=lambda p: Trial(p, INFEASIBLE, violations={"edge": -p[0]}))) == 50


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_auto_needs_no_scaling(scale):
    best = min(trial.merit for trial in go("auto", 100, model=lambda point: disc(point, scale)))
    assert best / scale == pytest.approx(-np.sqrt(2), abs=1e-5)


def test_auto_slides_along_a_limit_beyond_which_the_model_has_no_value():
    def walled(point):
        trial = disc(point)
        return trial if trial.feasible else Trial(point, INFEASIBLE, violations=trial.violations)

    assert min(trial.merit for trial in go("auto", 400, model=walled)) == pytest.approx(-np.sqrt(2), abs=1e-4)


def test_auto_steps_through_integers():
    box = Box({"x": Range(min=0, max=1), "n": Range(min=0, max=1000, integer=True)})

    def bowl(point):
        return Trial(point, COMPLETE, loss=((point[0] - 0.3) ** 2 + abs(point[1] - 617) / 1000,))

    assert min(go("auto", 500, model=bowl, box=box), key=lambda t: t.merit).point == pytest.approx((0.3, 617), abs=1e-3)


def test_without_restarts_a_local_method_stops():
    trials = go("slsqp", 1000, restart=False)
    assert len(trials) < 100 and len(go("slsqp", 1000, trials, restart=False)) == len(trials)


def needle(point):
    """A wide bowl, and a far deeper one around (1.5, 1500) that is too narrow to be found by chance."""
    x, y = point[0], point[1] / 1000
    return Trial(point, COMPLETE, loss=(min(x * x + y * y, 1e5 * ((x - 1.5) ** 2 + (y - 1.5) ** 2) - 5),))


@pytest.mark.parametrize("method", ["auto", "slsqp", "cobyqa"])
def test_given_points_are_scored_first_and_polished_and_resuming_stays_exact(method):
    def onward(budget, trials):
        search(SearchSection(method=method, trials=budget), BOX, 1, trials, Serial(needle), id, first=first)
        return trials

    first = [(0.5, 0.0), (1.503, 1502.0), (-1.0, 700.0)]
    whole = onward(120, [])
    assert [(trial.point, trial.leg) for trial in whole[:3]] == [(point, INHERITED) for point in first]
    assert min(trial.merit for trial in whole) == pytest.approx(-5, abs=1e-3)
    assert onward(120, onward(40, onward(3, onward(2, [])))) == whole


def test_a_search_leaves_the_warning_filters_alone():
    go("auto", 20)
    with warnings.catch_warnings():
        warnings.resetwarnings()
        go("auto", 60)
        assert warnings.filters == []


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("loss", [lambda x: 0.0, lambda x: max(x + 1, 0.0)], ids=["everywhere", "on a plateau"])
def test_an_objective_of_exactly_zero(method, loss):
    trials = go(method, 40, model=lambda point: Trial(point, COMPLETE, loss=(loss(point[0]),)))
    assert len({trial.point for trial in trials}) == 40 and min(trial.merit for trial in trials) == 0


def test_an_unknown_method_is_refused_and_so_is_one_with_too_few_objectives():
    with pytest.raises(wecopt.WecoptError, match="Did you mean 'slsqp'"):
        method_name("slsq", 1)
    with pytest.raises(wecopt.WecoptError, match="slsqp searches for one objective"):
        method_name("slsqp", 2)


def test_a_search_ends_when_its_method_finds_no_new_point(monkeypatch):
    monkeypatch.setattr("wecopt.search.scipy_methods.slsqp", lambda leg: leg.batch([leg.box.start]))
    assert len(go("slsqp", 50)) == 1


def test_a_slope_is_taken_backwards_at_the_edge_of_where_the_model_has_a_value():
    def left_half(point):
        return Trial(point, COMPLETE, loss=((point[0] + 1) ** 2,)) if point[0] <= 0 else Trial(point, INFEASIBLE)

    assert min(trial.merit for trial in go("slsqp", 60, model=left_half, restart=False)) < 1e-9


def test_differential_evolution_polishes_its_best():
    def bowl(point):
        return Trial(point, COMPLETE, loss=(1 + (point[0] - 0.3) ** 2,))

    trials = go("differential-evolution", 1000, model=bowl, restart=False)
    assert len(trials) < 1000 and min(trial.merit for trial in trials) == pytest.approx(1, abs=1e-9)
