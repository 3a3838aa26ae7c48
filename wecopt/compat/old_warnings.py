"""Tells a warning that an earlier release stored from the same one in today's words."""


def not_reworded(stored: list[str], fresh: list[str]) -> list[str]:
    """The stored warnings, without those that open as a fresh one does."""
    openings = [warning.split()[:5] for warning in fresh]
    return [warning for warning in stored if warning.split()[:5] not in openings]
