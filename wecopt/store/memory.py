"""Stores studies in memory, for as long as their results are held."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any, Self

from wecopt.store.interface import Store, StudyWriter
from wecopt.store.stored_study import StoredStudy
from wecopt.study.trial import Trial


class MemoryStore(Store):
    def __init__(self, *studies: StoredStudy) -> None:
        self._studies = {stored.name: stored.called(stored.name) for stored in studies}

    def __str__(self) -> str:
        return "in memory"

    def names(self) -> list[str]:
        return sorted(self._studies)

    def read(self, name: str, trials: bool = True) -> StoredStudy:
        if name not in self._studies:
            raise self.missing(name)
        return self._studies[name].called(name)

    def claim(self, name: str) -> AbstractContextManager[StudyWriter]:
        return nullcontext(_MemoryWriter(self._studies, name))


class _MemoryWriter(StudyWriter):
    def __init__(self, studies: dict[str, StoredStudy], name: str) -> None:
        self._studies, self.name = studies, name

    def exists(self) -> bool:
        return self.name in self._studies

    def read(self) -> StoredStudy:
        return self._studies[self.name].called(self.name)

    def write(self, stored: StoredStudy) -> None:
        self._studies[self.name] = stored.called(self.name)

    def append(self, trial: Trial) -> None:
        self._studies[self.name].trials.append(trial)

    def set(self, key: str, value: Any) -> None:
        self._studies[self.name].attributes[key] = value

    def revise(self, trials: Sequence[Trial]) -> None:
        for trial in trials:
            self._studies[self.name].trials[trial.number] = trial

    def delete(self) -> None:
        del self._studies[self.name]

    def rename(self, to: Self) -> None:
        to.write(self._studies.pop(self.name))
