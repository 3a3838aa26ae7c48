import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.helpers.outlines import CYLINDER, FLOAT, SPAR, arc, examine, solve, worst_error
from tests.helpers.support import reference
from wecopt.common.errors import WecoptError
from wecopt.hydro.round_hull import coefficients as module
from wecopt.hydro.round_hull import influence, mesh
from wecopt.hydro.round_hull.rings import rings
from wecopt.waves.regular import Waves

ROWS = reference("round_hull.csv")
HEAVE = ("heave",)
NAMES = [f"{body}:{motion}" for body in "12" for motion in module.MOTIONS]


@pytest.mark.parametrize("case", sorted({row["case"] for row in ROWS}))
def test_agrees_with_finite_elements(case):
    rows = [row for row in ROWS if row["case"] == case]
    profiles = [rows[0][name] for name in ("profile", "second_profile") if rows[0][name]]
    found = solve(rows[0]["depth"], profiles, sorted({row["period"] for row in rows}))
    for pair in {(row["mode"], row["other"]) for row in rows}:
        own, (i, j) = [row for row in rows if (row["mode"], row["other"]) == pair], map(NAMES.index, pair)
        ours = [found.added_mass[:, i, j], found.damping[:, i, j]]
        theirs = [np.array([row[name] for row in own]) for name in ("added_mass", "damping")]
        if i == j:
            ours.append(found.force[:, i])
            theirs.append(np.array([complex(row["force_real"], row["force_imag"]) for row in own]))
        assert worst_error(ours, theirs) < 3e-4, pair


def test_hulmes_hemisphere():
    """Hulme (1982), J. Fluid Mech. 121: A over the displaced mass, and B over that times ω."""
    ka = np.array([0.2, 0.5, 1, 2, 3])
    omega, mass = np.sqrt(9.81 * ka), 1025 * 2 * math.pi / 3
    found = solve(math.inf, [arc(1, 64)], 2 * math.pi / omega, ("surge", "heave"))
    added = [[0.5515, 0.6439, 0.5740, 0.2493, 0.1720], [0.7938, 0.5861, 0.4284, 0.3884, 0.4111]]
    damping = [[0.0082, 0.0987, 0.3535, 0.3424, 0.2237], [0.2793, 0.3391, 0.2484, 0.1031, 0.0452]]
    assert found.added_mass.diagonal(0, 1, 2).T / mass == pytest.approx(np.array(added), abs=2e-4)
    assert found.damping.diagonal(0, 1, 2).T / mass / omega == pytest.approx(np.array(damping), abs=2e-4)


def test_a_thin_disc_far_down_has_lambs_added_mass():
    """Its thickness t adds terms in t and t log t, and its image in the surface takes a little away."""
    t = np.array([0.02, 0.04, 0.08])
    discs = [[(0, -60 - half), (10, -60 - half), (10, -60 + half), (0, -60 + half)] for half in t / 2]
    added = [solve(math.inf, [disc], [3], HEAVE).added_mass[0, 0, 0] for disc in discs]
    thin = np.linalg.solve(np.column_stack([t**0, t, t * np.log(t)]), added)[0]
    assert thin == pytest.approx(8 / 3 * 1025 * 10**3 * (1 - 4 / (3 * math.pi) * (10 / 120) ** 3), rel=1e-4)


def test_a_slender_ring_far_down_carries_its_own_volume_in_heave():
    angles = np.linspace(0, 2 * math.pi, 25)
    ring = np.column_stack([20 + 0.5 * np.sin(angles), -60 - 0.5 * np.cos(angles)])
    found = solve(math.inf, [ring], [5], ("surge", "heave"))
    displaced = 1025 * 2 * math.pi * 20 * 12 * 0.25 * math.sin(angles[1])
    assert found.added_mass[0].diagonal() == pytest.approx([displaced / 2, displaced], rel=5e-3)


