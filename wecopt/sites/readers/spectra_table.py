"""Reads spectra in plain text: one alone, time by frequency either way round, or a row for each time and frequency."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers import series
from wecopt.sites.readers.columns import spectral
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import flags
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import bins
from wecopt.sites.readers.selection import places
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import cells, record_lists
from wecopt.sites.readers.text.delimited import Grid
from wecopt.sites.readers.text.record_lists import Listing
from wecopt.sites.readers.weighting import stamps
from wecopt.sites.records import Spectra

_FREQUENCY = re.compile(
    r"((wave|angular|circular|cent(re|er)|band|bin) )*(f|freqs?|frequency|frequencies|omega|ω|w)( [fwω])?( in)?"
    r"( ?hz| rad ?(per )?s)?"
)
_DENSITY = re.compile(
    r"(s|e|energy|sf|ef|sw|s (f|w|eta|η|ω|omega)|szz|c11|efth)( c?m2.*)?|.*\b(psd|spec\w*|density|vadens)\b.*"
)
_WIDTH = re.compile(r"(d|delta|δ) ?(f|w|omega|ω|freq\w*)( hz)?|((band|bin) ?)?widths?( hz)?|band")
_BAND = re.compile(r"(?:(?:f|freq|frequency|s|e|w|ω|omega)[ _=(]*)?(\d*[.,]?\d+(?:e-\d+)?)[ _]*(?:hz|rad/s)?\)?", re.I)
_CLOCK = re.compile(r"\b(date|time|datetime|timestamp|utc|year|yyyy|record)\b")


class _Raw(NamedTuple):
    """Spectra in the file's units. `labels` are the words by the frequencies, and those by the densities."""

    frequency: Array
    density: Array
    width: Array | None
    clock: list[Column]
    lines: Array
    keep: Array
    labels: tuple[list[str], list[str]]


def find(grid: Grid, options: Options) -> Listing | None:
    for recogniser in (partial(_down, options), _across):
        found = record_lists.find(grid, recogniser)
        if found and (recogniser is not _across or _is_timed(found)):
            return found
    return record_lists.headless(grid, options) if "frequency" in options.columns else None


def _down(options: Options, labels: list[str]) -> list[int]:
    """The columns of a header under which frequencies run down."""
    frequency = record_lists.asked_for(options, labels, "frequency") or _called(labels, _FREQUENCY)
    if not frequency or np.isfinite(cells.number(labels[frequency[0]])):
        return []
    of_sea_states = record_lists.wave_columns(Options(), labels) or any(
        names.meaning(label).rank > 3 for label in labels
    )
    if of_sea_states and "frequency" not in options.columns:
        return []  # Beside Hs or Tp, a frequency is one of occurrence.
    density = record_lists.asked_for(options, labels, "density") or _densities(labels)
    others = [i for i, label in enumerate(labels) if i not in frequency and label]
    has_unit = bool(units.of_frequency([labels[frequency[0]]]))
    are_dated = all(stamps.DATE.match(labels[i]) for i in others)
    is_sure = "frequency" in options.columns or has_unit or are_dated or len(others) == 1
    return frequency[:1] + (density or others) if density or (is_sure and others) else []


def _called(labels: list[str], pattern: re.Pattern[str]) -> list[int]:
    spellings = ({names.bare(label), names.bare_parted(label)} for label in labels)
    return [i for i, spelt in enumerate(spellings) if any(map(pattern.fullmatch, spelt))]


def _densities(labels: list[str]) -> list[int]:
    by_unit = [i for i, label in enumerate(labels) if re.search(r"\b(c?m|ft) ?2 ?(hz|s)\b", names.words(label))]
    named = [i for i in _called(labels, _DENSITY) if not re.search(r"dir|spread|width|flag|qc", labels[i].lower())]
    return by_unit or named


