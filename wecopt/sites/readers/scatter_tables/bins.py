"""Parses the labels of a scatter table's rows and columns into the values that they stand for."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.selection.site_options import remedy

_N = r"(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?|[.,]\d+)"
WORD = r"h_?s|hm0|t_?[epz]|tm02|[th]|m|cm|mm|ft|feet|s|secs?"
_WORDS = re.compile(rf"(?<![a-z])({WORD})(?![a-z])(_|\s*[=:])?|\(\)|\[\]")
_RANGES = (
    re.compile(rf"[(\[\]]?{_N}(?:[-–—−~;]|to|\.\.\.?|…|<=?<=?|[<≤][<≤]|-<){_N}[)\[\]]?"),
    re.compile(rf"[(\[\]]{_N},{_N}[)\[\]]"),
    re.compile(rf"(?:>=?|≥){_N}(?:,|-|to|and|&)?(?:<=?|≤){_N}"),
)
_SHARE = re.compile(r"(?<=[\w)\]+])(\s*[|:]\s*[\d.,]+\s*%|\s*[(\[][\d.,]+\s*%[)\]]|\s+[\d.,]+\s*%)$")
"""A bin's own total, written after it."""
_BELOW = re.compile(rf"(?:<=?|≤|below|under|lessthan|upto){_N}")
_ABOVE = re.compile(
    rf"(?:>=?|≥|above|over|morethan){_N}|[(\[\]]?{_N}(?:\+|-|(?:and|or)(?:above|over|more|up)|[-–,;](?:inf|∞)[)\[\]]?)"
)


class Bin(NamedTuple):
    """The edges of a bin. They are equal if it was given by its centre, and one is infinite at an open end."""

    low: float
    high: float

    @property
    def centre(self) -> float:
        return (self.low + self.high) / 2

    @property
    def stated(self) -> float:
        """The centre, or the one edge of an open end."""
        return self.high if self.low == -math.inf else self.low if self.high == math.inf else self.centre


def parse(label: str) -> Bin | None:
    text = _SHARE.sub("", label.lower()) if "%" in label and len(label) < 80 else label.lower()
    if len(text) > 40 or not any(map(str.isdigit, text)):
        return None
    text = _WORDS.sub("", _WORDS.sub("", text)).strip()
    if re.search(r"\d\s+\d", text):
        return None
    text = "".join(text.split())
    if re.fullmatch(_N, text):
        return Bin(_value(text), _value(text)) if _value(text) < 1e6 else None
    if match := _BELOW.fullmatch(text):
        return Bin(-math.inf, _value(match[1]))
    if match := _ABOVE.fullmatch(text):
        return Bin(_value(match[1] or match[2]), math.inf)
    for pattern in _RANGES:
        if (match := pattern.fullmatch(text)) and _value(match[1]) < _value(match[2]):
            return Bin(_value(match[1]), _value(match[2]))
    return None


def _value(text: str) -> float:
    return float(text.replace(",", "."))


def in_order(bins: Sequence[Bin]) -> bool:
    return len(set(bins)) == len(bins) and sorted(bins) in (list(bins), list(reversed(bins)))


def from_edges(starts: Sequence[str], ends: Sequence[str]) -> list[Bin] | None:
    """The bins, if these are their lower and upper edges. The highest may have no upper edge."""
    bins = []
    for start, end in zip(starts, ends, strict=True):
        low, high = parse(start), parse(end)
        if low is None or (high is None and end.lower() not in ("", "-", "+", "inf", "∞")):
            return None
        bins.append(Bin(low.low, high.high if high else math.inf))
    return bins if _adjoin(np.array(sorted(bins))) else None


def _adjoin(edges: Array) -> bool:
    """Whether each bin starts where the last ended, or just after, as in 0-0.4 and 0.5-0.9."""
    widths, gaps = edges[:, 1] - edges[:, 0], edges[1:, 0] - edges[:-1, 1]
    return bool((widths > 0).all() and ((gaps > -1e-9) & (gaps <= 0.3 * widths[:-1])).all())


def centres(bins: Sequence[Bin], line: int) -> Array:
    """Each bin's midpoint. An open end is as wide as the bin beside it, but stops at zero."""
    closed = sorted(one for one in bins if math.isfinite(one.centre))
    below, above = sum(one.low == -math.inf for one in bins), sum(one.high == math.inf for one in bins)
    if below + above == 0:
        return np.array([one.centre for one in bins])
    if below > 1 or above > 1 or not closed or (len(closed) == 1 and closed[0].low == closed[0].high):
        raise WecoptError(
            f"The table at line {line} has open-ended bins whose widths cannot be told, and may be cumulative. If each "
            f"cell holds only its own bin, say which edge the labels are with {remedy('bins', 'upper', 'lower')}."
        )
    first = closed[0].high - closed[0].low or closed[1].centre - closed[0].centre
    last = closed[-1].high - closed[-1].low or closed[-1].centre - closed[-2].centre
    lows = [max(high - first, 0) if low == -math.inf else low for low, high in bins]
    highs = [low + last if high == math.inf else high for low, high in bins]
    return (np.array(lows) + highs) / 2