@pytest.mark.parametrize("depth", [12.0, math.inf])
@pytest.mark.parametrize("order", [0, 1])
def test_haskinds_relation_holds_against_the_pressure_on_the_hull(depth, order):
    """The damping that is reported comes from the force. The pressure's part in phase with the velocity does not."""
    periods = np.geomspace(2, 30, 40)
    omega, motions = 2 * math.pi / periods, ("surge", "pitch") if order else HEAVE
    solved = module._solve(module._Problem(examine(depth, CYLINDER)[0], depth, order, (0.004, 1.1), 1))
    potential = solved.steady + solved.shapes @ (solved.gains(omega**2 / 9.81)[:, :, None] * solved.drives)
    pressure = 1025 * 2 * math.pi / (1 + order) * (solved.points.weight * solved.normals.T) @ potential
    found = solve(depth, [CYLINDER], periods, motions)
    assert worst_error([omega[:, None, None] * pressure.imag], [found.damping]) < 3e-4


def test_there_is_no_irregular_frequency():
    """A panel code's first two are at 2.83 and 1.91 s in heave, and at 2.29 s in surge."""
    found = solve(30.0, [CYLINDER], np.geomspace(1.5, 3.5, 400))
    for values in found:
        assert (np.abs(np.diff(values, 4, axis=0)) <= 1e-5 * np.abs(values).max(axis=0)).all()


def test_long_waves_push_as_hydrostatics_says():
    found = solve(math.inf, [FLOAT, SPAR], [2000], HEAVE)
    assert found.force[0].real == pytest.approx(1025 * 9.81 * math.pi * np.array([91, 9]), rel=1e-3)


def test_two_bodies_that_move_together_are_one():
    periods = [4, 7, 12]
    apart = solve(25.0, ["0,-8; 2,-8; 2,-3", "2,-3; 6,-3; 6,0"], periods)
    both = np.vstack([np.eye(3)] * 2)
    joined = both.T @ apart.added_mass @ both, both.T @ apart.damping @ both, apart.force @ both
    assert worst_error(joined, solve(25.0, ["0,-8; 2,-8; 2,-3; 6,-3; 6,0"], periods)) < 2e-4


def test_very_deep_water_is_infinite_depth():
    periods = [3, 6, 12]
    assert worst_error(solve(2000.0, [CYLINDER], periods), solve(math.inf, [CYLINDER], periods)) < 1e-4


@pytest.mark.parametrize(
    ("depth", "profiles"),
    [
        (8.0, ["0,-7.99; 4,-7.99; 4,0"]),
        (40.0, ["0,-12.01; 8,-12.01; 8,-12; 2,-12; 2,0"]),
        (20.0, ["0,-3; 6,-3; 6,-0.1; 0,-0.1"]),
        (math.inf, ["3,0; 3,-6; 3.02,-6; 3.02,0"]),
        (20.0, ["0,-4; 4.99999,-4; 5,-3.99999; 5,0"]),
        (30.0, ["0,-2; 4,-2; 4,0", "0,-4; 6,-4; 6,-2.01; 0,-2.01"]),
    ],
    ids=["near-bed", "plate", "shelf", "tube", "chamfer", "gap"],
)
def test_thin_parts_and_narrow_gaps_hold_at_twice_the_resolution(depth, profiles):
    periods = np.geomspace(3, 30, 300)
    coarse, fine = (solve(depth, profiles, periods, HEAVE, resolution) for resolution in (1, 2))
    assert worst_error(coarse, fine) < 5e-4


def test_random_hulls_hold_at_twice_the_resolution():
    rng = np.random.default_rng(5)
    for _ in range(2):
        heights = np.sort(rng.uniform(-10, -0.5, 2))
        points = [(0, heights[0] - rng.random()), *zip(rng.uniform(1, 8, 3), [*heights, 0], strict=True)]
        depth, periods = 11 * math.exp(3 * rng.random()), np.geomspace(2, 30, 30)
        assert worst_error(*(solve(depth, [points], periods, resolution=n) for n in (1, 2))) < 5e-4


def test_differences_with_a_step_of_a_millionth_give_the_slope():
    def values(radius):
        profile = [(0, -9.1), (radius, -9.1), (radius, -9), (2, -9), (2, 0)]
        return np.concatenate([part.ravel() for part in solve(30.0, [profile], [5, 9], HEAVE)])

    here = values(5)
    assert (values(5 + 1e-6) - here) / 1e-6 == pytest.approx((values(5.001) - values(4.999)) / 0.002, rel=1e-4)


