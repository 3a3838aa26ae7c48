"""The default search: explore the box, then polish from many starts."""

from functools import partial

import numpy as np
from scipy.stats import qmc

from wecopt.search.leg import Leg, best_of
from wecopt.search.polish import polish, settle
from wecopt.study.trial import Trial


def auto(leg: Leg) -> None:
    """One round. The first rounds are small, so that a small budget still ends on a polished design."""
    size, starts = [(8, 1), (20, 4), (40, 8)][min(leg.index, 2)]
    sample = leg.opening() + explore(leg, size * len(leg.box))
    chosen = spread(leg, sorted(sample, key=lambda trial: trial.merit), starts)
    if leg.index == 0 and sample[0] not in chosen and any(d.start is not None for d in leg.box.dimensions):
        chosen.append(sample[0])
    if leg.earlier:
        chosen += _kicks(leg, best_of(leg.earlier), starts // 2)
    rough = partial(polish, tolerance=1e-4, iterations=25)
    found = best_of(leg.side_by_side([partial(rough, start=start) for start in chosen]))
    if not leg.earlier or found.merit < best_of(leg.earlier).merit:
        _try_neighbours(leg, settle(leg, found))


def explore(leg: Leg, count: int) -> list[Trial]:
    """A Sobol sample, stretched so that some of it lies on the faces of the box, as optima often do."""
    units = qmc.Sobol(len(leg.box), rng=leg.seed()).random_base2(max(round(np.log2(count)), 4))
    return leg.score(np.where(leg.box.continuous, 1.2 * units - 0.1, units))


def spread(leg: Leg, ranked: list[Trial], count: int) -> list[Trial]:
    """The first `count` trials that are not close to a better one."""
    radius = 0.12 * np.sqrt(len(leg.box))
    chosen, units = [], np.empty((0, len(leg.box)))
    for trial in ranked:
        unit = leg.unit(trial)
        if (np.linalg.norm(units - unit, axis=1) > radius).all():
            chosen.append(trial)
            units = np.vstack([units, unit])
        if len(chosen) == count:
            break
    return chosen


def _kicks(leg: Leg, best: Trial, count: int) -> list[Trial]:
    """Starts that keep about half of the best design and draw the rest afresh, each among the best of a few."""
    shape = (8 * count, len(leg.box))
    redrawn = leg.rng.random(shape).argsort(axis=1) < (len(leg.box) + 1) // 2
    trials = leg.score(np.where(redrawn, leg.rng.uniform(-0.1, 1.1, shape), leg.unit(best)))
    # The very best kicks are those that changed nothing that matters, so the third of eight is taken.
    return [sorted(trials[i::count], key=lambda trial: trial.merit)[2] for i in range(count)]


def _try_neighbours(leg: Leg, best: Trial) -> None:
    """Step each integer and choice in turn, polishing the rest, for as long as that helps."""
    while neighbours := list(leg.box.neighbours(best.point)):
        starts = leg.batch(neighbours)
        found = best_of(leg.side_by_side([partial(polish, start=start, tolerance=1e-6) for start in starts]))
        if found.merit >= best.merit:
            return
        best = settle(leg, found)
