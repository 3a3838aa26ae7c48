"""Leaves out gaps and flagged records, and counts them."""
