"""Finds the header of text that has one record to a row, and gathers its columns."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest

import numpy as np

from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import bins
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import cells
from wecopt.sites.readers.text.delimited import Grid, Row
from wecopt.sites.records import KINDS

MOST_ROWS = 2_000_000
_BATCH = 5000

Recogniser = Callable[[list[str]], list[int]]
"""Given a row's cells: if they are a header, the columns that should hold numbers, and otherwise none."""


@dataclass(frozen=True)
class Listing:
    """`header` names the columns, and `units` is any row under it. The records start at `first`."""

    grid: Grid
    header: Row
    units: Row | None
    first: Row
    wave: list[int]
    recogniser: Recogniser

    @property
    def top(self) -> int:
        return self.header.line


def wave_columns(options: Options, labels: list[str]) -> list[int]:
    """The columns of a header that seem to hold heights and periods, the likeliest height first."""
    meanings = [names.meaning(label) for label in labels]
    order = sorted(range(len(labels)), key=lambda i: (bool(meanings[i].objection), -meanings[i].rank))
    heights = asked_for(options, labels, "hs") or [i for i in order if meanings[i].quantity == "hs"]
    periods = asked_for(options, labels, *KINDS) or [i for i in order if meanings[i].quantity not in ("", "hs")]
    is_header = heights and periods and not all(math.isfinite(value(labels[i])) for i in heights + periods)
    return heights + periods if is_header else []


def asked_for(options: Options, labels: list[str], *keys: str) -> list[int]:
    """Those of a row's cells that the user has named, or numbered, for any of the keys."""
    texts = [options.columns[key] for key in keys if key in options.columns]
    if not texts:
        return []
    row = Frame([Column(label, list) for label in labels], np.empty(0))
    parts = [part.strip() for text in texts for part in ([text] if row.matching(text) else text.split("+"))]
    numbered = [int(part) - 1 for part in parts if part.isdecimal() and 0 < int(part) <= len(labels)]
    return [row.columns.index(column) for part in parts for column in row.matching(part)] or numbered


def find(grid: Grid, recogniser: Recogniser) -> Listing | None:
    """The last header before numbers appear in its columns."""
    header = units = found = None
    wave: list[int] = []
    for row in grid.head:
        numeric = [math.isfinite(value(row.at(column))) for column in wave]
        if header and sum(numeric) > 1:
            return found or Listing(grid, header, units, row, wave, recogniser)
        if columns := recogniser(row.cells):
            header, wave, units, found = row, columns, None, None
        elif not header or found:
            continue
        elif _is_units(row, wave):
            both = zip_longest(units.cells if units else [], row.cells, fillvalue="")
            units = Row(row.line, [", ".join(filter(None, (above, cell.strip("#()[] ")))) for above, cell in both])
        elif any(numeric) or _is_empty_record(row, wave):
            found = Listing(grid, header, units, row, wave, recogniser)
    return found


def headless(grid: Grid, options: Options) -> Listing | None:
    """A file of bare numbers, whose columns the user has numbered."""
    numbers = [text for key, text in options.columns.items() if key in ("hs", *KINDS, "frequency", "density")]
    if len(numbers) < 2 or not all(text.isdecimal() and int(text) > 0 for text in numbers):
        return None
    wave = [int(text) - 1 for text in numbers]
    for row in grid.head:
        if all(math.isfinite(cells.number(row.at(column))) for column in wave):
            header = Row(row.line, [f"column {n + 1}" for n in range(len(row.cells))])
            return Listing(grid, header, None, row, wave, lambda labels: [])
    return None


def _is_empty_record(row: Row, wave: list[int]) -> bool:
    lead = next(filter(None, row.cells))
    empty = all(cells.is_gap(row.at(column)) or cells.is_blank(row.at(column)) for column in wave)
    return empty and (lead[0].isdigit() or cells.is_gap(lead))


def _is_units(row: Row, wave: list[int]) -> bool:
    said = [row.at(column) for column in wave if row.at(column)]
    worded = all(re.fullmatch(r"\W*[^\W\d][^\d]*|\W+|\W*(c?m|ft)\W*2.*|\W*1/s\W*", cell) for cell in said)
    return worded and any(not (cells.is_gap(cell) or cells.is_blank(cell)) or cell == "m" for cell in said)


