"""Solves the sloshing of water in a tank."""
