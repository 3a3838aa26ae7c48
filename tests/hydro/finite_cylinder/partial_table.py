"""Capytaine's table of wave integrals, which is slow to make, filled only where a test's hulls read it."""

import numpy as np

from wecopt.hydro.finite_cylinder.green import TABLE


def green_function_where(capytaine, needed):
    """The table has its usual values where `needed(kr, kz)` holds. The rest is NaN, so reading it fails the test."""
    green = capytaine.Delhommeau(tabulation_nb_integration_points=3, tabulation_cache_dir=None)
    tabulate, kr = green.fortran_core.delhommeau_integrals.construct_tabulation, green.tabulated_r_range
    green.tabulated_integrals[:] = np.nan
    for column, kz in enumerate(green.tabulated_z_range):
        if (rows := needed(kr, kz)).any():
            green.tabulated_integrals[rows, column] = tabulate(kr[rows], [kz], TABLE[2])[:, 0]
    return green
