"""The default search: explore the box, then polish from many starts."""

from functools import partial

from wecopt.search.auto_front import auto_front
from wecopt.search.leg import Leg, best_of
from wecopt.search.polish import polish, settle
from wecopt.search.starts import explore, kicked, spread
from wecopt.study.trial import Trial

_ROUNDS = ((8, 2), (20, 4), (40, 8), (40, 8), (80, 16), (160, 32))
"""Sample points for each parameter, and starts. The last is repeated."""


def auto(leg: Leg) -> None:
    """One round. The first rounds are small, so that a small budget still ends on a polished design."""
    if leg.objectives > 1:
        auto_front(leg)
        return
    size, starts = _ROUNDS[min(leg.index, len(_ROUNDS) - 1)]
    sample = leg.opening() + explore(leg, size * len(leg.box))
    ranked = spread(leg, sorted(sample, key=lambda trial: trial.merit), starts + 1)
    chosen, spare = ranked[:starts], ranked[starts:]
    if leg.index == 0 and sample[0] not in chosen and any(d.start is not None for d in leg.box.dimensions):
        chosen.append(sample[0])
    record = best_of(leg.earlier) if leg.earlier else None
    if record:
        chosen += _kicks(leg, record, starts // 2)
    rough = partial(polish, tolerance=1e-4, iterations=25)
    found = best_of(leg.side_by_side([partial(rough, start=start) for start in chosen]))
    if record is None or found.merit < record.merit:
        # One descent alone would leave workers idle, so another start goes beside it.
        settled, *rivals = leg.side_by_side([partial(settle, start=found), *(partial(rough, start=s) for s in spare)])
        rival = best_of([settled, *rivals])
        _try_neighbours(leg, settled if rival is settled else settle(leg, rival))


def _kicks(leg: Leg, best: Trial, count: int) -> list[Trial]:
    trials = leg.score(kicked(leg, best, 8 * count))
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
