"""Models a take-off that is a damper and a spring, with the losses and saturation that go with it.

A force c|v|v is replaced by the linear one that dissipates as much on average: (8/3π) c |v| in a regular wave with
velocity amplitude |v|, and √(8/π) c σ in a Gaussian sea where the velocity has the standard deviation σ. A force
that is clipped at s standard deviations of its command is replaced by the share erf(s/√2) of that command.

Each row, which is a sea state or a regular wave, has a vector of unknowns z: the logarithm of the damper, the
spring, the logarithm of each loss's resistance, and that of the share if the force is clipped. The first two are
the controls. The rest are hidden, and must agree with the motion that they lead to.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.outputs import TakeOffKind
from wecopt.scoring.control.response import PortResponse
from wecopt.scoring.ports import take_off_squares
from wecopt.scoring.take_off import OWN, TakeOffSettings

IN_A_SEA = math.sqrt(8 / math.pi)
IN_A_WAVE = 8 / (3 * math.pi)
DAMPER, SPRING, HIDDEN = 0, 1, 2
INSIDE = 1 - 1e-6
"""The control aims this far within a limit, so that rounding never leaves it outside."""
TINY = 1e-200
HARDEST_DRIVE = 2.0
"""A controller's command has a deviation of at most this many times the clipping force. Then it is clipped 62% of
the time, which is as far as the linearisation has been checked. Without a bound the gain would grow into a relay's."""

MeanSquares = Callable[[Array, Array], Array]
"""From settings [entry, probe, row] and the rows' indices to the quantities of `PortResponse.mean_squares`."""


class TakeOffOutput(NamedTuple):
    """The mean powers, the squares of the take-off's motions, and the share of the time spent clipped."""

    shaft: Array
    electrical: Array
    squares: dict[str, Array]
    clipped: Array | float


