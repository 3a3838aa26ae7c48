"""Raises a panel code's damping where it is too low, so that no power comes from its errors.

No take-off absorbs more than X* B⁻¹ X / 8, which is G/k of crest. Damping that is too small or negative makes the
gain G unbounded. Throughout, `x` is the exciting force scaled so that G = x* b⁻¹ x, as in `haskind`.
"""

import numpy as np

from wecopt.common.arrays import Array

MESH_ERROR = 1.25
"""A force may imply this many times the stated damping. WAMIT's own example of the RM3 float reaches 1.16."""
SLACK = 1.05
"""How far a repaired gain, or that of a round body's modes together, may exceed its exact value."""
FLANK = 1.03
"""A fault extends while the gain falls away from it, by this much a row or from this far above the usual."""
FLOOR = 1e-3
"""The least damping of a combination of modes, relative to that of the modes themselves."""


def raised_damping(omega: Array, b: Array, square: Array, implied: Array) -> Array:
    """One mode's own damping, raised where it is not positive or is far below what Haskind's relation implies.

    `square` is |x|² at the heading in use, which stands in where `implied` is NaN.
    """
    checked = np.isfinite(implied)
    ratio = gain_of(b, np.where(checked, implied, 0.0))
    raised = np.abs(b)
    if (faulty := checked & (ratio > MESH_ERROR)).any():
        ceiling = np.clip(ceilings(omega[checked], ratio[checked], faulty[checked], 1.0), 1.0, None)
        ceiling[np.isfinite(ceiling)] = np.minimum(ceiling[np.isfinite(ceiling)], SLACK)
        raised[checked] = np.where(np.isfinite(ceiling), np.maximum(b[checked], implied[checked] / ceiling), b[checked])
    if (faulty := ~checked & (b <= 0)).any():
        lowest = square / ceilings(omega, gain_of(b, square), faulty, 2.0)
        raised = np.where(checked, raised, np.maximum(raised, lowest))
    return raised


def gain_of(b: Array, square: Array) -> Array:
    """It is infinite where the damping is not positive."""
    return np.divide(square, b, out=np.full(b.shape, np.inf), where=b > 0)


def median_gain(omega: Array, gain: Array, octaves: float = 1.0) -> Array:
    """The median of the finite gains in this span around each row."""
    reach, sound = 2 ** (octaves / 2), np.isfinite(gain)
    windows = (gain[sound & (omega > centre / reach) & (omega < centre * reach)] for centre in omega)
    return np.array([np.median(window) if len(window) else 0.0 for window in windows])


def ceilings(omega: Array, gain: Array, faulty: Array, exact: float) -> Array:
    """The gain allowed at each row. A fault and the flanks that rise to it get that of the sound rows beside."""
    faulty, count = faulty.copy(), len(gain)
    high = gain > FLANK * median_gain(omega, gain)
    for rows, step in ((range(1, count - 1), 1), (range(count - 2, 0, -1), -1)):
        for row in rows:
            faulty[row] |= faulty[row - step] and gain[row] > (1 if high[row] else FLANK) * gain[row + step]
    sound = np.flatnonzero(~faulty & np.isfinite(gain))
    if not len(sound):
        return np.full(count, exact)
    beside = np.interp(omega, omega[sound], gain[sound])
    # A sound row at which the force happens to vanish must not ask for unbounded damping.
    least = np.clip(np.median(gain[np.isfinite(gain)]) / 2, 1e-3, exact)
    return np.where(faulty, np.maximum(beside, least), np.inf)


def most_gain(b: Array, x: Array, sources: Array | None) -> Array:
    """The most that the modes can gain together, given what each gains alone. `sources` marks a round body's heaves.

    Other shapes have no exact bound. Theirs is generous, and only stops the round-off in a nearly singular b.
    """
    gains = np.abs(x) ** 2 / np.maximum(np.einsum("fii->fi", b), 1e-300)
    if sources is None:
        return np.maximum(gains, 3).sum(axis=1)
    # The mesh's steady error, which shows in the long waves, is no fault of the cross terms.
    steady = np.median(gains[: len(gains) // 3 + 1], axis=0)
    heave, tilt = steady[sources].max(initial=1), steady[~sources].max(initial=2)
    return np.full(len(b), SLACK * (heave * sources.any() + tilt * (~sources).any()))


def made_passive(b: Array, x: Array, most: Array, inertia: Array) -> Array:
    """`b` with the least addition that leaves no motion with negative damping, or with a gain above `most`.

    Both hold if b - x x*/most has no negative eigenvalue. The addition is least when measured against each mode's
    `inertia`, so it falls on the modes whose motion it changes least.
    """
    weight = np.sqrt(inertia[:, None] * inertia)
    driven = x[:, :, None] * x[:, None, :].conj() / most[:, None, None]
    # Damping is real. The real part of the shortfall at least halves it, and twice that part always covers it.
    for share in (1, 1, 1, 1, 1, 2):
        values, vectors = np.linalg.eigh((b - driven) / weight)
        shortfall = (vectors * np.maximum(-values, 0)[:, None, :]) @ vectors.conj().transpose(0, 2, 1)
        b = b + share * weight * shortfall.real
    return b


def factored(b: Array, x: Array) -> tuple[Array, Array]:
    """`root` and y with b = root rootᵀ and x = root y. Whatever is interpolated, b is not negative and G = |y|²."""
    n = b.shape[1]
    scale = np.sqrt(np.maximum(np.einsum("fii->fi", b), 1e-30))
    coupling = b / (scale[:, :, None] * scale[:, None, :])
    coupling[:, range(n), range(n)] = 1
    values, vectors = np.linalg.eigh(coupling)
    sizes = np.sqrt(np.hypot(values, FLOOR * (n > 1)))
    root = scale[:, :, None] * (vectors * sizes[:, None, :]) @ vectors.transpose(0, 2, 1)
    y = np.einsum("fij,fj->fi", vectors, np.einsum("fij,fi->fj", vectors, x / scale) / sizes)
    return _aligned(root, y)


def _aligned(root: Array, y: Array) -> tuple[Array, Array]:
    """A root is fixed only up to a rotation. Turning each towards the one before makes them smooth in frequency."""
    weights = 1 / np.abs(root).max(axis=(0, 2))[:, None] ** 2
    weights = np.minimum(weights, 1e7 * weights.min())
    for row in range(1, len(root)):
        left, _, right = np.linalg.svd(root[row].T @ (weights * root[row - 1]))
        root[row], y[row] = root[row] @ left @ right, y[row] @ left @ right
    return root, y
