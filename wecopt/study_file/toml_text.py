"""A study file's text as TOML, forgiving what word processors and Windows paths do to it."""

import os
import re
import tomllib
from pathlib import Path
from typing import Any

from wecopt.common.errors import WecoptError

MOST_PARTS = 16
"""Parts of a dotted key. A study needs three, and the parser's time and memory grow as their square."""

# What word processors and web pages put in place of the characters that TOML needs.
_TYPOGRAPHY = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'", "\u00a0": " ", "−": "-", "\u200b": ""})
_TEXT_OR_COMMENT = re.compile(
    r"""
        "{3} (?: [^"\\] | \\. | "(?!"{2}) )*+ "*  |  " (?: [^"\\\n] | \\. )*+ "?
      | '{3} (?: [^'] | '(?!'{2}) )*+ '*          |  ' [^'\n]*+ '?
      | \# [^\n]*
    """,
    re.DOTALL | re.VERBOSE,
)
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{MOST_PARTS}}}")
_PATH = re.compile(r"""^([^#"'\n]*?\b(?:device|site|\w*file)[ \t]*=[ \t]*)(["'])((?:(?!\2).)*)\2""", re.I | re.M)
_ESCAPE = re.compile(r"\\(?:\\|u[0-9a-fA-F]{4}|U000[0-9a-fA-F]{5})")


def parse(text: str, folder: Path) -> dict[str, Any]:
    """The keys of a study file that lies in `folder`."""
    if "\\" in text:
        text = _PATH.sub(lambda setting: _with_slashes(setting, folder), text)
    try:
        try:
            return _loads(text)
        except tomllib.TOMLDecodeError:
            return _loads(text.translate(_TYPOGRAPHY))
    except WecoptError:
        raise
    except (ValueError, RecursionError) as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1].strip()[:100] if number else ""
        quoted = f"\n  {line}\n" if line and line.isprintable() else " "
        advice = (
            "In double quotes a backslash begins an escape, such as \\n. Write a path with forward slashes."
            if "\\" in line
            else "Write each setting once, as key = value. Text and arithmetic go in quotes, numbers look like 0.5, "
            "and a comment starts with #."
        )
        raise WecoptError(f"this is not valid TOML: {error}.{quoted}{advice}") from None


def _loads(text: str) -> dict[str, Any]:
    if _LONG_KEY.search(_TEXT_OR_COMMENT.sub("text", text)):
        raise WecoptError(f"a key has over {MOST_PARTS} dotted parts, where a study needs three. Is it the right file?")
    return tomllib.loads(text)


def _with_slashes(setting: re.Match[str], folder: Path) -> str:
    r"""A path as Windows writes it, such as "data\north.csv", in which TOML would take \n for a new line."""
    key, quote, path = setting.groups()
    unescaped = quote == '"' and "\\" in _ESCAPE.sub("", path)
    written = path if unescaped or quote == "'" else _ESCAPE.sub(lambda m: m[0].encode().decode("unicode_escape"), path)
    meant = written.replace("\\", "/")
    if meant == written or (not unescaped and _exists(written, folder)):
        return setting[0]
    if not _exists(meant, folder):
        raise WecoptError(
            f"there is no file {meant}, which is {quote}{path}{quote} with its backslashes read as slashes. Check the "
            "path, and write it with forward slashes, which every system reads."
        )
    return f"{key}{quote}{meant}{quote}"


def _exists(path: str, folder: Path) -> bool:
    return os.path.exists(folder / os.path.expanduser(re.sub(r"(?<=\.py):\w+$", "", path)))  # noqa: PTH110, PTH111
