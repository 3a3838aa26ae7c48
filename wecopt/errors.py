"""The error and the warning that wecopt raises for its users."""

from collections.abc import Iterable
from difflib import get_close_matches


class WecoptError(ValueError):
    """A mistake that the user can mend. The message names the cause and the remedy."""


class MissingExtra(WecoptError):
    """An optional package is needed."""


class WecoptWarning(UserWarning):
    """A result that was computed, but should be read with care."""


def unknown(kind: str, name: str, known: Iterable[str]) -> WecoptError:
    """The error for a name that is not in `known`, with the nearest one that is."""
    names = {candidate.lower(): candidate for candidate in known}
    nearest = get_close_matches(name.lower(), names, n=1, cutoff=0.6)
    guess = f" Did you mean '{names[nearest[0]]}'?" if nearest else ""
    listing = f" Choose from: {', '.join(names.values())}." if names else ""
    return WecoptError(f"Unknown {kind} '{name}'.{guess}{listing}")


def missing_extra(feature: str, package: str, extra: str) -> WecoptError:
    return MissingExtra(
        f"{feature} needs {package}, which is not installed. Run: pip install '{package}', or install wecopt "
        f"with its extra '{extra}' or 'all'."
    )
