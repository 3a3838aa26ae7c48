"""What is attached to the take-off's port: a drivetrain, a generator, a controller and its limits."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.outputs import TakeOffKind
from wecopt.model.system import impedance

Control: TypeAlias = Literal["fixed", "damper", "spring-damper", "optimal"]


@dataclass(frozen=True)
class TakeOffSettings:
    """The numbers of a [take_off] table, for one design. The defaults are the device's own damper and spring.

    `inertia`, `friction` and `stiffness` are the shaft's, which turns `gear_ratio` radians for each unit of travel.
    """

    control: Control = "fixed"
    force_limit: float = math.inf
    stroke_limit: float = math.inf
    flow_limit: float = math.inf
    clip_force: float = math.inf
    gear_ratio: float = 1.0
    torque_constant: float = math.inf
    resistance: float = 0.0
    inertia: float = 0.0
    friction: float = 0.0
    stiffness: float = 0.0

    @property
    def winding_loss(self) -> float:
        """r, such that a generator force g turns r g² into heat."""
        return self.resistance / (self.gear_ratio * self.torque_constant) ** 2

    @property
    def shaft_friction(self) -> float:
        """The drivetrain's damping, as the hull feels it."""
        return self.gear_ratio**2 * self.friction

    @property
    def limits(self) -> dict[str, float]:
        """Each limited motion, with its largest significant amplitude."""
        stated = {"take_off_force": self.force_limit, "stroke": self.stroke_limit, "flow": self.flow_limit}
        return {name: limit for name, limit in stated.items() if limit < math.inf}

    def drivetrain(self, omega: Array) -> Array:
        """Its impedance, as the hull feels it."""
        return self.gear_ratio**2 * impedance(omega, self.inertia, self.friction, self.stiffness)


OWN = TakeOffSettings()
_DRIVETRAIN = ("gear_ratio", "torque_constant", "resistance", "inertia", "friction", "stiffness")


def require_fit(control: Control, keys: set[str], kind: TakeOffKind | None) -> None:
    """Refuse the keys of [take_off] that this kind of device, or this control, cannot take."""
    if kind is None:
        raise WecoptError(
            "This device gives finished curves and has no take-off port, so it cannot take [take_off]. Remove it; "
            "conversion_efficiency, rated_power and retune under [waves] still work."
        )
    if kind in ("turbine", "piston"):
        if control not in ("fixed", "damper"):
            raise WecoptError(f"An air turbine cannot act as a spring or a motor, as '{control}' needs. Use 'damper'.")
        for key in sorted(keys & {*_DRIVETRAIN, "clip_force"}):
            raise WecoptError(
                f"An air turbine has no {key}. It takes control = 'damper' with limits on its pressure (force_limit) "
                "and flow (flow_limit), and conversion_efficiency under [waves]."
            )
    if "flow_limit" in keys and kind != "turbine":
        raise WecoptError("flow_limit needs a device that reports an air turbine's flow. Use stroke_limit.")
    if control == "fixed":
        for key in sorted(keys & {"force_limit", "stroke_limit", "flow_limit"}):
            raise WecoptError(
                f"A fixed take-off cannot keep to {key}. Set control to 'damper', 'spring-damper' or 'optimal', or "
                "constrain a metric such as max_significant_stroke. For a force that saturates, give clip_force."
            )
    if control == "optimal" and "clip_force" in keys:
        raise WecoptError("The optimal force has no command to clip. Replace clip_force by force_limit.")
    if keys & set(_DRIVETRAIN) and "gear_ratio" not in keys:
        raise WecoptError("A drivetrain needs gear_ratio, in rad/m, or in rad/rad at a hinge. Add it to [take_off].")
    if len(keys & {"torque_constant", "resistance"}) == 1:
        raise WecoptError("A generator needs both torque_constant (N m/A) and resistance (Ω). Add the other.")
