"""The verdict's wording in the cases that a bundled study does not meet."""

from dataclasses import replace

import pytest

import wecopt
from wecopt.search.settling import DescentCounts

FRONT = {
    "device": "heaving-cylinder",
    "minimize": ["radius", "damping"],
    "parameters": {"radius": {"min": 3, "max": 6, "start": 3}, "damping": {"min": 0.1, "max": 1, "start": 0.1}},
}


def test_a_front_that_starts_at_its_ideal_point_does_not_move():
    verdict = wecopt.run(FRONT, None, trials=400, method="random").verdict
    assert "the front did not move" in str(verdict) and str(verdict).startswith("Settled") == verdict.settled


def test_a_front_of_inherited_trials_is_not_judged():
    earlier = wecopt.run(FRONT, None, trials=10)
    verdict = wecopt.run(FRONT, None, trials=10, from_=earlier).verdict
    assert not verdict.settled and "all of its trials came from another study" in verdict.text


def test_one_descent_is_not_told_to_go_on():
    search = {"method": "slsqp", "restart": False}
    verdict = wecopt.run(FRONT | {"minimize": ["shortfall"], "search": search}, None).verdict
    assert not verdict.settled and verdict.text.endswith("the search makes no further starts.")


@pytest.mark.parametrize(
    ("counts", "reason"),
    [
        ({"since_last_gain": 1}, "Too few starts have been made since then"),
        ({"found_once": 9}, "9 optima were each found only once"),
        ({"reached": 1}, "so hard to reach"),
    ],
)
def test_the_reason_for_going_on(monkeypatch, counts, reason):
    settled = DescentCounts(starts=20, reached=10, found_once=0, since_last_gain=15, improved=3)
    monkeypatch.setattr("wecopt.analysis.verdict.descent_counts", lambda *_: replace(settled, **counts))
    verdict = wecopt.run(FRONT | {"minimize": ["shortfall"]}, None, trials=5).verdict
    assert settled.settled and not verdict.settled and reason in verdict.text
