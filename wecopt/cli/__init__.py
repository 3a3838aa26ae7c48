"""The command line: argument parsing and printing only."""

import atexit
import gc
import os
import sys
import warnings
from contextlib import nullcontext, redirect_stderr
from typing import Any, TextIO

from wecopt.common.errors import WecoptError, WecoptWarning
from wecopt.common.passwords import hidden, holds_password

owns_process = False
"""Whether the process is the command's own, and not a script's that calls `main`."""


def main(arguments: list[str] | None = None) -> None:
    """Run one command. A user's mistake exits 2, and Ctrl-C exits 130."""
    # The matrices are small, so threads only slow the linear algebra, and its start-up.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    global owns_process
    if owns_process := arguments is None:
        # Modules and trials are many, and last to the end, so searching them for cycles as they come only takes time.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # Redirected output would be in Windows' code page, which cannot hold a Greek name.
            to_file = stream is sys.stdout and not stream.isatty()
            stream.reconfigure(errors="replace", encoding="utf-8" if to_file else None)
    secrets = [word for word in (sys.argv[1:] if arguments is None else arguments) if holds_password(word)]
    errors: Any = _Discreet(sys.stderr, secrets)
    with redirect_stderr(errors) if secrets else nullcontext():
        _run(arguments)


def _run(arguments: list[str] | None) -> None:
    try:
        from wecopt.cli.app import app

        with warnings.catch_warnings():
            warnings.simplefilter("default", WecoptWarning)
            warnings.showwarning = _show_warning
            app(arguments, prog_name="wecopt")
    except WecoptError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"Warning: {message}", file=sys.stderr)


class _Discreet:
    """A stream that hides passwords. A URL given in the wrong place is quoted by whatever it was taken for."""

    def __init__(self, stream: TextIO, words: list[str]) -> None:
        self._stream, self._words = stream, words

    def write(self, text: str) -> int:
        return self._stream.write(hidden(text, self._words) if isinstance(text, str) else text)

    def __getattr__(self, name: str) -> Any:
        if name == "buffer":  # What is written there would not be seen here.
            raise AttributeError(name)
        return getattr(self._stream, name)
