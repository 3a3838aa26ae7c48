"""Solves the waves about a thin hinged flap."""
