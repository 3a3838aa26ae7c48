"""The take-off's controls against calculations that share none of their code."""

import numpy as np
import pytest

import wecopt
from tests.helpers.brute_control import OneSea
from tests.helpers.buoy import DRIVE, HULL, clipped_in_time
from tests.helpers.support import ROOT, reference
from wecopt.scoring.solution import solve
from wecopt.study.one_design import build_design

SITE = ROOT / "studies" / "made-up-site.csv"
LIMITS = {"force_limit": 6e5, "stroke_limit": 2}
FLAP = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2, "damping": 8e6, "drag_coefficient": 1}
CYLINDER = {"radius": 5, "damping": 0.5}


def states(device, keywords, **table):
    design, scoring = build_design(device, keywords | {"take_off": table})
    return solve(design, scoring).states


@pytest.mark.parametrize(
    ("column", "table"),
    [
        ("free_optimum_W", {"control": "optimal"}),
        ("acausal_limited_W", {"control": "optimal"} | LIMITS),
        ("pi_limited_W", {"control": "spring-damper"} | LIMITS),
        ("unclipped_W", {}),
        ("clipped_W", {"clip_force": 5e5}),
    ],
)
def test_the_buoy_at_the_bundled_site(column, table):
    rows = reference("site_states.csv")
    probability, expected = (np.array([row[key] for row in rows]) for key in ("probability", column))
    found = states("bem-body", HULL | {"damping": 4e5, "stiffness": -2e5, "site": SITE}, **DRIVE, **table)
    assert probability @ found.power == pytest.approx(probability @ expected, rel=5e-3)
    assert found.power == pytest.approx(expected, rel=1e-2)
    for name in ("damping", "stiffness") if column == "pi_limited_W" else ():
        assert found.details[name] == pytest.approx([row[f"pi_{name}"] for row in rows], rel=0.02, abs=1e3)


@pytest.mark.parametrize("case", ["e_sea", "p_sea"])
def test_the_best_law_on_the_generators_force(case):
    """WecOptTool's own figures are for a law on the hull's force, so the reference gives these beside them."""
    (row,) = (row for row in reference("take_off.csv") if row["case"] == case)
    found = states("bem-body", HULL | {"damping": 1, "sea": {"hs": 2, "te": 8}}, control=row["control"], **DRIVE)
    assert found.power[0] == pytest.approx(row["prototype_generator_law_W"], rel=5e-3)
    assert found.details["damping"][0] == pytest.approx(row["generator_damping"], rel=5e-3)


def test_clipping_against_an_integration_in_time():
    """Linearisation is exact without clipping, and otherwise high by no more than its warning says."""
    rows = reference("saturation.csv")
    cases = [[row[key] for key in ("hs_m", "te_s", "damping", "stiffness", "clip_force_N")] for row in rows]
    for row, (hs, te, damping, stiffness, clip), power, stroke in zip(
        rows, cases, *clipped_in_time(cases), strict=True
    ):
        assert power == pytest.approx(row["time_domain_W"], rel=0.02)
        design = HULL | {"damping": damping, "stiffness": stiffness, "sea": {"hs": hs, "te": te}}
        with pytest.warns(wecopt.WecoptWarning) as warned:
            found = wecopt.evaluate("bem-body", **design, take_off=DRIVE | {"clip_force": clip}).metrics
        assert found["mean_power"] == pytest.approx(row["linearised_W"], rel=5e-3)
        assert found["significant_stroke"] == pytest.approx(row["linearised_sig_stroke_m"], rel=5e-3)
        said = any("clipped for" in str(warning.message) for warning in warned)
        assert said == (row["share_of_time_clipped"] > 0.1)
        most = 1.005 if not said else 1.09 if stiffness else 1.04
        assert 0.995 < found["mean_power"] / power < most
        assert 0.955 < found["significant_stroke"] / stroke < 1.005


@pytest.mark.parametrize(
    ("device", "design", "table"),
    [
        ("flap", FLAP, {"control": "damper", "force_limit": 2e6, "stroke_limit": 20}),
        ("flap", FLAP, {"control": "spring-damper", "stroke_limit": 9} | DRIVE | {"gear_ratio": 400}),
        ("heaving-cylinder", CYLINDER, {"control": "spring-damper", "force_limit": 2e4, "stroke_limit": 0.9}),
    ],
)
def test_a_general_optimiser_finds_the_same_power(device, design, table):
    design, scoring = build_design(device, design | {"sea": {"hs": 2, "te": 8}, "take_off": table})
    sea = OneSea(design, 2, 8, table)
    best = sea.best([(sea.port.damping, 0.0)])
    assert best > 0
    assert solve(design, scoring).metrics["mean_power"] == pytest.approx(best, rel=5e-4)


@pytest.mark.parametrize(
    ("device", "design", "force", "stroke"),
    [
        ("heaving-cylinder", CYLINDER, 19_510.8, 0.90869),
        ("heaving-cylinder", CYLINDER, 3e4, 1.5),
        ("bem-body", HULL | {"damping": 1e5}, 122_400, 2.894),
        ("bem-body", HULL | {"damping": 1e5}, 223_508, 2.967),
        ("flap", FLAP, 829_125, 67.28),
    ],
)
def test_in_every_state_a_freer_control_gives_more_within_the_limits(device, design, force, stroke):
    before = 0.0
    for control in ("damper", "spring-damper", "optimal"):
        found = states(device, design | {"site": SITE}, control=control, force_limit=force, stroke_limit=stroke)
        assert 2 * np.sqrt(found.variances["take_off_force"].max()) <= force
        assert 2 * np.sqrt(found.variances["stroke"].max()) <= stroke
        assert (found.power >= 0.999 * before).all(), control
        before = found.power


@pytest.mark.parametrize("table", [{"clip_force": 380_700}, {"clip_force": 514_400, "stroke_limit": 1.299}])
def test_a_clipped_control_is_no_relay_and_gains_by_a_spring(table):
    damper, sprung = (
        states("bem-body", HULL | {"damping": 1e5, "site": SITE}, control=control, **table)
        for control in ("damper", "spring-damper")
    )
    assert (sprung.power >= 0.999 * damper.power).all()
    assert max(damper.details["clipped_share"].max(), sprung.details["clipped_share"].max()) < 0.62
