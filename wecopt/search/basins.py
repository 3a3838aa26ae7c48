"""Sorts the ends of descents into distinct optima, from the trials alone.

Most descents stop a little short, scattered along a flat valley, so their ends cannot just be compared. Each is
followed down over the trials to a local minimum, and minima on one level with only a flat between them are joined.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby
from statistics import median

import numpy as np

from wecopt.search.clustering import SingleLinkage, rank
from wecopt.search.effects import without_effect
from wecopt.search.leg import Descent
from wecopt.study.trial import Trial
from wecopt.study_file.space import Box

_ARRIVED = 0.05
"""A descent has reached an optimum if it ends within this share of the scale. On case B most stop within 4%."""

_SAME_LEVEL = 0.075
"""Two minima are on one level if they differ by less than this share: a little more than descents scatter."""

_MET = 0.01
"""Two descents that end this close in the unit cube have found the same point."""

_CANDIDATES = 100
"""How many of the best trials stand in for the ends of descents, where a method makes none."""


@dataclass
class Optimum:
    """The best trial of a basin, and the descents that ended there."""

    trial: Trial
    descents: list[Descent] = field(default_factory=list)

    @property
    def starts(self) -> int:
        return len(self.descents)


class ObjectiveScale:
    """The size against which a difference in the objective is judged: as a rule, the objective's own.

    That misleads near zero and on a large offset, so it is kept near the depth of the study: how far the best trial
    is ahead of an ordinary one, for which the first of each leg stand, as they come before any descent.
    """

    def __init__(self, trials: Sequence[Trial]) -> None:
        legs = groupby((trial for trial in trials if trial.feasible), key=lambda trial: trial.leg)
        losses = [[trial.loss[0] for trial in leg] for _, leg in legs]
        self._depth = median(loss for leg in losses for loss in leg[:16]) - min(map(min, losses))

    def __call__(self, trial: Trial) -> float:
        return min(max(abs(trial.loss[0]), 0.02 * self._depth), 3 * self._depth)

    def within(self, share: float, trial: Trial, better: Trial) -> bool:
        return trial.loss[0] - better.loss[0] <= share * self(better)


def distinct_optima(
    box: Box, trials: Sequence[Trial], descents: Sequence[Descent], unpolished: bool = False
) -> list[Optimum]:
    """Best first. With `unpolished`, good trials that are the best of their neighbourhood are listed too."""
    if not any(trial.feasible for trial in trials):
        return []
    scale = ObjectiveScale(trials)
    linkage = SingleLinkage(box, trials, scale)
    ends = [descent for descent in descents if descent.end.feasible]
    seeds = [*linkage.representatives[: _CANDIDATES if unpolished else 1], *(d.end for d in ends if d.converged)]
    minima = sorted({minimum.number: minimum for minimum in map(linkage.local_minimum, seeds)}.values(), key=rank)
    arrivals: dict[int, list[Descent]] = {}
    for descent in ends:
        arrivals.setdefault(linkage.local_minimum(descent.end).number, []).append(descent)
    optima: list[Optimum] = []
    for minimum in minima:
        own = arrivals.get(minimum.number, [])
        level = [other for other in optima if scale.within(_SAME_LEVEL, minimum, other.trial)]
        index = linkage.across_a_flat(minimum, [other.trial for other in level])
        if index is None or _stands_apart(box, trials, minimum, own, level[index].trial):
            optimum = Optimum(minimum)
            optima.append(optimum)
        else:
            optimum = level[index]
        optimum.descents += [descent for descent in own if scale.within(_ARRIVED, descent.end, optimum.trial)]
    return [optimum for optimum in optima if optimum.starts or unpolished or optimum is optima[0]]


def _stands_apart(box: Box, trials: Sequence[Trial], minimum: Trial, descents: list[Descent], better: Trial) -> bool:
    """Whether descents met at a minimum, away from a better one. They scatter on a flat, so this is a true hollow."""
    if len(descents) < 2:
        return False
    idle = {*without_effect(box, trials, minimum), *without_effect(box, trials, better)}
    offsets = box.units([better.point, *(descent.end.point for descent in descents)]) - box.unit(minimum.point)
    to_better, *to_ends = np.abs(offsets[:, [name not in idle for name in box.names]]).max(axis=1, initial=0.0)
    return bool(np.sort(to_ends)[1] < _MET < to_better / 10)
