import math

import numpy as np
import pytest
import skfem
from skfem.helpers import dot, grad

from tests.helpers.support import reference
from wecopt.hydro.tanks.annular import annular_tank, water_area
from wecopt.hydro.tanks.gap_basis import gap_basis


def modal(a, c, angle, K, resolution=1):
    """A_ss, A_rs and A_rr over ρ, then q_s, q_r and ρg A_p."""
    tank = annular_tank(a, c, math.radians(angle) / 2, K, resolution)
    s, r, both = (np.ravel(tank.coefficients(np.array([K]), *motion)) for motion in ((1, 0), (0, 1), (1, 1)))
    return np.array([s[0], (both[0] - s[0] - r[0]) / 2, r[0], s[1], r[1], s[2]])


def finite_elements(a, c, angle, K):
    """The same, from eqs 48-52 solved at one frequency, with the pressure integrated over the walls."""
    sigma, grade = math.radians(angle) / 2, np.linspace(0, 1, 41) ** 3

    def axis(low, corner, high):
        return np.concatenate([corner + (low - corner) * grade[:0:-1], corner + (high - corner) * grade])

    mesh = skfem.MeshQuad.init_tensor(axis(math.log(a), math.log(c), 0), axis(0, sigma, math.pi / 2))
    mesh = mesh.remove_elements(lambda x: (x[0] < math.log(c)) & (x[1] < sigma))
    mesh, element = mesh.to_meshtri(), skfem.ElementTriP2()
    basis, boundary = skfem.Basis(mesh, element), mesh.boundary_facets()
    theta = mesh.p[1, mesh.facets[:, boundary]]
    top, face, axis_line = (abs(theta - level).max(axis=0) < 1e-12 for level in (math.pi / 2, sigma, 0))
    surface, wedge, walls = (
        skfem.FacetBasis(mesh, element, facets=boundary[part]) for part in (top, face, ~top & ~axis_line)
    )

    def moment(where, power):
        return skfem.LinearForm(lambda v, w: np.exp(power * w.x[0]) * v).assemble(where)

    @skfem.LinearForm
    def horizontal(v, w):
        return np.exp(w.x[0]) * (np.sin(w.x[1]) * w.n[0] + np.cos(w.x[1]) * w.n[1]) * v

    matrix = skfem.BilinearForm(lambda u, v, w: dot(grad(u), grad(v))).assemble(basis)
    matrix -= K * skfem.BilinearForm(lambda u, v, w: np.exp(w.x[0]) * u * v).assemble(surface)
    fixed = basis.get_dofs(boundary[axis_line])
    push, turn, rise = horizontal.assemble(walls), moment(wedge, 2), moment(surface, 1)
    s, r, p = (skfem.solve(*skfem.condense(matrix, f, D=fixed)) for f in (K * moment(surface, 2), turn, rise))
    half = (1 - a * a) / 2
    inertia = [water_area(a, c, sigma) + 2 * push @ s, 2 * push @ r, 2 * turn @ r]
    return np.array([*inertia, K * (rise @ s + half), K * rise @ r + half, K * rise @ p + 1 - a])


@pytest.mark.parametrize(
    ("a", "c", "angle", "K"),
    [
        pytest.param(0.5, 0.8, 144, 0.5, id="the paper's figure 4"),
        pytest.param(0.3, 0.995, 60, 0.7, id="narrow gap"),
        pytest.param(0.1, 0.4, 1, 0.5, id="thin baffle"),
        pytest.param(0.598, 0.6, 90, 1.5, id="slight wedge"),
        pytest.param(0.4, 0.7, 172, 0.8, id="wedge near the surface"),
    ],
)
def test_against_finite_elements(a, c, angle, K):
    assert modal(a, c, angle, K) == pytest.approx(finite_elements(a, c, angle, K), abs=5e-5, rel=5e-5)


def test_reference_table():
    for row in reference("annular_tank.csv"):
        a, c, angle = row["a_over_b"], row["c_over_b"], row["wedge_angle"]
        found = modal(a, c, angle, row["Kb"]) / [math.pi, math.pi, math.pi, 1, 1, 1]
        expected = [row[name] for name in ("A_ss", "A_rs", "A_rr", "q_s", "q_r", "A_p")]
        assert found == pytest.approx(expected, abs=1e-5, rel=1e-5)
        fundamental = annular_tank(a, c, math.radians(angle) / 2, 1.0, 1).fundamental
        assert fundamental == pytest.approx(row["sloshing_Kb"], rel=1e-5)


@pytest.mark.parametrize("angle", [0, 4, 90, 170])
def test_without_a_wedge_its_angle_does_nothing_and_roll_moves_no_water(angle):
    found = modal(0.4, 0.4, angle, 0.6)
    assert found == pytest.approx(modal(0.4, 0.4, 120, 0.6), abs=1e-5)
    assert found[[1, 2, 4]] == pytest.approx([0, 0, 0.42], abs=1e-6)


def test_a_vanishing_wedge_approaches_none_linearly():
    none = modal(0.5, 0.5, 100, 0.6)
    slopes = [(modal(0.5 * (1 - step), 0.5, 100, 0.6) - none) / step for step in (1e-5, 1e-7)]
    assert slopes[0] == pytest.approx(slopes[1], abs=2e-3)


def test_a_slender_tank_is_a_u_tube():
    assert annular_tank(0.999, 0.999, 1.0, 1.0, 1).fundamental == pytest.approx(2 / math.pi, rel=1e-3)


def test_in_slow_surge_the_water_moves_with_the_tank():
    assert modal(0.3, 0.7, 80, 1e-9)[0] == pytest.approx(water_area(0.3, 0.7, math.radians(40)))


@pytest.mark.parametrize("gamma", [0.2, 0.9])
def test_closed_form_gap_energy_is_the_sum_of_its_series(gamma):
    basis, n = gap_basis(12), np.arange(1, 200_001)
    F = basis.transforms(np.pi * gamma * n)
    assert basis.energy(gamma) == pytest.approx(F.T @ (F * (2 / (np.pi * n))[:, None]), abs=2e-6)


def test_a_factorisation_that_fails_is_an_error(monkeypatch):
    monkeypatch.setattr("wecopt.hydro.tanks.annular._lower_energy", lambda basis, *_: -10 * np.eye(basis.size))
    with pytest.raises(np.linalg.LinAlgError, match="too slender"):
        annular_tank.__wrapped__(0.3, 0.6, 0.5, 1.0, 1)
