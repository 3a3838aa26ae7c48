"""The default store: a folder with one journal for each study."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from filelock import FileLock, Timeout

from wecopt.errors import WecoptError
from wecopt.store import journal
from wecopt.store.base import Log, Store
from wecopt.store.records import HEADER, Stored

SUFFIX = ".journal"


def file_stem(name: str) -> str:
    """A study's name as part of one file name, which cannot lead out of its folder."""
    return re.sub(r'^\.|[\x00-\x1f/\\:*?"<>|%]', lambda match: f"%{ord(match[0]):02X}", name)


class FolderStore(Store):
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def __str__(self) -> str:
        return str(self.folder)

    def path(self, name: str) -> Path:
        return self.folder / (file_stem(name) + SUFFIX)

    def names(self) -> list[str]:
        return sorted(unquote(path.stem) for path in self.folder.glob(f"*{SUFFIX}"))

    def read(self, name: str) -> Stored:
        try:
            return journal.read(self.path(name))[0]
        except (FileNotFoundError, NotADirectoryError):
            raise self.missing(name) from None
        except OSError as error:
            raise WecoptError(f"Cannot read {self.path(name)}: {error.strerror}. Check the name and access.") from None

    @contextmanager
    def open(self, name: str, header: dict[str, Any]) -> Iterator[tuple[Stored, Log]]:
        path = self.path(name)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            # The operating system holds this lock, so it ends with the process, however that ends.
            # Optuna's tools take <journal>.lock for their own, so it has another name.
            with FileLock(path.with_suffix(".running"), timeout=0):
                if not path.exists():
                    journal.create(path, header)
                stored, length = journal.read(path)
                with closing(journal.Appender(path, stored.attributes[HEADER], length)) as log:
                    yield stored, log
        except Timeout:
            raise self.busy(name) from None
        except OSError as error:
            cause = "it is a file, not a folder" if isinstance(error, FileExistsError) else error.strerror
            raise WecoptError(
                f"Cannot write to the store {self}: {cause}. Trials already stored are safe. Make it writable "
                "or free some space and run again, or choose another folder with --store."
            ) from None
