"""Reads scatter tables, which have bins of height down one side and of period along the other."""

import re
from itertools import islice, pairwise

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import screening
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import bins, orientation, table_labels
from wecopt.sites.readers.scatter_tables.bins import Bin
from wecopt.sites.readers.scatter_tables.scatter_layout import Table, table_under
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import cells
from wecopt.sites.readers.text.delimited import Row
from wecopt.sites.records import SeaStates

MOST_ROWS = 2000


def read(table: Table, options: Options, tally: Tally) -> SeaStates:
    _refuse_other_contents(table, options)
    down, weight, labels, lines = contents(table, tally)
    units.refuse_foreign(labels.near, table.top)
    table_labels.question_quantities(labels, table.top, options, tally)
    held = weight > 0
    if not held.any():
        raise WecoptError(
            f"The table at line {table.top} has no usable wave values: no cell is above zero. Fill it in."
        )
    row, column = np.nonzero(held)
    named = names.kinds(labels.near) or names.kinds(labels.titles)
    kind = options.settle(named, f"The table at line {table.top}")
    if named and not names.kinds(labels.near) and not options.period:
        tally.notes.append(f"The period was taken as {kind.title()} from the text around the table.")
    stated = units.length([*labels.near, *units.about_heights(labels.titles)])
    steep = _too_steep(down, table.across, weight, units.LENGTHS.get(options.unit or stated or "", 1))
    way = orientation.decide(labels, steep, options, table.top, tally.notes)

    place = {way: "the rows", orientation.OTHER[way]: "the columns"}
    metres = screening.height_unit(f"the labels of {place['hs']}", stated, options, tally)
    tally.say(f"{kind.title()} is from the labels of {place['period']}, in s{'' if named else ', as asked'}.")
    sides, axes = table_labels.sides(labels, way, options), {}
    for quantity, axis, index in ((way, down, row), (orientation.OTHER[way], table.across, column)):
        axes[quantity] = table_labels.centres(axis, sides.get(quantity, ""), place[quantity], table.top, tally)[index]
    hs, period = axes["hs"] * metres, axes["period"]
    keep = screening.usable(hs, period, lines[row], np.ones(len(hs), bool), tally)
    if not keep.any():
        raise tally.nothing_left("Check the labels of the bins.")
    _say_weights(weight, np.bincount(np.unique(hs, return_inverse=True)[1], weight[held]), tally)
    tally.used |= {"rows", "bins"}
    # The same sea states in the same order, whichever way round the table is.
    order = np.flatnonzero(keep)[np.lexsort((period[keep], hs[keep]))]
    layout = f"scatter table of Hs and {kind.title()}"
    return SeaStates(hs[order], period[order], weight[held][order], kind, layout, **tally.told())


