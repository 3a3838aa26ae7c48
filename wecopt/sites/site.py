"""Reduces records to a site, whose sea states each have a probability and a spectrum on one set of frequencies."""

import base64
import hashlib
import math
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.sites import account, moments
from wecopt.sites.records import SeaStates, Spectra
from wecopt.waves.dispersion import group_velocity, wavenumber
from wecopt.waves.spectra import jonswap, over_peak_period

MOST_STATES = 600
"""More sea states than this are gathered into cells, each with its mean spectrum."""
_STEP = 0.01
"""The spacing in log frequency at which a parametric spectrum is kept."""


@dataclass(frozen=True, eq=False)
class Site:
    """`variance` is indexed [state, frequency], in m². `period` is of the kind `period_kind`.

    `checksum` identifies the records that it was made from, and `fingerprint` the bytes of their file. `account`
    says what was read, a sentence to a line, and `notes` are warnings.
    """

    frequency: Array
    variance: Array
    probability: Array
    hs: Array
    period: Array
    period_kind: str
    notes: list[str]
    checksum: str
    account: list[str] = field(default_factory=list)
    fingerprint: str = ""

    @cached_property
    def omega(self) -> Array:
        return 2 * np.pi * self.frequency

    @cached_property
    def mean_variance(self) -> Array:
        return self.probability @ self.variance

    def unit_flux(self, depth: float, density: float, gravity: float) -> Array:
        """The energy flux per unit variance at each frequency, W/m³."""
        k = wavenumber(self.omega**2 / gravity, depth)
        return density * gravity * group_velocity(self.omega, k, depth)

    def periods_between(self, flux: Array, tail: float) -> tuple[float, float]:
        """The long and the short period beyond each of which lies the share `tail` of the flux."""
        below = (np.cumsum(flux) - flux / 2) / flux.sum()
        longest, shortest = 1 / np.interp([tail, 1 - tail], below, self.frequency)
        return float(longest), float(shortest)

    def grid(self, values: Array) -> tuple[Array, Array, Array, Array]:
        """Heights, periods, and for each cell [height, period] its probability and the mean of `values`."""
        axes = [_cells(quantity, 20, keep=40) for quantity in (self.hs, self.period)]
        (heights, row), (periods, column) = (np.unique(axis, return_inverse=True) for axis in axes)
        probability, total = np.zeros((2, len(heights), len(periods)))
        np.add.at(probability, (row, column), self.probability)
        np.add.at(total, (row, column), self.probability * values)
        return heights, periods, probability, total / np.where(probability > 0, probability, np.nan)

    def to_dict(self) -> dict[str, Any]:
        data = {name: getattr(self, name).tolist() for name in ("frequency", "probability", "hs", "period")}
        packed = base64.b64encode(zlib.compress(self.variance.astype("<f4").tobytes())).decode()
        return data | {
            "variance": packed,
            "period_kind": self.period_kind,
            "notes": self.notes,
            "checksum": self.checksum,
            "account": self.account,
            "fingerprint": self.fingerprint,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Site":
        frequency, probability, hs, period = (np.array(data[n]) for n in ("frequency", "probability", "hs", "period"))
        variance = np.frombuffer(zlib.decompress(base64.b64decode(data["variance"])), "<f4").astype(float)
        variance = variance.reshape(len(hs), len(frequency))
        told = {name: data[name] for name in ("notes", "checksum", "account", "fingerprint") if name in data}
        return cls(frequency, variance, probability, hs, period, data["period_kind"], **told)


def reduce(records: SeaStates | Spectra, gamma: float = 1.0, cut_out: float = math.inf) -> Site:
    """The site that the records describe. Gathering them into cells keeps the mean spectrum, and so the flux.

    No cell has records on both sides of the height `cut_out`.
    """
    from scipy.sparse import coo_array

    if isinstance(records, Spectra):
        frequency, density, kind = records.frequency, records.density, "te"
        hs = moments.significant_height(frequency, density)
        with np.errstate(invalid="ignore", divide="ignore"):
            period = np.nan_to_num(moments.energy_period(frequency, density))
        weight = np.ones(len(hs)) if records.weight is None else records.weight
        source = [frequency, density, weight]
    else:
        hs, period, weight, kind = records.hs, records.period, records.weight, records.period_kind
        source = [hs, period, weight]
    weight = np.maximum(weight / weight.sum(), np.finfo(float).tiny)  # A state's probability is divided by.
    state = np.unique(hs + 1j * period, return_inverse=True)[1]
    if state.max() >= MOST_STATES:
        cells = np.where(hs > cut_out, -1, 1) * _cells(hs, 40)
        state = np.unique(cells + 1j * _cells(period, 40), return_inverse=True)[1]
    probability = np.bincount(state, weight)
    mean = coo_array((weight / probability[state], (state, np.arange(len(state))))).tocsr()
    if isinstance(records, Spectra):
        variance = (mean @ density) * moments.bin_widths(frequency)
    else:
        frequency, variance = _parametric(mean, probability, hs, period / over_peak_period(kind, gamma), gamma)
    notes, said = [*records.notes, *account.warnings(records)], account.sentences(records)
    # Single precision is what a study stores, so a design scores the same inside a study and out of it.
    variance = variance.astype(np.float32).astype(float)
    heights, periods = np.sqrt(mean @ hs**2).round(10), (mean @ period).round(10)
    return Site(frequency, variance, probability, heights, periods, kind, notes, checksum(*source), said)


def checksum(*arrays: Array) -> str:
    """What identifies a site's records: their heights, periods and weights, or frequencies, densities and weights."""
    digest = hashlib.sha256()
    for array in arrays:
        digest.update(np.ascontiguousarray(array, "<f8").data)
    return digest.hexdigest()


def _parametric(mean: Any, probability: Array, hs: Array, peak: Array, gamma: float) -> tuple[Array, Array]:
    """Frequencies, and the variance of each state at each. The top 4e-5 of the mean variance is left off."""
    from scipy.sparse import coo_array

    peaks, column = np.unique(peak, return_inverse=True)
    if len(peaks) > 2000:
        logs, column = np.unique(np.log(peak).round(3), return_inverse=True)
        peaks = np.exp(logs)
    low, high = math.log(0.5 / peaks[-1]) // _STEP, math.log(12 / peaks[0]) // _STEP
    frequency = np.exp(_STEP * np.arange(low, high + 1))
    shares = mean @ coo_array((hs * hs / 16, (np.arange(len(hs)), column)))
    variance = shares @ (jonswap(frequency, peaks[:, None], gamma) * frequency * _STEP)
    total = np.cumsum(probability @ variance)
    kept = int(np.searchsorted(total, (1 - 4e-5) * total[-1])) + 1
    return frequency[:kept], variance[:, :kept]


def _cells(values: Array, most: int, keep: int = 0) -> Array:
    """Each value's cell centre, for cells of a round size. Up to `keep` values on a lattice stay as they are."""
    distinct = np.unique(values)
    gaps = np.diff(distinct)
    if not distinct.any() or (len(distinct) <= keep and (len(gaps) < 4 or gaps.min() > 0.2 * np.median(gaps))):
        return values
    rough = distinct[-1] / most
    step = min(s for s in 10.0 ** math.floor(math.log10(rough)) * np.array([1, 2.5, 5, 10]) if s >= 0.7 * rough)
    return ((values // step + 0.5) * step).round(10)
