"""Reads series and spectra from an xarray dataset, by their CF standard names or their usual ones."""

import re
from typing import TYPE_CHECKING

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers import series, spectral_formats
from wecopt.sites.readers.columns import spectral
from wecopt.sites.readers.columns.frame import listed
from wecopt.sites.readers.columns.variables import Variables
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.quality import flags
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import one_point, places
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.weighting import stamps
from wecopt.sites.records import SeaStates, Spectra

if TYPE_CHECKING:
    import xarray as xr

_DENSITY = re.compile(
    r"efth|ef|d2fd|density|vspec1d|.*(variance spectral|spectral wave|wave energy|spectral) density|.*variance spectrum"
)
_FREQUENCY = re.compile(r"f|omega|.*\bfreq(uency|uencies)?( number)?")
_DIRECTION = re.compile(r"theta|.*\bdir(ection)?s?( number)?")
_WIDTH = re.compile(r"df|.*\bband ?widths?")


def read(source: Variables, options: Options, tally: Tally, layout: str) -> SeaStates | Spectra:
    """Its spectra, unless it has none or the options ask for heights and periods."""
    everything = source.frame(list(source.data.variables), 0)
    has_series = any(column.meaning.quantity == "hs" for column in everything.columns)
    if (density := _density(source.data, options)) and not (options.asks_for_series and has_series):
        if has_series:
            tally.say(f"It also has heights and periods, which {remedy('period', 'tp')} would choose.")
        return _spectra(source, density, options, tally, layout)
    height = series.height_columns(everything, options)[0].name
    source = one_point.choose(source, height, (), options, tally)
    return series.read(source.records(), options, tally)


def _axis(data: "xr.Dataset", name: str, pattern: re.Pattern[str]) -> str | None:
    return next((str(dim) for dim in data[name].dims if pattern.fullmatch(names.parted(str(dim)))), None)


def _density(data: "xr.Dataset", options: Options) -> str | None:
    """The variable that holds spectra. One that is already summed over direction is preferred."""
    found = []
    for name, variable in data.data_vars.items():
        spellings = [names.parted(str(text)) for text in (name, variable.attrs.get("standard_name", ""))]
        fits = (
            name == options.columns["density"]
            if "density" in options.columns
            else any(map(_DENSITY.fullmatch, spellings))
        )
        if fits and _axis(data, str(name), _FREQUENCY) and not names.FLAG.search(" ".join(spellings)):
            found.append(str(name))
    if not found and "density" in options.columns:
        raise WecoptError(f"It has no variable '{options.columns['density']}' over frequency. Check the name.")
    found = [name for name in found if data[name].ndim == min(data[one].ndim for one in found)]
    if len(found) > 1:
        raise WecoptError(
            f"The variables {listed(found)} could each be the spectra. Choose one with "
            f"{remedy('columns', {'density': found[0]})}."
        )
    return found[0] if found else None


def _spectra(source: Variables, name: str, options: Options, tally: Tally, layout: str) -> Spectra:
    band, direction = _axis(source.data, name, _FREQUENCY) or "", _axis(source.data, name, _DIRECTION)
    own = (band, direction) if direction else (band,)
    source = one_point.choose(source, name, own, options, tally)
    frame = source.records()
    chosen = places.one_site(frame, options, tally)
    if name == "d2fd":
        frequency, density = spectral_formats.era5(source, own)
        tally.say("The spectra are ERA5's 'd2fd', summed over direction.")
        width = None
    else:
        frequency, density, width = _in_hertz(source, name, own, options, tally)
    if len(chosen.lines) < len(frame.lines):
        density = density[chosen.lines - 1]
    keep = flags.passed(chosen, [source.column(name)], spectral.is_whole(density), options, tally)
    keep = spectral.complete(density, keep, tally, most=9999)
    if not keep.any():
        raise tally.nothing_left(f"Check the variable '{name}'.")
    times = stamps.read(stamps.columns(chosen, options), keep, tally)
    density = spectral.kept(density, keep)
    return spectral.gathered(frequency, density, width, times, chosen.lines[keep], layout, tally)


def _in_hertz(
    source: Variables, name: str, own: tuple[str, ...], options: Options, tally: Tally
) -> tuple[Array, Array, Array | None]:
    """The frequencies, the densities summed over direction, and any stated band widths."""
    data, (band, *direction), stated = source.data, own, source.column(name).unit
    if band not in data.variables:
        raise WecoptError(f"It gives no values for its dimension '{band}'. Save the frequencies with the spectra.")
    if "log" in stated.lower():
        raise WecoptError(f"The variable '{name}' holds logarithms ({stated}). Save the densities themselves.")
    frequency = np.asarray(data[band].values, float)
    order = spectral.ascending(frequency)
    frequency, density = frequency[order], np.empty((source.count, len(order)))
    scale = units.LENGTHS[spectral.area_unit([stated])] ** 2
    scale *= _direction_step(data, name, direction[0]) if direction else 1
    for rows, block in source.blocks(name, own):
        block = np.where(np.isin(block, (999, 9999)), np.nan, block)
        density[rows] = (block.sum(axis=2, dtype=float) if direction else block)[:, order] * scale

    # In a directional density, "per radian" is of direction, and says nothing of frequency.
    axis, per = source.column(band), "" if direction else stated
    said = [[units.stated(axis.label)[0]], [band], [per], [units.HERTZ if name == "efth" else ""]]
    unit, how = spectral.frequency_unit(frequency, density, said, options)
    cycle = spectral.to_hertz(density, unit, units.of_frequency([per]), how, tally)
    summed = f", summed over {data.sizes[direction[0]]} directions" if direction else ""
    tally.say(f"The spectra are from the variable '{source.column(name).label}'{summed}.")
    width = _widths(data, band)
    return frequency / cycle, density, None if width is None else width[order] / cycle


def _direction_step(data: "xr.Dataset", name: str, direction: str) -> float:
    """The width of a sector, in the unit of angle that the density is per."""
    stated = names.words(str(data[name].attrs.get("units", "")))
    per = [unit for unit in ("deg", "rad") if unit in stated]
    if not per:
        raise WecoptError(
            f"The variable '{name}' does not say whether it is per degree or per radian. Give it the attribute "
            "units, as 'm2 s degree-1' or 'm2 s rad-1'."
        )
    degrees = 360 / data.sizes[direction]
    if direction in data.variables and data.sizes[direction] > 1:  # The sectors may not go all the way round.
        angles = np.asarray(data[direction].values, float)
        if "rad" in str(data[direction].attrs.get("units", "")).lower() or np.ptp(angles) < 2 * np.pi:
            angles = np.degrees(angles)
        step = float(np.median(np.diff(np.sort(angles % 360))))
        # Files round their directions, so a step near that of a whole circle is that step.
        degrees = degrees if abs(step / degrees - 1) < 0.04 else step
    return degrees if per[0] == "deg" else float(np.radians(degrees))


def _widths(data: "xr.Dataset", band: str) -> Array | None:
    for name, variable in data.variables.items():
        if variable.dims == (band,) and _WIDTH.fullmatch(names.parted(str(name))):
            return np.asarray(variable.values, float)
    if (bounds := data[band].attrs.get("bounds")) in data.variables and band in data[bounds].dims:
        return np.ptp(np.asarray(data[bounds].transpose(band, ...).values, float).reshape(data.sizes[band], -1), axis=1)
    if {"frequency1", "frequency2"} <= data.variables.keys():  # WAVEWATCH III's lower and upper edges
        return np.asarray(data["frequency2"].values - data["frequency1"].values, float)
    return None
