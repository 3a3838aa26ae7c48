"""Solves the waves about a thin vertical tube that is open below."""
