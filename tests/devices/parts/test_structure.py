"""The structure against a Lagrangian: exact positions of point masses, differentiated numerically."""

from itertools import product

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

import wecopt
from wecopt import WecoptError
from wecopt.devices.parts.structure import BodyProperties, Mode, ModeCatalogue, Statics, Structure
from wecopt.panels.modes import RIGID

RHO, G, PERIOD = 1025.0, 9.81, 7.0
W, X, Y, Z = 2 * np.pi / PERIOD, *np.eye(3)
ORIGINS = {"a": (0.0, 0.0, -1.0), "b": (3.0, 0.0, -9.0)}
NAMES = [f"{body}:{motion}" for body in ORIGINS for motion in RIGID]
CATALOGUE = ModeCatalogue(tuple(Mode(name, (name[0],), i % 6 > 2, i % 6) for i, name in enumerate(NAMES)), ORIGINS)

_rng = np.random.default_rng(12)
# Each body is eight point masses, a centre of buoyancy and four patches of waterplane, all from its own origin.
POINTS = {body: _rng.normal(size=(8, 3)) * 3 - 0.5 * Z for body in ORIGINS}
MASSES = {body: _rng.uniform(1e4, 2e4, 8) for body in ORIGINS}
VOLUMES, BUOYANCY = {"a": 190.0, "b": 140.0}, {"a": np.array([0.2, 0.1, -0.4]), "b": np.array([-0.1, 0.3, 2.0])}
PATCHES = {body: np.array([[x, y, -ORIGINS[body][2]] for x, y in product((-4, 5), (-3, 4))]) for body in ORIGINS}
PATCH_AREA = 15.0
_ROOT, _ADDED = _rng.normal(size=(2, 12, 12))
DAMPING, ADDED, FORCE = 2e3 * _ROOT @ _ROOT.T, 1e4 * _ADDED @ _ADDED.T, 1e5 * _rng.normal(size=(12, 2)) @ [1, 1j]


def turn(*vector):
    return Rotation.from_rotvec(vector).as_matrix()


def lagrangian(pose, count, masses=MASSES, points=POINTS, buoyant=VOLUMES):
    """Mass, stiffness and the source's modes for `count` unknowns.

    `pose(q)` gives each moving body's shift and rotation, and may give a further point as "load": (mass, place).
    """

    def state(q):
        places, weights, energy, modes = [], [], 0.0, np.zeros(12)
        for body, (first, second) in pose(q).items():
            if body == "load":
                places, weights = [*places, second], [*weights, first]
                continue
            places, weights = [*places, *(first + points[body] @ second.T)], [*weights, *masses[body]]
            rise = (first + PATCHES[body] @ second.T - PATCHES[body])[:, 2]
            energy += RHO * G * (PATCH_AREA * rise @ rise / 2 - buoyant[body] * (first + second @ BUOYANCY[body])[2])
            modes[NAMES.index(f"{body}:surge") + np.arange(6)] = [*first, *Rotation.from_matrix(second).as_rotvec()]
        return np.array(places), np.array(weights), energy + G * np.array(places)[:, 2] @ weights, modes

    h = 3e-4
    steps = h * np.eye(count)
    velocities, modes = (np.array([state(s)[k] - state(-s)[k] for s in steps]) / (2 * h) for k in (0, 3))
    mass = np.einsum("ipk,jpk,p->ij", velocities, velocities, state(0 * steps[0])[1])
    energies = [[sum(a * b * state(a * s + b * t)[2] for a in (1, -1) for b in (1, -1)) for s in steps] for t in steps]
    return mass, np.array(energies) / (4 * h * h), modes.T


def free(q):
    return {body: (q[6 * k : 6 * k + 3], turn(*q[6 * k + 3 : 6 * k + 6])) for k, body in enumerate(ORIGINS)}


MASS, STIFFNESS, _ = lagrangian(free, 12)
CENTRES = {body: MASSES[body] @ POINTS[body] / MASSES[body].sum() for body in ORIGINS}


