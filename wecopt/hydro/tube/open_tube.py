"""Solves axisymmetric flow about a thin vertical tube, open below, with or without a collar.

Evans & Porter (2012) pose the problem in sections 2c and 3a.

The tube has radius b and draft ℓ. The collar fills b < r < a down to the draft T ≤ ℓ, and a = b is a bare tube.
The depth is h. The solver's lengths are in units of a.

The unknown is the radial flux under the tube's lip and, with a collar, under its outer wall. Galerkin's method makes
the water's energy stationary for given upward fluxes: Q through the inner surface, and π(a² - b²)U under a collar
that heaves with velocity U. Holding Q removes the pumping resonance. The two propagating modes, one standing inside
and one outgoing, are left out of the solver and put back exactly, which removes the sloshing resonances and the
decay with draft. What is interpolated is therefore real and smooth.
"""

import math
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.tube import radial_kernels
from wecopt.hydro.tube.exponential_basis import ExponentialBasis, Piece, contour, graded_rates, lid_sums
from wecopt.waves.dispersion import wavenumber
from wecopt.waves.regular import Waves

_UPPER = {n: np.triu_indices(n + 2) for n in (1, 2)}
_FROM_BED = 3


class Tube(NamedTuple):
    """The shape: a, b, T and ℓ."""

    outer_radius: float
    radius: float
    collar_draft: float
    draft: float


class Radiation(NamedTuple):
    """impedance × flux = excitation + applied pressure, in SI units, for the flux Q and then that of any collar.

    They are indexed [i, j, frequency] and [i, frequency]. The impedance is the water's inertia and damping,
    without hydrostatics. The excitation is per metre of wave amplitude, by Haskind's relation, up to a common phase.
    """

    impedance: Array
    excitation: Array


def radiation(waves: Waves, tube: Tube) -> Radiation:
    """The coefficients of `tube` in `waves`."""
    a = tube.outer_radius
    shape = Tube(*(length / a for length in tube))
    n = 1 if shape.radius == 1 else 2
    table = np.empty((n + 2, n + 2, len(waves.omega)))
    rows, columns = _UPPER[n]
    table[rows, columns] = table[columns, rows] = waves.solve(near_field, a, shape, waves.depth / a).T - 1
    inertia, (inner, outer), ((N11, N12), (_, N22)) = table[:n, :n], table[n:, :n], table[n:, n:]

    k = waves.wavenumber * a
    kh = np.minimum(waves.wavenumber * waves.depth, 50.0)
    norm = (4 * kh * np.exp(-2 * kh) - np.expm1(-4 * kh)) / (2 * k)
    g1 = radial_kernels.standing_wave(k, shape.radius) * np.exp(-2 * shape.draft * k) / norm
    g2 = radial_kernels.outgoing_wave(k, 1.0) * np.exp(-2 * shape.collar_draft * k) / norm
    # The modes' amplitudes m solve (I + N g) m = transfer, and they add transfer' g m to the energy.
    d1, d2 = 1 + N11 * g1, 1 + N22 * g2
    determinant = d1 * d2 - N12 * N12 * g1 * g2
    standing, outgoing = (d2 * inner - N12 * g2 * outer) / determinant, (d1 * outer - N12 * g1 * inner) / determinant
    inertia = inertia + inner[:, None] * (g1 * standing).real + outer[:, None] * (g2 * outgoing).real

    scale = waves.density / a * waves.omega
    far_field = outgoing * np.sqrt(scale * g2.imag)
    damping = (far_field[:, None] * far_field.conj()).real
    return Radiation(damping - 1j * (scale * inertia), far_field * np.sqrt(8 * waves.flux / waves.wavenumber))


def near_field(K: Array, tube: Tube, h: float, resolution: int) -> Array:
    """One plus the upper triangle of [[inertia, transfer'], [transfer, N]], without the propagating modes.

    `transfer` is the amplitude of the standing and the outgoing mode per unit flux, and N is their compliance when
    the fluxes are held. Adding one keeps the interpolation from chasing the rounding error of a negligible entry.
    """
    # A bed this far down is out of reach of the waves and of the local flow, so deep water needs no other theory.
    h = min(h, tube.draft + resolution * max(12 / K.min(), 60 * max(1.0, tube.draft)))
    energy, ports = _Matching(tube, h, resolution).system(K)
    scale = np.diagonal(energy[0]) ** -0.5
    ports *= scale
    N = ports @ np.linalg.solve(energy * (scale[:, None] * scale), ports.transpose(0, 2, 1))
    n = ports.shape[1] - 2
    table = np.empty_like(N)
    table[:, :n, :n] = inertia = np.linalg.inv(N[:, :n, :n])
    table[:, :n, n:] = transfer = inertia @ N[:, :n, n:]
    table[:, n:, n:] = N[:, n:, n:] - N[:, n:, :n] @ transfer
    return 1 + table[:, *_UPPER[n]]


