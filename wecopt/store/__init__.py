"""Stored studies: trials in, tables out."""
