"""Gives a finite cylinder's coefficients at any period, from a table solved once for each shape and kept on disk.

A table has a row for each wavenumber k, over the radius. After k come three columns that are smooth and of steady
size: the added mass over the displaced mass; the logarithm of the mean of |X|² over headings, less its decay with
depth; and √G, where the gain G is |X|² in beam seas over that mean. Damping and force both come from these last two,
so the damping is positive and the capture width is at most G/k, whatever the panel method's error.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from importlib.util import find_spec

import numpy as np
from threadpoolctl import threadpool_limits

from wecopt.common import disk_cache
from wecopt.common.arrays import Array
from wecopt.common.errors import warn
from wecopt.hydro.finite_cylinder.green import capytaine, no_capytaine
from wecopt.hydro.finite_cylinder.mesh import Hull, SurgeSolver, node_counts
from wecopt.hydro.submerged_cylinder import Radiation
from wecopt.waves.regular import Waves

FORMAT = 1
"""Part of each table's name. Raise it with any change to how a table is computed."""

_announced: list[Hull] = []


@lru_cache(maxsize=64)
def hull_of(radius: float, length: float, submergence: float, depth: float) -> Hull:
    """The shape, rounded so that a scale model finds the same table."""
    return Hull(*(float(f"{size / radius:.10g}") for size in (length, submergence, depth)))


def finite_radiation(waves: Waves, radius: float, hull: Hull) -> Radiation:
    """The coefficients in surge and beam seas, for each metre of length. The force has no phase."""
    k, mu, log_mean, root_gain = _columns(waves, radius, hull)
    weight = waves.density * waves.gravity * radius**2
    force = weight * np.exp(log_mean / 2) * _wave_acceleration(k, hull)
    length = hull.length * radius
    damping = waves.wavenumber * force * force / (8 * length * waves.flux)
    return Radiation(waves.density * math.pi * radius**2 * mu, damping, force * root_gain / length)


def efficiency_limit(waves: Waves, radius: float, hull: Hull) -> Array:
    """|X|²/8B over the power incident on the length, in a form that holds where both are vanishingly small."""
    k, _, _, root_gain = _columns(waves, radius, hull)
    return root_gain * root_gain / (k * hull.length)


@lru_cache(maxsize=64)
def require_solver(hull: Hull | None) -> None:
    """Refuse a hull that is not in the cache, if Capytaine is not there to solve it."""
    if find_spec("capytaine") is None and (hull is None or disk_cache.load(_name(hull, 1)) is None):
        raise no_capytaine()


def _columns(waves: Waves, radius: float, hull: Hull) -> tuple[Array, ...]:
    """Beyond the table's shortest wave the columns keep their last values, and the force goes on decaying."""
    k = waves.wavenumber * radius
    return k, *_spline(hull, waves.resolution)(_stretched(np.minimum(k, hull.shortest_wave), hull)).T


def _wave_acceleration(k: Array, hull: Hull) -> Array:
    """The water's acceleration at the axis, over g and for unit amplitude."""
    return k * (np.exp(-k * hull.f) + np.exp(k * (hull.f - 2 * hull.h))) / (1 + np.exp(-2 * hull.h * k))


def _stretched(k: Array, hull: Hull) -> Array:
    return np.arcsinh(k * _extent(hull))


def _extent(hull: Hull) -> float:
    """The table is even in k for waves longer than this, and even in log k for shorter ones."""
    return 3 * hull.f + hull.length / 2


def _name(hull: Hull, resolution: int) -> str:
    mesh = "x".join(map(str, node_counts(hull, resolution)))
    return f"cylinder-v{FORMAT}-L{hull.length!r}-f{hull.f!r}-h{hull.h!r}-{mesh}-r{resolution}"


@lru_cache(maxsize=256)
def _spline(hull: Hull, resolution: int) -> Callable[[Array], Array]:
    return _spline_through(disk_cache.remembered(_name(hull, resolution), lambda: _solve(hull, resolution)), hull)


def _spline_through(table: Array, hull: Hull) -> Callable[[Array], Array]:
    from scipy.interpolate import make_interp_spline

    return make_interp_spline(_stretched(table[:, 0], hull), table[:, 1:], k=5)


def _solve(hull: Hull, resolution: int) -> Array:
    """The table. Its steps are halved until each new row is near what the rows before it foretold."""
    import scipy.linalg  # noqa: F401 - its BLAS must be loaded to be limited

    capytaine()
    _announce(hull, resolution)
    # The last bits of a factorisation depend on the number of threads.
    with threadpool_limits(1, "blas"):
        surge = SurgeSolver(hull, resolution)

        def rows(stretched: Array) -> Array:
            k = np.sinh(stretched) / _extent(hull)
            mass, beam, mean, _ = np.array([surge(value) for value in k.tolist()]).T
            log_mean = np.log(mean / _wave_acceleration(k, hull) ** 2)
            return np.column_stack([k, mass / (math.pi * hull.length), log_mean, np.sqrt(beam / mean)])

        edges = np.linspace(0.02, math.asinh(hull.shortest_wave * _extent(hull)), 11 + 2 * resolution)
        table, middles, step = rows(edges), (edges[1:] + edges[:-1]) / 2, (edges[1] - edges[0]) / 2
        for _ in range(5):
            new = rows(middles)
            k, _, log_mean, root_gain = new.T
            error = np.abs(new[:, 1:] - _spline_through(table, hull)(middles))
            error[:, 2] /= np.maximum(root_gain, 1) / 2
            # Where the force has decayed, it needs fewer digits.
            error[:, 1:] *= np.minimum(np.exp(log_mean / 2) * _wave_acceleration(k, hull) / hull.length, 1)[:, None]
            table = np.vstack([table, new])
            table = table[np.argsort(table[:, 0])]
            rough, step = middles[error.max(axis=1) > 1e-3 / resolution], step / 2
            if not len(rough):
                break
            middles = np.r_[rough - step, rough + step]
    if not np.isfinite(table).all():
        raise ArithmeticError("the panel method gave no finite result for this hull")
    return table


def _announce(hull: Hull, resolution: int) -> None:
    """One warning for the first hull that a process solves, and one more if it meets a second."""
    if hull in _announced or len(_announced) > 1:
        return
    _announced.append(hull)
    if len(_announced) > 1:
        message = (
            "Another hull is being solved. Each length, radius, submergence and depth needs its own solution, so a "
            "search over them is slow, and not smooth where the mesh changes. Fix them, or search a few choices."
        )
    else:
        seconds = 2 + (node_counts(hull, resolution).total / 100) ** 2 * (2 if math.isinf(hull.h) else 7)
        check = " A check at twice the resolution takes four times as long." * (resolution == 1)
        message = (
            f"Solving the hull with Capytaine, which takes roughly {float(f'{seconds:.1g}'):.0f} s, and 7 s more the "
            f"first time.{check} The cache is {disk_cache.folder()}."
        )
    warn(message)