def _across(labels: list[str]) -> list[int]:
    """The columns of a header that lists frequencies."""
    bands = [i for i, label in enumerate(labels) if _BAND.fullmatch(label)]
    if len(bands) < 3 or bands[-1] - bands[0] >= len(bands) or (bands[0] == 0 and labels[0]):
        return []
    frequency = _frequencies([labels[i] for i in bands])
    steps = np.diff(frequency)
    in_order = ((steps > 0).all() or (steps < 0).all()) and frequency.min() < 1 and frequency.max() < 100
    return bands if in_order and not stamps.DATE.match(labels[0]) else []


def _frequencies(labels: list[str]) -> Array:
    return cells.numbers([match[1] for label in labels if (match := _BAND.fullmatch(label))])


def _is_timed(found: Listing) -> bool:
    """Whether the rows under a row of numbers are records in time, and not the bins of a scatter table."""
    stub = slice(found.wave[0])
    corner = names.parted(" ".join(found.header.cells[stub]))
    by_name = _CLOCK.search(corner) and not re.search(r"\bof\b", corner) and "hs" not in names.quantities(corner)
    has_widths = _called(found.first.cells[:1], _WIDTH)
    return bool(
        by_name
        or has_widths
        or any(stamps.DATE.match(cell) and not bins.parse(cell) for cell in found.first.cells[stub])
    )


def read(found: Listing, options: Options, tally: Tally) -> Spectra:
    frame = record_lists.frame(found, tally)
    if found.recogniser is _across:
        raw = _time_by_frequency(frame, found.wave, options, tally)
    else:
        raw = _frequency_down(frame, options, tally)
    titles = frame.titles
    del frame  # It holds a second copy of the file.
    order = spectral.ascending(raw.frequency)
    area = units.LENGTHS[spectral.area_unit([*raw.labels[1], *titles])] ** 2
    frequency, density = raw.frequency[order], raw.density
    if not np.array_equal(order, np.arange(density.shape[1])):
        density = density[:, order]
    density[np.isin(density, (999, 9999))] = np.nan
    keep = spectral.complete(density, raw.keep, tally, most=999 / area)
    if not keep.any():
        raise tally.nothing_left("Check the densities.")
    density = spectral.kept(density, keep)
    density *= area

    unit, how = spectral.frequency_unit(frequency, density, [*raw.labels, titles], options)
    stated = units.of_frequency(label[label.find("2") :] for label in raw.labels[1] if "2" in label)
    cycle = spectral.to_hertz(density, unit, stated, how, tally)
    width = None if raw.width is None else raw.width[order] / cycle
    times = stamps.read(raw.clock, keep, tally)
    layout = "one spectrum" if len(keep) == 1 else "table of spectra"
    return spectral.gathered(frequency / cycle, density, width, times, raw.lines[keep], layout, tally)


def _time_by_frequency(frame: Frame, bands: list[int], options: Options, tally: Tally) -> _Raw:
    columns = [frame.columns[i] for i in bands]
    others = replace(frame, columns=[column for column in frame.columns if column not in columns])
    # Band widths may be given in the first row under the frequencies.
    has_widths = bool(_called(frame.columns[0].texts()[:1], _WIDTH))
    others = places.one_site(others.only(np.arange(len(frame.lines)) >= has_widths), options, tally)
    rows = np.searchsorted(frame.lines, others.lines)
    density, width = np.empty((len(rows), len(columns))), np.empty(len(columns))
    for index, column in enumerate(columns):
        values = series.values(frame, column)
        density[:, index], width[index] = values[rows], values[:1].sum()
    tally.say(f"Each row is a spectrum, at the frequencies on line {frame.top}.")
    keep = flags.passed(others, [], spectral.is_whole(density), options, tally)
    corner = [column.label for column in frame.columns[: bands[0]]]
    labels = [columns[0].name, *(re.sub(r"[(\[][^)\]]*[2²].*", "", label) for label in corner)]
    frequency = _frequencies([column.name for column in columns])
    clock = stamps.columns(others, options)
    said = labels, [columns[0].unit, *corner]
    return _Raw(frequency, density, width if has_widths else None, clock, others.lines, keep, said)


