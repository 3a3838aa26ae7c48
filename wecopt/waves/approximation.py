"""Fits piecewise polynomials in log frequency, and refines them until they resolve a function.

Each panel holds a polynomial through Gauss-Lobatto nodes, which include its ends, so that no step can hide
between panels. A panel whose last Chebyshev coefficients are
not small is split. A resonance far narrower than the node spacing is still found, because its flank falls
only as 1/distance and spoils those coefficients.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev, legendre

from wecopt.common.arrays import Array

NARROWEST_PANEL = 1e-8
MOST_PANELS = 600


class _Rule:
    """The fixed matrices of an n-node panel on [-1, 1]."""

    def __init__(self, n: int) -> None:
        top = legendre.Legendre.basis(n - 1)
        self.nodes = np.concatenate([[-1], top.deriv().roots().real, [1]])
        self.weights = 2 / (n * (n - 1) * top(self.nodes) ** 2)
        self.orders = np.arange(n)
        self.to_coefficients = np.linalg.inv(chebyshev.chebvander(self.nodes, n - 1))
        self.to_tail = self.to_coefficients[-2:].T.copy()
        self.grid: list[float] = np.linspace(-1, 1, 6 * n + 1).tolist()
        derivatives = [chebyshev.chebder(self.to_coefficients, order) for order in range(4)]
        # to_grid[i, d] takes the values at the nodes to the d-th derivative at grid[i].
        self.to_grid = np.stack([chebyshev.chebval(self.grid, d).T for d in derivatives], axis=1)
        self.on_grid = self.to_grid[:, 0].T.copy()

    def summit(self, values: Array, i: int) -> float:
        """The top of the cubic about the i-th point of the grid, within one step of it."""
        grid = self.grid
        f, d1, d2, d3 = self.to_grid[i].dot(values).tolist()
        if d2 >= 0:
            return float(f)
        step = min(max(-d1 / d2, grid[max(i - 1, 0)] - grid[i]), grid[min(i + 1, len(grid) - 1)] - grid[i])
        return float(f + step * (d1 + step * (d2 / 2 + step * d3 / 6)))


_rule = cache(_Rule)


@lru_cache(maxsize=32)
def _weights(centres: bytes, half_widths: bytes, omega: bytes, rule: _Rule) -> tuple[Array, Array]:
    """Each frequency's panel and the weights of that panel's nodes. Most designs of a study share them."""
    centre, half, x = np.frombuffer(centres), np.frombuffer(half_widths), np.log(np.frombuffer(omega))
    panel = np.searchsorted((centre + half)[:-1], x)
    return panel, panel_weights((x - centre[panel]) / half[panel], len(rule.nodes))


def panel_weights(t: Array, nodes: int) -> Array:
    """The weight of each of a panel's nodes in its polynomial at t, from -1 to 1."""
    rule = _rule(nodes)
    return np.cos(np.arccos(np.clip(t, -1.0, 1.0))[..., None] * rule.orders) @ rule.to_coefficients


def panel_nodes(centres: Array, half_widths: Array, nodes: int) -> Array:
    """The nodes' frequencies, indexed [panel, node]."""
    return np.exp(centres[:, None] + half_widths[:, None] * _rule(nodes).nodes)


def panel_tails(values: Array) -> Array:
    """The size of the last terms of each polynomial, from its values [..., node]."""
    tails = np.abs(values.reshape(-1, values.shape[-1]) @ _rule(values.shape[-1]).to_tail)
    return np.maximum(tails[:, 0], tails[:, 1]).reshape(values.shape[:-1])


