"""The command line: argument parsing and printing only."""

import os
import sys
import warnings
from typing import Any

from wecopt.errors import WecoptError, WecoptWarning


def main(arguments: list[str] | None = None) -> None:
    """Run one command. A user's mistake exits 2, and Ctrl-C exits 130."""
    # The matrices are small, so threads only slow the linear algebra, and its start-up.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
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
