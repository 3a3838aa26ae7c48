"""Solves for the potentials of the hulls' motions, in one order m of cos mθ, at all frequencies at once.

With the normal out of the water, the potential φ and its normal derivative q on the boundary satisfy

    (1/2 + D) φ = V q,        W φ + (1/2 + D)ᵀ q = q,

where V, D and W are the single-layer, double-layer and hypersingular operators of a plain source and its image in
the bed. On the hulls q is known, and on the surface it is Kφ, with K = ω²/g. The second equation is imposed by
Galerkin's method on continuous polynomials, and the first on the surface (Costabel's symmetric coupling). That stays
well posed as a plate gets thin, and since no operator knows the frequency, none has irregular frequencies.

K multiplies only the surface's unknowns, so one small eigenproblem gives φ as a sum of simple poles in K.
"""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.round_hull.basis import Basis
from wecopt.hydro.round_hull.influence import Points, gauss_points, influence
from wecopt.hydro.round_hull.mesh import SURFACE, Mesh


@dataclass(frozen=True)
class Radiation:
    """The potential at the hulls' Gauss points is `steady + shapes @ (gains(K) * drives)`, a column for each motion.

    `normals` holds each motion's normal velocity there. The motions are each body's heave if the order is 0, and
    each body's surge and pitch if it is 1. `points.weight` is r ds.
    """

    points: Points
    normals: Array
    steady: Array
    shapes: Array
    drives: Array
    eigenvalues: Array
    shift: float

    def gains(self, K: Array) -> Array:
        """Indexed [frequency, pole]."""
        return 1 / (1 / (K[:, None] - self.shift) - self.eigenvalues)


def radiate(mesh: Mesh, depth: float, order: int, degree: int, typical: float) -> Radiation:
    """Solve with polynomials of this `degree`. `typical` is a K in the middle of those that will be asked for."""
    count = degree + 1
    points = gauss_points(mesh, count)
    wet = int(np.count_nonzero(mesh.body != SURFACE)) * count
    basis = Basis(mesh, order, degree)
    values, on_surface = basis.values, basis.on_surface
    single, double, hyper = _operators(mesh, points, depth, order, basis)
    area = (points.weight * points.r)[:, None]
    hull = Points(points.r[:wet].real, points.z[:wet], area[:wet, 0].real, *(t[:wet] for t in points[3:]))
    normals = _normals(hull, mesh.body.repeat(count)[:wet], order)

    # The unknowns are φ's coefficients and then q at the surface's Gauss points. A negative K has no resonance.
    size, shift = len(hyper), -typical
    mass = np.zeros((size, len(on_surface)), complex)
    lying = values[wet:, on_surface]
    mass[on_surface] = (area[wet:] * lying).T @ lying
    hyper[:, on_surface] -= shift * mass
    system = np.block([[hyper, (area[wet:] * double[wet:]).T], [double[wet:], -single[wet:, wet:]]])
    remainder = values[:wet] - double[:wet]
    moving = np.vstack([remainder.T @ (area[:wet] * normals), single[wet:, :wet] @ normals])
    lifting = np.vstack([mass, np.zeros((len(area) - wet, len(on_surface)))])
    solved = np.linalg.solve(system, np.hstack([moving, lifting]))

    # Green's identity once more makes the forces stationary, and restores the constant on a submerged body.
    potential = remainder @ solved[:size] + single[:wet, wet:] @ solved[size:]
    motions = normals.shape[1]
    eigenvalues, vectors = np.linalg.eig(solved[on_surface, motions:])
    return Radiation(
        hull,
        normals,
        potential[:, :motions] + single[:wet, :wet] @ normals,
        potential[:, motions:] @ vectors,
        np.linalg.solve(vectors, solved[on_surface, :motions]),
        eigenvalues,
        shift,
    )


def _operators(mesh: Mesh, points: Points, depth: float, order: int, basis: Basis) -> tuple[Array, Array, Array]:
    """V from point to point, 1/2 + D from coefficient to point, and W between coefficients."""
    even = odd = influence(mesh, points, order)
    if math.isfinite(depth):
        # The sum and the difference are made in place, since these are the largest arrays.
        odd = influence(mesh, points, order, bed=-depth)
        even += odd
        odd *= -2
        odd += even

    def energy(kernel: Array, with_slope: Array | None, with_value: Array | None = None) -> Array:
        """Of the density that is each function's slope and its value, times these factors."""

        def applied(matrix: Array) -> Array:
            parts = (basis.of_slopes, with_slope), (basis.of_values, with_value)
            return reduce(np.add, (apply(matrix * factor) for apply, factor in parts if factor is not None))

        return applied(applied(kernel).T * points.weight).T

    # Maue's form of W: the energy of the vortex sheet n × ∇φ, whose level parts change sign in the image.
    r, t_r, t_z = points.r, points.tangent_r, points.tangent_z
    if order == 0:
        hyper = energy(odd[1], r)
    else:
        hyper = (energy(odd[0], r, t_r) + energy(odd[2], r, -t_r)) / 2 + energy(even[1], None, t_z)
    return even[order] * r, basis.values / 2 + basis.of_values(even[-1] * r), hyper


def _normals(hull: Points, body: Array, order: int) -> Array:
    n_r, n_z = -hull.tangent_z, hull.tangent_r
    motions = [n_r, hull.z * n_r - hull.r * n_z] if order else [n_z]
    return np.column_stack([motion * (body == which) for which in range(body.max() + 1) for motion in motions])
