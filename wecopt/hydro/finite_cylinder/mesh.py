"""Meshes a submerged circular cylinder with flat ends, and solves its surge with Capytaine's influence matrices.

Lengths are in units of the radius. The axis lies along y, f below the surface in water of depth h, and θ runs from
the upward vertical. The potential is odd in x and even in y, so only the quarter x, y > 0 has unknowns.

Green's identity is D φ = S v, with v = n_x. Each matrix is the sum of two parts.

- That of the source 1/r is singular, but has no frequency. It is inverted once on each of three meshes, and the
  results are extrapolated to panels of no size.
- That of the surface and the bed, Sw and Dw, is smooth over a submerged hull. It is taken at a few nodes, from
  which the matrix P interpolates it by sines and polynomials.

With A the panels' areas, the moments q = PᵀAφ and m = PᵀAv then satisfy (I + R Dw) q = q0 + R Sw m, where
R = PᵀA D⁻¹P and q0 = PᵀA D⁻¹S v belong to unbounded water.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss, legvander

from wecopt.common.arrays import Array
from wecopt.hydro.finite_cylinder.green import capytaine, green_function

_MIRRORS = ((1, 1, 1), (1, -1, 1), (-1, 1, 1), (-1, -1, 1))
_PANELS = (1.0, 0.8, 1.2)
"""Panels for each node, around, along and across, before each is divided by the fineness."""
_FINENESS = (1, 2, 3)


class Hull(NamedTuple):
    """Over the radius: the length, the depth of the axis, and the depth of the water."""

    length: float
    f: float
    h: float

    @property
    def clearance(self) -> float:
        return min(self.f, self.h - self.f) - 1

    @property
    def shortest_wave(self) -> float:
        """The highest wavenumber that is solved. Damping falls as exp(-2k√(f² - 1))."""
        return 6 / math.sqrt(self.f**2 - 1)


class NodeCounts(NamedTuple):
    """Nodes round half of the circle, along half of the length, and across the radius of an end."""

    around: int
    along: int
    across: int

    @property
    def total(self) -> int:
        return self.around * (self.along + self.across)


def node_counts(hull: Hull, resolution: int = 1) -> NodeCounts:
    """Enough to follow the hull's images in the surface and the bed. `resolution` multiplies their total."""
    gap, k = hull.clearance, hull.shortest_wave
    around = 4 + 3.2 / math.log1p(2 * min(gap, 1.5))
    along = 3 + hull.length / 2 * max(0.7 / gap, 0.4 * k)
    across = 2 + 0.9 / math.sqrt(min(gap, 1))
    return NodeCounts(*(math.ceil(math.sqrt(resolution) * count) for count in (around, along, across)))


