"""Finds a scatter table, its bins, and which way round it is."""
