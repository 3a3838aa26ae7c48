"""The default search for several objectives evolves a front, polishes along it, and fills its gaps.

A polish minimises one objective with the others capped at a place on the front. Some start from the front, and
carry a basin along it or across a seam. Others start well away from it, and find new basins.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

from wecopt.common.arrays import Array
from wecopt.search.continuous_problem import Scalarisation
from wecopt.search.leg import Leg, best_of
from wecopt.search.polish import polish
from wecopt.search.starts import explore, kicked, spread
from wecopt.study.front import front, normalised, thinned
from wecopt.study.trial import Trial

_DETAIL = 400
"""The most members of the front that are used to place targets on it."""

_FILLS = ((12, 1, 1), (20, 1, 4), (40, 1, 5), (30, 1, 1), (_DETAIL, 2, 1), (_DETAIL, 3, 1))
"""Rounds of points on the lines between neighbours: how many stretches the front is cut into, the power of the gap
that draws points, and how many gaps long each line is. A long one carries a basin beyond its last known member."""


class _Archive:
    """The front so far, kept up to date through a leg whose batches it watches."""

    def __init__(self, leg: Leg) -> None:
        self._members, self._fresh = front(leg.earlier), list[Trial]()
        self.leg = leg.watched(self._fresh)

    def members(self) -> list[Trial]:
        self._members = front({trial.point: trial for trial in self._members + self._fresh}.values())
        self._fresh.clear()
        return thinned(self._members, _DETAIL)


def auto_front(leg: Leg) -> None:
    archive = _Archive(leg)
    leg, size = archive.leg, len(leg.box)
    sample = leg.opening() + explore(leg, (20 if 0 < leg.index < 4 else 10) * size)
    if not archive.members():
        starts = spread(leg.box, sorted(sample, key=lambda trial: trial.merit), 4)
        found = leg.side_by_side([partial(polish, start=start, iterations=25) for start in starts])
        if not best_of(found).feasible:
            return
    for _ in range(3 if leg.index < 2 else 1):
        _evolve(leg, archive.members(), 6 * size)
    members = archive.members()
    foremost, span = _foremost(members, 30), np.ptp([trial.loss for trial in members], axis=0) + 1e-300
    seams = _seam_tasks(leg, foremost, span) if leg.index > 2 else []
    count = 3 if leg.index == 0 else 8 - len(seams)
    leg.side_by_side(_end_tasks(leg, members, sample) + _inner_tasks(leg, foremost, span, sample, count) + seams)
    for cells, power, reach in _FILLS:
        places = _places(leg, _foremost(archive.members(), cells), (2 if leg.index == 0 else 6) * size, power)
        leg.score([leg.unit(a) + (0.5 + reach * (t - 0.5)) * (leg.unit(b) - leg.unit(a)) for a, b, t in places])


def _foremost(members: list[Trial], cells: int) -> list[Trial]:
    """The member that stands furthest forward in each stretch of the front, and so is likely a polished one."""
    if len(members) <= cells:
        return members
    scaled, centres = normalised(members), {trial.point for trial in thinned(members, cells)}
    nearest = distance_matrix(scaled, scaled[[trial.point in centres for trial in members]]).argmin(axis=1)
    chosen = set(scaled.argmin(axis=0).tolist())
    for cell in np.unique(nearest):
        inside = np.flatnonzero(nearest == cell)
        normal = np.abs(np.linalg.svd(scaled[inside] - scaled[inside].mean(axis=0))[2][-1])
        chosen.add(inside[(scaled[inside] @ normal).argmin()])
    return [members[i] for i in sorted(chosen)]


def _evolve(leg: Leg, members: list[Trial], count: int) -> None:
    """One generation of differential evolution from the front, with some values drawn afresh."""
    units, shape = np.array([leg.unit(trial) for trial in members]), (count, len(leg.box))
    parent, plus, minus = units[leg.rng.integers(len(units), size=(3, count))]
    step = 0.5 * (plus - minus) + leg.rng.normal(0, 0.03, shape)
    children = np.where(leg.rng.random(shape) < 0.5, parent + step, parent)
    leg.score(np.where(leg.rng.random(shape) < 0.5 / shape[1], leg.rng.uniform(-0.1, 1.1, shape), children))


def _end_tasks(leg: Leg, members: list[Trial], sample: list[Trial]) -> list[Callable[[Leg], Trial]]:
    """Push each end of the front outwards: in turn from the end itself, a kick from it, and the fresh sample."""
    tasks: list[Callable[[Leg], Trial]] = []
    for objective in range(leg.objectives):
        goal = Scalarisation(partial(_excess, objective, 0.0))
        start = min(members, key=goal.rank)
        if leg.index % 3:
            pool = sample if leg.index % 3 == 1 else leg.score(kicked(leg, start, 4))
            start = min(pool, key=goal.rank)
        tasks.append(partial(polish, start=start, goal=goal, stride=0.4, tolerance=1e-5, iterations=20))
    return tasks


def _inner_tasks(
    leg: Leg, foremost: list[Trial], span: Array, sample: list[Trial], count: int
) -> list[Callable[[Leg], Trial]]:
    tasks: list[Callable[[Leg], Trial]] = []
    for a, b, t in _places(leg, foremost, count, power=1, jumps=0.1):
        target = _between(a, b, t)
        goal = _capped_at(leg, target)
        origin, side = leg.rng.random(), a if leg.rng.random() < 0.5 else b
        if origin < 0.6:
            start, stride = side, 1.0
        else:
            pool = sample if origin < 0.8 else leg.score(kicked(leg, side, 4))
            start, stride = min(pool, key=partial(_lag, target, span)), 0.4
        tasks.append(_polish_task(start, goal, stride))
    return tasks


def _seam_tasks(leg: Leg, foremost: list[Trial], span: Array) -> list[Callable[[Leg], Trial]]:
    """Carry each of two basins on towards the other, at a seam: where the design between neighbours is a poor one."""
    if len(foremost) < 2:
        return []
    pairs = [(foremost[i], foremost[j]) for i, j, _ in zip(*_neighbours(foremost), strict=True)]
    middles = leg.score([(leg.unit(a) + leg.unit(b)) / 2 for a, b in pairs])
    lags = [_lag(_between(a, b, 0.5), span, m) for (a, b), m in zip(pairs, middles, strict=True)]
    worst = np.argsort(lags, kind="stable")[::-1][:3]
    a, b = pairs[worst[leg.index % len(worst)]]
    goals = [_capped_at(leg, _between(a, b, t)) for t in leg.rng.random(2)]
    return [_polish_task(start, goal, stride=1.0) for start, goal in zip((a, b), goals, strict=True)]


def _polish_task(start: Trial, goal: Scalarisation, stride: float) -> Callable[[Leg], Trial]:
    return partial(polish, start=start, goal=goal, stride=stride, tolerance=1e-4, iterations=30)


def _between(a: Trial, b: Trial, t: float) -> Array:
    """The objectives a share `t` of the way from one trial's to another's."""
    return (1 - t) * np.array(a.loss) + t * np.array(b.loss)


def _capped_at(leg: Leg, target: Array) -> Scalarisation:
    """Minimise one objective, drawn at random, with the others capped at the target's."""
    free = int(leg.rng.integers(leg.objectives))
    caps = [partial(_excess, i, cap) for i, cap in enumerate(target.tolist()) if i != free]
    return Scalarisation(partial(_excess, free, 0.0), caps)


