"""Workers, and what goes wrong with them. Each run's trials are compared with an undisturbed run's."""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import cloudpickle
import pytest

import wecopt
from tests.helpers.faults import Command, children, faulty_study, is_alive, kill_repeatedly, same_trials, wait_for
from tests.helpers.support import ROOT, small_study
from wecopt.executors.processes import Processes

linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@pytest.mark.parametrize(
    "study",
    [
        small_study(search={"trials": 300}),
        small_study(minimize=["shortfall", "max_pitch"], search={"trials": 300}),
        small_study(search={"method": "cma-es"}, waves={"site": ROOT / "studies" / "made-up-site.csv"}),
    ],
    ids=["auto", "pareto", "site"],
)
def test_the_number_of_workers_changes_no_trial(study):
    same_trials(wecopt.run(study, "three", workers=3), wecopt.run(study, "one"))


def test_local_descents_have_their_points_out_together():
    from wecopt.executors.executor import Serial
    from wecopt.search.driver import search
    from wecopt.study.problem import Problem

    problem, trials, depths = Problem(wecopt.Study(**small_study(search={"trials": 300}))), [], []

    class Watched(Serial):
        def put(self, points):
            depths.append((len(points), len(self._waiting)))
            super().put(points)

    search(problem.study.search, problem.box, 1, trials, Watched(problem.score), id)
    assert any(size <= 2 and waiting >= 6 for size, waiting in depths)


def test_a_worker_that_dies_once_loses_nothing():
    calm = wecopt.run(faulty_study("pass"), "calm")
    fault = "if self.x > 0.7 and not os.path.exists('died'): open('died', 'w'); os._exit(9)"
    same_trials(wecopt.run(faulty_study(fault), workers=2), calm)
    assert Path("died").exists()


@pytest.mark.parametrize(
    ("fault", "options", "reason"),
    [
        ("raise RuntimeError('no luck')", {"workers": 2}, "RuntimeError: no luck"),
        ("print('noise'); power = power * np.nan", {"workers": 2}, "not a finite number"),
        ("sys.exit(1)", {}, "SystemExit"),
        ("os._exit(9)", {"workers": 2}, "ended every worker"),
        ("time.sleep(600)", {"workers": 2, "timeout": 2}, "over the limit of 2 s"),
        ("sum(range(10**12))", {"timeout": 2}, "over the limit of 2 s"),
    ],
    ids=["raises", "nan", "exits", "crashes", "sleeps", "spins"],
)
def test_a_fault_fails_its_own_trial_and_no_other(fault, options, reason):
    search = {"method": "random", "trials": 16}
    calm = wecopt.run(faulty_study("pass", search=search), "calm").trials
    edge = calm.x.max()
    trials = wecopt.run(faulty_study(f"if self.x == {float(edge)!r}: {fault}", search=search), **options).trials
    failed = trials.state == "failed"
    assert failed.tolist() == (calm.x == edge).tolist() and reason in trials.reason[failed].item()
    assert trials[~failed].equals(calm[~failed])


def test_a_script_needs_no_main_guard():
    Path("script.py").write_text("import wecopt\nprint(len(wecopt.run('table1-c', trials=9, workers=2).trials))")
    assert subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=True).stdout == "9\n"


@linux
def test_a_killed_coordinator_leaves_no_worker_even_one_that_hangs():
    faulty_study("open('busy', 'w'); sum(range(10**12))")
    with subprocess.Popen([sys.executable, "-m", "wecopt", "run", "faulty.toml", "--workers", "2"]) as process:
        try:
            wait_for(Path("busy").exists)
            workers = children(process.pid)
        finally:
            process.send_signal(signal.SIGKILL)
    assert len(workers) == 2
    wait_for(lambda: not any(map(is_alive, workers)))


@linux
def test_kills_at_random_moments():
    assert kill_repeatedly("results", times=3, seed=1) > 0


def test_workers_and_a_scheduler_together_are_refused(cli):
    assert "scheduler" in cli("run", "table1-c", "--workers", 2, "--scheduler", "tcp://127.0.0.1:1", code=2).err


@linux
def test_a_commands_workers_are_forked_and_are_replaced_when_they_die():
    calm = wecopt.run(faulty_study("pass"), "calm")
    fault = "if 'wecopt.cli' in sys.modules and not os.path.exists('died'): open('died', 'w'); os._exit(9)"
    with Command("run", faulty_study(fault), "--workers", "2", "-q") as run:
        assert run.exit_code(90) == 0, run.errors
    assert Path("died").exists(), "only a forked worker has the command line's modules"
    same_trials(wecopt.load("faulty"), calm)


@pytest.mark.parametrize(
    ("job", "words"),
    [(lambda: 1 / 0, "could not load the study: division by zero"), (lambda: os._exit(3), "end as they start")],
)
def test_workers_that_cannot_load_the_study(job, words):
    with closing(Processes(job, 1)) as pool, pytest.raises(wecopt.WecoptError, match=words):
        pool.put([(0.5,)])
        pool.get()


def test_workers_that_cannot_be_started(monkeypatch):
    monkeypatch.setattr(sys, "executable", str(Path("no-python").absolute()))
    with pytest.raises(wecopt.WecoptError, match="Cannot start a worker"):
        Processes(dict, 2)


@pytest.mark.parametrize("platform", ["linux", "darwin"] if sys.platform == "linux" else [sys.platform])
def test_a_worker_answers_and_ends_with_its_input(platform):
    """Away from Linux, a thread watches the input."""
    script = (
        f"import sys; from wecopt.executors import process_tree, worker; sys.platform = {platform!r}; worker.main()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as worker:
        worker.stdin.write(pickle.dumps((sys.path, cloudpickle.dumps(lambda: sum))) + pickle.dumps([(1, 2)]))
        worker.stdin.flush()
        assert [pickle.load(worker.stdout), pickle.load(worker.stdout)] == [None, [3]]
        worker.stdin.close()
        assert worker.wait(60) == 0
