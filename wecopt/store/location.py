"""From what the user gives as `store` to a store."""

import re
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from wecopt.store.base import Store
from wecopt.store.folder import FolderStore

Location: TypeAlias = str | PathLike[str]
DEFAULT_STORE = "results"


def open_store(location: Location) -> Store:
    if is_url(location):
        from wecopt.store.database import DatabaseStore

        return DatabaseStore(str(location))
    return FolderStore(Path(location).expanduser())


def is_url(location: Location) -> bool:
    """A mistyped URL counts, so that it is refused instead of becoming a folder with a password in its name."""
    return bool(re.match(r"\s*([\w+]{2,}:/|(sqlite|postgres)[\w+]*:)", str(location), re.IGNORECASE))
