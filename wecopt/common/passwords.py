"""Telling text that may hold a database's password, however it was mistyped."""

import re
from collections.abc import Iterable
from pathlib import PurePath

_PASSWORD = re.compile(
    r"""(?:password|passwd|pwd)\s*=              # a keyword, as in libpq's strings or a URL's query
      | \w\w:/+[^/]*:.*@                         # scheme://user:password@
      | (?:postgres|mysql|jdbc)[\w+]*:.*:(?!\d+(?:[/?]|$)|//)  # the same, cut short before its @
      | ^\W*[\w.%=-]{2,}:[^/\\].*@[\w.-]+[:/]      # user:password@host, with no scheme
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)


def holds_password(text: str) -> bool:
    return bool(_PASSWORD.search(text[:2000]))


def hidden(message: str, secrets: Iterable[str]) -> str:
    """The message without any of the texts that hold a password, as they were given or as a path or a literal."""
    for secret in secrets:
        value = re.sub(r"^--[\w-]+=", "", secret)
        for form in (value, repr(value)[1:-1], str(PurePath(value))):
            message = message.replace(form, "(hidden, as it holds a password)")
    return message
