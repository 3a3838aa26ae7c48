import json
from pathlib import Path

from wecopt.papers.reproduce import reproducible


def test_every_disagreement_is_explained_and_every_figure_drawn(cli):
    rows = json.loads(cli("reproduce", "--format", "json").out)
    assert all(row["agrees"] or row["note"] for row in rows)
    assert sum(row["agrees"] for row in rows if row["device"] == "line-absorber") >= 12
    assert sorted(path.stem for path in Path("results/reproduce").iterdir()) == reproducible()


def test_the_table_fits_and_a_wrong_name_is_caught(cli):
    assert max(map(len, cli("reproduce", "sloshing-cylinder").out.splitlines())) <= 80
    assert "Did you mean 'flap'" in cli("reproduce", "flop", code=2).err
