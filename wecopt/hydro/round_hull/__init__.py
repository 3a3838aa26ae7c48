"""Solves bodies of revolution in heave, surge and pitch, from their outlines."""
