"""Tells values from gap markers, and keeps count of what is left out."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.labels import units
from wecopt.sites.readers.selection.site_options import Options, remedy

HIGHEST = 30.0  # m
LONGEST = 60.0  # s
SHORTEST = 0.05  # s; shorter waves are ripples, ruled by surface tension


@dataclass
class Tally:
    """What a reading has to tell, as in `SeaStates`, and the options that it has `used`."""

    skipped: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    account: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)

    def say(self, sentence: str) -> None:
        if sentence not in self.account:
            self.account.append(sentence)

    def told(self) -> dict[str, Any]:
        return {"skipped": self.skipped, "notes": self.notes, "account": self.account}

    def chose(self, keep: Array, condition: str) -> None:
        self.used.add("where")
        self.say(f"Only records with {condition} were kept.")
        self.skip("rows that do not meet the condition", np.count_nonzero(~keep))

    def skip(self, reason: str, count: int | np.integer) -> None:
        if count:
            self.skipped[reason] = self.skipped.get(reason, 0) + int(count)

    def drop(self, keep: Array, bad: Array, reason: str) -> Array:
        """`keep` without `bad`. Only those that were still kept are counted."""
        self.skip(reason, np.count_nonzero(keep & bad))
        return keep & ~bad

    def nothing_left(self, advice: str) -> WecoptError:
        counts = "; ".join(f"{reason}: {count:,}" for reason, count in self.skipped.items())
        return WecoptError(f"It has no usable wave values ({counts or 'no rows under the header'}). {advice}")


def height_unit(origin: str, stated: str | None, options: Options, tally: Tally) -> float:
    """Metres in the unit of the heights, which come from `origin`."""
    if options.unit and options.unit in units.LENGTHS:
        unit, how = options.unit, f"in {options.unit}, as asked"
    else:
        unit, how = stated or "m", f"in {stated}" if stated else "taken to be in m"
    tally.say(f"Hs is from {origin}, {how}{'' if unit == 'm' else ', and was converted to m'}.")
    return units.LENGTHS[unit]


def without_markers(values: Array, unit: float = 1.0) -> Array:
    """Heights or periods in metres or seconds, NaN at the gap markers. 99 is a value only in a unit like cm."""
    markers = [999, 999.9, 999.99, *([99, 99.9, 99.99] if 99 * unit > HIGHEST else [])]
    # Files in single precision hold the markers only nearly.
    marked = np.isin(np.clip(values, 0, 9999).round(4), markers)
    return np.where((values < 0) | (values >= 9999) | marked, np.nan, values * unit)


def usable(hs: Array, period: Array, lines: Array, keep: Array, tally: Tally) -> Array:
    """Which of the kept records are whole and possible."""
    keep = tally.drop(keep, np.isnan(hs) & np.isnan(period), "rows with no wave values")
    keep = tally.drop(keep, np.isnan(hs), "rows with no wave height")
    keep = tally.drop(keep, np.isnan(period), "rows with no wave period")
    keep = tally.drop(keep, period == 0, "records with a period of zero")
    keep = tally.drop(keep, period < SHORTEST, f"records with a period under {SHORTEST:g} s")
    beyond = keep & ((hs > HIGHEST) | (period > LONGEST))
    if beyond.sum() > max(1, 0.1 * keep.sum()):
        first = np.argmax(beyond)
        raise WecoptError(
            f"Line {lines[first]} gives a height of {hs[first]:g} m and a period of {period[first]:g} s, and "
            f"{beyond.sum():,} records in all are beyond {HIGHEST:g} m or {LONGEST:g} s. Check the columns. If the "
            f"heights are in another unit, give it with {remedy('unit', 'cm', 'mm', 'ft')}."
        )
    return tally.drop(keep, beyond, f"records beyond {HIGHEST:g} m or {LONGEST:g} s")


def too_steep(hs: Array, period: Array, weight: Array) -> float:
    """The share of the weight in seas higher than a seventh of their deep-water wavelength, which would break."""
    return float(weight[hs > 1.56 * period**2 / 7].sum() / weight.sum())
