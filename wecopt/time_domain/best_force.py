"""One design's best force history in periodic waves, under limits on peak force and stroke."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.model.device import Device, reports_of
from wecopt.model.outputs import Quantity, amplitude_unit
from wecopt.scoring.incident_waves import band_waves
from wecopt.scoring.ports import stroke_unit
from wecopt.scoring.quantities import motions_of, power_chain
from wecopt.scoring.score import Scoring
from wecopt.scoring.take_off import OWN
from wecopt.time_domain.control_options import ControlOptions
from wecopt.time_domain.force_history import Signal, best_force, in_time, least_widening
from wecopt.time_domain.harmonics import harmonic_port
from wecopt.time_domain.periodic_waves import periodic_waves

NOTICEABLE = 0.005
"""A share of the power or the energy below which an approximation is not worth a warning."""


class BestForce:
    """`forces` holds the generator force's harmonics in each draw, or None where the limits conflict."""

    def __init__(self, device: Device, scoring: Scoring, options: ControlOptions) -> None:
        self._reports = reports_of(device)
        _require_force(self._reports.take_off_kind)
        self._device, self._scoring, self._options = device, scoring, options
        self._settings = scoring.take_off or OWN
        self.waves = periodic_waves(scoring.site, options)
        self._port = harmonic_port(device, self.waves.omega, self._settings)
        if not self.waves.amplitudes[0, self._port.known].any():
            shortest, longest = device.period_range()
            raise WecoptError(
                f"This device has coefficients only for {shortest:.4g}-{longest:.4g} s, which misses "
                f"{self.waves.description}. Choose other waves, or compute more periods."
            )
        # The mean is counted as a harmonic.
        self._instants = options.instants * (len(self.waves.omega) + 1)
        self._motions = {motion.name: motion for motion in motions_of(self._reports)}
        self.limits = self._limits(options)
        self.forces = [best_force(*self._problem(draw)) for draw in range(len(self.waves.amplitudes))]
        held = [draw for draw, force in enumerate(self.forces) if force is not None]
        if not held:
            raise WecoptError(self._conflict(0))
        self.shown = held[0]

    @cached_property
    def units(self) -> dict[str, str]:
        """Those of the history's columns."""
        force, stroke = (amplitude_unit(self._motions[name]) for name in ("take_off_force", "stroke"))
        units = {"time": "s", "elevation": "m", "stroke": stroke, "velocity": f"{stroke}/s", "force": force}
        return (
            units | ({"generator_force": force} if self._geared else {}) | {"power": power_chain(self._reports)[0].unit}
        )

    @cached_property
    def quantities(self) -> list[Quantity]:
        power, units = self.units["power"], self.units
        return [
            Quantity("mean_power", "mean delivered power", power),
            *(power_chain(self._reports) if self._geared else ()),
            Quantity("unlimited_power", "mean_power with no limit on force or stroke", power),
            Quantity("peak_power", "the most power at any instant", power),
            Quantity("peak_draw", "the most power fed back in at any instant", power),
            Quantity("peak_force", "the largest force on the hull", units["force"]),
            *[Quantity("peak_generator_force", "the generator's largest force", units["force"])] * self._geared,
            Quantity("rms_force", "root mean square of the force on the hull", units["force"]),
            Quantity("peak_stroke", "the longest travel either way", units["stroke"]),
        ]

    @cached_property
    def draws(self) -> dict[str, Array]:
        """Each quantity in each draw. A parked draw has no mean power, and nan for the rest."""
        rows = [self._measure(draw, force) for draw, force in enumerate(self.forces)]
        return {q.name: np.array([row.get(q.name, math.nan) for row in rows]) for q in self.quantities}

    def history(self, draw: int) -> dict[str, Array]:
        """One period of a draw that is not parked. Forces are those against the motion."""
        force, instants = self.forces[draw], self._instants
        assert force is not None
        found = {name: in_time(signal.under(force), instants) for name, signal in self._signals(draw).items()}
        g = found["generator_force"]
        found["power"] = g * (found["velocity"] - self._settings.winding_loss * g)
        found["velocity"] *= stroke_unit(self._reports.take_off_kind)
        found["time"] = np.arange(instants) * (self.waves.period / instants)
        found["elevation"] = in_time(self.waves.amplitudes[draw], instants)
        return {name: found[name] for name in self.units}

    def summary(self) -> str:
        """What was solved, in words."""
        waves, draws, beyond = self.waves, len(self.forces), np.count_nonzero(~self._port.known)
        limits = f"with the {self._stated_limits()}" if self.limits else "with no limit on force or stroke"
        sentences = [
            f"The best force in {waves.description}, {limits}.",
            "It needs foresight of the waves, so its power is a bound.",
            f"Harmonics: {len(waves.omega)} of {waves.fundamental:.4g} rad/s.",
            f"For {beyond} of them the device's coefficients are continued from the end of their range." * bool(beyond),
            f"Draws of the phases: {draws}." * (draws > 1),
        ]
        return " ".join(filter(None, sentences))

    def warnings(self) -> Iterator[str]:
        yield from self.waves.notes
        yield from self._borrowed()
        energy = np.abs(self.waves.amplitudes[0]) ** 2 / self.waves.omega
        felt = self.waves.omega[self._port.known & (energy >= 0.02 * energy[self._port.known].max())]
        band = 2 * math.pi / felt[-1] * (1 - 1e-9), 2 * math.pi / felt[0]
        yield from self._device.cautions(band_waves(self._device, band))
        yield from self._range_warnings(energy)
        if parked := [draw for draw, force in enumerate(self.forces) if force is None]:
            yield (
                f"{len(parked)} of the {len(self.forces)} draws are parked, and count as no power. In draw "
                f"{parked[0] + 1}, n{self._conflict(parked[0])[1:]}"
            )
        if self.draws["mean_power"].min() < 0:
            yield f"Keeping the stroke within its limit takes more power than it gives. Raise {option('peak_stroke')}."
        stroke, linear = np.nanmax(self.draws["peak_stroke"]), self._device.linear_limit(self._motions["stroke"])
        if stroke > linear:
            unit = self.units["stroke"]
            yield (
                f"The stroke reaches {stroke:.3g} {unit}, beyond the {linear:.3g} {unit} that linear theory can "
                f"describe. Give {option('peak_stroke', float(f'{linear:.2g}'))} or less."
            )

    def _range_warnings(self, energy: Array) -> Iterator[str]:
        shortest, longest = self._device.period_range()
        known, force = self._port.known, self.forces[self.shown]
        beyond = f"beyond the {shortest:.4g}-{longest:.4g} s for which the device has coefficients"
        if (share := energy[~known].sum() / energy.sum()) > NOTICEABLE:
            yield f"{share:.1%} of the waves' energy lies {beyond}, and is counted as not captured."
        assert force is not None
        # Coefficients matter only as far as the body moves.
        stroke = self._signals(self.shown)["stroke"].under(force)
        continued, whole = np.linalg.norm(stroke[~known]), np.linalg.norm(stroke)
        if continued > 0.05 * whole:
            yield (
                f"Harmonics with {continued / whole:.0%} of the stroke's root mean square lie {beyond}, so the result "
                f"rests on how they are continued. Compute more periods, or change {option('peak_stroke')}."
            )

    @property
    def _geared(self) -> bool:
        settings = self._settings
        return bool(settings.winding_loss or settings.inertia or settings.friction or settings.stiffness)

    def _limits(self, options: ControlOptions) -> dict[str, float]:
        """Each limited signal's limit. What the options leave open is borrowed from [take_off]."""
        settings = self._settings
        on_hull, on_generator = options.peak_force or math.inf, options.peak_generator_force or math.inf
        if not (options.peak_force or options.peak_generator_force):
            on_generator = min(settings.force_limit, settings.clip_force)
        if not self._geared:
            on_hull, on_generator = min(on_hull, on_generator), math.inf
        stroke = options.peak_stroke or settings.stroke_limit
        limits = {"force": on_hull, "generator_force": on_generator, "stroke": stroke}
        return {name: limit for name, limit in limits.items() if limit < math.inf}

    def _borrowed(self) -> Iterator[str]:
        options, settings = self._options, self._settings
        force_given = options.peak_force or options.peak_generator_force or settings.clip_force < settings.force_limit
        for name, given in (("force", force_given), ("stroke", options.peak_stroke)):
            if not given and getattr(settings, f"{name}_limit") < math.inf:
                yield (
                    f"take_off.{name}_limit is a significant amplitude, but here limits the peak, which is stricter. "
                    f"For another limit, give {option(f'peak_{name}')}."
                )

    def _signals(self, draw: int) -> dict[str, Signal]:
        omega = self.waves.omega
        velocity = Signal(self._port.free * self.waves.amplitudes[draw], -self._port.admittance)
        drivetrain = velocity.times(self._settings.drivetrain(omega))
        return {
            "velocity": velocity,
            "stroke": velocity.times(stroke_unit(self._reports.take_off_kind) * 1j / omega),
            "force": Signal(drivetrain.free, 1 + drivetrain.gain),
            "generator_force": Signal(np.zeros(len(omega)), np.ones(len(omega))),
        }

    def _problem(self, draw: int) -> tuple[Signal, float, list[Signal], int]:
        signals = self._signals(draw)
        limited = [signals[name].times(1 / limit) for name, limit in self.limits.items()]
        return signals["velocity"], self._settings.winding_loss, limited, self._instants

    def _measure(self, draw: int, force: Array | None) -> dict[str, float]:
        signals, winding = self._signals(draw), self._settings.winding_loss

        def chain(g: Array) -> dict[str, float]:
            u = signals["velocity"].under(g)
            absorbed, shaft = (float(np.vdot(load, u).real) / 2 for load in (signals["force"].under(g), g))
            electrical = shaft - winding * float(np.vdot(g, g).real) / 2
            (delivered,) = self._scoring.delivered(np.array([electrical])).tolist()
            return {
                "mean_power": delivered,
                "absorbed_power": absorbed,
                "shaft_power": shaft,
                "electrical_power": electrical,
            }

        unlimited = best_force(signals["velocity"], winding, [], self._instants)
        assert unlimited is not None
        found = {"unlimited_power": chain(unlimited)["mean_power"]}
        if force is None:
            return found | dict.fromkeys(chain(unlimited), 0.0)
        history = self.history(draw)
        found |= {f"peak_{name}": float(np.abs(history[name]).max()) for name in signals.keys() & history.keys()}
        found |= {"peak_power": float(history["power"].max()), "peak_draw": max(-float(history["power"].min()), 0.0)}
        return found | chain(force) | {"rms_force": float(history["force"].std())}

    def _stated_limits(self) -> str:
        return " and ".join(
            f"{name.replace('_', ' ')} within {limit:,.9g} {self.units[name]}" for name, limit in self.limits.items()
        )

    def _conflict(self, draw: int) -> str:
        factor = math.ceil(100 * least_widening(*self._problem(draw))) / 100
        return (
            f"No force history keeps the {self._stated_limits()} in {self.waves.description}. Raise these limits "
            f"by a factor of {factor:g} or more, or leave one out."
        )


def _require_force(kind: str | None) -> None:
    if kind is None:
        raise WecoptError(
            "This device gives finished curves and has no take-off port, so no force can be chosen for it. Use a "
            "device that defines network(), or retune under [waves]."
        )
    if kind not in ("slide", "hinge"):
        raise WecoptError(
            "An air turbine cannot act as a spring or a motor, as the best force history needs. Score the design "
            "with control = 'damper' under [take_off], which takes limits on pressure and flow."
        )
