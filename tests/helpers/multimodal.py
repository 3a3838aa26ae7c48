"""Standard problems with many optima, from their formulas. Each is a function, its bounds, and its least value."""

import numpy as np

from wecopt.executors.executor import Serial
from wecopt.search.descents import DescentLog
from wecopt.search.driver import search
from wecopt.study.trial import COMPLETE, Trial
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Range

_HARTMANN_WIDTHS = np.array(
    [[10, 3, 17, 3.5, 1.7, 8], [0.05, 10, 17, 0.1, 8, 14], [3, 3.5, 1.7, 10, 17, 8], [17, 8, 0.05, 10, 0.1, 14]]
)
_HARTMANN_CENTRES = 1e-4 * np.array(
    [
        [1312, 1696, 5569, 124, 8283, 5886],
        [2329, 4135, 8307, 3736, 1004, 9991],
        [2348, 1451, 3522, 2883, 3047, 6650],
        [4047, 8828, 8732, 5743, 1091, 381],
    ]
)
_SHEKEL_CENTRES = np.array([[4, 4, 4, 4], [1, 1, 1, 1], [8, 8, 8, 8], [6, 6, 6, 6], [3, 7, 3, 7]])


def himmelblau(x):
    return (x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2


def camel(x):
    return (4 - 2.1 * x[0] ** 2 + x[0] ** 4 / 3) * x[0] ** 2 + x[0] * x[1] + 4 * (x[1] ** 2 - 1) * x[1] ** 2


def branin(x):
    valley = x[1] - 5.1 * x[0] ** 2 / (4 * np.pi**2) + 5 * x[0] / np.pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(x[0]) + 10


def goldstein_price(x):
    a, b = x
    first = 1 + (a + b + 1) ** 2 * (19 - 14 * a + 3 * a**2 - 14 * b + 6 * a * b + 3 * b**2)
    return first * (30 + (2 * a - 3 * b) ** 2 * (18 - 32 * a + 12 * a**2 + 48 * b - 36 * a * b + 27 * b**2))


def hartmann(x):
    return -np.exp(-(_HARTMANN_WIDTHS * (x - _HARTMANN_CENTRES) ** 2).sum(axis=1)) @ [1, 1.2, 3, 3.2]


def shekel(x):
    return -(1 / (((x - _SHEKEL_CENTRES) ** 2).sum(axis=1) + np.array([0.1, 0.2, 0.2, 0.4, 0.4]))).sum()


def styblinski_tang(x):
    return (x**4 - 16 * x**2 + 5 * x).sum() / 2


def rastrigin(x):
    return (x**2 + 10 - 10 * np.cos(2 * np.pi * x)).sum()


def schwefel(x):
    return (418.9828872724338 - x * np.sin(np.sqrt(np.abs(x)))).sum()


def rosenbrock(x):
    return (100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2).sum()


# Rastrigin's box is off centre, or the first trial would be its answer.
PROBLEMS = {
    "himmelblau": (himmelblau, [(-5, 5)] * 2, 0.0),
    "camel": (camel, [(-3, 3), (-2, 2)], -1.0316285),
    "branin": (branin, [(-5, 10), (0, 15)], 0.3978874),
    "goldstein-price": (goldstein_price, [(-2, 2)] * 2, 3.0),
    "hartmann-6": (hartmann, [(0, 1)] * 6, -3.322368),
    "shekel-5": (shekel, [(0, 10)] * 4, -10.1532),
    "styblinski-tang-5": (styblinski_tang, [(-5, 5)] * 5, -195.830829),
    "rosenbrock-4": (rosenbrock, [(-5, 10)] * 4, 0.0),
    "schwefel-3": (schwefel, [(-500, 500)] * 3, 0.0),
    "rastrigin-2": (rastrigin, [(-4, 6.24)] * 2, 0.0),
    "rastrigin-5": (rastrigin, [(-4, 6.24)] * 5, 0.0),
}


def box_of(bounds):
    return Box({f"x{i}": Range(min=low, max=high) for i, (low, high) in enumerate(bounds)})


def minimise(function, box, earlier=((), {}), **settings):
    """The trials of a search, and the attributes that record its descents. It carries on from such a pair."""

    def score(point):
        return Trial(point, COMPLETE, loss=(float(function(np.array(point))),))

    trials, attributes = list(earlier[0]), dict(earlier[1])
    search(SearchSection(**settings), box, 1, trials, Serial(score), id, descents=DescentLog(attributes))
    return trials, attributes
