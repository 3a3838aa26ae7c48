"""The error and the warning that wecopt raises for its users, and how a remedy is worded for them."""

import shlex
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches

# Not a context variable: the search's greenlets and threads would not inherit one.
_on_command_line = False


class WecoptError(ValueError):
    """A mistake that the user can mend. The message names the cause and the remedy."""


class MissingExtra(WecoptError):
    """An optional package is needed."""


class WecoptWarning(UserWarning):
    """A result that was computed, but should be read with care."""


def warn(*messages: str) -> None:
    """Give each message as a `WecoptWarning`, at the user's own line that called wecopt."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "wecopt":
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, WecoptWarning, stacklevel=level)


@contextmanager
def command_line() -> Iterator[None]:
    """While this lasts, remedies name commands and flags. Otherwise they name Python's functions and arguments."""
    global _on_command_line
    before, _on_command_line = _on_command_line, True
    try:
        yield
    finally:
        _on_command_line = before


def worded(*, python: str, shell: str) -> str:
    """The wording that suits the caller. Call it when the message is made, never at import."""
    return shell if _on_command_line else python


def option(name: str, value: object = None) -> str:
    """An argument as the caller would write it: `site_period='te'` in Python, `--site-period te` in a command.

    The value "N" stands for a number that the user chooses.
    """
    flag = "--" + name.rstrip("_").replace("_", "-")
    if value is None or value is True:
        return worded(python=f"{name}={'True' if value else '...'}", shell=flag)
    word = ",".join(f"{key}={item}" for key, item in value.items()) if isinstance(value, Mapping) else str(value)
    return worded(python=f"{name}={value if value == 'N' else repr(value)}", shell=f"{flag} {shlex.quote(word)}")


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
