"""Presents text and datasets alike as records under named columns."""
