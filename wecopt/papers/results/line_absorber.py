"""Stansell & Pizer: Table 1, the statements of §5 and §6, and figure 4."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.devices.line_absorber import LineAbsorber
from wecopt.papers.reproduction import Chart, Claim, Reproduction, Value, about
from wecopt.scoring.curves import curves_at

# For each V*, the printed w* at lengths of 0, 1 and 2 wavelengths.
_TABLE_1 = {
    1.0: ("1", "1.684", "1.782"),
    2.0: ("1", "2.735", "3.127"),
    3.0: ("1", "3.154", "4.036"),
    math.inf: ("1", "3.162", "4.583"),
}
# Half-swept volume and length.
_TABLE_2 = ((240, 0), (940, 0), (350, 120), (790, 180), (1700, 210))
# For each wave height and period, the printed incident power and the gain of 790 m³ over 940 m³, both as ratios.
_WAVES = {(2, 8): ("1", "4"), (2, 10): ("1.25", "2"), (3, 8): ("2.25", "3"), (3, 10): ("2.81", "1.5")}


def reproduce() -> Reproduction:
    values = [
        Value(f"Table 1: w* for V* = {volume:g}, l/λ = {length}", printed, _scaled_width(volume, length))
        for volume, row in _TABLE_1.items()
        for length, printed in enumerate(row)
    ]
    for (height, period), (incident, gain) in _WAVES.items():
        wave = f"{height} m, {period} s"
        line, point = (_curves(*size, height, [period])["power"][0] for size in ((790, 180), (940, 0)))
        values.append(Value(f"{wave}: incident power ratio", incident, _incident(height, period) / _incident(2, 8)))
        values.append(about(f"{wave}: 790 m³ line/940 m³ point is about {gain}", gain, line / point))
    small, large = _curves(240, 0, 2, [8]), _curves(940, 0, 3, [10])
    unlimited = _curves(math.inf, 0, 2, [8])
    wavelength = 2 * math.pi / _wavenumber(8)
    reached, swept = small["efficiency"][0] / small["efficiency_limit"][0], large["swept_volume"][0] / 940
    width, volume = unlimited["capture_width"][0] / wavelength, unlimited["swept_volume"][0] / wavelength**2
    values += [
        Claim(
            "2 m, 8 s: 240 m³ is enough for all of a point's power",
            "1",
            reached,
            "It is just short of enough.",
            holds=math.isclose(reached, 1),
        ),
        Claim("3 m, 10 s: all of 940 m³ is swept", "1", swept, "A little is to spare.", holds=math.isclose(swept, 1)),
        about("§6: a point's best width is about 16% of λ", "16", 100 * width),
        about("§6: its volume is about 2.5% of λ²|A0|", "2.5", 100 * volume),
    ]
    return Reproduction("Stansell & Pizer", values, _charts())


def _charts() -> list[Chart]:
    volumes, periods = np.linspace(0.02, 6, 120), np.linspace(5, 14, 120)
    widths = {f"l/λ = {n:g}": (volumes, np.array([_scaled_width(v, n) for v in volumes])) for n in (0, 0.5, 1, 2, 4)}
    widths["Budal's bound"] = (volumes[volumes <= 3], 2 * volumes[volumes <= 3])
    powers = {f"{V} m³, {l} m": (periods, _curves(V, l, 2, periods)["power"] / 1e6) for V, l in _TABLE_2}
    return [
        Chart("Figure 4: capture width against volume", "V* = k²V/|A0|", "w* = kw", widths),
        Chart("The sizes of Table 2, in waves 2 m high", "wave period (s)", "power (MW)", powers),
    ]


def _curves(volume: float, length: float, height: float, periods: list[int] | Array) -> dict[str, Array]:
    device = LineAbsorber(depth=math.inf, length=length, beam=1, half_swept_volume=volume, wave_amplitude=height / 2)
    return curves_at(device, periods)


def _wavenumber(period: float) -> float:
    return (2 * math.pi / period) ** 2 / 9.81


def _incident(height: int, period: int) -> float:
    curves = _curves(math.inf, 0, height, [period])
    return (height / 2) ** 2 * curves["power"][0] / curves["capture_width"][0]


def _scaled_width(volume: float, wavelengths: float) -> float:
    """w* for V* and l/λ."""
    k = _wavenumber(8)
    return k * _curves(volume / k**2, wavelengths * 2 * math.pi / k, 2, [8])["capture_width"][0]
