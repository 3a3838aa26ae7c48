"""Stores each study as a journal in a folder, which is the default."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Self
from urllib.parse import unquote

from filelock import Timeout

from wecopt.common.errors import WecoptError, option
from wecopt.store import journal
from wecopt.store.interface import Store, StudyWriter
from wecopt.store.journal_reader import Layout, read_journal
from wecopt.store.locking import locked
from wecopt.store.stored_study import StoredStudy
from wecopt.study.trial import Trial

SUFFIX = ".journal"
_FORBIDDEN = r'^\.|[\x00-\x1f/\\:*?"<>|%]|[. ]$'
_WINDOWS_DEVICE = r"^(?=(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$))."


def file_stem(name: str) -> str:
    """A study's name as part of one file name, which every system accepts and which cannot lead out of its folder."""
    return re.sub(f"{_FORBIDDEN}|{_WINDOWS_DEVICE}", lambda match: _escaped(match[0]), name, flags=re.IGNORECASE)


class FolderStore(Store):
    def __init__(self, folder: Path) -> None:
        self.home = self.folder = folder

    def __str__(self) -> str:
        return str(self.folder)

    def path(self, name: str) -> Path:
        """The study's journal, or where a new one would go."""
        journals = self._journals()
        if name in journals:
            return journals[name]
        # Windows and macOS take names that differ only in case for one file, so letters are escaped until it is free.
        taken = {_as_compared(path.stem) for path in journals.values()}
        stems = (_escaped(name[:count]) + file_stem(name[count:]) for count in range(len(name) + 1))
        return self.folder / (next((stem for stem in stems if _as_compared(stem) not in taken), "") + SUFFIX)

    def names(self) -> list[str]:
        return sorted(self._journals())

    def read(self, name: str, trials: bool = True) -> StoredStudy:
        path = self.path(name)
        try:
            return read_journal(path, trials)[0].called(name)
        except (FileNotFoundError, NotADirectoryError):
            raise self.missing(name) from None
        except OSError as error:
            raise WecoptError(f"Cannot read {path}: {error.strerror}. Check the name and access.") from None

    @contextmanager
    def claim(self, name: str) -> Iterator[StudyWriter]:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            path = self.path(name)
            # Optuna's tools take <journal>.lock for their own, so this lock has another name.
            with locked(path.with_suffix(".running")), closing(_JournalWriter(path, name)) as writer:
                if self.path(name) != path:
                    raise self.busy(name)
                yield writer
        except Timeout:
            raise self.busy(name) from None
        except OSError as error:
            cause = "it is a file, not a folder" if isinstance(error, FileExistsError) else error.strerror
            raise WecoptError(
                f"Cannot write to the store {self}: {cause}. Trials already stored are safe. Make it writable "
                f"or free some space and run again, or choose another folder with {option('store')}."
            ) from None

    def _journals(self) -> dict[str, Path]:
        return {unquote(path.stem): path for path in sorted(self.folder.glob(f"*{SUFFIX}"))}


class _JournalWriter(StudyWriter):
    def __init__(self, path: Path, name: str) -> None:
        self._path, self.name = path, name
        self._layout: Layout | None = None
        self._appender: journal.Appender | None = None

    def exists(self) -> bool:
        return self._path.exists()

    def read(self) -> StoredStudy:
        stored, self._layout = read_journal(self._path)
        return stored.called(self.name)

    def write(self, stored: StoredStudy) -> None:
        self.close()
        self._layout = journal.write(self._path, stored.called(self.name))

    def append(self, trial: Trial) -> None:
        self._end().append(trial)

    def set(self, key: str, value: Any) -> None:
        self._end().set(key, value)

    def revise(self, trials: Sequence[Trial]) -> None:
        self.close()
        journal.revise(self._path, trials)

    def delete(self) -> None:
        self.close()
        self._path.unlink()
        self._path.with_suffix(journal.DRAFT).unlink(missing_ok=True)

    def rename(self, to: Self) -> None:
        self.close()
        journal.move(self._path, to._path)
        journal.retitle(to._path, to.name)

    def close(self) -> None:
        appender, self._appender = self._appender, None
        if appender:
            appender.close()

    def _end(self) -> journal.Appender:
        assert self._layout
        self._appender = self._appender or journal.Appender(self._path, self._layout)
        return self._appender


def _escaped(text: str) -> str:
    return "".join(f"%{byte:02X}" for byte in text.encode())


def _as_compared(stem: str) -> str:
    return unicodedata.normalize("NFD", stem).casefold()
