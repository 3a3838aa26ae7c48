"""Reads weighted lists and time series, which have one sea state to a record, from text or from a dataset."""

import re
from dataclasses import replace

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import flags, screening
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import places
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import cells, record_lists
from wecopt.sites.readers.weighting import sampling, stamps, weights
from wecopt.sites.records import KINDS, PeriodKind, SeaStates

_ECMWF_HEIGHT = re.compile("swh|significant height of combined wind waves and swell")
_SHORTEST = 0.2
"""A column whose values are mostly under this is no period in seconds, even in a tank. ERA5's tp is rain."""


def read(frame: Frame, options: Options, tally: Tally) -> SeaStates:
    frame = places.one_site(frame, options, tally)
    heights = height_columns(frame, options)
    stated = units.length([heights[0].label, *units.about_heights(frame.titles)])
    metres = screening.height_unit(f"the {frame.noun} {listed([c.name for c in heights])}", stated, options, tally)
    hs = screening.without_markers(_mean(frame, heights), metres)
    kind, periods, period = _period(frame, heights[0], options, tally)
    _say_passed_over(frame, [*heights, *periods], tally)

    keep = flags.passed(frame, [*heights, *periods], ~np.isnan(hs + period), options, tally)
    keep = screening.usable(hs, period, frame.lines, keep, tally)
    clock = stamps.columns(frame, options)
    weight = weights.stated(frame, [*heights, *periods], clock, hs**2 * period, options, tally)
    if weight is not None:
        keep = tally.drop(keep, np.isnan(weight), "rows with no weight")
        keep = tally.drop(keep, weight == 0, "rows of zero weight")
    if not keep.any():
        raise tally.nothing_left(f"Check the {frame.noun}s '{heights[0].label}' and '{periods[0].label}'.")
    hs, period, times = hs[keep], period[keep], stamps.read(clock, keep, tally)
    if weight is not None:
        weight, layout = weight[keep], "weighted list"
    else:
        weight = sampling.weigh_by(times, np.column_stack([hs, period]), tally)
        layout = "time series" if clock else "list"
    if screening.too_steep(hs, period, weight) > 0.5:
        tally.notes.append("Most of these seas are too steep to exist. Check the columns and their units.")
    keep = weight > 0
    dates = times.values[keep] if times and times.dated else None
    layout = f"{layout} of Hs and {kind.title()}"
    return SeaStates(hs[keep], period[keep], weight[keep], kind, layout, **tally.told(), dates=dates)


def height_columns(frame: Frame, options: Options) -> list[Column]:
    """The column of significant heights, or the two that the user has named as the edges of its bins."""
    if "hs" in options.columns:
        return _fitting(frame.several(options.columns["hs"]), "hs")
    if best := _surest(frame, "hs"):
        return [_one(frame, best, "hs", "the significant height")]
    raise _lacking(frame, ("hs",), "the whole sea's significant height")


def _surest(frame: Frame, quantity: str) -> list[Column]:
    fit = [column for column in frame.columns if column.meaning.quantity == quantity and not column.meaning.objection]
    return [column for column in fit if column.meaning.rank == max(one.meaning.rank for one in fit)]


def _one(frame: Frame, columns: list[Column], key: str, what: str) -> Column:
    if len(columns) > 1:
        raise WecoptError(
            f"The {frame.noun}s {listed([column.label for column in columns])} could each be {what}. Choose one with "
            f"{remedy('columns', {key: frame.handle(columns[0])})}."
        )
    return columns[0]


def _fitting(columns: list[Column], quantity: str) -> list[Column]:
    for column in columns:
        if misfit := units.misfit(column.label, "fp" if quantity == "tp" and _is_frequency(column) else quantity):
            raise WecoptError(f"'{column.label}' {misfit}. Give periods in seconds, and heights in m, cm, mm or ft.")
    return columns


def _lacking(frame: Frame, quantities: tuple[str, ...], what: str, reasons: tuple[str, ...] = ()) -> WecoptError:
    near = [column for column in frame.columns if column.meaning.quantity in quantities and column.meaning.objection]
    why = "; ".join([*reasons, *(f"'{column.label}' {column.meaning.objection}" for column in near[:6])])
    held = why or f"it has {listed([column.name for column in frame.columns], 20) or 'none at all'}"
    has_edges = any({"from", "lower", "min"} & set(names.parted(column.name).split()) for column in near)
    edges = " Name the two edges of a bin as LOW+HIGH." if has_edges else ""
    return WecoptError(
        f"{frame.what} has no {frame.noun} for {what}: {held}. If one does hold it, name it with "
        f"{remedy('columns', {quantities[0]: 'NAME'})}.{edges}"
    )


