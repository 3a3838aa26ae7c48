"""Tells an irregular frequency from a real narrow resonance, such as a moonpool's.

Both leave a sharp peak in the coefficients. Through a real one the damping still follows the force by Haskind's
relation, and through an irregular one it does not.
"""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.panels.passive import MESH_ERROR
from wecopt.panels.spikes import find_spikes

OF_HEIGHT = 0.3
OF_ROW = 0.2
"""A peak is irregular if the stated and implied damping differ by these shares of its height, or of a row's own."""
NOTICEABLE = 0.05
"""A mismatch below this share of the damping beside the peak shows nothing."""


class Peaks(NamedTuple):
    """Masks over one mode's rows. Those `cleared` are rough, but nothing in the mode speaks against them."""

    irregular: Array
    doubted: Array
    cleared: Array

    def beside(self, others: Iterable["Peaks"]) -> "Peaks":
        """A source method's irregular frequency may pass the test in surge, and show itself only in pitch."""
        shown = np.any([other.irregular for other in others], axis=0) & self.cleared
        doubted = self.doubted.copy()
        for run in _runs(self.cleared):
            doubted[run] = shown[run].any()
        return self._replace(doubted=doubted)


def judged_peaks(omega: Array, a: Array, b: Array, x: Array, implied: Array, if_round: Array) -> Peaks:
    """For one mode. The last two arguments are from `haskind.HaskindDamping`."""
    # A force that symmetry cancels at this heading is only round-off.
    driven = np.median(np.abs(x) ** 2) > 1e-4 * np.median(np.abs(b))
    series = np.column_stack([a, b, x] if driven else [a, b])
    rough = find_spikes(omega, series)
    irregular, doubted = np.zeros((2, len(omega)), bool)
    for run in _runs(rough):
        sides = np.array([row for row in (run[0] - 1, run[-1] + 1) if 0 <= row < len(omega)])
        if len(sides) < 2 or not _stands_out(series, run):
            continue
        verdict = _by_haskind(omega, b, implied, run, sides)
        if verdict == "irregular" or (verdict is None and b[run].min() < -NOTICEABLE * np.abs(b[sides]).max()):
            irregular[run] = True
        elif verdict is None:
            # Any shape may meet a round body's relation, and to go on meeting it through a peak is no accident.
            doubted[run] = _by_haskind(omega, b, if_round, run, sides) != "real"
    return Peaks(irregular, doubted, rough & ~irregular & ~doubted)


def _runs(marked: Array) -> list[Array]:
    rows = np.flatnonzero(marked)
    return np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1) if len(rows) else []


def _by_haskind(
    omega: Array, b: Array, implied: Array, run: Array, sides: Array
) -> Literal["irregular", "real"] | None:
    """None if the relation cannot be checked, or if the peak is not in the damping or the force."""
    base, implied_base = (np.interp(omega[run], omega[sides], values[sides]) for values in (b, implied))
    if not np.isfinite([*implied[run], *implied_base]).all():
        return None
    # The mesh's own error, which the rows beside share, is no evidence against these.
    level = np.clip(np.abs(base).sum() / (implied_base.sum() + 1e-300), 1 / MESH_ERROR, MESH_ERROR)
    stated, forced = b[run] - base, level * (implied[run] - implied_base)
    height, least = max(np.abs(stated).max(), np.abs(forced).max()), NOTICEABLE * np.abs(base).max()
    allowed = np.minimum(OF_HEIGHT * height, OF_ROW * np.maximum(b[run], level * implied[run]))
    if (np.abs(stated - forced) > np.maximum(allowed, least)).any():
        return "irregular"
    return "real" if height > least / 2 else None


def _stands_out(series: Array, run: Array) -> bool:
    """Whether a coefficient leaves the span of the rows beside by more than their slopes explain.

    A step is rough too, and so on a coarse grid is a smooth summit, which rises less than the row before it did.
    """
    values = np.hstack([series.real, series.imag, np.abs(series)])
    beyond = values[np.clip([run[0] - 2, run[-1] + 2], 0, len(values) - 1)]
    sides = values[[run[0] - 1, run[-1] + 1]]
    excess = np.maximum(values[run].max(axis=0) - sides.max(axis=0), sides.min(axis=0) - values[run].min(axis=0))
    return bool((excess > np.abs(sides - beyond).max(axis=0) + 0.01 * np.abs(values).max(axis=0)).any())
