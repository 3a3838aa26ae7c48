"""Pareto fronts: which trials are on one, and which of those to choose."""

from collections.abc import Iterable, Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.study.trial import Trial


def front(trials: Iterable[Trial]) -> list[Trial]:
    """The feasible trials that no other dominates, from best to worst in the first objective."""
    feasible = [trial for trial in trials if trial.feasible]
    if not feasible:
        return []
    if len(feasible[0].loss) == 1:
        return [min(feasible, key=lambda trial: trial.loss)]
    import moocore

    kept = moocore.is_nondominated(np.array([trial.loss for trial in feasible]), keep_weakly=True)
    return sorted((feasible[i] for i in np.flatnonzero(kept)), key=lambda trial: trial.loss)


def normalised(members: Sequence[Trial]) -> Array:
    """The objectives, each scaled from 0 at its best on the front to 1 at its worst."""
    loss = np.array([trial.loss for trial in members])
    span = np.ptp(loss, axis=0)
    return (loss - loss.min(axis=0)) / np.where(span > 0, span, 1.0)


def knee(members: Sequence[Trial]) -> Trial:
    """Where the front bulges furthest towards the ideal point, or its nearest to that if it does not bulge."""
    scaled = normalised(members)
    total = scaled.sum(axis=1)
    ends = total[scaled.argmin(axis=0)].min()
    return members[int(total.argmin() if total.min() < ends - 1e-3 else np.linalg.norm(scaled, axis=1).argmin())]


def winner(trials: Iterable[Trial]) -> Trial | None:
    """The best feasible trial, or the knee if there are several objectives."""
    members = front(trials)
    return knee(members) if members else None


def thinned(members: Sequence[Trial], count: int) -> list[Trial]:
    """At most `count` members, in their order, spread evenly over the front and including its ends."""
    if len(members) <= count:
        return list(members)
    scaled = normalised(members)
    ends = scaled.argmin(axis=0).tolist()
    chosen: set[int] = set()
    distance = np.full(len(members), np.inf)
    for step in range(count):
        index = ends[step] if step < len(ends) else int(distance.argmax())
        chosen.add(index)
        distance = np.minimum(distance, np.linalg.norm(scaled - scaled[index], axis=1))
    return [members[i] for i in sorted(chosen)]
