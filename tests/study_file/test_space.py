import numpy as np
import pytest

from wecopt.study_file.space import Box, Choice, Range

BOX = Box(
    {
        "plain": Range(min=-0.3, max=0.7),
        "log": Range(min=0.05, max=20, log=True, start=0.84),
        "whole": Range(min=1, max=4, integer=True),
        "choice": Choice(choices=["a", "b", "c"]),
    }
)


def test_points_stay_inside_and_survive_the_round_trip():
    for unit in np.random.default_rng(0).uniform(-0.1, 1.1, (300, 4)):
        point = BOX.point(unit)
        assert -0.3 <= point[0] <= 0.7 and 0.05 <= point[1] <= 20 and type(point[2]) is int
        back = BOX.point(BOX.unit(point))
        assert back[:2] == pytest.approx(point[:2], rel=1e-12) and back[2:] == point[2:]


def test_corners_are_exact():
    assert BOX.point([0] * 4) == (-0.3, 0.05, 1, "a")
    assert BOX.point([1] * 4) == (0.7, 20, 4, "c")


def test_each_integer_has_an_equal_share():
    values = [BOX.point([u] * 4)[2] for u in (np.arange(400) + 0.5) / 400]
    assert np.bincount(values).tolist() == [0, 100, 100, 100, 100]
