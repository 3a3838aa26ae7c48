import numpy as np
import pytest
from scipy.optimize import linprog, minimize

from wecopt.time_domain.force_history import MARGIN, Signal, best_force, in_time, least_widening

COUNT, INSTANTS = 5, 48


def oscillator(seed):
    """A random passive body in a random wave: its velocity and stroke under a force, and that force."""
    rng = np.random.default_rng(seed)
    omega = 0.4 * np.arange(1, COUNT + 1)
    impedance = rng.uniform(0.1, 1, COUNT) + 1j * (1 / omega - omega)
    velocity = Signal(rng.normal(size=(COUNT, 2)) @ [1, 1j] / impedance, -1 / impedance)
    return velocity, velocity.times(1j / omega), Signal(np.zeros(COUNT), np.ones(COUNT))


def power(velocity, winding, force):
    """Summed in time, which the solver never does."""
    g, u = in_time(force, INSTANTS), in_time(velocity.under(force), INSTANTS)
    return np.mean(g * u - winding * g * g)


def histories(limited, force):
    return np.concatenate([in_time(signal.under(force), INSTANTS) for signal in limited])


def test_time_runs_forwards():
    time = np.arange(12) * 2 * np.pi / 12
    assert in_time(np.array([0, 3 * np.exp(0.4j)]), 12) == pytest.approx(3 * np.cos(2 * time - 0.4))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("winding", [0, 0.1])
def test_a_general_optimiser_finds_the_same_force(seed, winding):
    velocity, stroke, force = oscillator(seed)
    free = best_force(velocity, winding, [], INSTANTS)
    limited = [s.times(1 / (0.6 * np.abs(histories([s], free)).max())) for s in (force, stroke)]
    found = best_force(velocity, winding, limited, INSTANTS)

    def room(x):
        y = histories(limited, x.view(complex))
        return np.r_[1 - y, 1 + y] - MARGIN

    peer = minimize(
        lambda x: -power(velocity, winding, x.view(complex)),
        np.zeros(2 * COUNT),
        constraints={"type": "ineq", "fun": room},
        options={"ftol": 1e-11, "maxiter": 300},
    )
    assert 1 - 3e-5 < np.abs(histories(limited, found)).max() <= 1
    assert power(velocity, winding, found) == pytest.approx(-peer.fun, rel=1e-5)
    assert power(velocity, winding, found) < power(velocity, winding, free)


@pytest.mark.parametrize("size", [1e-9, 1e9])
def test_units_do_not_matter(size):
    velocity, _, force = oscillator(0)
    plain = best_force(velocity, 0.1, [force], INSTANTS)
    scaled = best_force(Signal(velocity.free, velocity.gain / size), 0.1 / size, [force.times(1 / size)], INSTANTS)
    assert scaled / size == pytest.approx(plain, rel=1e-6)


def test_harmonics_that_radiate_nothing_square_the_force():
    """A small force on a body that it hardly slows does most work as a square wave, 4/π times a sine's."""
    count = 39
    velocity = Signal(np.eye(count)[0] + 0j, np.r_[-1e-4, np.full(count - 1, 1e-4j)])
    force = best_force(velocity, 0, [Signal(np.zeros(count), np.ones(count))], 640)
    assert force[0] == pytest.approx(4 / np.pi, rel=3e-3)


@pytest.mark.parametrize("seed", range(3))
def test_conflicting_limits_say_how_far_they_must_widen(seed):
    velocity, stroke, force = oscillator(seed)
    limited = [force.times(10), stroke.times(10)]
    at_rest = histories(limited, np.zeros(COUNT))
    slopes = np.array([histories(limited, x.view(complex)) - at_rest for x in np.eye(2 * COUNT)]).T
    rows = np.column_stack([np.vstack([slopes, -slopes]), -np.ones(2 * len(slopes))])
    least = linprog(np.eye(2 * COUNT + 1)[-1], rows, np.r_[-at_rest, at_rest], bounds=(None, None)).fun
    assert best_force(velocity, 0.1, limited, INSTANTS) is None
    assert least <= least_widening(velocity, 0.1, limited, INSTANTS) <= 1.011 * least


def test_calm_water_takes_no_force():
    velocity, _, force = oscillator(0)
    assert not best_force(Signal(0 * velocity.free, velocity.gain), 0.1, [force], INSTANTS).any()


def test_a_limit_equal_to_the_free_peak_costs_nothing():
    velocity, _, force = oscillator(0)
    free = best_force(velocity, 0.1, [], INSTANTS)
    for slip in (-1e-15, 0, 1e-15):
        limited = [force.times((1 + slip) / np.abs(in_time(free, INSTANTS)).max())]
        assert power(velocity, 0.1, best_force(velocity, 0.1, limited, INSTANTS)) == pytest.approx(
            power(velocity, 0.1, free), rel=1e-6
        )


def test_a_force_that_does_not_settle_is_an_error(monkeypatch):
    velocity, _, force = oscillator(0)
    monkeypatch.setattr("wecopt.time_domain.force_history.MOST_ROUNDS", 1)
    with pytest.raises(ArithmeticError, match="did not settle"):
        best_force(velocity, 0.1, [force.times(10)], INSTANTS)
