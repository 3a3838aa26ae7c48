"""What a structure does when its source lacks something, and how its fittings are drawn."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

import wecopt
from tests.helpers import hulls
from tests.helpers.hulls import RHO
from tests.helpers.outlines import CYLINDER, FLOAT, SPAR
from wecopt import WecoptError
from wecopt.devices.parts.hull_file import statics_of
from wecopt.devices.round_hull import RoundHull
from wecopt.model.shapes import Body, Label, Line

OMEGA = hulls.OMEGA[::4]
TANK = {"modes": "surge", "tank_half_width": 3, "tank_length": 4}


def named(*names, without=()):
    """The made-up hull, with other names for its surge, heave and pitch."""
    names = list(names or hulls.NAMES)
    return hulls.dataset(OMEGA).assign_coords(influenced_dof=names, radiating_dof=names).drop_vars(without)


def evaluate(file, **keys):
    """The evaluation, and all its warnings and notes."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = wecopt.evaluate("bem-body", file=file, **{"modes": "heave", "damping": 1e5, "periods": [8]} | keys)
    return result, " ".join([*(str(item.message) for item in caught), *result.notes])


FLEXIBLE, TWO_BODIES = ("Surge", "Heave", "Flex"), ("a__Heave", "b__Heave", "a__Pitch")
NO_MASS = {"without": "inertia_matrix"}


@pytest.mark.parametrize(
    ("file", "keys", "message"),
    [
        (named(), {"modes": "heave,heave"}, "each once"),
        (named(), {"modes": "a b = heave + surge"}, "cannot name a mode"),
        (named(), {"turning": "pitch", "sliding": "pitch"}, "both turning and sliding"),
        (named(*FLEXIBLE), {"modes": "hinge", "hinge_z": -3}, "made from a body's pitch"),
        (named(*FLEXIBLE), {"modes": "heave,flex", "internal_mass": 1e3}, "not modelled in a hull that moves in"),
        (named(*FLEXIBLE), {"modes": "flex", "turning": "flex", "centre_of_gravity": -1}, "cannot be applied"),
        (named("Bend", "Heave", "Flex"), {"modes": "bend,flex", "mass": 1e5}, "List each in sliding or turning"),
        (named(*TWO_BODIES), {"modes": "all:pitch"}, "needs the mode b:pitch"),
        (named("a__Surge", "a__Pitch", "b__Pitch"), {"modes": "all:pitch"}, "needs each body's origin"),
        (named(*TWO_BODIES, **NO_MASS), {"modes": "a:heave,b:heave", "mass": 1e5}, "Give mass as a list"),
        (named(**NO_MASS), {"modes": "pitch", "inertia": 1e6, "centre_of_gravity": -1}, "needs the body's mass"),
        (named(without="hydrostatic_stiffness"), {}, "no hydrostatics for 1:heave"),
    ],
)
def test_what_the_file_cannot_supply_is_asked_for(file, keys, message):
    with pytest.raises(WecoptError, match=message):
        evaluate(file, **keys)


@pytest.mark.parametrize(
    ("file", "keys", "text"),
    [
        (named(*TWO_BODIES), {}, "Several bodies have a mode 'heave'"),
        (named(**NO_MASS).assign(disp_mass=2.6e5), {}, "weighs what it displaces, 260000 kg"),
        (named(), {"modes": "hinge", "hinge_z": -3}, "buoyancy on the joint is taken from its mass"),
        (named(), {"modes": "pitch", "mass": 2e5}, "moment of inertia follows from the hull's own"),
    ],
)
def test_what_is_assumed_is_said(file, keys, text):
    assert text in evaluate(file, **keys)[1]


def test_infinite_hydrostatics_in_a_stored_table_are_refused():
    table = replace(hulls.opened(named()), c=np.diag([0, np.inf, 1]))
    with pytest.raises(WecoptError, match="are not numbers"):
        statics_of(table, ("1:heave",), "hull.nc")


def test_a_list_with_a_word_in_it_is_refused():
    with pytest.raises(WecoptError, match=r"mass is 1e5,heavy\. Give one valid number"):
        RoundHull(profile=CYLINDER, modes="surge,heave", damping=1, mass="1e5,heavy").listed("mass", 2, "mode")


def test_a_hinge_under_the_bed_is_pointed_out():
    with pytest.warns(wecopt.WecoptWarning, match="12 m down, which is under the bed"):
        wecopt.evaluate("round-hull", profile=CYLINDER, depth=10, modes="hinge", hinge_z=-12, damping=1e6, periods=[8])


def test_a_stated_inertia_of_zero_is_taken_as_meant():
    assert "moment of inertia" not in evaluate(named(**NO_MASS), modes="pitch", inertia=0)[1]


def test_a_whole_matrix_replaces_the_hydrostatics():
    keys = {"modes": "heave,pitch", "hydrostatic_stiffness": [[8e5, 1e5], [1e5, 6e6]]}
    assert evaluate(named(), **keys)[0].device.mechanics.stiffness.tolist() == keys["hydrostatic_stiffness"]


def test_two_modes_whose_names_read_alike_are_both_reported():
    curves = evaluate(named("Tip flex", "Heave", "Tip.flex"), modes="tip flex,tip.flex")[0].curves
    assert curves["tip_flex"] != curves["tip_flex_mode"]


def test_drag_takes_a_round_hulls_own_frontal_areas():
    hull = RoundHull(profile=CYLINDER, modes="surge,heave", damping=1, drag_coefficient=2, water_density=RHO)
    assert hull.mechanics.drag == pytest.approx([40 * RHO, 25 * np.pi * RHO])


def test_a_tanks_turbine_meets_no_static_stiffness():
    assert RoundHull(profile=CYLINDER, damping=1, tank="rectangular", tank_depth=1, **TANK).mechanics.restoring() == 0


def drawn(kind, **keys):
    (view,) = RoundHull(**{"profile": CYLINDER, "damping": 1} | keys).sketch()
    return [shape for shape in view.shapes if isinstance(shape, kind)]


@pytest.mark.parametrize(
    ("sizes", "depth"),
    [
        ({"tank": "rectangular", "tank_depth": 1}, 1),
        ({"tank": "annular", "wedge_over_radius": 0.5, "core_over_wedge": 1, "wedge_angle": 0}, 3),
    ],
)
def test_a_tank_is_drawn_to_scale(sizes, depth):
    (water,) = (shape for shape in drawn(Body, **TANK, **sizes) if shape.material == "water")
    assert np.ptp(water.points, axis=0) == pytest.approx([6, depth], rel=1e-2)


def test_a_hinge_is_drawn_at_its_place_with_the_take_off():
    keys = {"modes": "hinge", "hinge_x": -8, "hinge_z": 2}
    assert Line([(-8, 2)], "pivot") in drawn(Line, **keys)
    assert Label((-8, 2), "hinge, with k and d") in drawn(Label, **keys)


def test_a_take_off_between_two_bodies_names_the_other():
    keys = {"profile": FLOAT, "second_profile": SPAR, "modes": "1:heave,2:heave", "reaction": "2:heave"}
    assert "against 2:heave" in [label.text for label in drawn(Label, **keys)]
