"""Holds the built-in devices, one to a file."""
