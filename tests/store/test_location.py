"""Telling a URL from a folder, and refusing a mistyped one."""

import socket
from pathlib import Path

import pytest

import wecopt
from wecopt.api import stores
from wecopt.store import database
from wecopt.store.location import is_url


@pytest.mark.parametrize(
    "url",
    [
        "'postgresql://me:hunter2@127.0.0.1/db'",
        " postgresql://me:hunter2@127.0.0.1/db",
        "jdbc:postgresql://127.0.0.1/db?user=me&password=hunter2",
        "host=127.0.0.1 password=hunter2 dbname=db",
        "Server=127.0.0.1;Pwd=hunter2",
        "me:hunter2@127.0.0.1:5432/db",
        "URL=postgresql://me:hunter2@127.0.0.1/db",
        "postgresql://me:a@hunter2?b@127.0.0.1/db",
        "postgresql://127.0.0.1:5432/db?password=a@hunter2",
        "postgresql://127.0.0.1?password=a@hunter2",
    ],
)
def test_a_mistyped_url_is_refused_before_any_look_up(cli, url, monkeypatch):
    for module, name in ((database, "create_engine"), (socket, "getaddrinfo")):
        monkeypatch.setattr(module, name, lambda *_, **__: pytest.fail("it was about to connect"))
    commands = [("run", "owc", "--store", url), ("copy", url, "toy"), ("run", url), ("list", url), ("best", url)]
    for command in [*commands, ("run", "owc", "--name", url), ("run", "owc", f"--trials={url}")]:
        assert "hunter2" not in cli(*command, code=2).err
    for call in (lambda: wecopt.load("toy", url), lambda: wecopt.load(url), lambda: stores.copy(url, "toy")):
        with pytest.raises(wecopt.WecoptError) as error:
            call()
        assert "hunter2" not in str(error.value)
    assert not list(Path().iterdir())


@pytest.mark.parametrize("folder", ["C:/runs", "C:\\me@work\\runs", "runs/12:30", "me@work/runs", "depth=20", "sqlite"])
def test_an_unusual_folder_is_no_url(folder):
    assert not is_url(folder)


def test_a_name_is_text():
    with pytest.raises(wecopt.WecoptError, match="name is text, not a"):
        wecopt.load(3)
