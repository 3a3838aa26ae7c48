"""Reads NDBC's spectral wave density, in the historical layout or the realtime one of "value (frequency)"."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.moments import bin_widths, significant_height
from wecopt.sites.readers import ndbc
from wecopt.sites.readers.columns import spectral
from wecopt.sites.readers.labels import units
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import Options
from wecopt.sites.readers.text import cells, file_bytes
from wecopt.sites.readers.weighting import sampling, stamps
from wecopt.sites.records import Spectra

_ADVICE = "Use the station's spectral wave density file (swden or .data_spec)."


class _Block(NamedTuple):
    """Records on one grid of frequencies."""

    frequency: Array
    density: Array
    times: Array
    lines: Array


def read(text: str, options: Options, tally: Tally) -> Spectra:
    """The spectra in Hz. Others borrow this layout, and may say above it that they use rad/s."""
    found, header = as_written(text, options, tally), ndbc.first_header(text)
    titles = list(islice(file_bytes.lines(text), header.line - 1 if header else 0))
    found.density[:] *= units.LENGTHS[spectral.area_unit(titles)] ** 2
    unit, how = spectral.frequency_unit(found.frequency, found.density, [titles], options, usual=True)
    found = replace(found, frequency=found.frequency / spectral.to_hertz(found.density, unit, set(), how, tally))
    spectral.say_bands(found.frequency, False, tally)
    return found


def as_written(text: str, options: Options, tally: Tally, widths: Callable[[Array], Array] = bin_widths) -> Spectra:
    """The spectra in the file's units. `widths` gives a grid's band widths, for moving spectra between grids."""
    blocks, layout = [], "NDBC spectra"
    for header, lines, rows in ndbc.batches(text, tally):
        if header.paired:
            layout = "NDBC realtime spectra"
        for block in (_paired if header.paired else _columns)(header, lines, rows, tally):
            blocks.append(_complete(block, options, tally))
    blocks = [block for block in blocks if len(block.lines)]
    if not blocks:
        raise tally.nothing_left("Use a period in which the buoy reported whole spectra.")
    frequency = _common_grid(blocks, tally)
    times, lines = np.concatenate([b.times for b in blocks]), np.concatenate([b.lines for b in blocks])
    density = np.concatenate([_moved(block, frequency, widths) for block in blocks])
    del blocks
    if np.median(significant_height(frequency, density[:1000])) > 12 and not (density[:1000] % 1).any():
        raise WecoptError(f"From line {lines[0]} it holds whole numbers, as NDBC's directional files do. {_ADVICE}")
    weight = sampling.weigh(times, spectral.signatures(frequency, density), tally)
    kept = np.flatnonzero(weight)
    kept = kept[np.argsort(lines[kept])]
    if not np.array_equal(kept, np.arange(len(lines))):
        density, lines, weight = density[kept], lines[kept], weight[kept]
    uneven = weight if np.ptp(weight) else None
    return Spectra(frequency, density, lines, layout, **tally.told(), weight=uneven, dates=times[kept])


def _columns(header: ndbc.Header, lines: Array, rows: list[str], tally: Tally) -> Iterator[_Block]:
    frequency = cells.numbers(header.names[header.dated :])
    if not spectral.is_grid(frequency):
        raise WecoptError(
            f"The header at line {header.line} does not list increasing frequencies. Restore it, and join only "
            "spectral files to spectral files."
        )
    values = ndbc.table(rows, len(header.names))
    yield _Block(frequency, values[:, header.dated :], stamps.calendar_minutes(values[:, : header.dated]), lines)


def _paired(header: ndbc.Header, lines: Array, rows: list[str], tally: Tally) -> Iterator[_Block]:
    if not any("spec" in name for name in header.names):
        raise WecoptError(f"The header at line {header.line} is that of one of NDBC's directional files. {_ADVICE}")
    lead = header.dated + any("sep_freq" in name for name in header.names)
    counts = np.array([row.count("(") for row in rows])
    grids: list[Array] = []
    for count in np.unique(counts)[::-1]:
        chosen = np.flatnonzero(counts == count)
        values = ndbc.table([rows[i].replace("(", " ").replace(")", " ") for i in chosen], lead + 2 * count)
        groups: dict[bytes, list[int]] = {}
        for index, grid in enumerate(values[:, lead + 1 :: 2]):
            groups.setdefault(grid.tobytes(), []).append(index)
        for members in groups.values():
            group = values[members]
            grid = group[0, lead + 1 :: 2].copy()
            # A row that was cut short has the start of a longer row's grid.
            if not spectral.is_grid(grid) or any(np.array_equal(longer[:count], grid) for longer in grids):
                tally.skip(ndbc.DAMAGED, len(members))
                continue
            grids.append(grid)
            times = stamps.calendar_minutes(group[:, : header.dated])
            yield _Block(grid, group[:, lead::2], times, lines[chosen[members]])


def _complete(block: _Block, options: Options, tally: Tally) -> _Block:
    keep = tally.drop(ndbc.chosen({}, block.times, options, tally), np.isnan(block.times), ndbc.DAMAGED)
    keep = spectral.complete(block.density, keep, tally)
    return _Block(block.frequency, block.density[keep], block.times[keep], block.lines[keep])


def _common_grid(blocks: list[_Block], tally: Tally) -> Array:
    """The grid with most frequencies, extended by those of the others that lie beyond its ends."""
    grids = sorted({tuple(block.frequency) for block in blocks}, key=lambda grid: (len(grid), grid))
    common = np.array(grids[-1])
    for grid in map(np.array, grids[:-1]):
        common = np.concatenate([grid[grid < common[0]], common, grid[grid > common[-1]]])
    if len(grids) > 1:
        tally.say(
            f"The file has {len(grids)} frequency grids. All spectra were put on one of {len(common)} frequencies, "
            "each keeping its Hm0 and Te."
        )
    return common


def _moved(block: _Block, frequency: Array, widths: Callable[[Array], Array]) -> Array:
    """Each bin's variance shared between the frequencies either side, linearly in period, which keeps m₀ and m₋₁."""
    if np.array_equal(block.frequency, frequency):
        return block.density
    shares = np.array([np.interp(-1 / block.frequency, -1 / frequency, unit) for unit in np.eye(len(frequency))]).T
    return block.density @ (widths(block.frequency)[:, None] * shares / widths(frequency))
