"""Integrates what sources and dipoles spread over the elements induce at the elements' Gauss points.

A density is given by its values at those same points. A distant element is integrated by them alone. A near one
has a rule of its own for each point, so that a plate or a gap may be far thinner than its elements are long.
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from wecopt.common.arrays import Array
from wecopt.hydro.round_hull.mesh import Mesh
from wecopt.hydro.round_hull.rings import rings

_NEAR = 1.83
"""An element is near a point whose distances from its two ends add up to less than this many lengths."""
_PIECE = 2.3
"""A near rule has a piece for each so many e-folds of distance from the point."""
_BLOCK = 6000
"""Pairs of points worked on at once, which keeps the arrays in the processor's cache."""


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Gauss's nodes and weights from 0 to 1."""
    nodes, weights = legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


class Points(NamedTuple):
    """Each element's Gauss points in turn, with the length that each stands for and the tangent there."""

    r: Array
    z: Array
    weight: Array
    tangent_r: Array
    tangent_z: Array


def gauss_points(mesh: Mesh, count: int) -> Points:
    nodes, weights = gauss(count)
    along = mesh.length[:, None] * nodes
    return Points(
        (mesh.r[:, None] + mesh.tangent_r[:, None] * along).ravel(),
        (mesh.z[:, None] + mesh.tangent_z[:, None] * along.real).ravel(),
        (mesh.length[:, None] * weights).ravel(),
        mesh.tangent_r.repeat(count),
        mesh.tangent_z.repeat(count),
    )


