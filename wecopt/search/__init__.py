"""Optimisers. They see a box and a batch function, never a device."""
