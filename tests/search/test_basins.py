"""Distinct optima and parameters with no effect, on functions whose optima are known."""

from dataclasses import replace

import numpy as np
import pytest

from tests.helpers.multimodal import PROBLEMS, box_of, himmelblau, minimise
from wecopt.search.basins import distinct_optima
from wecopt.search.descents import DescentLog
from wecopt.search.effects import without_effect
from wecopt.search.history import history
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Choice, Range

SQUARE = box_of(PROBLEMS["himmelblau"][1])
ROOTS = [(-3.779310, -3.283186), (-2.805118, 3.131312), (3.0, 2.0), (3.584428, -1.848126)]


def past_of(box, trials, attributes, /, **settings):
    return history(SearchSection(**settings), box, trials, DescentLog(attributes))


def optima_of(function, box, **settings):
    trials, attributes = minimise(function, box, **settings)
    descents = past_of(box, trials, attributes, **settings).descents
    return distinct_optima(box, trials, descents), trials, descents


@pytest.mark.parametrize(("method", "trials"), [("auto", 900), ("slsqp", 1200)])
def test_four_equal_optima_are_each_listed_once(method, trials):
    optima, _, descents = optima_of(himmelblau, SQUARE, method=method, trials=trials)
    assert np.array(sorted(optimum.trial.point for optimum in optima)) == pytest.approx(np.array(ROOTS), abs=0.02)
    assert 0.8 * len(descents) <= sum(optimum.starts for optimum in optima) <= len(descents)


@pytest.mark.parametrize(("factor", "offset"), [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e4)])
def test_two_wells_are_told_apart_whatever_the_objectives_size(factor, offset):
    def wells(x):
        return factor * ((x[0] ** 2 - 1) ** 2 + 0.3 * x[0] + x[1] ** 2) + offset

    box = box_of([(-2, 2.3), (-1, 2)])
    optima, trials, _ = optima_of(wells, box, trials=500)
    expected = np.sort(np.roots([4, 0, -4, 0.3]).real)[[0, 2]]
    assert [optimum.trial.point[0] for optimum in optima] == pytest.approx(expected, abs=1e-2)
    assert [without_effect(box, trials, optimum.trial) for optimum in optima] == [[], []]


def test_a_parameter_that_a_bound_switches_off_splits_nothing_and_is_named_only_there():
    def switched(x):
        return 2 + min(1 - x[0], 4 * (x[0] - 0.2) ** 2 + 0.05) + (1 - x[0]) * (x[1] - 0.6) ** 2 + (x[2] - 0.3) ** 2

    box = box_of([(0, 1)] * 3)
    optima, trials, _ = optima_of(switched, box, trials=900)
    assert [optimum.trial.loss[0] for optimum in optima] == pytest.approx([2, 2.05], abs=1e-4)
    assert [without_effect(box, trials, optimum.trial) for optimum in optima] == [["x1"], []]


def test_a_choice_splits_an_optimum_only_if_it_has_an_effect():
    box = Box({"x": Range(min=0, max=1), "idle": Choice(choices=[1, 2, 3]), "step": Choice(choices=[0, 1])})
    optima, trials, _ = optima_of(lambda x: 1 + (x[0] - 0.3) ** 2 + 0.01 * x[2], box, trials=300)
    assert [optimum.trial.point[2] for optimum in optima] == [0, 1]
    assert without_effect(box, trials, optima[0].trial) == ["idle"]


def test_a_method_without_slopes_still_shows_a_parameter_with_no_effect():
    box = box_of([(0, 1)] * 2)
    trials, _ = minimise(lambda x: 1 + (x[0] - 0.3) ** 2, box, method="cma-es", trials=250)
    assert without_effect(box, trials, min(trials, key=lambda trial: trial.merit)) == ["x1"]


def test_every_descent_into_one_corner_counts_though_the_corner_is_scored_once():
    optima, _, descents = optima_of(lambda x: x[0] + 2 * x[1], box_of([(0, 1)] * 2), trials=200)
    assert [(optimum.trial.point, optimum.starts) for optimum in optima] == [((0, 0), len(descents))]
    assert len(descents) > 8


@pytest.mark.parametrize("method", ["auto", "slsqp"])
def test_descents_that_were_not_recorded_are_worked_out_from_the_trials(method):
    trials, attributes = minimise(himmelblau, SQUARE, method=method, trials=400)
    recorded = past_of(SQUARE, trials, attributes, method=method)
    assert len(recorded.descents) > 5 and past_of(SQUARE, trials, {}, method=method) == recorded


def test_another_machines_last_digits_are_traced_and_another_search_is_owned_up_to():
    trials, attributes = minimise(himmelblau, SQUARE, trials=150)
    nudged = [replace(trial, point=SQUARE.point(SQUARE.unit(trial.point) + 1e-14)) for trial in trials]
    ends = [[d.end.number for d in past_of(SQUARE, *run).descents] for run in ((trials, attributes), (nudged, {}))]
    assert ends[0] and ends[0] == ends[1]
    other = past_of(SQUARE, trials, {}, seed=2)
    assert not other.descents and other.untraced >= 140


def test_optima_among_choices_alone():
    box = Box({"a": Choice(choices=[0, 1, 2]), "b": Choice(choices=[0, 1])})
    optima, _, _ = optima_of(lambda x: 1 + (x[0] - 1) ** 2 + x[1], box, trials=6)
    assert optima[0].trial.point == (1, 0)


def test_a_method_that_only_samples_has_no_descents():
    assert optima_of(himmelblau, SQUARE, method="random", trials=20)[2] == []
