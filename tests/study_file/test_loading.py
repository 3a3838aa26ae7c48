from pathlib import Path

import pytest

from wecopt import WecoptError
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, bundled

TEXT = bundled()["table1-c"].read_text() + "# Håkon's\n"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode(),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.replace('"auto"', "“auto”").replace("depth = ", "depth\u00a0= ").encode(),
        TEXT.upper().replace("TRUE", "true").encode(),
    ],
    ids=["bom", "crlf", "cr", "utf-16", "utf-16 unmarked", "windows", "typography", "capitals"],
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    Path("table1-c.toml").write_bytes(data)
    assert Problem(as_study("table1-c.toml")).study == Problem(as_study(bundled()["table1-c"])).study


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("minimize", "minimise", "Did you mean 'minimize'"),
        ("sloshing-cylinder", "sloshing-cylnder", "Did you mean 'sloshing-cylinder'"),
        ("turbine =", "turbin =", "Did you mean 'turbine'"),
        ("log = true", "logs = true", "turbine: Unknown key 'logs'. Did you mean 'log'"),
        ('["shortfall"]', '["shortfal"]', "Did you mean 'shortfall'"),
        ('"auto"', '"slsqq"', "Did you mean 'slsqp'"),
        ("min = 0.4, max = 0.8", "min = 0.8, max = 0.4", "min (0.8) is above max (0.4)"),
        ("min = 0.4, max = 0.8", "min = nan, max = 0.8", "finite"),
        ("min = 0.4, max = 0.8", "min = 0.4", "'max' is missing"),
        ("min = 0.05, max = 20", "min = 0, max = 20", "above 0"),
        ("depth = 25", "depth = nan", "nan is not a value"),
        ("depth = 25", "depth = -25", "depth > 0"),
        ("depth = 25", "depth = 2,5", "depth = 2,5"),
        ("depth = 25", "depth = [25, 30]", "choices"),
        ("depth = 25", "depth = true", "not a number"),
        ("depth = 25", "", "Give a value for: depth"),
        ("depth = 25", 'depth = "7 * mooring_over_radius"', "cycle"),
        ("depth = 25", 'depth = "3 * radios"', "Did you mean 'radius'"),
        ("depth = 25", 'depth = "1 / 0"', "division by zero"),
        ("depth = 25", 'depth = 25\nconstraints = ["max_pitch <= 1"]', "above the first [section]"),
        ("{ min = 0.4, max = 0.8 }", "1.2", "the hull is submerged"),
        ("[parameters]", 'constraints = ["max_pitch"]\n[parameters]', "not a comparison"),
        ("[parameters]", 'constraints = ["max_pich <= 3"]\n[parameters]', "Did you mean 'max_pitch'"),
        ("[5, 11]", "[11, 5]", "the shorter first"),
        ("trials = 4000", "trials = 0", "search.trials"),
        ("seed = 1", "seed = 1\n" + "#" * 300_000, "over the limit"),
    ],
    ids=lambda text: text[:24],
)
def test_a_mistake_gets_one_message_and_stores_nothing(cli, old, new, message):
    assert old in TEXT
    Path("bad.toml").write_text(TEXT.replace(old, new), "utf-8")
    result = cli("run", "bad.toml", code=2)
    assert message in result.err and result.err.count("Error:") == 1
    assert not result.out and not Path("results").exists()


@pytest.mark.parametrize(
    "path", [r'"data\north.csv"', r'"data\\north.csv"', r"'data\north.csv'", r'".\data\north.csv"']
)
def test_a_windows_path(path):
    Path("a.toml").write_text(f'device = "flap"\n[parameters]\n[waves]\nsite = {path}  # or "data\\south.csv"\n')
    with pytest.raises(WecoptError, match="backslashes"):
        as_study("a.toml")
    Path("data").mkdir()
    Path("data/north.csv").touch()
    assert Path(as_study("a.toml").waves.site) == Path("data/north.csv")


@pytest.mark.parametrize("text", ["a." * 90_000 + "a = 1", "[" + '"a b" . ' * 20_000 + "a]"], ids=["key", "table"])
def test_an_endless_key_is_refused_unparsed(text):
    Path("a.toml").write_text(text)
    with pytest.raises(WecoptError, match="dotted parts"):
        as_study("a.toml")


def test_many_dots_in_text_are_no_key():
    dots = "-".join(["0.5"] * 30)
    Path("a.toml").write_text(f'# {dots}\ndevice = "flap"\n[parameters]\ndepth = """\n{dots}"""\n')
    assert as_study("a.toml").parameters["depth"] == dots
