"""The yardstick that costs are divided by, so that figures carry from one machine to another."""

import time

import numpy as np
import scipy.linalg  # noqa: F401 - its BLAS must be loaded to be limited
from threadpoolctl import threadpool_limits

threadpool_limits(1)
_rng = np.random.default_rng(0)
_A, _B = (_rng.normal(size=(32, 10, n, 2)) @ [1, 1j] for n in (10, 1))


def seconds(function, *arguments, **keywords):
    started = time.perf_counter()
    function(*arguments, **keywords)
    return time.perf_counter() - started


def yardstick():
    """One `numpy.linalg.solve` on a batch of 32 complex 10x10 systems, with warm caches."""
    return min(seconds(np.linalg.solve, _A, _B) for _ in range(3))