class _Matching:
    """The basis for one shape, and the energy of each region in it.

    Under the outer wall the flow turns sharply at the level of the lip as well as at the corner, so that gap is cut
    there. Its lower piece shares the lip's slower functions, which lets the two fluxes agree under a thin collar.
    """

    def __init__(self, tube: Tube, h: float, resolution: int) -> None:
        _, b, T, l = self.tube = tube
        self.h, self.collar = h, b < 1
        step, self.contour_step = 0.8 / resolution**0.4, 0.55 / resolution**0.4
        width = 1 - b if self.collar else 1.0
        feature, skirt = min(b, T, h - l, width), l - T
        # The fastest rates, times the local length: for a smooth turn, and for the lip's singularity.
        near, edge = 10 * resolution, 3e5 * resolution**3
        lip = graded_rates(h - l, feature, edge, step)
        pieces = [Piece(-h, -l, lip, lip[:_FROM_BED])]
        self.inner = shared = _FROM_BED + len(lip)
        self.highest = 30 * lip[-1]
        # A skirt shorter than this changes nothing.
        if skirt > 1e-7 * feature:
            # A right angle is a milder singularity than an edge.
            corner = graded_rates(skirt, min(T, width, h - T), edge**0.75, step)
            pieces.append(Piece(-l, -T, corner, graded_rates(skirt, width, near, step)))
            shared = _FROM_BED + min(len(lip), max(3, 1 + int(np.searchsorted(lip, near / min(width, skirt)))))
            self.highest = max(self.highest, 30 * corner[-1])
        self.basis = ExponentialBasis(pieces)
        self.outer = np.r_[:shared, self.inner : len(self.basis.flux)]

    def system(self, K: Array) -> tuple[Array, Array]:
        """The energy, indexed [K, r, s], and the fluxes and modal amplitudes, indexed [K, port, r]."""
        (_, b, T, l), h, basis, n, outer = self.tube, self.h, self.basis, self.inner, self.outer
        k0 = wavenumber(K, h)
        lowest = 2e-3 * min(k0.min(), 1 / max(1.0, l))
        k, weights = contour(0.0, lowest**2, self.highest, self.contour_step)
        weighted = weights * np.array([radial_kernels.inside(k, b), radial_kernels.outside(k, 1.0)])
        (inside, outside), c = basis.mode_sums(k, weighted, 0.0)
        inside = inside[:n, :n] + basis.plug_energy(0.0)[:n, :n] / (math.pi * b * b)
        if not self.collar:
            wave = basis.wave(k0, -l)
            ports = np.stack([np.broadcast_to(-basis.flux, wave.shape), wave, wave], axis=1)
            return inside + outside + lid_sums(k, weighted.sum(axis=0), c, h, K), ports

        still = self._under_collar()
        still[:n, :n] += inside
        still[n:, n:] += outside[outer][:, outer]
        energy = np.repeat(still[None], len(K), axis=0)
        energy[:, :n, :n] += lid_sums(k, weighted[0], c[:, :n], h, K)
        energy[:, n:, n:] += lid_sums(k, weighted[1], c[:, outer], h, K)
        ports = np.zeros((len(K), 4, len(still)))
        ports[:, 0, :n] = -basis.flux[:n]
        ports[:, 1] = np.concatenate([basis.flux[:n], -basis.flux[outer]])
        ports[:, 2, :n] = basis.wave(k0, -l)[:, :n]
        ports[:, 3, n:] = basis.wave(k0, -T)[:, outer]
        return energy, ports

    def _under_collar(self) -> Array:
        """The energy in b < r < 1, which has no free surface and so no frequency."""
        (_, b, T, _), n, outer = self.tube, self.inner, self.outer
        # The kernels' poles lie at k² = 0, which is the plug flow, and below -(π/width)². The contour runs between.
        clearance = 0.5 * (math.pi / (1 - b)) ** 2
        k, weights = contour(-clearance, clearance, self.highest, self.contour_step)
        weighted = weights * radial_kernels.between(k, b, 1.0)
        sums, c = self.basis.mode_sums(k, weighted, -T)
        plug = self.basis.plug_energy(-T) / (math.pi * (1 - b * b))
        inner, both, outside = (
            part + lid_sums(k, w, c, self.h - T, np.zeros(1))[0] + sign * plug
            for part, w, sign in zip(sums, weighted, (1, -1, 1), strict=True)
        )
        both = both[:n, outer]
        return np.block([[inner[:n, :n], both], [both.T, outside[outer][:, outer]]])
