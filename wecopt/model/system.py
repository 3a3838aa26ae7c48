"""Small linear systems whose entries are numbers, or arrays over frequency."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from wecopt.common.arrays import Array

Entry: TypeAlias = Array | complex
Matrix: TypeAlias = Sequence[Sequence[Entry]]


class Response(NamedTuple):
    """One complex amplitude per unknown, and the mean power in the take-off, at each frequency."""

    velocity: Sequence[Array]
    power: Array


def impedance(omega: Array, mass: Entry = 0.0, damping: Entry = 0.0, stiffness: Entry = 0.0) -> Array:
    """Force over velocity, for the time factor exp(-iωt)."""
    return damping + 1j * (stiffness / omega - omega * mass)


def respond(body: Matrix, take_off: Matrix, excitation: Sequence[Entry]) -> Response:
    """Solve the system. Each entry is a number, or an array over frequency.

    An unknown may be a pressure instead of a velocity; its row is then a balance of volume flux.
    """
    Z = [[z + d for z, d in zip(*rows, strict=True)] for rows in zip(body, take_off, strict=True)]
    (u,) = solve(Z, [excitation])
    power = np.zeros(u[0].shape)
    for i, row in enumerate(take_off):
        for j, entry in enumerate(row):
            if isinstance(entry, np.ndarray) or entry:
                power += (u[i].conjugate() * entry * u[j]).real
    return Response(u, np.maximum(0.5 * power, 0.0))


def solve(Z: Matrix | Array, loads: Sequence[Sequence[Entry] | Array]) -> list[Sequence[Array]]:
    """The unknowns under each load. One or two are found in closed form, which is several times quicker."""
    n = len(Z)
    if n == 1:
        return [[np.asarray(X[0] / Z[0][0])] for X in loads]
    if n == 2:
        (a, b), (c, d) = Z
        inverse = np.asarray(1 / (a * d - b * c))
        return [[combine((d, -b), X) * inverse, combine((-c, a), X) * inverse] for X in loads]
    if isinstance(Z, np.ndarray) and Z.ndim == 3:
        right = np.empty((Z.shape[2], n, len(loads)), complex)
        for j, X in enumerate(loads):
            for i, entry in enumerate(X):
                right[:, i, j] = entry
        return list(np.linalg.solve(Z.transpose(2, 0, 1), right).T)
    rows = [[*row, *(X[i] for X in loads)] for i, row in enumerate(Z)]
    system = np.empty((max(np.size(entry) for row in rows for entry in row), n, n + len(loads)), complex)
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            system[:, i, j] = entry
    return list(np.linalg.solve(system[:, :, :n], system[:, :, n:]).T)


def combine(values: Sequence[Entry] | Array, weights: Sequence[Entry] | Array) -> Any:
    """weights · values. Most weights are 0 or 1, and those cost no arithmetic."""
    total = None
    for value, weight in zip(values, weights, strict=True):
        if isinstance(weight, np.ndarray) or (weight and weight != 1):
            value = weight * value
        elif not weight:
            continue
        total = value if total is None else total + value
    return 0 * values[0] if total is None else total
