import numpy as np
import pytest

from wecopt.study.front import front, knee, thinned
from wecopt.study.trial import COMPLETE, INFEASIBLE, Trial


def trials(losses):
    return [Trial((n,), COMPLETE, loss=tuple(loss), number=n) for n, loss in enumerate(losses)]


@pytest.mark.parametrize("objectives", [2, 3, 5])
def test_the_front_is_what_nothing_feasible_dominates(objectives):
    loss = np.random.default_rng(objectives).integers(8, size=(150, objectives)).astype(float)
    expected = {i for i, row in enumerate(loss) if not ((loss <= row).all(1) & (loss < row).any(1)).any()}
    cheat = Trial((-1,), INFEASIBLE, loss=(-1.0,) * objectives)
    assert {trial.number for trial in front([*trials(loss), cheat])} == expected


def test_the_knee_is_the_corner_whatever_the_units():
    assert knee(trials([(0, 9000), (1, 5000), (2, 1000), (6, 500), (10, 0)])).number == 2


def test_a_hollow_front_has_its_knee_in_the_middle():
    assert knee(trials([(0, 1), (0.3, 0.95), (0.6, 0.6), (0.95, 0.3), (1, 0)])).number == 2


def test_thinning_keeps_the_ends_and_ignores_crowding():
    x = np.r_[np.linspace(0, 0.1, 500), np.linspace(0.11, 1, 90)]
    kept = [trial.loss[0] for trial in thinned(trials(zip(x, 1 - x, strict=True)), 5)]
    assert kept == pytest.approx([0, 0.25, 0.5, 0.75, 1], abs=0.011)
