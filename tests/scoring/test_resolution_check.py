import numpy as np

import wecopt
from tests.helpers.solving import recheck


class Coarse(wecopt.Device):
    """Its efficiency ripples `ripples` times in a second of period, and rises with the resolution."""

    ripples: float = wecopt.parameter("ripples for each second")

    def curves(self, waves):
        return {"power": waves.flux * (0.2 + 0.01 * waves.resolution + 0.1 * np.sin(self.ripples * waves.period))}


def test_a_metric_that_moves_is_named():
    change, notes = recheck(Coarse(ripples=0), (5, 11))
    assert abs(change - 0.06 / 1.74) < 1e-9
    assert notes[0].startswith("shortfall changes from 1.74 to 1.68 at twice the resolution, and mean_efficiency")


def test_a_rough_response_is_said_to_be():
    assert "too rough to resolve" in recheck(Coarse(ripples=1e6), (5, 11))[1][0]
