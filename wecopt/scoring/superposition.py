"""Sea states by superposition: for a network with no losses and no control, and for a device that gives curves."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, parameters_of
from wecopt.scoring.band import Sampler, span_of
from wecopt.scoring.control.in_seas import RETUNING
from wecopt.scoring.quantities import motions_of
from wecopt.scoring.states import StateResponses
from wecopt.scoring.wave_resource import WaveResource
from wecopt.waves.approximation import Approximation

MOST_AMPLITUDES = 32


def superposed(device: Device, sea: WaveResource) -> tuple[StateResponses, dict[str, float]]:
    """The states, and the band's metrics, which come from the same fit."""
    sampler = Sampler(device, sea.resolution)
    values, fit = _superpose(sampler, sea)
    states = _states(device, values)
    if sampler.network:
        port = sampler.network.take_offs[0]
        states.details = {"damping": port.damping + 0 * states.power, "stiffness": port.stiffness + 0 * states.power}
    return states, sampler.metrics(sea.band, fit.part(span_of(sea.band)), fit.span)


def by_rebuilding(device: Device, sea: WaveResource, retune: bool) -> StateResponses:
    """The general route, for a device that gives only curves: it is built again for each amplitude and setting."""
    return _states(device, _retuned(device, sea) if retune else _values(device, sea))


def depends_on_amplitude(device: Device) -> bool:
    return "wave_amplitude" in parameters_of(type(device))


def _states(device: Device, values: Array) -> StateResponses:
    """From [state, quantity]: the mean absorbed power, and then the variance of each motion."""
    variances = {motion.name: column for motion, column in zip(motions_of(device), values.T[1:], strict=True)}
    return StateResponses(values[:, 0], variances, np.zeros(len(values), bool))


def _superpose(sampler: Sampler, sea: WaveResource) -> tuple[Array, Approximation]:
    pieces, means = sea.pieces(lambda stretch, before: sampler.fit(stretch.edges, None, sea.importance, before))
    power = sampler.device.width * (sea.state_flux @ means[:, 0])
    return np.column_stack([power, sea.site.variance @ means[:, 1:]]), pieces[0].fit


def _values(device: Device, sea: WaveResource) -> Array:
    if depends_on_amplitude(device):
        return _by_amplitude(device, sea)
    return _superpose(Sampler(device, sea.resolution), sea)[0]


def _by_amplitude(device: Device, sea: WaveResource) -> Array:
    """Each state takes the curves of a regular wave with its energy, whose amplitude is Hs/√8."""
    from scipy.interpolate import PchipInterpolator

    amplitude = np.maximum(sea.site.hs, 1e-3 * sea.site.hs.max()) / math.sqrt(8)
    ladder = np.unique(amplitude)
    if len(ladder) > MOST_AMPLITUDES:
        ladder = np.geomspace(ladder[0], ladder[-1], MOST_AMPLITUDES * sea.resolution)
    rungs = [device.model_copy(update={"wave_amplitude": value}) for value in ladder.tolist()]
    values = np.array([_superpose(Sampler(rung, sea.resolution), sea)[0] for rung in rungs])
    if len(ladder) == 1:
        return values[0]
    cubics = PchipInterpolator(ladder, values).c
    rung = np.clip(np.searchsorted(ladder, amplitude, "right") - 1, 0, len(ladder) - 2)
    return np.polyval(cubics[:, rung, np.arange(len(amplitude))], (amplitude - ladder[rung])[:, None])


def _retuned(device: Device, sea: WaveResource) -> Array:
    """The best take-off for each state, from a polynomial in the logarithm of the take-off."""
    name = device.take_off
    if name is None or not getattr(device, name):
        raise WecoptError("retune needs a device with an adjustable take-off, set above zero. Turn retune off.")
    chebyshev = np.polynomial.chebyshev
    nodes, grid = chebyshev.chebpts2(21 * sea.resolution), np.linspace(-1, 1, 201)
    rungs = (device.model_copy(update={name: getattr(device, name) * RETUNING**t}) for t in nodes.tolist())
    values = np.array([_values(rung, sea) for rung in rungs])
    fitted = chebyshev.chebfit(nodes, values.reshape(len(nodes), -1), len(nodes) - 1).reshape(values.shape)
    power = fitted[:, :, 0]
    best = grid[chebyshev.chebval(grid, power).argmax(axis=1)]
    slope, bend = (chebyshev.chebval(best, chebyshev.chebder(power, n), tensor=False) for n in (1, 2))
    best = np.clip(best + np.clip(-slope / np.minimum(bend, -1e-300), -0.01, 0.01), -1, 1)
    return np.maximum(chebyshev.chebval(best[:, None], fitted, tensor=False), 0)
