import os
import signal
import sys
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

import wecopt
from tests.helpers.faults import Command, wait_for
from tests.helpers.support import small_study


def test_a_larger_budget_carries_on_and_a_smaller_one_loses_nothing():
    whole = wecopt.run(small_study(), "other", trials=90).trials
    wecopt.run(small_study())
    wecopt.run(small_study(search={"trials": 55}))
    assert len(wecopt.run(small_study(), trials=10).trials) == 55
    assert len(wecopt.resume("small", more=5).trials) == 60
    assert_frame_equal(wecopt.resume("small", trials=90).trials, whole, check_exact=True)


def test_a_changed_definition_is_refused_with_the_difference():
    wecopt.run(small_study())
    before = Path("results/small.journal").read_bytes()
    with pytest.raises(wecopt.WecoptError) as error:
        wecopt.run(small_study(parameters={"depth": 60}), seed=4)
    for part in ("parameters.depth: stored 50.0, now 60.0", "search.seed: stored 1, now 4", "from_=", "overwrite=True"):
        assert part in str(error.value)
    assert Path("results/small.journal").read_bytes() == before


def test_spelling_order_and_stated_defaults_are_no_change():
    whole = wecopt.run(small_study(constraints=["max_pitch <= 14"]), "other", trials=60).trials
    wecopt.run(small_study(constraints=["max_pitch <= 14"]))
    same = small_study(constraints=["max_pitch<=14"], parameters={"depth": 50.0, "mass_ratio": 0.15})
    same["parameters"] = dict(reversed(same["parameters"].items()))
    assert_frame_equal(wecopt.run(wecopt.Study(**same), trials=60).trials, whole, check_exact=True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGINT"])
def test_a_stopped_run_resumes_to_the_same_trials(name):
    journal = Path("results/table1-b.journal")
    with Command("run", "table1-b", "--trials", "100000") as run:
        wait_for(lambda: run.exit_code() is not None or (journal.exists() and journal.stat().st_size > 200_000))
        os.kill(run.pid, signal.SIGSTOP)
        with pytest.raises(wecopt.WecoptError, match="already running"):
            wecopt.resume("table1-b")
        seen = wecopt.load("table1-b").trials
        os.kill(run.pid, getattr(signal, name))
        if name == "SIGINT":
            os.kill(run.pid, signal.SIGCONT)
            assert run.exit_code(60) == 130 and "wecopt resume table1-b" in run.errors and "Traceback" not in run.errors
    resumed = wecopt.resume("table1-b", more=200).trials
    assert_frame_equal(resumed.iloc[: len(seen)], seen, check_exact=True)
    assert_frame_equal(resumed, wecopt.run("table1-b", "other", trials=len(resumed)).trials, check_exact=True)