class Pair(Structure):
    """Two lopsided bodies in water whose coefficients do not depend on the frequency."""

    @classmethod
    def catalogue(cls, given):
        return CATALOGUE

    def default_width(self):
        return 10.0

    def statics(self, modes):
        block = np.ix_(*[list(map(NAMES.index, modes))] * 2)
        solids = {
            body: BodyProperties(MASSES[body].sum(), tuple(CENTRES[body]), VOLUMES[body], 100.0) for body in ORIGINS
        }
        return Statics(MASS[block], STIFFNESS[block], solids)

    def radiation(self, modes, waves):
        index = list(map(NAMES.index, modes))
        block, omega = np.ix_(index, index), waves.omega[:, None, None]
        return DAMPING[block] - 1j * omega * ADDED[block], np.tile(FORCE[index], (len(omega), 1)), None


def agree(keys, pose, count, **changes):
    mechanics, (mass, stiffness, _) = Pair(damping=1, **keys).mechanics, lagrangian(pose, count, **changes)
    assert mechanics.mass == pytest.approx(mass, abs=1e-6 * mass.max())
    assert mechanics.stiffness == pytest.approx(stiffness, abs=2e-6 * np.abs(stiffness).max())


def about(point, rotation):
    """The pose of a body turned about a point, which is measured from its origin."""
    return point - rotation @ point, rotation


def on_top(outer, inner):
    return outer[0] + outer[1] @ inner[0], outer[1] @ inner[1]


SIX = "surge,sway,heave,roll,pitch,yaw"


def test_a_new_mass_changes_the_weights_part_of_the_stiffness():
    keys = {"modes": SIX, "mass": 0.6 * MASSES["a"].sum()}
    agree(keys, lambda q: {"a": (q[:3], turn(*q[3:]))}, 6, masses={"a": 0.6 * MASSES["a"]})


@pytest.mark.parametrize("modes", ["surge,heave,pitch", "pitch"])
def test_a_moved_centre_of_gravity(modes):
    lowered = POINTS["a"] - 1.5 * Z
    inertia = MASSES["a"] @ (lowered[:, 0] ** 2 + lowered[:, 2] ** 2)
    keys = {"modes": modes, "centre_of_gravity": CENTRES["a"][2] - 1.5, "inertia": inertia}

    def pose(q):
        x, z, pitch = np.r_[0, 0, q][-3:]
        return {"a": (x * X + z * Z, turn(*pitch * Y))}

    agree(keys, pose, modes.count(",") + 1, points={"a": lowered})


@pytest.mark.parametrize("axis", range(3))
def test_a_sliding_mass_feels_gravity_when_the_hull_tilts(axis):
    def pose(q):
        return {"a": (q[:3], turn(*q[3:6])), "load": (3e4, q[:3] + q[6] * turn(*q[3:6])[:, axis])}

    agree({"modes": SIX, "mass": MASSES["a"].sum(), "internal_mass": 3e4, "take_off_mode": RIGID[axis]}, pose, 7)


@pytest.mark.parametrize(("x", "z"), [(0.0, -6.0), (-12.0, 3.0)])
def test_a_hinge_carries_the_net_buoyancy(x, z):
    keys = {"modes": "hinge", "hinge_x": x, "hinge_z": z, "mass": 0.5 * MASSES["a"].sum()}
    agree(keys, lambda q: {"a": about(x * X + z * Z, turn(*q[0] * Y))}, 1, masses={"a": 0.5 * MASSES["a"]})


def test_a_mass_that_slides_in_a_hinged_body():
    def pose(q):
        shift, rotation = about(-6 * Z, turn(*q[0] * Y))
        return {"a": (shift, rotation), "load": (3e4, shift + q[1] * rotation[:, 0])}

    keys = {"modes": "hinge", "hinge_z": -6, "mass": MASSES["a"].sum(), "internal_mass": 3e4, "take_off_mode": "surge"}
    agree(keys, pose, 2)


def test_a_float_that_pivots_on_its_arm():
    def pose(q):
        return {"a": on_top(about(-9 * X + 4 * Z, turn(*q[1] * Y)), (0 * X, turn(*q[0] * Y)))}

    agree({"modes": "pitch, hinge", "hinge_x": -9, "hinge_z": 4}, pose, 2)


def test_a_double_pendulum():
    """Body b is hinged 5 m below its origin, and a is hinged on b, 2 m below a's origin."""
    foot = np.subtract(ORIGINS["b"], ORIGINS["a"]) - 5 * Z

    def pose(q):
        lower, upper = turn(*q[1] * Y), turn(*q[0] * Y)
        return {"b": about(-5 * Z, lower), "a": on_top(about(foot, lower), about(-2 * Z, upper))}

    lean = "lean = b:pitch + 5*b:surge + a:pitch + 13*a:surge + 3*a:heave"
    agree({"modes": f"a:hinge, {lean}", "hinge_z": -2}, pose, 2)


