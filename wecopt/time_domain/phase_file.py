"""Reads wave phases from a text file that has a row for each harmonic and a column for each draw."""

import math
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.common.text import decode, read_bytes

LARGEST = 5_000_000
_RADIANS = re.compile(r"(?<![a-z])rad(?!\W*(/|per)\W*s|_s)", re.I)  # But not a frequency's rad/s.
_DEGREES = re.compile(r"deg|°", re.I)
_PHASE = re.compile(rf"phase|phi|φ|angle|draw|{_DEGREES.pattern}|{_RADIANS.pattern}", re.I)
# Numbers alone, or a first cell that is a number.
_DATA = re.compile(r'(?=.*\d)[-+\d.e\s,;|"]+$|"?[-+]?[\d.]+(e[-+]?\d+)?"? *[,;|\t]', re.I)
_LAYOUT = "Give a column of degrees headed phase_deg, with a row for each harmonic from the first."


class _Table(NamedTuple):
    """`rows` holds each line's number and cells."""

    path: Path
    header: list[str]
    rows: list[tuple[int, list[str]]]

    def named(self, pattern: re.Pattern[str]) -> list[int]:
        return [column for column, name in enumerate(self.header) if pattern.search(name)]

    def numbers(self, column: int) -> Array:
        values = np.array([_number(cells[column]) if column < len(cells) else math.nan for _, cells in self.rows])
        for row in np.flatnonzero(~np.isfinite(values)):
            raise WecoptError(f"Line {self.rows[row][0]} of {self.path} has no number in column {column + 1}. Mend it.")
        return values


def read_phases(path: Path) -> Array:
    """Radians, indexed [draw, harmonic]."""
    table = _table(decode(read_bytes(path, "file of phases", LARGEST)), path)
    columns = table.named(_PHASE) or [_unnamed(table)]
    phases = np.array([table.numbers(column) for column in columns])[:, _order(table)]
    if table.named(_RADIANS):
        return phases
    if not table.named(_DEGREES) and 0 < np.abs(phases).max() <= 2 * math.pi + 0.01:
        raise WecoptError(f"The phases in {path} may be in radians. Head their column phase_rad or phase_deg.")
    return np.radians(phases)


def _table(text: str, path: Path) -> _Table:
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    lines = [(number, line.strip(" ")) for number, line in enumerate(text.split("\n"), 1) if line.strip(' \t,;|"`-')]
    first = next((i for i, (_, line) in enumerate(lines) if _DATA.match(line)), None)
    if first is None:
        raise WecoptError(f"{path} holds no rows of numbers. {_LAYOUT}")
    above = lines[first - 1][1].lstrip("#% ") if first else ""
    body = [(number, line) for number, line in lines[first:] if not line.startswith(("#", "%"))]
    separator = _separator(above, [line for _, line in body])
    rows = [(number, _cells(line, separator)) for number, line in body]
    if len(rows) == 1 and not (_PHASE.search(above) and len(_cells(above, separator)) > 1):
        rows, separator = [(rows[0][0], [cell]) for cell in rows[0][1]], None
    width = max(len(cells) for _, cells in rows)
    header = [above] if width == 1 and separator is None and "," not in above else _cells(above, separator)
    if first > 1 and not _PHASE.search(above) and any(map(_PHASE.match, _cells(lines[first - 2][1], separator))):
        raise WecoptError(f"Line {lines[first - 1][0]} of {path} is neither a heading nor numbers. {_LAYOUT}")
    # Words parted by spaces are headings only if there is one for each column.
    return _Table(path, header if separator or len(header) == width else [], rows)


def _separator(above: str, body: list[str]) -> str | None:
    """What parts the cells, or None for spaces. A comma may be a decimal one instead."""
    text = "\n".join(body)
    for separator in "\t;|":
        if separator in text:
            return separator
    if "," not in text:
        return None
    counted = all(line.startswith(f"{number},") for number, line in enumerate(body, 1))
    return "," if "," in above or "." in text or ", " in text or len(body) == 1 or counted else None


def _cells(line: str, separator: str | None) -> list[str]:
    line = re.sub(r" +(?=[(\[])", "", line).rstrip(separator)
    return [cell.strip(' "') for cell in line.split(separator)]


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def _order(table: _Table) -> Array:
    """The rows from the first harmonic on."""
    for column in table.named(re.compile("^harmonic", re.I)):
        harmonics = table.numbers(column)
        order = np.argsort(harmonics)[np.sort(harmonics) != 0]
        if not len(order) or not np.array_equal(harmonics[order], np.arange(1, len(order) + 1)):
            raise WecoptError(f"The harmonics in {table.path} must be 1, 2, 3 and so on. Give each one row.")
        return order
    return np.arange(len(table.rows))


def _unnamed(table: _Table) -> int:
    """The column of phases where no heading names it: the only one, or the one beside a count or a frequency."""
    width = max(len(cells) for _, cells in table.rows)
    steps = np.diff(table.numbers(0))
    is_axis = len(steps) > 1 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.05)
    if width == 1 + is_axis:
        return width - 1
    raise WecoptError(f"{table.path} does not say which column holds phases. {_LAYOUT}")
