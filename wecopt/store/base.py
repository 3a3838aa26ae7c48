"""What every kind of store does."""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from typing import Any, Protocol

from wecopt.errors import WecoptError, unknown
from wecopt.store.records import Stored
from wecopt.study.trial import Trial


class Log(Protocol):
    """The writing end of one study."""

    def append(self, trial: Trial) -> None: ...

    def set(self, key: str, value: Any) -> None: ...


class Store(ABC):
    """Studies by name. `str(store)` is its location, fit to print."""

    @abstractmethod
    def names(self) -> list[str]: ...

    @abstractmethod
    def read(self, name: str) -> Stored:
        """The study as it stands. This is safe while the study is running."""

    @abstractmethod
    def open(self, name: str, header: dict[str, Any]) -> AbstractContextManager[tuple[Stored, Log]]:
        """Become the study's only writer, creating it from `header` if it is new."""

    def missing(self, name: str) -> WecoptError:
        if names := self.names():
            return WecoptError(f"In the store {self}: {unknown('study', name, names)}")
        return WecoptError(
            f"There is no study '{name}': the store {self} holds none. Run one with 'wecopt run FILE', or name "
            "another store with --store."
        )

    def busy(self, name: str) -> WecoptError:
        return WecoptError(
            f"The study '{name}' is already running in another process. Wait for it, or stop it. Its trials "
            "can be read meanwhile."
        )
