"""The warnings about a solved design: what to know before trusting its metrics."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.device import Device, reports_of
from wecopt.model.model_errors import model_errors
from wecopt.model.outputs import Curve, amplitude_unit
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import band_waves
from wecopt.scoring.score import Scoring
from wecopt.scoring.solution import Solution, solve
from wecopt.scoring.states import StateResponses
from wecopt.scoring.wave_resource import WaveResource
from wecopt.waves.band import Band

BREAKING = 0.6
"""The significant height, over the depth, above which a sea's larger waves break."""
FAR_BEYOND = 1.5
"""In the band no wave height is stated, so a motion must pass its limit by this factor in a wave of 1 m."""
_RESULTS = {"mean_power": "the mean power", "mean_efficiency": "the mean efficiency"}


def design_warnings(solution: Solution, periods: Sequence[float] | None = None) -> list[str]:
    """Each warning once. Curves that are asked for at `periods` may bring more."""
    with model_errors():
        found = [*_of_doubtful_data(solution), *(_at_site(solution) if solution.states else _in_band(solution))]
        if periods:
            found += _at_periods(solution.device, solution.scoring.band, periods)
    return list(dict.fromkeys(found))


def _in_band(solution: Solution) -> Iterator[str]:
    device = solution.device
    yield from device.cautions(band_waves(device, solution.scoring.band))
    yield from _motion_in_band(solution)


def _at_site(solution: Solution) -> Iterator[str]:
    device, scoring, resource, states = solution.device, solution.scoring, solution.resource, solution.states
    assert resource and states
    yield from device.cautions(band_waves(device, _energetic_periods(device, resource)))
    yield from resource.site.notes
    if resource.outside > 1e-4:
        shortest, longest = device.period_range()
        yield (
            f"{resource.outside:.2%} of the site's flux lies outside the {shortest:.4g}-{longest:.4g} s for which the "
            "device has coefficients, and is counted as not captured. Compute more periods to include it."
        )
    shares = _Shares(resource.site.probability, scoring.delivered(states.power))
    yield from _impossible_seas(device, resource.site.hs, states, shares)
    yield from _motion_at_site(device, states, shares)
    if scoring.take_off:
        yield from _take_off(scoring, states, shares)
    if scoring.costing:
        yield from scoring.costing.warnings()


def _of_doubtful_data(solution: Solution) -> Iterator[str]:
    """One warning for each other reading of the device's data that moves the power at the site, or else in the band."""
    metrics = solution.metrics
    for alternative, warning in solution.device.alternative_readings():
        try:
            other = solve(alternative, solution.scoring).metrics
        except (ArithmeticError, np.linalg.LinAlgError):
            # Negative damping lets a resonance grow without bound.
            other = dict.fromkeys(metrics, math.inf)
        texts = (warning(words, metrics[name], other[name]) for name, words in _RESULTS.items() if name in metrics)
        if text := next(filter(None, texts), None):
            yield text


def _at_periods(device: Device, band: Band, periods: Sequence[float]) -> Iterator[str]:
    """Each other reading at the period that it moves most, and the device's own warnings beyond the band."""
    for alternative, warning in device.alternative_readings():
        used, other = (curves_at(design, periods)["power"] for design in (device, alternative))
        # Where there is next to no power, a large share of it is still nothing.
        change = np.abs(other - used) / (used + 1e-3 * used.max() + 1e-300)
        worst = int(np.argmax(change))
        if text := warning(f"the power at {periods[worst]:.4g} s", float(used[worst]), float(other[worst])):
            yield text
    if not band[0] <= min(periods) <= max(periods) <= band[1]:
        yield from device.cautions(band_waves(device, (min(periods) * (1 - 1e-9), max(periods))))


class _Shares:
    """The shares of the time and of the delivered energy that some sea states have."""

    def __init__(self, probability: Array, power: Array) -> None:
        self.probability, energy = probability, probability * np.abs(power)
        self.energy = energy / (energy.sum() + 1e-300)

    def of(self, where: Array) -> str:
        time, energy = (_percent(share[where].sum()) for share in (self.probability, self.energy))
        return f"for {time} of the time, which gives {energy} of the energy"


def _percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.095 else f"{100 * share:.2g}%" if share > 1e-5 else "under 0.001%"


def _bounded_motions(device: Device) -> Iterator[tuple[Curve, float, str]]:
    """Each of the device's own motions that linear theory bounds, with the bound and its unit."""
    for motion in reports_of(device).outputs:
        if isinstance(motion, Curve) and motion.motion and (limit := device.linear_limit(motion)) < math.inf:
            yield motion, limit, amplitude_unit(motion)