def test_bodies_that_share_surge_and_pitch():
    """Each is free to heave, so each is taken to float, and its weight acts as the source's stiffness has it."""
    to_a = np.subtract(ORIGINS["a"], ORIGINS["b"])

    def pose(q):
        rotation = turn(*q[3] * Y)
        shift = q[2] * X + q[1] * Z + np.cross(q[3] * Y, -to_a)
        return {"a": (q[2] * X + q[0] * Z, rotation), "b": (shift, rotation)}

    agree({"modes": "a:heave, b:heave, all:surge, all:pitch"}, pose, 4)


def test_power_and_motions_with_a_lever_and_a_mooring_matrix():
    mooring = np.array([[4e4, 0, 1e5], [0, 2e4, 0], [1e5, 0, 9e6]])
    keys = {"take_off_mode": "heave + 3*pitch", "reaction": "b:heave", "mooring_stiffness": np.pad(mooring, (0, 1))}
    result = wecopt.evaluate(Pair, modes="surge,heave,pitch,b:heave", damping=2e5, periods=[PERIOD], **keys)
    index, lever = [0, 2, 4, 8], np.array([0, 1, 3, -1])
    dynamic = (STIFFNESS - W * W * (MASS + ADDED) - 1j * W * DAMPING)[np.ix_(index, index)]
    q = np.linalg.solve(dynamic + np.pad(mooring, (0, 1)) - 2e5j * W * np.outer(lever, lever), FORCE[index])
    assert result.curves["power"] == pytest.approx(1e5 * abs(W * lever @ q) ** 2)
    reported = [result.curves[name][0] for name in ("surge", "heave", "pitch", "b_heave")]
    assert reported == pytest.approx(abs(q) * [1, 1, 180 / np.pi, 1])
    most = FORCE[index].conj() @ np.linalg.solve(DAMPING[np.ix_(index, index)], FORCE[index]) / 8
    assert result.curves["power_limit"] == pytest.approx(most.real)
    assert result.metrics["displaced_volume"] == 330 and result.metrics["wetted_area"] == 200


def test_a_six_by_six_mooring_follows_the_first_body():
    root = np.random.default_rng(3).normal(size=(6, 6))
    mooring, shape = 1e5 * root @ root.T, np.array([6, 0, 2, 0, 1, 0])
    keys = {"modes": "hinge", "hinge_x": 2, "hinge_z": -6, "damping": 1}
    moored = Pair(mooring_stiffness=str(mooring.tolist()), **keys).mechanics.stiffness
    assert moored - Pair(**keys).mechanics.stiffness == pytest.approx(shape @ mooring @ shape)


def test_a_free_body_moves_the_same_about_any_point():
    keys = {"damping": 1e6, "take_off_mode": "a:pitch", "mass": 1e5, "periods": [PERIOD]}
    plain = wecopt.evaluate(Pair, modes="surge,heave,pitch", **keys).curves
    moved = wecopt.evaluate(Pair, modes="surge,heave,hinge", hinge_x=4, hinge_z=-7, **keys).curves
    for name in ("power", "power_limit", "surge", "heave", "pitch"):
        assert moved[name] == pytest.approx(plain[name])


@pytest.mark.parametrize(("mode", "area", "error"), [("heave", 300, 0.02), ("pitch", 2e4, 0.03), ("pitch", 3e5, 0.07)])
def test_drag_against_a_time_integration(mode, area, error):
    """The more that drag outweighs inertia, the less is the motion a sine, and the larger the method's own error."""
    i, damping = NAMES.index(f"a:{mode}"), 1e4
    inertia, drag, amplitude = MASS[i, i] + ADDED[i, i], 0.5 * RHO * 2 * area, 1.5
    keys = {"modes": mode, "damping": damping, "stiffness": W * W * inertia - STIFFNESS[i, i], "periods": [PERIOD]}

    def slope(t, state):
        x, v, _ = state
        force = amplitude * abs(FORCE[i]) * np.cos(W * t) - (DAMPING[i, i] + damping + drag * abs(v)) * v
        return v, force / inertia - W * W * x, damping * v * v

    energy = solve_ivp(slope, (0, 8 * PERIOD), [0, 0, 0], t_eval=[7 * PERIOD, 8 * PERIOD], rtol=1e-6).y[2]
    dragged = wecopt.evaluate(Pair, drag_coefficient=2, drag_area=area, wave_amplitude=amplitude, **keys)
    assert amplitude**2 * dragged.curves["power"] == pytest.approx(np.diff(energy) / PERIOD, rel=error)
    speed = max(np.roots([8 / (3 * np.pi) * drag, DAMPING[i, i] + damping, -amplitude * abs(FORCE[i])]))
    assert amplitude**2 * dragged.curves["power"] == pytest.approx(0.5 * damping * speed**2, rel=1e-5)
    assert dragged.curves["power"] < 0.3 * wecopt.evaluate(Pair, **keys).curves["power"]


