"""Solves a network in sea states that each have their own linear system, from losses, clipping, retuning or control."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device
from wecopt.model.outputs import Reports, TakeOffKind
from wecopt.scoring.control.feedback import DAMPER, IN_A_SEA, SPRING, TINY, Feedback
from wecopt.scoring.control.frequency_mesh import FrequencyMesh, first_mesh
from wecopt.scoring.control.initial_guess import Grid, InitialGuess, initial_guess
from wecopt.scoring.control.linearisation import linearised
from wecopt.scoring.control.optimal import optimal_force
from wecopt.scoring.control.response import PortResponse
from wecopt.scoring.control.tuning import tuned
from wecopt.scoring.incident_waves import waves_for
from wecopt.scoring.ports import Ports, ports_of, stroke_unit
from wecopt.scoring.states import StateResponses
from wecopt.scoring.take_off import TakeOffSettings
from wecopt.scoring.wave_resource import WaveResource

RETUNING = 30.0
"""`retune` sets the take-off within this factor either side of its parameter's value."""
_LIKELY_RETUNING = 1.0, 0.2, 5.0
"""The first mesh resolves these multiples of the damper, between which most states' best ones lie."""
MOST_REFINEMENTS = 8
_CHECKED = 24
"""The number of sea states whose own response the mesh is checked against."""


def in_controlled_states(
    device: Device, reports: Reports, resource: WaveResource, settings: TakeOffSettings, retune: bool
) -> StateResponses:
    """Solve every state, on finer frequencies until those resolve the response to the settings that were found."""
    control, kind = settings.control, reports.take_off_kind
    factors = _LIKELY_RETUNING if retune else (1.0,) if control == "fixed" else None
    mesh = first_mesh(device, reports, resource, settings, factors)
    ports = mesh.ports
    if len(ports.take_offs) > 1 and (control not in ("fixed", "damper") or settings.clip_force < math.inf):
        raise WecoptError("This device has two take-offs, so it takes only 'fixed' or 'damper' control, unclipped.")
    if retune and not any(port.damping for port in ports.take_offs):
        raise WecoptError("retune needs a device with an adjustable take-off, set above zero. Turn retune off.")
    weakest = _weakest_spring(device, resource, ports, settings) if control == "spring-damper" else None
    for refinement in range(MOST_REFINEMENTS + 1):
        last = refinement == MOST_REFINEMENTS
        if control == "optimal":
            states, squares = _optimal(mesh, settings, kind)
        else:
            feedback = _feedback(mesh, settings, kind)
            guess = None
            if retune or control != "fixed":
                grid = _retuning_grid(feedback) if retune else _grid(feedback, mesh, weakest)
                guess = initial_guess(feedback, mesh.variance, grid)
            # A tuned spring moves the resonances. It is cheaper to find that out before the tuning than after.
            if guess and feedback.tunes_spring and not last and (finer := _finer_for(guess, feedback, mesh)):
                mesh = finer
                continue
            states, squares = _by_feedback(feedback, mesh, guess)
        rows = _checked(np.flatnonzero(~states.parked))
        if last or not (finer := mesh.refined(squares[:, rows], rows)):
            break
        mesh = finer
    states.details["absorbed_power"] = states.details["shaft_power"] + states.details.pop("friction")
    # A controller can always stop, which is better than drawing power.
    return states.park(states.power < 0 if control != "fixed" else states.parked)


