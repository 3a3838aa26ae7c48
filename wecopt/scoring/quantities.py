"""The names and units of every curve and metric."""

from functools import lru_cache
from typing import TypeAlias

from wecopt.model.device import Device, reports_of
from wecopt.model.outputs import BEST_EFFICIENCY, Curve, Quantity, Reports, amplitude_unit

DeviceOrReports: TypeAlias = Device | type[Device] | Reports

# For a whole device, and for each metre of a long one: the take-off's load, its travel and its damper.
_UNITS = {
    "slide": {True: ("N/m", "m/m", "N s/m"), False: ("(N/m)/m", "m/m", "N s/m²")},
    "hinge": {True: ("N m/m", "deg/m", "N m s"), False: ("(N m/m)/m", "deg/m", "N m s/m")},
    "turbine": {True: ("Pa/m", "m/m", "m³/(s Pa)"), False: ("Pa/m", "m/m", "m²/(s Pa)")},
}
_UNITS["piston"] = _UNITS["slide"]
_MEANINGS = {
    "slide": ("force in the take-off", "travel of the take-off each way", "the take-off's damper"),
    "hinge": ("torque in the take-off", "angle of the take-off each way", "the take-off's damper"),
    "turbine": ("pressure across the turbine", "mean rise of the water under it", "its flow over its pressure"),
    "piston": ("pressure across the turbine times the water's area", "mean rise of that water", "their damper"),
}


def curves_of(device: DeviceOrReports) -> tuple[Curve, ...]:
    """Every curve that a design gives."""
    return _curves(reports_of(device))


def motions_of(device: DeviceOrReports) -> tuple[Curve, ...]:
    """The curves that are amplitudes, the take-off's load among them."""
    return _motions(reports_of(device))


def metrics_of(device: DeviceOrReports) -> tuple[Quantity, ...]:
    """Every metric of the band."""
    return _metrics(reports_of(device))


def site_metrics_of(device: DeviceOrReports) -> tuple[Quantity, ...]:
    """The metrics that any site adds."""
    reports = reports_of(device)
    per = "" if reports.three_dimensional else "/m"
    found = [
        Quantity("mean_power", "mean delivered power at the site", "W" + per),
        Quantity("annual_energy", "energy delivered in a year", "J" + per),
        Quantity("annual_kwh", "the same in kilowatt-hours", "kWh" + per),
        Quantity("captured_share", "mean_power over the site's flux across the device's width"),
        Quantity("site_flux", "the site's mean energy flux at the device's depth", "W/m"),
    ]
    for motion in _motions(reports):
        name, unit = motion.name, amplitude_unit(motion)
        found.append(Quantity(f"significant_{name}", f"twice the standard deviation of {name} over all time", unit))
        found.append(Quantity(f"max_significant_{name}", "the same in the worst sea state", unit))
    return tuple(found)


def power_chain(device: DeviceOrReports) -> tuple[Quantity, ...]:
    """The metrics that a generator adds, from the waves to the wire."""
    unit = "W" if reports_of(device).three_dimensional else "W/m"
    return (
        Quantity("absorbed_power", "mean power that the drivetrain takes from the hull", unit),
        Quantity("shaft_power", "what reaches the generator, after friction", unit),
        Quantity("electrical_power", "what leaves its windings, before any conversion and cap", unit),
    )


PARKED_SHARE = Quantity("parked_share", "share of the time for which the device is parked")


def damper_unit(reports: Reports) -> str:
    return _UNITS[reports.take_off_kind or "slide"][reports.three_dimensional][2]


@lru_cache(maxsize=64)
def _curves(reports: Reports) -> tuple[Curve, ...]:
    power = [Curve("power", "absorbed power per metre of length and square metre of amplitude", "W/m³")]
    if reports.three_dimensional:
        power = [
            Curve("power", "absorbed power per square metre of amplitude", "W/m²"),
            Curve("capture_width", "length of crest that carries the absorbed power", "m"),
        ]
    return (
        Curve("efficiency", "absorbed power over the power incident on the device's width"),
        *power,
        *(output for output in _outputs(reports) if isinstance(output, Curve)),
    )


@lru_cache(maxsize=64)
def _motions(reports: Reports) -> tuple[Curve, ...]:
    return tuple(curve for curve in _curves(reports) if curve.motion)


@lru_cache(maxsize=64)
def _metrics(reports: Reports) -> tuple[Quantity, ...]:
    return (
        Quantity("shortfall", "integral of 1/2 - efficiency over the band", "s"),
        Quantity("mean_efficiency", "mean of the efficiency over the band"),
        *(Quantity(f"max_{c.name}", f"largest {c.name} in the band", c.unit) for c in _motions(reports)),
        *(output for output in _outputs(reports) if not isinstance(output, Curve)),
    )


def _outputs(reports: Reports) -> list[Quantity]:
    """The device's own outputs, and then those of its take-off that it has not described itself."""
    kind = reports.take_off_kind
    if kind is None:
        return list(reports.outputs)
    (load, travel, damper), units = _MEANINGS[kind], _UNITS[kind][reports.three_dimensional]
    added = [
        BEST_EFFICIENCY,
        Curve("take_off_force", f"{load}, per metre of wave amplitude", units[0], motion=True),
        Curve("stroke", f"{travel}, per metre of wave amplitude", units[1], motion=True),
        Quantity("take_off_damping", f"{damper}, in SI units", units[2]),
    ]
    if kind == "turbine":
        unit = "(m³/s)/m" if reports.three_dimensional else "(m²/s)/m"
        added.insert(
            3, Curve("flow", "flow of air through the turbine, per metre of wave amplitude", unit, motion=True)
        )
    own = {output.name for output in reports.outputs}
    return [*reports.outputs, *(output for output in added if output.name not in own)]
