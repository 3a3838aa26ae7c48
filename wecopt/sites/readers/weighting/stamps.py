"""Reads the times of a series' records, which show repeats, changes in the sampling interval, and the dates covered."""

import re
import warnings
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import NONE, Options
from wecopt.sites.readers.text import cells

_CALENDAR = ("year|yr|yy|yyyy", "month|mon|mo|mm", "day|dy|dd", "hour|hr|hh", "minute|min|mn|mm")
_STAMP = re.compile(r"\b(date|time|datetime|timestamp|utc|gmt|epoch|datenum)\b")
_SHARE = re.compile(r"\b(of|per ?cent|fraction|share|zone|bounds|bnds|qc|flag)\b")
DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d{4}[-/.]\d\d?[-/.]\d|\d\d?[- ][A-Za-z]{3}[- ]\d{2,4}")
_COMPACT = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d([ ._T]?[0-2]\d([0-5]\d){0,2})?")
_SINCE = re.compile(r"(second|minute|hour|day)s? since (\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?))?)?", re.I)
_MINUTES = {"second": 1 / 60, "minute": 1.0, "hour": 60.0, "day": 1440.0}
# Counts that can only be dates, from 1973 or so on: the least and greatest, their minutes, and the count at 1970.
_SERIALS = ((1e8, 5e9, 1 / 60, 0), (1e11, 5e12, 1 / 60_000, 0), (7.1e5, 7.7e5, 1440, 719_529))
_SPREADSHEET = (2e4, 8e4, 1440, 25_569)
_YEAR_9999 = 4.2e9  # minutes


class Times(NamedTuple):
    """Minutes since 1970 if `dated`, and otherwise numbers in some one unit."""

    values: Array
    dated: bool
    remark: str = ""


def calendar_minutes(stamps: Array) -> Array:
    """Minutes since 1970 from columns of year, month, day, hour and perhaps minute. NaN where they are no date."""
    limits = np.array([(0, 9999), (1, 12), (1, 31), (0, 24), (0, 59)])[: stamps.shape[1]]
    valid = np.asarray(((stamps >= limits[:, 0]) & (stamps <= limits[:, 1])).all(axis=1))
    year, month, day, hour, *minute = np.where(valid[:, None], stamps, 1).astype(np.int64).T
    year = year + np.select([year < 50, year < 100], [2000, 1900])
    days = (12 * (year - 1970) + month - 1).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64) + day - 1
    return np.where(valid, 1440 * days + 60 * hour + sum(minute), np.nan)


def as_column(minutes: Array) -> Column:
    """Times that are already known, for a condition to use."""
    return Column("time", lambda: minutes, "minutes since 1970-01-01")


def columns(frame: Frame, options: Options) -> list[Column]:
    """The columns of year to minute, of a date and a time of day, or of a whole stamp."""
    if asked := options.columns.get("time"):
        return [] if asked.lower() == NONE else frame.several(asked)
    weight = frame.matching(options.columns.get("weight", NONE))
    free = [column for column in frame.columns if column not in weight and column.meaning.rank < 2]
    if not frame.top:
        return [column for column in free if column.name == "time"][:1]
    calendar: list[Column] = []
    for pattern in _CALENDAR:
        found = [c for c in free if c not in calendar and re.fullmatch(pattern, names.bare(c.name))]
        if not found:
            break
        calendar.append(found[0])
    if len(calendar) >= 4:
        return calendar
    firsts = {column: next(filter(None, column.texts()), "") for column in free}
    of_day = [column for column in free if re.match(r"\d\d?:\d\d", firsts[column])]
    of_day = (of_day or [column for column in free if re.fullmatch(_CALENDAR[3], names.bare(column.name))])[:1]
    if dated := [column for column in free if DATE.match(firsts[column])]:
        return dated[:1] + ([] if ":" in firsts[dated[0]] else of_day)
    if len(calendar) == 3:
        return calendar + of_day
    return [column for column in free if _is_stamp(column)][:2]


def _is_stamp(column: Column) -> bool:
    """Whether a column is a clock. One called "time" may instead hold the hours spent in each sea state."""
    text = names.parted(column.label)
    if not _STAMP.search(text) or _SHARE.search(text) or units.stated(column.label)[0] in ("%", "hours a year"):
        return False
    numbers = column.numbers()
    if not re.fullmatch(r"time( h)?", names.bare(column.name)) or len(numbers) < 2 or not np.isfinite(numbers).all():
        return True
    steps = np.diff(numbers)
    even = steps[0] != 0 and (steps == steps[0]).all() and (len(steps) > 1 or numbers[0] == 0)
    if even or numbers.min() > 8784:
        return True
    return bool(not cells.is_near(numbers.sum(), 1, 100, 8766) and np.mean(steps >= 0) > 0.9)


