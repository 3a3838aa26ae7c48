"""Handles the units, gaps and weights of measured spectra, whatever their format."""

import re
from collections.abc import Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites import moments
from wecopt.sites.readers.labels import names, units
from wecopt.sites.readers.labels.units import HERTZ, RADIANS
from wecopt.sites.readers.quality import screening
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.weighting import sampling
from wecopt.sites.readers.weighting.stamps import Times
from wecopt.sites.records import Spectra

_LONGEST_SEA = 20.0
"""No site's typical energy period is longer than this, in s."""
_SAMPLE = 1000
"""Spectra that are looked at, or moved, at a time."""


def complete(density: Array, keep: Array, tally: Tally, most: float = 999) -> Array:
    """Which spectra are whole. A storm's density can be 99 m²/Hz, so 99 is a gap only where it fills several bins."""
    nines = density == 99
    gaps = ~((density >= 0) & (density < most)) | (nines & (nines.sum(axis=1, keepdims=True) > 1))
    keep = tally.drop(keep, gaps.all(axis=1), "wholly missing spectra")
    keep = tally.drop(keep, gaps.any(axis=1), "partly missing spectra")
    return tally.drop(keep, density.max(axis=1) == 0, "spectra of zeros")


def is_whole(density: Array) -> Array:
    return np.isfinite(density.sum(axis=1))


def kept(density: Array, keep: Array) -> Array:
    """The kept spectra, moved up in place, since a copy of decades of them would double the memory."""
    rows = np.flatnonzero(keep)
    for start in range(0, len(rows) if len(rows) < len(keep) else 0, _SAMPLE):
        some = rows[start : start + _SAMPLE]
        density[start : start + len(some)] = density[some]
    return density[: len(rows)]


def signatures(frequency: Array, density: Array) -> Array:
    """A few numbers for each spectrum, by which a repeat is known."""
    # Summed row by row, equal spectra give equal sums wherever they are in memory.
    return np.column_stack(
        [density.sum(axis=1), density.argmax(axis=1), moments.moment(frequency, density, -1).round(9)]
    )


def frequency_unit(
    frequency: Array, density: Array, said: Sequence[Sequence[str]], options: Options, usual: bool = False
) -> tuple[str, str]:
    """Hz or rad/s, and how that is known.

    `said` holds the file's words, the nearest to the frequencies first. In a format where Hz is `usual`, it is
    taken unless the seas could not exist; elsewhere rad/s must be ruled out.
    """
    stated = next(filter(None, map(units.of_frequency, said)), set())
    if options.unit in (HERTZ, RADIANS):
        return options.unit, "as asked"
    if len(stated) == 1:
        return stated.pop(), "as the file says"
    sample = density[:: len(density) // _SAMPLE + 1]
    sample = sample[(sample >= 0).all(axis=1) & sample.any(axis=1)]
    if not len(sample):
        raise WecoptError(
            f"It does not give the unit of its frequencies. Give it with {remedy('unit', HERTZ, RADIANS)}."
        )
    hs, te = moments.significant_height(frequency, sample), moments.energy_period(frequency, sample)
    possible = screening.too_steep(hs, te, np.ones(len(hs))) <= 0.5
    if usual and (possible or frequency[-1] < 1) and not stated:
        return HERTZ, "as NDBC's are"
    if possible and 2 * np.pi * np.median(te) > _LONGEST_SEA:
        return HERTZ, f"since in rad/s the typical energy period would be {2 * np.pi * np.median(te):.0f} s"
    raise WecoptError(
        f"It does not make clear whether its frequencies, {frequency[0]:g} to {frequency[-1]:g}, are in Hz or rad/s: "
        f"the typical energy period would be {np.median(te):.2g} s or {2 * np.pi * np.median(te):.2g} s. Say which "
        f"with {remedy('unit', RADIANS, HERTZ)}."
    )


def to_hertz(density: Array, unit: str, stated: set[str], how: str, tally: Tally) -> float:
    """Make the densities per Hz, in place, and return what the frequencies must be divided by.

    The densities are per the unit of the frequencies, unless another is `stated`.
    """
    per = min(stated) if len(stated) == 1 else unit
    tally.say(f"The frequencies are in {unit}, {how}, and the densities are per {per}.")
    if per == RADIANS:
        density *= 2 * np.pi
    return 2 * np.pi if unit == RADIANS else 1.0


def area_unit(labels: Sequence[str]) -> str:
    """The unit of length that is squared in a density."""
    found = (re.search(r"\b(cm|mm|ft) ?2(?!\d)", names.words(label)) for label in labels)
    return next((match[1] for match in found if match), "m")


def is_grid(frequency: Array) -> bool:
    return bool(len(frequency) > 1 and 1e-6 < frequency[0] < frequency[-1] < 100 and (np.diff(frequency) > 0).all())


def ascending(frequency: Array) -> Array:
    """The indices that put the frequencies in order, without any at zero."""
    order = np.argsort(frequency)
    order = order[frequency[order] != 0]
    if not is_grid(frequency[order]):
        raise WecoptError(
            "Its frequencies are not two or more distinct numbers between 0 and 100. Give each frequency once, "
            "with the density summed over direction."
        )
    return order


def say_bands(frequency: Array, stated: bool, tally: Tally) -> None:
    if stated:
        widths = "the widths that the file states"
    elif moments.ndbc_widths(frequency) is not None and np.ptp(np.diff(frequency)) > 1e-6:
        widths = "the widths that NDBC publishes"
    else:
        widths = "edges midway between their centres"
    tally.say(f"The {len(frequency)} bands, from {frequency[0]:.4g} to {frequency[-1]:.4g} Hz, have {widths}.")


def gathered(
    frequency: Array, density: Array, width: Array | None, times: Times | None, lines: Array, layout: str, tally: Tally
) -> Spectra:
    """Whole spectra in m²/Hz as a site's records. `density` is changed in place."""
    say_bands(frequency, width is not None, tally)
    if width is not None:
        if not (np.isfinite(width) & (width > 0)).all():
            raise WecoptError("Its band widths are not all numbers above zero. Check the file.")
        density *= width / moments.bin_widths(frequency)  # Each band keeps its variance.
    heights = moments.significant_height(frequency, density)
    if np.median(heights) > screening.HIGHEST or not np.median(heights) > 1e-9:
        raise WecoptError(f"Its spectra give a typical Hs of {np.median(heights):.3g} m. Check what it holds.")
    weight = sampling.weigh_by(times, signatures(frequency, density), tally)
    keep = tally.drop(weight > 0, heights > screening.HIGHEST, f"spectra beyond {screening.HIGHEST:g} m")
    density, lines, weight = kept(density, keep), lines[keep], weight[keep]
    dates = times.values[keep] if times and times.dated else None
    uneven = weight if np.ptp(weight) else None
    return Spectra(frequency, density, lines, layout, **tally.told(), weight=uneven, dates=dates)
