"""Records, among a study's attributes, where its descents started and ended."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from wecopt.search.leg import Descent
from wecopt.study.trial import Trial


class DescentLog:
    """One attribute for each leg, which lists each descent's first and last trial, and whether it converged.

    `write` stores an attribute. Without it, what is kept lasts only as long as `attributes`.
    """

    def __init__(self, attributes: dict[str, Any], write: Callable[[str, Any], None] | None = None) -> None:
        self._attributes, self._write = attributes, write

    def keep(self, leg: int, descents: Iterable[Descent]) -> None:
        rows = [[start.number, end.number, bool(converged)] for start, end, converged in descents]
        if rows and rows != self._attributes.get(_key(leg)):
            if self._write:
                self._write(_key(leg), rows)
            self._attributes[_key(leg)] = rows

    def read(self, leg: int, trials: Sequence[Trial]) -> list[Descent] | None:
        """None if the leg has no record, or one that names trials that were lost."""
        rows = self._attributes.get(_key(leg))
        if rows is None or any(max(start, end) >= len(trials) for start, end, _ in rows):
            return None
        return [Descent(trials[start], trials[end], converged) for start, end, converged in rows]


def _key(leg: int) -> str:
    return f"wecopt:descents:{leg}"
