"""Scoring of networks, against whole matrices and identities."""

import numpy as np
import pytest

import wecopt
from tests.helpers.support import ROOT, ROW_C
from wecopt.model.network import Loss, Network, TakeOff
from wecopt.scoring.control.response import PortResponse
from wecopt.scoring.ports import ports_of

SITE = ROOT / "studies" / "made-up-site.csv"
FLAP = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2.4, "damping": 8e6}


@pytest.mark.parametrize("sprung", [False, True])
@pytest.mark.parametrize(("size", "losses"), [(1, 0), (1, 2), (2, 1), (4, 2), (5, 4)])
def test_the_ports_polynomials_match_a_solve_of_the_whole_matrix(size, losses, sprung):
    rng, omega = np.random.default_rng(size + losses), np.linspace(0.4, 2, 7)
    root = rng.normal(size=(7, size, size))
    Z = root @ root.swapaxes(1, 2) + 5j * (root + root.swapaxes(1, 2))
    X, along = rng.normal(size=(size, 7, 2)) @ [1, 1j], rng.normal(size=(losses + 2, size))
    ports = [Loss(weights, 1.0) for weights in along[1:-1]]
    network = Network(Z.transpose(1, 2, 0), X, TakeOff(along[0], 1.0, 0.7), {"motion": along[-1]}, ports)
    response, setting = PortResponse(ports_of(network, omega), sprung), 10 ** rng.uniform(-2, 2, (losses + 2, 3))
    weights = rng.random((3, 7))
    means = response.mean_squares(setting[:, None], weights)[:, 0]
    for row, (damper, spring, *resistances) in enumerate(setting.T):
        loads = [damper + 1j * (spring if sprung else 0.7) / omega, *(r + 0 * omega for r in resistances)]
        loaded = Z + np.einsum("pf,pi,pj->fij", loads, along[:-1], along[:-1])
        speeds = np.abs(along @ np.linalg.solve(loaded, X.T[:, :, None])[:, :, 0].T) ** 2
        assert response.speeds(setting)[:, row] == pytest.approx(speeds, rel=1e-8)
        assert means[:, row] == pytest.approx([*speeds[:-1], speeds[0] / omega**2] @ weights[row], rel=1e-8)


@pytest.mark.parametrize(
    ("device", "design", "radians"),
    [
        ("flap", FLAP, np.pi / 180),
        ("heaving-cylinder", {"radius": 5, "damping": 0.4}, 1),
        (
            "sidewall-piston",
            {"depth": 10, "half_width": 5, "wall_length": 8, "thickness": 1, "damping": 0.5, "stiffness": 0},
            1,
        ),
    ],
)
def test_a_dampers_power_is_half_its_force_times_its_speed(device, design, radians):
    result = wecopt.evaluate(device, **design, periods=[6, 9])
    curves = result.curves
    speed = curves["stroke"] * radians * 2 * np.pi / curves["period"]
    assert curves["power"] == pytest.approx(curves["take_off_force"] * speed / 2)
    assert curves["take_off_force"] == pytest.approx(result.metrics["take_off_damping"] * speed)


@pytest.mark.parametrize(
    ("device", "design", "area"),
    [
        ("sloshing-cylinder", ROW_C | {"gap_loss": 1}, 7 * (1 - 0.76 * 0.88)),
        ("owc", {"depth": 20, "radius": 4, "draft": 6, "turbine": 0.3}, 16 * np.pi),
    ],
)
def test_a_turbines_power_is_half_its_pressure_times_the_flow_that_the_water_drives(device, design, area):
    result = wecopt.evaluate(device, **design, periods=[6, 9])
    curves = result.curves
    assert curves["power"] == pytest.approx(curves["take_off_force"] * curves["flow"] / 2)
    assert curves["flow"] == pytest.approx(area * curves["stroke"] * 2 * np.pi / curves["period"])
    assert curves["flow"] == pytest.approx(result.metrics["take_off_damping"] * curves["take_off_force"])


@pytest.mark.parametrize(
    "keys",
    [
        {"retune": True},
        {"take_off": {"control": "spring-damper", "force_limit": 4e6, "stroke_limit": 40}},
        {"take_off": {"control": "optimal", "force_limit": 4e6, "stroke_limit": 40}},
        {"take_off": {"clip_force": 2e6}},
    ],
    ids=["retune", "spring-damper", "optimal", "clipped"],
)
def test_differences_at_the_searchs_step_give_the_slope(keys):
    def metrics(drag):
        found = wecopt.evaluate("flap", **FLAP, drag_coefficient=drag, site=SITE, **keys).metrics
        return np.log([found[name] for name in ("mean_power", "significant_pitch", "significant_take_off_force")])

    here = metrics(1)
    assert (metrics(1 + 1e-6) - here) / 1e-6 == pytest.approx((metrics(1 + 1e-4) - here) / 1e-4, abs=2e-3)


