"""Holds linear wave theory, spectra, and fits of functions of frequency."""
