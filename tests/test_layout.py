"""The conventions of docs/architecture.md that import-linter cannot hold."""

import ast
import inspect
from collections import defaultdict

import wecopt
from tests.helpers.support import ROOT

PACKAGE = ROOT / "wecopt"
MODULES = [path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py"))]
ROOMS = {module.parts[0] for module in MODULES if len(module.parts) > 1}


def test_every_public_function_is_in_the_api():
    homes = {name: item.__module__ for name in wecopt.__all__ if inspect.isfunction(item := getattr(wecopt, name))}
    elsewhere = {name: home.split(".")[1] for name, home in homes.items() if not home.startswith("wecopt.api.")}
    for_writing_a_device = dict.fromkeys(["parameter", "impedance", "respond"], "model")
    assert elsewhere == for_writing_a_device | dict.fromkeys(["table1", "reproduce"], "papers")


def test_files_share_a_name_only_where_they_mirror_each_other():
    folders = defaultdict(set)
    for module in MODULES:
        if module.stem != "__init__":
            folders[module.name].add(module.parent.as_posix())
    for name, shared in folders.items():
        solvers = all(folder.startswith("hydro/") for folder in shared)
        assert len(shared) == 1 or solvers or shared == {"devices", "papers/results"}, name


def test_each_module_opens_with_a_whole_sentence():
    for module in MODULES:
        description = ast.get_docstring(ast.parse((PACKAGE / module).read_text("utf-8"))) or ""
        assert description.partition("\n")[0].endswith("."), module


def test_each_room_has_its_tests_and_its_line_in_the_manual():
    manual = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    for room in ROOMS:
        assert list((ROOT / "tests" / room).rglob("test_*.py")) and f"| `{room}/` |" in manual, room
