"""Tells which text layout a file is in, and calls its reader."""

import re
from functools import partial

from wecopt.common.errors import WecoptError
from wecopt.sites.readers import ndbc, ndbc_spectral, ndbc_weather, scatter, series, spectra_table
from wecopt.sites.readers.columns.frame import listed
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import scatter_layout, table_labels
from wecopt.sites.readers.scatter_tables.scatter_layout import Table
from wecopt.sites.readers.selection import row_filter
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import delimited, record_lists
from wecopt.sites.readers.text.record_lists import Listing
from wecopt.sites.readers.weighting import stamps
from wecopt.sites.records import SeaStates, Spectra

Layout = ndbc.Header | Table | Listing


def read(text: str, options: Options, tally: Tally) -> SeaStates | Spectra:
    text, options = row_filter.by_line(text, options, tally)
    match _recognise(text, options):
        case ndbc.Header() as header, _:
            return (ndbc_spectral if header.spectral else ndbc_weather).read(text, options, tally)
        case Table() as table, _:
            return scatter.read(table, options, tally)
        case Listing() as found, True:
            return spectra_table.read(found, options, tally)
        case Listing() as found, False:
            return series.read(record_lists.frame(found, tally), options, tally)
    raise _unknown(text, options)


def holds_waves(options: Options, text: str) -> bool:
    layout, _ = _recognise(text, options)
    return layout is not None and not (isinstance(layout, Table) and table_labels.other_contents(layout))


def _recognise(text: str, options: Options) -> tuple[Layout | None, bool]:
    """The layout, and whether it is a table of spectra."""
    header = ndbc.first_header(text)
    if header and (header.spectral or (header.is_standard and not options.columns)):
        return header, False
    for grid in delimited.grids(text):
        table, found = scatter_layout.find(grid), record_lists.find(grid, partial(record_lists.wave_columns, options))
        spectra = None if found and options.asks_for_series else spectra_table.find(grid, options)
        if spectra and not (table and table.top < spectra.top) and not (found and found.first.line < spectra.top):
            return spectra, True
        if table and not (found and _outranks(found, table)) and not options.columns.keys() & {"hs", "frequency"}:
            return table, False
        if found := found or record_lists.headless(grid, options):
            return found, False
    return header, False


def _outranks(found: Listing, table: Table) -> bool:
    """A list's first row can look like a row of bins, as can names such as T02, and a table's title like a header."""
    if found.top != table.top:
        return found.top < table.top and not table.outranks(found.header.cells)
    labels = [table.header.at(column) for column in table.columns]
    if not all(re.fullmatch(r"[^\W\d]+_?\d+[^\W\d]?", label) for label in labels):
        return False
    periods = [cell for cell in found.header.cells if names.meaning(cell).quantity not in ("", "hs")]
    is_dated = any(stamps.DATE.match(cell) for cell in found.first.cells)
    return is_dated or set(labels) <= set(periods) or not set(periods) <= set(labels)


def _unknown(text: str, options: Options) -> WecoptError:
    if not text.strip():
        return WecoptError("It is empty. Check the path.")
    asked = [name for key, name in options.columns.items() if key not in ("weight", "time", "flag")]
    rows = (row for grid in delimited.grids(text) for row in grid.head[:20] if len(row.cells) > 1)
    first = next((f" Line {row.line} has {listed([cell[:30] for cell in row.cells], 12)}." for row in rows), "")
    cause = f"No header has {listed(asked)} with a height and a period" if asked else "It is in no known layout"
    return WecoptError(
        f"{cause}.{first} If it lists sea states, name or number their columns, as in "
        f"{remedy('columns', {'hs': 2, 'tp': 3})}. A scatter table needs bins along the top and down the side, "
        "and spectra need their frequencies in a header or in a column so named."
    )
