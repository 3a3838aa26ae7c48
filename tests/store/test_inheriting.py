"""Starting a study from an earlier one's trials."""

import pytest

import wecopt
from tests.helpers.faults import Toy, toy_study


def started_from(earlier, **keys):
    """The new study, with no search of its own, and the designs that the model was run on for it."""
    Toy.seen.clear()
    result = wecopt.run(toy_study(name="new", **keys), None, from_=earlier, trials=1)
    return result.trials, set(Toy.seen)


@pytest.fixture(scope="module")
def earlier():
    return wecopt.run(toy_study(constraints=["x + y <= 2"]), None, trials=40)


def test_trials_inside_the_new_box_are_judged_again_from_their_metrics(earlier):
    keys = {"parameters": {"x": {"min": 0, "max": 9}}, "constraints": ["volume <= 3"], "minimize": ["-volume * y"]}
    new, seen = started_from(earlier, search={"method": "nelder-mead"}, **keys)
    old = earlier.trials.query("x >= 0").reset_index(drop=True)
    assert 5 < len(old) < 40 and new[["x", "y", "volume"]].equals(old[["x", "y", "volume"]])
    assert new.feasible.equals(old.volume <= 3) and new["-volume * y"].equals(-old.volume * old.y)
    assert len(seen) == 1, "only the best is scored, to check it"


def test_a_parameter_may_be_freed_or_fixed(earlier):
    freed, _ = started_from(earlier, parameters={"size": {"min": 0.5, "max": 2}})
    assert len(freed) == 40 and set(freed["size"]) == {1}
    fixed, _ = started_from(earlier, parameters={"y": 3})
    assert fixed.x.tolist() == earlier.trials.query("y == 3").x.tolist() != []


@pytest.mark.parametrize("change", [{"parameters": {"size": 2}}, {"waves": {"band": [6, 9]}}])
def test_after_a_change_of_physics_the_best_designs_are_scored_first(earlier, change):
    study = toy_study(name="new", **change)
    whole = wecopt.run(study, None, from_=earlier)
    assert whole.trials.loc[0, ["x", "y"]].tolist() == [earlier.best.parameters[name] for name in "xy"]
    assert whole.trials.volume.tolist() == (whole.trials["size"] * (whole.trials.x + 4)).tolist()
    assert len(whole.stored.attributes["wecopt:origin"]["first"]) > 2


def test_the_cost_and_its_helpers_are_physics():
    def study(rate, cap):
        keys = {"waves": {"sea": {"hs": 1, "te": 8}}, "cost": {"capex": "rate * (x + 4)", "opex": 0, "length": 10}}
        return toy_study(parameters={"rate": rate, "cap": cap}, constraints=["x <= cap"], minimize=["lcoe"], **keys)

    first = wecopt.run(study(1e6, 2), None, trials=5)
    assert len(wecopt.run(study(1e6, 1), None, from_=first, trials=1).trials) == 5
    dearer = wecopt.run(study(2e6, 2), None, from_=first, trials=1)
    assert len(dearer.trials) == 1 and dearer.best.metrics["lcoe"] == pytest.approx(2 * first.best.metrics["lcoe"])


def test_a_design_is_carried_into_a_choice_only_if_it_is_one_of_them(earlier):
    new, _ = started_from(earlier, parameters={"y": {"choices": [3, 7]}})
    assert new.x.tolist() == earlier.trials.query("y == 3").x.tolist() != []


def test_a_design_is_not_carried_if_its_formulas_now_fail_and_a_new_helper_takes_its_start(earlier):
    assert earlier.trials.x[0] == 0
    parameters = {"x": {"min": -3, "max": 3, "start": 1}, "ratio": "1 / x", "spare": {"min": 0, "max": 1, "start": 0.2}}
    new, _ = started_from(earlier, parameters=parameters, minimize=["ratio + spare"])
    assert new.x.tolist() == earlier.trials.query("x != 0").x.tolist() and set(new.spare) == {0.2}