def _motion_in_band(solution: Solution) -> Iterator[str]:
    device, metrics, network = solution.device, solution.metrics, solution.in_band.network
    # A network takes notice of the amplitude only through its losses.
    stated = hasattr(device, "wave_amplitude") and (network is None or bool(network.acting_losses))
    amplitude = getattr(device, "wave_amplitude", 1.0)
    for motion, limit, unit in _bounded_motions(device):
        largest = metrics[f"max_{motion.name}"]
        if stated and amplitude * largest > limit:
            yield (
                f"At wave_amplitude = {amplitude:g} m the {motion.name} reaches {amplitude * largest:.3g} {unit}, "
                f"beyond the {limit:.3g} {unit} that linear theory can describe. Constrain max_{motion.name}."
            )
        elif largest > FAR_BEYOND * limit:
            yield (
                f"The {motion.name} reaches {largest:.3g} {unit} for each metre of wave amplitude. Linear theory "
                f"describes up to {limit:.3g} {unit}, so these results hold only in waves of under "
                f"{limit / largest:.2g} m amplitude. Constrain max_{motion.name}, or score the design at a site."
            )


def _motion_at_site(device: Device, states: StateResponses, shares: _Shares) -> Iterator[str]:
    for motion, limit, unit in _bounded_motions(device):
        beyond = 2 * np.sqrt(states.variances[motion.name]) > limit
        if shares.energy[beyond].sum() > 0.05:
            yield (
                f"The significant {motion.name} exceeds {limit:.3g} {unit} {shares.of(beyond)}. Linear theory "
                f"overstates that part. Constrain significant_{motion.name}, or set rated_power or losses."
            )


def _impossible_seas(device: Device, hs: Array, states: StateResponses, shares: _Shares) -> Iterator[str]:
    depth, cover = getattr(device, "depth", math.inf), device.depth_of_top()
    if (breaking := (hs > BREAKING * depth) & ~states.parked).any():
        yield (
            f"Waves would break in {depth:g} m of water {shares.of(breaking)}: Hs reaches {hs[breaking].max():.3g} m, "
            f"and a sea there cannot exceed about {BREAKING * depth:.3g} m. Those states also set the max_significant "
            "metrics. Use a site measured at this depth, or set cut_out."
        )
    # The significant trough is half the significant height.
    if shares.energy[bare := (hs / 2 > cover) & ~states.parked].sum() > 0.01:
        yield (
            f"Troughs would uncover the body, whose top is {cover:.3g} m down, {shares.of(bare)}: there Hs is over "
            f"{2 * cover:.3g} m. Linear theory keeps it submerged. Lower the body, or set cut_out."
        )


def _take_off(scoring: Scoring, states: StateResponses, shares: _Shares) -> Iterator[str]:
    assert scoring.take_off and scoring.site
    if scoring.take_off.control == "optimal":
        yield (
            "The optimal force needs foresight of the waves, so its power is an upper bound and no controller's "
            "output. control = 'spring-damper' can be built."
        )
    conflict = states.parked & (scoring.site.hs <= (scoring.cut_out or math.inf)) & (scoring.site.hs > 0)
    if (time := shares.probability[conflict].sum()) > 0.01:
        yield (
            f"The device is parked for {_percent(time)} of the time, where no setting keeps to the limits and "
            "delivers power. Raise force_limit or stroke_limit."
        )
    if (time := shares.probability[states.power < 0].sum()) > 0.01:
        yield (
            f"The generator draws power for {_percent(time)} of the time, since its windings lose more than the shaft "
            "brings. Raise gear_ratio, weaken the spring, or set control to 'damper' or 'spring-damper'."
        )
    if (clipped := states.details.get("clipped_share")) is not None and (share := shares.energy @ clipped) > 0.05:
        negative = shares.energy[states.details["stiffness"] < 0].sum() > 0.5
        yield (
            f"The force is clipped for {share:.0%} of the time, weighted by energy. Statistical linearisation then "
            f"overstates the power, by {'up to 14% with a negative spring' if negative else '1-4%'}, and understates "
            "the stroke by up to 6%. Raise clip_force, or keep clear of it with force_limit."
        )


def _energetic_periods(device: Device, resource: WaveResource) -> Band:
    """The band, widened to hold all but 2% of the site's flux at each end."""
    longest, shortest = resource.site.periods_between(resource.mean_flux, 0.02)
    known = device.period_range()
    return max(min(resource.band[0], shortest), known[0]), min(max(resource.band[1], longest), known[1])
