"""From what the user gives as `store` to a store."""

from os import PathLike
from pathlib import Path
from typing import TypeAlias

from wecopt.errors import WecoptError
from wecopt.store.base import Store
from wecopt.store.folder import FolderStore

Location: TypeAlias = str | PathLike[str]
DEFAULT_STORE = "results"


def open_store(location: Location) -> Store:
    if "://" in str(location):
        raise WecoptError("A store is a folder, not a URL. Give a path, such as --store results.")
    return FolderStore(Path(location).expanduser())
