"""Finds a scatter table in a file, by its row of bins and the columns that label its rows."""

from dataclasses import dataclass

from wecopt.sites.readers.labels import names
from wecopt.sites.readers.scatter_tables import bins
from wecopt.sites.readers.scatter_tables.bins import Bin
from wecopt.sites.readers.text import cells
from wecopt.sites.readers.text.delimited import Grid, Row


@dataclass(frozen=True)
class Table:
    """`header` holds the bins `across` in `columns`. The rows' bins are in the columns `stubs`, from line `start`."""

    grid: Grid
    header: Row
    columns: list[int]
    across: list[Bin]
    stubs: list[int]
    start: int

    @property
    def top(self) -> int:
        return self.header.line

    @property
    def corner(self) -> str:
        return " ".join(self.header.cells[: self.columns[0]]).strip()

    def outranks(self, labels: list[str]) -> bool:
        """Whether a row of `labels` further up is this table's title, and not the header of a list."""
        return bool(names.quantities(self.corner)) or (not self.corner and len(self.header.cells) > len(labels))

    def is_body(self, row: Row) -> bool:
        return any(bins.parse(row.at(column)) for column in self.stubs)


def find(grid: Grid) -> Table | None:
    rows = grid.head
    tables = (table_under(grid, row, rows[index + 1 : index + 5]) for index, row in enumerate(rows))
    return next(filter(None, tables), None)


def table_under(grid: Grid, header: Row, below: list[Row]) -> Table | None:
    """The table under `header`, if that is a row of bins."""
    if grid.spaced:
        header = _aligned(header, below)
    parsed = {column: one for column, cell in enumerate(header.cells) if (one := bins.parse(cell))}
    if parsed.get(0) == (0, 0):  # the corner of a matrix of numbers
        del parsed[0]
    columns, across = list(parsed), list(parsed.values())
    named = bool(columns) and len(names.quantities(" ".join(header.cells[: columns[0]]))) == 2
    if not named and (len(columns) < 2 or not bins.in_order(across)):
        return None
    if not named and any(header.cells[i] for i in range(columns[0], columns[-1]) if i not in parsed):
        return None
    for index, row in enumerate(below):
        stubs = [i for i in range(columns[0]) if bins.parse(row.at(i)) and not cells.is_total(header.at(i))]
        if stubs:
            return Table(grid, header, columns, across, stubs, row.line)
        ends = [row.at(column) for column in columns]
        if any(map(bins.parse, ends)):
            edges = None if index else bins.from_edges([header.at(column) for column in columns], ends)
            if not edges and not named:
                return None
            across = edges or across
            if not edges:
                return Table(grid, header, columns, across, [columns[0] - 1], row.line)
    return None


def _aligned(header: Row, below: list[Row]) -> Row:
    """A header parted by spaces, with its corner made one cell however many words it has."""
    first = next((i for i, cell in enumerate(header.cells) if bins.parse(cell)), 0)
    body = next((row for row in below if bins.parse(row.cells[0])), None)
    spare = len(body.cells) - len(header.cells) + first if body else 0
    if spare < 1 or (first == 0 and spare > 1):
        return header
    return Row(header.line, [" ".join(header.cells[:first]), *[""] * (spare - 1), *header.cells[first:]])
