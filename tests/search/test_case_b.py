import pytest

import wecopt


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_auto_escapes_the_published_basin(seed):
    assert wecopt.run("table1-b", seed=seed, trials=1500).best.metrics["shortfall"] <= 0.436
