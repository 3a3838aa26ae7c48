"""Interpolates chosen modes of a panel code's table smoothly in frequency, once they are cleaned."""

import copy
import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.panels.cleaning import Rows, clean
from wecopt.panels.passive import factored
from wecopt.panels.table import BemTable
from wecopt.waves.regular import Waves

NOTICEABLE = 0.01
"""A result that moves by less than this share gets no warning."""

CHANGES = {
    "irregular": ("irregular frequencies at {} are bridged", "rerun with a lid (IRR=1 in WAMIT)"),
    "negative": ("negative damping at {} is raised", "refine the mesh"),
    "weak": ("damping too low for the force at {} is raised", "check depth, length_scale and axisymmetric"),
    "coupling": ("cross terms that would give free power at {} are offset by more damping", "refine the mesh"),
}
"""What was done about each kind of fault, and the remedy."""


class Radiation(NamedTuple):
    """The water's impedance [frequency, force, motion], the exciting force, and the most power they allow."""

    impedance: Array
    excitation: Array
    most_power: Array


class AlternativeReading(NamedTuple):
    """Another reading of the same rows. `text` has a place, {}, for how a result differs under it.

    One that only `distrusts` rows has nothing to say unless the result rests on them, and so is lower without them.
    """

    hydrodynamics: "Hydrodynamics"
    text: str
    distrusts: bool = False

    def warning(self, result: str, used: float, other: float) -> str | None:
        """What to say if `result`, such as "the mean power", is `used` but would be `other` under this reading."""
        if abs(other - used) <= NOTICEABLE * abs(used) or (self.distrusts and other > used):
            return None
        if not math.isfinite(other):
            return self.text.format(f"{result} would have no bound")
        share = f"{abs(other / used - 1):.1%} {'higher' if other > used else 'lower'}, " if used else ""
        return self.text.format(f"{result} would be {share}{other:.4g} in place of {used:.4g}")


class Hydrodynamics:
    """`table` is from `open_hull`. `periods` is the range that can be used."""

    def __init__(
        self,
        table: BemTable,
        modes: tuple[str, ...],
        heading: int,
        axisymmetric: bool | None = None,
        remove_spikes: bool = True,
    ) -> None:
        self.cleaning = clean(table, [table.modes.index(mode) for mode in modes], heading, axisymmetric, remove_spikes)
        omega = self.cleaning.used.omega
        self.periods = 2 * math.pi / float(omega[-1]), 2 * math.pi / float(omega[0])
        self._curves = _Interpolant(self.cleaning.used)
        self._undone: Callable[[Array], tuple[Array, Array]] | None = None

    def radiation(self, waves: Waves) -> Radiation:
        a, root, y = self._curves(waves.omega)
        impedance, x = root @ root.transpose(0, 2, 1) - 1j * a, (root @ y[:, :, None])[:, :, 0]
        if self._undone:
            impedance_change, force_change = self._undone(waves.omega)
            impedance, x = impedance + impedance_change, x + force_change
        power, scale = waves.flux / waves.wavenumber, waves.density * waves.omega
        return Radiation(
            scale[:, None, None] * impedance,
            np.sqrt(8 * power * scale)[:, None] * x,
            power * (y.real**2 + y.imag**2).sum(axis=1),
        )

    def alternative_readings(self) -> Iterator[AlternativeReading]:
        """The readings to compare a result with: the file's own rows, and rows that do without the doubted ones."""
        return iter(self._alternatives)

    @cached_property
    def _alternatives(self) -> list[AlternativeReading]:
        cleaning, readings = self.cleaning, []
        masks = cleaning.faults._asdict()
        where = {name: period_ranges(cleaning.raw.omega, mask.any(axis=1)) for name, mask in masks.items()}
        if found := [name for name in CHANGES if where[name]]:
            raw = copy.copy(self)
            raw._undone = _difference(cleaning.raw, cleaning.used)
            done = "; ".join(CHANGES[name][0].format(where[name]) for name in found)
            remedies = "; ".join(dict.fromkeys(CHANGES[name][1] for name in found))
            text = f"The hull file has faulty rows: {done}. With its own rows {{}}. To mend the file, {remedies}."
            readings.append(AlternativeReading(raw, text))
        if where["doubted"]:
            text = (
                f"The hull file's narrow peaks at {where['doubted']} are kept, but it cannot show whether they are "
                "real or irregular frequencies. Without them {}. Rerun with a lid, or with headings all round; if "
                "they are real, set remove_spikes=false."
            )
            readings.append(AlternativeReading(self._with(cleaning.distrusted), text, distrusts=True))
        if where["missing"]:
            text = f"NaN in the hull file at {where['missing']} is bridged by a curve. With a straight line {{}}."
            text += " Compute those periods again."
            readings.append(AlternativeReading(self._with(cleaning.straightened), text))
        return readings

    def _with(self, rows: Rows) -> "Hydrodynamics":
        other = copy.copy(self)
        other._curves = _Interpolant(rows)
        return other


