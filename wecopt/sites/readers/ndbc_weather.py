"""Reads NDBC's standard meteorological files, historical and realtime."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers import ndbc
from wecopt.sites.readers.labels import units
from wecopt.sites.readers.quality import screening
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.weighting import sampling, stamps
from wecopt.sites.records import PeriodKind, SeaStates

_COLUMNS: dict[PeriodKind, str] = {"tp": "dpd", "tz": "apd"}
_NEAR = 20  # minutes; NDBC measures waves at most every half hour


def read(text: str, options: Options, tally: Tally) -> SeaStates:
    parts = [_wave_columns(*batch, options, tally) for batch in ndbc.batches(text, tally)]
    records = np.concatenate([np.empty((0, 5)), *parts])
    records = records[tally.drop(np.ones(len(records), bool), np.isnan(records[:, 0]), ndbc.DAMAGED)]
    times, lines, hs, *columns = records[np.argsort(records[:, 0], kind="stable")].T
    periods = dict(zip(_COLUMNS, columns, strict=True))
    kind = _kind(periods, options, tally)
    period = periods[kind]
    tally.say(f"{kind.title()} is from the column '{_COLUMNS[kind].upper()}', in s.")
    keep = _join_rows(times, hs, period, tally)
    keep = screening.usable(hs, period, lines.astype(int), keep, tally)
    if not keep.any():
        raise tally.nothing_left("Use a station and a period with WVHT, and DPD or APD: not all measure waves.")
    hs, period, times = hs[keep], period[keep], times[keep]
    weight = sampling.weigh(times, np.column_stack([hs, period]), tally)
    keep = weight > 0
    layout = f"NDBC standard meteorological series of WVHT and {_COLUMNS[kind].upper()}"
    return SeaStates(hs[keep], period[keep], weight[keep], kind, layout, **tally.told(), dates=times[keep])


def _wave_columns(header: ndbc.Header, lines: Array, rows: list[str], options: Options, tally: Tally) -> Array:
    """Time, line, height and the two periods."""
    if header.spectral:
        raise WecoptError(f"Line {header.line} starts spectra in a meteorological file. Keep one kind to a file.")
    # TIDE was added part of the way through some years' files.
    values = ndbc.table(rows, len(header.names), optional=int(header.names[-1] == "tide"))
    columns = dict(zip(header.names, values.T, strict=True))
    stated = units.length([dict(zip(header.names, header.units, strict=False)).get("wvht", "")])
    metres = screening.height_unit("the column 'WVHT'", stated or "m", options, tally)
    absent = np.full(len(rows), np.nan)
    hs = screening.without_markers(columns.get("wvht", absent), metres)
    periods = [screening.without_markers(columns.get(name, absent)) for name in _COLUMNS.values()]
    times = stamps.calendar_minutes(values[:, : header.dated])
    return np.column_stack([times, lines, hs, *periods])[ndbc.chosen(columns, times, options, tally)]


def _kind(periods: dict[PeriodKind, Array], options: Options, tally: Tally) -> PeriodKind:
    held = [kind for kind, values in periods.items() if (values > 0).any()]
    if not held:
        return "tp"
    if options.period and options.period not in held:
        raise WecoptError(
            f"It has no values of {options.period.title()}: DPD is Tp and APD is Tz. Leave the period out, or use "
            f"{remedy('period', *held)}."
        )
    if not options.period and held[0] != "tp":
        tally.say("DPD has no values, so APD was used.")
    return options.period or held[0]


def _join_rows(times: Array, hs: Array, period: Array, tally: Tally) -> Array:
    """Which rows remain once an observation spread over several has been gathered, in place, into one.

    A lone height takes the nearest lone period within twenty minutes, each being used once. A lone value that equals
    that of a whole observation within twenty minutes is the same observation again.
    """
    keep = _without_echoes(times, hs, period, np.ones(len(times), bool), tally)
    heights = np.flatnonzero(keep & ~np.isnan(hs) & np.isnan(period))
    periods = np.flatnonzero(keep & np.isnan(hs) & ~np.isnan(period))
    joined = 0
    while len(heights) and len(periods):
        nearest = periods[_nearest(times[periods], times[heights])]
        distance = np.abs(times[nearest] - times[heights])
        close = np.flatnonzero(distance <= _NEAR)
        close = close[np.argsort(distance[close], kind="stable")]
        taken, first = np.unique(nearest[close], return_index=True)
        period[heights[close[first]]] = period[taken]
        keep[taken] = False
        joined += len(taken)
        heights, periods = np.delete(heights[close], first), np.setdiff1d(periods, taken)
        heights.sort()
    if joined:
        tally.say(f"{joined:,} heights took their period from another row within {_NEAR} minutes.")
    return _without_echoes(times, hs, period, keep, tally)


def _without_echoes(times: Array, hs: Array, period: Array, keep: Array, tally: Tally) -> Array:
    whole = ~np.isnan(hs) & ~np.isnan(period)
    if not whole.any():
        return keep
    nearest = np.flatnonzero(whole)[_nearest(times[whole], times)]
    echo = ~whole & (np.abs(times[nearest] - times) <= _NEAR) & ((hs == hs[nearest]) | (period == period[nearest]))
    return tally.drop(keep, echo, "rows that repeat part of a neighbouring observation")


def _nearest(times: Array, wanted: Array) -> Array:
    """The index of the nearest of the sorted `times` to each of `wanted`."""
    return np.searchsorted((times[1:] + times[:-1]) / 2, wanted)