def frame(listing: Listing, tally: Tally) -> Frame:
    """The records. Each column is kept as a few long strings, which take no more memory than the file."""
    grid, header, units = listing.grid, listing.header, listing.units
    width, anchor = grid.width(listing.top), listing.wave[0]
    lines: list[int] = []
    batch: list[list[str]] = []
    packed: list[list[str]] = [[] for _ in header.cells]
    for row in grid.rows():
        if row.line < listing.first.line:
            continue
        plain = row.at(anchor)[:1].isdigit() and row.cells[0][:1].isdigit()
        if not plain and (reason := _aside(row, listing)):
            tally.skip(reason, 1)
            continue
        if len(row.cells) != width and (grid.spaced or _overflows(row, width)):
            raise WecoptError(
                f"Line {row.line} has {len(row.cells)} cells, but the header on line {listing.top} has {width}. Name "
                f"every column, mark gaps with NaN, and part the cells with semicolons if commas are decimal. "
                f"If only this line is damaged, leave it out with {remedy('where', f'line != {row.line}')}."
            )
        lines.append(row.line)
        batch.append(row.cells)
        if len(lines) > MOST_ROWS:
            raise WecoptError(f"It is over the limit of {MOST_ROWS:,} rows. Use fewer years, or hourly values.")
        if len(batch) == _BATCH:
            _pack(batch, packed)
    _pack(batch, packed)
    titles = [cell for row in grid.head if row.line < listing.top for cell in row.cells if cell]
    if units and grid.spaced and len(units.cells) != width:  # Spaces do not show which columns have no unit.
        titles, units = [*titles, f"Units: {', '.join(units.cells)}"], None
    columns = [
        Column(name, partial(_unpack, packed[i]), units.at(i) if units else "") for i, name in enumerate(header.cells)
    ]
    return Frame(columns, np.array(lines, int), listing.top, titles, grid.separator)


def _pack(batch: list[list[str]], packed: list[list[str]]) -> None:
    """Move the rows of `batch` to the ends of the columns."""
    if batch:
        batch[0] = batch[0] + [""] * (len(packed) - len(batch[0]))
        for pieces, column in zip(packed, zip_longest(*batch, fillvalue=""), strict=False):
            pieces.append("\n".join(column))
        batch.clear()


def _unpack(pieces: list[str]) -> list[str]:
    return "\n".join(pieces).split("\n") if pieces else []


def _overflows(row: Row, width: int) -> bool:
    """Whether numbers lie beyond the last named column, so that the cells may have shifted. A remark may."""
    return any(math.isfinite(cells.number(cell)) for cell in row.cells[width:])


def _aside(row: Row, listing: Listing) -> str | None:
    """Why the row holds no record, if it does not."""
    lead, cell = next(filter(None, row.cells)), row.at(listing.wave[0])
    if lead.startswith("#") and not cells.is_gap(lead):
        return "lines of text"
    if cells.is_total(lead):
        return "rows of totals"
    if row.cells[0].lower() == listing.header.cells[0].lower() and _spelling(row) == _spelling(listing.header):
        return "repeated headers"
    if any(math.isfinite(value(text)) and not names.meaning(text).quantity for text in row.cells):
        return None
    if listing.recogniser(row.cells):
        if _spelling(row) != _spelling(listing.header):
            raise WecoptError(
                f"The header on line {row.line} differs from that on line {listing.top}. Choose the lines of one "
                f"table, as with {remedy('where', f'line < {row.line}')}."
            )
        return "repeated headers"
    empty = cells.is_blank(cell) or (cells.is_gap(cell) and cell != "m")
    return None if empty and (lead[0].isdigit() or cells.is_gap(lead)) else "lines of text"


def _spelling(row: Row) -> list[str]:
    return [names.words(cell) for cell in row.cells]


def value(cell: str) -> float:
    """A number, or the middle of a range."""
    number = cells.number(cell)
    if math.isnan(number) and (found := bins.parse(cell)) and math.isfinite(found.centre):
        return math.nan if names.meaning(cell).rank > 1 and found.low == found.high and cell.isalnum() else found.centre
    return number