def period_ranges(omega: Array, marked: Array) -> str:
    """The periods of the marked rows as up to three ranges, parted at their widest gaps, or "" if there are none."""
    rows = np.flatnonzero(marked)[::-1]
    if not len(rows):
        return ""
    periods = 2 * np.pi / omega[rows]
    gaps = np.where(np.diff(rows) < -1, periods[1:] / periods[:-1], 0)
    cuts = np.sort([i + 1 for i in np.argsort(-gaps)[:2] if gaps[i]]).astype(int)
    runs = ("-".join(dict.fromkeys(f"{end:.3g}" for end in run[[0, -1]])) for run in np.split(periods, cuts))
    return f"{', '.join(runs)} s"


class _Interpolant:
    """a, root and y of `passive.factored`, at any frequency among the rows'."""

    def __init__(self, rows: Rows) -> None:
        # This needs scipy.interpolate, which is slow to import and which no other device uses.
        from wecopt.panels.spline import smooth_curve

        root, y = factored(rows.b, rows.x)
        count, self._size = y.shape
        own_a, own_root = _local(np.einsum("fii->fi", rows.a)), _local(np.linalg.norm(root, axis=2))
        values = rows.a, root, y.real, y.imag
        sizes = (
            np.sqrt(own_a[:, :, None] * own_a[:, None, :]),
            np.repeat(own_root, self._size, axis=1),
            np.ones((count, 2 * self._size)),
        )
        columns = (np.hstack([part.reshape(count, -1) for part in parts]) for parts in (values, sizes))
        self._curve = smooth_curve(rows.omega, *columns)
        gain = np.pad((np.abs(y) ** 2).sum(axis=1), 1, mode="edge")
        self._most_gain = rows.omega, 1.01 * np.max([gain[:-2], gain[1:-1], gain[2:]], axis=0) + 1e-12

    def __call__(self, omega: Array) -> tuple[Array, Array, Array]:
        n, values = self._size, self._curve(omega)
        a, root = values[:, : n * n].reshape(-1, n, n), values[:, n * n : 2 * n * n].reshape(-1, n, n)
        y = values[:, 2 * n * n :]
        # Among noisy rows the spline could otherwise give more gain than any of them has.
        y = y / np.sqrt(np.maximum((y * y).sum(axis=1) / np.interp(omega, *self._most_gain), 1))[:, None]
        return a, root, y[:, :n] + 1j * y[:, n:]


def _difference(raw: Rows, used: Rows) -> Callable[[Array], tuple[Array, Array]]:
    """What cleaning took from b - ia and from x. Adding it back changes nothing away from the cleaned rows."""
    from scipy.interpolate import PchipInterpolator

    changes = raw.b - used.b, raw.a - used.a, (raw.x - used.x).real, (raw.x - used.x).imag
    b, a, real, imaginary = (PchipInterpolator(raw.omega, change) for change in changes)
    return lambda omega: (b(omega) - 1j * a(omega), real(omega) + 1j * imaginary(omega))


def _local(values: Array) -> Array:
    """The size against which an error in each value is judged."""
    size = np.abs(values)
    return size + 0.05 * size.max(axis=0) + 1e-4 * size.max() + 1e-300
