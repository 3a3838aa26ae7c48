"""What the tests of the submerged cylinders share."""

import numpy as np
import pytest
from scipy.integrate import simpson

from tests.helpers.solving import measure, recheck
from wecopt import evaluate
from wecopt.hydro.submerged_cylinder import radiation
from wecopt.papers.reproduce import recomputed
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import waves_for

BAND = (5.0, 11.0)
PAPER_HULL = {"depth": np.inf, "radius": 7, "radius_over_submergence": 0.8, "mooring_over_radius": 3}


def at_Ka(name, Ka, **parameters):
    """Each curve's value at one Ka."""
    period = 2 * np.pi * np.sqrt(parameters["radius"] / (9.81 * Ka))
    return {key: values[0] for key, values in evaluate(name, periods=[period], **parameters).curves.items()}


def hull_of(row):
    """The hull in a row of c_tethered_cylinder.csv."""
    return PAPER_HULL | {"radius_over_submergence": row["a_over_f"], "mooring_over_radius": row["l_over_a"]}


def sway(device, periods):
    """ω, the hull's Z and the exciting force, written out from Evans & Porter (2012), eq. 2.4."""
    omega = 2 * np.pi / np.asarray(periods)
    A, B, X = radiation(waves_for(device, omega, 1), device.radius, device.submergence)
    Mw = 1025 * np.pi * device.radius**2
    C = Mw * (1 - device.specific_gravity) * 9.81 / device.mooring
    return omega, B - 1j * omega * (device.mass_ratio * Mw + A - C / omega**2), X


def extreme_hull(rng):
    """A hull that may be very near the surface or the bed."""
    radius, f, mooring = rng.uniform(2, 20), 1 + 10 ** rng.uniform(-1.5, 0.3), rng.uniform(0.1, 4)
    depth = rng.choice([np.inf, radius * (f + max(mooring, 1 + 10 ** rng.uniform(-2, 1)))])
    return {"depth": depth, "radius": radius, "radius_over_submergence": 1 / f, "mooring_over_radius": mooring}


def assert_converged(device):
    periods = np.geomspace(1.5, 40, 25)
    curves, fine = curves_at(device, periods), curves_at(device, periods, resolution=2)
    assert curves["efficiency"] == pytest.approx(fine["efficiency"], abs=1e-4)
    bound = curves.get("best_efficiency", curves.get("removed_efficiency"))
    assert (curves["efficiency"] >= 0).all() and (curves["efficiency"] <= bound + 1e-8).all()
    assert (bound <= curves["efficiency_limit"] + 1e-8).all()
    assert recheck(device, BAND)[0] < 1e-4


def assert_metrics_match_brute_force(device):
    periods = np.linspace(*BAND, 40_001)
    curves, metrics = curves_at(device, periods, BAND), measure(device, BAND)
    assert metrics["shortfall"] == pytest.approx(simpson(0.5 - curves["efficiency"], x=periods), abs=1e-5)
    for name in metrics:
        if name.startswith("max_"):
            assert metrics[name] == pytest.approx(curves[name.removeprefix("max_")].max(), rel=2e-4)


def disagreements(name):
    """The printed numbers that are not reproduced. Each must have a note."""
    values = recomputed(name).values
    assert values and all(value.agrees != bool(value.note) for value in values)
    return [value.printed for value in values if not value.agrees]
