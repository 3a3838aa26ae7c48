"""Recompute the comparisons of validation.md with other people's results: python docs/validation.py

It takes a few seconds and needs no files. The figures that it compares with are credited on that page.
"""

import math
import warnings

import numpy as np

import wecopt
from wecopt.devices.round_hull import RoundHull


def hemisphere(radius):
    angles = np.linspace(0, math.pi / 2, 65)
    return radius * np.column_stack([np.sin(angles), -np.cos(angles)])


def water(hull, mode, omega):
    """The added mass and the radiation damping in one mode."""
    waves = wecopt.Waves(np.asarray(omega), hull.depth, hull.gravity, hull.water_density)
    impedance = hull.radiation((f"1:{mode}",), waves)[0][:, 0, 0]
    return -impedance.imag / omega, impedance.real


def table(title, rows, digits=3):
    """The first row is the heading, and a row of text is printed as it is."""
    print(f"\n{title}")
    for number, (name, values) in enumerate(rows.items()):
        cells = (v if isinstance(v, str) else f"{v:.{digits}f}" if number else f"{v:g}" for v in values)
        print(f"  {name:32}", *(f"{cell:>8}" for cell in cells))


def excess(ours, theirs):
    return [f"{100 * (a / b - 1):+.1f}%" for a, b in zip(ours, theirs, strict=True)]


def sphere_decay():
    """After a drop, heave is the cosine transform of C Re(1/Z) / ω², where Z is the body's whole impedance."""
    sphere = RoundHull(profile=hemisphere(0.15), depth=0.9, water_density=998.2, gravity=9.82, damping=0)
    omega, stiffness = np.linspace(0.02, 30, 1500), 998.2 * 9.82 * math.pi * 0.15**2
    added_mass, damping = water(sphere, "heave", omega)
    impedance = damping - 1j * omega * (7.056 + added_mass) + 1j * stiffness / omega
    spectrum = 2 / math.pi * stiffness * (1 / impedance).real / omega**2
    times = np.array([0.386, 0.768, 1.150, 2.286, 2.664, 3.790, 4.170])
    rows = {
        "time of an extreme, s": times,
        "tank": [-0.854, 0.629, -0.455, 0.177, -0.127, 0.047, -0.035],
        "round-hull": np.trapezoid(spectrum * np.cos(times[:, None] * omega), omega),
    }
    table("A sphere's heave after a drop, over the height of the drop", rows)


def wavebot():
    hull = {"profile": "0,-0.53; 0.35,-0.53; 0.88,-0.16; 0.88,0", "mass": 893, "depth": 6.1, "water_density": 1000}
    dampers = {1.58: 3037, 2: 3858, 2.5: 5339, 3: 6899, 3.5: 8615}
    tank = [2.13, 4.41, 6.89, 8.80, 10.18]
    rows = {"peak period, s": dampers, "tank": tank}
    for name, friction in (("round-hull", 0), ("with viscous_damping=1000", 1000)):
        seas = ({"damping": damper, "sea": {"hs": 0.127, "tp": tp}} for tp, damper in dampers.items())
        found = (wecopt.evaluate(RoundHull, **hull, **sea, viscous_damping=friction, band=(1, 4)) for sea in seas)
        rows[name] = [each.metrics["mean_power"] for each in found]
        rows[f"  over the tank{' ' * bool(friction)}"] = excess(rows[name], tank)
    table("WaveBot's mean power, W", rows, 2)
    omega = np.linspace(3.5, 4.3, 81)
    reactance = omega**2 * (893 + water(RoundHull(**hull, damping=0), "heave", omega)[0]) - 9810 * math.pi * 0.88**2
    print(f"  Heave resonates at {np.interp(0, reactance, omega) / (2 * math.pi):.3f} Hz, and at 0.618 Hz in the tank.")


def bristol_cylinder():
    """The rig adds to the cylinder's inertia. Its springs and dampers are tuned to 1.65 Hz."""
    rig = {"radius": 0.05, "radius_over_submergence": 0.8, "surge_mass_ratio": 1.36, "heave_mass_ratio": 2.26}
    lengths = np.array([4, 9.81 / (2 * math.pi * 1.65**2) / 0.1, 8, 11])
    periods = np.sqrt(2 * math.pi * 0.1 * lengths / 9.81)
    found = wecopt.evaluate("bristol-cylinder", **rig, depth=0.6, tuned_period=1 / 1.65, band=(0.5, 1), periods=periods)
    rows = {
        "wavelength over diameter": lengths.round(1),
        "tank, smallest waves": [">80", "98.2", ">80", ">80"],
        "tank, 0.9 cm amplitude": [">55", ">55", ">55", ">30"],
        "bristol-cylinder": 100 * found.curves["efficiency"],
    }
    table("A submerged cylinder's efficiency, %", rows, 1)


