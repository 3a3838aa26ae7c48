"""Opens the store that the user names, and finds a study in it."""

import re
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from wecopt.common.errors import WecoptError, option
from wecopt.common.passwords import holds_password
from wecopt.store.folder import FolderStore
from wecopt.store.interface import Store
from wecopt.store.memory import MemoryStore
from wecopt.store.moved import with_folder_found
from wecopt.store.stored_study import StoredStudy

Location: TypeAlias = str | PathLike[str]
DEFAULT_STORE = "results"
_URL = re.compile(r"""[\s'"‘“`]*([\w+:]{2,}:/|(sqlite|postgres|jdbc)[\w+]*:|(host|dbname)\s*=)|.*\w\w://""", re.I)


def open_store(location: Location | None) -> Store:
    """None stands for a new store in memory."""
    if location is None:
        return MemoryStore()
    if is_url(location):
        from wecopt.store.database import DatabaseStore

        return DatabaseStore(str(location))
    return FolderStore(Path(location).expanduser())


def is_url(location: Location) -> bool:
    """A mistyped URL counts, so that it is refused instead of becoming a folder with a password in its name."""
    return bool(_URL.match(str(location))) or holds_password(str(location))


def require_name(name: str) -> None:
    """Refuse a store's URL where a study's name belongs, without repeating it."""
    if not isinstance(name, str):
        raise WecoptError(f"A study's name is text, not a {type(name).__name__}.")
    if holds_password(name):
        raise WecoptError(f"A database's URL stands where a study's name belongs. Give it as {option('store')}.")


def stored_name(name: str, store: Store) -> str:
    """The name of the stored study that is meant, which may also be given as the path of its file."""
    names = store.names()
    if name in names:
        return name
    require_name(name)
    stem = name.replace("\\", "/").rpartition("/")[2].removesuffix(".toml")
    if stem in names and name.endswith(".toml"):
        return stem
    raise store.missing(name)


def read_stored(name: str, location: Location | None) -> StoredStudy:
    store = open_store(location)
    stored = with_folder_found(store.read(stored_name(name, store)), store)
    stored.location = location
    return stored