def test_a_change_in_the_number_of_elements_makes_no_step_that_matters():
    radii = np.linspace(4, 6, 21)
    added = np.array([solve(30.0, [[(0, -4), (r, -4), (r, 0)]], [6], HEAVE).added_mass[0, 0, 0] for r in radii])
    smooth = np.polynomial.Chebyshev.fit(radii, added, 7)(radii)
    assert np.abs(added / smooth - 1).max() < 5e-5


def test_only_the_orders_in_use_are_solved_and_each_once(monkeypatch):
    orders, radiate = [], module.radiate
    monkeypatch.setattr(module, "radiate", lambda *given: orders.append(given[2]) or radiate(*given))
    hulls = examine(17.0, "0,-3; 2.1,0")[0]
    for omega in ([0.6, 0.9], [0.7, 0.8, 1.1]):
        module.coefficients(hulls, [(0, "heave")], Waves(np.array(omega), 17.0, 9.81, 1025.0, span=(0.5, 1.2)))
    assert orders == [0]


def test_an_outline_of_too_many_corners_is_refused():
    teeth = [(5 + i % 2, -30 + 0.25 * i) for i in range(120)]
    with pytest.raises(WecoptError, match="fewer sharp corners"):
        solve(50.0, [[(0, -30), *teeth, (5, 0)]], [8], HEAVE)


def test_a_check_with_too_many_elements_keeps_the_usual_mesh(monkeypatch):
    def elements(resolution):
        return mesh.mesh_of(examine(30, CYLINDER)[0], 30, 0, 0.02, 0.2, resolution).real

    usual = elements(1)
    assert elements(2) > usual
    monkeypatch.setattr(mesh, "MOST_ELEMENTS", usual)
    assert elements(2) == usual


@pytest.mark.parametrize(("dr", "dz"), [(0.01, 0.02), (3, -1), (-1.9, 0.3), (0.5 + 0.5j, 1), (30 + 30j, 0)])
def test_rings_against_quadrature(dr, dz):
    def ring(m, lift=0.0):
        def integrand(angle):
            distance = np.sqrt(dr**2 + (dz + lift) ** 2 + 8 * (2 + dr) * math.sin(angle / 2) ** 2 + 0j)
            return math.cos(m * angle) / (2 * math.pi * distance)

        return quad(integrand, 0, math.pi, complex_func=True, epsabs=1e-13, limit=200)[0]

    found = rings(np.array([2.0]), np.array([dr]), np.array([float(dz)]))
    assert np.ravel(found.sources(1)) == pytest.approx([ring(m) for m in range(3)], abs=1e-9)
    for m in (0, 1):
        assert dz * found.dipole(m)[0][0] == pytest.approx((ring(m, 1e-5) - ring(m, -1e-5)) / 2e-5, rel=1e-5, abs=1e-9)


def test_the_rule_for_logarithms_is_found_when_newtons_step_is_exactly_zero(monkeypatch):
    lstsq, steps = np.linalg.lstsq, []

    def without_rounding_error(matrix, residual, rcond):
        steps.append(lstsq(matrix, residual, rcond)[0] * (np.abs(residual).max() > 1e-12))
        return steps[-1:]

    monkeypatch.setattr(np.linalg, "lstsq", without_rounding_error)
    x, weights = influence._piece_rules.__wrapped__(8)[:, 1]
    k = np.arange(6)
    assert not steps[-1].any()
    assert weights @ x[:, None] ** k == pytest.approx(1 / (k + 1), abs=1e-11)
    assert (weights * np.log(x)) @ x[:, None] ** k == pytest.approx(-1 / (k + 1) ** 2, abs=1e-11)


@pytest.mark.parametrize(
    "profiles",
    [["0,-4; {r},-4; 3,0"], ["0,-4; 3,-4; {r},-0.3; 3,0"], ["0,-2; 3,-2; 3,0", "0,-6; {r},-6; {r},-5; 0,-5"]],
    ids=["wall", "shelf", "plate"],
)
def test_radii_that_differ_by_rounding_are_the_same(profiles):
    exact, rounded = ([profile.format(r=r) for profile in profiles] for r in (3, math.nextafter(3, 4)))
    assert worst_error(solve(math.inf, rounded, [6], HEAVE), solve(math.inf, exact, [6], HEAVE)) < 1e-12
