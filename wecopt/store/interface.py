"""Defines what every kind of store does."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, Self

from wecopt.common.errors import WecoptError, option, unknown, worded
from wecopt.store.stored_study import HEADER, StoredStudy
from wecopt.study.trial import Trial


class StudyWriter(ABC):
    """The sole right to change the study of one name. Each change is made whole or not at all."""

    name: str

    @abstractmethod
    def exists(self) -> bool: ...

    @abstractmethod
    def read(self) -> StoredStudy: ...

    @abstractmethod
    def write(self, stored: StoredStudy) -> None:
        """Store a whole study, in place of any that has this name."""

    @abstractmethod
    def append(self, trial: Trial) -> None:
        """Add a trial to the study that was last read or written. So do `set` and `revise` act on that one."""

    @abstractmethod
    def set(self, key: str, value: Any) -> None: ...

    @abstractmethod
    def revise(self, trials: Sequence[Trial]) -> None:
        """Replace the stored trials that have these numbers."""

    @abstractmethod
    def delete(self) -> None: ...

    @abstractmethod
    def rename(self, to: Self) -> None:
        """Give the study the name of another writer in the same store, which holds none."""


class Store(ABC):
    """Studies by name. `str(store)` is its location, fit to print."""

    home: Path | None = None
    """The folder that it lies in, if it is on this machine's disk."""

    @abstractmethod
    def names(self) -> list[str]: ...

    @abstractmethod
    def read(self, name: str, trials: bool = True) -> StoredStudy:
        """The study as it stands, or without `trials` just its header. This is safe while the study is running."""

    @abstractmethod
    def claim(self, name: str) -> AbstractContextManager[StudyWriter]:
        """Become the only writer of a name, or be refused. The claim ends with the process, however that ends."""

    @contextmanager
    def open(self, name: str, header: dict[str, Any]) -> Iterator[tuple[StoredStudy, StudyWriter]]:
        """Claim a study, creating it from `header` if it is new."""
        with self.claim(name) as writer:
            if not writer.exists():
                writer.write(StoredStudy({HEADER: header}))
            yield writer.read(), writer

    def missing(self, name: str) -> WecoptError:
        if names := self.names():
            return WecoptError(f"In the store {self}: {unknown('study', name, names)}")
        run = worded(python="wecopt.run(FILE)", shell="'wecopt run FILE'")
        return WecoptError(
            f"There is no study '{name}': the store {self} holds none. Run one with {run}, or name another store "
            f"with {option('store')}."
        )

    def busy(self, name: str) -> WecoptError:
        return WecoptError(
            f"The study '{name}' is already running in another process. Wait for it, or stop it. Its trials "
            "can be read meanwhile."
        )