def contents(table: Table, tally: Tally) -> tuple[list[Bin], Array, orientation.Labels, Array]:
    """The rows' bins, the occurrences indexed [row, column], the words, and the line of each row."""
    rows = list(islice(table.grid.rows(), MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise WecoptError(
            f"The table at line {table.top} is over the limit of {MOST_ROWS:,} rows. Use wider bins, or if it is a "
            f"list, name or number its columns, as in {remedy('columns', {'hs': 2, 'tp': 3})}."
        )
    body, footer = _body(table, [row for row in rows if row.line >= table.start])
    down, lines = _row_bins(table, body), np.array([row.line for row in body])
    return down, _occurrences(table, body, footer, tally), _labels(table, rows, body), lines


def _refuse_other_contents(table: Table, options: Options) -> None:
    if "weight" not in options.columns and (said := table_labels.other_contents(table)):
        raise WecoptError(
            f"The table at line {table.top} is labelled '{said}', so its cells are not how often each sea occurs. "
            f"Give the site's scatter table. If this is one, say so with {remedy('columns', {'weight': 'cells'})}."
        )


def _too_steep(down: list[Bin], across: list[Bin], weight: Array, metres: float) -> dict[str, float]:
    """The share of the seas that could not exist, with heights or with periods as the rows."""
    row, column = np.nonzero(weight)
    first, second = (np.array([one.stated for one in axis]) for axis in (down, across))
    ways = {"hs": (first[row] * metres, second[column]), "period": (second[column] * metres, first[row])}
    return {way: screening.too_steep(*values, weight[row, column]) for way, values in ways.items()}


def _say_weights(weight: Array, by_height: Array, tally: Tally) -> None:
    total = weight.sum()
    tally.say(f"The weights are the cells, which add up to {total:,.6g}.")
    if cells.is_near(total, 1, 100, 1000, 8766):
        return
    if len(by_height) > 2 and (np.diff(by_height) >= 0).all() and by_height[-1] > 3 * by_height[0]:
        tally.notes.append("The higher the sea, the larger the cells. Check that they are occurrences, not powers.")
    elif (weight % 1).any():
        tally.notes.append(f"The cells add up to {total:.4g}, not to 1, 100% or a year. They count as the whole time.")


def _body(table: Table, rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """The rows of occurrences, and other rows of numbers, which may be totals."""
    body, unlabelled = [], []
    for index, row in enumerate(rows):
        if table.is_body(row):
            if table.grid.spaced and len(row.cells) != len(table.header.cells):
                raise WecoptError(
                    f"Line {row.line} is not as long as line {table.top}, and spaces do not show which cells are "
                    "empty. Write 0 in them, or part the cells with commas."
                )
            body.append(row)
            continue
        if body and table_under(table.grid, row, rows[index + 1 : index + 5]):
            raise WecoptError(
                f"A second table starts at line {row.line}. Choose the lines of one, as with "
                f"{remedy('where', f'line <= {body[-1].line}')}."
            )
        label = " ".join(row.cells[: table.columns[0]]).strip()
        numeric = np.isfinite(cells.numbers([row.at(column) for column in table.columns]))
        last = not any(map(table.is_body, rows[index + 1 :]))
        worded = any(re.search(r"[^\W\d]{2}", cell) for cell in row.cells) and numeric.sum() <= len(numeric) / 2
        remark = last and (names.quantities(label) or (worded and not re.search(r"\d", label) and numeric.sum() < 2))
        if not numeric.any() or cells.is_total(label) or remark or (last and table.grid.spaced and worded):
            continue
        if re.search(r"\d", label):
            raise _unreadable(label, row.line)
        unlabelled.append(row)
    if not body:
        raise _unreadable(rows[0].at(table.stubs[-1]), table.start)
    return body, unlabelled


def _unreadable(label: str, line: int) -> WecoptError:
    cause = f"has '{label}' where a bin should be" if label else "has occurrences with no bin"
    return WecoptError(f"Line {line} {cause}. Write a centre (0.75), a range (0.5-1), an open end (>8) or 'Total'.")


def _row_bins(table: Table, body: list[Row]) -> list[Bin]:
    texts = [[row.at(column) for row in body] for column in table.stubs]
    for starts, ends in pairwise(texts):
        if edges := bins.from_edges(starts, ends):
            return edges
    counters = [[str(n + first) for n in range(len(body))] for first in (0, 1)]
    texts = [text for text in texts if text not in counters] or texts[-1:]
    readings = []
    for text in texts:
        parsed = [bins.parse(cell) for cell in text]
        if None in parsed:
            raise _unreadable(text[parsed.index(None)], body[parsed.index(None)].line)
        readings.append([one for one in parsed if one])
    if readings[1:] and not all(
        np.allclose(a, b) for a, b in pairwise(bins.centres(one, table.top) for one in readings)
    ):
        raise WecoptError(
            f"From line {table.start} the rows have {len(readings)} labels each, which are not the edges of adjoining "
            f"bins. Keep one column of labels, and give every other column a bin on line {table.top}."
        )
    for index, one in enumerate(readings[0]):
        if one in readings[0][:index]:
            raise WecoptError(
                f"Line {body[index].line} repeats the bin '{texts[0][index]}'. Keep one table to a file, or if it is "
                "a list, give it a header such as 'time,Hs,Tp'."
            )
    return readings[0]


def _occurrences(table: Table, body: list[Row], unlabelled: list[Row], tally: Tally) -> Array:
    """The table's cells, indexed [row, column]. Numbers outside the bins must be totals."""
    if len(set(table.across)) < len(table.across):
        raise WecoptError(f"Line {table.top} gives the same bin twice. Correct it, or add the two columns together.")
    texts = [row.at(column) for row in body for column in table.columns]
    lines = [row.line for row in body for _ in table.columns]
    labels = [table.header.at(i) for i in table.columns] + [row.at(i) for row in body for i in table.stubs]
    weight = cells.weights(texts, lines, [label for label in labels if label[:1] not in "[(]"], table.grid.separator)
    marked = sum(not cells.is_blank(texts[index]) for index in np.flatnonzero(np.isnan(weight)))
    tally.skip("cells with a gap marker or a trace such as <0.01", marked)
    weight = np.nan_to_num(weight).reshape(len(body), -1)

    for row in unlabelled:
        if not _are_totals([row.at(column) for column in table.columns], weight.sum(axis=0)):
            raise _unreadable(" ".join(row.cells[: table.columns[0]]).strip(), row.line)
    for column in range(table.columns[0], max(len(row.cells) for row in body)):
        label, values = table.header.at(column), [row.at(column) for row in body]
        if column in table.columns or cells.is_total(label) or _are_totals(values, weight.sum(axis=1)):
            continue
        # A column of remarks or statistics is passed over, but not one that may be a mistyped bin.
        if not label or re.match(r"\W*\d", label) or column < table.columns[-1]:
            raise _unreadable(label, table.top if label else next(row.line for row in body if row.at(column)))
        tally.say(f"The column '{label}' is not a bin, and was not used.")
    return weight


def _are_totals(texts: list[str], sums: Array) -> bool:
    """Whether the cells hold nothing, or are the `sums` in some unit."""
    values = np.nan_to_num(cells.numbers(texts))
    if not values.any():
        return True
    return bool(sums.any() and np.abs(values / np.abs(values).sum() - sums / sums.sum()).sum() < 0.03)


def _labels(table: Table, rows: list[Row], body: list[Row]) -> orientation.Labels:
    first = table.columns[0]
    before = [row for row in rows if row.line < table.top]
    # Two rows of metadata in the SAM layout fill their cells; a label over the columns stands alone.
    over = [row for row in before[-2:] if len(list(filter(None, row.cells[first:]))) == 1 and not table.grid.spaced]
    between = [row for row in rows if table.top < row.line < table.start]
    side = [cell for row in between + body for i, cell in enumerate(row.cells[:first]) if not bins.parse(cell)]
    side += [cell for row in over for cell in row.cells[:first] if len(cell) < 30]
    return orientation.Labels(
        corner=table.corner,
        side=list(filter(None, side)),
        above=[cell for row in over + between for cell in row.cells[first:] if cell and not bins.parse(cell)],
        down=_words_among([row.at(column) for row in body for column in table.stubs]),
        across=_words_among([table.header.at(column) for column in table.columns]),
        titles=[cell for row in rows if not table.top <= row.line <= body[-1].line for cell in row.cells if cell],
    )


def _words_among(labels: list[str]) -> list[str]:
    """The names and units in labels such as "Te=5" and "0.5-1 ft"."""
    found = (re.findall(r"hm0|tm02|[a-z]+", label.lower()) for label in labels)
    return sorted({word for words in found for word in words if re.fullmatch(bins.WORD, word)})