class Feedback:
    """`loss_factor` times a loss's coefficient and the root of its mean square is its linear resistance."""

    def __init__(
        self,
        response: PortResponse,
        mean_squares: MeanSquares,
        loss_factor: float,
        kind: TakeOffKind | None,
        settings: TakeOffSettings = OWN,
    ) -> None:
        self.response, self.ports, self.settings, self._kind = response, response.ports, settings, kind
        self._mean_squares, self._loss_factor = mean_squares, loss_factor
        self._log_losses = np.log(loss_factor * self.ports.losses)[:, None, None]
        self._clips = settings.clip_force < math.inf
        self.limits = {name: 2 * math.log(INSIDE * limit / 2) for name, limit in settings.limits.items()}
        if self._clips and settings.control != "fixed":
            self.limits["command"] = 2 * math.log(HARDEST_DRIVE * settings.clip_force)
        self.hidden = len(self.ports.losses) + self._clips
        dampers = [port.damping for port in self.ports.take_offs]
        self.own_damper = max(dampers)
        self.shares = [damper / self.own_damper if self.own_damper else 1.0 for damper in dampers]

    def unclipped(self) -> "Feedback":
        """The linear law that a clipped one amounts to. Clipping can deliver at most 0.8 of its force that way."""
        if not self._clips:
            return self
        most = min(self.settings.force_limit, 2 * 0.74 * self.settings.clip_force)
        settings = replace(self.settings, clip_force=math.inf, force_limit=most)
        return Feedback(self.response, self._mean_squares, self._loss_factor, self._kind, settings)

    def commanding(self, z: Array, rows: Array) -> Array:
        """From unknowns of the unclipped law, those whose clipped command has the same effect."""
        if not self._clips:
            return z
        linear = self.unclipped()
        share = self.share_for(linear.output(z, self._mean_squares(linear.setting(z[:, None]), rows)[:, 0]))
        return np.array([z[DAMPER] - np.log(share), z[SPRING] / share**self.tunes_spring, *z[HIDDEN:], np.log(share)])

    def share_for(self, unclipped: TakeOffOutput) -> Array:
        """Roughly, the share of its command that the clipped take-off delivers when it acts as this linear one."""
        from scipy.special import erf

        drive = np.linspace(0.01, HARDEST_DRIVE, 50)
        shares = erf(1 / (math.sqrt(2) * drive))
        force = np.sqrt(np.maximum(unclipped.squares["take_off_force"], 0))
        return np.interp(force / self.settings.clip_force, drive * shares, shares)

    @property
    def tunes_spring(self) -> bool:
        return self.settings.control == "spring-damper"

    def start(self, rows: int) -> Array:
        """The device's own damper and spring, with no losses and no clipping: [unknown, row]."""
        z = np.zeros((HIDDEN + self.hidden, rows))
        z[DAMPER] = math.log(self.own_damper or TINY)
        z[SPRING] = self.ports.take_offs[0].stiffness
        z[HIDDEN : HIDDEN + len(self.ports.losses)] = math.log(TINY)
        return z

    def setting(self, z: Array) -> Array:
        """The linear dampers and spring that the unknowns stand for."""
        count = len(self.shares)
        setting = np.empty((count + 1 + len(self.ports.losses), *z.shape[1:]))
        share = np.exp(z[-1]) if self._clips else 1.0
        damper = np.exp(z[DAMPER]) * share
        for index, part in enumerate(self.shares):
            setting[index] = part * damper
        setting[count] = z[SPRING] * share
        np.exp(z[HIDDEN : HIDDEN + len(self.ports.losses)], out=setting[count + 1 :])
        return setting

    def outcome(self, z: Array, rows: Array) -> Array:
        """For unknowns [unknown, probe, row]: the power, the excess over each limit, and each hidden one's error."""
        means = np.maximum(self._mean_squares(self.setting(z), rows), TINY)
        output = self.output(z, means)
        return np.array([output.electrical, *self.excess(output), *self._errors(z, means)])

    def errors(self, z: Array, rows: Array) -> Array:
        """How far the logarithm that the motion implies for each hidden unknown lies above its value."""
        return self._errors(z, np.maximum(self._mean_squares(self.setting(z), rows), TINY))

    def excess(self, output: TakeOffOutput) -> list[Array]:
        """The logarithm of each limited amplitude over its limit."""
        return [(np.log(output.squares[name] + TINY) - limit) / 2 for name, limit in self.limits.items()]

    def output(self, z: Array, means: Array) -> TakeOffOutput:
        """What the take-offs give. With several, each motion is the root of the sum of their squares."""
        damper, shaft = np.exp(z[DAMPER]), np.zeros(())
        squares: dict[str, Array] = {}
        for index, (port, share) in enumerate(zip(self.ports.take_offs, self.shares, strict=True)):
            speed, travel = means[index], means[self.ports.count + index]
            spring = z[SPRING] if self.response.sprung else port.stiffness
            shaft = shaft + share * damper * speed
            for name, square in take_off_squares(port, self._kind, share * damper, spring, speed, travel).items():
                squares[name] = squares[name] + square if index else square
        clipped: Array | float = 0.0
        if self._clips:
            squares["command"] = squares["take_off_force"]
            clipped, squares["take_off_force"] = _clip(self.settings.clip_force, squares["command"])
            shaft = shaft * np.exp(z[-1])
        heat = self.settings.winding_loss
        return TakeOffOutput(shaft, shaft - heat * squares["take_off_force"] if heat else shaft, squares, clipped)

    def _errors(self, z: Array, means: Array) -> Array:
        implied = self._log_losses + 0.5 * np.log(means[len(self.shares) : self.ports.count])
        if self._clips:
            from scipy.special import erf

            command = np.exp(2 * z[DAMPER]) * means[0] + z[SPRING] ** 2 * means[self.ports.count] + TINY
            implied = np.concatenate([implied, np.log(erf(self.settings.clip_force / np.sqrt(2 * command)))[None]])
        return implied - z[HIDDEN:]


def _clip(limit: float, command: Array) -> tuple[Array, Array]:
    """The share of the time for which a Gaussian command of this variance is clipped, and the variance left."""
    from scipy.special import erfc, gammainc

    half_square = limit**2 / (2 * command + TINY)
    beyond = erfc(np.sqrt(half_square))
    return beyond, command * gammainc(1.5, half_square) + limit**2 * beyond
