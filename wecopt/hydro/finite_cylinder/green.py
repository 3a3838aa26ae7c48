"""Loads Capytaine's Green function, and makes it quiet and repeatable."""

import logging
import math
import os
import tempfile
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from wecopt.common import disk_cache
from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, missing_extra

TABLE = (676, 372, 251)
"""Capytaine's table of wave integrals: points across, points down, and points in each integral."""


def no_capytaine() -> WecoptError:
    return missing_extra("A cylinder with a length that is not yet in the cache", "capytaine", "capytaine")


@cache
def capytaine() -> Any:
    """The package. Importing it would send everyone's logging to stdout, unless there is already a handler."""
    guard = logging.NullHandler()
    logging.root.addHandler(guard)
    try:
        try:
            return import_module("capytaine")
        except OSError:
            return _import_without_home()
    except ImportError as error:
        raise no_capytaine() from error
    finally:
        logging.root.removeHandler(guard)


def _import_without_home() -> Any:
    """Importing Capytaine makes its cache folder, which fails if the home folder is read-only."""
    os.environ["CAPYTAINE_CACHE_DIR"] = tempfile.mkdtemp(prefix="capytaine-")
    return import_module("capytaine")


@cache
def green_function() -> Any:
    package = capytaine()
    across, down, points = TABLE
    # It starts without a table, since Capytaine's own file of it is neither written atomically nor checked.
    log = logging.getLogger("capytaine.green_functions.delhommeau")
    was_disabled, log.disabled = log.disabled, True
    try:
        green = package.Delhommeau(
            tabulation_nr=0, tabulation_nz=0, tabulation_nb_integration_points=points, tabulation_cache_dir=None
        )
    finally:
        log.disabled = was_disabled
    integrals, grid = green.fortran_core.delhommeau_integrals, green.tabulation_grid_shape_index
    r = green.tabulated_r_range = integrals.default_r_spacing(across, 100.0, grid)
    z = green.tabulated_z_range = integrals.default_z_spacing(down, -251.0, grid)
    name = f"capytaine-{package.__version__}-{across}-{down}-{points}"
    table = disk_cache.remembered(name, lambda: integrals.construct_tabulation(r, z, points))
    green.tabulated_integrals = np.asfortranarray(table)
    green.find_best_exponential_decomposition = exponentials
    return green


def exponentials(kh: float) -> Array:
    """Rows λ and a, such that Σ a exp(λx) is the part of the finite-depth kernel that has no pole at x = kh.

    Capytaine fits these at random points, to a mean square error of 1e-4, and not at all below kh = 0.1.
    Here the rates are set by kh, and the amplitudes are found by least squares.
    """
    t = math.tanh(kh)
    fastest = max(8 / kh, 8.0)
    rates = -np.geomspace(0.03, fastest, math.ceil(1.7 * math.log(fastest / 0.03)))
    x = np.r_[0, np.geomspace(0.02 / fastest, 300, 400)]
    x = x[np.abs(x / kh - 1) > 1e-3]
    kernel = 2 * (x + kh * t) / (x - kh * t - (x + kh * t) * np.exp(-2 * x))
    smooth = kernel - (1 + t) ** 2 / (1 - t * t + t / kh) / (x - kh) - 2
    weight = np.sqrt(np.minimum(x + kh, 1.0))
    amplitudes = np.linalg.lstsq(weight[:, None] * np.exp(np.outer(x, rates)), weight * smooth, rcond=1e-11)[0]
    return np.array([rates, amplitudes])
