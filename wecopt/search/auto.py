"""The default search explores the box, then polishes from many starts."""

from functools import partial

from wecopt.search.auto_front import auto_front
from wecopt.search.basins import Optimum, distinct_optima
from wecopt.search.leg import Descent, Leg, best_of
from wecopt.search.polish import descend, polish, polish_repeatedly
from wecopt.search.starts import explore, kicked, spread, varied
from wecopt.study.trial import Trial

_ROUNDS = ((8, 2), (20, 4), (40, 8), (40, 8), (80, 16), (160, 32))
"""Sample points for each parameter, and starts. The last is repeated."""

_RIVAL_ROUNDS, _RIVALS = (1, 2, 3), 2
"""When the runners-up are polished, and how many. The first round has no trials to spare, and later ones make so
many descents that the lowest in each basin is close."""

_INHERITED_STARTS = 3
"""Enough for the old best and its nearest rivals, one of which often wins once a bound or constraint has moved."""


def auto(leg: Leg) -> None:
    """One round. The first rounds are small, so that a small budget still ends on a polished design."""
    if leg.objectives > 1:
        auto_front(leg)
        return
    seen: list[Trial] = []
    leg = leg.watched(seen)
    _descend_from_many(leg)
    if leg.index in _RIVAL_ROUNDS:
        _polish_rivals(leg, seen)


def _descend_from_many(leg: Leg) -> None:
    size, starts = _ROUNDS[min(leg.index, len(_ROUNDS) - 1)]
    sample = leg.opening() + explore(leg, size * len(leg.box))
    ranked = spread(leg.box, sorted(sample, key=lambda trial: trial.merit), starts + 1)
    chosen, spare = ranked[:starts], ranked[starts:]
    record = best_of(leg.earlier) if leg.earlier and leg.index else None
    if leg.index == 0:
        chosen += [trial for trial in _given_starts(leg) if trial not in chosen]
    if record:
        chosen += _kicks(leg, record, starts // 2)
    found = _lowest(leg.side_by_side([partial(_rough, start=start) for start in chosen]))
    if record is None or found.end.merit < record.merit:
        # One descent alone would leave workers idle, so another start goes beside it.
        settled, *rivals = leg.side_by_side([partial(_finish, rough=found), *(partial(_rough, start=s) for s in spare)])
        rival = _lowest([settled, *rivals])
        _try_neighbours(leg, settled if rival is settled else _finish(leg, rival))


def _polish_rivals(leg: Leg, seen: list[Trial]) -> None:
    """Finish the next best optima, so that they can be compared with the best. One may even beat it."""
    had_their_turn = {trial.number for trial in leg.earlier if leg.index > _RIVAL_ROUNDS[0]}
    # A rival may prove to be the best's own slope, and so uncover another.
    for _ in range(2):
        by_number = {trial.number: trial for trial in [*leg.earlier, *seen]}
        optima = distinct_optima(leg.box, [by_number[n] for n in sorted(by_number)], list(leg.descents.values()))
        rivals = [rival for rival in optima[1 : 1 + _RIVALS] if rival.trial.number not in had_their_turn]
        if not rivals:
            return
        refined = leg.side_by_side([partial(_refine, rival=rival) for rival in rivals])
        had_their_turn |= {descent.end.number for descent in refined}
        if _lowest(refined).end.merit < optima[0].trial.merit:
            _try_neighbours(leg, _finish(leg, _lowest(refined)))


def _refine(leg: Leg, rival: Optimum) -> Descent:
    return leg.report(Descent(_lowest(rival.descents).start, polish(leg, rival.trial, tolerance=1e-7, iterations=40)))


def _given_starts(leg: Leg) -> list[Trial]:
    """The user's own first guess, and the best few of the trials that came from another study."""
    guessed = any(dimension.start is not None for dimension in leg.box.dimensions)
    starts = leg.batch([leg.box.start]) * guessed + varied(leg.box, list(leg.earlier), _INHERITED_STARTS)
    return list({trial.point: trial for trial in starts}.values())


def _rough(leg: Leg, start: Trial) -> Descent:
    return leg.report(descend(leg, start, tolerance=1e-4, iterations=25))


def _finish(leg: Leg, rough: Descent) -> Descent:
    return leg.report(Descent(rough.start, polish_repeatedly(leg, rough.end)))


def _lowest(descents: list[Descent]) -> Descent:
    return min(descents, key=lambda descent: descent.end.merit)


def _kicks(leg: Leg, best: Trial, count: int) -> list[Trial]:
    trials = leg.score(kicked(leg, best, 8 * count))
    # The very best kicks are those that changed nothing that matters, so the third of eight is taken.
    return [sorted(trials[i::count], key=lambda trial: trial.merit)[2] for i in range(count)]


def _try_neighbours(leg: Leg, best: Descent) -> None:
    """Step each integer and choice in turn, polishing the rest, for as long as that helps."""
    while neighbours := list(leg.box.neighbours(best.end.point)):
        starts = leg.batch(neighbours)
        found = best_of(leg.side_by_side([partial(polish, start=start, tolerance=1e-6) for start in starts]))
        if found.merit >= best.end.merit:
            return
        best = _finish(leg, Descent(best.start, found))
