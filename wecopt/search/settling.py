"""Judges whether a search has settled, for the verdict on a run and for `stop = "converged"`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wecopt.common.arrays import Array
from wecopt.search.basins import ObjectiveScale, distinct_optima
from wecopt.search.leg import Descent
from wecopt.study.front import front, thinned
from wecopt.study.trial import INHERITED, Trial
from wecopt.study_file.space import Box

GAIN = 1e-3
"""A smaller share of the objective's scale is no improvement, and optima this close are equally good."""

AGREEING = 3
"""Starts that must reach the best. Two may be one find and a kick from it."""

SINCE_LAST_GAIN = 5
"""Starts since the last gain. The second round of `auto` has six, so a whole round must have brought nothing."""

FEWEST = 8
"""Starts in all. Of fewer, too many miss an optimum that draws a third of them, as case B's best does."""

FOUND_ONCE = 0.15
"""The share of starts that may be alone in their optimum. It is Good and Turing's estimate of the chance that the
next start finds a new one."""

STILL = 0.01
"""The most that a settled front may have advanced anywhere, as a share of its span, in the later half of the trials."""

TRIALS_FOR_A_FRONT = 400
"""For each parameter. With fewer, `auto` has not yet tried the seams between basins, so a front may only be stuck."""


@dataclass(frozen=True)
class DescentCounts:
    """How a search's descents ended.

    Of the `starts`, `reached` ended at the best, and `found_once` at a worse optimum that no other found.
    `since_last_gain` began after the best last improved, which was at the trial numbered `improved`.
    """

    starts: int
    reached: int
    found_once: int
    since_last_gain: int
    improved: int

    @property
    def agreed(self) -> bool:
        return self.reached >= AGREEING

    @property
    def stalled(self) -> bool:
        return self.since_last_gain >= SINCE_LAST_GAIN and self.starts >= FEWEST

    @property
    def explored(self) -> bool:
        return self.found_once <= FOUND_ONCE * self.starts

    @property
    def settled(self) -> bool:
        return self.agreed and self.stalled and self.explored


@dataclass(frozen=True)
class FrontAdvance:
    """How far a front has advanced in the last `window` trials, half of the search's own, in shares of its span.

    The `most` is at the member `where`. It and the `mean` are infinite if there was no front before, or if an
    objective has only now reached zero all along it.
    """

    window: int
    most: float
    mean: float
    where: Trial
    tried_enough: bool

    @property
    def settled(self) -> bool:
        return self.most <= STILL and self.tried_enough


def descent_counts(box: Box, trials: Sequence[Trial], descents: Sequence[Descent]) -> DescentCounts:
    """Where a search for one objective stands. Some trial must be feasible."""
    optima = distinct_optima(box, trials, descents)
    as_good = optima[0].trial.loss[0] + GAIN * ObjectiveScale(trials)(optima[0].trial)
    improved = next(trial.number for trial in trials if trial.merit <= as_good)
    return DescentCounts(
        starts=len(descents),
        reached=sum(optimum.starts for optimum in optima if optimum.trial.loss[0] <= as_good),
        found_once=sum(optimum.starts == 1 for optimum in optima if optimum.trial.loss[0] > as_good),
        since_last_gain=sum(descent.start.number > improved for descent in descents),
        improved=improved,
    )


def front_advance(box: Box, trials: Sequence[Trial]) -> FrontAdvance:
    """How far a search for several objectives is still moving. Some trial must be feasible."""
    own = sum(trial.leg != INHERITED for trial in trials)
    window = (own + 1) // 2
    members, before = thinned(front(trials), 400), front(trials[: len(trials) - window])
    moves = _advances(members, before) if before else np.full(len(members), np.inf)
    tried_enough = own >= TRIALS_FOR_A_FRONT * len(box)
    return FrontAdvance(window, float(moves.max()), float(moves.mean()), members[int(moves.argmax())], tried_enough)


def _advances(members: list[Trial], before: list[Trial]) -> Array:
    """By how much the nearest of the old front would have to improve in every objective to match each member."""
    now, then = (np.array([trial.loss for trial in group]) for group in (members, before))
    # Objectives that do not conflict leave a front with next to no span, which is then judged by its size.
    span = np.maximum(np.ptp(now, axis=0), 0.01 * np.abs(now).max(axis=0))

    def advance(loss: Array) -> float:
        behind = then - loss
        # An objective that is zero all along the front has no size either, so any gain in it is infinite.
        with np.errstate(divide="ignore", over="ignore"):
            shares = np.divide(behind, span, out=np.zeros_like(behind, float), where=behind > 0)
        return float(shares.max(axis=1).min())

    return np.array([advance(loss) for loss in now])
