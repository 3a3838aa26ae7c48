"""Defines an executor, which scores the points that a search asks for, and the simplest one."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

from wecopt.study.trial import Trial
from wecopt.study_file.space import Point

Scorer: TypeAlias = Callable[[Point], Trial]
Job: TypeAlias = Callable[[], Scorer]
"""Builds the scorer in another process, so it must pickle, and carry all that the scorer needs."""
TIMED_OUT = "it took over the limit of"


class Executor(Protocol):
    """Points go in, and their trials come out in the same order, however many are scored at once."""

    def put(self, points: Sequence[Point]) -> None: ...

    def get(self) -> Trial: ...


class Serial:
    """Scores each point in this process, when its trial is asked for."""

    def __init__(self, score: Scorer) -> None:
        self._score = score
        self._waiting: deque[Point] = deque()

    def put(self, points: Sequence[Point]) -> None:
        self._waiting.extend(points)

    def get(self) -> Trial:
        return self._score(self._waiting.popleft())