@dataclass(frozen=True)
class Approximation:
    """Several functions of frequency on shared panels. `values` is indexed [panel, node, function]."""

    centres: Array
    half_widths: Array
    values: Array
    resolved: bool
    span: tuple[float, float]
    size: Array

    @property
    def _rule(self) -> _Rule:
        return _rule(self.values.shape[1])

    def __call__(self, omega: Array) -> Array:
        """The functions at frequencies inside the span, indexed [frequency, function]."""
        panel, weights = _weights(self.centres.tobytes(), self.half_widths.tobytes(), omega.tobytes(), self._rule)
        if len(self.values) == 1:
            return weights.dot(self.values[0])
        return (weights[:, None, :] @ self.values[panel])[:, 0]

    def part(self, span: tuple[float, float]) -> "Approximation":
        """The panels within a span whose ends are edges of panels."""
        inside = slice(*np.searchsorted(self.centres, np.log(span)).tolist())
        panels = {name: getattr(self, name)[inside] for name in ("centres", "half_widths", "values")}
        return replace(self, span=span, **panels)

    def integral_over_period(self, column: int) -> float:
        """The integral of one function with respect to the period, over the whole span."""
        weights = _period_weights(self.centres.tobytes(), self.half_widths.tobytes(), self.values.shape[1])
        return float(np.vdot(weights, self.values[:, :, column]))

    def maxima(self, first: int = 0) -> list[float]:
        """The largest value of each real function from `first` on, by a cubic about the top of a fine grid."""
        values, rule = self.values[:, :, first:].transpose(2, 0, 1), self._rule
        last = len(rule.grid) - 1
        tops = values.reshape(-1, values.shape[2]).dot(rule.on_grid).reshape(-1, len(self.values) * (last + 1))
        found = []
        for index, top in enumerate(tops.argmax(axis=1).tolist()):
            panel, i = divmod(top, last + 1)
            best = rule.summit(values[index, panel], i)
            # A summit beside a panel's edge may belong to the neighbour.
            if i == 0 and panel > 0:
                best = max(best, rule.summit(values[index, panel - 1], last))
            elif i == last and panel + 1 < len(self.values):
                best = max(best, rule.summit(values[index, panel + 1], 0))
            found.append(best)
        return found


@lru_cache(maxsize=64)
def even_edges(span: tuple[float, float], panels: int) -> Array:
    """The edges, in log frequency, of equal panels."""
    return np.linspace(math.log(span[0]), math.log(span[1]), panels + 1)


def edges_span(edges: Array) -> tuple[float, float]:
    return math.exp(edges[0]), math.exp(edges[-1])


@lru_cache(maxsize=64)
def _first_panels(edges: bytes, nodes: int) -> tuple[Array, Array, Array]:
    """Their centres, half-widths and frequencies, which every design of a study shares."""
    half = np.diff(np.frombuffer(edges)) / 2
    centres = np.frombuffer(edges)[:-1] + half
    return centres, half, panel_nodes(centres, half, nodes).ravel()


@lru_cache(maxsize=32)
def _period_weights(centres: bytes, half_widths: bytes, nodes: int) -> Array:
    half = np.frombuffer(half_widths)
    return 2 * np.pi * half[:, None] * _rule(nodes).weights / panel_nodes(np.frombuffer(centres), half, nodes)


def approximate(
    function: Callable[[Array], Array],
    edges: Array,
    *,
    nodes: int,
    split: int,
    tolerance: float,
    importance: Callable[[Array], Array] | None = None,
    size: Array | float = 1e-290,
) -> Approximation:
    """Resolve `function`, which maps frequencies to an array [frequency, function].

    It starts from the panels between `edges`, in log frequency, and cuts each that misses `tolerance` into
    `split`. The tolerance is relative to the largest size that each function reaches, or to `size`.
    `importance` scales the functions for that purpose, given each panel's centre.
    """
    centres, half, omega = _first_panels(edges.tobytes(), nodes)
    kept: list[tuple[Array, Array, Array]] = []
    count, to_tail = len(half), _rule(nodes).to_tail
    while True:
        # The sums below are several times quicker with each function's values side by side.
        functions = np.ascontiguousarray(function(omega).T).reshape(-1, len(centres), nodes)
        values = functions.transpose(1, 2, 0)
        weighted = functions if importance is None else functions * importance(centres)[:, None]
        size = np.maximum(size, np.maximum.reduce(np.abs(weighted).reshape(len(weighted), -1), axis=1))
        tails = np.abs(weighted.reshape(-1, nodes).dot(to_tail)).reshape(len(weighted), -1)
        missed, more = tails > tolerance * size[:, None], 0
        if np.count_nonzero(missed):
            rough = missed.reshape(len(weighted), -1, 2).any(axis=(0, 2)) & (half > NARROWEST_PANEL)
            more = int(np.count_nonzero(rough)) * split
        count += more
        if not more or count > MOST_PANELS:
            kept.append((centres, half, values))
            break
        smooth = ~rough
        kept.append((centres[smooth], half[smooth], values[smooth]))
        half = half[rough] / split
        centres = (centres[rough, None] + half[:, None] * np.arange(1 - split, split, 2)).ravel()
        half = half.repeat(split)
        omega = panel_nodes(centres, half, nodes).ravel()
    if len(kept) > 1:
        centres, half, values = (np.concatenate(part) for part in zip(*kept, strict=True))
        order = centres.argsort()
        centres, half, values = centres[order], half[order], values[order]
    return Approximation(centres, half, values, not more, edges_span(edges), size)
