"""A linear device as a network: an impedance, an excitation, and ports.

The unknowns u are velocities, and with nothing attached, impedance × u = excitation. A port is a combination of
them, weights · u, through which a force acts back on the unknowns by the same weights.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from wecopt.common.arrays import Array
from wecopt.model.system import Entry, Matrix


@dataclass(slots=True)
class TakeOff:
    """A damper and a spring, in SI units, on the velocity `along` · u.

    `scale` is the damper for a value of 1 in the parameter that sets it. `restoring` is the static stiffness that
    the rest of the device offers at this port, which bounds a negative spring. If it is not given, it is read
    from the impedance in very long waves.
    """

    along: Sequence[float] | Array
    damping: float
    stiffness: float = 0.0
    scale: float = 1.0
    restoring: float | Callable[[], float] | None = None


@dataclass(slots=True)
class Turbine(TakeOff):
    """An air turbine. `along` · u is the pressure across it, and `damping` its flow for each unit of pressure.

    The water that drives it has the surface `area`. `air` is the volume lost to compression for each unit of
    pressure. It belongs in the impedance too, and is repeated here to give the water's travel.
    """

    area: float = 1.0
    air: float = 0.0


@dataclass(slots=True)
class Loss:
    """A force `coefficient` × |v| v against the velocity v = `along` · u."""

    along: Sequence[float] | Array
    coefficient: float


@dataclass(slots=True)
class Network:
    """A device in some waves. Each entry is a number, or an array with a value for each wave.

    `impedance` leaves out the take-off and the losses. Several take-offs must not be coupled to each other.
    Each of `motions` gives the weights of a velocity, whose travel is reported. `curves` holds any other curves,
    or functions that make them, since no metric needs them.
    """

    impedance: Matrix | Array
    excitation: Sequence[Entry] | Array
    take_off: TakeOff | Sequence[TakeOff]
    motions: Mapping[str, Sequence[Entry] | Array] = field(default_factory=dict)
    losses: Sequence[Loss] = ()
    curves: Mapping[str, Array | Callable[[], Array]] = field(default_factory=dict)

    @property
    def take_offs(self) -> Sequence[TakeOff]:
        return (self.take_off,) if isinstance(self.take_off, TakeOff) else self.take_off

    @property
    def acting_losses(self) -> list[Loss]:
        return [loss for loss in self.losses if loss.coefficient]
