"""Holds the optimisers, which see a box and a batch function, never a device."""
