"""The comparison of a page with the program's output passes a search's path and rounding, and nothing else."""

import pytest

from tests.helpers.manual import differences, excerpt

SHOWN = """\
annual energy = 2,141 MWh
Trial 85 of farm (flap) is the best, of 241 trials.

trial  starts  shortfall  radius
                     (s)     (m)
-----  ------  ---------  ------
  *85       4      0.965      12
 1381       5     0.6782     0.8
2 of 11 trials.

        flap  owc
------  ----  ---
trials    40   60
width     18   20

Settled: 4 of 9 starts reached the best, and it last improved at trial 27 of 1,241.
"""


@pytest.mark.parametrize(
    ("shown", "printed"),
    [
        ("Trial 85", "Trial 7"),
        ("241 trials", "1,002\ntrials"),
        ("  *85       4", "*1085      11"),
        (" 1381", "    9"),
        ("40   60", "41  160"),
        ("4 of 9", "10 of 21"),
        ("27 of 1,241", "354 of 998"),
        ("2,141", "2,142"),
        (" 0.965", "0.9651"),
    ],
)
def test_another_path_or_rounding_passes(shown, printed):
    assert shown in SHOWN and not differences(SHOWN, SHOWN.replace(shown, printed))


@pytest.mark.parametrize(
    ("shown", "printed"),
    [
        ("2,141", "2,143"),
        ("0.6782", "0.6785"),
        (" 0.6782", "-0.6782"),
        ("0.8", "0.9"),
        ("12\n", "13\n"),
        ("18   20", "18   21"),
        ("2 of 11", "3 of 11"),
        ("*85", " 85"),
        ("MWh", "kWh"),
        ("Settled", "Not settled"),
        ("1,241.", "1,241. Go on."),
    ],
)
def test_another_number_or_word_is_caught(shown, printed):
    assert differences(SHOWN, SHOWN.replace(shown, printed))


def test_an_excerpt_has_the_gaps_of_the_page():
    printed = "Warning\npower 2 W\nforce 3 N\nstroke 4 m\nflow 5\nDone\n"
    assert excerpt(printed, "...\npower 1 W\n...\nstroke 1 m\n") == "...\npower 2 W\n...\nstroke 4 m\nflow 5\nDone\n"
    assert excerpt(printed, "Note\n...\n") == "Warning\n...\n"
    assert excerpt(printed, "...\ntorque 3 N m\n") == "...\n"
