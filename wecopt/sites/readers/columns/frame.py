"""Holds records under named columns, whether they came from text or from a dataset."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, unknown
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.labels.names import Meaning
from wecopt.sites.readers.text import cells

Values = list[str] | Array


@dataclass(frozen=True, eq=False)
class Column:
    """`load` gives the cells, as text or as an array, and is called only for a column that is needed.

    A dataset also gives `aliases` (the standard and the long name), what each of a flag's `codes` means, and the
    names of the variables that a flag `qualifies`.
    """

    name: str
    load: Callable[[], Values]
    unit: str = ""
    aliases: tuple[str, ...] = ()
    codes: dict[float, str] = field(default_factory=dict)
    qualifies: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @cached_property
    def meaning(self) -> Meaning:
        """The surest meaning of its names, with any objection that one of them or the unit raises."""
        said = [names.meaning(name) for name in (self.label, *self.aliases)]
        best = max(said, key=lambda one: one.rank)
        objections = [units.misfit(self.label, best.quantity), *(one.objection for one in said)]
        return best._replace(objection=next(filter(None, objections), "")) if best.quantity else best

    def texts(self) -> list[str]:
        values = self.load()
        if isinstance(values, list):
            return values
        if values.dtype.kind == "f":
            return ["" if value != value else f"{value:.15g}" for value in values.tolist()]
        return [text.strip() for text in values.astype(str).tolist()]

    def numbers(self) -> Array:
        values = self.load()
        is_numeric = not isinstance(values, list) and values.dtype.kind in "fiub"
        return np.array(values, float) if is_numeric else cells.numbers(self.texts())


@dataclass(frozen=True)
class Frame:
    """`lines` holds each record's line in the file, or its number in a dataset, whose `top` is 0."""

    columns: list[Column]
    lines: Array
    top: int = 0
    titles: Sequence[str] = ()
    separator: str = ","

    @property
    def noun(self) -> str:
        return "column" if self.top else "variable"

    @property
    def what(self) -> str:
        return f"The table at line {self.top}" if self.top else "The dataset"

    def matching(self, name: str) -> list[Column]:
        """The columns that a user may mean: by exact name, in any case or punctuation, or without the unit."""
        plain = names.words(name)
        tests: list[Callable[[Column], bool]] = [
            lambda column: name in (column.name, column.label),
            lambda column: plain in (names.words(column.name), names.words(column.label)),
            lambda column: plain in (names.bare(column.name), *map(names.words, column.aliases)),
        ]
        found = ([column for column in self.columns if test(column)] for test in tests[: 3 if plain else 1])
        return next(filter(None, found), [])

    def named(self, name: str) -> Column:
        """The one column with this name, or this number counted from 1."""
        found = self.matching(name)
        if not found and name.isdecimal() and 0 < int(name) <= len(self.columns):
            return self.columns[int(name) - 1]
        if len(found) > 1:
            numbers = " or ".join(str(self.columns.index(column) + 1) for column in found)
            raise WecoptError(f"{len(found)} {self.noun}s are called '{name}'. Give the number of one: {numbers}.")
        if not found:
            raise unknown(self.noun, name, [column.name for column in self.columns[:60] if column.name])
        return found[0]

    def several(self, text: str) -> list[Column]:
        """One column, or several written as "date+time"."""
        parts = [text] if self.matching(text) else text.split("+")
        return [self.named(part.strip()) for part in parts]

    def handle(self, column: Column) -> str:
        """The shortest text by which an option can name the column."""
        short = column.name.partition("(")[0].partition("[")[0].strip()
        plain = (name for name in (short, column.name) if name and "," not in name and "=" not in name)
        return next((name for name in plain if self.matching(name) == [column]), str(self.columns.index(column) + 1))

    def only(self, keep: Array) -> "Frame":
        """The same columns, with only some of the records."""
        if keep.all():
            return self
        rows = np.flatnonzero(keep)
        columns = [replace(column, load=partial(_some, column, rows)) for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[rows])


def _some(column: Column, rows: Array) -> Values:
    values = column.load()
    return [values[row] for row in rows.tolist()] if isinstance(values, list) else values[rows]


def listed(texts: Sequence[str], most: int = 6) -> str:
    """Quoted texts as a phrase: 'a', 'b' and 'c'."""
    shown = [f"'{text}'" for text in texts[:most]] + ([f"{len(texts) - most:,} more"] if len(texts) > most else [])
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
