"""Holds the hulls and resonators that devices share."""
