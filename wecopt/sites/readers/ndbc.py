"""Parses NDBC's text files, where a header that starts with the date's columns may recur among rows of numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from wecopt.common.arrays import Array
from wecopt.sites.readers.columns.frame import Column, Frame
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import row_filter
from wecopt.sites.readers.selection.site_options import Options
from wecopt.sites.readers.text import cells, delimited
from wecopt.sites.readers.text.file_bytes import lines
from wecopt.sites.readers.weighting import stamps

DAMAGED = "damaged rows (no date, or the wrong number of values)"

_HEADER = re.compile(r"\W*(?:yy|yyyy)\W+mm\W+dd\W+hh\b", re.I)
_UNITS = re.compile(r"\W*yr\W+mo\W", re.I)
_DATA = re.compile(r"[\s,;|\"]*\d+(?:(?:\.0+)?[\s,;|\"]+\d+){3}")
_BATCH = 10_000


@dataclass
class Header:
    line: int
    separator: str
    columns: list[int]
    names: list[str]
    units: list[str] = field(default_factory=list)

    @classmethod
    def parse(cls, number: int, line: str) -> "Header":
        line = line.lower().replace("#", "").replace("\ufeff", "")
        date = line[line.index("yy") : line.index("dd")]
        separator = next((mark for mark in ";,|\t" if mark in date and "\t\t" not in date), " ")
        names = line.split() if separator == " " else delimited.split(line, separator)
        return cls(number, separator, [i for i, name in enumerate(names) if name], [name for name in names if name])

    @property
    def dated(self) -> int:
        """How many columns the date takes. Minutes were added in 2005."""
        return 5 if self.names[4:5] in (["mm"], ["mn"]) else 4

    @property
    def paired(self) -> bool:
        """Whether each value is followed by its frequency in brackets."""
        return any("(freq" in name for name in self.names)

    @property
    def spectral(self) -> bool:
        rest = self.names[self.dated :]
        return self.paired or (len(rest) > 1 and bool(np.isfinite(cells.numbers(rest[:2])).all()))

    @property
    def is_standard(self) -> bool:
        """Whether these are NDBC's own meteorological columns, with no flags or stations added."""
        added = re.compile(r"flag|qc|quality|station|site|buoy")
        return "wvht" in self.names and not any(map(added.search, self.names))

    def spaced(self, line: str) -> str:
        """A row with spaces between its values, decimal points, and "nan" in its empty cells."""
        if self.separator != " ":
            row = delimited.split(line, self.separator)
            if not self.paired:
                last = self.columns[-1] + 1
                row += [""] * (last - len(row))
                row = [row[column] or "nan" for column in self.columns] + row[last:]
            line = " ".join(row)
        return line.replace(",", ".")


def first_header(text: str) -> Header | None:
    for number, line in enumerate(islice(lines(text), delimited.HEAD), 1):
        if _HEADER.match(line):
            header = Header.parse(number, line)
            return header if header.spectral or {"wvht", "wspd"} & set(header.names) else None
    return None


def batches(text: str, tally: Tally) -> Iterator[tuple[Header, Array, list[str]]]:
    """The rows, some thousands at a time, with their header and their line numbers."""
    header, numbers, rows = None, [], []
    for number, line in enumerate(lines(text), 1):
        is_data = _DATA.match(line)
        is_header = not is_data and _HEADER.match(line)
        if header and rows and (is_header or len(rows) == _BATCH):
            yield header, np.array(numbers), rows
            numbers, rows = [], []
        if is_header:
            header = Header.parse(number, line)
        elif header and is_data:
            numbers.append(number)
            rows.append(header.spaced(line))
        elif header and _UNITS.match(line):
            header.units = header.spaced(line.replace("#", "")).split()
        elif header and re.search(r"\w", line):
            tally.skip("lines of text", 1)
    if header and rows:
        yield header, np.array(numbers), rows


def chosen(columns: dict[str, Array], times: Array, options: Options, tally: Tally) -> Array:
    """Which of some rows meet the user's condition."""
    if not options.where:
        return np.ones(len(times), bool)
    named = [Column(name, values.copy) for name, values in columns.items()]
    frame = Frame([stamps.as_column(np.nan_to_num(times)), *named], times)
    keep = row_filter.holds(frame, row_filter.terms(options.where), options)
    tally.chose(keep, options.where)
    return keep


def table(rows: list[str], width: int, optional: int = 0) -> Array:
    """The rows as numbers, NaN for a word. The last `optional` may be absent; any other misfit is NaN throughout."""
    try:
        values = np.loadtxt([row.replace("MM", "nan") for row in rows], comments=None, ndmin=2)
        if values.shape[1] == width:
            return values
    except ValueError:
        pass
    values = np.full((len(rows), width), np.nan)
    for index, row in enumerate(rows):
        parts = row.split()
        if width - optional <= len(parts) <= width:
            try:
                values[index, : len(parts)] = list(map(float, parts))
            except ValueError:
                values[index, : len(parts)] = cells.numbers(parts)
    return values
