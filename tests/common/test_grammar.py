"""Constraints, `where` and `site_where` are one language."""

import numpy as np
import pandas as pd
import pytest

import wecopt
from wecopt.common.grammar import parse, written
from wecopt.store.selection import where
from wecopt.study_file.expressions import Expression, inequalities

RECORDS = pd.DataFrame(
    {
        "hs": [1.0, 2.0, 3.0, 4.0],
        "te": [6.0, 7.0, 8.0, 9.0],
        "wind speed": [0, 5, 10, 15],
        "sky": ["clear", "a  b", "rain & hail", "clear"],
    }
)


def kept_by_both(condition):
    trials = where(RECORDS.assign(trial=RECORDS.index), [condition])["hs"].tolist()
    assert wecopt.site(RECORDS, site_where=condition, records=True)["hs"].tolist() == trials
    return trials


@pytest.mark.parametrize(
    ("condition", "kept"),
    [
        ("1.5 < hs ≤ 3", [2, 3]),
        ("hs = 2", [2]),
        ("hs > 1 & te < 9 | hs == 1", [1, 2, 3]),
        ("hs > 1 AND NOT (te > 8)", [2, 3]),
        ("NOT (hs > 1)", [1]),
        ("hs in [1, 4]", [1, 4]),
        ("hs NOT IN (1, 4)", [2, 3]),
        ("hs in 3", [3]),
        ("`wind speed` / 5 >= 2", [3, 4]),
        ("hs^2 > +pi and −te > −8.5", [2, 3]),
        ("max(abs(hs - 3), 0.5) < sqrt(2)", [2, 3, 4]),
        ("sqrt(hs - 2.5) < 1", [3]),
        ("sky == “rain & hail”", [3]),
        ("sky in ['a  b', 'clear']", [1, 2, 4]),
    ],
)
def test_trials_and_records_are_chosen_alike(condition, kept):
    assert kept_by_both(condition) == kept


@pytest.mark.parametrize(
    "condition", ["hs >", "hs.real > 1", "[hs] > 1", "hs in [[1]]", "open(hs) > 1", "hs is 1", "hs"]
)
def test_both_refuse_the_same(condition):
    with pytest.raises(wecopt.WecoptError):
        where(RECORDS.assign(trial=RECORDS.index), [condition])
    with pytest.raises(wecopt.WecoptError, match="Cannot read the condition"):
        wecopt.site(RECORDS, site_where=condition)


def test_random_conditions_agree_and_survive_being_written():
    rng = np.random.default_rng(1)

    def term():
        left = rng.choice(["hs", "te - 5", "`wind speed` / 4", "hs * te / 9"])
        return f"{rng.choice(['', 'not '])}{left} {rng.choice(['<', '>=', '!='])} {rng.choice([0.7, 1.7, 2.7])}"

    for _ in range(25):
        condition = f"({term()} {rng.choice(['and', '|'])} {term()}) or hs == 4"
        assert kept_by_both(written(parse(condition, logic=True))) == kept_by_both(condition)


def test_a_keyword_in_capitals_is_a_name_where_it_can_be():
    (missed,) = inequalities("OR - IN >= 1").values()
    assert missed({"OR": 5, "IN": 1}) == -3


def test_a_name_is_kept_as_it_was_typed():
    assert Expression("µ + `a µ` * b").names == {"µ", "a µ", "b"}


def test_a_sites_columns_may_hold_truth_values_and_dates():
    records = RECORDS.assign(calm=["true", "false", "true", "false"], time=pd.date_range("2020-01-01", periods=4))
    assert wecopt.site(records, site_where="calm == True", records=True)["hs"].tolist() == [1, 3]
    for table, condition, message in (
        (records, "time > 'spring'", "write the date 'spring' like"),
        (RECORDS, "year == 2020", "needs dates"),
        (RECORDS, "hs + 1 == 'a'", "Cannot read the condition"),
        (RECORDS, "(hs > 1) + 1 > 0", "Cannot read the condition"),
    ):
        with pytest.raises(wecopt.WecoptError, match=message):
            wecopt.site(table, site_where=condition)
