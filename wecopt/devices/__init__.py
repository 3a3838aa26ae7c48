"""Devices: their parameters, geometric limits and response."""
