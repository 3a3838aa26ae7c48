"""Whether a study's model still gives the scores that are stored."""

from typing import Any

from wecopt.common.errors import option
from wecopt.compat import first_release
from wecopt.executors.executor import Scorer
from wecopt.store.stored_study import HEADER, StoredStudy
from wecopt.study.front import winner
from wecopt.study.trial import FAILED, Trial

_SAME_SOLVERS = 1e-6
"""The relative change that counts. Another processor or library moves a metric by far less."""
_NOISE = 1e-10
"""A metric that should be zero is rounding error, of about this size at most."""


def score_change(stored: StoredStudy, score: Scorer) -> str | None:
    """Score the best trial again, and say how it differs, if it does."""
    best = representative(stored.trials)
    return difference(best, score(best.point), stored.attributes[HEADER]) if best else None


def representative(trials: list[Trial]) -> Trial | None:
    """The best trial, or if none is feasible the nearest that has scores."""
    return winner(trials) or min((trial for trial in trials if trial.loss), key=lambda t: t.penalty, default=None)


def difference(old: Trial, new: Trial, header: dict[str, Any]) -> str | None:
    """How a trial of the study with this header differs from a new score of the same design."""
    if not new.loss:
        return f"trial {old.number} now {'fails' if new.state == FAILED else 'is impossible'} ({new.reason})"
    changes = {
        name: abs(new.metrics[name] - value) / max(abs(value), abs(new.metrics[name]))
        for name, value in old.metrics.items()
        if abs(new.metrics.get(name, value) - value) > _NOISE
    }
    tolerance = first_release.SOLVERS_AGREE_TO if first_release.wrote(header) else _SAME_SOLVERS
    changed = [name for name, change in changes.items() if change > tolerance]
    if not changed:
        return None
    objectives = [*header["study"]["minimize"], *header["study"]["maximize"]]
    name = max(changed, key=lambda name: (name in objectives, changes[name]))
    return f"trial {old.number} has {name} {old.metrics[name]:.7g} in the store, and now scores {new.metrics[name]:.7g}"


def change_warning(stored: StoredStudy, change: str) -> str:
    return (
        f"The model of '{stored.name}' scores differently than it did: {change}. A module that it uses was edited, "
        "or a release has corrected it, and new trials cannot be compared with the old. To start afresh from the "
        f"best designs, run the study with {option('from_', stored.name)}."
    )


def mixed_warning(name: str, mixed: dict[str, Any]) -> str:
    return (
        f"The study '{name}' mixes the scores of two models, from trial {mixed['trial']} on, so its ranking cannot be "
        f"trusted. Run it with {option('from_', name)} to score its best designs again."
    )
