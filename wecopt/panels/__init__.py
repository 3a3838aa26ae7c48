"""Reads, checks and interpolates the coefficients that panel codes compute."""
