"""Says in plain sentences what was read from a site file, and whether its dates can stand for a year."""

import calendar

import numpy as np

from wecopt.sites.records import SeaStates, Spectra

_DAY = 1440
_YEAR = 355
"""Days that count as a year: a buoy's year often starts late or ends early."""
_LOPSIDED = 0.06
"""How far from a quarter the share of three months may be. One month missing from a year is just beyond it."""


def sentences(records: SeaStates | Spectra) -> list[str]:
    count = len(records.lines if isinstance(records, Spectra) else records.hs)
    noun = "cell" if records.layout.startswith("scatter") else "record"
    dates = "" if records.dates is None else " from " + " to ".join(dict.fromkeys(span(records)))
    skipped = "; ".join(f"{reason} ({count:,})" for reason, count in records.skipped.items())
    return [
        f"Read {count:,} {noun}{'s' * (count != 1)}{dates} ({records.layout}).",
        *records.account,
        f"Left out: {skipped}." if skipped else "Nothing was left out.",
    ]


def span(records: SeaStates | Spectra) -> tuple[str, str]:
    """The first and the last date of records that have dates."""
    assert records.dates is not None
    first, last = (np.datetime64(round(end), "m") for end in (records.dates.min(), records.dates.max()))
    return str(first).replace("T", " "), str(last).replace("T", " ")


def warnings(records: SeaStates | Spectra) -> list[str]:
    """A warning if annual figures would rest on less than a year, or on lopsided seasons."""
    if records.dates is None:
        return []
    distinct = np.unique(records.dates)
    days = (np.ptp(distinct) + (np.median(np.diff(distinct)) if len(distinct) > 1 else 0)) / _DAY
    if days < _YEAR:
        length = f"{days:.0f} days" if days >= 2 else f"{24 * days:.2g} hours" if days else "one moment"
        return [
            f"The site's records cover {length}, which is less than a year, so annual figures may be far out. Use "
            "whole years if you have them."
        ]
    month = records.dates.astype(np.int64).astype("datetime64[m]").astype("datetime64[M]").astype(int) % 12
    weight = np.bincount(month, records.weight, 12)
    quarters = (weight + np.roll(weight, -1) + np.roll(weight, -2)) / weight.sum()
    if np.abs(quarters - 0.25).max() <= _LOPSIDED:
        return []
    most, least = (
        f"{calendar.month_name[first + 1]} to {calendar.month_name[(first + 2) % 12 + 1]} hold {quarters[first]:.0%}"
        for first in (int(quarters.argmax()), int(quarters.argmin()))
    )
    return [
        f"The site's seasons are lopsided: {most} of its records and {least}, where each should hold 25%. Annual "
        "figures are biased. Use whole years with few gaps if you have them."
    ]
