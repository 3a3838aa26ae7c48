"""Finds the faulty rows of a table and replaces them, but only on physical evidence.

The evidence is damping that is negative, or that disagrees with the force by Haskind's relation. Where the file
cannot show whether a row is faulty, it is kept, and only doubted.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels import passive
from wecopt.panels.haskind import HaskindDamping, force_scale, implied_damping, pattern
from wecopt.panels.modes import body_of
from wecopt.panels.peaks import Peaks, judged_peaks
from wecopt.panels.table import FEWEST_ROWS, BemTable

HUMP = 3.0
"""An unchecked gain this many times the usual, and above a round body's, is doubted."""


class Rows(NamedTuple):
    """`a` and `b` are symmetric, and `x` [frequency, mode] is scaled as in `haskind`."""

    omega: Array
    a: Array
    b: Array
    x: Array


class Faults(NamedTuple):
    """Masks, indexed [frequency, mode]. All but `doubted` mark rows that differ from the file's."""

    missing: Array
    irregular: Array
    negative: Array
    weak: Array
    coupling: Array
    doubted: Array


@dataclass(frozen=True, eq=False)
class Cleaning:
    """`raw` is the file's rows with only NaN bridged, and `sources` is as for `passive.most_gain`."""

    raw: Rows
    used: Rows
    faults: Faults
    implied: Array
    sources: Array | None

    @cached_property
    def distrusted(self) -> Rows:
        """The rows as they would be if the doubted ones were faulty."""
        dropped = self.faults.irregular | self.faults.doubted
        dropped[[0, -1]] = False
        rows = _bridged(_raised(self.raw, self.implied), dropped)
        own = np.einsum("fii->fi", rows.b)
        for i, square in enumerate(np.abs(rows.x.T) ** 2):
            gain = passive.gain_of(own[:, i], square)
            if (humps := _humps(rows.omega, gain) & self.faults.doubted[:, i]).any():
                own[:, i] = np.maximum(own[:, i], square / passive.ceilings(rows.omega, gain, humps, 2.0))
        return _coupled(rows, self.sources, self.raw)

    @cached_property
    def straightened(self) -> Rows:
        """The rows with straight lines across the missing ones, which shows how much those are a guess."""
        return _coupled(_bridged(self.used, self.faults.missing, degree=1), self.sources, self.raw)


def clean(table: BemTable, index: list[int], heading: int, axisymmetric: bool | None, spikes: bool) -> Cleaning:
    """The modes at `index`. Peaks are looked at only if `spikes` is true."""
    evidence = implied_damping(table, axisymmetric)
    raw, missing, inside = _numbers(table, index, heading)
    implied = np.where(missing, np.nan, evidence.damping[inside][:, index])
    patterns = [pattern(table.motions[i]) for i in index]
    exact = evidence.is_round and (axisymmetric or all(patterns))
    sources = np.array([kind == "source" for kind in patterns]) if exact else None

    radiating = _radiating(table)
    examined = np.flatnonzero(radiating[index]) if spikes else ()
    irregular, doubted = np.zeros((2, *missing.shape), bool)
    for i in examined:
        peaks = _peaks(table, index[i], heading, evidence)
        if patterns[i] == "dipole" and peaks.cleared.any():
            peaks = peaks.beside(
                _peaks(table, j, heading, evidence) for j in _partners(table, index[i]) if radiating[j]
            )
        irregular[1:-1, i], doubted[:, i] = peaks.irregular[inside][1:-1], peaks.doubted[inside]
    alone = _bridged(_raised(raw, implied), irregular)
    used = _coupled(alone, sources, raw)

    before, between, after = (np.einsum("fii->fi", stage.b) for stage in (raw, alone, used))
    reported = radiating[index] & ~irregular
    negative = reported & (before < 0)
    weak = reported & ~negative & (between > 1.01 * before)
    coupling = reported & ~negative & ~weak & (after > 1.01 * between)
    for i in examined:
        gain = passive.gain_of(between[:, i], np.abs(alone.x[:, i]) ** 2)
        # Even too few headings show when a high gain is only a narrow beam.
        beamed = evidence.rough[inside, index[i]] < 2 * between[:, i]
        doubted[:, i] |= np.isnan(implied[:, i]) & ~beamed & _humps(raw.omega, gain)
    return Cleaning(raw, used, Faults(missing, irregular, negative, weak, coupling, doubted), implied, sources)


def _peaks(table: BemTable, mode: int, heading: int, evidence: HaskindDamping) -> Peaks:
    """Among all the table's rows."""
    assert table.gravity and table.depth
    x = table.x[:, heading, mode] * force_scale(table.omega, table.gravity, table.depth)
    columns = table.a[:, mode, mode], table.b[:, mode, mode], x, evidence.damping[:, mode], evidence.if_round[:, mode]
    sound = np.isfinite(sum(columns[:3]))
    masks = np.zeros((3, len(sound)), bool)
    if sound.any():
        masks[:, sound] = judged_peaks(table.omega[sound], *(column[sound] for column in columns))
    return Peaks(*masks)


