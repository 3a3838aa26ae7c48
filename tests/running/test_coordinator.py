"""Models that change, stop working or move, and studies that live in a session."""

import shutil
import threading
import warnings
from pathlib import Path

import pytest

import wecopt
from tests.helpers.faults import Toy, faulty_study, same_trials, toy_study
from wecopt.model import session_class
from wecopt.store.location import open_store


def test_a_run_stops_when_its_model_is_down_and_is_retried_when_it_is_back(monkeypatch):
    Toy.seen.clear()
    with monkeypatch.context() as patch, pytest.warns(wecopt.WecoptWarning, match="stopped early.*no licence.*retry"):
        patch.setattr(Toy, "fails", lambda self: len(self.seen) > 5)
        stopped = wecopt.run(toy_study(), trials=2000, method="qmc")
    assert 20 < len(stopped.trials) < 30
    same_trials(wecopt.load("toy"), stopped)
    same_trials(
        wecopt.resume("toy", trials=40, retry_failed=True), wecopt.run(toy_study(), None, trials=40, method="qmc")
    )


def test_a_model_that_fails_in_most_of_its_box_runs_on(monkeypatch):
    monkeypatch.setattr(Toy, "fails", lambda self: self.x != 0)
    assert len(wecopt.run(toy_study(), None, trials=150, method="random").trials) == 150


def test_a_model_that_never_works_stops_the_command(cli):
    errors = cli("run", faulty_study("raise OSError('no licence')"), "--trials", 2000, "-q", code=2).err
    assert "100 trials in a row failed" in errors and "--retry-failed" in errors


@pytest.fixture
def project(monkeypatch):
    """A device that imports a sibling module inside `curves`."""
    Path("project").mkdir()
    with monkeypatch.context() as patch:
        patch.chdir("project")
        faulty_study("from gains import GAIN; power = GAIN * power")
        Path("gains.py").write_text("GAIN = 1.0\n")
    return wecopt.run("project/faulty.toml", "project/results", trials=6)


def test_an_edited_module_is_noticed_and_the_study_still_resumes(project):
    Path("project/gains.py").write_text("GAIN = 1.1\n")
    with pytest.warns(wecopt.WecoptWarning, match="scores differently.*from_='faulty'"):
        wecopt.resume("faulty", "project/results")
    assert not wecopt.load("faulty", "project/results").warnings, "nothing is mixed until a trial is added"
    assert len(wecopt.resume("faulty", "project/results", more=2).trials) == 8
    assert "from trial 6 on" in wecopt.load("faulty", "project/results").warnings[0]
    fresh = wecopt.run("project/faulty.toml", "project/results", from_="faulty", trials=4)
    assert not fresh.warnings and len(fresh.trials) == 4


def test_starting_from_a_study_whose_module_was_edited_carries_no_score(project):
    Path("project/gains.py").write_text("GAIN = 1.1\n")
    fresh = wecopt.run("project/faulty.toml", None, from_=project, trials=1)
    assert fresh.trials.mean_efficiency.tolist() == pytest.approx([1.1 * project.best.metrics["mean_efficiency"]])


def test_a_moved_project_resumes_and_sweeps(project, cli):
    shutil.move("project", "moved")
    with warnings.catch_warnings(action="error", category=wecopt.WecoptWarning):
        assert set(wecopt.resume("faulty", "moved/results", more=2).trials.state) == {"complete"}
        assert set(wecopt.run("moved/faulty.toml", "moved/results", trials=10).trials.state) == {"complete"}
    assert "failed" not in cli("sweep", "faulty", "x=0:1:2", "--store", "moved/results", "--format", "csv").out


def test_a_time_limit_goes_when_the_file_drops_it():
    wecopt.run(toy_study(), trials=1)
    with open_store("results").claim("toy") as claim:
        claim.read()
        claim.set("wecopt:timeout", 5.0)
    assert wecopt.load("toy").study.search.timeout == 5
    wecopt.run(toy_study(), trials=1)
    assert wecopt.load("toy").study.search.timeout is None


def test_a_study_in_memory_leaves_no_file_and_resumes():
    first = wecopt.run(toy_study(), store=None, trials=10)
    same_trials(wecopt.resume(first, more=20), wecopt.run(toy_study(), store=None))
    assert len(first.stored.trials) == 10 and not list(Path().iterdir())


CELL = """
import wecopt
GAIN = 0.5

class Buoy(wecopt.Device):
    x: float = wecopt.parameter("x", above=0)

    def curves(self, waves):
        return {"power": GAIN * waves.flux * self.x}
"""


def cell_study(source=CELL):
    namespace = {"__name__": "__main__", "lock": threading.Lock()}
    exec(source, namespace)
    return {"device": namespace["Buoy"], "parameters": {"x": {"min": 0.1, "max": 1}}, "search": {"trials": 6}}


def test_a_class_from_a_cell_runs_on_workers_and_outlasts_its_session(monkeypatch):
    wecopt.run(cell_study(), trials=2)
    same_trials(wecopt.run(cell_study(), trials=4, workers=2), wecopt.run(cell_study(), None, trials=4))
    with pytest.raises(wecopt.WecoptError, match="checksum of the device"):
        wecopt.run(cell_study(CELL.replace("* self.x", "/ self.x")))
    monkeypatch.setattr(session_class, "_by_token", {})
    with pytest.warns(wecopt.WecoptWarning, match="copy stored with the study"):
        same_trials(wecopt.resume("study", trials=6), wecopt.run(cell_study(), None))


def test_a_class_that_cannot_be_copied_runs_here(monkeypatch):
    study = cell_study(CELL.replace("return", "with lock: return"))
    assert set(wecopt.run(study).trials.state) == {"complete"}
    monkeypatch.setattr(session_class, "_by_token", {})
    with pytest.raises(wecopt.WecoptError, match="could not be copied"):
        wecopt.resume("study")


@pytest.mark.parametrize(("scale", "warned"), [("1e-9", True), ("1e-2", False)])
def test_a_constraint_below_the_tolerance_is_pointed_out(scale, warned):
    result = wecopt.run(toy_study(constraints=[f"{scale} * (x + y) <= 2 * {scale}"]), None, trials=60)
    assert any("below the tolerance" in warning for warning in result.warnings) == warned


@pytest.mark.parametrize("name", ["knee", "µ", "ℓ", "α"])
def test_a_helper_may_have_any_name(name):
    study = toy_study(minimize=["x", "y"], parameters={name: {"min": 0, "max": 1}, "x": f"2 * {name}"})
    front = wecopt.run(study, None, trials=8).pareto
    assert front.x.tolist() == (2 * front[name]).tolist() and front.iloc[:, -1].sum() == 1


def test_by_chooses_the_objective_that_ranks():
    result = wecopt.run(toy_study(minimize=["x", "y"], maximize=["volume"]), None, trials=20)
    allowed = result.trials.query("x <= 1")
    assert result.ranking("x <= 1") == "y" and result.best_where("x <= 1").parameters["y"] == allowed.y.min()
    assert result.best_where("x <= 1", by="Volume").metrics["volume"] == allowed.volume.max()
    with pytest.raises(wecopt.WecoptError, match="Did you mean 'volume'"):
        result.best_where(by="volum")
