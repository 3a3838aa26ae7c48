"""The studies and the pickles that each release wrote still open, and carry on."""

import gzip
import pickle
import pickletools
import shutil
import sqlite3
import sys
from contextlib import closing
from importlib import import_module
from pathlib import Path

import pydantic
import pytest

import wecopt
from tests.released import pickled

HERE = Path(__file__).parent
PICKLES = {
    (path.parent.name, name): kept
    for path in sorted(HERE.glob("*/objects.pickle.gz"))
    for name, kept in pickle.loads(gzip.decompress(path.read_bytes())).items()
}
needs_the_libraries_that_copied_it = pytest.mark.skipif(
    sys.version_info[:2] != (3, 11) or not pydantic.VERSION.startswith("2.14."),
    reason="a class that is copied by value holds code of Python 3.11 and pydantic 2.14",
)


def store_of(release):
    folder = shutil.copytree(HERE / release, Path("old"))
    pickled.copy_bundled_data(folder)
    (folder / "piston.py").write_text(pickled.CELL.lstrip())
    return folder


def assert_carries_on(before, after):
    assert len(after) == len(before) + 2 and "failed" not in set(after["state"])
    assert after[before.columns].iloc[: len(before)].equals(before)


@pytest.mark.parametrize(("release", "name"), [(path.parent.name, path.stem) for path in sorted(HERE.glob("*/*.toml"))])
def test_a_stored_study_accepts_its_unchanged_file(release, name):
    folder = store_of(release)
    before = wecopt.load(name, folder).trials
    after = wecopt.run(folder / f"{name}.toml", folder, trials=len(before) + 2)
    assert_carries_on(before, after.trials)
    assert not [warning for warning in after.warnings if "two models" in warning]


def test_a_study_in_a_database_resumes():
    with closing(sqlite3.connect("old.db")) as database:
        database.executescript((HERE / "91dbf33" / "pareto-pitch.sql").read_text("utf-8"))
    before = wecopt.load("pareto-pitch", "sqlite:///old.db").trials
    assert before.equals(wecopt.load("pareto-pitch", store_of("91dbf33")).trials)
    assert_carries_on(before, wecopt.resume("pareto-pitch", "sqlite:///old.db", more=2).trials)


@needs_the_libraries_that_copied_it
@pytest.mark.parametrize("workers", [2, 1])
def test_a_stored_class_resumes(workers):
    folder = store_of("91dbf33")
    before = wecopt.load("from-a-cell", folder).trials
    assert_carries_on(before, wecopt.resume("from-a-cell", folder, more=2, workers=workers).trials)


@pytest.mark.parametrize(
    ("release", "name"),
    [pytest.param(*key, marks=[needs_the_libraries_that_copied_it] * ("class" in key[1])) for key in PICKLES],
)
def test_a_pickled_object_still_works(release, name):
    pickled.copy_bundled_data(Path())
    data, then = PICKLES[release, name]
    _, use = pickled.objects()[name]
    assert [float(number) for number in use(pickle.loads(data))] == pytest.approx(then, rel=1e-3)


@pytest.mark.parametrize("release", sorted({release for release, _ in PICKLES}))
def test_a_copied_class_finds_all_that_it_names(release):
    """This much holds whichever libraries are installed."""
    ours = [pair for pair in named_in(PICKLES[release, "device class"][0]) if pair[0].startswith("wecopt.")]
    assert len(ours) > 5 and all(hasattr(import_module(module), name) for module, name in ours)


def named_in(data):
    """The module and the name of everything that a pickle imports."""
    values, memo = [], []
    for opcode, value, _ in pickletools.genops(data):
        if opcode.name == "STACK_GLOBAL":
            yield values[-2], values[-1]
        if opcode.name == "MEMOIZE":
            memo.append(values[-1])
        elif opcode.name != "FRAME":
            values.append(memo[value] if opcode.name.endswith("GET") else value)


def test_a_device_file_may_import_from_where_the_built_in_ones_did():
    imports = "from wecopt.arrays import Array\nfrom wecopt.devices.base import Device, parameters_of\n"
    Path("copied.py").write_text(pickled.CELL + imports + "from wecopt.devices.shapes import View\n")
    _, then = PICKLES["f8d7b69", "device class"]
    assert [wecopt.evaluate("copied.py:Piston", damping=4e3).metrics["max_travel"]] == pytest.approx(then, rel=1e-5)
