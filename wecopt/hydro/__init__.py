"""Boundary-value problems: geometry and frequencies in, coefficients out."""
