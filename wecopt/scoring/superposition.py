"""Sea states by superposition: for a network with no losses and no control, and for a device that gives curves."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, parameters_of
from wecopt.scoring.control.in_seas import RETUNING
from wecopt.scoring.incident_waves import span_of
from wecopt.scoring.quantities import motions_of
from wecopt.scoring.response_fit import BandResponse, ResponseSampler
from wecopt.scoring.states import StateResponses
from wecopt.scoring.wave_resource import WaveResource
from wecopt.waves.approximation import Approximation

MOST_AMPLITUDES = 32


def superposed(device: Device, resource: WaveResource) -> tuple[StateResponses, BandResponse]:
    """The states, and the response in the band, which comes from the same fit."""
    sampler = ResponseSampler(device, resource.resolution)
    values, fit = _superpose(sampler, resource)
    states = _states(device, values)
    if sampler.network:
        port = sampler.network.take_offs[0]
        states.details = {"damping": port.damping + 0 * states.power, "stiffness": port.stiffness + 0 * states.power}
    return states, BandResponse(fit.part(span_of(resource.band)), fit.span, sampler.network)


def by_rebuilding(device: Device, resource: WaveResource, retune: bool) -> StateResponses:
    """The general route, for a device that gives only curves: it is built again for each amplitude and setting."""
    return _states(device, _retuned(device, resource) if retune else _values(device, resource))


def depends_on_amplitude(device: Device) -> bool:
    return "wave_amplitude" in parameters_of(type(device))


def _states(device: Device, values: Array) -> StateResponses:
    """From [state, quantity]: the mean absorbed power, and then the variance of each motion."""
    variances = {motion.name: column for motion, column in zip(motions_of(device), values.T[1:], strict=True)}
    return StateResponses(values[:, 0], variances, np.zeros(len(values), bool))


def _superpose(sampler: ResponseSampler, resource: WaveResource) -> tuple[Array, Approximation]:
    fits, means = resource.fit_ranges(lambda part, before: sampler.fit(part.edges, None, resource.importance, before))
    power = sampler.device.width * (resource.state_flux @ means[:, 0])
    return np.column_stack([power, resource.site.variance @ means[:, 1:]]), fits[0].fit


def _values(device: Device, resource: WaveResource) -> Array:
    if depends_on_amplitude(device):
        return _by_amplitude(device, resource)
    return _superpose(ResponseSampler(device, resource.resolution), resource)[0]


def _by_amplitude(device: Device, resource: WaveResource) -> Array:
    """Each state takes the curves of a regular wave with its energy, whose amplitude is Hs/√8."""
    from scipy.interpolate import PchipInterpolator

    amplitude = np.maximum(resource.site.hs, 1e-3 * resource.site.hs.max()) / math.sqrt(8)
    ladder = np.unique(amplitude)
    if len(ladder) > MOST_AMPLITUDES:
        ladder = np.geomspace(ladder[0], ladder[-1], MOST_AMPLITUDES * resource.resolution)
    rungs = [device.model_copy(update={"wave_amplitude": value}) for value in ladder.tolist()]
    values = np.array([_superpose(ResponseSampler(rung, resource.resolution), resource)[0] for rung in rungs])
    if len(ladder) == 1:
        return values[0]
    cubics = PchipInterpolator(ladder, values).c
    rung = np.clip(np.searchsorted(ladder, amplitude, "right") - 1, 0, len(ladder) - 2)
    return np.polyval(cubics[:, rung, np.arange(len(amplitude))], (amplitude - ladder[rung])[:, None])


def _retuned(device: Device, resource: WaveResource) -> Array:
    """The best take-off for each state, from a polynomial in the logarithm of the take-off."""
    name = device.take_off
    if name is None or not getattr(device, name):
        raise WecoptError("retune needs a device with an adjustable take-off, set above zero. Turn retune off.")
    chebyshev = np.polynomial.chebyshev
    nodes, grid = chebyshev.chebpts2(21 * resource.resolution), np.linspace(-1, 1, 201)
    rungs = (device.model_copy(update={name: getattr(device, name) * RETUNING**t}) for t in nodes.tolist())
    values = np.array([_values(rung, resource) for rung in rungs])
    fitted = chebyshev.chebfit(nodes, values.reshape(len(nodes), -1), len(nodes) - 1).reshape(values.shape)
    power = fitted[:, :, 0]
    best = grid[chebyshev.chebval(grid, power).argmax(axis=1)]
    slope, bend = (chebyshev.chebval(best, chebyshev.chebder(power, n), tensor=False) for n in (1, 2))
    best = np.clip(best + np.clip(-slope / np.minimum(bend, -1e-300), -0.01, 0.01), -1, 1)
    return np.maximum(chebyshev.chebval(best[:, None], fitted, tensor=False), 0)
