"""Splits text into rows of cells, under each separator that it might use."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from wecopt.common.errors import WecoptError
from wecopt.sites.readers.text.file_bytes import lines

HEAD = 300
"""A header is looked for in this many lines."""

_LONGEST_LINE = 100_000
# Spaces that part no cells: before a unit, inside a range, a time stamp or a corner label.
_JOINS = re.compile(
    r"\s+(?=[(\[][^\W\d]|[(\[]?%|[/\\]\s|[AP]M\b)|(?<=\s[/\\])\s+|(?<=[<>≤≥])\s+|(?<=\d,)\s+(?=[\d.]+[)\]])"
    r"|(?<=\d) (?=(?:[-–]|to) \d)|(?:(?<=\d [-–])|(?<=\d to)) (?=\d)|(?<=\d)\s+(?=\d\d?:\d\d)"
    r"|(?i:(?<=\bdate)\s+(?=time\b))"
)
_CELL_OR_INTERVAL = re.compile(r",(\s*[(\[]\s*[\d.]+\s*,\s*(?:[\d.]+|inf|∞)\s*[)\]]|[^,]*)")
_OPEN_QUOTE = re.compile(r'(?:^|[,;|\t])\s*"[^"]*$')
_MOST_WRAPS = 8
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    text: str
    separator: str

    @property
    def spaced(self) -> bool:
        """Whether only spaces part the cells, so that an empty one cannot be located."""
        return self.separator == " "

    @cached_property
    def head(self) -> list[Row]:
        return list(self.rows(HEAD))

    def width(self, line: int) -> int:
        """How many cells a line has, with any empty ones at its end."""
        return len(split(next(islice(_unwrapped(self.text), line - 1, None)), self.separator))

    def rows(self, most: int | None = None) -> Iterator[Row]:
        """The rows that are not empty, with their cells trimmed and no empty cells at the end."""
        for number, line in enumerate(islice(_unwrapped(self.text), most), 1):
            if len(line) > _LONGEST_LINE:
                raise WecoptError(f"Line {number} is over {_LONGEST_LINE:,} characters long. Is it the right file?")
            cells = split(line, self.separator)
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(number, cells)


def _unwrapped(text: str) -> Iterator[str]:
    """The lines, with a quoted cell that runs over several joined to the first, and the others left empty."""
    held: list[str] = []
    for line in lines(text):
        is_odd = '"' in line and line.count('"') % 2 == 1
        if not held and not (is_odd and _OPEN_QUOTE.search(line[-1000:])):
            yield line
            continue
        held.append(line)
        if is_odd and len(held) > 1:
            yield from [" ".join(held), *[""] * (len(held) - 1)]
            held = []
        elif len(held) > _MOST_WRAPS:
            yield from held
            held = []
    yield from held


def split(line: str, separator: str) -> list[str]:
    if separator == " ":
        if ("]" in line or ")" in line) and _is_row_of_units(line):
            return _BRACKETED.findall(line)
        # The joins shift nothing in a line of plain numbers.
        line = _JOINS.sub("\0", line.strip().lstrip("#%").strip()) if line.strip("0123456789. \t") else line
        return [cell.replace("\0", " ").strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    if '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    elif separator == "," and ("[" in line or "(" in line):
        cells = _CELL_OR_INTERVAL.findall(f",{line}")
    else:
        cells = line.split(separator)
        if _is_tidy(line.replace(separator, ",")):
            return cells
    return [cell.strip().strip("\ufeff\u200b'") for cell in cells]


def _is_tidy(line: str) -> bool:
    """Whether no cell of a line parted by commas needs trimming, which is slow for millions of them."""
    is_plain = line.isascii() and line.isprintable() and "'" not in line
    return is_plain and ", " not in f",{line}" and " ," not in f"{line},"


def _is_row_of_units(line: str) -> bool:
    return not _BRACKETED.sub("", line).strip("#% \t") and not re.search(r"[(\[]\s*[\d.]+\s*[-,;]", line)


def grids(text: str) -> Iterator[Grid]:
    """The text under each separator that occurs in its first lines. Commas come late, as they may be decimal."""
    head = "\n".join(islice(lines(text), HEAD))
    return (Grid(text, separator) for separator in "\t;|, " if separator in head)