def influence(mesh: Mesh, points: Points, order: int, bed: float | None = None) -> Array:
    """The integrals along the elements of G_0 to G_(order + 1), and last of the dipole, as [kernel, point, point].

    Given the height of the `bed`, they are those of the elements' images in it.
    """
    count = len(points.r) // len(mesh.r)
    # An image acts on a point as the element itself does on the point's image.
    z = points.z if bed is None else 2 * bed - points.z
    matrices = _by_gauss_points(points, z, order, mesh.real * count)
    point, element, centre, distance = _near_pairs(mesh, points.r, z)
    own = (point // count == element) & (bed is None)
    by_element = matrices.reshape(len(matrices), len(z), -1, count)
    real = (point < mesh.real * count) & (element < mesh.real)
    for chosen, kind in ((real, np.real), (~real, np.asarray)):
        if chosen.any():
            i, e, t = point[chosen], element[chosen], centre[chosen]
            r, length = kind(points.r[i]), kind(mesh.length[e])
            rule = _near_rule(t, np.where(own[chosen], np.abs(r / length), distance[chosen]), own[chosen], count + 3)
            tangent = mesh.tangent_r[e], mesh.tangent_z[e]
            dr = (kind(mesh.r[e]) + t * length * tangent[0] - r) * ~own[chosen]
            dz = (mesh.z[e] + t * length.real * tangent[1] - z[i]) * ~own[chosen]
            by_element[:, i, e] = _by_rule(rule, t, r, (dr, dz), tangent, length, order, count)
    return matrices


def _by_gauss_points(points: Points, z: Array, order: int, real: int) -> Array:
    """Every pair of points, in strips of the lower triangle. The first `real` points have real radii."""
    size, t_r, t_z = len(z), points.tangent_r, points.tangent_z
    matrices = np.empty((order + 3, size, size), complex)
    height = max(_BLOCK // size, 8)
    for top, bottom in pairwise([*range(0, real, height), *range(real, size, height), size]):
        r = points.r.real if bottom <= real else points.r
        rows, columns = (slice(top, bottom), None), slice(bottom)
        dr, dz = r[columns] - r[rows], points.z[columns] - z[rows]
        # A point's own element is near, so whatever stands in for its distance from itself is replaced.
        diagonal = dz.ravel()[top :: bottom + 1]
        diagonal[diagonal == 0] = 1.0
        found = rings(r[rows], dr, dz)
        a, b = found.dipole(order)
        there = a * (t_r[columns] * dz - t_z[columns] * dr) + b * (0.5 * t_z[columns] / r[columns])
        back = a * (t_r[rows] * (points.z[rows] - z[columns]) + t_z[rows] * dr) + b * (0.5 * t_z[rows] / r[rows])
        sources = found.sources(order)
        for matrix, lower, upper in zip(matrices, [*sources, there], [*sources, back], strict=True):
            matrix[top:bottom, :bottom], matrix[:top, top:bottom] = lower, upper[:, :top].T
    matrices *= points.weight
    return matrices


def _near_pairs(mesh: Mesh, r: Array, z: Array) -> tuple[Array, Array, Array, Array]:
    """Each point and element that are near, with the nearest place on it and the distance, both over its length."""
    dr, dz = r[:, None] - mesh.r, z[:, None] - mesh.z
    t_r, t_z = mesh.tangent_r / mesh.length, mesh.tangent_z / mesh.length
    along, across = dr * t_r + dz * t_z, 1j * (dz * t_r - dr * t_z)
    # The kernels are singular at these two complex places along the element.
    poles = np.array([along + across, along - across])
    point, element = np.nonzero((np.abs(poles) + np.abs(poles - 1)).min(axis=0) < _NEAR)
    centre = np.clip(along[point, element].real, 0, 1)
    return point, element, centre, np.abs(poles[:, point, element] - centre).min(axis=0)


class _Rule(NamedTuple):
    """Pieces of quadrature, in the order of their `pair`. `step` leads from the pair's centre to each node."""

    pair: Array
    step: Array
    weight: Array


def _near_rule(centre: Array, scale: Array, own: Array, count: int) -> _Rule:
    """Nodes each way from the centre at `scale` times sinh u, with u in Gauss's pieces.

    On a point's own element the piece next to it takes the logarithm there.
    """
    reach = np.arcsinh(np.column_stack([centre, 1 - centre]) / scale[:, None]).ravel()
    pieces = np.ceil(reach / np.where(own, 0.5 * _PIECE, _PIECE).repeat(2)).astype(int)
    side = np.arange(len(reach)).repeat(pieces)
    place = np.arange(len(side)) - (pieces.cumsum() - pieces)[side]
    pair, width = side // 2, (reach[side] / pieces[side])[:, None]
    nodes, weights = _piece_rules(count)[:, (own[pair] & (place == 0)).astype(int)]
    u, size = width * (place[:, None] + nodes), scale[pair, None]
    return _Rule(pair, (2 * (side % 2) - 1)[:, None] * size * np.sinh(u), size * width * weights * np.cosh(u))


@cache
def _piece_rules(count: int) -> Array:
    """[nodes or weights, kind, node]: Gauss's rule, and one that also integrates x^k log x."""
    plain = gauss(count)
    # Gauss-Newton steps on the moments of x^k and x^k log x, from Gauss's rule in the square root of x.
    k = np.arange(count - 2)[:, None]
    log_x, w = 2 * np.log(plain[0]), 2 * plain[0] * plain[1]
    exact = np.concatenate([1 / (k + 1), -1 / (k + 1) ** 2]).ravel()
    for _ in range(40):
        power = np.exp(k * log_x)
        values, slopes = np.vstack([power, power * log_x]), np.vstack([k * power, power * (k * log_x + 1)])
        change = np.linalg.lstsq(np.hstack([values * w, slopes * w]), exact - values @ w, rcond=1e-11)[0]
        change *= 0.2 / max(np.abs(change).max(), 0.2)
        w, log_x = w * np.exp(change[:count]), log_x + change[count:]
    return np.array([[plain[0], np.exp(log_x)], [plain[1], w]])


@cache
def _from_powers(count: int) -> Array:
    """Takes the moments of the powers of t - 1/2 to the weights of the values at Gauss's nodes."""
    return np.linalg.inv(np.vander(gauss(count)[0] - 0.5, increasing=True))


def _by_rule(
    rule: _Rule,
    centre: Array,
    r: Array,
    to_centre: tuple[Array, Array],
    tangent: tuple[Array, Array],
    length: Array,
    order: int,
    count: int,
) -> Array:
    """The near pairs' integrals, as [kernel, pair, the element's Gauss point]."""
    pair = rule.pair[:, None]
    (dr, dz), (t_r, t_z) = to_centre, tangent
    offset = (t_r * dz - t_z * dr)[pair]
    dr, dz = dr[pair] + (length * t_r)[pair] * rule.step, dz[pair] + (length.real * t_z)[pair] * rule.step
    found = rings(r[pair], dr, dz)
    a, b = found.dipole(order)
    kernels = np.stack([*found.sources(order), a * offset + b * (0.5 * t_z[pair] / (r[pair] + dr))], axis=1)
    powers, t = [rule.weight], centre[pair] - 0.5 + rule.step
    for _ in range(count - 1):
        powers.append(powers[-1] * t)
    moments = np.add.reduceat(kernels @ np.stack(powers, axis=2), np.searchsorted(rule.pair, np.arange(len(r))))
    weights = (moments.reshape(-1, count) @ _from_powers(count)).reshape(moments.shape)
    return weights.transpose(1, 0, 2) * length[:, None]
