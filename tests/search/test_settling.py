"""`stop = "converged"`, and the evidence that it rests on."""

from dataclasses import replace

import numpy as np
import pytest

from tests.helpers.multimodal import PROBLEMS, box_of, branin, minimise, rastrigin
from wecopt.executors.executor import Serial
from wecopt.search.driver import search
from wecopt.search.settling import TRIALS_FOR_A_FRONT, front_advance
from wecopt.study.trial import COMPLETE, FAILED, INHERITED, Trial
from wecopt.study_file.definition import SearchSection

BOX = box_of(PROBLEMS["branin"][1])


@pytest.mark.parametrize("method", ["auto", "slsqp"])
def test_it_stops_at_the_optimum_and_at_the_same_trial_however_it_is_interrupted(method):
    settings = {"method": method, "stop": "converged"}
    whole = minimise(branin, BOX, trials=3000, **settings)
    count = len(whole[0])
    assert count < 1000 and min(trial.merit for trial in whole[0]) == pytest.approx(5 / (4 * np.pi), abs=1e-6)
    pieces = ([], {})
    for cap in (7, count // 2, count - 1, count, 3000, 4000):
        pieces = minimise(branin, BOX, pieces, trials=cap, **settings)
    assert pieces == whole
    assert minimise(branin, BOX, (whole[0], {}), trials=3000, **settings)[0] == whole[0]
    onward = minimise(branin, BOX, whole, method=method, trials=count + 30)
    assert onward == minimise(branin, BOX, method=method, trials=count + 30)


def test_it_does_not_stop_among_a_host_of_optima():
    trials, _ = minimise(rastrigin, box_of(PROBLEMS["rastrigin-5"][1]), trials=2000, stop="converged")
    assert len(trials) == 2000


def test_a_method_that_only_samples_runs_to_the_cap():
    assert len(minimise(branin, BOX, method="random", trials=530, stop="converged")[0]) == 530


def line(count, lag):
    """Trials along the front from (0, 10) to (1, 0), set back in both objectives by a share of the span."""
    places = np.linspace(0, 1, count)
    return [Trial((x,), COMPLETE, loss=(x + lag(x), 10 * (1 - x + lag(x)))) for x in places.tolist()]


def test_a_front_that_has_moved_in_one_place_says_where_and_how_far():
    moved = front_advance(box_of([(0, 1)]), line(201, lambda x: 0) + line(201, lambda x: -0.05 * (x == 0.25)))
    assert moved.most == pytest.approx(0.05) and moved.where.point == (0.25,) and not moved.settled


def test_a_still_front_is_settled_only_after_enough_trials():
    assert front_advance(box_of([(0, 1)]), line(201, lambda x: 0.002) + line(201, lambda x: 0)).settled
    assert not front_advance(box_of([(0, 1)]), line(20, lambda x: 0) * 2).settled
    inherited = [replace(trial, leg=INHERITED) for trial in line(201, lambda x: 0) * 2]
    assert not front_advance(box_of([(0, 1)]), inherited + line(20, lambda x: 0)).settled


@pytest.mark.parametrize("before", [1.0, 1e10])
def test_a_front_of_one_point_at_zero(before):
    old, new = Trial((0.5,), COMPLETE, loss=(before, 0.0)), Trial((0.0,), COMPLETE, loss=(0.0, 0.0))
    assert front_advance(box_of([(0, 1)]), [old, new]).most == np.inf
    assert front_advance(box_of([(0, 1)]), [new, old]).most == 0


def test_a_study_with_nothing_feasible_never_settles():
    trials, settings = [], SearchSection(trials=200, stop="converged")
    search(settings, BOX, 1, trials, Serial(lambda point: Trial(point, FAILED)), id)
    assert len(trials) == 200


def test_a_search_stops_once_its_front_is_still():
    trials, settings = [], SearchSection(trials=5000, stop="converged")
    search(settings, BOX, 2, trials, Serial(lambda point: Trial(point, COMPLETE, loss=(1e10 * sum(point),) * 2)), id)
    assert 2 * TRIALS_FOR_A_FRONT <= len(trials) < 5000
