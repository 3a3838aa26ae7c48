"""Recomputing published results."""
