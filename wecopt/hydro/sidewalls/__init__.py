"""Solves the waves of a piston between projecting walls."""
