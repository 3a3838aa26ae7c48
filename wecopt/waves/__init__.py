"""Water waves: dispersion, and functions of frequency."""