def _checked(rows: Array) -> Array:
    return rows[:: 1 + len(rows) // _CHECKED]


def _finer_for(guess: InitialGuess, feedback: Feedback, mesh: FrequencyMesh) -> FrequencyMesh | None:
    some = _checked(np.arange(len(guess.rows)))
    travels = feedback.response.speeds(feedback.setting(guess.z[:, some])) / feedback.ports.omega**2
    return mesh.refined(travels, guess.rows[some])


def _feedback(mesh: FrequencyMesh, settings: TakeOffSettings, kind: TakeOffKind | None) -> Feedback:
    response = PortResponse(mesh.ports, sprung=settings.control == "spring-damper" or settings.clip_force < math.inf)
    return Feedback(response, lambda s, rows: response.mean_squares(s, mesh.variance[rows]), IN_A_SEA, kind, settings)


def _by_feedback(feedback: Feedback, mesh: FrequencyMesh, guess: InitialGuess | None) -> tuple[StateResponses, Array]:
    """The states under a damper and spring, tuned from a first guess or else the device's own.

    Also returns the squares that were summed, [quantity, state, frequency].
    """
    ports, response, settings, count = mesh.ports, feedback.response, feedback.settings, len(mesh.variance)
    if guess:
        z, parked = _best_settings(feedback, guess, count)
    else:
        z, parked = linearised(feedback, feedback.start(count)), np.zeros(count, bool)
    speeds = response.speeds(feedback.setting(z))
    squares = np.concatenate([speeds[: ports.count], speeds / ports.omega**2])
    means, by_energy = (np.maximum(np.einsum("qsf,sf->qs", squares, w), 0) for w in (mesh.variance, mesh.energy))
    moving, working = feedback.output(z, means), feedback.output(z, by_energy)
    variances = moving.squares | dict(zip(ports.motions, means[2 * ports.count :], strict=True))
    details = {
        "damping": np.exp(z[DAMPER]) * feedback.shares[0],
        "stiffness": z[SPRING],
        "shaft_power": working.shaft,
        "friction": settings.shaft_friction * by_energy[: len(ports.take_offs)].sum(axis=0),
    }
    if settings.clip_force < math.inf:
        details["clipped_share"] = np.asarray(moving.clipped)
    return StateResponses(working.electrical, variances, parked, details), squares[ports.count :]


def _best_settings(feedback: Feedback, guess: InitialGuess, count: int) -> tuple[Array, Array]:
    """The unknowns of each state, from the better of its starts, and the states in which the limits conflict."""
    z, power, excess = tuned(feedback, *guess)
    rows, merit = guess.rows, np.where(excess > 1e-7, -np.inf, power)
    best, second = np.arange(count), np.arange(count, len(rows))
    better = second[merit[second] > merit[rows[second]]]
    best[rows[better]] = better
    return z[:, best], np.isneginf(merit[best])


def _retuning_grid(feedback: Feedback) -> Grid:
    dampers = math.log(feedback.own_damper) + math.log(RETUNING) * np.linspace(-1, 1, 21)
    return Grid(dampers, None, (dampers[0],), (dampers[-1],))


def _grid(feedback: Feedback, mesh: FrequencyMesh, weakest: float | None) -> Grid:
    """Dampers about the size of the impedance that they work against, and the springs that cancel its reactance."""
    ports, spectrum = feedback.ports, np.abs(mesh.energy).sum(axis=0)
    seen = 1 / ports.thevenin()[0]
    size = np.log(np.abs(seen + 1j * ports.take_offs[0].stiffness / ports.omega) + TINY)
    felt = spectrum / (np.abs(ports.thevenin()[0]) + TINY) * np.abs(ports.thevenin()[1]) ** 2 + TINY
    typical = float(np.average(size, weights=felt))
    low, high = typical - 12, typical + 12
    if weakest is None:
        return Grid(typical + np.r_[-10, -8, np.linspace(-6.5, 6.5, 33), 8, 10], None, (low,), (high,))
    order = np.argsort(ports.omega)
    below = np.cumsum(spectrum[order]) / spectrum.sum()
    nodes = order[np.searchsorted(below, [0.003, 0.02, 0.06, 0.12, 0.2, 0.3, 0.42, 0.55, 0.68, 0.8, 0.9, 0.96])]
    unit = math.exp(typical) * float(np.average(ports.omega, weights=felt))
    springs = np.r_[-ports.omega[nodes] * seen.imag[nodes], weakest, unit * np.array([-0.1, 0, 0.1, 0.5, 2, 8])]
    springs = np.unique(np.maximum(springs, weakest))
    return Grid(typical + np.r_[-7, -5, np.linspace(-3.6, 2.4, 11), 4], springs, (low, weakest), (high, 1e5 * unit))


def _weakest_spring(device: Device, resource: WaveResource, ports: Ports, settings: TakeOffSettings) -> float:
    """The spring below which the device would have no static stability."""
    restoring = ports.take_offs[0].restoring
    if callable(restoring):
        restoring = restoring()
    if restoring is None:
        omega = np.array([2 * math.pi / min(device.period_range()[1], 1000.0)])
        slow = ports_of(device.network(waves_for(device, omega, resource.resolution)), omega)
        restoring = max(float((omega / slow.thevenin()[0]).imag[0]), 0.0)
    return -restoring - settings.gear_ratio**2 * settings.stiffness


def _optimal(mesh: FrequencyMesh, settings: TakeOffSettings, kind: TakeOffKind | None) -> tuple[StateResponses, Array]:
    ports = mesh.ports
    force, velocities, conflict = optimal_force(ports, mesh.variance, settings, stroke_unit(kind))
    speeds, work = np.abs(velocities) ** 2, (force.conj() * velocities[0]).real
    squares = np.concatenate([[np.abs(force) ** 2], speeds / ports.omega**2])
    means = np.maximum(np.einsum("qsf,sf->qs", squares, mesh.variance), 0)
    shaft, heat, friction = ((part * mesh.energy).sum(axis=1) for part in (work, squares[0], speeds[0]))
    variances = {"take_off_force": means[0], "stroke": means[1] * stroke_unit(kind) ** 2}
    variances |= dict(zip(ports.motions, means[1 + ports.count :], strict=True))
    details = {"shaft_power": shaft, "friction": settings.shaft_friction * friction}
    return StateResponses(shaft - settings.winding_loss * heat, variances, conflict, details), squares
