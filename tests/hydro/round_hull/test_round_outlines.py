import math

import numpy as np
import pytest

from tests.helpers.outlines import CYLINDER, FLOAT, SPAR, arc, examine
from wecopt.common.errors import WecoptError
from wecopt.hydro.round_hull.checks import MOST_POINTS
from wecopt.hydro.round_hull.hydrostatics import hydrostatics


def test_a_cylinders_hydrostatics():
    shape = hydrostatics(examine(30, CYLINDER)[0].outlines[0])
    volume = math.pi * 25 * 4
    expected = volume, math.pi * (25 + 40), math.pi * 25, math.pi * 625 / 4, -2 * volume, volume * (25 / 4 + 16 / 3)
    assert shape[:6] == pytest.approx(expected)
    assert shape.frontal == pytest.approx({"surge": 40, "heave": math.pi * 25, "pitch": 10 * 64 + 8 / 15 * 5**5})


def test_a_submerged_spheres_hydrostatics():
    shape = hydrostatics(examine(30, arc(2, 60, -5, 180))[0].outlines[0])
    volume = 4 / 3 * math.pi * 8
    expected = volume, 16 * math.pi, 0, 0, -5 * volume, volume * (0.4 * 4 + 25)
    assert shape[:6] == pytest.approx(expected, rel=2e-4)


def test_bodies_that_touch_share_the_waterplane_and_the_volume():
    floating, spar = map(hydrostatics, examine(60, FLOAT, SPAR)[0].outlines)
    assert (floating.waterplane_area, spar.waterplane_area) == pytest.approx((91 * math.pi, 9 * math.pi))
    assert (floating.volume, spar.volume) == pytest.approx((math.pi * (182 + 16 + 100 / 3), math.pi * (261 + 22.5)))


def backwards(profile):
    return ";".join(reversed(profile.split(";")))


@pytest.mark.parametrize("profiles", [[CYLINDER], ["2,0; 2,-9; 6,-9; 6,0"], ["0,-7; 8,-7; 0,-2"], [FLOAT, SPAR]])
def test_an_outline_may_run_either_way(profiles):
    hulls, broken = examine(60, *profiles)
    assert not broken
    assert examine(60, *map(backwards, profiles)) == (hulls, [])
    assert examine(60, backwards(profiles[0]), *profiles[1:]) == (hulls, [])


def test_repeated_points_and_rounded_ends_are_tidied():
    assert examine(30, "1e-16,-4; 0,-4; 5,-4; 5,-4; 5,0; 5,3e-7") == examine(30, CYLINDER)


@pytest.mark.parametrize(
    ("profiles", "limit", "point"),
    [
        (["0,-4; 5,-2; 5,-5; 2,0"], "does not cross itself", "point 3 of profile, (5, -5)"),
        (["0,-4; 5,-4; 2,-4; 2,0"], "does not cross itself", "point 2 of profile, (5, -4)"),
        (["0,-4; 5,-4; 5,-3.9999; 2,-3.9999; 2,0"], "does not cross itself", "comes within"),
        (["0,-4; -1,-2; 5,0"], "stays off the axis", "point 2 of profile, (-1, -2)"),
        (["0,-6; 3,-5; 0,-4; 5,0"], "stays off the axis", "point 3 of profile, (0, -4)"),
        (["0,-4; 5,-4; 5,1; 6,0"], "stays under the surface", "point 3 of profile, (5, 1)"),
        (["0,-4; 5,-4; 5,0; 0,0"], "stays under the surface", "point 3 of profile, (5, 0)"),
        (["0,-4; 5,-21; 5,0"], "stays above the bed", "point 2 of profile, (5, -21)"),
        (["0,-20; 5,-20; 5,0"], "stays above the bed", "point 1 of profile, (0, -20)"),
        (["0,-4; 5,-4; 5,-1"], "is closed", "point 3 of profile, (5, -1)"),
        (["1,-4; 5,-4; 5,0"], "is closed", "point 1 of profile, (1, -4)"),
        (["0,-1; 0,-3"], "encloses a volume", "point 1 of profile"),
        (["0,0; 0,0"], "encloses a volume", "point 1 of profile"),
        ([CYLINDER, CYLINDER], "two bodies", "second_profile"),
        ([CYLINDER, "0,-6; 7,-6; 7,-3; 0,-3"], "two bodies", "point 3 of second_profile, (7, -3)"),
        ([CYLINDER, "0,-2; 1,-2; 1,-1; 0,-1"], "two bodies", "lies inside profile"),
        (["3.1,-3; 8,-3; 8,0", "0,-9; 3,-9; 3,-3"], "is closed", "where they touch"),
        (["3,-3; 8,-3; 1,0", "0,-9; 3,-9; 3,-3"], "two bodies", "slide on each other"),
        (["0,-9; 3,-9; 3,-3", "3,-3; 4,-2; 0,-2"], "is closed", "must reach the surface"),
    ],
)
def test_a_bad_outline_is_refused_with_the_point_at_fault(profiles, limit, point):
    assert any(limit in broken.name and point in broken.explain() for broken in examine(20, *profiles)[1])


@pytest.mark.parametrize(
    "family",
    [
        lambda x: [f"0,-4; 5,{-20 - x}; 5,0"],
        lambda x: [f"0,-4; {-x},-2; 5,0"],
        lambda x: [f"0,-4; 4,-4; 4,{x}; 0,{x}"],
        lambda x: [f"0,-9; 6,-9; 6,-8; 2,{-9 - x}; 2,0"],
        lambda x: [CYLINDER, f"0,-9; 3,-9; 3,{x - 4}; 0,{x - 4}"],
        lambda x: [f"{3 - x},0; {3 - x},-2; 8,-2; 8,0", "0,-9; 3,-9; 3,0"],
    ],
    ids=["bed", "axis", "surface", "itself", "stacked", "nested"],
)
def test_the_margin_leads_back(family):
    missed = [-min(limit.margin for limit in examine(20, *family(x))[1]) for x in (0.9, 0.5, 0.1, 0.01)]
    assert (np.diff(missed) < 0).all()
    assert missed[-1] < 0.02
    assert not examine(20, *family(-0.01))[1]


def test_the_number_of_points_is_limited():
    assert not examine(20, arc(5, MOST_POINTS - 1))[1]
    with pytest.raises(WecoptError, match=f"limit of {MOST_POINTS}"):
        examine(20, arc(5, MOST_POINTS))
    with pytest.raises(WecoptError, match="at least two points"):
        examine(20, "0,-4")
