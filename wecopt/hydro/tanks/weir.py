"""Finds the spill from a sloshing mode over a weir at each wall, by an uncalibrated model of wecopt's own.

The water at a wall stands at η cos θ, and spills at the steady rate Cw √g (η cos θ - R)^1.5 over a crest at
height R. Means over a cycle are given by

    I_p(η) = (1/π) ∫ (η cos θ - R)^1.5 cos^p θ dθ,    from θ = 0 to where the spill stops.

The two walls together pass the mean flow 2 Cw √g I_0, and take the mean power 2ρg Cw √g η I_1 from the mode.

With m = (η - R)/2η and sin(θ/2) = √m sin φ, the head is (η - R) cos²φ and dθ = 2√m cos φ dφ/√(1 - m sin²φ). The
integrands are then periodic and analytic in φ, so the midpoint rule converges geometrically.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array

_NODES = 10
_SIN2 = np.sin((np.arange(_NODES) + 0.5) * (np.pi / 2 / _NODES)) ** 2
_COS2 = 1 - _SIN2
_WEIGHTS = np.array([_COS2**2, _COS2**2 * _SIN2, _COS2, _COS2 * _SIN2, _COS2 * _SIN2**2]) / _NODES
_MOST_STEPS = 50


class Spill(NamedTuple):
    """I_0, I_1 and dI_1/dη."""

    flow: Array
    force: Array
    slope: Array


def spill(excess: Array, crest: float) -> Spill:
    """The integrals when the amplitude η is `excess` above the crest. The excess must be positive."""
    n = excess / (excess + crest)  # 2m, so that cos θ = 1 - n sin²φ.
    c4, c4s2, c2, c2s2, c2s4 = _WEIGHTS @ (1 - 0.5 * _SIN2[:, None] * n) ** -0.5
    root = np.sqrt(0.5 * n * excess)
    return Spill(root * excess * c4, root * excess * (c4 - n * c4s2), 1.5 * root * (c2 - n * (2 * c2s2 - n * c2s4)))


def excess_over_crest(drive: Array, impedance: Array, crest: float) -> Array:
    """η - R, where |I_1(η) + η impedance| = drive. It needs Re impedance ≥ 0 and drive > R |impedance|.

    The left side is convex and rises with η, so there is one root, and Newton's method falls to it from above.
    """
    resistance, reactance = impedance.real, impedance.imag
    # Each term alone bounds the root. The second bound follows from I_1 ≥ 0.228 (η - R)²/√η.
    y = drive / 0.228
    excess = np.minimum(drive / np.abs(impedance) - crest, y ** (2 / 3) + np.sqrt(y) * crest**0.25)
    for _ in range(_MOST_STEPS):
        _, force, slope = spill(excess, crest)
        eta = excess + crest
        real, imaginary = force + eta * resistance, eta * reactance
        size = np.hypot(real, imaginary)
        step = (size - drive) / (real / size * (slope + resistance) + imaginary / size * reactance)
        # Round-off must not carry a root that is barely above the crest below it.
        excess = np.maximum(excess - step, 1e-3 * excess)
        if not (np.abs(step) > 1e-7 * excess + 1e-14 * crest).any():
            return excess
    raise ArithmeticError("the sloshing amplitude did not converge")
