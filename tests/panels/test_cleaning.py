"""Faulty rows give no power unannounced, and sound rows are left alone."""

import re
import warnings
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

from tests.helpers import hulls
from tests.helpers.hulls import OMEGA, RHO, G, heaving, opened
from tests.helpers.support import shared
from wecopt import WecoptError
from wecopt.panels.cleaning import clean
from wecopt.panels.hydrodynamics import Hydrodynamics
from wecopt.panels.passive import made_passive
from wecopt.panels.spikes import find_spikes
from wecopt.panels.spline import smooth_curve
from wecopt.waves.regular import Waves

CASES = Path(__file__).parent / "cases"
FINE = np.linspace(0.6, 1.25, 261)
PERIODS = 2 * np.pi / FINE


def warned(file, **changes):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        curves = heaving(file, **{"periods": PERIODS} | changes).curves
    return curves, [str(warning.message) for warning in caught if "hull file" in str(warning.message)]


def spoil(name, rows, factor):
    data = hulls.dataset()
    data[name].values[rows] *= factor
    return data


def pole(centre, real=False):
    """A narrow peak. Through a real one the damping follows the force."""
    data = hulls.dataset()
    shape = 0.01 / (OMEGA - centre + 0.004j)
    data.radiation_damping.values[:] *= (abs(1 + shape) ** 2 if real else 1 - shape.real)[:, None, None]
    data.added_mass.values[:] *= 1 - 0.3 * shape.imag[:, None, None]
    data.excitation_force.values[:] *= 1 + shape[:, None, None]
    return data


def lopsided(data, headings=(0,)):
    """The heave of a hull that is not round: its gain is 1 + (ω²/8) cos 2β, whose mean over β is still 1."""
    data = data.sel(influenced_dof=["Heave"], radiating_dof=["Heave"])
    angles = xr.DataArray(np.radians(headings), dims="wave_direction")
    force = data.excitation_force.isel(wave_direction=0, drop=True) * np.sqrt(
        1 + data.omega**2 / 8 * np.cos(2 * angles)
    )
    return data.drop_dims("wave_direction").assign(excitation_force=force).assign_coords(wave_direction=angles)


def faults(data, axisymmetric=None):
    table = opened(data)
    found = clean(table, list(range(len(table.modes))), 0, axisymmetric, True).faults
    return {name for name, mask in found._asdict().items() if mask.any()}


def test_a_sound_file_has_no_warning_and_the_exact_limit():
    for modes, gain in (("heave", 1), ("surge,pitch", 2), ("surge,heave,pitch", 3)):
        curves, messages = warned(hulls.dataset(), modes=modes)
        assert not messages
        assert curves["efficiency_limit"] * np.sqrt(4 / np.pi * 7.7e5 / 9810) == pytest.approx(
            gain * 9.81 / FINE**2, rel=2e-3
        )


@pytest.mark.parametrize("modes", ["heave", "surge,pitch"])
@pytest.mark.parametrize(
    ("data", "text", "gain"),
    [
        (spoil("excitation_force", [16], 3), r"irregular frequencies at 7.48 s", 1.01),
        (spoil("excitation_force", [16, 17], 1.5), r"irregular frequencies at 7.14-7.48 s", 1.01),
        (spoil("radiation_damping", [16], -1), r"irregular frequencies at 7.48 s", 1.01),
        (spoil("radiation_damping", slice(12, 24), -0.3), r"negative damping", 1.03),
        (spoil("radiation_damping", slice(12, 24), 0), r"too low", 1.03),
        (spoil("radiation_damping", slice(14, 21), 0.02), r"irregular|too low", 1.03),
        (pole(0.85), "irregular", 1.12),
    ],
)
def test_a_fault_gives_no_power_and_its_warning_says_how_much_it_moved(data, text, gain, modes):
    sound = warned(hulls.dataset(), modes=modes)[0]
    curves, messages = warned(data, modes=modes)
    assert messages or modes != "heave"
    assert all(re.search(rf"(?:{text}).*% (higher|lower)", message) for message in messages)
    assert (curves["power_limit"] / sound["power_limit"]).max() < gain
    assert (curves["power"] <= curves["power_limit"] * (1 + 1e-9)).all()


def test_the_warning_gives_the_power_of_the_files_own_row():
    period = [2 * np.pi / OMEGA[16]]
    curves, (message,) = warned(spoil("excitation_force", [16], 3), band=(12, 20), periods=period)
    raw, used = map(float, re.search(r"higher, (\S+) in place of (\S+?)\. ", message).groups())
    assert (raw, used) == pytest.approx((9 * curves["power"][0], curves["power"][0]), rel=2e-3)


def test_a_fault_that_moves_nothing_is_not_reported():
    data = spoil("radiation_damping", [55], -1)
    assert faults(data) == {"irregular"} and not warned(data)[1]


