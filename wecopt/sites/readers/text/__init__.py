"""Turns a file's bytes into rows and cells."""
