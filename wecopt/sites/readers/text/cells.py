"""Parses numbers and gap markers as people write them."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError

_BLANK = re.compile(r"[-–—−_.·]*")
_GAP = re.compile(r"[-+]?(nan|inf\w*)|n\.?/?[ad]\.?|<na>|mm|m|null|none|missing|no ?data|#[\w/!?]+|[*?]+", re.I)
_TOTAL = re.compile(
    r"\W*(grand |row |col\w* |sub)?(totals?|tot|sums?|summe|all|σ|∑|cum\w*|acc\w*|marginal|mean|average"
    r"|m(in|ax)(imum)?)(?![a-z])",
    re.I,
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ",."}
_DECIMAL = {mark: re.compile(rf"\d\{mark}\d") for mark in ",."}
_FILLERS = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))|\s*%$")
_FULL_WIDTH = str.maketrans("．，－", ".,-")
_LARGEST = 1e30
"""An occurrence above this is a fault, and might overflow a sum."""


def is_blank(cell: str) -> bool:
    return bool(_BLANK.fullmatch(cell))


def is_gap(cell: str) -> bool:
    """Whether the cell is a word or sign for a missing value."""
    return bool(_GAP.fullmatch(cell))


def is_total(cell: str) -> bool:
    """Whether the cell labels a summary of other rows or columns."""
    return bool(_TOTAL.match(cell))


def number(cell: str) -> float:
    """The cell's value, with a decimal point or comma, or NaN if it has none."""
    try:
        value = float(cell)
    except ValueError:
        plain = _FILLERS.sub("", cell.translate(_FULL_WIDTH)).replace("−", "-")
        if "," in plain and "." in plain:
            plain = plain.replace(min(",.", key=plain.rindex), "")
        try:
            value = float(plain.replace(",", "."))
        except ValueError:
            return math.nan
    return value if math.isfinite(value) and "_" not in cell else math.nan


def numbers(cells: Sequence[str]) -> Array:
    try:
        values = np.fromiter(map(float, cells), float, len(cells))
        if "_" not in "".join(cells):
            return np.where(np.isfinite(values), values, np.nan)
    except ValueError:
        pass
    return np.fromiter(map(number, cells), float, len(cells))


def weights(cells: Sequence[str], lines: Sequence[int] | Array, others: Sequence[str], separator: str) -> Array:
    """Occurrences, NaN at a gap. `others` are more of the file's numbers, which may show its decimal mark."""
    values = numbers(cells)
    values[values > _LARGEST] = -1
    for mark in ",.":
        grouped = [index for index, cell in enumerate(cells) if _GROUPED[mark].fullmatch(cell)]
        if not grouped:
            continue
        marks = _decimal_marks(cells)
        if not marks and (is_near(np.nansum(values), 100) or len(grouped) == np.count_nonzero(values > 0)):
            marks = {mark}  # per cents, or all on one scale whichever it is
        elif not marks:
            marks = _decimal_marks(others) - {mark} or ({"."} if mark == "." and separator != ";" else set())
        if any(cells[index].count(mark) > 1 for index in grouped) or (marks and mark not in marks):
            values[grouped] = [float(cells[index].replace(mark, "")) for index in grouped]
        elif not marks:
            raise WecoptError(
                f"Line {lines[grouped[0]]} has '{cells[grouped[0]]}', where '{mark}' may mark decimals or thousands. "
                "Save the numbers with no thousands separator, or with another number of decimals."
            )
    for index in np.flatnonzero(~(values >= 0)).tolist():
        cell = cells[index]
        if not (is_blank(cell) or is_gap(cell) or cell.startswith("<") or re.fullmatch(r"-99+([.,][09]+)?", cell)):
            raise WecoptError(
                f"Line {lines[index]} has '{cell}' where an occurrence should be. Write a number that is not "
                "negative, or leave the cell empty."
            )
        values[index] = math.nan
    # Among per cents or fractions that are complete without it, 999 is a gap. Among counts it is a count.
    marked = np.isin(values, (99, 99.9, 999, 999.9, 9999))
    rest = values[~marked & (values > 0)]
    if (rest % 1).any() and is_near(rest.sum(), 1, 100) and not is_near(np.nansum(values), 100):
        values[marked] = math.nan
    return values


def is_near(total: float, *targets: float) -> bool:
    """Whether a sum of rounded numbers is one of `targets`."""
    return any(abs(total / target - 1) <= 0.02 for target in targets)


def _decimal_marks(cells: Iterable[str]) -> set[str]:
    written = {cell for cell in cells if not ("," in cell and "." in cell and math.isfinite(number(cell)))}
    return {
        mark
        for mark in ",."
        if any(_DECIMAL[mark].search(cell) and not _GROUPED[mark].fullmatch(cell) for cell in written)
    }