@pytest.mark.parametrize("headings", [range(0, 360, 30), range(0, 181, 30), range(0, 91, 15), range(-180, 181, 20)])
def test_with_many_headings_any_shape_is_checked(headings):
    assert faults(lopsided(pole(0.85), headings)) >= {"irregular"}
    assert not faults(lopsided(pole(0.85, real=True), headings))
    assert faults(lopsided(spoil("radiation_damping", slice(30, None), 0.5), headings)) >= {"weak"}


def test_a_real_resonance_of_a_round_body_is_kept():
    assert not faults(pole(0.85, real=True))
    curves, messages = warned(pole(0.85, real=True), periods=[2 * np.pi / OMEGA[16]])
    assert not messages and curves["power_limit"] == pytest.approx(RHO * G**3 / (4 * OMEGA[16] ** 3), rel=1e-3)


@pytest.mark.parametrize("data", [spoil("excitation_force", [16], 3), spoil("radiation_damping", slice(14, 21), 0.02)])
def test_without_evidence_a_row_is_kept_and_power_that_rests_on_it_is_reported(data):
    assert faults(lopsided(data)) == {"doubted"}
    tuned = {"stiffness": -4.7e5, "damping": 1e4, "periods": [2 * np.pi / OMEGA[16]]}
    curves, messages = warned(lopsided(data), **tuned)
    assert curves["power"] > 2 * warned(lopsided(hulls.dataset()), **tuned)[0]["power"]
    assert messages and all(re.search(r"are kept.*% lower", message) for message in messages)
    assert not warned(lopsided(data), band=(12, 20), periods=[15])[1]
    assert not warned(lopsided(data), remove_spikes=False, **tuned)[1]


def test_negative_damping_is_evidence_for_any_shape():
    data = lopsided(spoil("radiation_damping", slice(12, 24), -0.3))
    curves, messages = warned(data)
    assert "negative damping" in messages[0]
    assert (curves["power_limit"] / warned(lopsided(hulls.dataset()))[0]["power_limit"]).max() < 1.03


def test_a_flap_is_not_taken_for_a_round_body():
    data = xr.load_dataset(CASES / "flap_Pitch.nc")
    assert not faults(data) and not faults(data.isel(wave_direction=[0]))


def test_buoys_far_apart_are_not_held_to_one_buoys_bound():
    one = hulls.dataset().sel(influenced_dof="Heave", radiating_dof="Heave", drop=True)
    names, pair = ["a__Heave", "b__Heave"], ("influenced_dof", "radiating_dof")
    apart, both = xr.DataArray(np.eye(2), dict.fromkeys(pair, names)), xr.DataArray([1, 1], {pair[0]: names})
    data = (one.drop_vars("excitation_force") * apart).assign(excitation_force=one.excitation_force * both)
    assert not faults(data)


def test_a_round_body_is_held_to_its_bound_when_the_whole_file_disagrees():
    sound = warned(hulls.dataset())[0]
    curves, messages = warned(spoil("excitation_force", slice(None), 2), axisymmetric=True)
    assert "too low" in messages[0]
    assert curves["power_limit"] == pytest.approx(sound["power_limit"], rel=1e-3)


def test_cross_terms_are_offset_by_damping_that_is_enough_and_only_where_needed():
    draw = np.random.default_rng(3)
    root, noise = draw.normal(size=(2, 200, 4, 4))
    x = (root @ (draw.normal(size=(200, 4, 2)) @ [[1], [1j]]))[..., 0] / 4
    sound, most, inertia = root @ root.transpose(0, 2, 1), np.full(200, 3.0), np.array([1, 10, 100, 0.1])
    assert made_passive(sound, x, most, inertia) == pytest.approx(sound, abs=1e-9)
    faulty = sound + 0.3 * (noise + noise.transpose(0, 2, 1))
    repaired = made_passive(faulty, x, most, inertia)
    assert np.linalg.eigvalsh(repaired - faulty).min() > -1e-9
    assert np.linalg.eigvalsh(repaired - x[:, :, None] * x[:, None].conj() / 3).min() > -1e-9


def test_missing_rows_are_bridged_and_reported_if_the_bridge_matters():
    sound = warned(hulls.dataset())[0]["power"]
    curves, messages = warned(spoil("added_mass", [16, 17], np.nan))
    assert not messages and curves["power"] == pytest.approx(sound, rel=2e-3)
    assert "NaN in the hull file at 5.24-9.24 s" in warned(spoil("added_mass", slice(12, 26), np.nan))[1][0]


def test_rows_at_zero_and_infinite_frequency_are_ignored():
    data = hulls.dataset().reindex(omega=[0, *OMEGA, np.inf], fill_value=1.0)
    sound = warned(hulls.dataset())[0]["power"]
    for file in (data, hulls.write_wamit(limits=True)):
        curves, messages = warned(file, depth=np.inf, water_density=1000)
        assert not messages and curves["power"] == pytest.approx(sound, rel=1e-5)


