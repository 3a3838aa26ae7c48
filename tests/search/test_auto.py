import pytest

import wecopt
from wecopt.study_file.loading import as_study


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_auto_escapes_the_published_basin(seed):
    assert wecopt.run("table1-b", seed=seed, trials=1500).best.metrics["shortfall"] <= 0.436


def test_case_b_settles_by_itself_on_its_two_optima():
    result = wecopt.run(as_study("table1-b").replace(search={"stop": "converged"}), store=None)
    assert result.verdict.settled and len(result.trials) < 2000
    # The second is the paper's row B, which has no wedge.
    assert result.optima["shortfall"].tolist() == pytest.approx([0.4348, 0.6782], abs=1e-4)
    assert result.optima["no_effect"].tolist() == ["", "wedge_angle"]
    assert result.optima["bounds"].iloc[1] == "radius_over_submergence at max, core_over_wedge at max"
