"""Describes a site by its sea states and their probabilities, and reads them from files."""