@pytest.mark.parametrize(
    ("file", "depth", "modes", "heading"),
    [("iea15_semi", 200, [0, 2, 4], 30), ("iea15_semi", 200, [0], 0), ("hams_moonpool", 2, [0, 2, 4], 30)],
)
def test_columns_and_moonpools_keep_their_rows(file, depth, modes, heading):
    table = opened(shared(f"data/wamit_like/{file}.1"), depth=depth)
    cleaning = clean(table, modes, table.headings.index(heading), None, True)
    assert not cleaning.faults.doubted.any() and not cleaning.faults.irregular.any()
    assert np.einsum("fii->fi", cleaning.used.b) == pytest.approx(np.einsum("fii->fi", cleaning.raw.b), rel=0.05)


def test_a_real_files_first_irregular_frequency_is_bridged():
    table = opened(shared("data/nemoh/ellipsoid_v3"))
    first = table.omega[clean(table, [2], 0, None, True).faults.irregular[:, 0]][0]
    assert first == pytest.approx(2.75, abs=0.1)


def test_rows_dropped_from_the_ends_narrow_the_range():
    data = spoil("radiation_damping", slice(0, 11), np.nan)
    with pytest.raises(WecoptError, match=r"only for 2.41661-9.81748 s"):
        heaving(data)
    with pytest.raises(WecoptError, match="fewer than 2"):
        heaving(spoil("radiation_damping", slice(1, None), np.nan))


def test_a_mode_whose_force_changes_sign_is_interpolated_through_its_zero():
    def hull(omega):
        data, lever = hulls.dataset(omega), np.column_stack([np.ones((len(omega), 2)), 1 - omega / 0.93])
        data.excitation_force.values[:] *= lever[:, None]
        data.radiation_damping.values[:] *= lever[:, :, None] * lever[:, None]
        return warned(data, modes="surge,pitch", take_off_mode="pitch")[0]["power"]

    fine = hull(np.linspace(0.2, 2.6, 241))
    assert hull(np.linspace(0.2, 2.6, 25)) == pytest.approx(fine, abs=2e-3 * fine.max())


@pytest.mark.parametrize("omega", [np.linspace(0.2, 2.6, 13), 2 * np.pi / np.arange(20, 2.9, -1), OMEGA])
def test_coarse_grids_have_no_spikes(omega):
    A, B, X = hulls.coefficients(omega)
    assert not find_spikes(omega, np.column_stack([A[:, 1, 1], B[:, 0, 0], B[:, 1, 1], X])).any()


def test_the_spline_does_not_ring_at_a_step():
    step = (OMEGA > 1)[:, None] * 1.0
    values = smooth_curve(OMEGA, step, np.ones_like(step))(np.linspace(0.2, 2.6, 5000))
    assert -3e-3 < values.min() < values.max() < 1 + 3e-3


@pytest.mark.parametrize("centre", [1.6, 2.6], ids=["bridged", "at the last row"])
def test_a_broad_hump_in_the_gain_is_doubted_and_is_capped_without_those_rows(centre):
    data = hulls.dataset()
    data.radiation_damping.values[:] /= (1 + 9 * np.exp(-(((OMEGA - centre) / 0.15) ** 2)))[:, None, None]
    cleaning = clean(opened(lopsided(data)), [0], 0, False, True)
    kept, capped = (
        (np.abs(rows.x[:, 0]) ** 2 / rows.b[:, 0, 0]).max() for rows in (cleaning.used, cleaning.distrusted)
    )
    assert cleaning.faults.doubted.any() and kept > 12 and capped < kept / 2


@pytest.mark.parametrize("name", ["added_mass", "radiation_damping", "excitation_force"])
@pytest.mark.parametrize("rows", [[30], slice(None)], ids=["one row", "all rows"])
def test_exact_zeros_divide_nothing(name, rows):
    water = Hydrodynamics(opened(spoil(name, rows, 0)), ("1:surge", "1:heave", "1:pitch"), 0)
    assert all(np.isfinite(part).all() for part in water.radiation(Waves(OMEGA, np.inf, G, RHO)))


def test_a_result_with_no_bound_under_the_files_own_rows_is_said_to_have_none():
    (own_rows,) = Hydrodynamics(opened(spoil("radiation_damping", [16], -1)), ("1:heave",), 0).alternative_readings()
    assert "the power would have no bound" in own_rows.warning("the power", 1.0, np.inf)


def test_two_rows_are_enough():
    omega = np.array([0.5, 1.3])
    water = Hydrodynamics(opened(hulls.dataset(omega)), ("1:heave",), 0).radiation(Waves(omega, np.inf, G, RHO))
    assert water.impedance.real.ravel() == pytest.approx(hulls.coefficients(omega)[1][:, 1, 1], rel=1e-5)


def test_a_spline_that_goes_on_overshooting_gives_way_to_the_monotone_cubic(monkeypatch):
    monkeypatch.setattr("wecopt.panels.spline._fit", lambda *_: lambda omega: np.full((len(omega), 1), 9.0))
    step = (OMEGA[:, None] > 1).astype(float)
    values = smooth_curve(OMEGA, step, np.ones_like(step))(FINE)
    assert values.min() == 0 and values.max() == pytest.approx(1)
