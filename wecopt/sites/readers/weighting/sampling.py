"""Weights each record of a series by its sampling interval."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.weighting.stamps import Times

_RUN = 6


def weigh_by(times: Times | None, values: Array, tally: Tally) -> Array:
    """As `weigh`, for records that may have no times."""
    if times:
        return weigh(times.values, values, tally)
    if len(values) > 1:
        tally.say("With no times or weights to go by, each record counts the same.")
    return np.ones(len(values))


def weigh(times: Array, values: Array, tally: Tally) -> Array:
    """Each record's weight: its sampling interval over the shortest, or zero if it repeats another.

    `values` is indexed [record, quantity], and tells a repeated record from another one at the same time.
    """
    weight = np.ones(len(times))
    order = np.lexsort((*values.T, times))
    same_time = np.diff(times[order]) == 0
    repeat = same_time & (np.diff(values[order], axis=0) == 0).all(axis=1)
    clashes = np.count_nonzero(same_time & ~repeat)
    if clashes:
        tally.notes.append(f"{clashes:,} records have the time of another but other values. All were kept.")
    if clashes > max(1, 0.01 * len(times)):
        tally.say("Each record counts the same.")
        return weight
    weight[order[1:][repeat]] = 0
    tally.skip("repeated records", np.count_nonzero(repeat))
    distinct, index = np.unique(times, return_inverse=True)
    intervals = _intervals(distinct)
    if intervals.max() > 1:
        tally.say(
            f"The sampling interval changes, by a factor of up to {intervals.max():g}. Each record is weighted by "
            "its interval."
        )
    elif len(times) > 1:
        tally.say("Each record counts the same.")
    return weight * intervals[index]


def _intervals(times: Array) -> Array:
    """An interval is set by a run of equal steps, so that a gap gives no weight to the records beside it.

    A record outside any run takes the shorter interval of the runs before and after it.
    """
    steps = np.diff(times)
    bounds = np.concatenate([[0], np.flatnonzero(np.abs(np.diff(steps)) > 0.1 * steps[1:]) + 1, [len(steps)]])
    long = np.diff(bounds) >= _RUN
    starts, ends = bounds[:-1][long], bounds[1:][long]
    if len(starts) < 2:
        return np.ones(len(times))
    interval = (times[ends] - times[starts]) / (ends - starts)
    records = np.arange(len(times))
    before = np.maximum(np.searchsorted(starts, records, side="right") - 1, 0)
    after = np.minimum(np.searchsorted(ends, records, side="right"), len(ends) - 1)
    return np.round(np.minimum(interval[before], interval[after]) / interval.min(), 1)
