"""Tells a model that has stopped working from one that fails in part of its box."""

from collections import Counter
from collections.abc import Sequence

from wecopt.executors.executor import TIMED_OUT, Scorer
from wecopt.study.trial import FAILED, Trial

_SUSPECT = 20
"""After this many failures in a row, a design that worked before is tried again."""
_NEVER_WORKED = 100
"""Failures in a row that stop a study with no such design. A model that works in 5% of its box passes 99% of runs."""
_NEVER_IN_TIME = 10
"""The same where every failure was a time-out, since those are slow to come."""


class ModelIsDown(Exception):
    """Further trials would only fail. The message says how that is known."""


class FailureWatch:
    """Follows a run's trials. `score` scores one point, apart from the search."""

    def __init__(self, earlier: Sequence[Trial], score: Scorer) -> None:
        self._score, self._patience = score, _SUSPECT
        self._worked = next((trial for trial in reversed(earlier) if trial.loss), None)
        self._reasons: list[str] = []

    def note(self, trial: Trial) -> None:
        """An impossible geometry says nothing either way, since the model is not run on it."""
        if trial.loss:
            self._worked = trial
            self._reasons.clear()
        elif trial.state == FAILED:
            self._reasons.append(trial.reason)

    def check(self) -> None:
        """Raise `ModelIsDown` if the trials so far show that."""
        count = len(self._reasons)
        if count < _NEVER_IN_TIME:
            return
        if self._worked is None:
            if all(reason.startswith(TIMED_OUT) for reason in self._reasons):
                raise ModelIsDown(
                    f"{self._summary()}. None has ended in time, so the limit is too short for the model, or for "
                    "its one-off set-up. Raise it, or run once without."
                )
            if count >= _NEVER_WORKED:
                raise ModelIsDown(f"{self._summary()}. None has worked: give start values that do, if you know any.")
        elif count >= self._patience:
            if self._score(self._worked.point).state == FAILED:
                raise ModelIsDown(f"{self._summary()}. Trial {self._worked.number}, which had worked, now fails too.")
            # The fault lies in part of the box. Asking less often keeps the cost of asking small.
            self._reasons.clear()
            self._patience = min(2 * self._patience, 10 * _SUSPECT)

    def _summary(self) -> str:
        reason = Counter(self._reasons).most_common(1)[0][0]
        return f"{len(self._reasons)} trials in a row failed, most often with: {reason.rstrip('.')}"
