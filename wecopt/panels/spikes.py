"""Finds the narrow spikes that a panel code leaves at its irregular frequencies.

A row's roughness is its distance from the cubic through its four neighbours. A row is suspect if that is large
both beside the coefficient's local size and beside the roughness of the rows around it, so neither a coarse grid
nor even noise is taken for a spike. From each group of suspects, the shortest run that explains it is removed.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from wecopt.common.arrays import Array

OF_SIZE = 0.03
OF_ROUGHNESS = 8.0
REACH = 8


def find_spikes(omega: Array, series: Array) -> Array:
    """Which rows of `series`, indexed [frequency, coefficient], are spikes."""
    spikes = np.zeros(len(omega), bool)
    if len(omega) < 12:
        return spikes
    size = _running_median(np.abs(series)) + 0.01 * np.quantile(np.abs(series), 0.9, axis=0)
    rough = _roughness(omega, series)
    # A smooth curve's roughness grows as the fourth power of the spacing.
    spacing = np.pad(omega[4:] - omega[:-4], 2, mode="edge")[:, None] ** 4
    usual = np.maximum(_running_median(rough), spacing * _running_median(rough / spacing))
    # Where rows are far apart, a coefficient that goes as ω⁵ or so is itself rough.
    nearby = np.pad(sliding_window_view(np.abs(series), 5, axis=0).max(axis=2), ((2, 2), (0, 0)))
    coarse = nearby * spacing * (1.25 / omega[:, None]) ** 4 / 6
    allowed = np.maximum(OF_SIZE * size + coarse, OF_ROUGHNESS * usual) + 1e-300
    suspects = np.flatnonzero((rough > allowed).any(axis=1))
    for group in np.split(suspects, np.flatnonzero(np.diff(suspects) > 3) + 1) if len(suspects) else ():
        near = np.arange(max(group[0] - 5, 0), min(group[-1] + 6, len(omega)))
        spikes[_shortest_run(omega, series, allowed, group, near)] = True
    return spikes


def _shortest_run(omega: Array, series: Array, allowed: Array, group: Array, near: Array) -> Array:
    low, high = max(group[0] - 2, 0), min(group[-1] + 3, len(omega))
    for length in range(1, min(high - low, len(near) - 5) + 1):
        starts = np.arange(low, high - length + 1)
        rests = near[: len(near) - length]
        rests = rests + length * (rests >= starts[:, None])
        worst = (_roughness(omega[rests], series[rests]) / allowed[rests]).max(axis=(1, 2))
        if worst.min() <= 1:
            return starts[worst.argmin()] + np.arange(length)
    return np.arange(group[0], group[-1] + 1)


def _roughness(omega: Array, series: Array) -> Array:
    """The fourth divided difference, scaled by its largest weight. It is zero for the two rows at each end."""
    nodes = sliding_window_view(omega, 5, axis=-1)
    weights = 1 / (nodes[..., :, None] - nodes[..., None, :] + np.eye(5)).prod(axis=-1)
    weights /= np.abs(weights).max(axis=-1, keepdims=True)
    rough = np.zeros(series.shape)
    rough[..., 2:-2, :] = np.abs(np.einsum("...fk,...fck->...fc", weights, sliding_window_view(series, 5, axis=-2)))
    return rough


def _running_median(values: Array) -> Array:
    padded = np.pad(values, ((REACH, REACH), (0, 0)), mode="reflect")
    return np.median(sliding_window_view(padded, 2 * REACH + 1, axis=0), axis=2)
