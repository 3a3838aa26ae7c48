"""Limits a trial's time, and allows extra for a model's one-off set-up."""

from wecopt.executors.executor import TIMED_OUT
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.space import Point

_FIRST_GUESS = 10
"""Until set-up has been timed it is allowed this many times the limit, within the next two bounds in seconds."""
_SHORTEST, _LONGEST = 10.0, 600.0
_MOST_GUESSES = 2
"""A model that hangs uses up the whole of that, so it is given it only this often."""


class TimeLimit:
    """A new worker's first trial has extra time. If it needs that, it is scored again within the plain limit."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._set_up: float | None = None
        self._guesses = _MOST_GUESSES

    def allowed(self, warm: bool) -> float:
        if warm:
            return self.seconds
        if self._set_up is not None:
            return self.seconds + 2 * self._set_up
        return self.seconds + min(max(_FIRST_GUESS * self.seconds, _SHORTEST), _LONGEST) * (self._guesses > 0)

    def note_set_up(self, seconds: float) -> None:
        """A worker's first trial took this long, and that design can be scored within the limit."""
        self._set_up = max(seconds, self._set_up or 0.0)

    def expire(self, point: Point) -> Trial:
        """The trial of a point that ran out of time."""
        self._guesses -= 1
        return Trial(point, FAILED, f"{TIMED_OUT} {self.seconds:g} s", seconds=self.seconds)
