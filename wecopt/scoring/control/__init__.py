"""Finds the linear system that losses, clipping and control give each sea state or regular wave."""
