"""Whether a file is still the one that a site was made from by the first release, which stored no fingerprint.

That release chose columns and units by looser rules, took labels at face value and ignored flags, but it parsed cells
and screened gaps as is done now. So every choice that it could have made is tried against the stored checksum.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.common.text import decode
from wecopt.sites.readers import ndbc, ndbc_spectral, ndbc_weather, scatter, series, workbook
from wecopt.sites.readers.columns.frame import Frame
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import screening
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import bins, scatter_layout
from wecopt.sites.readers.selection.site_options import Options
from wecopt.sites.readers.text import cells, delimited, file_bytes, record_lists
from wecopt.sites.readers.weighting import sampling, stamps
from wecopt.sites.site import Site, checksum

Reading = tuple[Array, Array, Array]


def made(site: Site, path: Path) -> bool:
    """Whether some reading of the file gives exactly the records that the site was made from."""
    for text in _texts(path):
        readers = [partial(_ndbc, text)]
        readers += [partial(read, grid, site) for grid in delimited.grids(text) for read in (_table, _list)]
        for reader in readers:
            with suppress(WecoptError):
                if any(checksum(*reading) == site.checksum for reading in reader()):
                    return True
    return False


def _texts(path: Path) -> Iterator[str]:
    with suppress(WecoptError):
        data = file_bytes.unzipped(file_bytes.contents(path))
        yield from workbook.every_sheet(data) if workbook.is_workbook(data) else [decode(data)]


def _ndbc(text: str) -> Iterator[Reading]:
    header = ndbc.first_header(text)
    if header and header.spectral:
        spectra = ndbc_spectral.as_written(text, Options(), Tally(), _backward_differences)
        yield (
            spectra.frequency,
            spectra.density,
            np.ones(len(spectra.lines)) if spectra.weight is None else spectra.weight,
        )
    elif header:
        for period in (None, "tz"):
            found = ndbc_weather.read(text, Options(period=period), Tally())
            yield found.hs, found.period, found.weight


def _backward_differences(frequency: Array) -> Array:
    steps = np.diff(frequency)
    return np.concatenate([steps[:1], steps])


def _table(grid: delimited.Grid, site: Site) -> Iterator[Reading]:
    if table := scatter_layout.find(grid):
        down, weight, labels, _ = scatter.contents(table, Tally())
        row, column = np.nonzero(weight > 0)
        axes = bins.centres(down, table.top)[row], bins.centres(table.across, table.top)[column]
        for (heights, period), metres in product((axes, axes[::-1]), _units(labels.near, labels.titles)):
            hs = heights * metres
            keep = _possible(hs, period)
            order = np.flatnonzero(keep)[np.lexsort((period[keep], hs[keep]))]
            yield hs[order], period[order], weight[row, column][order]


def _list(grid: delimited.Grid, site: Site) -> Iterator[Reading]:
    if not (found := record_lists.find(grid, _heights_and_periods)):
        return
    frame, numbers = record_lists.frame(found, Tally()), {}
    for column in (frame.columns[index] for index in found.wave):
        with suppress(WecoptError):
            numbers[column] = series.values(frame, column)
    scaled = [(values, metres) for c, values in numbers.items() for metres in _units([c.label], frame.titles)]
    for (heights, metres), periods in product(scaled, numbers.values()):
        hs, period = screening.without_markers(heights, metres), screening.without_markers(periods)
        keep = _possible(hs, period)
        # A stored state is a record or a mean of some, so this rules out most choices cheaply.
        if keep.any() and _spans(hs[keep], site.hs) and _spans(period[keep], site.period):
            for weight in _weights(frame, hs, period, keep):
                used = keep & (weight > 0)
                yield hs[used], period[used], weight[used]


def _heights_and_periods(labels: list[str]) -> list[int]:
    named = [names.quantities(label) or names.quantities(names.parted(label)) for label in labels]
    heights, periods = ([i for i, found in enumerate(named) if one in found] for one in ("hs", "period"))
    return list(dict.fromkeys(heights + periods)) if heights and periods and len({*heights, *periods}) > 1 else []


def _units(labels: list[str], titles: Sequence[str]) -> set[float]:
    """Metres in each unit that the words mention, and in the metre itself unless they clearly state another."""
    clear = units.length([*labels, *units.about_heights(titles)])
    mentioned = {units.length([word]) for text in (*labels, *titles) for word in names.words(text).split()}
    return {units.LENGTHS[unit] for unit in {clear or "m", *mentioned} if unit}


def _possible(hs: Array, period: Array) -> Array:
    return (hs <= screening.HIGHEST) & (period > 0) & (period <= screening.LONGEST)


def _spans(records: Array, states: Array) -> bool:
    return bool(records.min() - 1e-6 <= states.min() and states.max() <= records.max() + 1e-6)


def _weights(frame: Frame, hs: Array, period: Array, keep: Array) -> Iterator[Array]:
    """The weights that any column gives as occurrences or as a clock, and equal ones."""
    for column, context in product(frame.columns, ([], ["0.5"], ["0,5"])):  # Other columns show the decimal mark.
        with suppress(WecoptError):
            yield cells.weights(column.texts(), frame.lines, context, frame.separator)
    if any(names.words(column.label) in ("weight", "weights", "probability") for column in frame.columns):
        return
    yield np.ones(len(hs))
    clock = stamps.columns(frame, Options())
    for columns in (clock, clock[:1]):
        if times := stamps.read(columns, keep, Tally()):
            yield _by_interval(times.values, hs, period, keep)
    for column in frame.columns:
        numbers = column.numbers()
        if np.isfinite(numbers[keep]).all():
            yield _by_interval(numbers[keep], hs, period, keep)


def _by_interval(times: Array, hs: Array, period: Array, keep: Array) -> Array:
    weight = np.zeros(len(hs))
    weight[keep] = sampling.weigh(times, np.column_stack([hs, period])[keep], Tally())
    return weight
