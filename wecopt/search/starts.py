"""Chooses the points from which local descents start."""

import numpy as np
from scipy.stats import qmc

from wecopt.common.arrays import Array
from wecopt.search.leg import Leg
from wecopt.study.front import front, thinned
from wecopt.study.trial import Trial
from wecopt.study_file.space import Box


def explore(leg: Leg, count: int) -> list[Trial]:
    """A Sobol sample, stretched so that some of it lies on the faces of the box, as optima often do."""
    units = qmc.Sobol(len(leg.box), rng=leg.seed()).random_base2(max(round(np.log2(count)), 4))
    return leg.score(np.where(leg.box.continuous, 1.2 * units - 0.1, units))


def spread(box: Box, ranked: list[Trial], count: int) -> list[Trial]:
    """The first `count` trials that are not close to a better one."""
    radius = 0.12 * np.sqrt(len(box))
    chosen, units = [], np.empty((0, len(box)))
    for trial in ranked:
        unit = box.unit(trial.point)
        if (np.linalg.norm(units - unit, axis=1) > radius).all():
            chosen.append(trial)
            units = np.vstack([units, unit])
        if len(chosen) == count:
            break
    return chosen


def varied(box: Box, trials: list[Trial], count: int) -> list[Trial]:
    """At most `count` trials to start from: designs along the front, then the best that lie apart from each other."""
    on_front = thinned(front(trials), (count + 1) // 2)
    others = spread(box, sorted((trial for trial in trials if trial.loss), key=lambda trial: trial.merit), count)
    return list({trial.point: trial for trial in on_front + others}.values())[:count]


def kicked(leg: Leg, trial: Trial, count: int) -> Array:
    """Points of the unit cube that keep about half of a trial's values, and draw the rest afresh."""
    shape = (count, len(leg.box))
    redrawn = leg.rng.random(shape).argsort(axis=1) < (len(leg.box) + 1) // 2
    return np.where(redrawn, leg.rng.uniform(-0.1, 1.1, shape), leg.unit(trial))