class SurgeSolver:
    """The solver for one hull."""

    def __init__(self, hull: Hull, resolution: int) -> None:
        self.hull, self.counts, self.green = hull, node_counts(hull, resolution), green_function()
        around, along, across = self.counts
        self.theta = _midpoints(around) * np.pi
        self.y, self.r = leggauss(2 * along)[0][along:], (leggauss(across)[0] + 1) / 2
        self.points = self._surface(self.theta, self.y, self.r)
        self.normals = self.points * [1, 0, 1] + [0, 0, hull.f]
        self.normals[around * along :] = 0, 1, 0
        weights = np.r_[leggauss(2 * along)[1][along:] * hull.length / 2, np.zeros(across)]
        self.m = np.repeat(weights, around) * np.pi / around * self.normals[:, 0]
        self.point_panels = self._point_panels()
        self.rankine = self._influence(self.green.evaluate_rankine_only, self.points, self.point_panels)
        # Flat panels leave an error of order 2 in their size, and the flow round the rim one of order 8/3.
        shares = np.linalg.solve(np.array(_FINENESS) ** -np.array([0, 2, 8 / 3])[:, None], [1, 0, 0])
        extrapolated = np.tensordot(shares, [self._unbounded(fineness) for fineness in _FINENESS], 1)
        self.q0, self.R = extrapolated[:, 0], extrapolated[:, 1:]

    def __call__(self, k: float) -> tuple[float, float, float, float]:
        """The added mass, |X|² in beam seas, and the mean of |X|² over headings, where X is the force over ρg.

        The first is over ρ. Last comes the damping over ρω from the pressure, which serves only as a check.
        """
        whole = self._influence(
            self.green.evaluate, self.points, self.point_panels, water_depth=self.hull.h, wavenumber=k
        )
        Sw, Dw = (whole - self.rankine) / self.point_panels.faces_areas
        q = np.linalg.solve(np.eye(len(self.m)) + self.R @ Dw, self.q0 + self.R @ (Sw @ self.m))
        force = -4 * q @ self.normals[:, 0]
        headings = np.r_[0, _midpoints(12 + math.ceil(k * (1 + self.hull.length / 2))) * np.pi / 2]
        squares = np.abs(self._haskind(k, headings, q)) ** 2
        return force.real, squares[0], squares[1:].mean(), force.imag

    def _haskind(self, k: float, headings: Array, q: Array) -> Array:
        """The force of a wave from each heading, from the part of it that has the symmetry of surge."""
        (x, y, z), (nx, ny, nz), h = self.points.T, self.normals.T, self.hull.h
        kx, ky = k * np.cos(headings)[:, None], k * np.sin(headings)[:, None]
        direct, reflected = np.exp([k * z, -k * (z + 2 * h)]) / (1 + math.exp(-2 * k * h))
        plan = np.sin(kx * x) * np.cos(ky * y)
        sideways = kx * nx * np.cos(kx * x) * np.cos(ky * y) - ky * ny * np.sin(kx * x) * np.sin(ky * y)
        slope = (direct + reflected) * sideways + k * (direct - reflected) * nz * plan
        return 4 * (((direct + reflected) * plan) @ self.m - slope @ q)

    def _unbounded(self, fineness: int) -> Array:
        """q0 beside R, on a mesh whose panels shrink towards the rim."""
        from scipy.linalg import block_diag, solve

        around, along, across = (fineness * math.ceil(share * n) for share, n in zip(_PANELS, self.counts, strict=True))
        y, r = (np.sin(np.linspace(0, np.pi / 2, n + 1)) for n in (along, across))
        corners = self._surface(np.linspace(0, np.pi, around + 1), y, r[::-1])
        rows = np.r_[0:along, along + 1 : along + 1 + across]
        first = (rows[:, None] * (around + 1) + np.arange(around)).ravel()
        mesh = _mesh(corners, first[:, None] + [1, around + 2, around + 1, 0])
        # Capytaine takes a panel beyond 7 of its radii for a point. Moving that change to the same distance on
        # every mesh makes its error quadratic in their size, like the rest.
        mesh.faces_radiuses = mesh.faces_radiuses * fineness / 2

        orders = np.arange(1, len(self.theta) + 1)
        sines = _interpolation(lambda t: np.sin(np.outer(t, orders)), self.theta, _midpoints(around) * np.pi)
        side = _interpolation(lambda t: legvander(t, 2 * len(self.y) - 2)[:, ::2], self.y, (y[1:] + y[:-1]) / 2)
        end = _interpolation(lambda t: legvander(2 * t - 1, len(self.r) - 1), self.r, (r[1:] + r[:-1])[::-1] / 2)
        P = np.kron(block_diag(side, end), sines)

        count = mesh.nb_faces
        D, Sv = np.eye(count, order="F") / 2, np.empty(count)
        for start in range(0, count, 256):
            block = slice(start, start + 256)
            single, double = self._influence(self.green.evaluate_rankine_only, mesh.faces_centers[block], mesh)
            D[block] += double
            Sv[block] = single @ mesh.faces_normals[:, 0]
        return (P.T * mesh.faces_areas) @ solve(D, np.column_stack([Sv, P]), overwrite_a=True)

    def _surface(self, theta: Array, y: Array, r: Array) -> Array:
        """Rings of points: on the side at the fractions y of the half-length, and then on the end at the radii r."""
        radius, along = np.r_[np.ones(len(y)), r][:, None], np.r_[y, np.ones(len(r))][:, None] * self.hull.length / 2
        parts = np.broadcast_arrays(radius * np.sin(theta), along, radius * np.cos(theta) - self.hull.f)
        return np.stack(parts, axis=-1).reshape(-1, 3)

    def _point_panels(self) -> Any:
        """A tiny panel at each node, whose influence over its area is the Green function there."""
        u = np.cross(self.normals, [0.0, 1.0, 0.0])
        u[self.normals[:, 1] == 1] = 1, 0, 0
        v = np.cross(self.normals, u)
        corners = self.points[:, None] + 1e-3 * np.stack([u, v, -u, -v], axis=1)
        return _mesh(corners.reshape(-1, 3), np.arange(4 * len(u)).reshape(-1, 4))

    @staticmethod
    def _influence(evaluate: Callable[..., Any], points: Array, mesh: Any, **water: float) -> Array:
        """S and D at the points, of the mesh and its three mirror images."""
        options = {"adjoint_double_layer": False, "diagonal_term_in_double_layer": False, **water}
        mirrored = np.concatenate([points * mirror for mirror in _MIRRORS])
        a, b, c, d = np.split(np.array(evaluate(mirrored, mesh, **options)), 4, axis=1)
        return a + b - c - d


def _midpoints(count: int) -> Array:
    return (np.arange(count) + 0.5) / count


def _interpolation(basis: Callable[[Array], Array], nodes: Array, targets: Array) -> Array:
    return np.linalg.solve(basis(nodes).T, basis(targets).T).T


def _mesh(corners: Array, faces: Array) -> Any:
    """Capytaine's mesh of quadrilaterals. Left to itself, it measures them one at a time, which is slow."""
    mesh = capytaine().Mesh(corners, faces.tolist(), auto_clean=False, auto_check=False)
    a, b, c, d = corners[faces.T]
    first, second = _lengths(np.cross(b - a, c - a)) / 2, _lengths(np.cross(c - a, d - a)) / 2
    normals = np.cross(c - a, d - b)
    mesh.faces_areas, mesh.faces_normals = (first + second)[:, 0], normals / _lengths(normals)
    mesh.faces_centers = ((a + b + c) / 3 * first + (a + c + d) / 3 * second) / (first + second)
    mesh.faces_radiuses = _lengths(mesh.faces_centers - a)[:, 0]
    return mesh


def _lengths(vectors: Array) -> Array:
    return np.sqrt(np.vecdot(vectors, vectors))[:, None]
