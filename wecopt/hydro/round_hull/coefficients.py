"""Gives the added mass, damping and exciting force of one or two bodies of revolution.

The force comes from the radiated potentials by Haskind's relation, and the damping from the force, so the two
agree exactly and an optimiser gains nothing from their difference.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import j0, j1

from wecopt.common.arrays import Array
from wecopt.hydro.round_hull.mesh import mesh_of
from wecopt.hydro.round_hull.outline import Hulls
from wecopt.hydro.round_hull.radiation import Radiation, radiate
from wecopt.waves.dispersion import wavenumber
from wecopt.waves.regular import Waves

MOTIONS = ("surge", "heave", "pitch")
Mode = tuple[int, str]
"""A body, counted from 0, and one of `MOTIONS`."""
_MOST_RADIANS = 80.0
"""Of the shortest wave, across the hulls' radius. This bounds the surface's unknowns to a few hundred."""


class Coefficients(NamedTuple):
    """In SI units, indexed [frequency, mode, mode] and [frequency, mode]. Pitch is about the origin."""

    added_mass: Array
    damping: Array
    force: Array


def coefficients(hulls: Hulls, modes: Sequence[Mode], waves: Waves) -> Coefficients:
    """The coefficients of these modes. Only the orders that they need are solved, once for each outline."""
    omega, size = waves.omega, len(modes)
    low, high = waves.span or (float(omega.min()), float(omega.max()))
    K_range = _widened(low**2 / waves.gravity, high**2 / waves.gravity, hulls.radius)
    added_mass, damping = np.zeros((2, len(omega), size, size))
    force = np.zeros((len(omega), size), complex)
    for order in (0, 1):
        chosen = [i for i, (_, motion) in enumerate(modes) if (motion != "heave") == order]
        if not chosen:
            continue
        columns = tuple(modes[i][0] * (order + 1) + (modes[i][1] == "pitch") for i in chosen)
        problem = _Problem(hulls, waves.depth, order, K_range, waves.resolution)
        inertia, amplitude, phase = _response(problem, columns, (omega**2 / waves.gravity).tobytes())
        block = np.s_[:, np.array(chosen)[:, None], chosen]
        amplitude = waves.density * waves.gravity * amplitude
        radiated = waves.wavenumber / (8 * (order + 1) * waves.flux)
        added_mass[block] = waves.density * inertia
        damping[block] = radiated[:, None, None] * amplitude[:, :, None] * amplitude[:, None, :]
        force[:, chosen] = amplitude * phase[:, None]
    return Coefficients(added_mass, damping, force)


def shortest_period(hulls: Hulls, depth: float, gravity: float) -> float:
    """The period below which too many waves fit across the hulls, rounded up to a power of √2."""
    k = _MOST_RADIANS / hulls.radius
    shelves = [-(side.start + side.end).imag / 2 for side in hulls.shelves]
    K = k * math.tanh(k * min([depth, *shelves]))
    return 2 ** (math.ceil(2 * math.log2(2 * math.pi / math.sqrt(gravity * K))) / 2)


def _widened(low: float, high: float, radius: float) -> tuple[float, float]:
    """A range of K widened to the rungs of a ladder, so that nearby ranges share one solution."""
    rung = 1.1 / radius
    return rung * 2.0 ** math.floor(math.log2(low / rung)), rung * 2.0 ** math.ceil(math.log2(high / rung))


class _Problem(NamedTuple):
    """`K_range` is the least and the greatest K = ω²/g that the solution must serve."""

    hulls: Hulls
    depth: float
    order: int
    K_range: tuple[float, float]
    resolution: int


@lru_cache(maxsize=32)
def _solve(problem: _Problem) -> Radiation:
    hulls, depth, order, K_range, resolution = problem
    lowest, highest = wavenumber(np.array(K_range), depth).tolist()
    mesh = mesh_of(hulls, depth, order, lowest, highest, resolution)
    # Order 1 has a degree more, because pitch's moment is often a small difference of large parts, and another
    # where water is trapped, because it sloshes there with almost no damping.
    degree = 2 + 2 * resolution + order * (1 + hulls.traps_waves)
    return radiate(mesh, depth, order, degree, math.sqrt(K_range[0] * K_range[1]))


@lru_cache(maxsize=32)
def _response(problem: _Problem, columns: tuple[int, ...], frequencies: bytes) -> tuple[Array, Array, Array]:
    """Added mass over ρ, and force over ρg as real amplitudes and the phase that they share, at each K."""
    K, solved = np.frombuffer(frequencies), _solve(problem)
    normals, steady, drives = (part[:, columns] for part in (solved.normals, solved.steady, solved.drives))
    gains, area = solved.gains(K), solved.points.weight
    pushes = (area[:, None] * normals).T
    residues = (pushes @ solved.shapes).T[:, :, None] * drives[:, None, :]
    inertia = (pushes @ steady + np.tensordot(gains, residues, 1)).real * np.pi / (1 + problem.order)

    wave, flow = _incident(solved, wavenumber(K, problem.depth), problem.depth, problem.order)
    flow *= area
    force = 2 * np.pi * (wave @ pushes.T - flow @ steady - (flow @ solved.shapes * gains) @ drives)
    # All the motions of one order make the same wave, so their forces are in phase or opposed.
    scaled = force / np.abs(pushes).sum(axis=1).clip(1e-300)
    phase = np.exp(0.5j * np.angle((scaled * scaled).sum(axis=1)))
    return inertia + inertia.swapaxes(1, 2), (force / phase[:, None]).real, phase * 1j**problem.order


def _incident(solved: Radiation, k: Array, depth: float, order: int) -> tuple[Array, Array]:
    """J_m(kr) cosh k(z + h) / cosh kh on the hulls, and its normal derivative, as [frequency, point]."""
    r, z, _, tangent_r, tangent_z = solved.points
    k = k[:, None]
    level = slope = np.exp(k * z)
    if math.isfinite(depth):
        echo, scale = np.exp(-k * (z + 2 * depth)), 1 / (1 + np.exp(-2 * k * depth))
        level, slope = scale * (level + echo), scale * (level - echo)
    x = k * r
    zeroth, first = j0(x), j1(x)
    bessel, derivative = (first, zeroth - first / x) if order else (zeroth, -first)
    return bessel * level, k * (tangent_r * bessel * slope - tangent_z * derivative * level)
