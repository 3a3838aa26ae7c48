import pytest

from wecopt import WecoptError
from wecopt.waves.band import MOST_PERIODS, checked_band, checked_periods


def test_the_number_of_periods_is_limited():
    assert len(checked_periods([8] * MOST_PERIODS)) == MOST_PERIODS
    with pytest.raises(WecoptError, match="over the limit"):
        checked_periods([8] * (MOST_PERIODS + 1))


@pytest.mark.parametrize("band", [[11, 5], [8, 8], [5, 8, 11]])
def test_a_band_is_two_rising_periods(band):
    with pytest.raises(WecoptError, match="the shorter first"):
        checked_band(band)
