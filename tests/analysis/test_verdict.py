"""The verdict's wording in the cases that a bundled study does not meet."""

import wecopt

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
