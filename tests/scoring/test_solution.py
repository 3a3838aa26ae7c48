"""A design's sea states are solved once, whatever is read from them."""

import pickle
import warnings

import pytest

import wecopt
from tests.helpers.support import ROOT
from wecopt.scoring import solution

DESIGN = {"radius": 5, "damping": 0.5}
SEA = {"site": ROOT / "studies" / "made-up-site.csv", "take_off": {"control": "damper", "force_limit": 3e4}}


@pytest.fixture
def solves(monkeypatch):
    """The resolution of each solve at a site."""
    seen, original = [], solution._at_site

    def counted(device, scoring, resource):
        seen.append(resource.resolution)
        return original(device, scoring, resource)

    monkeypatch.setattr(solution, "_at_site", counted)
    return seen


def test_metrics_warnings_tables_and_pictures_share_one_solve(solves):
    with pytest.warns(wecopt.WecoptWarning, match="significant"):
        design = wecopt.evaluate(
            "heaving-cylinder", radius=2, damping=0.05, site=SEA["site"], take_off={"control": "fixed"}
        )
    states = design.sea_states
    assert states.probability @ states.mean_power == pytest.approx(design.metrics["mean_power"])
    assert design.power_matrix.max(axis=None) == pytest.approx(states.mean_power.max())
    assert design.plot("power-matrix", "power-flow").subfigs and design._repr_html_()
    assert solves == [1]


def test_each_row_of_a_table_is_solved_once(solves):
    wecopt.evaluate_many("heaving-cylinder", {"radius": [4, 5, 6]}, damping=0.5, **SEA)
    assert solves == [1, 1, 1]


def test_commands_solve_once_and_check_once(solves, cli):
    cli("evaluate", "heaving-cylinder", "radius=5", "damping=0.5", "--sea", "hs=2,te=8", "--retune")
    assert solves == [1, 2]
    wecopt.run({"device": "heaving-cylinder", "parameters": DESIGN, "waves": {"sea": {"hs": 2, "te": 8}}})
    for command in (["report"], ["compare"], ["power-matrix", "--settings"]):
        solves.clear()
        cli(*command, "study")
        assert solves == [1], command


def test_an_evaluation_is_pickled_without_its_solution():
    design = wecopt.evaluate("heaving-cylinder", **DESIGN, **SEA)
    assert pickle.loads(pickle.dumps(design)).sea_states.equals(design.sea_states)


def test_a_warning_points_at_the_line_that_called():
    with warnings.catch_warnings(record=True, action="always") as caught:
        wecopt.evaluate("heaving-cylinder", radius=2, damping=0.05, sea={"hs": 4, "te": 6})
        wecopt.sweep("heaving-cylinder", radius=3, damping="0.01:10:3")
    assert len(caught) > 1 and {warning.filename for warning in caught} == {__file__}