def _frequency_down(frame: Frame, options: Options, tally: Tally) -> _Raw:
    frame = places.one_site(frame, options, tally, parallel=False)
    labels = [column.label for column in frame.columns]
    axis = _asked(frame, options, "frequency") or [frame.columns[i] for i in _called(labels, _FREQUENCY)]
    axis = [column for column in axis if units.HERTZ in units.of_frequency([column.label])] or axis
    widths = [frame.columns[i] for i in _called(labels, _WIDTH)]
    others = [column for column in frame.columns if column not in axis + widths and column.name]
    dated = [column for column in others if stamps.DATE.match(column.name)]
    chosen = _asked(frame, options, "density") or dated or [frame.columns[i] for i in _densities(labels)] or others
    if not axis or not chosen:
        raise WecoptError(f"Name its columns with {remedy('columns', {'frequency': 'NAME', 'density': 'NAME'})}.")
    if len(chosen) > 1 and chosen is not dated:
        raise WecoptError(
            f"The columns {listed([column.label for column in chosen])} could each be the spectral density. Choose "
            f"one with {remedy('columns', {'density': frame.handle(chosen[0])})}."
        )
    if "density" not in options.columns:
        _require_density(frame, chosen[0], by_elimination=chosen is others)
    frequency, width = series.values(frame, axis[0]), series.values(frame, widths[0]) if widths else None
    density = np.array([series.values(frame, column) for column in chosen])
    source = f"{len(chosen):,} dated columns" if chosen is dated else f"'{chosen[0].label}'"
    tally.say(f"The frequencies are from the column '{axis[0].label}', and the densities from {source}.")
    said = [axis[0].label], [] if chosen is dated else [chosen[0].label]
    if chosen is dated:
        clock = [Column("the header", lambda: [column.name for column in dated])]
        return _Raw(frequency, density, width, clock, np.full(len(dated), frame.top), np.ones(len(dated), bool), said)
    density[0, ~flags.passed(frame, chosen, ~np.isnan(density[0]), options, tally)] = np.nan
    long = _Raw(frequency, density, width, stamps.columns(frame, options), frame.lines, np.ones(1, bool), said)
    return _pivoted(long) if long.clock else long._replace(lines=frame.lines[:1])


def _asked(frame: Frame, options: Options, key: str) -> list[Column]:
    return [frame.named(options.columns[key])] if key in options.columns else []


def _require_density(frame: Frame, column: Column, by_elimination: bool) -> None:
    """An amplitude or a response against frequency is no spectrum."""
    kind, unit = units.stated(column.label)
    if (by_elimination and "2" not in names.words(column.label)) or (kind and "2" not in names.words(unit)):
        raise WecoptError(
            f"The column '{column.label}' does not say that it is a spectral density, as in m²/Hz. If it is one, say "
            f"so with {remedy('columns', {'density': frame.handle(column)})}."
        )


def _pivoted(long: _Raw) -> _Raw:
    """A spectrum for each time, from a row for each time and frequency."""
    numbering: dict[tuple[str, ...], int] = {}
    keys = zip(*(column.texts() for column in long.clock), strict=True)
    record = np.array([numbering.setdefault(key, len(numbering)) for key in keys], int)
    frequency, first, band = np.unique(long.frequency, return_index=True, return_inverse=True)
    if len(np.unique(record * len(frequency) + band)) < len(record) or len(numbering) * len(frequency) > 4 * len(band):
        raise WecoptError(
            "Its rows do not give the same frequencies once at each time. Give the density summed over direction, "
            f"or keep some of the rows with {remedy('where', 'CONDITION')}."
        )
    density = np.full((len(numbering), len(frequency)), np.nan)
    density[record, band] = long.density[0]
    clock = [
        Column(column.name, partial(list, [key[i] for key in numbering]), column.unit)
        for i, column in enumerate(long.clock)
    ]
    lines = long.lines[np.unique(record, return_index=True)[1]]
    width = None if long.width is None else long.width[first]
    return _Raw(frequency, density, width, clock, lines, np.ones(len(lines), bool), long.labels)
