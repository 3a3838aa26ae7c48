"""Writes a sea or a regular wave as harmonics of one frequency, so that it repeats."""

import math
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.sites.site import Site
from wecopt.time_domain.control_options import MOST_HARMONICS, ControlOptions
from wecopt.time_domain.phase_file import read_phases

REGULAR_HARMONICS = 9
"""Enough to square a limited force: thrice as many add 0.3% to the bundled buoy's power."""
SEA_HARMONICS = 100
REACH = 3.5
"""The top harmonic over the sea's energy frequency, 2π/Te. It leaves out under 0.5% of the variance."""
DRAWS = 8


@dataclass(frozen=True)
class PeriodicWaves:
    """The surface is the real part of Σ `amplitudes` exp(-iωt). They are indexed [draw, harmonic]."""

    fundamental: float
    amplitudes: Array
    description: str
    notes: tuple[str, ...] = ()

    @property
    def omega(self) -> Array:
        return self.fundamental * np.arange(1, self.amplitudes.shape[1] + 1)

    @property
    def period(self) -> float:
        return 2 * math.pi / self.fundamental


def periodic_waves(site: Site | None, options: ControlOptions) -> PeriodicWaves:
    if wave := options.regular:
        amplitudes = wave.size * np.eye(1, options.harmonics or REGULAR_HARMONICS, dtype=complex)
        description = f"a regular wave of amplitude {wave.size:.4g} m and period {2 * math.pi / wave.frequency:.4g} s"
        return PeriodicWaves(wave.frequency, amplitudes, description)
    if site is None:
        raise WecoptError(
            f"The best force needs waves. Give {option('sea', {'hs': 2, 'te': 8})}, or "
            f"{option('regular', {'amplitude': 1, 'period': 8})}."
        )
    return _sea(site, options)


def _sea(site: Site, options: ControlOptions) -> PeriodicWaves:
    """The site's sea state, or the one that brings most of its energy."""
    # In deep water a state's flux goes as its moment m₋₁.
    moments = site.variance @ (1 / site.omega)
    state = int(np.argmax(site.probability * moments))
    variance = site.variance[state]
    fundamental, count = _harmonics(REACH * variance.sum() / moments[state], options)
    omega = fundamental * np.arange(1, count + 1)
    # A harmonic that is meant to be the spectrum's first or last line may miss it by rounding.
    inside = (omega > site.omega[0] * (1 - 1e-9)) & (omega < site.omega[-1] * (1 + 1e-9))
    shares = fundamental * np.interp(omega, site.omega, variance / np.gradient(site.omega)) * inside
    description = f"a sea of Hs {site.hs[state]:.4g} m and {site.period_kind.title()} {site.period[state]:.4g} s"
    notes = []
    if len(site.hs) > 1:
        notes.append(
            f"Of the site's {len(site.hs)} sea states, the one that brings the most energy is used: {description}. "
            f"For another, give {option('sea', {'hs': 2, 'te': 8})}."
        )
    held = float(shares @ (1 / omega) / moments[state])
    if abs(held - 1) > 0.02:
        notes.append(
            f"Harmonics from {omega[0]:.3g} to {omega[-1]:.3g} rad/s carry {held:.0%} of the sea's energy, so they "
            f"stand for it poorly. Raise {option('harmonics')}, or change {option('fundamental')}."
        )
    return PeriodicWaves(
        fundamental, np.sqrt(2 * shares) * np.exp(1j * _phases(count, options)), description, (*notes,)
    )


def _harmonics(top: float, options: ControlOptions) -> tuple[float, int]:
    """The fundamental and the number of harmonics. Whichever is not given makes them reach `top`."""
    if options.fundamental is None:
        count = options.harmonics or SEA_HARMONICS
        return top / count, count
    count = options.harmonics or math.ceil(top / options.fundamental)
    if count > MOST_HARMONICS:
        raise WecoptError(
            f"This sea needs {count:,} harmonics of {options.fundamental:g} rad/s, over the limit of "
            f"{MOST_HARMONICS:,}. Raise {option('fundamental')}, and take more draws."
        )
    return options.fundamental, count


def _phases(count: int, options: ControlOptions) -> Array:
    """Radians, [draw, harmonic]: those given, and then any more from the seed. A draw does not depend on the rest."""
    given = np.empty((0, count)) if options.phases is None else _given_phases(options.phases)
    if given.shape[1] < count:
        raise WecoptError(
            f"There are {given.shape[1]} phases for {count} harmonics. Give more, or "
            f"{option('harmonics', given.shape[1])}."
        )
    draws = options.draws or len(given) or DRAWS
    drawn = [np.random.default_rng([options.seed, n]).uniform(0, 2 * np.pi, count) for n in range(len(given), draws)]
    return np.vstack([given[:draws, :count], *drawn])


def _given_phases(source: object) -> Array:
    if isinstance(source, str | PathLike):
        return read_phases(Path(source).expanduser())
    try:
        degrees = np.atleast_2d(np.asarray(source, float))
    except (TypeError, ValueError):
        degrees = np.array([[math.nan]])
    if degrees.ndim > 2 or not degrees.size or not np.isfinite(degrees).all():
        raise WecoptError("phases must be a file, or degrees for each harmonic: one list, or a list for each draw.")
    return np.radians(degrees)