def _period(frame: Frame, height: Column, options: Options, tally: Tally) -> tuple[PeriodKind, list[Column], Array]:
    """The kind, columns and values of the first candidate that holds periods."""
    reasons = []
    for kind, columns, how in _candidates(frame, height, options):
        if not options.columns.keys() & set(KINDS):
            columns = [_one(frame, columns, kind, "the period")]
        period, label = screening.without_markers(_mean(frame, columns)), listed([column.name for column in columns])
        unit = units.stated(columns[0].label)[0]
        if kind == "tp" and _is_frequency(columns[0]):
            angular = units.RADIANS in units.of_frequency([columns[0].label])
            period = (2 * np.pi if angular else 1) / np.where(period > 1e-6, period, np.inf)
            how = f", which is the peak frequency in {units.RADIANS if angular else units.HERTZ}"
        else:
            how = (", in s" if unit else ", taken to be in s") + how
        if not (period > 0).any():
            reasons.append(f"{label} has no values")
            empty = kind, columns, period
        elif np.median(period[period > 0]) < _SHORTEST:
            reasons.append(f"{label} is mostly under {_SHORTEST:g}, which is too small for a period in seconds")
        else:
            tally.say(f"{kind.title()} is from the {frame.noun} {label}{how}.")
            for reason in reasons:
                tally.say(f"The {frame.noun} {reason}, and was passed over.")
            return kind, columns, period
    if reasons and all(reason.endswith("no values") for reason in reasons):
        return empty
    raise _lacking(frame, ("tp", "te", "tz", "fp", "period"), "the whole sea's period", tuple(reasons))


def _candidates(frame: Frame, height: Column, options: Options) -> list[tuple[PeriodKind, list[Column], str]]:
    """Each period that may be used, best first: its kind, its columns, and words on how the kind is known."""
    asked = [kind for kind in KINDS if kind in options.columns]
    found = [(kind, _fitting(frame.several(options.columns[kind]), kind), ", as asked") for kind in asked]
    vague = [] if asked else _surest(frame, "period")
    if not asked:
        found = _named_periods(frame, height)
    if chosen := [one for one in found if options.period in (None, one[0])]:
        return chosen
    # Beside a named period, a bare T is more likely a time or a temperature.
    vague = [column for column in vague if not (found and len(names.words(column.name)) == 1)]
    vague = [column for column in vague if column.name != "t"] or vague
    if vague:
        return [(options.settle((), f"The {frame.noun} '{vague[0].label}'"), vague, ", as asked")]
    if found:
        raise options.contradiction([one[0] for one in found], frame.what)
    return []


def _named_periods(frame: Frame, height: Column) -> list[tuple[PeriodKind, list[Column], str]]:
    """In ECMWF's files, known by their name for the height, mwp is m₋₁/m₀, and tp beside another period is rain."""
    periods = [c for c in frame.columns if c.meaning.quantity not in ("", "hs") and not c.meaning.objection]
    ecmwf = []
    if _ECMWF_HEIGHT.fullmatch(names.bare(height.name)):
        ecmwf = [column for column in periods if names.bare(column.name) in ("mwp", "mean wave period")]
        if any(names.bare(column.name) in ("mwp", "mp2", "pp1d") for column in periods):
            periods = [column for column in periods if column.name != "tp"]
    frame = replace(frame, columns=periods)
    named = {kind: _surest(frame, kind) for kind in KINDS} | {"tp": _surest(frame, "tp") or _surest(frame, "fp")}
    found = [(kind, named[kind], "") for kind in KINDS if named[kind]]
    return [("te", ecmwf, ", as ECMWF defines its mean period"), *found] if ecmwf and not named["te"] else found


def _is_frequency(column: Column) -> bool:
    return column.meaning.quantity == "fp" or units.stated(column.label)[0] in (units.HERTZ, units.RADIANS)


def _say_passed_over(frame: Frame, used: list[Column], tally: Tally) -> None:
    others = [c.name for c in frame.columns if c.meaning.quantity and c not in used and not flags.is_flag(c)]
    if others:
        tally.say(f"Other heights and periods, not used: {listed(others)}.")


def _mean(frame: Frame, columns: list[Column]) -> Array:
    return np.mean([values(frame, column) for column in columns], axis=0)


def values(frame: Frame, column: Column) -> Array:
    """A column of numbers or ranges, NaN at a gap. Anything else is refused."""
    loaded = column.load()
    if not isinstance(loaded, list):
        return column.numbers()
    found = cells.numbers(loaded)
    for index in np.flatnonzero(np.isnan(found)):
        cell = loaded[index]
        if not (cells.is_blank(cell) or cells.is_gap(cell)):
            found[index] = record_lists.value(cell)
            if np.isnan(found[index]):
                raise WecoptError(
                    f"Line {frame.lines[index]} has '{cell}' under '{column.label}'. Write a number there, or leave "
                    f"the line out with {remedy('where', f'line != {frame.lines[index]}')}."
                )
    return found
