"""A design in regular waves: its power, its motions, and what retuning the damper would give."""

import math
from typing import Any, NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, reports_of
from wecopt.model.network import Network, Turbine
from wecopt.model.outputs import Curve, Reports, TakeOffKind
from wecopt.model.system import combine, solve
from wecopt.scoring.control.feedback import DAMPER, IN_A_WAVE, TINY, Feedback
from wecopt.scoring.control.linearisation import linearised, roughly_linearised
from wecopt.scoring.control.response import PortResponse
from wecopt.scoring.control.tuning import Bounds, tuned
from wecopt.scoring.ports import Ports, ports_of, take_off_squares
from wecopt.scoring.quantities import curves_of
from wecopt.waves.regular import Waves


class RegularResponse(NamedTuple):
    """The mean absorbed power and the square of each motion, for each square metre of wave amplitude."""

    power: Array
    squares: dict[str, Array]
    network: Network | None = None


def motion_in(device: Device, reports: Reports, waves: Waves) -> RegularResponse:
    if reports.take_off_kind is None:
        curves = _own_curves(device, reports, waves)
        motions = (output.name for output in reports.outputs if isinstance(output, Curve) and output.motion)
        return RegularResponse(curves["power"], {name: curves[name] ** 2 for name in motions})
    network = network_of(device, reports, waves)
    if network.acting_losses:
        return _with_losses(_feedback(device, ports_of(network, waves.omega), reports.take_off_kind), network)
    return _lossless(network, waves.omega, reports.take_off_kind)


def all_curves(device: Device, waves: Waves) -> dict[str, Array]:
    reports = reports_of(device)
    if reports.take_off_kind is None:
        curves = _own_curves(device, reports, waves)
    else:
        power, squares, network = motion_in(device, reports, waves)
        assert network
        curves = {"power": power} | {name: np.sqrt(square) for name, square in squares.items()}
        curves |= _retuned(device, network, waves)
        curves |= {name: curve() if callable(curve) else curve for name, curve in network.curves.items()}
        if isinstance(network.take_off, Turbine):
            curves["pressure"] = curves["take_off_force"]
    curves["capture_width"] = curves["power"] / waves.flux
    curves["efficiency"] = curves["capture_width"] / device.width
    for curve in curves_of(reports):
        if np.shape(curves.get(curve.name, 0)) != waves.omega.shape or np.iscomplexobj(curves[curve.name]):
            raise WecoptError(
                f"{type(device).__name__}.network must give '{curve.name}' among its curves, as a real array with a "
                "value for each wave."
            )
    return curves


def network_of(device: Device, reports: Reports, waves: Waves) -> Network:
    """The device's network, checked for the slips that are easy to make in writing one."""
    network, name = device.network(waves), type(device).__name__
    if not isinstance(network, Network):
        raise WecoptError(f"{name}.network must return a wecopt.Network.")
    size, ports = len(network.excitation), [port.along for port in network.take_offs]
    ports += [loss.along for loss in network.losses]
    for row in (network.impedance, *network.impedance, *network.motions.values(), *ports):
        if not hasattr(row, "__len__") or len(row) != size:
            raise WecoptError(
                f"{name}.network has {size} entries in its excitation, so its impedance must be {size} rows of {size}, "
                f"and each port and motion a list of {size} weights."
            )
    for output in reports.outputs:
        given = output.name in network.motions or output.name in ("stroke", "take_off_force", "flow")
        if not given and isinstance(output, Curve) and output.motion:
            raise WecoptError(f"{name}.network must give the weights of '{output.name}' among its motions.")
    return network


def has_losses(device: Device, waves: Waves) -> bool:
    """Whether any of a network's quadratic losses is on. Pass waves whose coefficients are already known."""
    return bool(network_of(device, reports_of(device), waves).acting_losses)


def _own_curves(device: Device, reports: Reports, waves: Waves) -> dict[str, Array]:
    curves = dict(device.curves(waves))
    for name in ("power", *(output.name for output in reports.outputs if isinstance(output, Curve))):
        values = curves.get(name)
        if not isinstance(values, np.ndarray) or values.shape != waves.omega.shape or values.dtype.kind == "c":
            raise WecoptError(
                f"{type(device).__name__}.curves must return '{name}' as a real array with a value for each wave."
            )
    return curves


