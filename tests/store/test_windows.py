"""What differs on Windows, as far as any system can show it."""

from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest
from filelock import Timeout

import wecopt
from tests.helpers.faults import toy_study
from wecopt.api import stores
from wecopt.store import journal, locking
from wecopt.store.folder import file_stem
from wecopt.store.locking import locked


def test_names_that_windows_reserves_or_confuses():
    stems = {"CON": "%43ON", "nul.v2": "%6Eul.v2", "com1": "%63om1", "cone": "cone", "end.": "end%2E"}
    assert {name: file_stem(name) for name in stems} == stems
    names = ["toy", "Toy", "TOY", "CON", "é", "e\u0301"]
    for count, name in enumerate(names, start=1):
        wecopt.run(toy_study(), name=name, trials=count)
    stores.delete("toy")
    assert [len(wecopt.load(name).trials) for name in names[1:]] == [2, 3, 4, 5, 6]
    assert {path.stem for path in Path("results").iterdir()} == {"%54oy", "%54%4FY", "%43ON", "é", "%65\u0301"}


def test_a_journal_is_replaced_once_its_reader_lets_go(monkeypatch):
    replace = mock.Mock(side_effect=[PermissionError, None, PermissionError])
    source = SimpleNamespace(replace=replace)
    monkeypatch.setattr(journal, "os", SimpleNamespace(name="nt"))
    journal.move(source, Path("toy.journal"))
    assert replace.call_count == 2
    monkeypatch.setattr(journal, "_READERS_SECONDS", 0)
    with pytest.raises(PermissionError):
        journal.move(source, Path("toy.journal"))


def test_the_lock_excludes(monkeypatch):
    monkeypatch.setattr(locking, "os", SimpleNamespace(name="nt"))
    with locked(Path("a.running")), pytest.raises(Timeout), locked(Path("a.running")):
        pass