def hulme():
    ka = np.array([0.2, 0.5, 1, 2, 3])
    published = {
        "heave": ([0.7938, 0.5861, 0.4284, 0.3884, 0.4111], [0.2793, 0.3391, 0.2484, 0.1031, 0.0452]),
        "surge": ([0.5515, 0.6439, 0.5740, 0.2493, 0.1720], [0.0082, 0.0987, 0.3535, 0.3424, 0.2237]),
    }
    omega, displaced, rows = np.sqrt(9.81 * ka), 1025 * 2 * math.pi / 3, {"ka": ka}
    for mode, (added, damped) in published.items():
        added_mass, damping = water(RoundHull(profile=hemisphere(1), damping=0), mode, omega)
        rows |= {f"{mode} A, Hulme": added, f"{mode} A, round-hull": added_mass / displaced}
        rows |= {f"{mode} B, Hulme": damped, f"{mode} B, round-hull": damping / displaced / omega}
    table("A hemisphere's added mass over its displaced mass, and damping over that times ω", rows, 4)


def five_codes():
    sphere = {"profile": hemisphere(5), "mass": 261800, "water_density": 1000}
    dampers = {3: 398736, 4.4: 90081, 6: 322292, 8: 633980, 11: 1077123}
    medians = {"a damper": [0.0782, 0.9337, 0.7160, 0.6930, 0.6982], "none": [0.1168, 1.8268, 1.1532, 1.0325, 1.0137]}
    rows = {"period, s": dampers}
    for name, median in medians.items():
        designs = ({"damping": damper * (name != "none"), "periods": [period]} for period, damper in dampers.items())
        heave = [wecopt.evaluate(RoundHull, **sphere, **design).curves["heave"][0] for design in designs]
        rows |= {f"{name}: median of five codes": median, f"{name}: round-hull": heave}
    table("A sphere's heave for each metre of wave amplitude", rows)


class Uncoupled(RoundHull):
    """Without the force that one body's waves put on the other, which WEC-Sim leaves out by default."""

    def radiation(self, modes, waves):
        impedance, force, most = super().radiation(modes, waves)
        return impedance * np.eye(len(modes)), force, most


def reference_model_3():
    design = {
        "profile": "3,-3; 5,-3; 10,-2; 10,0",
        "second_profile": "0,-29.1; 15,-29.1; 15,-29; 3,-29; 3,-3",
        "modes": "1:heave, 2:heave",
        "reaction": "2:heave",
        "mass": [725833, 886691],
        "damping": 1.2e6,
        "water_density": 1000,
    }
    rows = {"": ["heave, m", "stroke", "kW"], "WEC-Sim": [0.9816, 0.8637, 276.113]}
    for name, device in (("round-hull", RoundHull), ("without body-to-body terms", Uncoupled)):
        curves = wecopt.evaluate(device, **design, periods=[8]).curves
        rows[name] = [1.25 * curves["heave"][0], 1.25 * curves["stroke"][0], 1.25**2 * curves["power"][0] / 1000]
    table("RM3 in a wave 2.5 m high, at 8 s", rows)


def flaps():
    omega = np.array([2, 4, 6, 8])
    model = {"depth": 1, "half_width": 0.2, "height": 1, "hinge_height": 0.5, "damping": 0, "water_density": 1000}
    curves = wecopt.evaluate("flap", **model, band=(0.7, 3.2), periods=2 * math.pi / omega).curves
    wamit = {
        "added_inertia": ([4.706, 5.300, 6.429, 4.029], [5.189, 5.963, 7.155, 3.438]),
        "radiation_damping": ([0.03052, 0.7528, 10.36, 38.33], [0.04606, 1.150, 15.45, 42.50]),
        "exciting_torque": ([94.39, 219.3, 434.4, 559.5], [116.2, 271.5, 531.7, 591.3]),
    }
    rows = {"ω, rad/s": omega}
    for name, (thin, thick) in wamit.items():
        rows |= {f"{name}, 5 mm": excess(curves[name], thin), f"{name}, 40 mm": excess(curves[name], thick)}
    table("flap over WAMIT, for a model 0.4 m wide of two thicknesses", rows)

    periods = [6, 8, 10, 14, 16]
    oswec = {"depth": 10.9, "half_width": 9, "height": 10.9, "hinge_height": 2, "damping": 0, "water_density": 1000}
    curves = wecopt.evaluate("flap", **oswec, inertia=5.025e6, restoring_moment=6.423e6, periods=periods).curves
    rows = {
        "period, s": periods,
        "radiation_damping": excess(curves["radiation_damping"], [5.534e7, 2.007e7, 8.082e6, 2.261e6, 1.410e6]),
        "pitch": excess(np.radians(curves["pitch"]), [0.1793, 0.2847, 0.4180, 0.9251, 1.594]),
    }
    table("flap over WEC-Sim's OSWEC, which is 1.8 m thick", rows)


def flap_thickness():
    """The boxes were solved once in Capytaine, with the flap's inertia and restoring moment."""
    design = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2.4, "damping": 8e6}
    rows = {
        "period, s": [5, 8, 11],
        "flap": wecopt.evaluate("flap", **design, periods=[5, 8, 11]).curves["efficiency"],
        "a box 2 mm thick": [0.303, 0.383, 0.150],
        "0.45 m thick": [0.337, 0.469, 0.203],
        "1.8 m thick": [0.418, 0.668, 0.379],
    }
    table("The bundled flap's efficiency", rows)


COMPARISONS = sphere_decay, wavebot, bristol_cylinder, hulme, five_codes, reference_model_3, flaps, flap_thickness

if __name__ == "__main__":
    warnings.simplefilter("ignore", wecopt.WecoptWarning)
    for comparison in COMPARISONS:
        comparison()
