"""Holds the set of regular waves that a device is asked to respond to."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache

import numpy as np

from wecopt.common.arrays import Array
from wecopt.waves.approximation import Approximation, approximate, even_edges
from wecopt.waves.dispersion import group_velocity, wavenumber

PANEL_NODES = 24
"""`Waves.solve` asks a solver for whole panels of this many frequencies, or half as many, one after another."""
_NARROW = 2.3


class Waves:
    """Regular waves of unit amplitude, with the time factor exp(-iωt).

    Attributes:
        omega: angular frequencies, rad/s.
        period: s.
        wavenumber: rad/m, at the device's depth.
        group_velocity: m/s.
        flux: incident power per metre of crest and square metre of amplitude, W/m³.
        resolution: 1 normally, and 2 when a result is being checked. Solvers scale their truncation by it.
        span: the range of frequencies from which this and further calls will draw, if there are several.
        variance: kept as given, for the programs that pass it. wecopt does not use it.

    `faint` waves carry so little of a sea's energy that their coefficients need fewer digits.
    """

    def __init__(
        self,
        omega: Array,
        depth: float,
        gravity: float,
        density: float,
        resolution: int = 1,
        span: tuple[float, float] | None = None,
        variance: Array | None = None,
        faint: bool = False,
    ) -> None:
        self.omega, self.depth, self.gravity, self.density = omega, depth, gravity, density
        self.resolution, self.span, self.variance, self._faint = resolution, span, variance, faint
        self.wavenumber = wavenumber(omega * omega / gravity, depth)
        self.group_velocity = group_velocity(omega, self.wavenumber, depth)
        self.flux = 0.5 * density * gravity * self.group_velocity

    @property
    def period(self) -> Array:
        return 2 * np.pi / self.omega

    @property
    def highest(self) -> float:
        """The highest frequency that a solver's truncation must serve."""
        return self.span[1] if self.span else float(self.omega.max())

    def solve(
        self, solver: Callable[..., Array], length: float, *geometry: Hashable, narrow_nodes: int = PANEL_NODES
    ) -> Array:
        """`solver(K * length, *geometry, resolution)` at these frequencies, where K = ω²/g.

        The solver returns an array [frequency, coefficient] that is smooth in frequency. Over a span it is
        run at a few frequencies, interpolated, and remembered for the next design of the same geometry. A span
        no wider than the usual band starts from `narrow_nodes` of them.
        """
        scale = length / self.gravity
        if self.span is None:
            return solver(scale * self.omega**2, *geometry, self.resolution)
        nodes = narrow_nodes if self.span[1] < _NARROW * self.span[0] else PANEL_NODES
        return _tabulate(solver, scale, geometry, self.span, self.resolution, self._faint, nodes)(self.omega)


@lru_cache(maxsize=256)
def _tabulate(
    solver: Callable[..., Array],
    scale: float,
    geometry: tuple[Hashable, ...],
    span: tuple[float, float],
    resolution: int,
    faint: bool,
    nodes: int,
) -> Approximation:
    return approximate(
        lambda omega: solver(scale * omega**2, *geometry, resolution),
        even_edges(span, math.ceil(math.log(span[1] / span[0]) / 1.25)),
        nodes=PANEL_NODES // 2 if faint else nodes,
        split=2,
        tolerance=(1e-3 if faint else 3e-6) / resolution**4,
    )