def _neighbours(members: list[Trial]) -> tuple[Array, Array, Array]:
    """Pairs of indices that join the front by the shortest way, in order along it, and the gap between each pair."""
    scaled = normalised(members)
    tree = minimum_spanning_tree(distance_matrix(scaled, scaled) + 1e-6).tocoo()
    order = np.argsort(np.minimum(tree.row, tree.col), kind="stable")
    return tree.row[order], tree.col[order], tree.data[order]


def _places(
    leg: Leg, members: list[Trial], count: int, power: int, jumps: float = 0.0
) -> list[tuple[Trial, Trial, float]]:
    """Places between neighbours on the front, drawn evenly in proportion to a power of the gap between them.

    `jumps` adds a share of the distance between their parameters, which is large where the basin changes.
    """
    if len(members) == 1:
        return [(members[0], members[0], 0.0)]
    first, second, gaps = _neighbours(members)
    units = np.array([leg.unit(trial) for trial in members])
    gaps = gaps + jumps * np.linalg.norm(units[first] - units[second], axis=1)
    edges = np.concatenate([[0], np.cumsum(gaps**power)])
    where = np.interp((np.arange(count) + leg.rng.random()) / count * edges[-1], edges, np.arange(len(edges)))
    index = np.minimum(where.astype(int), len(gaps) - 1)
    return [(members[first[i]], members[second[i]], t) for i, t in zip(index, where - index, strict=True)]


def _excess(objective: int, cap: float, trial: Trial) -> float:
    return trial.loss[objective] - cap


def _lag(target: Array, span: Array, trial: Trial) -> float:
    """How far a trial is behind a place on the front, in its worst objective."""
    with np.errstate(over="ignore"):  # A front of one point has no span, so the lag may be infinite.
        return trial.penalty or float(((trial.loss - target) / span).max())
