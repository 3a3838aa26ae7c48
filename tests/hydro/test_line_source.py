import numpy as np
import pytest

from wecopt.hydro.line_source import spreading


def test_the_closed_form_is_the_mean_over_directions():
    kl = np.array([0, 1e-12, 1e-3, 0.5, 2 * np.pi, 40, 900])
    theta = np.linspace(0, 2 * np.pi, 4096, endpoint=False)
    pattern = np.sinc(kl[:, None] * (1 - np.cos(theta)) / (2 * np.pi))
    assert spreading(kl) == pytest.approx((pattern**2).mean(axis=1), rel=1e-11)


def test_a_very_long_line():
    assert spreading(np.array([1e7])) == pytest.approx(4 / 3 / np.sqrt(np.pi * 1e7), rel=1e-6)