def read(clock: list[Column], keep: Array, tally: Tally) -> Times | None:
    """The times of the kept records, or None if there are none or any cannot be read."""
    if not clock or not keep.any():
        return None
    label = listed([column.name for column in clock])
    times = _times(clock, keep)
    if times is None or not (np.abs(times.values) < (_YEAR_9999 if times.dated else 1e30)).all():
        tally.notes.append(f"Not all the times in {label} could be read, so each row counts the same.")
        return None
    tally.say(f"The times are from {label}{times.remark if times.dated else ', which gives no dates'}.")
    return times


def _times(clock: list[Column], keep: Array) -> Times | None:
    first = clock[0].load()
    if not isinstance(first, list) and first.dtype.kind == "M":
        return Times((first[keep] - np.datetime64("1970-01-01")) / np.timedelta64(1, "m"), True)
    if since := _SINCE.search(clock[0].label):
        origin = calendar_minutes(np.array([[float(part or 0) for part in since.groups()[1:]]]))[0]
        minutes = clock[0].numbers()[keep] * _MINUTES[since[1].lower()]
        return Times((minutes + origin).round(3), True) if int(since[2]) >= 100 else Times(minutes, False)
    parts = [np.array(column.texts(), object)[keep].tolist() for column in clock]
    if len(parts) >= 3:
        if len(parts) == 3 or ":" in parts[3][0]:
            of_day = [[*text.split(":"), "0"] for text in parts[3]] if parts[3:] else [["0", "0"]] * len(parts[0])
            parts[3:] = [[one[0] for one in of_day], [one[1] for one in of_day]]
        return Times(calendar_minutes(np.column_stack([cells.numbers(part) for part in parts[:5]])), True)
    if len(parts) == 2 and re.fullmatch(_CALENDAR[3], names.bare(clock[1].name)) and ":" not in parts[1][0]:
        days = _from_text(parts[0], clock[0])
        return days and Times(days.values + 60 * cells.numbers(parts[1]), days.dated)
    return _from_text([" ".join(row) for row in zip(*parts, strict=True)], clock[0])


def _from_text(stamps: list[str], column: Column) -> Times | None:
    if _COMPACT.fullmatch(stamps[0]):
        digits = [re.sub(r"\D", "", stamp).ljust(14, "0") for stamp in stamps]
        if (compact := parsed(digits, "%Y%m%d%H%M%S")) is not None:
            return Times(compact, True)
    if np.isfinite(cells.number(stamps[0])):
        numbers = cells.numbers(stamps)
        is_date = "date" in names.words(column.name) or ((numbers % 1).any() and not units.stated(column.label)[0])
        for least, greatest, minutes, origin in (*_SERIALS, *([_SPREADSHEET] if is_date else [])):
            if least < numbers.min() and numbers.max() < greatest and units.stated(column.label)[0] != "hours":
                return Times((numbers - origin) * minutes, True)
        return Times(numbers, False)
    if (iso := parsed(stamps, "ISO8601")) is not None:
        return Times(iso, True)
    readings = {form: reading for form in _forms(stamps) if (reading := parsed(stamps, form)) is not None}
    if not readings:
        return None
    # With day and month exchanged, a series jumps by a month each night.
    best = min(readings, key=lambda form: np.abs(np.diff(readings[form])).sum())
    order = "day first" if best.find("%d") < best.find("%m") else "month first"
    return Times(readings[best], True, f", read with the {order}" if len(readings) > 1 else "")


def _forms(stamps: list[str]) -> list[str]:
    from pandas.tseries.api import guess_datetime_format

    forms = set()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that the day cannot be where it was tried, or a zone is unknown
        for stamp in (stamps[0], max(stamps, key=len)):
            try:
                forms |= {guess_datetime_format(stamp[:100], dayfirst=first) for first in (False, True)}
            except (ValueError, ArithmeticError):
                continue
    if short := re.fullmatch(r"\d\d?([-/.])\d\d?\1\d\d( \d\d?:\d\d(:\d\d)?)?", stamps[0]):  # years of two digits
        of_day = (" %H:%M" if short[2] else "") + (":%S" if short[3] else "")
        forms |= {short[1].join(order) + of_day for order in (("%d", "%m", "%y"), ("%m", "%d", "%y"))}
    return sorted(form for form in forms if form and "%y" in form.lower())


def parsed(stamps: list[str], form: str) -> Array | None:
    """Minutes since 1970, if every stamp has this form."""
    import pandas as pd

    try:
        moments = pd.to_datetime(stamps, format=form, utc=True)
    except (ValueError, OverflowError, re.error):
        return None
    return None if moments.hasnans else moments.tz_localize(None).to_numpy("datetime64[ms]").astype(np.int64) / 60_000
