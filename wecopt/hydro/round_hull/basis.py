"""Builds the continuous basis on the elements: a hat at each vertex, and integrated Legendre polynomials between."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from wecopt.common.arrays import Array
from wecopt.hydro.round_hull.influence import gauss
from wecopt.hydro.round_hull.mesh import SURFACE, Mesh


class Basis:
    """The hats come first. `values` is indexed [Gauss point, function], and `on_surface` lists those that reach it."""

    def __init__(self, mesh: Mesh, order: int, degree: int) -> None:
        self._shapes, self._gradients = _element_shapes(degree)
        self._lengths = mesh.length.repeat(degree + 1)
        vertices = np.delete(np.arange(mesh.ends.max() + 1), _held_vertices(mesh, order))
        self._hats = (mesh.ends.reshape(-1, 1) == vertices).astype(float)
        self.values = self.of_values(np.eye(len(self._lengths)))
        self.on_surface = np.flatnonzero(self.values[(mesh.body == SURFACE).repeat(degree + 1)].any(axis=0))

    def of_values(self, matrix: Array) -> Array:
        """`matrix @ values`, an element at a time."""
        return self._assembled(matrix, self._shapes)

    def of_slopes(self, matrix: Array) -> Array:
        """The same with the functions' slopes along the elements."""
        return self._assembled(matrix * (1 / self._lengths), self._gradients)

    def _assembled(self, matrix: Array, shapes: Array) -> Array:
        rows = matrix.reshape(-1, len(shapes))
        ends, inner = ((rows @ part).reshape(len(matrix), -1) for part in (shapes[:, :2], shapes[:, 2:]))
        return np.hstack([ends @ self._hats, inner])


def _held_vertices(mesh: Mesh, order: int) -> list[int]:
    """Where φ is 0: the ray's end, and the axis in order 1. In order 0, W leaves a submerged body's constant open."""
    held = [int(mesh.ends[-1, 1])]
    if order:
        reach = mesh.r + mesh.length * mesh.tangent_r
        return held + mesh.ends[np.abs(np.column_stack([mesh.r, reach])) < 1e-9 * np.abs(mesh.length[:, None])].tolist()
    for body in range(mesh.body.max() + 1):
        own, others = (set(mesh.ends[chosen].ravel().tolist()) for chosen in (mesh.body == body, mesh.body != body))
        if own.isdisjoint(others):
            held.append(min(own))
    return held


@cache
def _element_shapes(degree: int) -> tuple[Array, Array]:
    """The two straight lines and the integrals of Legendre's polynomials, and their slopes, as [point, shape]."""
    x = 2 * gauss(degree + 1)[0] - 1
    series: list[Array] = [np.array([0.5, -0.5]), np.array([0.5, 0.5])]
    series += [legendre.legint(np.eye(n + 1)[n], lbnd=-1) for n in range(1, degree)]
    values = [legendre.legval(x, terms) for terms in series]
    return np.array(values).T, np.array([2 * legendre.legval(x, legendre.legder(terms)) for terms in series]).T