def test_drag_acts_where_there_is_an_area():
    keys = {"modes": "heave,b:heave,pitch", "damping": 1, "drag_area": "0,40,900"}
    assert Pair(drag_coefficient=2, **keys).mechanics.drag == [0, 40 * RHO, 900 * RHO]
    assert Pair(drag_coefficient="0,2,0", **keys).mechanics.drag == [0, 40 * RHO, 0]


TANK = {"tank": "rectangular", "tank_half_width": 2, "tank_length": 2, "tank_depth": 1}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"modes": "hinge"}, "Give its place"),
        ({"modes": "surge,pitch,hinge", "hinge_z": -3}, "combination of the others"),
        ({"modes": "pitch + 5*surge"}, "needs a name"),
        ({"modes": "swing = pitch + 2 surge"}, "not a sum of modes"),
        ({"modes": "swing = pitch + surge*5"}, "not a sum of modes"),
        ({"modes": "power = pitch + 5*surge"}, "already names"),
        ({"modes": "heave = pitch + 5*surge"}, "already names"),
        ({"modes": "heave,pitch", "take_off_mode": "heave + pitch"}, "Give the lever"),
        ({"modes": "all:surge", "take_off_mode": "a:surge", "reaction": "b:surge"}, "hold both ends"),
        ({"modes": "heave,pitch", "mooring_stiffness": [[1, 2], [0, 9]]}, "not symmetric"),
        ({"modes": "heave,pitch", "mooring_stiffness": [1, 2, 3]}, "square matrix"),
        ({"modes": "heave,pitch", "viscous_damping": [[1, 5], [5, 1]]}, "negative damping"),
        ({"modes": "heave", "drag_coefficient": 1}, "Give drag_area"),
        ({"modes": "heave,pitch", "drag_coefficient": [1, 1], "drag_area": 5}, "area of a:pitch"),
        ({"modes": "heave,b:heave,all:pitch", "mass": [1, 2, 3]}, "each body"),
        ({"modes": "hinge", "hinge_z": -3, "internal_mass": 1e3}, "driven by surge or sway or heave"),
        ({"modes": "surge,yaw"} | TANK, "Take yaw"),
        ({"modes": "hinge", "hinge_z": -3, "take_off_mode": "surge"} | TANK, "Take pitch"),
    ],
)
def test_what_is_not_modelled_is_refused(keys, message):
    with pytest.raises(WecoptError, match=message):
        wecopt.evaluate(Pair, damping=1e4, **keys)


def test_an_inertia_below_that_of_a_point_mass_is_impossible():
    with pytest.warns(wecopt.WecoptWarning, match="the inertia is possible"):
        wecopt.evaluate(Pair, modes="surge,pitch", damping=1e4, centre_of_gravity=-3, inertia=1e5)


@pytest.mark.parametrize(("keys", "text"), [({"drag_area": 5}, "Give drag_coefficient"), ({"hinge_z": 1}, "Add hinge")])
def test_a_value_that_does_nothing_is_pointed_out(keys, text):
    with pytest.warns(wecopt.WecoptWarning, match=text):
        wecopt.evaluate(Pair, modes="heave", damping=1e5, **keys)


def test_the_static_stiffness_at_the_take_off_is_the_weakest_stable_spring():
    keys = {"modes": "surge,heave,pitch,b:heave", "take_off_mode": "heave", "reaction": "b:heave", "damping": 1}
    restoring = Pair(**keys).mechanics.restoring()
    margins = [next(Pair(stiffness=-share * restoring, **keys).limits()).margin for share in (0.99, 1.01)]
    assert margins[0] > 0 > margins[1]
    assert Pair(modes="surge,heave", damping=1).mechanics.restoring() < 1e-6 * restoring