def test_above_cut_out_a_state_gives_no_power_and_sets_no_motion():
    whole, cut = (wecopt.evaluate("flap", **FLAP, site=SITE, **keys) for keys in ({}, {"cut_out": 3}))
    site, states = whole.scoring.site, whole.solution.states
    calm = site.hs <= 3
    assert cut.metrics["mean_power"] == pytest.approx(site.probability[calm] @ states.power[calm])
    assert cut.metrics["max_significant_pitch"] == pytest.approx(2 * states.variances["pitch"][calm].max() ** 0.5)
    assert cut.metrics["parked_share"] == pytest.approx(site.probability[~calm].sum())
    assert cut.metrics["max_significant_pitch"] < whole.metrics["max_significant_pitch"]


@pytest.mark.parametrize(
    ("hs", "message"), [(7.5, "break in 12 m of water for 100% of the time"), (5, "Troughs would uncover the body")]
)
def test_seas_that_cannot_be_are_pointed_out_unless_the_device_is_parked(hs, message, recwarn):
    wecopt.evaluate("flap", **FLAP, sea={"hs": hs, "te": 10}, cut_out=4)
    wecopt.evaluate("flap", **FLAP, sea={"hs": 4.7, "te": 10})
    assert not any(message in str(warning.message) for warning in recwarn)
    with pytest.warns(wecopt.WecoptWarning, match=message):
        wecopt.evaluate("flap", **FLAP, sea={"hs": hs, "te": 10})


@pytest.mark.parametrize("losses", [{}, {"drag_coefficient": 0.01, "wave_amplitude": 0.2}])
def test_motion_far_beyond_linear_theory_is_pointed_out_in_the_band(losses):
    with pytest.warns(wecopt.WecoptWarning, match="pitch reaches .* for each metre of wave amplitude"):
        wecopt.evaluate("flap", **FLAP | {"damping": 2e6, "thickness": 1.8} | losses)


class Oscillator(wecopt.Device):
    damping: float = wecopt.parameter("damper")
    slip: str = wecopt.parameter("a mistake in the network", default="")
    outputs = (wecopt.Curve("heave", "heave", "m/m", motion=True), wecopt.Curve("extra", "anything"))

    def network(self, waves):
        parts = {
            "impedance": [[wecopt.impedance(waves.omega, 1e4, 1e3, 1e4)]],
            "excitation": [1e4],
            "take_off": TakeOff([1], self.damping),
            "motions": {"heave": [1]},
            "curves": {"extra": waves.omega},
        }
        slips = {"impedance": parts["impedance"][0], "take_off": TakeOff([1, 0], 1), "motions": {}, "curves": {}}
        return Network(**parts | ({self.slip: slips[self.slip]} if self.slip else {}))


def test_a_users_network_is_retuned_and_controlled_with_no_code_of_its_own():
    def power(**keys):
        return wecopt.evaluate(Oscillator, damping=300, sea={"hs": 2, "te": 8}, **keys).metrics["mean_power"]

    assert power() < power(retune=True) == pytest.approx(power(take_off={"control": "damper"}), rel=1e-4)
    assert power(take_off={"control": "optimal"}) == pytest.approx(1e8 / 4e3 * 2**2 / 16, rel=1e-3)


@pytest.mark.parametrize(
    ("slip", "message"),
    [("impedance", "1 rows of 1"), ("take_off", "list of 1 weights"), ("motions", "'heave'"), ("curves", "'extra'")],
)
def test_slips_in_a_network_are_named(slip, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        assert wecopt.evaluate(Oscillator, damping=300, slip=slip).curves


@pytest.mark.parametrize("helper", ["max_stroke", "take_off_damping", "displaced_volume", "cost", "lcoe"])
def test_a_helper_named_like_a_later_metric_keeps_its_meaning(helper):
    parameters = {"radius": 5, helper: {"min": 1, "max": 4}, "damping": f"{helper} / 10"}
    study = {"device": "heaving-cylinder", "parameters": parameters, "constraints": [f"{helper} <= 2"]}
    best = wecopt.run(study, trials=60).best
    assert best.parameters[helper] == pytest.approx(2, abs=1e-4) and helper not in best.metrics
    assert best.parameters["damping"] == pytest.approx(0.2, abs=1e-5)


def test_an_inductance_is_not_mistaken_for_a_misspelt_resistance():
    with pytest.raises(wecopt.WecoptError, match="changes the voltage but not the power"):
        wecopt.evaluate("flap", **FLAP, site=SITE, take_off={"inductance": 0.002})
