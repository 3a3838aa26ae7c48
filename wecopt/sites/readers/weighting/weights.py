"""Finds the column that says how much of the time each row of a list stands for."""

import re

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import flags
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import places
from wecopt.sites.readers.selection.site_options import NONE, Options, remedy
from wecopt.sites.readers.text import cells

_WEIGHT = re.compile(r"\b(weight(s|ing)?|prob|probabilit(y|ies)|occurr?[ae]nces?|occ|likelihood)\b")
# These are weights only in a list with no times.
_AMOUNT = re.compile(
    r"((annual|rel|relative|number of|no of) )?(w|p|n|freq|frequency|counts?|number|hours|hrs|days|duration|fraction|"
    r"share|pct|per ?cent(age)?|records|observations)( (of time|time|h|hours|(per )?(year|yr|annum)))*|"
    r"(of )?time( (h|fraction|share|pct|per ?cent))?"
)
_CUMULATIVE = re.compile(r"\b(cum\w*|\w*exceed\w*)\b")
_OF_ENERGY = re.compile(r"\b(energy|power|flux)\b")
_NO_WEIGHT = re.compile(r"\b(energy|power|flux|j|p|\w*dir\w*|mwd|dp|gamma|depth|lat\w*|lon\w*|year|month|spread\w*)\b")
_WHOLES = (1, 100, 365, 8766)


def stated(
    frame: Frame, waves: list[Column], clock: list[Column], flux: Array, options: Options, tally: Tally
) -> Array | None:
    """Each row's weight, NaN at a gap, or None if no column gives one. `flux` is Hs² times the period."""
    asked = options.columns.get("weight")
    if asked and asked.lower() == NONE:
        return None
    others = [column for column in frame.columns if column not in waves and column not in clock]
    named = [frame.named(asked)] if asked else [column for column in others if _is_weight(column, bool(clock))]
    context = [cell for column in waves for cell in column.texts()[:200]] if named else []
    shares = {column: cells.weights(column.texts(), frame.lines, context, frame.separator) for column in named}
    if not asked:
        shares = {column: values for column, values in shares.items() if _holds_weights(frame, column, values, flux)}
    if not shares:
        if not clock and not asked:
            _question_unnamed(frame, others, tally)
        return None
    # Several columns, such as hours and per cent, must agree. The one with fewest zeros is the least rounded.
    best = max(shares, key=lambda column: np.count_nonzero(shares[column] > 0))
    scaled = [_scaled(values) for values in shares.values()]
    if any(np.abs(values - scaled[0]).sum() > 0.05 for values in scaled):
        raise WecoptError(
            f"The {frame.noun}s {listed([column.label for column in shares])} could each be the weight. Choose one "
            f"with {remedy('columns', {'weight': frame.handle(best)})}."
        )
    tally.say(f"The weights are from the {frame.noun} '{best.label}', and add up to {np.nansum(shares[best]):,.6g}.")
    return shares[best]


def is_whole(total: float) -> bool:
    """Whether a sum is that of fractions, per cents, or a year's days or hours."""
    return any(abs(total / whole - 1) < 0.003 for whole in _WHOLES)


def _scaled(values: Array) -> Array:
    return np.nan_to_num(values) / (np.nansum(values) or 1)


def _is_weight(column: Column, timed: bool) -> bool:
    text, name, unit = names.parted(column.label), names.bare(column.name), units.stated(column.label)[0]
    if _CUMULATIVE.search(text) or _OF_ENERGY.search(text) or unit not in ("", "%", "hours", "hours a year"):
        return False
    by_unit = unit == "hours a year" or (unit == "%" and not name)
    return bool(_WEIGHT.search(text) or (not timed and (by_unit or _AMOUNT.fullmatch(name))))


def _holds_weights(frame: Frame, column: Column, values: Array, flux: Array) -> bool:
    """Whether the values bear out a name that has other uses: "n" may count up the rows, and "P" be a power."""
    if _WEIGHT.search(names.parted(column.label)):
        return True
    steps, unit = np.diff(values), units.stated(column.label)[0]
    if len(steps) > 1 and steps[0] > 0 and (steps == steps[0]).all() and (values[0] == 0 or len(steps) >= 12):
        return False
    has_odd_unit = not unit and re.search(r"[(\[]\s*(?!count|no\b|frac|per |of )[^\W\d]", column.label.lower())
    doubtful = has_odd_unit or (
        names.bare(column.name) in ("p", "time", "time h") and unit not in ("%", "hours a year")
    )
    if not doubtful or cells.is_near(np.nansum(values), *_WHOLES) or len(values) == 1:
        return True
    if np.abs(_scaled(values) - _scaled(flux)).sum() < 0.02:
        return False
    raise _doubt(frame, column, f"may or may not hold occurrences: it adds up to {np.nansum(values):g}")


def _question_unnamed(frame: Frame, columns: list[Column], tally: Tally) -> None:
    """In a list with no weights by name, look for a column that may hold them under another."""
    suspects = []
    for column in columns:
        text = names.parted(column.label)
        if _CUMULATIVE.search(text) and not _OF_ENERGY.search(text):
            raise WecoptError(
                f"The {frame.noun} '{column.label}' is cumulative, and no other gives each row's own occurrence. If "
                f"the rows count the same, say so with {remedy('columns', {'weight': NONE})}."
            )
        is_known = column.meaning.quantity or places.names_places(column) or flags.is_flag(column)
        if is_known or _NO_WEIGHT.search(text) or units.stated(column.label)[0] not in ("", "%", "hours"):
            continue
        numbers = column.numbers()
        if ((np.diff(numbers) == 1).all() and len(numbers) > 1) or not np.nansum(numbers) > 0:
            continue
        if is_whole(np.nansum(numbers)):
            raise _doubt(frame, column, f"adds up to {np.nansum(numbers):g}, as occurrences would")
        if column.name and np.nanmin(numbers) >= 0 and np.nanmax(numbers) > np.nanmin(numbers):
            suspects.append(column)
    if suspects:
        tally.notes.append(str(_doubt(frame, suspects[0], "was not used, and each row counts the same")))


def _doubt(frame: Frame, column: Column, cause: str) -> WecoptError:
    return WecoptError(
        f"The {frame.noun} '{column.label}' {cause}. If it is the weight, say so with "
        f"{remedy('columns', {'weight': frame.handle(column)})}. If the rows count the same, give the weight as {NONE}."
    )
