"""Solves a thin submerged flap, hinged above a fixed base, by the Galerkin method of Noad & Porter.

Lengths are in units of the depth. The flap has half-width a, and its top and hinge are b and c above the bed.
The jump in potential across it is Σ y_pn τ_p(z) w_2n(y) (eqs 26 to 28), and M y = ĝ_p δ_n0, where (eq. 30)

    M = Σ_r G_r G_rᵀ ⊗ K(k_r a),    A + iB/ω = (π/4) ρ a² Σ y_p0 ĝ_p,    X = (π/2) ρ g a Σ y_pn G_p0 D_2n / ψ_0(0).

The terms of that sum fall only as 1/r², so it is not taken as it stands. Written as a contour integral round the
roots k_r, it is M∞ + M_s. M∞ belongs to the flap with no free surface, and has no frequency. The surface adds

    M_s = G_0 G_0ᵀ ⊗ K(-ika) + (4/π) Re ∫ g gᵀ ⊗ K(iκa) q/(1 - q) i dκ,    arg κ = -π/4,

with g_p = (-1)^p I_(2p+1)(κb)/κ and q = exp(-2κ)(κ + K)/(κ - K). The integrand falls as exp(-2κ(1 - b)). M_s feels
only a few smooth shapes of the jump, so M∞ is factorised once and each frequency costs one small solve.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dposv

from wecopt.common.arrays import Array
from wecopt.hydro.flap.edge_basis import GAUSSIANS, LONGEST, RAY, STEP, gaussians, on_ray, propagating
from wecopt.hydro.flap.strip import evanescent_response, incident
from wecopt.waves.dispersion import wavenumber

MOST_UP, MOST_ALONG, MOST_UNKNOWNS = 128, 64, 2400

_STENCIL = np.arange(-4, 6)
_OTHERS = _STENCIL[:, None] != _STENCIL
_BARYCENTRIC = 1 / np.where(_OTHERS, _STENCIL[:, None] - _STENCIL, 1).prod(axis=1)


class Truncation(NamedTuple):
    """The numbers of functions `up` and `along` the flap, and of the latter that the surface is let feel."""

    up: int
    along: int
    felt: int


def truncation(k: float, a: float, b: float, c: float, resolution: int) -> Truncation:
    """The counts for wavenumbers up to k, cut down if they would cost too much."""
    up, along, felt = _needs(k, a, b, c)
    up, along = min(up, MOST_UP), min(along, MOST_ALONG)
    scale = (1 + resolution) / 2 * min(1.0, math.sqrt(MOST_UNKNOWNS / (up * along)))
    return Truncation(*(math.ceil(scale * count) for count in (up, along, min(felt, along))))


def resolves(k: float, a: float, b: float, c: float) -> bool:
    """Whether the solver can afford what this flap needs for wavenumbers up to k."""
    up, along, _ = _needs(k, a, b, c)
    return up <= MOST_UP and along <= MOST_ALONG and up * along <= MOST_UNKNOWNS and k * a <= LONGEST


def _needs(k: float, a: float, b: float, c: float) -> tuple[float, float, float]:
    """Enough functions for an error of about 1e-5 at wavenumbers up to k.

    Chebyshev polynomials resolve a layer of relative width δ at an edge with about 1/√δ terms. The layers here
    are the moving arm, the gap above the flap, its width and the wavelength. The weights are fitted to bound
    the counts that random geometries needed.
    """
    gap, arm = 1 - b, b - c
    up = 0.5 + math.sqrt(13 * b / arm + 0.9 * b / gap + 8 * b / a + 3 * k * b)
    along = math.sqrt(4 + 2.5 * a / arm + 15 * math.sqrt(a / arm) + 2 * math.sqrt(a / gap) + 5 * k * a)
    # Waves much shorter than the gap hardly return to the flap.
    felt = math.sqrt(1 + 2 * a + 4 * math.sqrt(a / gap) + (min(k, 2 / gap) * a) ** 2 / 3)
    return up, max(along, felt), felt


def submerged_flap(
    K: Array, a: float, b: float, c: float, heading: float, resolution: int
) -> tuple[Array, Array, Array]:
    """A and B/ω over (π/4)ρa², and X over (π/2)ρga, at each K = ω²/g. `heading` is in radians.

    X is divided by exp(-k(1 - b)) and B by the square of that, so that neither underflows.
    """
    k = wavenumber(K, 1.0)
    P, N, felt = truncation(float(k.max()), a, b, c, resolution)
    kappa, weights, ray_matrices = _ray(K, a, b, felt)
    g, g_wave = _profiles(kappa, b, P), _profiles(k, b, P)
    wave_matrices = propagating(k * a, N)
    # 1/N_0 of eq. 8, without its exp(-2k).
    image = np.exp(-2 * k)
    norm = 8 / (4 * image - np.expm1(-4 * k) / k)
    wave_weights = norm * np.exp(-2 * (1 - b) * k)
    shapes = _shapes(g * np.sqrt(np.abs(weights).max(axis=0) * (1 + b * np.abs(kappa)))[:, None], b, resolution)

    moments, beyond = _moments(a, b, c, P)
    system = _Condensed(_unbounded(a / b, P, N), b, moments, shapes, felt)
    ray, wave = (g @ shapes, ray_matrices), (wave_weights, g_wave @ shapes, wave_matrices[:, :felt, :felt])
    # Large systems are taken a few frequencies at a time, to bound the memory.
    step = 1 + 2_000_000 // len(system.stiffness) ** 2
    parts = (slice(start, start + step) for start in range(0, len(K), step))
    jump = np.concatenate([system.solve(_surface(weights[i], *ray, *(each[i] for each in wave))) for i in parts])

    far = (g_wave[:, None, :] @ jump)[:, 0]
    # B comes from the radiated energy, which keeps its digits where it is exponentially small.
    radiated = -(far.conj()[:, None, :] @ wave_matrices.imag @ far[:, :, None])[:, 0, 0].real
    torque = (far * incident(k * a, heading, N)).sum(axis=1) * 2 / (1 + image)
    return jump[:, :, 0].real @ moments + beyond, norm * radiated, torque


class _Condensed:
    """M∞ = b `unbounded`, reduced to the unknowns that the surface feels: `shapes` ⊗ the first `felt` of n."""

    def __init__(self, unbounded: Array, b: float, moments: Array, shapes: Array, felt: int) -> None:
        P, N = self.shape = len(moments), len(unbounded) // len(moments)
        loads = np.zeros((P, N, 1 + shapes.shape[1] * felt))
        loads[:, 0, 0] = moments
        loads[:, :, 1:] = (shapes[:, None, :, None] * np.eye(N, felt)[:, None, :]).reshape(P, N, -1)
        loads = loads.reshape(P * N, -1)
        _, jumps, failed = dposv(unbounded.T, loads / b, lower=True, overwrite_a=True)
        if failed:
            raise ArithmeticError("the flap's proportions are too extreme for its solver")
        felt_jumps = loads[:, 1:].T @ jumps
        self.stiffness = np.linalg.inv(felt_jumps[:, 1:])
        self.alone, self.felt_alone = jumps[:, 0], felt_jumps[:, :1]
        self.expand = (jumps[:, 1:] @ self.stiffness).T

    def solve(self, surface: Array) -> Array:
        """y, indexed [frequency, p, n], given M_s in the reduced unknowns. `surface` is overwritten."""
        surface += self.stiffness
        change = np.linalg.solve(surface, self.stiffness @ self.felt_alone) - self.felt_alone
        return (self.alone + change[:, :, 0] @ self.expand).reshape(-1, *self.shape)


def _unbounded(aspect: float, P: int, N: int) -> Array:
    """M∞/b for a/b = `aspect`.

    Its symbol is √(l² + t²) in the wavenumbers along and up the flap. That is (l² + t²) times the integral of
    exp(-sl²) exp(-st²)/√(πs) over s, whose two factors are tabulated.
    """
    shift = math.log(aspect) / STEP
    whole, size = math.floor(shift), len(GAUSSIANS)
    # The trapezium rule lines the two tables up for whole shifts, and Lagrange's formula goes between them.
    offsets = shift - whole - _STENCIL
    lagrange = np.where(_OTHERS, offsets, 1.0).prod(axis=1) * _BARYCENTRIC
    along, up = gaussians(N), gaussians(P)
    pairing = (lagrange @ _pairings(whole)).reshape(size, size)
    paired = (pairing @ along.reshape(size, -1)).reshape(size, 2, -1)[:, ::-1] * [[aspect], [1 / aspect]]
    M = up.reshape(2 * size, -1).T @ paired.reshape(2 * size, -1)
    return M.reshape(P, P, N, N).transpose(0, 2, 1, 3).reshape(P * N, -1)


@lru_cache(maxsize=32)
def _pairings(whole: int) -> Array:
    """For each shift of the stencil, the weight of each pair of entries [up, along] of the tables."""
    size = len(GAUSSIANS)
    weights = np.zeros((len(_STENCIL), size, size))
    for pairs, shift in zip(weights, (whole + _STENCIL).tolist(), strict=True):
        # Below the table, its first entry stands in.
        up = np.arange(-20, size + min(shift, 0))
        root = np.exp(STEP * (up + GAUSSIANS.start))
        np.add.at(pairs, (up.clip(0), (up - shift).clip(0)), 2 * STEP / np.pi**1.5 * root)
    return weights.reshape(len(_STENCIL), -1)


def _ray(K: Array, a: float, b: float, count: int) -> tuple[Array, Array, Array]:
    """The trapezium rule in log κ for M_s: its nodes, weights [frequency, node], and K(iκa) at the nodes.

    The weights include the growth of g gᵀ, which `_profiles` leaves out.
    """
    last = min(max(math.ceil(math.log(10 * a / (1 - b)) / STEP), RAY.start), RAY[-1])
    first = min(max(math.floor(math.log(0.004 * a / max(a, b)) / STEP), RAY.start), last)
    lowest = min(first, math.floor(math.log(1e-4 * a * min(1.0, math.sqrt(K.min()))) / STEP))
    kappa = np.exp(STEP * np.arange(lowest, last + 1) - 0.25j * np.pi) / a
    above = kappa + K[:, None]
    weights = above / (kappa - K[:, None] - above * np.exp(-2 * kappa)) * (4j / np.pi * STEP * kappa)
    weights[:, 0] /= -math.expm1(-STEP)
    # Only q still varies below the first node, so that node takes the weight of all the lower ones.
    kappa, lower = kappa[first - lowest :], weights[:, : first - lowest] @ np.exp(-2 * kappa[: first - lowest])
    weights = weights[:, first - lowest :] * np.exp(-2 * (1 - b) * kappa)
    weights[:, 0] += lower * np.exp(2 * b * kappa[0])
    return kappa, weights, on_ray(count)[first - RAY.start : last + 1 - RAY.start]


def _profiles(kappa: Array, b: float, count: int) -> Array:
    """g_p(κ) exp(-κb), indexed [κ, p], by the midpoint rule on the integral that defines I."""
    drop, cosines = _midpoints(8 * math.ceil((count + 4 + math.sqrt(14 * b * np.abs(kappa).max())) / 8), count)
    return np.exp((b * kappa)[:, None] * drop) @ cosines / kappa[:, None]


@lru_cache(maxsize=128)
def _midpoints(points: int, count: int) -> tuple[Array, Array]:
    theta, p = (np.arange(points) + 0.5) * np.pi / points, np.arange(count)
    return np.cos(theta) - 1, np.cos(np.outer(theta, 2 * p + 1)) * (-1.0) ** p / points


def _shapes(profiles: Array, b: float, resolution: int) -> Array:
    """Orthonormal columns that span the weighted profiles: the vertical shapes that the surface feels."""
    strengths, shapes = np.linalg.eigh((profiles.conj().T @ profiles).real)
    return shapes[:, min(int(np.searchsorted(strengths, 1e-8 * b / resolution**6)), len(shapes) - 1) :]


def _surface(weights: Array, g: Array, ray: Array, wave_weights: Array, g_wave: Array, wave: Array) -> Array:
    """M_s at each frequency, from the weights, profiles and matrices K of the ray and of the propagating mode."""
    (nodes, rank), count = g.shape, ray.shape[-1]
    vertical = np.multiply(weights[:, None, :], (g.T[:, None] * g.T).reshape(-1, nodes), order="C")
    # Viewed as pairs of reals, a product with the conjugate gives the real part alone.
    horizontal = np.conjugate(ray.reshape(nodes, -1).T, order="C")
    local = vertical.reshape(-1, nodes).view(float) @ horizontal.view(float).T
    outer = (wave_weights[:, None] * g_wave)[:, :, None] * g_wave[:, None, :]
    M = outer.reshape(len(outer), -1, 1) * wave.reshape(len(wave), 1, -1)
    M.real += local.reshape(M.shape)
    return M.reshape(-1, rank, rank, count, count).transpose(0, 1, 3, 2, 4).reshape(-1, rank * count, rank * count)


def _moments(a: float, b: float, c: float, count: int) -> tuple[Array, float]:
    """ĝ_p (eq. 35, over h²), and what the functions beyond `count` would add to Σ y_p0 ĝ_p.

    Those describe the kink at the hinge, where τ_p has one wavenumber and so responds as a `strip`.
    """
    theta = math.acos(c / b)
    j = np.arange(-1, 12 * count + 2)
    S = theta * np.sinc(j * (theta / np.pi))
    m = j[2:-2:2]
    moments = (c * (S[1:-3:2] - S[3:-1:2]) - b / 2 * (S[:-4:2] - S[4::2])) * (b / np.pi) / m
    moments[1::2] *= -1
    wavenumbers = m[count:] / (b * math.sin(theta))
    beyond = np.pi * (moments[count:] ** 2 * m[count:] * wavenumbers) @ evanescent_response(a * wavenumbers)
    return moments[:count], float(beyond)
