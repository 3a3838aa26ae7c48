import json
from pathlib import Path

import pytest

from wecopt.papers.reproduce import reproducible
from wecopt.papers.reproduction import Value


def test_every_disagreement_is_explained_and_every_figure_drawn(cli):
    rows = json.loads(cli("reproduce", "--format", "json").out)
    assert all(row["agrees"] or row["note"] for row in rows)
    assert sum(row["agrees"] for row in rows if row["device"] == "line-absorber") >= 12
    assert sorted(path.stem for path in Path("results/reproduce").iterdir()) == reproducible()


def test_the_table_fits_and_a_wrong_name_is_caught(cli):
    assert max(map(len, cli("reproduce", "sloshing-cylinder").out.splitlines())) <= 80
    assert "Did you mean 'flap'" in cli("reproduce", "flop", code=2).err


def test_numbers_and_claims_are_apart_and_tallied(cli):
    out = cli("reproduce", "bristol-cylinder").out
    assert out.index("1.5 Hz: Ka") < out.index("claim in words") < out.index("over 80% efficient")
    assert out.endswith("4 of 5 printed numbers agree, and 2 of 2 claims hold.\n")


@pytest.mark.parametrize(
    ("printed", "computed", "agrees"),
    [("0.797", 0.7979, True), ("0.797", 0.7981, False), ("1", 1.04, True), ("1", 1.4, False), ("100", 101.5, False)],
)
def test_the_one_rule_for_agreeing(printed, computed, agrees):
    assert Value("x", printed, computed).agrees == agrees
