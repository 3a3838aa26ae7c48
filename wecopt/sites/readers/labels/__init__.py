"""Reads the quantity and the unit from a file's labels."""
