import math

import numpy as np
import pytest

from wecopt import WecoptError
from wecopt.sites.site import Site
from wecopt.time_domain.control_options import ControlOptions
from wecopt.time_domain.periodic_waves import periodic_waves

FUNDAMENTAL = 2 * math.pi / 100


def waves(first=5, last=15, slip=0.0, **options):
    """From a measured spectrum with 0.01 m² in each line, at these hundredths of a hertz."""
    frequency, one = np.arange(first, last + 1) / 100 * (1 + slip), np.ones(1)
    site = Site(frequency, np.full((1, len(frequency)), 0.01), one, one, one, "te", [], "")
    return periodic_waves(site, ControlOptions(**{"fundamental": FUNDAMENTAL, "harmonics": 20} | options))


@pytest.mark.parametrize("slip", [-1e-15, 0, 1e-15])
def test_harmonics_on_the_first_and_last_lines_of_a_spectrum_keep_their_energy(slip):
    found = waves(slip=slip)
    assert np.abs(found.amplitudes[0]) ** 2 / 2 == pytest.approx([0] * 4 + [0.01] * 11 + [0] * 5)
    assert not found.notes


def test_of_several_states_the_one_with_most_energy_is_used_and_named():
    frequency, hs = np.arange(5, 16) / 100, np.array([1.0, 2.0, 3.0])
    site = Site(frequency, np.outer(hs**2, np.ones(11)) / 176, np.array([0.6, 0.3, 0.1]), hs, 8 * hs, "te", [], "")
    found = periodic_waves(site, ControlOptions(fundamental=FUNDAMENTAL))
    assert "Of the site's 3 sea states" in found.notes[0] and "Hs 2 m and Te 16 s" in found.description


@pytest.mark.parametrize("phases", [["a"], [[0, 1], [2]], [math.nan] * 20, []])
def test_phases_that_are_not_numbers_are_refused(phases):
    with pytest.raises(WecoptError, match="phases must be"):
        waves(phases=phases)


def test_harmonics_that_stop_short_of_the_spectrum_are_pointed_out():
    assert "carry 68% of the sea's energy" in waves(harmonics=10).notes[0]
