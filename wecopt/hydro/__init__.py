"""Solves the boundary-value problems that give hydrodynamic coefficients from a geometry and frequencies."""