def _partners(table: BemTable, mode: int) -> list[int]:
    """The body's other modes that make waves fore and aft, and so have the same irregular frequencies."""
    body = body_of(table.modes[mode])
    dipoles = (j for j, motion in enumerate(table.motions) if pattern(motion) == "dipole")
    return [j for j in dipoles if j != mode and body_of(table.modes[j]) == body]


def _numbers(table: BemTable, index: list[int], heading: int) -> tuple[Rows, Array, slice]:
    """The rows from the first to the last that has numbers, those bridged between, and where they lie in the table."""
    assert table.gravity and table.depth
    a, b = ((part + part.transpose(0, 2, 1)) / 2 for part in (m[:, index][:, :, index] for m in (table.a, table.b)))
    x = table.x[:, heading, index] * force_scale(table.omega, table.gravity, table.depth)[:, None]
    lacking = ~np.isfinite(a.sum(axis=(1, 2)) + b.sum(axis=(1, 2)) + x.sum(axis=1))
    sound = np.flatnonzero(~lacking)
    if len(sound) < FEWEST_ROWS:
        raise WecoptError(
            f"The file has numbers for these modes at fewer than {FEWEST_ROWS} frequencies. Compute more."
        )
    inside = slice(sound[0], sound[-1] + 1)
    missing = np.repeat(lacking[inside, None], len(index), axis=1)
    return _bridged(Rows(table.omega[inside], a[inside], b[inside], x[inside]), missing, degree=3), missing, inside


def _radiating(table: BemTable) -> Array:
    """A mode that makes no waves, such as a sphere's yaw, has only round-off for its coefficients."""
    added = np.abs(np.nan_to_num(np.einsum("fii->fi", table.a))).max(axis=0)
    turns = np.array([motion.kind == "turns" for motion in table.motions])
    sliding = added[~turns].max(initial=0)
    return added > 1e-6 * np.where(turns, max(added[turns].max(initial=0), sliding ** (5 / 3)), sliding)


def _humps(omega: Array, gain: Array) -> Array:
    high = gain > 3 * passive.MESH_ERROR
    return high & (gain > HUMP * passive.median_gain(omega, gain, octaves=2)) if high.any() else high


def _bridged(rows: Rows, dropped: Array, degree: int | None = None) -> Rows:
    """A copy in which a spline stands in for each mode's `dropped` rows and their cross terms.

    Without a `degree` it is a monotone cubic, which does not follow the steep flanks of a peak.
    """
    from scipy.interpolate import PchipInterpolator, make_interp_spline

    def bridge(values: Array, gaps: Array) -> None:
        if gaps.any():
            omega, known = rows.omega[~gaps], values[~gaps]
            if degree is None:
                values[gaps] = PchipInterpolator(omega, known)(rows.omega[gaps])
            else:
                values[gaps] = make_interp_spline(omega, known, min(degree, len(known) - 1))(rows.omega[gaps])

    a, b, x = rows.a.copy(), rows.b.copy(), rows.x.copy()
    for i, j in np.ndindex(a.shape[1:]):
        for values in (a[:, i, j], b[:, i, j], *((x.real[:, i], x.imag[:, i]) if i == j else ())):
            bridge(values, dropped[:, i] | dropped[:, j])
    return Rows(rows.omega, a, b, x)


def _raised(rows: Rows, implied: Array) -> Rows:
    b = rows.b.copy()
    for i, square in enumerate(np.abs(rows.x.T) ** 2):
        b[:, i, i] = passive.raised_damping(rows.omega, rows.b[:, i, i], square, implied[:, i])
    return rows._replace(b=b)


def _coupled(rows: Rows, sources: Array | None, raw: Rows) -> Rows:
    if rows.b.shape[1] == 1:
        return rows
    own, stated = np.einsum("fii->fi", rows.b), np.einsum("fii->fi", raw.b)
    inertia = np.median(np.abs(np.einsum("fii->fi", rows.a)), axis=0)
    inertia = inertia + 1e-12 * inertia.max() + 1e-100
    most = passive.most_gain(rows.b, rows.x, sources)
    b = passive.made_passive(rows.b, rows.x, most, inertia)
    # Where every mode's own damping was wrong, so are the cross terms, and they may gain no more than sound rows do.
    wrong = ((own > passive.MESH_ERROR * stated) | (rows.x != raw.x)).all(axis=1)
    if wrong.any() and not wrong.all():
        gain = (np.abs(passive.factored(b, rows.x)[1]) ** 2).sum(axis=1)
        alone = (np.abs(rows.x) ** 2 / np.maximum(own, 1e-300)).max(axis=1)
        beside = np.maximum(np.interp(rows.omega, rows.omega[~wrong], gain[~wrong]), alone) + 1e-12
        b = passive.made_passive(rows.b, rows.x, np.where(wrong, np.minimum(most, beside), most), inertia)
    return rows._replace(b=b)
