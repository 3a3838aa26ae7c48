"""Stores studies and their trials, and reads them back as tables."""