def _lossless(network: Network, omega: Array, kind: TakeOffKind) -> RegularResponse:
    """One solve with the take-off in place, which is all that most studies in the band need."""
    Z = network.impedance
    loaded: Any = Z.astype(complex) if isinstance(Z, np.ndarray) and Z.ndim == 3 else [list(row) for row in Z]
    for port in network.take_offs:
        load = port.damping + 1j * port.stiffness / omega if port.stiffness else port.damping
        weights = [(i, weight) for i, weight in enumerate(port.along) if weight]
        for i, left in weights:
            for j, right in weights:
                loaded[i][j] = loaded[i][j] + left * right * load
    (velocity,) = solve(loaded, [network.excitation])
    power, per_omega = [], 1 / (omega * omega)
    squares: dict[str, Array] = {}
    for port in network.take_offs:
        speed = np.abs(combine(velocity, port.along)) ** 2
        power.append(0.5 * port.damping * speed)
        own = take_off_squares(port, kind, port.damping, port.stiffness, speed, speed * per_omega)
        squares = {name: squares[name] + square for name, square in own.items()} if squares else own
    for name, along in network.motions.items():
        squares[name] = np.abs(combine(velocity, along)) ** 2 * per_omega
    return RegularResponse(sum(power[1:], power[0]), squares, network)


def _feedback(device: Device, ports: Ports, kind: TakeOffKind | None) -> Feedback:
    """Each wave is a row, in which a mean square is half the square of an amplitude."""
    response, take_offs = PortResponse(ports), len(ports.take_offs)

    def mean_squares(setting: Array, waves: Array) -> Array:
        speeds = 0.5 * response.speeds_at(setting, waves, ports.count)
        return np.concatenate([speeds, speeds[:take_offs] / ports.omega[waves] ** 2])

    return Feedback(response, mean_squares, IN_A_WAVE * math.sqrt(2) * getattr(device, "wave_amplitude", 1.0), kind)


def _with_losses(feedback: Feedback, network: Network, z: Array | None = None) -> RegularResponse:
    ports = feedback.ports
    z = linearised(feedback, feedback.start(len(ports.omega)) if z is None else z)
    speeds = feedback.response.speeds_at(feedback.setting(z), slice(None))
    travels = speeds / ports.omega**2
    output = feedback.output(z, np.concatenate([speeds[: ports.count], travels]))
    squares = output.squares | dict(zip(ports.motions, travels[ports.count :], strict=True))
    return RegularResponse(0.5 * output.shaft, squares, network)


def _retuned(device: Device, network: Network, waves: Waves) -> dict[str, Array]:
    """The best damper at each period, and what it gives with the losses that it leads to.

    Without losses it is the modulus of the impedance that it works against (Evans & Porter 2012, eq. 2.23).
    """
    ports, power, seen = ports_of(network, waves.omega), np.zeros(len(waves.omega)), []
    for index, port in enumerate(ports.take_offs):
        admittance, free = ports.transfer[index, index], ports.transfer[index, -1]
        seen.append(Z := 1 / admittance + 1j * port.stiffness / waves.omega)
        power += np.abs(free / admittance) ** 2 / (4 * (np.abs(Z) + Z.real) + TINY)
    damper = np.abs(seen[0])
    if len(ports.losses):
        feedback, rows = _feedback(device, ports, None), np.arange(len(damper))
        z, ones = feedback.start(len(rows)), np.ones((1, len(rows)))
        z[DAMPER] = np.log(damper)
        z = tuned(feedback, roughly_linearised(feedback, z, 4), rows, Bounds(z[:1] - 30, z[:1] + 30, ones)).z
        power, damper = _with_losses(feedback, network, z).power, np.exp(z[DAMPER])
    return {
        "best_efficiency": power / (waves.flux * device.width),
        "best_damping": damper / ports.take_offs[0].scale,
        "best_turbine": damper / ports.take_offs[0].scale,
        "reactance_ratio": seen[0].imag / np.maximum(seen[0].real, TINY * np.abs(seen[0])),
    }
