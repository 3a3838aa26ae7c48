"""What a device is: parameters, limits, and a network or curves of response to regular waves."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.common.pickling import with_later_fields
from wecopt.model.network import Network
from wecopt.model.outputs import Curve, Quantity, Reports, TakeOffKind, size_outputs
from wecopt.model.parameters import Details, Parameter, parameter
from wecopt.model.shapes import View
from wecopt.waves.regular import Waves

LINEAR_ANGLE = 20.0
"""Degrees. Here the sine is 2% short of the angle, and the cosine 6% short of 1."""


class Device(BaseModel):
    """A wave energy converter. Subclasses declare parameters with `parameter` and implement `network` or `curves`.

    A device in finite depth has a parameter called `depth`; without one the water is deep.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, arbitrary_types_allowed=True)

    outputs: ClassVar[tuple[Quantity, ...]] = ()
    """Each `Curve` that the device gives besides `power`, and each `Quantity` that `properties` returns."""

    three_dimensional: ClassVar[bool] = False
    """Whether power is for the whole device, which then has a `width`, or for each metre of a long one."""

    take_off: ClassVar[str | None] = None
    """The parameter that sets the take-off's damping, which an operator could retune."""

    take_off_kind: ClassVar[TakeOffKind] = "slide"
    """Whether a network's take-off slides or turns, which sets the units of its force and travel."""

    later_parameters: ClassVar[frozenset[str]] = frozenset()
    """Parameters added after a release. A study whose arithmetic uses one of these words keeps it as a helper."""

    water_density: float = parameter("density of the water", "kg/m³", "ρ", default=1025.0, above=0)
    gravity: float = parameter("acceleration of gravity", "m/s²", "g", default=9.81, above=0)

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(with_later_fields(type(self), state))

    @property
    def width(self) -> float:
        """The length of crest, in metres, against whose power the efficiency is measured."""
        if self.three_dimensional:
            raise NotImplementedError(f"{type(self).__name__} is three-dimensional, so it must define width")
        return 1.0

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        """What the designs with these parameters report. In a study, a value may be a range or arithmetic."""
        return usual_reports(cls, cls.three_dimensional)

    @classmethod
    def read_file(cls, source: Any) -> dict[str, Any]:
        """The content of a `DataFile` parameter, from a `Path` or from an object in memory."""
        raise NotImplementedError(f"{cls.__name__} has a DataFile parameter, so it must define read_file")

    def period_range(self) -> tuple[float, float]:
        """The periods at which the device has a response at all."""
        return 0.0, math.inf

    def linear_limit(self, motion: Curve) -> float:
        """The largest amplitude of a motion that linear theory describes."""
        if motion.within:
            return float(getattr(self, motion.within))
        return LINEAR_ANGLE if motion.unit.startswith("deg") else math.inf

    def depth_of_top(self) -> float:
        """The cover of water over a body that the model keeps submerged. A floating body has no such bound."""
        return math.inf

    def limits(self) -> Iterable[Limit]:
        """The geometric limits. They are asked for only when every parameter is within its range."""
        return ()

    def network(self, waves: Waves) -> Network:
        """The impedance, excitation and ports of a linear device."""
        raise NotImplementedError(f"{type(self).__name__} must define network(self, waves)")

    def curves(self, waves: Waves) -> Mapping[str, Array]:
        """In place of a network: `power`, absorbed for each square metre of amplitude, and the device's curves."""
        raise NotImplementedError(f"{type(self).__name__} must define network(self, waves) or curves(self, waves)")

    def properties(self, waves: Waves) -> Mapping[str, float]:
        """Metrics that are not taken from a curve."""
        return {}

    def cautions(self, waves: Waves) -> Iterable[str]:
        """What the user should know before trusting this design's results in these waves."""
        return ()

    def notes(self) -> Iterable[str]:
        """What was assumed for this design. Unlike a caution, a note is no cause for concern."""
        return ()

    def alternative_readings(self) -> Iterable[tuple["Device", Callable[[str, float, float], str | None]]]:
        """The same design on other readings of doubtful data.

        Each comes with what to say, if anything, given a result's name, its value, and its value on that reading.
        """
        return ()

    def sketch(self) -> Iterable[View]:
        """The device drawn to scale."""
        return ()


@cache
def usual_reports(device: type[Device], three_dimensional: bool) -> Reports:
    """The declared outputs, and each size for which the device has a property."""
    declared = {output.name for output in device.outputs}
    sizes = (size for size in size_outputs(three_dimensional) if isinstance(getattr(device, size.name, 0), property))
    outputs = (*device.outputs, *(size for size in sizes if size.name not in declared))
    has_network = device.curves is Device.curves and device.network is not Device.network
    return Reports(outputs, three_dimensional, device.take_off_kind if has_network else None)


def reports_of(subject: Device | type[Device] | Reports) -> Reports:
    """What one design reports, or a device with its defaults."""
    if isinstance(subject, Reports):
        return subject
    return subject.reports({} if isinstance(subject, type) else vars(subject))


def summary(device: type[Device]) -> str:
    """The first line of the device's description."""
    return (inspect.getdoc(device) or "").partition("\n")[0]


@cache
def parameters_of(device: type[Device]) -> dict[str, Parameter]:
    """The device's parameters, the required ones first and those that every device has last."""
    found = {
        name: Parameter(
            name,
            field.description or "",
            field.annotation,
            field.is_required(),
            None if field.is_required() else field.get_default(call_default_factory=True),
            next((item for item in field.metadata if isinstance(item, Details)), Details()),
        )
        for name, field in device.model_fields.items()
    }
    return dict(sorted(found.items(), key=lambda item: (item[0] in Device.model_fields, not item[1].required)))


def limits_of(device: Device, names: Iterable[str] | None = None) -> Iterable[Limit]:
    """The broken parameter ranges if there are any, and otherwise all the geometric limits.

    `names` are the parameters whose ranges are in doubt, if the others are known to hold.
    """
    values, declared = vars(device), parameters_of(type(device))
    checked = [declared[name].broken_range(values[name]) for name in (declared if names is None else names)]
    return [limit for limit in checked if limit] or device.limits()
