"""Controlled sea states at the edges: calm water, no damper, and iterations that are slow or fail."""

from pathlib import Path

import numpy as np
import pytest

import wecopt
from tests.helpers.buoy import HULL
from wecopt import WecoptError
from wecopt.scoring.control import frequency_mesh, in_seas, linearisation, optimal, tuning

SEA = {"sea": {"hs": 2, "te": 8}}
BUOY = HULL | {"damping": 2e5}
DRAG = {"drag_coefficient": 1, "drag_area": 80}
BRISTOL = {"depth": 30, "radius": 4, "radius_over_submergence": 0.7, "tuned_period": 8}
CONTROLS = [
    {"clip_force": 2e5},
    {"control": "damper", "force_limit": 2e5},
    {"control": "spring-damper", "force_limit": 6e5, "stroke_limit": 1},
    {"control": "spring-damper", "clip_force": 4e5},
    {"control": "optimal", "force_limit": 6e5, "stroke_limit": 1},
]


def power(device="bem-body", **keys):
    return wecopt.evaluate(device, **keys).metrics["mean_power"]


class Oscillator(wecopt.Device):
    """Its resonance is at 1 rad/s, and it does not state the static stiffness that its take-off meets."""

    damping: float = wecopt.parameter("damper")
    radiation: float = wecopt.parameter("radiation damping", default=1e3)
    losses: int = wecopt.parameter("the number of parts into which one quadratic loss is divided", default=0)
    states_stiffness: bool = wecopt.parameter("whether it does after all", default=False)

    def network(self, waves):
        return wecopt.Network(
            [[wecopt.impedance(waves.omega, 1e4, self.radiation, 1e4)]],
            [1e4],
            wecopt.TakeOff([1], self.damping, restoring=1e4 if self.states_stiffness else None),
            losses=[wecopt.Loss([1], 600 / self.losses) for _ in range(self.losses)],
        )


@pytest.mark.parametrize("take_off", CONTROLS, ids=str)
@pytest.mark.parametrize("losses", [{}, DRAG], ids=["lossless", "drag"])
def test_a_calm_state_gives_nothing_and_divides_by_nothing(take_off, losses, monkeypatch):
    # Scoring silences NumPy's warnings, so the solver is put back under them.
    def strictly(function):
        return np.errstate(divide="raise", invalid="raise", over="raise")(function)

    for name in ("first_mesh", "initial_guess", "linearised", "tuned", "optimal_force"):
        monkeypatch.setattr(in_seas, name, strictly(getattr(in_seas, name)))
    Path("site.csv").write_text("Hs (m),Te (s),probability\n0,8,0.5\n2,8,0.5\n")
    keys = BUOY | losses | {"take_off": take_off}
    assert power(site="site.csv", **keys) == pytest.approx(power(**SEA, **keys) / 2, rel=1e-5)


@pytest.mark.parametrize("control", ["damper", "spring-damper", "optimal"])
def test_a_controller_does_not_need_a_damper_to_start_from(control):
    keys = DRAG | SEA | {"take_off": {"control": control}}
    assert power(**BUOY | {"damping": 0}, **keys) == pytest.approx(power(**BUOY, **keys), rel=1e-6)


def test_a_static_stiffness_that_is_not_stated_is_found_from_a_slow_wave():
    keys = {"damping": 300, "sea": {"hs": 2, "te": 20}, "take_off": {"control": "spring-damper"}}
    assert power(Oscillator, **keys) == pytest.approx(power(Oscillator, states_stiffness=True, **keys), rel=1e-4)


def test_a_loss_in_three_parts_acts_as_the_whole():
    whole, parts = (power(Oscillator, damping=300, losses=count, **SEA) for count in (1, 3))
    assert parts == pytest.approx(whole, rel=1e-7) and whole < 0.9 * power(Oscillator, damping=300, **SEA)


def test_the_mesh_is_refined_for_the_resonance_that_clipping_sharpens(monkeypatch):
    keys = {"damping": 3e4, "radiation": 30, "take_off": {"clip_force": 300}} | SEA
    refined = power(Oscillator, **keys)
    monkeypatch.setattr(frequency_mesh, "TOLERANCE", 1e-5)
    assert refined == pytest.approx(power(Oscillator, **keys), rel=1e-4)


def test_a_search_that_runs_out_of_steps_stands_only_within_the_limits(monkeypatch):
    keys = BUOY | DRAG | SEA | {"take_off": {"control": "spring-damper", "force_limit": 6e5}}
    best = power(**keys)
    monkeypatch.setattr(tuning, "_CLOSE", 0.0)
    metrics = wecopt.evaluate("bem-body", **keys).metrics
    assert metrics["mean_power"] == pytest.approx(best, rel=1e-6) and metrics["significant_take_off_force"] <= 6e5


@pytest.mark.parametrize(("module", "control"), [(linearisation, "fixed"), (optimal, "optimal")])
def test_losses_that_never_converge_are_an_error(module, control, monkeypatch):
    monkeypatch.setattr(module, "_CLOSE", 0.0)
    with pytest.raises(WecoptError, match="did not converge"):
        power(**BUOY, **DRAG, **SEA, take_off={"control": control})


def test_a_response_that_is_not_a_number_is_an_error():
    class Broken(Oscillator):
        def network(self, waves):
            return wecopt.Network([[np.nan * waves.omega]], [1.0], wecopt.TakeOff([1], 1.0))

    with pytest.raises(WecoptError, match="not a finite number at some periods"):
        power(Broken, damping=1, retune=True, **SEA)
    with pytest.raises(WecoptError, match="not a finite number at some harmonics"):
        wecopt.control(Broken, damping=1, regular={"amplitude": 1, "period": 8})


@pytest.mark.parametrize(
    ("keys", "message"),
    [({"take_off": {"control": "optimal"}}, "two take-offs"), ({"damping_factor": 0, "retune": True}, "above zero")],
)
def test_what_cannot_be_tuned_is_refused(keys, message):
    with pytest.raises(WecoptError, match=message):
        power("bristol-cylinder", **BRISTOL, **SEA, **keys)
