"""The best spring and damper in one sea, by whole matrices on an even grid and a general optimiser."""

import numpy as np
from scipy.optimize import minimize

from tests.helpers.buoy import amplitudes
from wecopt.model.device import reports_of
from wecopt.model.network import Turbine
from wecopt.scoring.incident_waves import waves_for


class OneSea:
    """A design with one take-off. `table` is its [take_off]. Only the device's network is wecopt's."""

    def __init__(self, design, hs, te, table, count=300):
        self.omega = omega = np.linspace(0.45, 5, count) * 2 * np.pi / te
        self.variance, self.table = amplitudes(omega, hs, te) ** 2 / 2, table
        network = design.network(waves_for(design, omega, 1, (omega[0], omega[-1])))
        rows = np.array([np.broadcast_arrays(*row, omega)[:-1] for row in (*network.impedance, network.excitation)])
        self.impedance, self.excitation = np.moveaxis(rows[:-1], 2, 0), rows[-1].T
        self.port, self.losses = network.take_off, network.acting_losses
        self.stroke_unit = 180 / np.pi if reports_of(design).take_off_kind == "hinge" else 1
        gear = table.get("gear_ratio", 0)
        self.shaft = gear**2 * (table.get("friction", 0) - 1j * omega * table.get("inertia", 0))
        self.winding = table["resistance"] / (gear * table["torque_constant"]) ** 2 if "resistance" in table else 0

    def under(self, damping, stiffness):
        """The electrical power, and the significant amplitudes that can be limited."""
        law, along = damping + 1j * stiffness / self.omega, np.array(self.port.along)
        loaded = self.impedance + (law + self.shaft)[:, None, None] * np.outer(along, along)
        resistances, last = np.zeros(len(self.losses)), None
        while last is None or not np.allclose(resistances, last, rtol=1e-7, atol=0):
            lossy = sum(r * np.outer(loss.along, loss.along) for r, loss in zip(resistances, self.losses, strict=True))
            u = np.linalg.solve(loaded + lossy, self.excitation[:, :, None])[:, :, 0]
            implied = [np.sqrt(8 / np.pi) * loss.coefficient * self._rms(u @ loss.along) for loss in self.losses]
            resistances, last = (resistances + 2 * np.array(implied)) / 3, resistances
        speed, force = self._rms(u @ along), self._rms(law * (u @ along))
        sizes = {"force_limit": 2 * force, "stroke_limit": 2 * self.stroke_unit * self._rms(u @ along / self.omega)}
        if isinstance(self.port, Turbine):
            sizes = {"force_limit": 2 * speed, "flow_limit": 2 * damping * speed}
        return damping * speed**2 - self.winding * force**2, sizes

    def best(self, starts):
        """The most power within the limits from each (damping, stiffness), or 0. The spring is free if one differs."""
        sprung, found = self.table["control"] == "spring-damper", [0.0]
        for damping, stiffness in starts:
            scale = abs(self.under(damping, stiffness)[0])

            def at(x, damping=damping, stiffness=stiffness):
                return self.under(damping * np.exp(x[0]), stiffness + sprung * damping * x[1])

            def room(x, at=at):
                sizes = at(x)[1]
                return [1.0, *(np.log(self.table[key] / sizes[key]) for key in sizes if key in self.table)]

            weakest = (-(self.port.restoring or 0) - stiffness) / damping
            bounds, limits = [(-8, 8), (weakest if sprung else 0, None)], {"type": "ineq", "fun": room}
            end = minimize(lambda x, at=at, scale=scale: -at(x)[0] / scale, [0, 0], bounds=bounds, constraints=limits)
            if min(room(end.x)) > -1e-5:
                found.append(-end.fun * scale)
        return max(found)

    def _rms(self, response):
        return np.sqrt(self.variance @ np.abs(response) ** 2)
