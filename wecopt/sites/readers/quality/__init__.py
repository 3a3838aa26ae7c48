"""Leaving out gaps and flagged records, and counting them."""
